import type { ResponsePosterior } from '@simkrig/models';
import { Moments } from '@simkrig/stats';
import type { Site } from '../runs/site.js';
import type { Limit, Observed } from './outputs.js';

/** A normal posterior of one output's expected value at each of a list of points. */
export interface Marginals {
  readonly mean: Float64Array;
  readonly variance: Float64Array;
}

/** All that an aim sees of a list of points. Outputs and limits are on linked scales, where posteriors are normal. */
export interface Outlook<Each extends Marginals = Marginals> {
  /** The objectives come first. */
  readonly outputs: readonly Each[];
  readonly objectives: readonly Pick<ResponsePosterior, 'scale' | 'fromLinked' | 'sharesNoise'>[];
  readonly limits: readonly Limit[];
  /** How likely a point must be to meet them all, if it is to be returned. Default 0.9. */
  readonly confidence?: number;
  /** If the answer has several places to fill: the positions of the points that vie for each. */
  readonly contests?: readonly (readonly number[])[];
}

/** At the points that have these positions. */
export function outlookAt(outlook: Outlook, positions: readonly number[]): Outlook {
  const outputs = outlook.outputs.map(({ mean, variance }) => ({
    mean: Float64Array.from(positions, (i) => mean[i]),
    variance: Float64Array.from(positions, (i) => variance[i]),
  }));
  return { ...outlook, outputs, contests: undefined };
}

export function confidenceIn({ confidence = 0.9 }: Pick<Outlook, 'confidence'>): number {
  return confidence;
}

/** The error of a difference on shared seeds, as a share of that of a level. Less takes smaller steps, which bend less. */
export const SHARED_ERROR = 0.2;

/** About how far off the first objective's difference between this point and another may be. */
export function errorOfDifference({ outputs, objectives }: Outlook, index: number): number {
  return Math.sqrt(outputs[0].variance[index]) * (objectives[0].sharesNoise ? SHARED_ERROR : 1);
}

/** The objectives at one point, in their own units. */
export interface Prospect {
  readonly means: readonly number[];
  readonly sds: readonly number[];
}

export function prospectsOf({ outputs, objectives }: Outlook): Prospect[] {
  return Array.from(outputs[0].mean, (_, i) => {
    const at = (sds: number): number[] =>
      objectives.map(({ fromLinked }, k) =>
        fromLinked(outputs[k].mean[i] + sds * Math.sqrt(outputs[k].variance[i])),
      );
    const below = at(-1);
    return { means: at(0), sds: at(1).map((above, k) => (above - below[k]) / 2) };
  });
}

/** The sites' own means, as if they were exact. */
export function ownOutlook(sites: readonly Site[], { outputs, objectives, limits }: Observed): Outlook {
  const means = outputs.map(({ summaryAt }) => Float64Array.from(sites, (site) => summaryAt(site).mean));
  return {
    outputs: means.map((mean) => ({ mean, variance: new Float64Array(sites.length) })),
    objectives: objectives.map((_, k) => ({
      scale: Math.sqrt(Moments.of(means[k]).variance) || 1,
      fromLinked: Number,
      sharesNoise: false,
    })),
    limits,
  };
}
