export {
  type AnalyticProblem,
  branin,
  camelBack,
  faureCandidates,
  hartmann6,
  type NoiseStructure,
  threeCosines,
} from './analytic.js';
export { type InventoryCosts, lawKeltonInventory } from './law-kelton.js';
export { jalaliInventory, xieChenInventory } from './periodic-inventory.js';
export type { Context, GaussianProblem, Point, Problem } from './problem.js';
export { queue, queueInspired } from './queue.js';
