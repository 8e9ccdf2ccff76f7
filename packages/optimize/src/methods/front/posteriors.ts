import type { Context } from '../../method.js';
import { forObjective } from '../../parts/objectives.js';
import { visited } from '../../parts/rows.js';
import { looksNoiseless } from '../../runs/noiseless.js';
import { wholeBox } from '../../space/box.js';
import type { Candidate } from '../../space/domain.js';
import { type PosteriorSettings, Posteriors } from '../auto/posteriors.js';
import type { Vector } from './pareto.js';

/** What is believed of one candidate, in the objectives' own units. */
export interface Prospect extends Candidate {
  readonly means: Vector;
  readonly sds: Vector;
  readonly feasibility: number;
}

/** The default's posterior for each objective, over the whole space. The first also has the constraints'. */
export class FrontPosteriors {
  readonly each: readonly Posteriors[];

  constructor(
    readonly context: Context,
    settings: Omit<PosteriorSettings, 'exact'>,
  ) {
    this.each = (context.objectives ?? []).map(({ name }, k) => {
      const own = forObjective(context, k);
      const exact = looksNoiseless(own.sites);
      return new Posteriors(own, wholeBox(context.space), {
        ...settings,
        exact,
        prefix: k > 0 ? `${name}:` : '',
      });
    });
  }

  /** Away from failures, and from any objective's huge penalties. */
  safe<Item extends Candidate>(candidates: readonly Item[]): readonly Item[] {
    return this.each.reduce((left, { context }) => context.safe(left), candidates);
  }

  /** The points that were run and could be returned. */
  get visited(): readonly Candidate[] {
    return this.safe(visited(this.context));
  }

  prospects(candidates: readonly Candidate[], draws?: number): Prospect[] {
    const appraisals = this.each.map((posteriors) => posteriors.appraise(candidates, draws));
    return candidates.map((candidate, i) => {
      const beliefs = this.each.map((posteriors, k) => posteriors.assess(candidate, appraisals[k], i));
      const { point, x, feasibility = 1 } = beliefs[0];
      return {
        point,
        x,
        means: beliefs.map(({ mean }) => mean),
        sds: beliefs.map(({ sd }) => sd),
        feasibility,
      };
    });
  }
}

/** Those that are at least this likely to be feasible, or else the likeliest few. */
export function likelyFeasible<Item extends { readonly feasibility?: number }>(
  items: readonly Item[],
  chance: number,
): Item[] {
  const surest = items.reduce((most, { feasibility = 1 }) => Math.max(most, feasibility), 0);
  const least = surest >= chance ? chance : Math.max(0.8 * surest, Math.min(0.5, surest));
  return items.filter(({ feasibility = 1 }) => feasibility >= least);
}
