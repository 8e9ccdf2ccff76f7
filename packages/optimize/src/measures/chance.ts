// A limit that single runs must keep with some probability, as a limit of 0 on a mean.

import type { Limits } from '@simkrig/acquisition';
import type { Kind } from '@simkrig/models';
import type { Space } from '@simkrig/study/internal';
import { type Site, type Summary, summaryOf } from '../runs/site.js';
import { estimateTails } from './tail-estimates.js';
import { nameOfRisk } from './tail-statistic.js';

export interface Constraint extends Limits {
  /** The limits are then on single runs, which must keep them at least this often. */
  readonly probability?: number;
  /** With scenarios: `mean` if only their weighted mean must keep the limits. Default `worst`, so that each does. */
  readonly over?: 'mean' | 'worst';
}

export interface Margins {
  /** At most 0 where the constraint holds. */
  readonly summaries: readonly Summary[];
  /** What a model of the margin is of, in words, and what carries the margin to that. */
  readonly measure: string;
  readonly unit: { readonly offset: number; readonly scale: 1 | -1 };
  /** Given when the summaries are of single runs, each of which keeps the limits or not. */
  readonly kind?: Kind;
  /** The probability that a run keeps the limits, at a site with this margin. */
  probabilityAt(site: number, margin: number): number;
}

/** So many of the runs nearest to the limit show whether values repeat there. */
const NEAREST_SHARE = 0.1;

/** A count, or a flag, has quantiles that move in steps. */
function hasStepsAtLimit(excesses: readonly Summary[]): boolean {
  const distances = Float64Array.from(
    excesses.flatMap(({ values }) => values),
    Math.abs,
  ).sort();
  const nearest = distances.subarray(0, Math.max(6, NEAREST_SHARE * distances.length));
  return new Set(nearest).size <= nearest.length / 2;
}

/**
 * The margin is a quantile of how far runs go over, which is smooth where their share is not. With steps it is that
 * share, and so it is under drawn inputs, since shares can be averaged over distributions and quantiles cannot.
 */
export function chanceMargins(
  sites: readonly Site[],
  ofRuns: readonly Summary[],
  space: Space,
  { min = -Infinity, max = Infinity, probability }: Constraint & { readonly probability: number },
): Margins {
  const excesses = ofRuns.map(({ values }) =>
    summaryOf(values.map((value) => Math.max(value - max, min - value))),
  );
  if (sites[0].draw !== undefined || hasStepsAtLimit(excesses)) {
    return {
      measure: 'chance to keep the limits',
      unit: { offset: probability, scale: -1 },
      kind: { name: 'flag', min: 0 - (1 - probability), max: 1 - (1 - probability), step: 1 },
      summaries: excesses.map(({ values }) =>
        summaryOf(values.map((excess) => Number(excess > 0) - (1 - probability))),
      ),
      probabilityAt: (_, margin) => Math.max(0, Math.min(1, probability - margin)),
    };
  }
  const { summaries, scales, shape } = estimateTails(sites, excesses, space, { quantile: probability });
  // Beside one limit, the margin is a quantile of the output itself, less that limit.
  const isTwoSided = Number.isFinite(max - min);
  const unit: Margins['unit'] =
    max === Infinity ? { offset: min, scale: -1 } : { offset: isTwoSided ? 0 : max, scale: 1 };
  const quantile = nameOfRisk({ quantile: probability }, unit.scale);
  return {
    summaries,
    unit,
    measure: isTwoSided ? `${quantile} of the excess over the limits` : quantile,
    probabilityAt(site, margin) {
      if (scales[site] === 0) return Number(margin <= 0);
      const share = shape.shareBelow(-margin / scales[site]);
      return margin <= 0 ? Math.max(probability, share) : Math.min(probability, share);
    },
  };
}
