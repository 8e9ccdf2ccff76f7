import type { Metamodel } from '@simkrig/models';
import { sumOf } from '@simkrig/stats';
import { type Candidate, isSamePoint, totalRuns } from '@simkrig/study/internal';
import { gainOver } from '../aims/assessment/start.js';
import type { Assessment, Context } from '../method.js';
import { assessBy, fitSurface, inUsersUnits, toMetamodel } from '../posteriors/metamodels.js';
import { type Observed, type Output, observedIn } from '../posteriors/outputs.js';
import { sitesAt } from '../posteriors/rows.js';
import type { Certificate } from './certify.js';
import type { Planner } from './planner.js';
import type { Improvement } from './result.js';

/** A study as far as it has come: one ranking, and the metamodels that its figures are read from. */
export class Conclusion {
  readonly observed: Observed;
  readonly ranking: readonly Assessment[];
  readonly certificate?: Certificate;
  readonly #models = new Map<Output, Metamodel>();

  constructor(
    private readonly planner: Planner,
    readonly context: Context,
  ) {
    this.observed = observedIn(context);
    const { ranking, certificate } = planner.rank(context);
    // A method with no model of its own knows nothing of how far a tail's estimate may be off.
    const isTooSure = context.risk && !planner.method.model;
    const widened = isTooSure ? this.assess(this.observed.outputs[0], ranking) : [];
    this.ranking = ranking.map((each, i) => ({ ...each, ...widened[i] }));
    this.certificate = certificate;
  }

  model(output: Output): Metamodel {
    const {
      context,
      planner: { method },
      observed,
    } = this;
    const isServed = output === observed.outputs[0] || method.handles?.outputs;
    const model =
      this.#models.get(output) ??
      (isServed ? method.model?.(context, output.name) : undefined) ??
      toMetamodel(inUsersUnits(fitSurface(context, output), output, context), output, context);
    this.#models.set(output, model);
    return model;
  }

  assess(output: Output, candidates: readonly Candidate[]): Assessment[] {
    return assessBy(this.model(output), output, candidates, this.context);
  }

  /** The finished runs at the answer, under any draw, and how many of them failed. */
  runsAtAnswer(): { finished: number; failed: number } {
    const sites = this.planner.ledger.sites().filter((site) => isSamePoint(site, this.ranking[0]));
    const failed = sumOf(sites, ({ failures }) => failures);
    return { finished: totalRuns(sites) + failed, failed };
  }

  /** The gain on the start in each objective. None if the start has no successful run. */
  improvements(): Improvement[] {
    const { context, ranking, observed } = this;
    const [site] = sitesAt(context.start, context);
    if (!site) return [];
    const ranked = ranking.find((each) => isSamePoint(each, site));
    return observed.objectives.map((objective, k) => {
      const start = ranked?.objectives?.[k] ?? ranked ?? this.assess(objective, [site])[0];
      const { mean, interval } = gainOver(
        start,
        ranking[0].objectives?.[k] ?? ranking[0],
        objective,
        context,
      );
      return { mean, interval };
    });
  }
}
