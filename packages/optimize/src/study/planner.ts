import { createRandom } from '@simkrig/stats';
import type { Assessment, Context, Method, Plan, Request, Setting, Site } from '../method.js';
import { chooseMethod } from '../methods/by-name.js';
import { createDomain } from '../space/domain.js';
import { Space } from '../space/space.js';
import { readConditions } from '../space/where.js';
import { type Certificate, Certifier } from './certify.js';
import { avoidFailures } from './failures.js';
import { InputScenarios } from './input-scenarios.js';
import { Ledger } from './ledger.js';
import { Opening } from './opening.js';
import { checkStudyOptions, type StudyOptions } from './options.js';
import { readOutputs } from './outputs.js';

/** Decides what a study runs next: the initial design, then the method's search, then any certification. */
export class Planner {
  readonly setting: Setting;
  readonly method: Method;
  readonly ledger: Ledger;
  readonly opening: Opening;
  readonly #certifier: Certifier | undefined;

  constructor(private readonly options: StudyOptions) {
    checkStudyOptions(options);
    const { seed = 1, runs = [], inputData } = options;
    const space = new Space(options.space);
    this.method = chooseMethod(options);
    this.setting = {
      space,
      domain: createDomain(space, readConditions(options.where, space), options.candidates),
      budget: options.budget + runs.length,
      constraints: Object.entries(options.constraints ?? {}).map(([name, { min, max }]) => ({
        name,
        ...(min !== undefined && { min }),
        ...(max !== undefined && { max }),
      })),
      scenarios:
        inputData && Object.keys(inputData).length > 0 ? new InputScenarios(inputData, seed) : undefined,
      model: options.model ?? {},
      sign: options.goal === 'maximize' ? -1 : 1,
    };
    if (this.setting.constraints.length > 0 && !this.method.handles?.constraints) {
      throw new RangeError(
        `The method "${this.method.name}" cannot handle constraints. Use "auto", or drop them.`,
      );
    }
    if (this.setting.scenarios && this.method.handles?.inputData && (options.guarantee || runs.length > 0)) {
      throw new RangeError(
        `${options.guarantee ? 'guarantee' : 'runs'} cannot be used with uncertain inputData. Drop it, or use the method "plugin".`,
      );
    }
    this.ledger = new Ledger(this.setting, seed);
    this.ledger.objective = options.objective;
    runs.forEach(({ point, value }, i) => {
      try {
        this.ledger.recordEarlier(space.read(point, 'The point'), this.read(value));
      } catch (cause) {
        throw new RangeError(`runs[${i}]: ${(cause as Error).message}`, { cause });
      }
    });
    this.opening = new Opening(this.setting, this.method, options, this.ledger.sites());
    this.#certifier = options.guarantee && new Certifier(options.guarantee);
  }

  /** The numbers in a simulator's answer. The first that fits also settles the objective's name. */
  read(value: unknown): Record<string, number> {
    const { objective, values } = readOutputs(value, { ...this.options, objective: this.ledger.objective });
    this.ledger.objective = objective;
    return values;
  }

  /** `extra` is treated as pending too. */
  context(memory: Record<string, unknown>, extra: readonly Request[] = []): Context {
    const { space, scenarios } = this.setting;
    const all = withPending(this.ledger.sites(), extra);
    const planned = extra.reduce((sum, { count }) => sum + count, this.ledger.planned);
    return {
      ...this.setting,
      scenarios: this.method.handles?.inputData ? scenarios : undefined,
      remaining: this.options.budget - planned,
      replications: this.opening.replications,
      sites: all.filter((site) => site.count > 0),
      pending: all.filter((site) => site.pending > 0),
      memory,
      rng: createRandom(this.options.seed ?? 1, 'plan', planned + this.setting.budget - this.options.budget),
      safe: avoidFailures(all, space),
    };
  }

  /** No requests while results are pending may only mean that they are needed first. */
  plan(memory: Record<string, unknown>, extra: readonly Request[]): Plan {
    const context = this.context(memory, extra);
    const { domain, rng, remaining, pending, sites } = context;
    if (remaining <= 0) return { requests: [] };
    if (!memory.opened) {
      const requests = this.opening.requests(
        withPending(this.ledger.sites(), extra),
        pending.length > 0 || (this.options.batch ?? 1) > 1,
      );
      if (requests.length > 0) return { requests };
      if (pending.length === 0) memory.opened = true;
    }
    // With nothing yet to model, more of the space is the only sensible choice.
    if (
      !sites.some((site) => site.eligible) ||
      sites.length < Math.min(2, (domain.all?.length ?? Infinity) - 1)
    ) {
      const places = context.safe(domain.sample(20, rng));
      return {
        requests: [
          {
            ...places[rng.integer(places.length)],
            draw: context.scenarios && rng.integer(context.scenarios.count),
            count: context.replications,
          },
        ],
      };
    }
    const certifier = this.#certifier;
    if (!certifier) return this.method.plan(context);
    if (!certifier.started(context)) {
      const searchable = remaining - certifier.reserve(this.options.budget);
      const plan =
        searchable > 0
          ? this.method.plan({
              ...context,
              remaining: searchable,
              budget: context.budget - (remaining - searchable),
            })
          : undefined;
      if (plan?.requests.length) return { ...plan, requests: trim(plan.requests, searchable) };
      if (pending.length === 0) certifier.start(context, this.method.rank(context));
    }
    return { requests: pending.length > 0 ? [] : certifier.plan(context) };
  }

  rank(context: Context): { ranking: Assessment[]; certificate?: Certificate } {
    const ranking = this.method.rank(context);
    if (!this.#certifier) return { ranking };
    const { certificate, contenders } = this.#certifier.judge(context, ranking);
    const keys = contenders.map((point) => context.space.key(point));
    const first = ranking.find(({ point }) => keys.includes(context.space.key(point))) ?? ranking[0];
    return { ranking: [first, ...ranking.filter((each) => each !== first)], certificate };
  }
}

function withPending(sites: readonly Site[], extra: readonly Request[]): Site[] {
  const all = [...sites];
  for (const { count, ...place } of extra) {
    const index = all.findIndex(
      (site) => site.draw === place.draw && site.x.every((value, j) => value === place.x[j]),
    );
    if (index >= 0) all[index] = { ...all[index], pending: all[index].pending + count };
    else
      all.push({
        ...place,
        count: 0,
        mean: 0,
        variance: 0,
        values: [],
        pending: count,
        failures: 0,
        eligible: true,
        constrained: [],
      });
  }
  return all;
}

/** The first `total` runs of the requests. */
export function trim(requests: readonly Request[], total: number): Request[] {
  let left = total;
  return requests.flatMap((request) => {
    const count = Math.min(left, Math.floor(request.count));
    left -= count;
    return count > 0 ? [{ ...request, count }] : [];
  });
}
