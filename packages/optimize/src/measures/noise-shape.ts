// A few runs understate a tail. How far they do depends only on the shape of the noise, which sites can pool.

import { createRandom, Moments, normalQuantile } from '@simkrig/stats';
import type { Summary } from '../runs/site.js';
import { type Risk, runsPerTailRun, tailStatistic } from './tail-statistic.js';

/** The pool takes the most repeated sites until it has this many runs in the tail. More reaches farther from the answer. */
const POOLED_TAIL_RUNS = 60;
/** Up to this many, it goes on to take sites that have so many tail runs each. */
const [MOST_POOLED_TAIL_RUNS, AMPLE_TAIL_RUNS] = [300, 3];
/** Samples are simulated up to this many tail runs. Beyond, the bias falls as 1 / n. */
const LARGEST_TAIL_RUNS = 8;
const [SIMULATED_RUNS, FEWEST_SAMPLES, LARGEST_SAMPLE, LARGEST_POOL] = [20_000, 250, 2000, 50_000];
/** Normal scores join the pool, so that it is never empty. */
const PRIOR_RUNS = 8;

export function normalScores(count: number): number[] {
  const scores = Array.from({ length: count }, (_, i) => normalQuantile((i + 0.5) / count));
  const sd = Math.sqrt(Moments.of(scores).variance) || 1;
  return scores.map((score) => score / sd);
}

function pooledResiduals(
  summaries: readonly Summary[],
  scales: readonly number[],
  perTailRun: number,
): Float64Array {
  const pool = normalScores(PRIOR_RUNS);
  const order = [...summaries.keys()].filter((i) => summaries[i].count > 1 && scales[i] > 0);
  for (const i of order.sort((a, b) => summaries[b].count - summaries[a].count)) {
    const isAmple = summaries[i].count >= AMPLE_TAIL_RUNS * perTailRun;
    if (pool.length >= perTailRun * (isAmple ? MOST_POOLED_TAIL_RUNS : POOLED_TAIL_RUNS)) break;
    const { values, mean, count } = summaries[i];
    const unit = scales[i] * Math.sqrt((count - 1) / count);
    for (const value of values.slice(0, LARGEST_POOL)) pool.push((value - mean) / unit);
  }
  return Float64Array.from(pool).sort();
}

/** The distribution of a run about its mean, in units of its site's scale. */
export class NoiseShape {
  /** The measure of the whole distribution. */
  readonly measure: number;
  /** n times the variance of the estimate from n runs. */
  readonly runVariance: number;
  /** √n times its skewness. */
  readonly runSkewness: number;
  /** The runs in the pool that lie in the tail. */
  readonly tailRuns: number;
  readonly #pool: Float64Array;
  readonly #largest: number;
  readonly #shortfalls = new Map<number, number>();

  constructor(
    summaries: readonly Summary[],
    scales: readonly number[],
    private readonly risk: Risk,
  ) {
    this.#pool = pooledResiduals(summaries, scales, runsPerTailRun(risk));
    this.measure = tailStatistic(this.#pool, risk);
    this.tailRuns = (this.#pool.length - PRIOR_RUNS) / runsPerTailRun(risk);
    this.#largest = Math.min(LARGEST_SAMPLE, Math.round(LARGEST_TAIL_RUNS * runsPerTailRun(risk)));
    const size = Math.ceil(this.#largest / 2);
    const { statistics } = this.#simulate(size);
    const { mean, variance } = Moments.of(statistics);
    this.runVariance = Math.max(size * variance, 0.25 * Moments.of(this.#pool).variance);
    const cubes = statistics.map((value) => (value - mean) ** 3 / variance ** 1.5);
    this.runSkewness = Math.sqrt(size) * Moments.of(cubes).mean || 0;
  }

  /** How far the statistic of so many runs falls short on average, in their own sds. */
  shortfall(count: number): number {
    if (count > this.#largest) return (this.shortfall(this.#largest) * this.#largest) / count;
    // Larger counts share a simulation with their neighbours.
    const size = count <= 12 ? count : Math.round(1.2 ** Math.round(Math.log(count) / Math.log(1.2)));
    if (!this.#shortfalls.has(size)) {
      const { statistics, meanSd } = this.#simulate(size);
      this.#shortfalls.set(size, (this.measure - Moments.of(statistics).mean) / meanSd || 0);
    }
    return ((this.#shortfalls.get(size) as number) * size) / count;
  }

  /** The share of runs that lie at most this far above the measure. */
  shareBelow(offset: number): number {
    const above = this.#pool.findIndex((value) => value > this.measure + offset);
    return (above < 0 ? this.#pool.length : above) / (this.#pool.length + 1);
  }

  /** Each position of the samples covers the pool evenly, which takes much of the chance out of their means. */
  #simulate(size: number): { statistics: number[]; meanSd: number } {
    const rng = createRandom(size);
    const pool = this.#pool;
    const count = Math.max(FEWEST_SAMPLES, Math.ceil(SIMULATED_RUNS / size));
    const samples = Array.from({ length: count }, () => new Float64Array(size));
    for (let run = 0; run < size; run++) {
      for (let i = 0; i < samples.length; i++) {
        const other = rng.integer(i + 1);
        samples[i][run] = samples[other][run];
        samples[other][run] = pool[Math.floor(((i + rng.uniform()) / samples.length) * pool.length)];
      }
    }
    const statistics = samples.map((sample) => tailStatistic(sample.sort(), this.risk));
    const sds = samples.map((sample) => Math.sqrt(Moments.of(sample).variance));
    return { statistics, meanSd: Moments.of(sds).mean };
  }
}
