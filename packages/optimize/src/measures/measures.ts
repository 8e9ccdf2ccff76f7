// Methods minimise means, under limits on means. Any other measure of the runs reaches them in that form.

import type { Space } from '@simkrig/study/internal';
import { objectivesAt, type Site } from '../runs/site.js';
import { type Constraint, chanceMargins, type Margins } from './chance.js';
import type { NoiseShape } from './noise-shape.js';
import { estimateTails } from './tail-estimates.js';
import { type Risk, runsPerTailRun } from './tail-statistic.js';

interface Asked {
  readonly risk?: Risk;
  readonly constraints?: Readonly<Record<string, Constraint>>;
}

export interface Measured {
  /** The sites, with each output's runs replaced by ones whose mean is its measure. */
  readonly sites: readonly Site[];
  /** With a risk: one for each objective. */
  readonly shapes: readonly NoiseShape[];
  /** One for each constraint that has a probability. */
  readonly margins: readonly (Margins | undefined)[];
}

/** The runs among which one lies in the rarest tail that matters. 0 if only means do. */
export function rarestTail({ risk, constraints = {} }: Asked): number {
  const chances = Object.values(constraints).flatMap(({ probability }) =>
    probability ? { quantile: probability } : [],
  );
  return Math.max(0, ...[...chances, ...(risk ? [risk] : [])].map(runsPerTailRun));
}

/** Every site must have a run. Undefined if only means matter. */
export function measure(sites: readonly Site[], space: Space, asked: Asked): Measured | undefined {
  if (rarestTail(asked) === 0 || sites.length === 0) return undefined;
  const { risk, constraints = {} } = asked;
  const objectives = objectivesAt(sites[0]).map((_, k) => sites.map((site) => objectivesAt(site)[k]));
  const tails = risk && objectives.map((ofRuns) => estimateTails(sites, ofRuns, space, risk));
  const margins = Object.values(constraints).map(({ probability, ...limits }, c) => {
    const ofRuns = sites.map((site) => site.constrained[c]);
    return probability ? chanceMargins(sites, ofRuns, space, { ...limits, probability }) : undefined;
  });
  const measured = sites.map((site, i) => ({
    ...site,
    ...tails?.[0].summaries[i],
    ...(tails && site.objectives && { objectives: tails.map(({ summaries }) => summaries[i]) }),
    constrained: site.constrained.map((own, c) => margins[c]?.summaries[i] ?? own),
  }));
  return { sites: measured, shapes: tails?.map(({ shape }) => shape) ?? [], margins };
}
