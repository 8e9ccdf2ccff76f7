// How much of a series is its start-up, and whether the rest has settled. A run is given as the means of equal blocks.
import { argMin, Moments, maxOf, minOf, sumOf } from '@simkrig/stats';
import type { WarmUp } from '../runs/entry.js';

type Blocks = readonly number[];

/** The start fades as e^(-t / τ), where τ is the memory of the series. So many times τ are cut. */
const MEMORIES_CUT = 3;
/** A run has settled if it is ten times as long as that memory. */
const MEMORIES_IN_RUN = 10;
/** MSER also cuts whatever happens to be high, and so biases the mean. It counts if it lowers its statistic to this share. */
const CLEAR_SHARE = 0.5;
/** The first block, or each run, shows a start-up if it is off by this share of what the whole cut part is. */
const SHOWN_SHARE = 0.5;
/** A slope of so many standard errors is a drift. */
const DRIFT_ERRORS = 4;
/** A change under this share of the whole course of a series is of no account, however regular. */
const SLIGHT_SHARE = 0.01;

export const meanAfter = (blocks: Blocks, cut: number): number =>
  sumOf(blocks.slice(cut)) / (blocks.length - cut);

export const averageOf = (runs: readonly Blocks[]): number[] =>
  runs[0].map((_, t) => sumOf(runs, (run) => run[t]) / runs.length);

/** MSER (White 1997): the d up to n / 2 that minimises the squared deviations of the rest, over (n - d)². */
function cutByMser(average: Blocks): number {
  const statistics = Array.from({ length: (average.length >> 1) + 1 }, (_, cut) => {
    const { sumOfSquares, count } = Moments.of(average.slice(cut));
    return sumOfSquares / count ** 2;
  });
  const cut = argMin(statistics);
  return statistics[cut] < CLEAR_SHARE * statistics[0] ? cut : 0;
}

/** A start-up begins at the start, or comes in every run. A long queue that one run met early does neither, and belongs to the mean. */
function isStartUp(runs: readonly Blocks[], cut: number): boolean {
  const offsetOf = (run: Blocks, blocks: number): number =>
    sumOf(run.slice(0, blocks)) / blocks - meanAfter(run, cut);
  const average = averageOf(runs);
  const offset = offsetOf(average, cut);
  const beginsAtStart = Math.abs(offsetOf(average, 1) / offset) > SHOWN_SHARE;
  return beginsAtStart || (runs.length > 1 && runs.every((run) => offsetOf(run, cut) / offset > SHOWN_SHARE));
}

/** Each run is taken about its own mean, since drawn inputs give it a level of its own. Kendall (1954) has the bias. */
function scatterOf(runs: readonly Blocks[], floor: number): { variance: number; correlation: number } {
  let [squares, products] = [0, 0];
  const count = runs[0].length;
  for (const run of runs) {
    const mean = meanAfter(run, 0);
    squares += sumOf(run, (value) => (value - mean) ** 2) + count * floor;
    products += sumOf(run.slice(1), (value, t) => (value - mean) * (run[t] - mean));
  }
  const raw = products / squares || 0;
  return { variance: squares / runs.length / count, correlation: Math.max(0, raw + (1 + 3 * raw) / count) };
}

/** In blocks. The means of neighbouring blocks have a correlation of about exp(-2 / 3τ). */
function memoryOf(correlation: number): number {
  return correlation < 1 ? -2 / (3 * Math.log(correlation)) : Infinity;
}

function drifts(runs: readonly Blocks[], floor: number): boolean {
  const times = runs[0].map((_, t) => t - (runs[0].length - 1) / 2);
  const spread = sumOf(times, (time) => time ** 2);
  const slope = sumOf(averageOf(runs), (value, t) => value * times[t]) / spread;
  const level = runs.map((run) => run.map((value, t) => value - slope * times[t]));
  const { variance, correlation } = scatterOf(level, floor);
  const longRunVariance = (variance * (1 + correlation)) / Math.max(1 - correlation, 1 / times.length);
  return slope ** 2 > (DRIFT_ERRORS ** 2 * (longRunVariance / runs.length + floor)) / spread;
}

/** How many blocks of these runs to `cut`, from one to half. The first `startUp` of those are plainly unlike the rest. */
export function findWarmUp(runs: readonly Blocks[]): { cut: number; startUp: number; settled: boolean } {
  const average = averageOf(runs);
  const floor = (SLIGHT_SHARE * (maxOf(average) - minOf(average))) ** 2;
  const from = (cut: number): Blocks[] => runs.map((run) => run.slice(cut));
  const proposed = cutByMser(average);
  const plain = proposed > 0 && isStartUp(runs, proposed) ? proposed : 0;
  const startUp = Math.max(1, plain);
  const memory = memoryOf(scatterOf(from(plain), floor).correlation);
  const half = average.length >> 1;
  let cut = Math.min(half, Math.max(startUp, Math.ceil(MEMORIES_CUT * memory)));
  if (floor === 0) return { cut, startUp, settled: true };
  while (cut < half && drifts(from(cut), floor)) cut = Math.min(half, 2 * cut);
  const settled = MEMORIES_IN_RUN * memory <= average.length && !drifts(from(cut), floor);
  return { cut: settled ? cut : half, startUp, settled };
}

/** Of one setting in several scenarios, or under several draws: the average course, and the longest warm-up. */
export function averageWarmUp(each: readonly WarmUp[]): WarmUp {
  return {
    length: Math.round(sumOf(each, ({ length }) => length) / each.length),
    warmUp: maxOf(each, ({ warmUp }) => warmUp),
    settled: each.every(({ settled }) => settled),
    series: averageOf(each.map(({ series }) => series)),
  };
}
