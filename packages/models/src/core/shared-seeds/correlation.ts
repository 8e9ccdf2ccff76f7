// How far one seed makes the noise of two runs agree. It is learned from the runs' own residuals.

import type { Kernel } from '@simkrig/kernels';
import type { DenseMatrix } from '@simkrig/linalg';
import { Moments, sumOf } from '@simkrig/stats';
import type { Cell, SeededRuns } from './cells.js';

/** ρ = (1 - own) exp(-linear h - quadratic h²), with h the distance that a kernel of the mean puts between two points. */
export interface SeedCorrelation {
  readonly kernel: Kernel;
  readonly values: Float64Array;
  /** The share of a run's variance that not even the nearest point has in common with it. */
  readonly own: number;
  readonly linear: number;
  readonly quadratic: number;
}

type Metric = Pick<SeedCorrelation, 'kernel' | 'values'>;
type Decay = Omit<SeedCorrelation, keyof Metric>;

/** The standardised residuals of two sites on their common seeds. */
interface Pair {
  readonly distance: number;
  readonly degrees: number;
  /** Σ (a - b)² / 2 and Σ (a + b)² / 2, which are (1 - ρ) and (1 + ρ) times a χ². */
  readonly apart: number;
  readonly together: number;
}

/** The sites whose pairs are looked at, the partners of each, and the seeds of each. More would tell little more. */
const [MOST_SITES, MOST_PARTNERS, MOST_SEEDS] = [400, 12, 400];
/** In standard errors. Runs that ignore their seed pass for correlated in about one fit of 400. */
const SIGNIFICANCE = 3;
const MOST_BINS = 8;
/** Points nearer than any that were seen may fall out of step as well, by this share of what the nearest do. */
const UNSEEN_SHARE = 0.05;
const LEAST_OWN = 1e-6;

/** h = √((k(a, a) + k(b, b)) / 2 - k(a, b)). It is a Euclidean distance, which keeps ρ positive definite. */
function distances({ kernel, values }: Metric, x: DenseMatrix): DenseMatrix {
  const matrix = kernel.fill(values, x, x);
  const diagonal = kernel.diagonal(values, x);
  for (let i = 0, at = 0; i < x.rows; i++)
    for (let j = 0; j < x.rows; j++, at++)
      matrix.data[at] =
        i === j ? 0 : Math.sqrt(Math.max(0, (diagonal[i] + diagonal[j]) / 2 - matrix.data[at]));
  return matrix;
}

function correlationAt({ own, linear, quadratic }: Decay, distance: number): number {
  return (1 - own) * Math.exp(-(linear + quadratic * distance) * distance);
}

/** Between runs at these scaled points on one seed. The diagonal is 1 - own. */
export function correlations(correlation: SeedCorrelation, x: DenseMatrix): DenseMatrix {
  const matrix = distances(correlation, x);
  return { ...matrix, data: matrix.data.map((distance) => correlationAt(correlation, distance)) };
}

export interface SeededSites {
  readonly x: DenseMatrix;
  readonly runs: readonly SeededRuns[];
  readonly cells: readonly Cell[];
  /** The modelled sd of one run at each site, in the units of the runs. */
  readonly sds: Float64Array;
}

/** Undefined unless the runs show a correlation. */
export function fitCorrelation(sites: SeededSites, metric: Metric): SeedCorrelation | undefined {
  const pairs = pairsOf(sites, distances(metric, sites.x)).sort((a, b) => a.distance - b.distance);
  const nearest = pairs.slice(0, Math.ceil(pairs.length / 3));
  if (!isSignificant(pairs) && !isSignificant(nearest)) return undefined;
  const count = Math.min(MOST_BINS, Math.ceil(pairs.length / 6));
  const bins = Array.from({ length: count }, (_, bin) =>
    pooled(
      pairs.slice(Math.round((bin * pairs.length) / count), Math.round(((bin + 1) * pairs.length) / count)),
    ),
  );
  return { kernel: metric.kernel, values: metric.values, ...fitDecay(bins) };
}

/** Each site with its nearest partners, and with some from all distances. */
function pairsOf({ runs, cells, sds }: SeededSites, between: DenseMatrix): Pair[] {
  const stride = Math.ceil(runs.length / MOST_SITES);
  const partners = new Map<number, Set<number>>();
  for (const { sites } of cells.slice(0, MOST_SEEDS)) {
    const kept = sites.filter((site) => site % stride === 0 && sds[site] > 0);
    for (const site of kept) partners.set(site, new Set([...(partners.get(site) ?? []), ...kept]));
  }
  const bySeed = new Map(
    [...partners.keys()].map((site) => {
      const { seeds, values } = runs[site];
      const first = seeds
        .slice(0, MOST_SEEDS)
        .map((seed, run): [number, number] => [seed, values[run] / sds[site]]);
      return [site, new Map(first.filter(([seed]) => !Number.isNaN(seed)))];
    }),
  );
  const pairs = new Map<number, Pair>();
  for (const [site, own] of partners) {
    const distanceTo = (other: number): number => between.data[site * between.rows + other];
    const ranked = [...own].filter((other) => other !== site).sort((a, b) => distanceTo(a) - distanceTo(b));
    const step = Math.ceil((2 * ranked.length) / MOST_PARTNERS);
    for (const other of ranked.filter((_, rank) => rank < MOST_PARTNERS / 2 || rank % step === 0)) {
      const key = Math.min(site, other) * runs.length + Math.max(site, other);
      if (!pairs.has(key)) pairs.set(key, compare(bySeed.get(site), bySeed.get(other), distanceTo(other)));
    }
  }
  return [...pairs.values()].filter(({ degrees, apart, together }) => degrees > 0 && apart + together > 0);
}

function compare(
  first: ReadonlyMap<number, number> | undefined,
  second: ReadonlyMap<number, number> | undefined,
  distance: number,
): Pair {
  const [differences, sums]: number[][] = [[], []];
  for (const [seed, value] of first ?? []) {
    const other = second?.get(seed);
    if (other === undefined) continue;
    differences.push(value - other);
    sums.push(value + other);
  }
  const [apart, together] = [differences, sums].map((all) => Moments.of(all).sumOfSquares / 2);
  return { distance, degrees: sums.length - 1, apart, together };
}

/** Without correlation each pair's concordance is symmetric about 0, whatever the noise's distribution. */
function isSignificant(pairs: readonly Pair[]): boolean {
  const scores = pairs.map(
    ({ apart, together, degrees }) => (degrees * (together - apart)) / (together + apart),
  );
  return sumOf(scores) > SIGNIFICANCE * Math.sqrt(sumOf(scores, (score) => score * score));
}

function pooled(pairs: readonly Pair[]): Pair {
  return {
    distance: Math.sqrt(sumOf(pairs, ({ distance }) => distance ** 2) / pairs.length),
    degrees: sumOf(pairs, ({ degrees }) => degrees),
    apart: sumOf(pairs, ({ apart }) => apart),
    together: sumOf(pairs, ({ together }) => together),
  };
}

/** The decay on a grid with the highest pairwise likelihood. Each bin has a free scale. */
function fitDecay(bins: readonly Pair[]): Decay {
  const lost = bins.map(({ apart, together }) => Math.max(LEAST_OWN, (2 * apart) / (apart + together)));
  const deviance = (decay: Decay): number =>
    bins.reduce((sum, { distance, degrees }, bin) => {
      const modelled = 1 - correlationAt(decay, distance);
      const ofApart = Math.log(modelled) + lost[bin] / modelled;
      return sum + degrees * (ofApart + Math.log(2 - modelled) + (2 - lost[bin]) / (2 - modelled));
    }, 0);
  const middle = bins[bins.length >> 1].distance || 1;
  const rate = -Math.log(Math.max(0.05, 1 - lost[bins.length >> 1]));
  const rates = [0, 0.03, 0.1, 0.2, 0.35, 0.5, 0.7, 1, 1.4, 2].map((share) => share * rate);
  const owns = [2, 1.4, 1, 0.7, 0.5, 0.3, 0.15, UNSEEN_SHARE].map((share) =>
    Math.min(0.98, Math.max(LEAST_OWN, share * lost[0])),
  );
  let best = { decay: { own: owns[0], linear: 0, quadratic: 0 }, deviance: Infinity };
  for (const own of owns) {
    for (const linear of rates) {
      for (const quadratic of rates) {
        const decay = { own, linear: linear / middle, quadratic: quadratic / middle ** 2 };
        const value = deviance(decay);
        if (value < best.deviance) best = { decay, deviance: value };
      }
    }
  }
  return best.decay;
}
