import type { Metamodel } from '@simkrig/models';
import { refusal } from '@simkrig/study/faults';
import {
  type Point,
  type PointOf,
  type Round,
  RoundByRound,
  strayLabels,
  type Timed,
  type Variables,
  withUsersCodeMarked,
  wordingOf,
} from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { failureModel } from '../posteriors/failures.js';
import { jointContext } from '../posteriors/joint.js';
import { canAnswer, columnOutput, type Output } from '../posteriors/outputs.js';
import { outputsIn } from '../posteriors/shares.js';
import { Conclusion } from './conclusion.js';
import { describeFindings } from './describe.js';
import { describeFidelity } from './describe-fidelity.js';
import { describeSteady } from './describe-steady.js';
import type { GivenOptions, StudyOptions } from './options.js';
import { Planner } from './planner.js';
import type { Surfaces } from './readings/surfaces.js';
import type { Result } from './result.js';
import { shortcomings } from './shortcomings.js';
import type { Study } from './study-types.js';
import { isWithin } from './tolerance.js';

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
  const { runs } = options;
  // Limits have no part in which inputs matter, so a search's own options can be used as they are.
  const unlimited = options.goal === 'sensitivity' && { constraints: undefined, confidence: undefined };
  const listed = { ...options, ...unlimited, ...(runs && { runs: [...runs] }) } as StudyOptions;
  return new SearchStudy(withUsersCodeMarked(listed), rounds, secondsSpent);
}

export const surfacesOf = (study: Study): Surfaces => (study as SearchStudy).surfaces();

/** The name under which `model` gives the chance that a run fails, unless an output has it. */
const FAILED = 'failed';
const MOST_NAMED = 30;

/** With a method, a part of one or a kernel of the user's, nobody can say whose fault an error in planning is. */
function plansWithUsersCode({ method, model }: StudyOptions): boolean {
  const hasFunction = Object.values(method ?? {}).some((own) => typeof own === 'function');
  const isOwnMethod = typeof method === 'object' && typeof method?.plan === 'function';
  return hasFunction || isOwnMethod || typeof model?.kernel === 'object';
}

class SearchStudy extends RoundByRound<Planner> implements Study {
  /** The result and the models are of one fit. */
  readonly #conclude = this.kept(() => {
    const context = this.context();
    if (!canAnswer(context)) throw refusal(this.failure());
    return new Conclusion(this.question, { ...context, pending: [] });
  });

  readonly surfaces = this.kept(() => this.guard(() => this.#conclude().surfaces(this.options)));
  /** A playbook takes a search of its own. */
  readonly #findings = this.kept(() => describeFindings(this.#conclude(), this.options, this.surfaces));
  /** Of a study that goes on, and of one that is done. Earlier runs are checked by a fit of their own. */
  readonly #warnings = [false, true].map((isDone) =>
    this.kept(() => shortcomings(this.#conclude(), this.#findings(), this.question, this.options, isDone)),
  );

  constructor(
    private readonly options: StudyOptions,
    rounds: readonly Round[],
    secondsSpent?: number,
  ) {
    const { initial: { points = 1, replications = 1 } = {}, time, tolerance } = options;
    super({ ...options, rounds, secondsSpent }, ({ budget, cap, planned, memory }) => {
      const forDesign = time === undefined ? cap : Math.min(cap, Math.max(budget, 2 * points * replications));
      return new Planner(
        { ...options, budget: forDesign },
        planned,
        memory,
        tolerance === undefined ? undefined : (...state) => isWithin(tolerance, ...state),
      );
    });
  }

  drawOf(id: number): number | undefined {
    return this.question.ledger.drawOf(this.replication(id).id);
  }

  result(): Result {
    return this.guard(() => this.#result());
  }

  model(name?: string): Metamodel {
    return this.guard(() => this.#model(name));
  }

  plan(conditions: Point): Point {
    return this.surfaces().plan(conditions);
  }

  feasibility(point: Point): number {
    return this.surfaces().feasibility(point);
  }

  context(): Context {
    return this.guard(() => this.question.context(this.memory));
  }

  protected override guard<Value>(work: () => Value): Value {
    return plansWithUsersCode(this.options) ? work() : super.guard(work);
  }

  #result(): Result {
    const { question: planner, stopped } = this;
    const { ledger, method, setting } = planner;
    const { goal = setting.sign > 0 ? 'minimize' : 'maximize', draws, inputData } = this.options;
    const drawn = Object.keys({ ...draws?.[0], ...(setting.inputPanel ? {} : inputData) });
    const conclusion = this.#conclude();
    const { failed, finished } = conclusion.runsAtAnswer();
    const findings = structuredClone(this.#findings());
    return {
      ...wordingOf(this.options),
      ...findings,
      used: ledger.finished,
      budget: stopped === 'time' ? Math.ceil(ledger.spent) : this.progress.budget,
      ...(planner.fidelity && {
        spent: ledger.spent,
        fidelity: describeFidelity(planner.fidelity, this.runs(), conclusion.context),
      }),
      ...(this.options.steady?.length && { steady: describeSteady(conclusion) }),
      failed: ledger.errors.size,
      ...(failed + ledger.errors.size > 0 && !setting.conditions && { failureShare: failed / finished }),
      objective: planner.objective as string,
      goal,
      method: method.name,
      stopped,
      ...(drawn.length > 0 && { drawn }),
      warnings: [...strayLabels(this.options, this.runs()), ...this.#warnings[Number(this.done)]()],
    };
  }

  /** Of a study that keeps every output. */
  #otherOutput(name: string = ''): Output | undefined {
    const { context } = this.#conclude();
    return this.options.goal === 'sensitivity' && outputsIn(context).includes(name)
      ? columnOutput(name, context)
      : undefined;
  }

  #model(name?: string): Metamodel {
    const conclusion = this.#conclude();
    const outputs = [...conclusion.observed.outputs, ...conclusion.observed.further];
    const output =
      outputs.find((each) => name === undefined || each.name === name) ?? this.#otherOutput(name);
    if (output) return conclusion.model(output);
    const unused = conclusion.modelOfUnused(name ?? '');
    if (unused) return unused;
    if (name === FAILED)
      return failureModel(this.question.sites(), jointContext(conclusion.context).space.whole, name);
    const names = new Set(
      [
        ...outputs.map((each) => each.name),
        ...Object.keys([...this.runs()].findLast((run) => run.outputs)?.outputs ?? {}),
      ].slice(0, MOST_NAMED),
    );
    throw refusal(
      new RangeError(
        `"${name}" is no objective, no other output and no formula of this study. Use one of: ${[...names].join(', ')}.`,
      ),
    );
  }
}
