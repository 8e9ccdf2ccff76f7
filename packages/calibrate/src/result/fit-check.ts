// Whether the observations look like one more run at the posterior (Gelman, Meng & Stern 1996).
// Each measure of surprise is judged against the same measure for the runs themselves, so skewed noise raises no alarm.
import { chiSquareCdf, maxOf, minOf, normalQuantile, quantile, type Random, sumOf } from '@simkrig/stats';
import type { Group } from '../emulator/emulator.js';
import { onScales } from '../emulator/scales.js';
import { runsOf } from '../emulator/sites.js';
import { Smoother } from '../emulator/smoother.js';
import {
  centred,
  columnOf,
  meanOf,
  minus,
  type Row,
  type Rows,
  range,
  scatterOf,
  shrunk,
  solved,
  timesTransposed,
} from '../numerics/rows.js';
import type { Target } from '../observations.js';

/** Each of the three measures raises a false alarm about this often at most. */
const ALARM = 0.01;
/** The variance that the parameters cause counts this many times, when a value is judged with them left free. */
const FREEDOM = 25;
/** Runs are measured again and again, with new errors, until there are so many. */
const FEWEST_REPLICAS = 400;

/** What each run would have been observed as: a mean of several scatters less, and measuring adds an error. */
export function asObserved(values: Rows, fitted: Rows, errors: Row, runs: number, rng: Random): Rows {
  return range(Math.ceil(FEWEST_REPLICAS / values.length)).flatMap(() =>
    values.map((row, i) =>
      row.map((value, j) =>
        rng.normal(fitted[i][j] + (value - fitted[i][j]) / Math.sqrt(runs), Math.sqrt(errors[j])),
      ),
    ),
  );
}

/** For each value, its distance in sds from the runs: alone, and given the other values. And the distance of all together. */
interface Surprise {
  readonly alone: Row;
  readonly given: Row;
  readonly together: number;
}

/** The observations' surprise, and that of each run as judged without it. */
function surprises({ targets, sites }: Group, rng: Random): Surprise[] {
  const [{ runs }] = targets;
  const { misses, errors } = onScales(runsOf(sites), targets, new Smoother(sites));
  const { fitted, residuals } = new Smoother(sites, false).fit(misses);
  const count = misses.length;
  const mean = meanOf(misses);
  const [signal, noise] = [scatterOf(centred(fitted)), scatterOf(residuals, count * runs)];
  const ofMean = noise.map((row, j) => (row[j] * runs) / count);
  const own = shrunk(
    noise,
    Math.max(0.01, targets.length / (targets.length + count)),
    errors.map((error, j) => error + ofMean[j]),
  );
  const free = own.map((row, i) => row.map((value, j) => value + FREEDOM * signal[i][j]));
  const precision = solved(
    free,
    free.map((row, i) => row.map((_, j) => Number(i === j))),
  );
  const offsets = [mean.map(() => 0), ...asObserved(misses, fitted, errors, runs, rng)].map((row) =>
    minus(row, mean),
  );
  return timesTransposed(offsets, precision).map((pulls, i) => {
    const together = sumOf(pulls, (pull, j) => pull * offsets[i][j]);
    const ofNoise = sumOf(errors, (error, j) => noise[j][j] / (noise[j][j] + error)) / errors.length;
    // A run helped to estimate the covariance, and the observations did not (Sherman & Morrison 1950).
    const leftOut = i === 0 ? 1 : 1 / Math.max(0.2, 1 - (ofNoise * together) / count);
    return {
      alone: offsets[i].map((offset, j) => Math.abs(offset) / Math.sqrt(own[j][j] + signal[j][j])),
      given: pulls.map((pull, j) => (leftOut * Math.abs(pull)) / Math.sqrt(precision[j][j])),
      together: leftOut * together,
    };
  });
}

export interface Misfit {
  readonly target: Target;
  /** Higher for a likelier cause. */
  readonly blame: number;
}

/** The values of one group that the runs cannot explain. `total` is the number of values in all groups. */
export function misfitsIn(group: Group, total: number, rng: Random): Misfit[] {
  const [observed, ...others] = surprises(group, rng);
  const level = 1 - (ALARM * group.targets.length) / total;
  const least = normalQuantile(1 - ALARM / total / 2);
  const limitOf = (key: 'alone' | 'given'): number =>
    Math.max(
      least,
      quantile(
        others.map((own) => maxOf(own[key])),
        level,
      ),
    );
  const [alone, given] = [limitOf('alone'), limitOf('given')];
  const each = group.targets.map((target, j) => ({
    target,
    blame: observed.given[j] + observed.alone[j] / 100,
  }));
  const flagged = each.filter((_, j) => observed.alone[j] > alone || observed.given[j] > given);
  const isFarInAll =
    observed.together > maxOf(others, ({ together }) => together) &&
    chiSquareCdf(observed.together, each.length) > level;
  return flagged.length === 0 && isFarInAll
    ? each.filter(
        ({ blame }) =>
          blame >=
          Math.min(
            2,
            maxOf(each, (own) => own.blame),
          ),
      )
    : flagged;
}

/** The values that lie beyond what any run anywhere would have been observed as, with the nearest that one came. */
export function outOfReach({ targets, sites }: Group, rng: Random): Map<Target, number> {
  const runs = runsOf(sites);
  const errors = targets.map(({ sd }) => sd ** 2);
  const replicas = asObserved(runs, new Smoother(sites).fit(runs).fitted, errors, targets[0].runs, rng);
  return new Map(
    targets.flatMap((target, j) => {
      const values = columnOf(replicas, j);
      const isBeyond = target.value < minOf(values) || target.value > maxOf(values);
      const source = columnOf(target.runs > 1 ? replicas : runs, j);
      return isBeyond ? [[target, target.value < source[0] ? minOf(source) : maxOf(source)]] : [];
    }),
  );
}
