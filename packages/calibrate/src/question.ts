import { createRandom } from '@simkrig/stats';
import {
  type Beginning,
  budgetWithEarlier,
  checkCommonOptions,
  checkSearched,
  createDomain,
  type EarlierRun,
  Ledger,
  type Question,
  readEarlier,
  readRules,
  resultOf,
  Space,
  type Step,
  type Turn,
  totalRuns,
  withRequests,
} from '@simkrig/study/internal';
import { type Context, type Site, siteOf } from './context.js';
import { Observations } from './observed/observations.js';
import type { CalibrationOptions } from './options.js';
import { Parameters } from './parameters.js';
import { planWave } from './waves.js';

function earlierRuns({ runs = [] }: CalibrationOptions, observations: Observations): EarlierRun[] {
  return Array.from(runs, ({ value, outputs = value, ...run }, i) => {
    try {
      return run.error === undefined ? { ...run, value: observations.read(outputs) } : run;
    } catch (cause) {
      const message = (cause as Error).message
        .replace(/[Tt]he simulator returned/, 'the run has')
        .replace('must return', 'must have');
      throw new RangeError(`runs[${i}]: ${message}`, { cause });
    }
  });
}

/** Which parameters could have given the observations? */
export class WhatFits implements Question {
  readonly observations: Observations;
  readonly parameters: Parameters;
  readonly ledger: Ledger<Site>;
  budget: number;
  readonly #setting: Pick<Context, 'space' | 'domain'>;
  readonly #seed: number;
  /** The earlier runs, and how many of them the waves are laid out for. */
  readonly #earlier: { readonly runs: number; readonly counted: number };

  constructor(options: CalibrationOptions, { budget, planned }: Beginning) {
    this.observations = new Observations(options.observed);
    const runs = earlierRuns(options, this.observations);
    checkCommonOptions({ ...options, budget, runs });
    const space = new Space(options.space);
    checkSearched(space.dimension);
    const rules = readRules(options.where, space, planned.length > 0);
    const { points: earlier, counted } = readEarlier(runs, space);
    this.#setting = { space, domain: createDomain(space, rules, { earlier, planned }) };
    this.#seed = options.seed ?? 1;
    this.#earlier = { runs: counted.length, counted: budgetWithEarlier(budget, counted.length) - budget };
    this.budget = budget;
    this.parameters = new Parameters(this.#setting, options.priors);
    const { targets } = this.observations;
    this.ledger = new Ledger({ ...this.#setting, siteOf: (tally) => siteOf(tally, targets) }, this.#seed);
    for (const run of counted) this.ledger.recordEarlier({ point: run.point }, resultOf(run, this.read));
  }

  readonly read = (returned: unknown): Record<string, number> => this.observations.read(returned);

  rebudget(budget: number): void {
    this.budget = budget;
  }

  context({ memory, extra = [], horizon }: Pick<Turn, 'memory'> & Partial<Turn>): Context {
    const recorded = this.ledger.sites(horizon);
    const all = withRequests(recorded, extra, { count: 0, failures: 0, columns: {} });
    const planned = this.ledger.planned + totalRuns(extra);
    return {
      ...this.#setting,
      budget: this.budget + this.#earlier.counted,
      remaining: this.budget - planned,
      sites: all.filter(({ count }) => count > 0),
      pending: all.filter(({ pending }) => pending > 0),
      failing: recorded.filter(({ count, failures }) => count === 0 && failures > 0),
      memory,
      rng: createRandom(this.#seed, 'plan', planned + this.#earlier.runs),
    };
  }

  plan(turn: Turn): Step {
    const context = this.context(turn);
    return context.remaining > 0
      ? planWave(context, this.observations.targets, this.parameters)
      : { requests: [] };
  }
}
