import { kindOf, type Metamodel } from '@simkrig/models';
import { sumOf } from '@simkrig/stats';
import { type Candidate, isSamePoint, totalRuns } from '@simkrig/study/internal';
import { gainOver } from '../aims/assessment/start.js';
import type { Assessment, Context } from '../method.js';
import { assessBy } from '../posteriors/assess.js';
import { failureModel } from '../posteriors/failures.js';
import { jointContext } from '../posteriors/joint.js';
import { reachableLimit } from '../posteriors/limits.js';
import { surfaceModel } from '../posteriors/metamodels.js';
import {
  columnOutput,
  isExact,
  type Observed,
  type Output,
  observedIn,
  sitesWith,
} from '../posteriors/outputs.js';
import { sitesAt } from '../posteriors/rows.js';
import type { Site } from '../runs/site.js';
import type { Certificate } from './certify.js';
import type { StudyOptions } from './options.js';
import type { Planner } from './planner.js';
import { Surfaces } from './readings/surfaces.js';
import type { Improvement } from './result.js';

/** A study as far as it has come: one ranking, and the metamodels that its figures are read from. */
export class Conclusion {
  readonly observed: Observed;
  readonly ranking: readonly Assessment[];
  readonly certificate?: Certificate;
  readonly #models = new Map<Output, Metamodel>();
  readonly #unused = new Map<string, Metamodel>();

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
      (isServed ? method.model?.(context, output.name, output.measure) : undefined) ??
      surfaceModel(context, output);
    this.#models.set(output, model);
    return model;
  }

  /** A plain model of an output that the search did not use. Undefined if no run returned it. */
  modelOfUnused(name: string): Metamodel | undefined {
    if (this.#unused.has(name)) return this.#unused.get(name);
    const joint = jointContext(this.context);
    const withColumn = (site: Site): Site => ({ ...site, columns: { [name]: site.columnOf?.(name) ?? [] } });
    const sites = joint.sites.map(withColumn);
    const runs = sites
      .map(({ columns }) => columns?.[name].filter(Number.isFinite) ?? [])
      .filter(({ length }) => length > 0);
    if (runs.length === 0) return undefined;
    const kinds = { [name]: kindOf(runs) };
    const context = { ...joint, sites, partial: joint.partial?.map(withColumn), cheaper: [], kinds };
    const model = surfaceModel(context, columnOutput(name, context));
    this.#unused.set(name, model);
    return model;
  }

  assess(output: Output, candidates: readonly Candidate[]): Assessment[] {
    return assessBy(this.model(output), output, candidates, this.context);
  }

  /** The metamodels that a plan or a region is read from. */
  surfaces(options: StudyOptions): Surfaces {
    const { observed, context, planner } = this;
    const joint = jointContext(context);
    const limits = observed.limits.map((limit, c) => {
      const output = observed.outputs[limit.output];
      const summaries = sitesWith(output, context).map(output.summaryAt);
      const isKnown = Boolean(output.isDerived) && context.derived?.outputsOf(output.name).length === 0;
      const { min, max } = reachableLimit(
        limit,
        { output, summaries, isKnown, exact: isKnown || isExact(joint, output) },
        true,
      );
      const [low, high] = [min, max]
        .map((end) => output.unit.offset + output.unit.scale * end)
        .sort((a, b) => a - b);
      const ends = { ...(low > -Infinity && { min: low }), ...(high < Infinity && { max: high }) };
      return { model: this.model(output), ...ends, over: context.constraints[c].over };
    });
    const failure = context.failing?.length
      ? failureModel(planner.sites(), joint.space.whole, 'failed')
      : undefined;
    return new Surfaces(options, {
      objective: this.model(observed.outputs[0]),
      limits,
      failure,
      box: this.ranking[0].box,
    });
  }

  /** The finished runs at the answer, under any draw, and how many of them failed. */
  runsAtAnswer(): { finished: number; failed: number } {
    const { planner, ranking } = this;
    const sites = planner.searched(planner.sites()).filter((site) => isSamePoint(site, ranking[0]));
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
      const answer = ranking[0].objectives?.[k] ?? ranking[0];
      const { mean: byRuns, interval } = gainOver(start, answer, objective, context);
      // It is the difference of the two estimates, unless paired runs rule that out.
      const byModel = start.mean - answer.mean;
      return { mean: byModel > interval[0] && byModel < interval[1] ? byModel : byRuns, interval };
    });
  }
}
