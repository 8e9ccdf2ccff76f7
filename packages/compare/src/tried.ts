import { Replications } from '@simkrig/selection/internal';
import { type Column, type Formulas, onSingleRuns, standIns, type Tally } from '@simkrig/study/internal';
import { bendOf } from './formula-runs.js';
import type { Limits } from './options.js';

/** One output or formula in one alternative. */
export interface Measured {
  /** Their mean is its estimate. For a formula they are stand-ins. */
  readonly runs: Replications;
  /** Its value in each single run. For an output these are the same. */
  readonly singles: Replications;
}

/** A stand-in that is this near to the formula of its run, as a share of the sd, shows the formula to be straight. */
const STRAIGHT = 1e-6;

/** The runs of one alternative as they stand. */
export interface Trial {
  /** Of the outputs that any run has returned. */
  readonly names: readonly string[];
  readonly successes: number;
  readonly failures: number;
  /** The runs that were asked for, however they ended. */
  readonly issued: number;
  measure(name: string): Measured;
}

/** In one scenario, if there are any. Each figure is worked out when it is first asked for. */
export class Tried implements Trial {
  /** The runs that count. One that repeats another's seed does not. */
  readonly counted: readonly boolean[];
  readonly successes: number;
  readonly #seeds: readonly number[];
  readonly #measured = new Map<string, Measured>();

  constructor(
    readonly tally: Tally,
    private readonly formulas?: Formulas,
  ) {
    const seen = new Set<number>();
    this.#seeds = tally.succeeded.map((_, run) => tally.seedOf(run));
    this.counted = tally.succeeded.map((has, run) => has && seen.size < seen.add(this.#seeds[run]).size);
    this.successes = seen.size;
  }

  get names(): readonly string[] {
    return this.tally.names;
  }

  get failures(): number {
    return this.tally.failures;
  }

  get issued(): number {
    return this.successes + this.tally.failures + this.tally.pending;
  }

  measure(name: string): Measured {
    const measured =
      this.#measured.get(name) ??
      (this.formulas?.has(name) ? this.#derive(name, this.formulas) : this.#observe(name));
    this.#measured.set(name, measured);
    return measured;
  }

  #withoutGaps(column: Column, hiddenError?: number): Replications {
    const isThere = (_: number, run: number): boolean => this.counted[run] && !Number.isNaN(column[run]);
    return new Replications(column.filter(isThere), { seeds: this.#seeds.filter(isThere), hiddenError });
  }

  #observe(name: string): Measured {
    const runs = this.#withoutGaps(this.tally.columnOf(name));
    return { runs, singles: runs };
  }

  #derive(name: string, formulas: Formulas): Measured {
    const { place, columnOf } = this.tally;
    const formula = formulas.formulaOf(name);
    const columns = formula.parts.map(columnOf);
    const [single, linear] = [onSingleRuns, standIns].map((of) =>
      of(formula, place.point, columns, this.counted),
    );
    const isWhole = (_: number, run: number): boolean => !Number.isNaN(linear[run]);
    const bend = bendOf(
      formula,
      place.point,
      columns.map((column) => column.filter(isWhole)),
    );
    const singles = this.#withoutGaps(single);
    const tolerance = STRAIGHT * Math.sqrt(singles.variance);
    const isStraight =
      bend === 0 &&
      linear.every((value, run) => !this.counted[run] || Math.abs(value - single[run]) <= tolerance);
    return { runs: isStraight ? singles : this.#withoutGaps(linear, bend), singles };
  }
}

const keptBy = new WeakMap<Replications, Replications>();

/** 1 for each run that keeps these limits, and 0 for each that does not. An output has one such limit at most. */
export function keeping(singles: Replications, { min = -Infinity, max = Infinity }: Limits): Replications {
  const kept =
    keptBy.get(singles) ??
    new Replications(singles.values.map((value) => Number(value >= min && value <= max)));
  keptBy.set(singles, kept);
  return kept;
}
