export { type DirichletPosterior, type DirichletPrior, dirichletPosterior } from './dirichlet-process.js';
export {
  createSampler,
  type Distribution,
  distributionMean,
  normalizeDistribution,
  wassersteinDistance,
} from './distribution.js';
export { faure } from './faure.js';
export { deriveSeed, type Key } from './hash.js';
export { latinHypercube, maximinLatinHypercube } from './latin-hypercube.js';
export { argMax, argMin, Moments, quantile } from './moments.js';
export { logNormalCdf, logNormalPdf, millsRatio, normalCdf, normalPdf, normalQuantile } from './normal.js';
export { createRandom, type Random, type RandomStreams, shuffled } from './random.js';
export { sobol } from './sobol.js';
export { betaCdf, chiSquareCdf, digamma, logGamma, logSumExp, trigamma } from './special.js';
export { logStudentCdf, logStudentPdf, skewedReach, studentCdf, studentQuantile } from './student.js';
export { maxOf, minOf, sumOf } from './totals.js';
