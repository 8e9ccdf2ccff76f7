// Kriging on one input, and its criteria, by elimination and quadrature alone. It shares no code with the packages.

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const grid = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
export const lowestBy = (items, score) =>
  items.map((item) => [score(item), item]).reduce((a, b) => (b[0] < a[0] ? b : a))[1];
const dot = (a, b) => sum(a.map((value, i) => value * b[i]));

export const matern52 = (h) => (1 + Math.sqrt(5) * h + (5 * h * h) / 3) * Math.exp(-Math.sqrt(5) * h);
export const gaussian = (h) => Math.exp(-(h * h) / 2);

/** Gauss-Jordan elimination of a positive definite matrix. */
function invert(matrix) {
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  let logDeterminant = 0;
  for (const [i, pivotRow] of rows.entries()) {
    const pivot = pivotRow[i];
    logDeterminant += Math.log(pivot);
    for (const j of pivotRow.keys()) pivotRow[j] /= pivot;
    for (const row of rows.filter((other) => other !== pivotRow)) {
      const factor = row[i];
      for (const j of row.keys()) row[j] -= factor * pivotRow[j];
    }
  }
  return { times: (vector) => rows.map((row) => dot(row.slice(matrix.length), vector)), logDeterminant };
}

/** Ordinary kriging. Each site is { x, mean, sd, runs }, with the sd of one run. */
export function krige(sites, prior) {
  const noise = sites.map(({ sd, runs }) => (sd * sd) / runs);
  const inverse = invert(
    sites.map((a, i) => sites.map((b, j) => prior(a.x, b.x) + (i === j ? noise[i] : 0))),
  );
  const toOnes = inverse.times(sites.map(() => 1));
  const level = sum(sites.map(({ mean }, i) => mean * toOnes[i])) / sum(toOnes);
  const residuals = sites.map(({ mean }) => mean - level);
  const weights = inverse.times(residuals);
  const cross = (x) => sites.map((site) => prior(x, site.x));
  const unexplained = (x) => 1 - dot(toOnes, cross(x));
  const logLikelihood = -(inverse.logDeterminant + dot(residuals, weights)) / 2;
  return {
    prior,
    logLikelihood,
    logRestrictedLikelihood: logLikelihood - Math.log(sum(toOnes)) / 2,
    mean: (x) => level + dot(cross(x), weights),
    covariance: (a, b) =>
      prior(a, b) - dot(cross(a), inverse.times(cross(b))) + (unexplained(a) * unexplained(b)) / sum(toOnes),
  };
}

export const stationary = (shape, logVariance, logLength) => (a, b) =>
  Math.exp(logVariance) * shape(Math.abs(a - b) / Math.exp(logLength));

/** Maximum likelihood, on ever finer grids. */
export function krigeByLikelihood(sites, shape) {
  const fit = ([logVariance, logLength]) => krige(sites, stationary(shape, logVariance, logLength));
  let best = [0, -2];
  for (const reach of [4, 0.5, 0.06, 0.008]) {
    const steps = grid(-reach, reach, 17);
    const pairs = steps.flatMap((up) => steps.map((across) => [best[0] + up, best[1] + across]));
    best = lowestBy(pairs, (pair) => -fit(pair).logLikelihood);
  }
  return fit(best);
}

/** The mean and covariance of a mixture of posteriors, each given as { posterior, logWeight }. */
export function mix(components) {
  const top = Math.max(...components.map(({ logWeight }) => logWeight));
  const kept = components.filter(({ logWeight }) => logWeight > top - 12);
  const weights = kept.map(({ logWeight }) => Math.exp(logWeight - top));
  const average = (term) => sum(kept.map(({ posterior }, i) => weights[i] * term(posterior))) / sum(weights);
  const mean = (x) => average((each) => each.mean(x));
  return {
    mean,
    covariance: (a, b) =>
      average((each) => each.covariance(a, b) + each.mean(a) * each.mean(b)) - mean(a) * mean(b),
  };
}

const NODES = grid(-7, 7, 1401);
/** E[f(Z)] for a standard normal Z. */
const expected = (f) =>
  (0.01 * sum(NODES.map((z) => f(z) * Math.exp(-(z * z) / 2)))) / Math.sqrt(2 * Math.PI);

export const sdAt = (posterior, x) => Math.sqrt(Math.max(0, posterior.covariance(x, x)));
export const quantileAt = (posterior, x, z) => posterior.mean(x) + z * sdAt(posterior, x);
export const improvement = (mean, sd, target) => expected((z) => Math.max(0, target - mean - sd * z));

/** `noise` is the variance of the next batch's mean, here and below. */
export function augmentedImprovement(posterior, x, target, noise) {
  const sd = sdAt(posterior, x);
  return improvement(posterior.mean(x), sd, target) * (1 - Math.sqrt(noise / (noise + sd * sd)));
}

/** The expected fall of the lowest mean among the alternatives. */
export function knowledgeGradient(posterior, x, alternatives, noise) {
  const surprise = Math.sqrt(posterior.covariance(x, x) + noise);
  const lines = alternatives.map((other) => [
    posterior.mean(other),
    posterior.covariance(other, x) / surprise,
  ]);
  const lowestAfter = (z) => Math.min(...lines.map(([mean, shift]) => mean + shift * z));
  return lowestAfter(0) - expected(lowestAfter);
}

/** EQI at the level 0.5, where a quantile is the mean. */
export function medianImprovement(posterior, x, target, noise) {
  const variance = posterior.covariance(x, x);
  return improvement(posterior.mean(x), variance / Math.sqrt(variance + noise), target);
}

/** The average over a grid of Matérn 5/2 hyperparameters, under the default's priors. The sites span [0, 1]. */
export function krigeByAveraging(sites) {
  const centre = sum(sites.map(({ mean }) => mean)) / sites.length;
  const spread = sum(sites.map(({ mean }) => (mean - centre) ** 2)) / (sites.length - 1);
  const noise = sum(sites.map(({ sd, runs }) => (sd * sd) / runs)) / sites.length;
  const scores = grid(-3.5, 3.5, 19);
  const components = scores.flatMap((up) =>
    scores.map((across) => {
      const logVariance = Math.log(Math.max(spread, noise)) + 0.5 + 1.5 * up;
      const posterior = krige(sites, stationary(matern52, logVariance, Math.log(0.4) + across));
      return { posterior, logWeight: posterior.logRestrictedLikelihood - (up * up + across * across) / 2 };
    }),
  );
  return { averaged: mix(components), likeliest: lowestBy(components, (each) => -each.logWeight).posterior };
}
