// Methods minimise means, under limits on means. Any other measure of the runs reaches them in that form.
import type { Space } from '../space/space.js';
import { type Constraint, chanceMargins, type Margins } from './risk/chance.js';
import type { NoiseShape } from './risk/noise-shape.js';
import { estimateTails } from './risk/tail-estimates.js';
import { type Risk, runsPerTailRun } from './risk/tail-statistic.js';
import { objectivesAt, type Site } from './site.js';

export interface Measured {
  /** The sites, with each output's runs replaced by ones whose mean is its measure. */
  readonly sites: readonly Site[];
  /** With a risk: one for each objective. */
  readonly shapes: readonly NoiseShape[];
  /** One for each constraint that has a probability. */
  readonly margins: readonly (Margins | undefined)[];
}

export class Measures {
  constructor(
    private readonly space: Space,
    private readonly risk: Risk | undefined,
    private readonly constraints: readonly Constraint[],
  ) {}

  /** The runs among which one lies in the rarest tail that matters. 0 if only means do. */
  get runsPerTailRun(): number {
    const chances = this.constraints.flatMap(({ probability }) =>
      probability === undefined ? [] : { quantile: probability },
    );
    return Math.max(0, ...[...chances, ...(this.risk ? [this.risk] : [])].map(runsPerTailRun));
  }

  /** Every site must have a run. */
  of(sites: readonly Site[]): Measured {
    const { space, risk } = this;
    if (this.runsPerTailRun === 0 || sites.length === 0) return { sites, shapes: [], margins: [] };
    const tails =
      risk &&
      objectivesAt(sites[0]).map((_, k) =>
        estimateTails(
          sites,
          sites.map((site) => objectivesAt(site)[k]),
          space,
          risk,
        ),
      );
    const margins = this.constraints.map(({ probability, ...limits }, c) =>
      probability === undefined
        ? undefined
        : chanceMargins(
            sites,
            sites.map((site) => site.constrained[c]),
            space,
            { ...limits, probability },
          ),
    );
    const measured = sites.map((site, i) => ({
      ...site,
      ...tails?.[0].summaries[i],
      ...(tails && site.objectives && { objectives: tails.map(({ summaries }) => summaries[i]) }),
      constrained: site.constrained.map((own, c) => margins[c]?.summaries[i] ?? own),
    }));
    return { sites: measured, shapes: tails?.map(({ shape }) => shape) ?? [], margins };
  }
}
