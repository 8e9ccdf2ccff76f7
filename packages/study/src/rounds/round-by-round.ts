import { ourWork, RUNS_KEPT, usersOwn } from '../faults.js';
import { checkCount } from '../runs/check.js';
import type { Run } from '../runs/ledger.js';
import { MismatchError, SimulatorFailedError } from '../runs/outcome.js';
import { COST_ROUNDING } from '../runs/place.js';
import type { Replication } from '../runs/replication.js';
import type { Point } from '../space/space.js';
import { horizonOf } from './ahead.js';
import type { AskTell, Progress, Round } from './ask-tell.js';
import { Clock, MOST_TIMED_RUNS, secondsOf } from './clock.js';
import { keepPace } from './pace.js';
import type { Question } from './question.js';
import { nextRound } from './rounds.js';
import { checkWording, type Wording } from './wording.js';

const LEAST_PATIENCE = 10;
/** Until a run has shown the pace, a study with `time` is planned as if for so many. */
const FIRST_TIMED_BUDGET = 20;

type Told =
  { readonly id: number; readonly value: unknown } | { readonly id: number; readonly error: string };

/** How much a study may spend, and how far it has come. */
export interface Spending extends Wording {
  readonly budget?: number;
  readonly time?: number | string;
  readonly batch?: number;
  /** Of a study that goes on. Its outcomes must then be told again. */
  readonly rounds?: readonly Round[];
  /** Where the clock starts. Default: at the last round's reading. */
  readonly secondsSpent?: number;
}

/** What a question is made from. */
export interface Beginning {
  /** With `time`, the runs that the pace allows so far. */
  readonly budget: number;
  /** The most runs that it may ever have. */
  readonly cap: number;
  /** The points of the rounds that the study goes on from, and the memory of the first. */
  readonly planned: readonly Point[];
  readonly memory?: Record<string, unknown>;
}

/** Asks a question for one round of runs after another, and records how they end. A kind of study adds its result. */
export class RoundByRound<Asked extends Question> implements AskTell {
  readonly rounds: Round[] = [];
  readonly #question: Asked;
  readonly #clock: Clock | undefined;
  readonly #limits: { readonly budget: number; readonly batch: number };
  #handedOut = 0;
  #exhausted = false;
  /** The runs that had been planned when planning ahead last gave nothing. */
  #stalledAt = -1;
  #revision = 0;

  constructor(spending: Spending, pose: (beginning: Beginning) => Asked) {
    const { time, batch = 1, rounds = [], secondsSpent = rounds.at(-1)?.clock?.seconds ?? 0 } = spending;
    checkWording(spending);
    // A question refuses a budget that is missing.
    const cap = (spending.budget ?? (time === undefined ? undefined : MOST_TIMED_RUNS)) as number;
    this.#clock = time === undefined ? undefined : new Clock(secondsOf(time), secondsSpent);
    this.#limits = { budget: cap, batch };
    this.#question = pose({
      budget: this.#clock ? Math.min(cap, rounds.at(-1)?.clock?.budget ?? FIRST_TIMED_BUDGET) : cap,
      cap,
      planned: rounds.flatMap(({ requests }) => requests.map(({ point }) => point)),
      memory: rounds[0]?.memory,
    });
    for (const round of rounds) this.#adopt(round);
    const planned = Number(this.#question.ledger.plannedCost.toFixed(3));
    if (planned > cap)
      throw new RangeError(
        `budget is ${cap}, but the study has already planned ${planned} runs. Use at least that.`,
      );
  }

  get done(): boolean {
    const { finished, planned } = this.#question.ledger;
    return (
      this.#isOutOfTime || (finished === planned && (this.#exhausted || this.#hasSpent(this.#limits.budget)))
    );
  }

  get progress(): Progress {
    const { finished, plannedCost, errors, spent, hasCosts } = this.#question.ledger;
    const leader = this.rounds.findLast((round) => round.leader)?.leader;
    return {
      used: finished,
      ...(hasCosts && { spent }),
      budget: Math.max(this.#question.budget, Math.ceil(plannedCost - COST_ROUNDING) + 0),
      failed: errors.size,
      ...(this.#clock && { secondsLeft: Math.max(0, this.#clock.secondsLeft) }),
      ...(leader && { best: leader.point, mean: leader.mean, interval: leader.interval }),
    };
  }

  ask(count?: number): Replication[] {
    usersOwn(checkCount)(count, 'count', 0);
    const { ledger } = this.#question;
    const asked: Replication[] = [];
    while (asked.length < (count ?? Infinity) && !this.#isOutOfTime) {
      if (this.#handedOut === ledger.planned) {
        if (count === undefined && ledger.finished < ledger.planned) break;
        if (!this.guard(() => this.#planRound())) break;
      }
      const id = this.#handedOut++;
      if (!ledger.isFinished(id)) asked.push(ledger.replication(id));
    }
    return asked;
  }

  askAhead(): Replication[] {
    if (this.#isOutOfTime) return [];
    const { ledger, budget } = this.#question;
    const rest = this.#handOut();
    const horizon = horizonOf(this.#limits.batch, budget, ledger.planned);
    if (rest.length > 0 || ledger.firstOpen < horizon) return rest;
    const mayPlanAhead = horizon < ledger.planned && this.#stalledAt !== ledger.planned;
    if (mayPlanAhead && this.guard(() => this.#planRound(horizon))) return this.#handOut();
    // The question may need every outcome first, as a certification does.
    this.#stalledAt = ledger.planned;
    return this.ask();
  }

  replication(id: number): Replication {
    this.#checkId(id);
    return this.#question.ledger.replication(id);
  }

  retry(ids: readonly number[]): Replication[] {
    const { ledger } = this.#question;
    const stray = ids.find((id) => !ledger.errors.has(id));
    if (stray !== undefined) throw new RangeError(`Run ${stray} has not failed. Retry failed runs only.`);
    const distinct = [...new Set(ids)];
    for (const id of distinct) ledger.reopen(id);
    this.#exhausted = false;
    this.#revision++;
    return distinct.map((id) => ledger.replication(id));
  }

  tell(outcomes: Told | readonly Told[]): void {
    const { ledger, patience = 0 } = this.#question;
    const all = [outcomes].flat();
    for (const { id } of all) this.#checkId(id);
    for (const outcome of all) {
      if (ledger.isFinished(outcome.id)) continue;
      const read = 'error' in outcome ? String(outcome.error) : this.#read(outcome.value, outcome.id);
      this.#revision++;
      this.guard(() => ledger.record(outcome.id, read));
    }
    if (ledger.successes > 0) return;
    const enough = Math.min(Math.floor(this.#limits.budget), Math.max(LEAST_PATIENCE, patience));
    if (ledger.finished >= enough && Array.from({ length: enough }).every((_, id) => ledger.isFinished(id)))
      throw this.failure();
  }

  runs(): Iterable<Run> {
    return this.#question.ledger.runs();
  }

  protected get question(): Asked {
    return this.#question;
  }

  /** Why the study has ended. `early` is when more runs would be wasted. */
  protected get stopped(): 'budget' | 'time' | 'early' | 'unfinished' {
    if (!this.done) return 'unfinished';
    if (this.#hasSpent(this.#limits.budget)) return 'budget';
    return this.#isOutOfTime || this.#hasSpent(this.#question.budget) ? 'time' : 'early';
  }

  /** A copy through JSON, so that a question sees the same whether or not the study was stored in between. */
  protected get memory(): Record<string, unknown> {
    return JSON.parse(JSON.stringify(this.rounds.at(-1)?.memory ?? {}));
  }

  /** The same function, whose value is kept until the runs or the rounds change. */
  protected kept<Value>(work: () => Value): () => Value {
    let last: { revision: number; value: Value } | undefined;
    return () => {
      if (last?.revision !== this.#revision) last = { revision: this.#revision, value: work() };
      return last.value;
    };
  }

  /** The options were accepted when the study was made, so what breaks later is a fault of ours. */
  protected guard<Value>(work: () => Value): Value {
    return ourWork(work, RUNS_KEPT);
  }

  /** Why there is nothing to answer with. */
  protected failure(): Error {
    const { ledger } = this.#question;
    const first = ledger.firstError;
    if (first)
      return new SimulatorFailedError(ledger.errors.size, ledger.replication(first.id).point, first.error);
    return new RangeError('No run in the search space has finished yet. Tell the study an outcome first.');
  }

  /** Whether too little of it is left for a whole run. */
  #hasSpent(budget: number): boolean {
    return budget - this.#question.ledger.spent < 1 - COST_ROUNDING;
  }

  get #isOutOfTime(): boolean {
    return this.#clock !== undefined && this.#clock.secondsLeft <= 0;
  }

  /** What is planned and not yet given out. */
  #handOut(): Replication[] {
    const { ledger } = this.#question;
    const ids = Array.from({ length: ledger.planned - this.#handedOut }, (_, k) => this.#handedOut + k);
    this.#handedOut = ledger.planned;
    return ids.filter((id) => !ledger.isFinished(id)).map((id) => ledger.replication(id));
  }

  #read(value: unknown, id: number): Record<string, number> | string {
    const { ledger } = this.#question;
    try {
      return this.#question.read(value, ledger.pointOf(id));
    } catch (error) {
      if (error instanceof MismatchError && ledger.finished === ledger.errors.size) throw error;
      return (error as Error).message;
    }
  }

  #checkId(id: number): void {
    if (!(Number.isInteger(id) && id >= 0 && id < this.#question.ledger.planned))
      throw new RangeError(`There is no replication with id ${id}. Pass back the id that ask() gave.`);
  }

  #adopt(round: Round): void {
    this.rounds.push(round);
    this.#revision++;
    this.#question.ledger.issue(round.requests, round.block);
  }

  #planRound(horizon?: number): boolean {
    const [question, clock, { memory }] = [this.#question, this.#clock, this];
    const { ledger } = question;
    const most = clock
      ? keepPace(question, clock, this.#limits, memory)
      : question.budget - ledger.plannedCost;
    const plan = (): Round | undefined =>
      nextRound(question, memory, { batch: this.#limits.batch, most, horizon });
    const round = clock ? clock.timed(plan) : plan();
    this.#exhausted = !round && horizon === undefined && ledger.finished === ledger.planned;
    if (!round) return false;
    this.#adopt({ ...round, ...(clock && { clock: { seconds: clock.seconds, budget: question.budget } }) });
    return true;
  }
}
