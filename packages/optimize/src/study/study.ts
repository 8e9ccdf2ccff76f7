import type { Metamodel } from '@simkrig/models';
import { ourWork, RUNS_KEPT, refusal, usersOwn } from '../faults.js';
import type { Context } from '../method.js';
import { failureModel } from '../posteriors/failures.js';
import { canAnswer } from '../posteriors/outputs.js';
import { checkCount } from '../runs/check.js';
import { SimulatorFailedError } from '../runs/failures.js';
import type { Run } from '../runs/ledger.js';
import type { Outcome } from '../runs/outputs.js';
import type { Replication } from '../runs/replication.js';
import type { PointOf } from '../space/space.js';
import type { Variables } from '../space/variables.js';
import { horizonOf } from './ahead.js';
import { Clock, MOST_TIMED_RUNS, secondsOf } from './clock.js';
import { Conclusion } from './conclusion.js';
import { describeFindings } from './describe.js';
import type { GivenOptions, StudyOptions, Timed } from './options.js';
import { keepPace } from './pace.js';
import { Planner } from './planner.js';
import type { Result } from './result.js';
import { nextRound } from './rounds.js';
import { shortcomings } from './shortcomings.js';
import type { Progress, Round, Study } from './study-types.js';
import { plansWithUsersCode, withUsersCodeMarked } from './users-code.js';

/** With the `rounds` of an earlier study, that study goes on: tell it the outcomes it had, then ask.
 * With `time`, the clock starts from `secondsSpent`, or else from the last round's reading. */
export function createStudy<const Space extends Variables>(
  options: Timed<GivenOptions<Space>>,
  rounds?: readonly Round[],
  secondsSpent?: number,
): Study<PointOf<Space>>;
export function createStudy(
  options: Timed<GivenOptions<Variables>>,
  rounds: readonly Round[] = [],
  secondsSpent?: number,
): Study {
  const { time, budget = time === undefined ? undefined : MOST_TIMED_RUNS, runs } = options;
  const spent = secondsSpent ?? rounds.at(-1)?.clock?.seconds ?? 0;
  const clock = time === undefined ? undefined : new Clock(secondsOf(time), spent);
  return new RoundByRound(
    withUsersCodeMarked({ ...options, budget, ...(runs && { runs: [...runs] }) } as StudyOptions),
    rounds,
    clock,
  );
}

/** The name under which `model` gives the chance that a run fails, unless an output has it. */
const FAILED = 'failed';

/** A study gives up when this many runs, or one at each design point if that is more, fail before any succeeds. */
const PATIENCE = 10;
/** Until a run has shown the pace, a study with `time` is planned as if for so many. */
const FIRST_TIMED_BUDGET = 20;

class RoundByRound implements Study {
  readonly rounds: Round[] = [];
  readonly #planner: Planner;
  readonly #clock: Clock | undefined;
  #handedOut = 0;
  #exhausted = false;
  /** The runs that had been planned when planning ahead last gave nothing. */
  #stalledAt = -1;
  /** Kept until the runs or the rounds change, so that the result and the models are of one fit. */
  #conclusion: Conclusion | undefined;

  constructor(
    private readonly options: StudyOptions,
    rounds: readonly Round[],
    clock: Clock | undefined,
  ) {
    const { initial: { points = 1, replications = 1 } = {}, budget } = options;
    const paced = rounds.at(-1)?.clock?.budget ?? FIRST_TIMED_BUDGET;
    this.#clock = clock;
    this.#planner = new Planner(
      clock ? { ...options, budget: Math.min(budget, Math.max(paced, 2 * points * replications)) } : options,
      rounds.flatMap(({ requests }) => requests.map(({ point }) => point)),
      rounds[0]?.memory,
    );
    for (const round of rounds) this.#adopt(round);
    const { planned } = this.#planner.ledger;
    if (planned > options.budget)
      throw new RangeError(
        `budget is ${options.budget}, but the study has already planned ${planned} runs. Use at least that.`,
      );
  }

  get done(): boolean {
    const { finished, planned } = this.#planner.ledger;
    return (
      this.#isOutOfTime || (finished === planned && (this.#exhausted || planned === this.options.budget))
    );
  }

  get #isOutOfTime(): boolean {
    return this.#clock !== undefined && this.#clock.secondsLeft <= 0;
  }

  get progress(): Progress {
    const { finished, planned, errors } = this.#planner.ledger;
    const leader = this.rounds.findLast((round) => round.leader)?.leader;
    return {
      used: finished,
      budget: Math.max(this.#planner.budget, planned),
      failed: errors.size,
      ...(this.#clock && { secondsLeft: Math.max(0, this.#clock.secondsLeft) }),
      ...(leader && { best: leader.point, mean: leader.mean, interval: leader.interval }),
    };
  }

  ask(count?: number): Replication[] {
    usersOwn(checkCount)(count, 'count', 0);
    const { ledger } = this.#planner;
    const asked: Replication[] = [];
    while (asked.length < (count ?? Infinity) && !this.#isOutOfTime) {
      if (this.#handedOut === ledger.planned) {
        if (count === undefined && ledger.finished < ledger.planned) break;
        if (!this.#guard(() => this.#planRound())) break;
      }
      const id = this.#handedOut++;
      if (!ledger.isFinished(id)) asked.push(ledger.replication(id));
    }
    return asked;
  }

  askAhead(): Replication[] {
    if (this.#isOutOfTime) return [];
    const { ledger, budget } = this.#planner;
    const rest = this.#handOut();
    const horizon = horizonOf({ ...this.options, budget }, ledger.planned);
    if (rest.length > 0 || ledger.firstOpen < horizon) return rest;
    const mayPlanAhead = horizon < ledger.planned && this.#stalledAt !== ledger.planned;
    if (mayPlanAhead && this.#guard(() => this.#planRound(horizon))) return this.#handOut();
    // The method may need every outcome first, as a certification does.
    this.#stalledAt = ledger.planned;
    return this.ask();
  }

  replication(id: number): Replication {
    this.#checkId(id);
    return this.#planner.ledger.replication(id);
  }

  drawOf(id: number): number | undefined {
    return this.#planner.ledger.drawOf(this.replication(id).id);
  }

  retry(ids: readonly number[]): Replication[] {
    const { ledger } = this.#planner;
    const stray = ids.find((id) => !ledger.errors.has(id));
    if (stray !== undefined) throw new RangeError(`Run ${stray} has not failed. Retry failed runs only.`);
    const distinct = [...new Set(ids)];
    for (const id of distinct) ledger.reopen(id);
    this.#exhausted = false;
    this.#conclusion = undefined;
    return distinct.map((id) => ledger.replication(id));
  }

  tell(outcomes: Outcome | readonly Outcome[]): void {
    const { ledger, design } = this.#planner;
    const all = [outcomes].flat();
    for (const { id } of all) this.#checkId(id);
    for (const outcome of all) {
      if (ledger.isFinished(outcome.id)) continue;
      this.#conclusion = undefined;
      const read = 'error' in outcome ? String(outcome.error) : this.#read(outcome.value, outcome.id);
      this.#guard(() => ledger.record(outcome.id, read));
    }
    if (ledger.successes > 0) return;
    const enough = Math.min(this.options.budget, Math.max(PATIENCE, design.points));
    if (ledger.finished >= enough && Array.from({ length: enough }).every((_, id) => ledger.isFinished(id)))
      throw this.#failure();
  }

  result(): Result {
    return this.#guard(() => this.#result());
  }

  #result(): Result {
    const { ledger, method, setting } = this.#planner;
    const { goal = setting.sign > 0 ? 'minimize' : 'maximize', draws } = this.options;
    const stopped = this.#ending();
    const conclusion = this.#conclude();
    const { failed, finished } = conclusion.runsAtAnswer();
    const findings = describeFindings(conclusion, this.options);
    return {
      ...findings,
      used: ledger.finished,
      budget: stopped === 'time' ? ledger.finished : this.progress.budget,
      failed: ledger.errors.size,
      ...(failed + ledger.errors.size > 0 && { failureShare: failed / finished }),
      objective: ledger.objective as string,
      goal,
      method: method.name,
      stopped,
      ...(draws && { drawn: Object.keys(draws[0]) }),
      warnings: shortcomings(conclusion, findings, this.#planner, this.options, this.done),
    };
  }

  model(name?: string): Metamodel {
    return this.#guard(() => this.#model(name));
  }

  #model(name?: string): Metamodel {
    const conclusion = this.#conclude();
    const outputs = [...conclusion.observed.outputs, ...conclusion.observed.further];
    const output = outputs.find((each) => name === undefined || each.name === name);
    if (output) return conclusion.model(output);
    if (name === FAILED)
      return failureModel(this.#planner.ledger.sites(), conclusion.context.space.whole, name);
    const names = new Set(outputs.map((each) => each.name));
    throw refusal(
      new RangeError(
        `"${name}" is no objective of this study, is not constrained, and is in no formula. Use one of: ${[...names].join(', ')}.`,
      ),
    );
  }

  context(): Context {
    return this.#guard(() => this.#planner.context(this.#memory()));
  }

  runs(): Iterable<Run> {
    return this.#planner.ledger.runs();
  }

  /** The options were accepted when the study was made, so what breaks later is a fault of ours. */
  #guard<Value>(work: () => Value): Value {
    return plansWithUsersCode(this.options) ? work() : ourWork(work, RUNS_KEPT);
  }

  #ending(): Result['stopped'] {
    const { ledger, budget } = this.#planner;
    if (!this.done) return 'unfinished';
    if (ledger.finished === this.options.budget) return 'budget';
    return this.#isOutOfTime || ledger.finished >= budget ? 'time' : 'early';
  }

  /** What is planned and not yet given out. */
  #handOut(): Replication[] {
    const { ledger } = this.#planner;
    const ids = Array.from({ length: ledger.planned - this.#handedOut }, (_, k) => this.#handedOut + k);
    this.#handedOut = ledger.planned;
    return ids.filter((id) => !ledger.isFinished(id)).map((id) => ledger.replication(id));
  }

  #read(value: unknown, id: number): Record<string, number> | string {
    try {
      return this.#planner.read(value, this.#planner.ledger.pointOf(id));
    } catch (error) {
      return (error as Error).message;
    }
  }

  /** A copy through JSON, so that a method sees the same whether or not the study was stored in between. */
  #memory(): Record<string, unknown> {
    return JSON.parse(JSON.stringify(this.rounds.at(-1)?.memory ?? {}));
  }

  #checkId(id: number): void {
    if (!(Number.isInteger(id) && id >= 0 && id < this.#planner.ledger.planned))
      throw new RangeError(`There is no replication with id ${id}. Pass back the id that ask() gave.`);
  }

  #conclude(): Conclusion {
    if (this.#conclusion) return this.#conclusion;
    const context = this.context();
    if (!canAnswer(context)) throw refusal(this.#failure());
    this.#conclusion = new Conclusion(this.#planner, { ...context, pending: [] });
    return this.#conclusion;
  }

  #failure(): Error {
    const { ledger } = this.#planner;
    const first = ledger.firstError;
    if (first)
      return new SimulatorFailedError(ledger.errors.size, ledger.replication(first.id).point, first.error);
    return new RangeError('No run in the search space has finished yet. Tell the study an outcome first.');
  }

  #adopt(round: Round): void {
    this.rounds.push(round);
    this.#conclusion = undefined;
    this.#planner.ledger.issue(round.requests, round.block);
  }

  #planRound(horizon?: number): boolean {
    const { ledger } = this.#planner;
    const { batch = 1 } = this.options;
    const memory = this.#memory();
    const clock = this.#clock;
    const most = clock
      ? keepPace(this.#planner, clock, this.options, memory)
      : this.#planner.budget - ledger.planned;
    const plan = (): Round | undefined => nextRound(this.#planner, memory, { batch, most, horizon });
    const round = clock ? clock.timed(plan) : plan();
    this.#exhausted = !round && horizon === undefined && ledger.finished === ledger.planned;
    if (!round) return false;
    this.#adopt({
      ...round,
      ...(clock && { clock: { seconds: clock.seconds, budget: this.#planner.budget } }),
    });
    return true;
  }
}
