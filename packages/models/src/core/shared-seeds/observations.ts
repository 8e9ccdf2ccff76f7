// Two means with k seeds in common have the covariance σ σ′ ρ k / (n n′) (Chen, Ankenman & Nelson 2012).

import { selectRows, zeros } from '@simkrig/linalg';
import { Moments } from '@simkrig/stats';
import type { Inputs, Observations } from '../../data/frame.js';
import type { Cell, SeededRuns } from './cells.js';
import { correlations, type SeedCorrelation } from './correlation.js';

export interface SharedNoise {
  readonly correlation: SeedCorrelation;
  readonly cells: readonly Cell[];
}

/** Moves the part of each mean's `noise` that its seeds explain into `shared`. `counts` are the means' runs. */
export function withSharedNoise(
  data: Observations,
  counts: readonly number[],
  { correlation, cells }: SharedNoise,
): Observations {
  const size = counts.length;
  const common = zeros(size, size).data;
  for (const cell of cells)
    for (const i of cell.sites) for (const j of cell.sites) common[i * size + j] += cell.size;
  const perRun = data.noise.map((variance, i) => Math.sqrt(variance / counts[i]));
  const shared = correlations(correlation, data.x);
  for (let i = 0; i < size; i++) {
    common[i * (size + 1)] = counts[i];
    for (let j = 0, at = i * size; j < size; j++, at++) shared.data[at] *= perRun[i] * perRun[j] * common[at];
  }
  return { ...data, noise: data.noise.map((variance) => correlation.own * variance), shared };
}

/** For each cell, the block that it belongs to: the smallest cell that has all its sites and is in no other. */
function blocksOf(cells: readonly Cell[]): Map<Cell, number> {
  const blocks: Set<number>[] = [];
  const found = cells.map((cell): [Cell, number] => {
    const holding = blocks.findLastIndex((block) => cell.sites.every((site) => block.has(site)));
    return [cell, holding >= 0 ? holding : blocks.push(new Set(cell.sites)) - 1];
  });
  return new Map(found);
}

export interface SplitProblem {
  readonly cells: readonly Cell[];
  /** One for each site, with independent noise. */
  readonly pooled: Observations;
  readonly runs: readonly SeededRuns[];
  readonly cellOf: ReadonlyMap<number, Cell>;
  /** Of the response. */
  readonly scale: number;
}

/** The sites' runs, with each site's blocks of seeds apart. `cells` hold positions in `rows`. */
export interface Blocks {
  readonly rows: readonly { site: number; count: number; y: number; noise: number }[];
  readonly cells: readonly Cell[];
}

/**
 * One observation for each block of seeds at each site. A site's pooled mean would mix the blocks, whose noise then
 * could not cancel against that of its partners in each. Undefined if that makes more than `most`.
 */
export function splitByBlock(problem: SplitProblem, most: number): Blocks | undefined {
  const { pooled, runs, cells, cellOf, scale } = problem;
  if (cells.length > most) return undefined;
  const blockOf = blocksOf(cells);
  const rows = runs.flatMap(({ values, seeds }, site) => {
    const byBlock = new Map<number | undefined, number[]>();
    seeds.forEach((seed, run) => {
      const cell = cellOf.get(seed);
      const block = cell && blockOf.get(cell);
      if (!byBlock.has(block)) byBlock.set(block, []);
      byBlock.get(block)?.push(values[run]);
    });
    const { mean } = Moments.of(values);
    return [...byBlock].map(([block, own]) => ({
      site,
      block,
      count: own.length,
      y: pooled.y[site] + (Moments.of(own).mean - mean) / scale,
      noise: (pooled.noise[site] * values.length) / own.length,
    }));
  });
  if (rows.length > most) return undefined;
  const rowAt = new Map(rows.map(({ site, block }, row) => [`${site} ${block}`, row]));
  const ofRows = cells.map((cell) => ({
    size: cell.size,
    sites: cell.sites.map((site) => rowAt.get(`${site} ${blockOf.get(cell)}`) as number),
  }));
  return { rows, cells: ofRows };
}

/** `pooled` has one observation for each site. */
export function observeBlocks(
  pooled: Inputs,
  { rows, cells }: Blocks,
  correlation: SeedCorrelation,
): Observations {
  const sites = rows.map(({ site }) => site);
  const split = {
    x: selectRows(pooled.x, sites),
    basis: selectRows(pooled.basis, sites),
    y: Float64Array.from(rows, ({ y }) => y),
    noise: Float64Array.from(rows, ({ noise }) => noise),
  };
  const counts = rows.map(({ count }) => count);
  return withSharedNoise(split, counts, { correlation, cells });
}

/** What a fitted model keeps. */
export interface FittedSharing extends SharedNoise {
  /** A factor on the noise that is not shared. */
  readonly ownFactor: number;
  /** The runs at each site. */
  readonly counts: readonly number[];
  /** The whole variance of each site's mean, before that factor. */
  readonly meanNoise: Float64Array;
  /** What averaged models are conditioned on, unless there were too many. */
  readonly blocks?: Blocks;
}

export function withOwnFactor(data: Observations, ownFactor: number): Observations {
  return { ...data, noise: data.noise.map((variance) => variance * ownFactor) };
}

/** One observation for each site. */
export function observeSharing(data: Omit<Observations, 'noise'>, sharing: FittedSharing): Observations {
  const { meanNoise, counts, ownFactor } = sharing;
  return withOwnFactor(withSharedNoise({ ...data, noise: meanNoise }, counts, sharing), ownFactor);
}
