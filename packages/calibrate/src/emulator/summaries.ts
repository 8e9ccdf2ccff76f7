// Many outputs are cut down to the few combinations that say most about the parameters, and their errors uncorrelated.
// Any fixed summaries give a valid posterior, so a poor choice costs sharpness and not honesty.
import { cholesky } from '@simkrig/linalg';
import { argMin, type Random, sumOf } from '@simkrig/stats';
import { distancesFrom } from '../numerics/mixture.js';
import {
  meanOf,
  meanSquares,
  minus,
  principalAxes,
  type Row,
  type Rows,
  range,
  scatterOf,
  shrunk,
  solved,
  times,
  timesTransposed,
  transposed,
} from '../numerics/rows.js';
import type { Target } from '../observations.js';
import type { Scaled } from './scales.js';
import type { Smoother } from './smoother.js';

/** For each run, its summaries less the observations'. */
export interface Summaries {
  readonly misses: Rows;
  /** The covariance of the summaries' errors of measurement. */
  readonly errors: Rows;
}

const FOLDS = 5;
const SHRINKAGES = [0.003, 0.03, 0.15, 0.5, 1];
/** There are so many more summaries than parameters, for a surface that curves. Few outputs are all kept. */
const [MORE_SUMMARIES, FEW_OUTPUTS] = [2, 6];
const [ROUGHNESS_LAGS, SHORTEST_ROUGH_SERIES, MOST_OF_NOISE] = [[1, 2, 4], 8, 2];

export function summarise(
  scaled: Scaled,
  targets: readonly Target[],
  smoother: Smoother,
  dimension: number,
  rng: Random,
): Summaries {
  const [{ runs }] = targets;
  const most = dimension + MORE_SUMMARIES;
  if (targets.length <= Math.max(most, FEW_OUTPUTS)) {
    const errors = scaled.errors.map((own, i) => scaled.errors.map((_, j) => (i === j ? own : 0)));
    return uncorrelated({ misses: scaled.misses, errors }, smoother, runs);
  }
  const linear = telling(scaled, smoother, runs, [1, most]);
  const roughness = runs > 1 ? undefined : roughnessOf(scaled, targets, smoother, rng);
  // Apart, since among many values the few measures of roughness would be lost in the noise.
  const ofNoise = roughness && telling(roughness, smoother, runs, [0, Math.min(dimension, MOST_OF_NOISE)]);
  return uncorrelated(ofNoise ? joined(linear, ofNoise) : linear, smoother, runs);
}

function joined(first: Summaries, second: Summaries): Summaries {
  const zerosFor = ({ errors }: Summaries): number[] => errors.map(() => 0);
  return {
    misses: first.misses.map((row, i) => [...row, ...(second.misses[i] ?? [])]),
    errors: [
      ...first.errors.map((row) => [...row, ...zerosFor(second)]),
      ...second.errors.map((row) => [...zerosFor(first), ...row]),
    ],
  };
}

/** The size of a series' noise and its memory show in no sum of its values. They do in its variogram. */
function roughnessOf(
  { misses, errors }: Scaled,
  targets: readonly Target[],
  smoother: Smoother,
  rng: Random,
): Scaled | undefined {
  const mean = meanOf(misses);
  const noise = meanSquares(smoother.fit(misses).residuals);
  const series = [...new Set(targets.map(({ name }) => name))]
    .map((name) => range(targets.length).filter((j) => targets[j].name === name))
    .filter(({ length }) => length >= SHORTEST_ROUGH_SERIES);
  if (series.length === 0) return undefined;
  function variogramOf(run: Row): number[] {
    return series.flatMap((columns) => {
      const scores = columns.map((j) => (run[j] - mean[j]) / Math.sqrt(noise[j] + errors[j]));
      return ROUGHNESS_LAGS.map((lag) =>
        Math.log(0.01 + sumOf(scores.slice(lag), (score, t) => (score - scores[t]) ** 2)),
      );
    });
  }
  const observed = variogramOf(mean.map(() => 0));
  const measured = (run: Row): number[] => run.map((value, j) => rng.normal(value, Math.sqrt(errors[j])));
  return {
    misses: misses.map((run) => minus(variogramOf(measured(run)), observed)),
    errors: observed.map(() => 1e-6),
  };
}

/** The shrinkage under which the other runs best predict one fold of them. */
function bestShrinkage(covariance: Rows, heldOut: Rows, floor: Row): number {
  const losses = SHRINKAGES.map((share) => {
    const component = { weight: 1, mean: floor.map(() => 0), covariance: shrunk(covariance, share, floor) };
    return (
      sumOf(distancesFrom(component, heldOut)) / heldOut.length +
      cholesky(component.covariance).logDeterminant()
    );
  });
  return SHRINKAGES[argMin(losses)];
}

/**
 * Scores B C⁻¹ y, where the rows of B are the directions in which the parameters move the outputs most, and C is the
 * observations' covariance. Each run's B and C come from other runs, or its own noise would pass for signal.
 */
function telling(
  { misses, errors }: Scaled,
  smoother: Smoother,
  runs: number,
  [fewest, most]: readonly [number, number],
): Summaries {
  const { coefficients, residuals } = smoother.fit(misses);
  const foldOf = (rows: Rows, fold: number): Rows => rows.filter((_, i) => i % FOLDS === fold);
  const folds = range(Math.min(FOLDS, misses.length));
  const whole = scatterOf(residuals, smoother.degrees * runs);
  const others = folds.map((fold) => {
    const own = scatterOf(foldOf(residuals, fold), smoother.degrees * runs);
    return whole.map((row, i) =>
      row.map((value, j) => (Math.max(i === j ? 0 : -Infinity, value - own[i][j]) * FOLDS) / (FOLDS - 1)),
    );
  });
  const floor = errors.map((error, j) => error + 1e-6 * whole[j][j]);
  const heldOut = foldOf(residuals, 0).map((row) => row.map((value) => value / Math.sqrt(runs)));
  const share = bestShrinkage(others[0], heldOut, floor);

  const signal = coefficients.slice(1);
  const inverted = solved(shrunk(whole, share, floor), signal);
  // Noise alone reaches this far (Marchenko & Pastur 1967), less what errors of measurement hide of it.
  const noiseShare = sumOf(floor, (own, j) => whole[j][j] / (whole[j][j] + own));
  const ofNoise = runs * (Math.sqrt(signal.length) + Math.sqrt(noiseShare)) ** 2;
  const axes = principalAxes(timesTransposed(inverted, signal))
    .filter(({ variance }, k) => k < fewest || (k < most && variance > ofNoise))
    .map(({ direction }) => direction);
  if (axes.length === 0) return { misses: [], errors: [] };

  const byFold = folds.map((fold) => {
    const ownPart = times(transposed(foldOf(smoother.basis, fold)), foldOf(residuals, fold)).slice(1);
    const directions = times(
      axes,
      signal.map((row, i) => minus(row, ownPart[i])),
    );
    const weights = solved(shrunk(others[fold], share, floor), directions);
    return { weights, scores: timesTransposed(foldOf(misses, fold), weights) };
  });
  const [{ weights }] = byFold;
  return {
    misses: misses.map((_, i) => byFold[i % FOLDS].scores[Math.floor(i / FOLDS)]),
    errors: timesTransposed(
      weights.map((row) => row.map((weight, j) => weight * errors[j])),
      weights,
    ),
  };
}

/** By the symmetric root of the correlations, which leaves each summary as like itself as can be. */
function uncorrelated({ misses, errors }: Summaries, smoother: Smoother, runs: number): Summaries {
  const noise = scatterOf(smoother.fit(misses).residuals, smoother.degrees * runs);
  const covariance = noise.map((row, i) => row.map((value, j) => value + errors[i][j]));
  const sds = covariance.map((row, j) => Math.sqrt(row[j]));
  const correlations = covariance.map((row, i) => row.map((value, j) => value / sds[i] / sds[j]));
  const axes = principalAxes(shrunk(correlations, 1 / (smoother.degrees + 1)));
  const weights = sds.map((_, i) =>
    sds.map(
      (sd, j) =>
        sumOf(axes, ({ variance, direction }) => (direction[i] * direction[j]) / Math.sqrt(variance)) / sd,
    ),
  );
  return {
    misses: timesTransposed(misses, weights),
    errors: timesTransposed(times(weights, errors), weights),
  };
}
