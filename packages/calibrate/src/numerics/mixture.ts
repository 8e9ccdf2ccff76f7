// A mixture of normal distributions. It is the shape of the noise, the region of a wave, and the sampler's proposal.
import { cholesky, type DenseMatrix, multiplyVector, rowSquares, toDense } from '@simkrig/linalg';
import { argMin, logGamma, logSumExp, minOf, type Random, sumOf } from '@simkrig/stats';
import { centred, meanOf, minus, type Row, type Rows, range, scatterOf, squaredLength } from './rows.js';

export interface Component {
  readonly weight: number;
  readonly mean: Row;
  readonly covariance: Rows;
}

export type Mixture = readonly Component[];

const MOST_STEPS = 40;
/** EM ends when a step gains less than this for each row. */
const TOLERANCE = 1e-3;
/** A component's covariance is never less than this share of the whole's, over its number of rows. */
const FLOOR = 0.02;

function offsetsFrom(mean: Row, { rows, columns, data }: DenseMatrix): DenseMatrix {
  return { rows, columns, data: data.map((value, at) => value - mean[at % columns]) };
}

/** The squared Mahalanobis distance of each row from a component. */
export function distancesFrom({ mean, covariance }: Component, rows: Rows | DenseMatrix): Float64Array {
  return rowSquares(cholesky(covariance).solveLower(offsetsFrom(mean, toDense(rows))));
}

/** With finite `degrees`, the component is a Student t of the same covariance. */
function weightedLogDensities(component: Component, rows: DenseMatrix, degrees: number): Float64Array {
  const size = rows.columns;
  const level = Math.log(component.weight) - cholesky(component.covariance).logDeterminant() / 2;
  const distances = distancesFrom(component, rows);
  if (degrees === Infinity) return distances.map((own) => level - (own + size * Math.log(2 * Math.PI)) / 2);
  const power = (degrees + size) / 2;
  const constant = logGamma(power) - logGamma(degrees / 2) - (size / 2) * Math.log((degrees - 2) * Math.PI);
  return distances.map((own) => level + constant - power * Math.log1p(own / (degrees - 2)));
}

function totalOf(each: readonly Float64Array[]): Float64Array {
  return each.length === 1 ? each[0] : each[0].map((_, i) => logSumExp(each.map((own) => own[i])));
}

export function logDensities(mixture: Mixture, rows: Rows, degrees: number = Infinity): Float64Array {
  const dense = toDense(rows);
  return totalOf(mixture.map((component) => weightedLogDensities(component, dense, degrees)));
}

export function drawFrom(
  mixture: Mixture,
  count: number,
  rng: Random,
  degrees: number = Infinity,
): number[][] {
  const factors = mixture.map(({ covariance }) => cholesky(covariance).lower());
  const weights = mixture.map(({ weight }) => weight);
  return range(count).map(() => {
    const k = drawIndex(weights, rng);
    const stretch = degrees === Infinity ? 1 : Math.sqrt((degrees - 2) / rng.gamma(degrees / 2, 2));
    const offset = multiplyVector(
      factors[k],
      Float64Array.from(mixture[k].mean, () => rng.normal()),
    );
    return mixture[k].mean.map((value, j) => value + stretch * offset[j]);
  });
}

function drawIndex(weights: Row, rng: Random): number {
  let left = rng.uniform() * sumOf(weights);
  for (let k = 0; k < weights.length; k++) {
    left -= weights[k];
    if (left < 0) return k;
  }
  return weights.length - 1;
}

/** The normal distribution with the rows' mean and covariance, which is made positive definite. */
export function normalOf(rows: Rows): Component {
  const covariance = scatterOf(centred(rows)).map((row, i) => row.with(i, (1 + 1e-9) * row[i] + 1e-18));
  return { weight: 1, mean: meanOf(rows), covariance };
}

function componentOf(rows: Rows, shares: Float64Array, whole: Component): Component {
  const count = sumOf(shares) + 1e-9;
  const mean = whole.mean.map((_, j) => sumOf(rows, (row, i) => shares[i] * row[j]) / count);
  const weighted = rows.map((row, i) => row.map((value, j) => Math.sqrt(shares[i]) * (value - mean[j])));
  const covariance = scatterOf(weighted, 1).map((row, i) =>
    row.map((total, j) => (total + FLOOR * whole.covariance[i][j]) / (count + FLOOR)),
  );
  return { weight: count / rows.length, mean, covariance };
}

/** Each row goes to the nearest of some centres, which are drawn as in k-means++ (Arthur & Vassilvitskii 2007). */
function firstShares(rows: Rows, count: number, rng: Random): Float64Array[] {
  const centres = [rows[rng.integer(rows.length)]];
  const distancesOf = (row: Row): number[] => centres.map((centre) => squaredLength(minus(row, centre)));
  while (centres.length < count)
    centres.push(
      rows[
        drawIndex(
          rows.map((row) => minOf(distancesOf(row))),
          rng,
        )
      ],
    );
  const nearest = rows.map((row) => argMin(distancesOf(row)));
  return centres.map((_, k) => Float64Array.from(nearest, (own) => Number(own === k)));
}

function byEm(rows: Rows, count: number, whole: Component, rng: Random): { mixture: Mixture; fit: number } {
  const dense = toDense(rows);
  let shares = firstShares(rows, count, rng);
  for (let step = 1, last = -Infinity; ; step++) {
    const mixture = shares.map((own) => componentOf(rows, own, whole));
    const each = mixture.map((component) => weightedLogDensities(component, dense, Infinity));
    const totals = totalOf(each);
    const fit = sumOf(totals) / rows.length;
    if (step === MOST_STEPS || fit - last < TOLERANCE) return { mixture, fit };
    shares = each.map((own) => own.map((value, i) => Math.exp(value - totals[i])));
    last = fit;
  }
}

/** With as many components as the Bayesian information criterion favours. The rows are worth `evidence` independent ones. */
export function fitMixture(rows: Rows, most: number, rng: Random, evidence: number = rows.length): Mixture {
  const whole = normalOf(rows);
  const size = whole.mean.length;
  const penalty = ((((size + 1) * (size + 2)) / 4) * Math.log(evidence)) / evidence;
  let best = {
    mixture: [whole] as Mixture,
    score: sumOf(logDensities([whole], rows)) / rows.length - penalty,
  };
  for (let count = 2; count <= Math.min(most, best.mixture.length + 2); count++) {
    const { mixture, fit } = byEm(rows, count, whole, rng);
    const isSound = mixture.every(({ weight }) => weight * evidence > 2 * size + 4);
    if (isSound && fit - count * penalty > best.score) best = { mixture, score: fit - count * penalty };
  }
  return best.mixture;
}
