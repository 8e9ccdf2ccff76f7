import { normalQuantile, studentQuantile } from '@simkrig/stats';
import { condition } from '../core/conditioning.js';
import { findCells, type SeededRuns } from '../core/shared-seeds/cells.js';
import { fitCorrelation } from '../core/shared-seeds/correlation.js';
import {
  observeBlocks,
  splitByBlock,
  withOwnFactor,
  withSharedNoise,
} from '../core/shared-seeds/observations.js';
import { type Estimation, estimate, only } from '../estimation/estimate.js';
import type { ModelState } from './state.js';

/** Past this many observations, each site's blocks are pooled. */
const MOST_SPLIT = 600;
/** The means may show that less of their noise cancels than the runs' residuals suggest. */
const LOG_OWN_NOISE = { lower: 0, upper: 9, prior: { mean: 0, sd: 1 } };

/** Takes a fit that treated the runs as independent, and fits again. Undefined unless their seeds correlate them. */
export function refitWithSeeds(state: ModelState, estimation: Estimation): ModelState | undefined {
  const { fit, frame, sites } = state;
  const runs = sites.map(({ values, seeds = [] }) => ({ values, seeds }));
  const { scale } = frame.scaling;
  const { cells, cellOf } = findCells(runs);
  if (cells.length === 0) return undefined;
  const pooled = fit.data;
  const sds = pooled.noise.map((variance, i) => scale * Math.sqrt(variance * sites[i].count));
  const correlation = fitCorrelation({ x: pooled.x, runs, cells, sds }, fit.process);
  if (!correlation) return undefined;

  const counts = runs.map(({ values }) => values.length);
  const bySite = withSharedNoise(pooled, counts, { correlation, cells });
  const blocks = splitByBlock({ pooled, runs, cells, cellOf, scale }, MOST_SPLIT);
  const split = blocks ? observeBlocks(pooled, blocks, correlation) : bySite;
  const start = estimation.contenders.length === 1 && estimation.start ? estimation.start : fit.process;
  const { process, noiseMultiplier } = estimate(split, {
    ...estimation,
    contenders: only(start.kernel),
    start,
    logNoise: LOG_OWN_NOISE,
  });
  return {
    ...state,
    fit: condition(process, withOwnFactor(bySite, noiseMultiplier)),
    inflation: state.inflation * inflationFromSeeds(runs),
    sharedNoise: { correlation, cells, ownFactor: noiseMultiplier, counts, meanNoise: pooled.noise, blocks },
  };
}

/** Noise that all points share is known from the seeds alone, however many runs there are: z becomes Student's t. */
function inflationFromSeeds(runs: readonly SeededRuns[]): number {
  const all = runs.flatMap(({ seeds }) => seeds);
  const distinct = new Set(all).size + all.filter(Number.isNaN).length;
  return (studentQuantile(0.975, Math.max(2, distinct - 1)) / normalQuantile(0.975)) ** 2;
}
