import type { NestedSettings } from '@simkrig/models';
import { sumOf } from '@simkrig/stats';
import { refusal } from '@simkrig/study/faults';
import {
  type AskTell,
  MOST_TIMED_RUNS,
  type Progress,
  type Replication,
  type Round,
  RoundByRound,
  type Run,
  type Scenario,
  strayLabels,
  unweightedDraws,
  withUsersCodeMarked,
  wordingOf,
} from '@simkrig/study/internal';
import { type Spelt, spellOut } from './alternatives.js';
import { Figures } from './figures.js';
import { issuedIn, runsToFinish, shortOfPrecision } from './needs.js';
import { type ComparisonOptions, ignoredOptions, type RunOutputs } from './options.js';
import { StandingOverScenarios } from './over-scenarios.js';
import { WhichIsBetter } from './question.js';
import type { Comparison } from './result.js';
import type { Standing } from './standing.js';
import { warningsOf } from './warnings.js';

export type ComparisonOutcome =
  { readonly id: number; readonly value: RunOutputs } | { readonly id: number; readonly error: string };

/** A comparison that does no I/O. It is asked and told as a study of `optimize` is. */
export interface ComparisonStudy<Settings = NestedSettings> extends AskTell<Settings, ComparisonOutcome> {
  /** Throws if a run lacks an output that the options name, unless another run has had it. It then counts as failed. */
  tell(outcomes: ComparisonOutcome | readonly ComparisonOutcome[]): void;
  /** The figures so far. Needs one successful run. */
  result(): Comparison<Settings>;
  /** The alternative that a run is of. Undefined for an earlier run of none. */
  nameOf(run: Pick<Run<Settings>, 'point' | 'draw'>): string | undefined;
  /** With `inputData`: the distributions that a run with this seed is given. */
  inputsFor(seed: number): Replication['inputs'];
}

/** With the `rounds` of an earlier comparison, that one goes on: tell it the outcomes it had, then ask. */
export function createComparison<Settings extends object = NestedSettings>(
  options: ComparisonOptions<Settings>,
  rounds?: readonly Round[],
  secondsSpent?: number,
): ComparisonStudy<Settings>;
export function createComparison(
  options: ComparisonOptions,
  rounds: readonly Round[] = [],
  secondsSpent?: number,
): ComparisonStudy {
  return new Comparing(spellOut(withUsersCodeMarked(options)), rounds, secondsSpent);
}

class Comparing extends RoundByRound<WhichIsBetter> implements ComparisonStudy {
  readonly #standing = this.kept(() => this.question.standing());
  /** Whether it has all the runs that it wants, or that an alternative may have. */
  readonly #isSated = this.kept(() => {
    const standing = this.#standing();
    return sumOf(this.guard(() => this.question.targets(standing))) === sumOf(issuedIn(standing));
  });

  constructor(
    private readonly options: ComparisonOptions & Spelt,
    rounds: readonly Round[],
    secondsSpent?: number,
  ) {
    // Its own rounds fill a batch, and each needs all outcomes before it.
    const { budget = MOST_TIMED_RUNS, time } = options;
    super({ budget, time, rounds, secondsSpent }, (beginning) => new WhichIsBetter(options, beginning));
  }

  override get done(): boolean {
    const { finished, planned } = this.question.ledger;
    return super.done || (finished === planned && this.#isSated());
  }

  /** Its budget is what it expects to spend. */
  override get progress(): Progress {
    const progress = super.progress;
    const { goals, fewestRuns, ledger } = this.question;
    const isOpenEnded = goals.races || goals.precision;
    const isCapped = this.options.budget !== undefined || this.options.time !== undefined;
    const expected = isOpenEnded && isCapped ? Infinity : Math.max(fewestRuns, ledger.planned);
    return { ...progress, budget: Math.min(progress.budget, expected) };
  }

  nameOf(run: Pick<Run<NestedSettings>, 'point' | 'draw'>): string | undefined {
    return this.question.alternatives[this.question.indexOf(run) ?? -1]?.name;
  }

  inputsFor(seed: number): Replication['inputs'] {
    return this.question.inputsFor(seed);
  }

  result(): Comparison {
    return this.guard(() => this.#conclude());
  }

  #conclude(): Comparison {
    const { question, options } = this;
    const { alternatives, scenarios, ledger, space, goals } = question;
    if (ledger.successes === 0)
      throw refusal(
        ledger.firstError
          ? this.failure()
          : new RangeError('No run has finished yet. Tell the study an outcome first.'),
      );
    const standing = this.#standing();
    const baseline = alternatives.findIndex(({ name }) => name === options.baseline);
    const figures = new Figures(standing, baseline);
    const inEach =
      standing instanceof StandingOverScenarios
        ? standing.inEach.map((own) => new Figures(own, baseline))
        : undefined;
    const byScenario = <Each>(
      describe: (scenario: Scenario, s: number) => Each,
    ): { scenarios?: Record<string, Each> } =>
      inEach
        ? { scenarios: Object.fromEntries(scenarios.map((own, s) => [own.name, describe(own, s)])) }
        : {};
    const moreRuns = runsToFinish(standing) * Math.max(1, scenarios.length);
    const isReached = moreRuns === 0 && goals.least < Infinity && this.#isSated();
    const stopped = !this.done
      ? 'unfinished'
      : isReached
        ? 'done'
        : this.stopped === 'time'
          ? 'time'
          : 'budget';
    const drawn = Object.keys({ ...options.draws?.[0], ...options.inputData });
    const findings: Omit<Comparison, 'warnings'> = {
      alternatives: Object.fromEntries(
        alternatives.map(({ name, point }, i) => [
          name,
          {
            point: space.nest(point),
            ...figures.of(i),
            ...(options.steady?.length && { steady: question.warmUpsOf(i) }),
            ...byScenario((_, s) => (inEach as Figures[])[s].of(i)),
          },
        ]),
      ),
      baseline: options.baseline,
      ...this.#choice(standing),
      ...(goals.limits.length > 0 && { constraints: options.constraints }),
      ...(goals.precision && {
        precise:
          shortOfPrecision(standing).length === 0 &&
          standing.tried.every((own) => Number(own?.successes) > 1),
      }),
      ...(moreRuns > 0 && moreRuns < Infinity && { moreRuns }),
      ...byScenario(({ values, weight }) => ({ values, weight })),
      seeds: options.seeds ?? 'shared',
      ...(standing.formulas && { derived: standing.formulas.names }),
      ...(drawn.length > 0 && { drawn }),
      used: ledger.finished,
      budget: options.budget ?? ledger.planned,
      failed: ledger.errors.size,
      stopped,
    };
    return {
      ...wordingOf(options),
      ...findings,
      warnings: [
        ...ignoredOptions(options),
        ...strayLabels(options, this.runs()),
        ...unweightedDraws(options.draws),
        ...warningsOf(findings, figures.names, standing, question),
      ],
    };
  }

  #choice({
    contest,
    objective,
    goals,
    sign,
    tried,
  }: Standing): Pick<Comparison, 'certified' | 'contenders'> & Partial<Comparison> {
    if (!contest) return { certified: false, contenders: [] };
    const { leader, order, standings, entrants } = contest;
    const { alternatives } = this.question;
    const nameOf = (entrant: number): string => alternatives[entrants[entrant]].name;
    const others = order.filter((k) => k !== leader && standings[k] !== 'out').map(nameOf);
    // An alternative that has yet to be run may be best. One whose runs gave nothing cannot be chosen.
    const unseen = alternatives
      .filter((_, i) => !tried[i]?.successes && !tried[i]?.failures)
      .map(({ name }) => name);
    return {
      ...(leader !== undefined && { best: nameOf(leader) }),
      certified: contest.certified && unseen.length === 0,
      contenders: [...(leader === undefined ? [] : [nameOf(leader)]), ...others, ...unseen],
      objective,
      goal: sign > 0 ? 'minimize' : 'maximize',
      ...(goals.delta > 0 && { delta: goals.delta }),
      confidence: goals.confidence,
    };
  }
}
