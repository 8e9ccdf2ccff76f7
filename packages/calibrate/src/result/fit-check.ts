// Whether the observations look like one more run at the posterior (Gelman, Meng & Stern 1996).
// Each measure of surprise is judged against the same measure for the runs themselves, so skewed noise raises no alarm.
import {
  argMax,
  chiSquareCdf,
  maxOf,
  minOf,
  quantile,
  type Random,
  studentQuantile,
  sumOf,
} from '@simkrig/stats';
import type { Group } from '../emulator/emulator.js';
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
  squaredLength,
  timesTransposed,
} from '../numerics/rows.js';
import { blocksOf } from '../observed/series.js';
import { errorVarianceOf, type Target } from '../observed/targets.js';
import { onScales, type Scaled } from '../outputs/scales.js';
import { runsOf } from '../outputs/sites.js';
import { Smoother } from '../outputs/smoother.js';
import { clipped, fencesAt } from '../summaries/features.js';
import type { Aspect } from '../summaries/traits.js';

/**
 * The chance of a false alarm that each of the three measures aims at. With the checks of a series and 30 runs, all make
 * about 3% under normal noise, and up to 6% under heavy tails.
 */
const ALARM = 0.005;
/** The variance that the parameters cause counts this many times, when a value is judged with them left free. */
const FREEDOM = 25;
/** Runs are measured again and again, with new errors, until there are so many. */
const FEWEST_REPLICAS = 400;
const [MOST_STRETCHES, WILD_RANGES] = [12, 3];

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
function surprises({ misses, errors }: Scaled, sites: Group['sites'], runs: number, rng: Random): Surprise[] {
  const { fitted, residuals } = new Smoother(sites, false).fit(misses);
  const count = misses.length;
  const mean = meanOf(misses);
  const [signal, noise] = [scatterOf(centred(fitted)), scatterOf(residuals, count * runs)];
  const ofMean = noise.map((row, j) => (row[j] * runs) / count);
  const own = shrunk(
    noise,
    Math.max(0.01, errors.length / (errors.length + count)),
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
      alone: offsets[i].map((offset, j) => {
        const square = offset ** 2 / (own[j][j] + signal[j][j]);
        return Math.sqrt(i === 0 ? square : square / Math.max(0.2, 1 - (ofNoise * square) / count));
      }),
      given: pulls.map((pull, j) => (leftOut * Math.abs(pull)) / Math.sqrt(precision[j][j])),
      together: leftOut * together,
    };
  });
}

export interface Misfit {
  readonly target: Target;
  /** Higher for a likelier cause. */
  readonly blame: number;
  /** If it is the target's series that is strange, and no one value of it. */
  readonly aspect?: Aspect | 'whole';
}

/** The values of one group that the runs cannot explain. `share` is the group's share of all false alarms. */
export function misfitsIn({ targets, sites }: Group, share: number, rng: Random): Misfit[] {
  const { misses, errors } = onScales(runsOf(sites), targets, new Smoother(sites));
  // A few dozen runs cannot judge hundreds of values one by one, so a long series is judged by the sums of its stretches.
  const stretches = blocksOf(targets, MOST_STRETCHES);
  const sumsOf = (row: Row): number[] => stretches.map((own) => sumOf(own, (j) => row[j]));
  // A lone wild value is for the check of the whole series, which knows how wild the runs' own values get.
  const tamed = clipped(misses, fencesAt(WILD_RANGES));
  const isSummed = stretches.flatMap((own) => own.map(() => own.length > 1));
  const values = misses.map((row, i) =>
    row.map((value, j) => (isSummed[j] && targets[j].sd === 0 ? tamed[i][j] : value)),
  );
  const sums = { misses: values.map(sumsOf), errors: sumsOf(errors) };
  const [observed, ...others] = surprises(sums, sites, targets[0].runs, rng);
  const level = 1 - ALARM * share;
  const least = studentQuantile(1 - (ALARM * share) / stretches.length / 2, misses.length - 1);
  // Where the runs themselves reach further than normal ones would, one more may reach further still.
  const beyond = (reach: number, normal: number): number => Math.max(normal, reach ** 2 / normal);
  function limitOf(key: 'alone' | 'given'): number {
    const all = others.map((own) => own[key]);
    const reach = quantile(
      all.map((own) => maxOf(own)),
      level,
    );
    // Given the other values, a distance has the error of a whole estimated covariance, and so an sd above 1.
    const sd = Math.sqrt(sumOf(all, squaredLength) / all.length / stretches.length);
    return Math.max(sd * least, beyond(reach, least));
  }
  const [alone, given] = [limitOf('alone'), limitOf('given')];
  const offsets = meanOf(misses).map(Math.abs);
  const each = stretches.map(
    (own, k): Misfit => ({
      target: targets[own[argMax(own.map((j) => offsets[j]))]],
      blame: observed.given[k] + observed.alone[k] / 100,
    }),
  );
  const flagged = each.filter((_, j) => observed.alone[j] > alone || observed.given[j] > given);
  // An estimated covariance makes all distances longer than a chi-square's, and the runs' own show by how much.
  const excess = Math.max(1, sumOf(others, ({ together }) => together) / others.length / each.length);
  const isFarInAll =
    observed.together >
      beyond(
        maxOf(others, ({ together }) => together),
        each.length + least * Math.sqrt(2 * each.length),
      ) && chiSquareCdf(observed.together / excess, each.length) > level;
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
  const errors = targets.map(errorVarianceOf);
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
