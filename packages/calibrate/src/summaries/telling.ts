// The few combinations of many features that say most about the parameters: scores B C⁻¹ y, where the rows of B are the
// directions in which the parameters move the features, and C is their covariance (Fisher 1936).
// A summary is honest only if it was fixed before the run that it is applied to. So each run is scored with weights that
// come from other runs alone, and the observations with the mean of those weights.
import { cholesky } from '@simkrig/linalg';
import { argMin, normalCdf, sumOf } from '@simkrig/stats';
import { distancesFrom } from '../numerics/mixture.js';
import {
  columnOf,
  meanOf,
  meanSquares,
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
import type { Scaled } from '../outputs/scales.js';
import { Regression, type Smoother } from '../outputs/smoother.js';

export interface Scores {
  /** For each run, its scores less the observations'. */
  readonly misses: Rows;
  /** For each score, the weight of each feature. */
  readonly weights: Rows;
}

/** What the scores are for: observations that are means of so many runs, and between so many scores. */
export interface Wanted {
  readonly runs: number;
  readonly fewest: number;
  readonly most: number;
}

const FOLDS = 5;
const SHRINKAGES = [0.003, 0.03, 0.15, 0.5, 1];
/** Features that no parameter moves may still cancel noise, so a few are always kept. */
const [FEWEST_FEATURES, MOST_FEATURES] = [12, 60];
/** Of the further features that are kept, this share may be idle (Benjamini & Hochberg 1995). */
const FALSE_DISCOVERIES = 0.2;
/** A score is kept if it follows its function of the parameters by so many standard errors, on runs that it never saw. */
const LEAST_T = 3;
const LEAST_VARIANCE = 1e-9;

/** What some of the runs say: the features worth keeping, how the parameters move them, and their covariance. */
interface Lesson {
  readonly kept: Row;
  readonly signal: Rows;
  readonly covariance: Rows;
  readonly floor: Row;
}

/** The normal score of a chi-square (Wilson & Hilferty 1931). */
const scoreOf = (square: number, degrees: number): number =>
  (Math.cbrt(square / degrees) - 1 + 2 / (9 * degrees)) / Math.sqrt(2 / (9 * degrees));

const pick = (rows: Rows, kept: Row): number[][] => rows.map((row) => kept.map((j) => row[j]));

function lessonOf({ misses, errors }: Scaled, smoother: Smoother, chosen: Row, runs: number): Lesson {
  const regression = new Regression(
    chosen.map((i) => smoother.basis[i]),
    1 + smoother.dimension,
  );
  const { coefficients, residuals } = regression.fit(chosen.map((i) => misses[i]));
  const share = chosen.length / misses.length;
  const noise = meanSquares(residuals).map((own) => (own * chosen.length) / regression.degrees);
  const strengths = noise.map((own, j) => {
    const squares = coefficients.slice(1).map((row) => (share * row[j] ** 2) / (own + errors[j] || Infinity));
    const linear = squares.slice(0, smoother.dimension);
    return Math.max(scoreOf(sumOf(linear), linear.length), scoreOf(sumOf(squares), squares.length));
  });
  const order = range(noise.length).sort((a, b) => strengths[b] - strengths[a]);
  const found = order.findLastIndex(
    (j, k) => 2 * normalCdf(-strengths[j]) < (FALSE_DISCOVERIES * (k + 1)) / order.length,
  );
  const kept = order.slice(0, Math.min(MOST_FEATURES, Math.max(FEWEST_FEATURES, found + 1)));
  const signal = pick(coefficients.slice(1), kept);
  const reach = meanSquares(signal);
  return {
    kept,
    signal,
    covariance: scatterOf(pick(residuals, kept), regression.degrees * runs),
    floor: kept.map((j, k) => errors[j] + LEAST_VARIANCE * (noise[j] + reach[k]) || 1),
  };
}

/** The shrinkage of the correlations under which a lesson best predicts runs that it has not seen. */
function bestShrinkage({ covariance, floor }: Lesson, heldOut: Rows): number {
  const losses = SHRINKAGES.map((share) => {
    const component = { weight: 1, mean: floor.map(() => 0), covariance: shrunk(covariance, share, floor) };
    return (
      sumOf(distancesFrom(component, heldOut)) / heldOut.length +
      cholesky(component.covariance).logDeterminant()
    );
  });
  return SHRINKAGES[argMin(losses)];
}

function tOf(scores: Row, wanted: Row): number {
  const [[first, both], [, second]] = scatterOf(scores.map((own, i) => [own, wanted[i]]));
  const correlation = both / Math.sqrt(first * second);
  return correlation * Math.sqrt(scores.length / Math.max(0, 1 - correlation ** 2));
}

export function telling(features: Scaled, smoother: Smoother, { runs, fewest, most }: Wanted): Scores {
  const mean = meanOf(features.misses);
  const offsets = features.misses.map((row) => row.map((value, j) => value - mean[j]));
  const all = range(offsets.length);
  const learn = (chosen: Row): Lesson => lessonOf({ ...features, misses: offsets }, smoother, chosen, runs);
  const foldOf = (rows: Rows, fold: number): Rows => rows.filter((_, i) => i % FOLDS === fold);
  const whole = learn(all);
  const lessons = range(Math.min(FOLDS, all.length)).map((fold) =>
    learn(all.filter((i) => i % FOLDS !== fold)),
  );
  const heldOut = foldOf(smoother.fit(pick(offsets, lessons[0].kept)).residuals, 0);
  const spread = Math.sqrt(all.length / smoother.degrees / runs);
  const share = bestShrinkage(
    lessons[0],
    heldOut.map((row) => row.map((value) => spread * value)),
  );
  const inverted = ({ covariance, floor }: Lesson, rows: Rows): Rows =>
    solved(shrunk(covariance, share, floor), rows);

  // Each axis is a function of the parameters, which a score is to follow.
  const axes = principalAxes(timesTransposed(inverted(whole, whole.signal), whole.signal))
    .slice(0, Math.min(most, whole.kept.length))
    .filter(({ variance }, k) => k < fewest || variance > runs)
    .map(({ direction }) => direction);
  if (axes.length === 0) return { misses: all.map(() => []), weights: [] };
  const weights = axes.map(() => mean.map(() => 0));
  const byFold = lessons.map((lesson, fold) => {
    // As least-squares estimates of those functions, the scores have one scale in every fold.
    const directions = times(axes, lesson.signal);
    const raw = inverted(lesson, directions);
    const gains = timesTransposed(raw, directions);
    const own = transposed(
      solved(
        shrunk(
          gains,
          0,
          gains.map((row, k) => LEAST_VARIANCE * (row[k] || 1)),
        ),
        transposed(raw),
      ),
    );
    for (const [k, row] of own.entries())
      for (const [at, j] of lesson.kept.entries()) weights[k][j] += row[at] / lessons.length;
    return timesTransposed(pick(foldOf(offsets, fold), lesson.kept), own);
  });
  const scores = all.map((i) => byFold[i % FOLDS][Math.floor(i / FOLDS)]);
  const functions = timesTransposed(
    smoother.basis.map((row) => row.slice(1)),
    axes,
  );
  const useful = range(axes.length).filter(
    (k) => k < fewest || tOf(columnOf(scores, k), columnOf(functions, k)) > LEAST_T,
  );
  const [ofMean] = timesTransposed([mean], weights);
  return {
    misses: scores.map((row) => useful.map((k) => row[k] + ofMean[k])),
    weights: useful.map((k) => weights[k]),
  };
}
