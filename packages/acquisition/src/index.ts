export { type Limits, logFeasibility } from './feasibility.js';
export { logAugmentedImprovement, logExpectedImprovement, logModifiedImprovement } from './improvement.js';
export {
  exploreOrReplicate,
  integratedVariance,
  type Quadrature,
  replicationShares,
  VarianceForecast,
} from './imse.js';
export { logExpectedDrop, logKnowledgeGradient } from './knowledge-gradient.js';
export type { Marginals, Noise, Posterior } from './posterior.js';
export { logQuantileImprovement, quantiles } from './quantile.js';
