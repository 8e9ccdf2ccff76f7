import { createRandom } from '@simkrig/stats';
import {
  COST_ROUNDING,
  checkDraws,
  checkOnRuns,
  type Fidelity,
  Ledger,
  type MemorySlot,
  memorySlot,
  ofRun,
  type Point,
  type Question,
  type Request,
  readFidelity,
  readSteady,
  resultOf,
  type Space,
  type Step,
  strayDraws,
  type Tally,
  type Turn,
  totalCost,
  totalRuns,
  unweightedDraws,
} from '@simkrig/study/internal';
import * as z from 'zod/mini';
import { lowerLevels, withFidelity, withoutFidelity } from '../given/fidelity.js';
import { measure, rarestTail } from '../measures/measures.js';
import type { Assessment, Context, Method, Plan, Setting } from '../method.js';
import { chooseMethod } from '../methods/by-name.js';
import { avoidFailures } from '../posteriors/failures.js';
import { panelOf } from '../posteriors/joint.js';
import { canAnswer } from '../posteriors/outputs.js';
import { trusting } from '../posteriors/trust.js';
import { avoidUnsettled, barUnsettled, type Filter, surelySettled } from '../runs/failures.js';
import { kindsOf, type OutputKinds } from '../runs/kinds.js';
import { objectiveIn, readEarlierRun, readRun, withSeries } from '../runs/outputs.js';
import { issued, objectivesAt, type Site, withPending } from '../runs/site.js';
import { siteOf } from '../runs/summarise.js';
import { sitesThatRan } from '../runs/valueless.js';
import { cheapDesign } from '../search/cheap-runs.js';
import { type Certificate, Certifier } from './certify.js';
import type { RunValues } from './earlier-check.js';
import { toEstimate } from './estimate.js';
import { InitialDesign } from './initial-design.js';
import { misspeltOptions } from './misspelt.js';
import { atFixedValues, IGNORED, negligibleFixed } from './negligible.js';
import { checkStudyOptions, type StudyOptions, seeksBest } from './options.js';
import { HOLDS_FIXED, placesOf } from './places.js';
import { PRIOR, settingOf } from './setting.js';
import { planBefore } from './stages.js';
import { againstStart } from './start.js';
import { inWholeBatches } from './tails.js';

const DESIGN_DONE: MemorySlot<boolean> = memorySlot('opened', z.boolean());
const CHEAP_DESIGN_DONE: MemorySlot<boolean> = memorySlot('openedCheap', z.boolean());

const GROWTH_FOR_NEW_DESIGN = 1.5;

/** Decides what a study runs next: the initial design, then the method's search, then any certification. */
export class Planner implements Question {
  /** The objective's name, once it is known. */
  objective: string | undefined;
  setting: Setting;
  readonly method: Method;
  readonly ledger: Ledger<Site>;
  design: InitialDesign;
  /** About the options. */
  readonly warnings: readonly string[];
  /** How many earlier runs were left out as copies of others. */
  readonly copies: number;
  /** The earlier runs that succeeded, at the highest fidelity. */
  readonly earlier: RunValues[] = [];
  /** As the options have it. The setting has none if it has a single level. */
  readonly fidelity: Fidelity | undefined;
  readonly #layDesign: (earlier: readonly Site[]) => InitialDesign;
  #designedFor: number;
  /** Fixed variables that the earlier runs varied, and showed not to matter. */
  readonly #ignored: string[];
  readonly #certifier: Certifier | undefined;

  /** `planned` are the points of any rounds that the study goes on from, and `memory` is the first round's. */
  constructor(
    private options: StudyOptions,
    planned: readonly Point[] = [],
    memory?: Record<string, unknown>,
    /** Whether the runs so far answer the question. */
    private readonly isAnswered?: (planner: Planner, context: Context) => boolean,
  ) {
    checkStudyOptions(options);
    const { seed = 1, runs = [] } = options;
    this.#ignored = memory ? (IGNORED.read({ memory }) ?? []) : negligibleFixed(options);
    const places = placesOf({ ...options, runs: atFixedValues(options, this.#ignored) }, planned, memory);
    const {
      start,
      earlier: { counted },
    } = places;
    const { space, domain } = places.namedScenarios ?? places;
    if (options.draws) checkDraws(options.draws as Point[], space);
    const strays = options.draws
      ? strayDraws(
          runs.map(({ point }) => point),
          options.draws as Point[],
        )
      : [];
    // A study that has begun is only warned, so that its own runs stay within reach.
    if (strays.length > 0 && planned.length === 0) throw new RangeError(strays[0]);
    this.copies = runs.length - counted.length;
    const runsPerTailRun = rarestTail(options);
    const chosen = chooseMethod(options);
    const method = runsPerTailRun > 0 ? inWholeBatches(chosen, runsPerTailRun) : chosen;
    this.method = start && seeksBest(options) ? againstStart(method, start) : method;
    this.warnings = [
      ...misspeltOptions(options),
      ...places.rules.warnings,
      ...strays,
      ...unweightedDraws(options.draws),
    ];
    this.setting = settingOf({ ...options, runs: counted }, this.method, places, memory);
    const inputPanel = this.method.handles?.inputData ? this.setting.inputPanel : undefined;
    const ofSites = {
      ...this.setting,
      observes: chosen.observes,
      keepsAll: Boolean(places.namedScenarios) || options.goal === 'sensitivity',
    };
    const [fidelity, steady] = [readFidelity(options), readSteady(options)];
    const seen = (tally: Tally): Tally =>
      fidelity ? { ...tally, place: withoutFidelity(tally.place, fidelity) } : tally;
    this.fidelity = fidelity;
    this.ledger = new Ledger(
      {
        space: places.ofRuns,
        costOf: fidelity && ((point) => fidelity.costOf(point)),
        revise: steady && ((tallies) => steady.revise(tallies, places.ofRuns)),
        domain,
        draws: options.draws as Point[],
        inputsOf: ofSites.inputsOf,
        siteOf: (tally) => siteOf(seen(tally), this.objective, ofSites),
      },
      seed,
    );
    this.objective = objectiveIn(options) ?? this.setting.objectives?.[0].name;
    for (const run of counted) {
      const result = resultOf(run, (given) => this.#read(readEarlierRun, given, run.point));
      if (typeof result === 'object' && !fidelity?.levelOf(run.point))
        this.earlier.push({ point: run.point, values: result });
      const place = { point: run.point, draw: ofRun(run.index, () => inputPanel?.readDraw(run.draw)) };
      this.ledger.recordEarlier(place, result, this.setting.sharesSeeds ? run.seed : undefined);
    }
    this.#layDesign = (sites) =>
      new InitialDesign(this.setting, this.method, this.options, this.searched(sites), places.starts);
    this.design = this.#layDesign(this.sites());
    this.#designedFor = options.budget;
    this.#certifier =
      options.guarantee && new Certifier(options.guarantee, options.constraints ?? {}, () => this.sites());
  }

  get budget(): number {
    return this.options.budget;
  }

  get patience(): number {
    return this.design.points;
  }

  /** The design must run in full. */
  mayCut(memory: Record<string, unknown>): boolean {
    return Boolean(DESIGN_DONE.read({ memory }));
  }

  /** For a study with `time`. A design that is not yet complete is laid anew if the budget has grown much. */
  rebudget(budget: number, memory: Record<string, unknown>): void {
    this.setting = { ...this.setting, budget: this.setting.budget + budget - this.options.budget };
    this.options = { ...this.options, budget };
    if (DESIGN_DONE.read({ memory }) || budget < GROWTH_FOR_NEW_DESIGN * this.#designedFor) return;
    this.design = this.#layDesign(this.sites());
    this.#designedFor = budget;
  }

  /** The numbers in a simulator's answer. The first that fits also settles the objective's name. */
  read(value: unknown, point: Point): Record<string, number> {
    return this.#read(readRun, value, point);
  }

  #read(reader: typeof readEarlierRun, value: unknown, point: Point): Record<string, number> {
    const { derived: formulas } = this.setting;
    const wanted = { ...this.options, objective: this.objective };
    const { objective, values } = withSeries(reader, value, wanted, formulas && { formulas, point });
    this.objective = objective;
    return values;
  }

  /** Those of the highest fidelity. The runs from id `horizon` on count as pending. */
  sites(horizon?: number): Site[] {
    return this.ledger.sites(horizon).filter(({ fidelity }) => !fidelity);
  }

  /** Of the runs at these sites. */
  kindsAt(sites: readonly Site[]): OutputKinds {
    const { sign, objectives = [{ name: this.objective ?? '', sign }], constraints, derived } = this.setting;
    const ofObjectives = objectives.map(({ name, sign: turn }, k) => {
      const runs = sites.map((site) => objectivesAt(site)[k].values);
      return [name, turn > 0 ? runs : runs.map((own) => own.map((value) => 0 - value))] as const;
    });
    const ofConstraints = constraints.map(
      ({ name }, c) => [name, sites.map((site) => site.constrained[c].values)] as const,
    );
    const ofParts = (derived?.outputs ?? []).map(
      (name) => [name, sites.map((site) => site.columns?.[name]?.filter(Number.isFinite) ?? [])] as const,
    );
    const simulated = [...new Map([...ofObjectives, ...ofConstraints, ...ofParts])].filter(
      ([name]) => !derived?.has(name),
    );
    return kindsOf(simulated, this.options.kinds);
  }

  /** `extra` is treated as pending too, and so is every run from id `horizon` on. */
  context(memory: Record<string, unknown>, extra: readonly Request[] = [], horizon?: number): Context {
    const { space, namedScenarios } = this.setting;
    const ofRuns = namedScenarios?.space ?? space;
    const inputPanel = this.method.handles?.inputData ? this.setting.inputPanel : undefined;
    const recorded = this.sites(horizon);
    const all = barUnsettled(withPending(recorded, this.#seen(extra, false)));
    const cheaper = this.ledger.sites(horizon).filter(({ fidelity }) => fidelity);
    const left = this.options.budget - this.ledger.plannedCost - totalCost(extra);
    const remaining = Math.floor(left + COST_ROUNDING);
    const planned = this.ledger.planned + totalRuns(extra);
    const run = sitesThatRan(all);
    const measured = measure(run, ofRuns, this.options);
    const [working, settled] = [avoidFailures(all, ofRuns), avoidUnsettled(all, ofRuns)];
    const safe: Filter = (candidates) => settled(working(candidates));
    return trusting({
      ...this.setting,
      objective: this.objective,
      measured,
      kinds: this.kindsAt([...recorded, ...cheaper]).kinds,
      inputPanel,
      scenarios: inputPanel,
      remaining,
      ...(this.setting.fidelity && {
        spare: Math.max(0, left - remaining),
        cheaper: this.searched(this.#modelled(cheaper, this.setting.fidelity, ofRuns)),
        askedCheaper: this.searched(withPending(cheaper, this.#seen(extra, true))),
      }),
      replications: this.design.replications,
      sites: this.searched(measured?.sites ?? run),
      // A tail is estimated across sites, and has no place for these.
      partial: measured ? [] : this.searched(recorded.filter((site) => issued(site) === 0)),
      failing: this.searched(
        recorded.filter((site) => site.count === 0 && !site.valueless && site.failures > 0),
      ),
      shortlisted: this.#certifier?.shortlisted({ space, memory }),
      pending: this.searched(all.filter((site) => site.pending > 0)),
      memory,
      blockOf: (seed) => this.ledger.shared.positionOf(seed),
      rng: createRandom(
        this.options.seed ?? 1,
        'plan',
        planned + (this.options.runs?.length ?? 0) - this.copies,
      ),
      safe: namedScenarios?.safeInEach(safe) ?? safe,
    });
  }

  /** The requests of the highest fidelity, or the others, without that in their points. */
  #seen(requests: readonly Request[], areCheap: boolean): Request[] {
    return requests
      .filter(({ fidelity }) => Boolean(fidelity) === areCheap)
      .map((own) => {
        const { [this.fidelity?.name ?? '']: _, ...point } = own.point;
        return { ...own, point };
      });
  }

  /** Each fidelity has tails of its own. */
  #modelled(cheaper: readonly Site[], fidelity: Fidelity, space: Space): readonly Site[] {
    return lowerLevels(fidelity).flatMap((level) => {
      const run = surelySettled(
        cheaper.filter((site) => site.fidelity === level && site.count > 0),
        space,
      );
      return measure(run, space, this.options)?.sites ?? run;
    });
  }

  /** The ledger's sites as the search sees them. */
  searched(sites: readonly Site[]): readonly Site[] {
    const { namedScenarios } = this.setting;
    return namedScenarios ? sites.map((site) => namedScenarios.siteOf(site)) : sites;
  }

  plan(turn: Turn): Step {
    const { requests, leader, seeds = 'fresh' } = this.#plan(turn);
    const { namedScenarios, sharesSeeds, conditions, seeksRegion } = this.setting;
    const seeded =
      sharesSeeds && this.options.goal === 'sensitivity' ? this.#onOwnBlocks(requests, turn) : requests;
    const joint = seeded.map((own) => namedScenarios?.jointRequest(own) ?? own);
    return {
      requests: joint.map((own) => (this.fidelity ? withFidelity(own, this.fidelity) : own)),
      seeds: sharesSeeds ? seeds : 'own',
      leader: leader && !conditions && !seeksRegion ? toEstimate(leader, this.setting) : undefined,
    };
  }

  /** A few seeds would leave the shares those of these seeds, so only twins have one in common. */
  #onOwnBlocks(requests: readonly Request[], { extra }: Turn): Request[] {
    let unused = this.ledger.shared.unused + totalRuns(extra);
    return requests.map((own) => {
      unused += own.count;
      return { ...own, block: own.block ?? unused - own.count };
    });
  }

  #plan({ memory, extra, horizon }: Turn): Plan {
    const context = this.context(memory, extra, horizon);
    const { domain, remaining, pending, sites } = context;
    if (remaining <= 0) return { requests: [] };
    if (this.method.observes) return this.method.plan(context);
    const isPickedBySeed = context.inputsOf && !this.setting.inputPanel;
    if (context.inputPanel?.prior === 'reaching' || isPickedBySeed) PRIOR.write(context, 'reaching');
    if (context.space !== context.space.whole) HOLDS_FIXED.write(context, true);
    if (this.#ignored.length > 0) IGNORED.write(context, this.#ignored);
    if (!DESIGN_DONE.read(context)) {
      const hurried = pending.length > 0 || (this.options.batch ?? 1) > 1;
      const requests = this.design.requests(
        this.searched(withPending(this.sites(horizon), this.#seen(extra, false))),
        hurried,
      );
      if (requests.length > 0) return { requests, seeds: 'latest' };
      if (pending.length === 0) {
        if (context.derived) checkOnRuns(context.derived, this.sites(horizon));
        DESIGN_DONE.write(context, true);
      }
    }
    const fewestToModel = Math.min(2, (domain.all?.length ?? Infinity) - 1);
    if (sites.length < fewestToModel || !canAnswer(context)) return { requests: [anywhere(context)] };
    if (context.fidelity && !CHEAP_DESIGN_DONE.read(context)) {
      CHEAP_DESIGN_DONE.write(context, true);
      const requests = cheapDesign(context, context.fidelity);
      if (requests.length > 0) return { requests, seeds: 'own' };
    }
    if (DESIGN_DONE.read(context) && this.isAnswered?.(this, context)) return { requests: [] };
    return this.#certifier ? this.#searchThenCertify(context, this.#certifier) : this.method.plan(context);
  }

  #searchThenCertify(context: Context, certifier: Certifier): Plan {
    const waiting = context.pending.length > 0;
    if (!certifier.started(context)) {
      const search = planBefore(certifier.reserve(this.options.budget), this.method, context);
      if (search) return search;
      if (waiting) return { requests: [] };
      const ranking = this.method.rank(context);
      // With nothing feasible to certify, the search has better use for the runs.
      if (Number(ranking[0].feasibility) < 0.5) return this.method.plan(context);
      certifier.start(context, ranking);
    }
    // One block for the whole stage keeps each contender's nth run paired with the others'.
    const seeds = certifier.hasPlanned(context) ? 'latest' : 'fresh';
    const requests = waiting ? [] : certifier.plan(context);
    return requests ? { requests, seeds } : this.method.plan(context);
  }

  rank(context: Context): { ranking: Assessment[]; certificate?: Certificate } {
    const ranking = this.method.rank(context);
    return this.#certifier?.judge(context, ranking) ?? { ranking };
  }
}

/** With nothing yet to model, more of the space is the only sensible choice. */
function anywhere(context: Context): Request {
  const { domain, rng, safe, replications } = context;
  const panel = panelOf(context);
  const places = safe(domain.sample(20, rng));
  const place = places[rng.integer(places.length)];
  return { ...place, draw: panel && rng.integer(panel.count), count: replications };
}
