export { type ChoosePart, lowestQuantile, lowestSampleMean } from './choose.js';
export { composeMethod, type Parts } from './compose.js';
export type { Scorer } from './maximize.js';
export { kriging, type ModelPart } from './model.js';
export {
  fixedBatch,
  growingBudget,
  growingOcbaShare,
  type ReplicatePart,
  whilePromising,
} from './replicate.js';
export {
  augmentedImprovement,
  expectedImprovement,
  type Incumbent,
  knowledgeGradient,
  minimumQuantile,
  modifiedImprovement,
  type NoiseFunction,
  quantileImprovement,
  type SearchPart,
} from './search.js';
