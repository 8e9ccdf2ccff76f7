// Many outputs are cut down to the few summaries that say most about the parameters (Fearnhead & Prangle 2012), and their
// errors uncorrelated. They are learnt again in each wave, from three kinds of feature: the values, the values with their
// outliers clipped, and the traits of each series.
import { type Random, sumOf } from '@simkrig/stats';
import {
  meanSquares,
  minus,
  principalAxes,
  type Row,
  type Rows,
  range,
  scatterOf,
  shrunk,
  times,
  timesTransposed,
} from '../numerics/rows.js';
import { seriesOf } from '../observed/series.js';
import type { Target } from '../observed/targets.js';
import { onScales, type Scaled } from '../outputs/scales.js';
import { Regression, type Smoother } from '../outputs/smoother.js';
import { ALL_BUT_WILDEST, clipped, HUBER, standardised, traitsIn } from './features.js';
import { transformBy, transformedBack, waveletsOf } from './haar.js';
import { telling, type Wanted } from './telling.js';
import { SHORTEST_WITH_TRAITS } from './traits.js';

/** For each run, its summaries less the observations'. */
export interface Summaries {
  readonly misses: Rows;
  /** The covariance of the summaries' errors of measurement. */
  readonly errors: Rows;
}

/** There are so many more summaries than parameters, for a surface that curves. Few outputs are all kept. */
const [MORE_SUMMARIES, FEW_OUTPUTS] = [2, 6];

/** A second round of learning adds errors of its own. So it must cut some parameter's variance to this share of the first's. */
const MOST_LEFT = 0.8;

const diagonalOf = (variances: Row): Rows =>
  variances.map((own, i) => variances.map((_, j) => (i === j ? own : 0)));

const covarianceOf = (weights: Rows, variances: Row): Rows =>
  timesTransposed(
    weights.map((row) => row.map((weight, j) => weight * variances[j])),
    weights,
  );

/** Weighted sums of standardised values. */
function sumsOf(
  { misses, errors }: Scaled,
  targets: readonly Target[],
  smoother: Smoother,
  wanted: Wanted,
): Summaries {
  const wavelets = seriesOf(targets).flatMap((columns) =>
    waveletsOf(columns[0], columns[0] + columns.length),
  );
  const features = { misses: misses.map(transformBy(wavelets)), errors: transformBy(wavelets, 2)(errors) };
  const scores = telling(features, smoother, wanted);
  const weights = scores.weights.map((row) => transformedBack(wavelets, row));
  return { misses: scores.misses, errors: weights.length > 0 ? covarianceOf(weights, errors) : [] };
}

/** The runs, each with an error of measurement of its own. */
export const measured = (runs: Rows, targets: readonly Target[], rng: Random): Rows =>
  runs.map((run) => run.map((value, j) => (targets[j].sd > 0 ? rng.normal(value, targets[j].sd) : value)));

/** For each parameter, the variance that a regression on these summaries leaves. */
function varianceLeft(misses: Rows, { basis, dimension }: Smoother): Row {
  const terms = misses.map((row) => [1, ...row]);
  const parameters = basis.map((row) => row.slice(1, 1 + dimension));
  return meanSquares(new Regression(terms, terms[0].length).fit(parameters).residuals);
}

/** What is not linear in the values cannot carry an error as a variance, so these `runs` have had theirs added. */
function ofEveryKind(runs: Rows, targets: readonly Target[], smoother: Smoother, wanted: Wanted): Summaries {
  const exact = targets.map((target) => ({ ...target, sd: 0 }));
  const values = standardised(onScales(runs, exact, smoother), targets, smoother, 1);
  const optional = { ...wanted, fewest: 0 };
  const series = traitsIn(runs, values.misses, targets);
  const [observed, ...traits] = series[0].traits.map((_, i) =>
    series.flatMap((own) => Object.values(own.traits[i]).flat()),
  );
  const ofTraits = {
    misses: clipped(
      traits.map((row) => minus(row, observed)),
      ALL_BUT_WILDEST,
    ),
    errors: observed.map(() => 0),
  };
  const plain = sumsOf(
    { ...values, misses: clipped(values.misses, ALL_BUT_WILDEST) },
    targets,
    smoother,
    wanted,
  );
  const robust = standardised({ ...values, misses: clipped(values.misses, HUBER) }, targets, smoother, 1);
  const kinds = [plain, sumsOf(robust, targets, smoother, optional), telling(ofTraits, smoother, optional)];
  const joined = runs.map((_, i) => kinds.flatMap(({ misses }) => misses[i]));
  const errors = joined[0].map(() => 0);
  const { misses, weights } = telling({ misses: clipped(joined, ALL_BUT_WILDEST), errors }, smoother, wanted);
  const left = [plain.misses, misses].map((own) => varianceLeft(own, smoother));
  if (left[1].every((own, j) => own > MOST_LEFT * left[0][j])) return plain;
  const ofPlain = weights.map((row) => row.slice(0, plain.errors.length));
  return { misses, errors: timesTransposed(times(ofPlain, plain.errors), ofPlain) };
}

/** Where all runs are alike, as when every outbreak dies out at once, a summary says nothing. */
function varying({ misses, errors }: Summaries): Summaries {
  const kept = range(errors.length).filter((k) => misses.some((row) => row[k] !== misses[0][k]));
  const pick = (row: Row): number[] => kept.map((k) => row[k]);
  return { misses: misses.map(pick), errors: kept.map((k) => pick(errors[k])) };
}

export function summarise(
  runs: Rows,
  targets: readonly Target[],
  smoother: Smoother,
  rng: Random,
): Summaries {
  const wanted = { runs: targets[0].runs, fewest: 1, most: smoother.dimension + MORE_SUMMARIES };
  const scaled = onScales(runs, targets, smoother);
  if (targets.length <= Math.max(wanted.most, FEW_OUTPUTS))
    return uncorrelated({ misses: scaled.misses, errors: diagonalOf(scaled.errors) }, smoother, wanted.runs);
  const values = standardised(scaled, targets, smoother, wanted.runs);
  // Means of runs and errors of measurement are near normal, and sums then say all that there is to say.
  const isNormal = wanted.runs > 1 || sumOf(values.errors) > 0.9 * targets.length;
  const hasTraits = seriesOf(targets).some(({ length }) => length >= SHORTEST_WITH_TRAITS);
  const summaries =
    isNormal || !hasTraits
      ? sumsOf(values, targets, smoother, wanted)
      : ofEveryKind(measured(runs, targets, rng), targets, smoother, wanted);
  return uncorrelated(varying(summaries), smoother, wanted.runs);
}

/** By the symmetric root of the correlations, which leaves each summary as like itself as can be. */
function uncorrelated({ misses, errors }: Summaries, smoother: Smoother, runs: number): Summaries {
  if (errors.length === 0) return { misses, errors };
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
