// What repeats of earlier runs show. A repeat that differs may come from a changed simulator, or from one that does
// not reproduce itself. Only further repeats of the same run tell which.
import type { Run } from '@simkrig/study';

export type Outputs = Readonly<Record<string, number>>;

/** An earlier run, and what has come of making it again. */
export interface Trial {
  readonly run: Run & { readonly outputs: Outputs };
  readonly results: Outputs[];
  readonly errors: string[];
}

export type Finding =
  | { readonly kind: 'same' }
  /** Only outputs that the study does not use have changed. */
  | { readonly kind: 'unused'; readonly text: string; readonly outputs: readonly string[] }
  /** A change that is proven, one that is only likely, repeats that could not tell, and no repeats at all. */
  | { readonly kind: 'changed' | 'suspect' | 'unclear' | 'unchecked'; readonly text: string };

/** Of a value. Another order of summing may move the last digits. */
const TOLERANCE = 1e-9;
/**
 * Heuristics. An output with few values, such as a flag, can repeat by chance, so a lone run that differs should do so
 * the first number of times. If the simulator is too slow for the second, a value that it has given before proves nothing.
 */
const [WANTED_AGREEMENTS, FEWEST_AGREEMENTS] = [128, 8];
/** Heuristics. An output that does not reproduce gets so many repeats, and is far from them at so many times their range. */
const [SCATTER_REPEATS, FAR_IN_RANGES] = [4, 10];
/** A single far run may be a rare event. So many, if they are also most of those repeated, are a change. */
const FEWEST_FAR_RUNS = 3;

const differ = (a: number | undefined, b: number | undefined): boolean =>
  a !== undefined && b !== undefined && Math.abs(a - b) > TOLERANCE * Math.abs(a);
const brief = (value: number): number => Number(value.toPrecision(10));
const rangeOf = (values: readonly number[]): number =>
  values.reduce((a, b) => Math.max(a, b), -Infinity) - values.reduce((a, b) => Math.min(a, b), Infinity);
const valuesOf = ({ results }: Trial, name: string): number[] => results.flatMap((own) => own[name] ?? []);
const placeOf = ({ run }: Trial): string => `The run at ${JSON.stringify(run.point)} with seed ${run.seed}`;
const describe = (trial: Trial, name: string): string =>
  `${placeOf(trial)} gave ${name} = ${brief(trial.run.outputs[name])} before, and gives ${brief(valuesOf(trial, name)[0])} now.`;

export class Comparison {
  readonly #earlier = new Map<string, number[]>();

  /** `runs` are all that have worked, `names` the outputs to compare, and `used` those of them that the answer rests on. */
  constructor(
    private readonly trials: readonly Trial[],
    private readonly runs: readonly Trial['run'][],
    private readonly names: readonly string[],
    private readonly used: readonly string[],
  ) {}

  /** The trials of which one more repeat would tell something. */
  open(): Trial[] {
    const steady = this.#steadyChanges();
    const unconfirmed = steady.filter((name) => this.#agreements(name) < this.#wantedAgreements(name));
    if (steady.some((name) => this.used.includes(name) && !unconfirmed.includes(name))) return [];
    const hasScatter = this.used.some((name) => this.#isUnsteady(name));
    const doubted = new Set(unconfirmed.flatMap((name) => this.#differing(name)));
    // If every run fails, the simulator is down, and asking again is of little use.
    const tries = this.#failing().length < this.trials.length ? FEWEST_AGREEMENTS : 2;
    return this.trials.filter(
      (trial) =>
        trial.errors.length < tries &&
        (trial.results.length === 0 ||
          doubted.has(trial) ||
          (hasScatter && trial.results.length < SCATTER_REPEATS)),
    );
  }

  /** The trials whose change rests on an output with ties, as one has that is seeded by the clock's seconds. */
  tied(): Trial[] {
    const names = this.#steadyChanges().filter((name) => this.#isCoarse(name));
    return [...new Set(names.flatMap((name) => this.#differing(name)))];
  }

  /** The gravest that the repeats so far bear out. */
  finding(): Finding {
    const steady = this.#steadyChanges();
    const found = [
      ...steady.filter((name) => this.used.includes(name)).map((name) => this.#ofSteady(name)),
      ...this.#failing().map((trial) => this.#ofFailing(trial)),
      ...this.used.filter((name) => this.#isUnsteady(name)).map((name) => this.#ofUnsteady(name)),
    ];
    const outputs = steady.filter((name) => !this.used.includes(name));
    if (outputs.length > 0)
      found.push({ kind: 'unused', outputs, text: describe(this.#differing(outputs[0])[0], outputs[0]) });
    const [gravest] = ['changed', 'suspect', 'unused', 'unclear'].flatMap((kind) =>
      found.filter((own) => own.kind === kind),
    );
    return gravest ?? { kind: 'same' };
  }

  #ofSteady(name: string): Finding {
    const differing = this.#differing(name);
    const isFamiliar = (trial: Trial): boolean =>
      this.#earlierValues(name).includes(valuesOf(trial, name)[0]);
    const mayBeChance =
      this.#isCoarse(name) && this.#agreements(name) < FEWEST_AGREEMENTS && differing.every(isFamiliar);
    return { kind: mayBeChance ? 'suspect' : 'changed', text: describe(differing[0], name) };
  }

  #ofFailing(trial: Trial): Finding {
    const text = `${placeOf(trial)} worked before, and fails now: ${trial.errors[0].split('\n')[0]}`;
    if (this.#failing().length === this.trials.length) return { kind: 'unclear', text };
    return { kind: trial.errors.length < FEWEST_AGREEMENTS ? 'suspect' : 'changed', text };
  }

  #ofUnsteady(name: string): Finding {
    const repeated = this.trials.filter((trial) => valuesOf(trial, name).length > 1);
    const ranges = repeated.map((trial) => rangeOf(valuesOf(trial, name)));
    const usual = ranges.toSorted((a, b) => a - b)[Math.floor(ranges.length / 2)] || Math.max(...ranges);
    // A gap must also matter beside the spread of all runs, since a few repeats may lie close by chance.
    const least = rangeOf(this.#earlierValues(name)) / FAR_IN_RANGES;
    const far = repeated.filter((trial, i) => {
      const gap = rangeOf([...valuesOf(trial, name), trial.run.outputs[name]]) - ranges[i];
      return gap > Math.max(least, FAR_IN_RANGES * Math.max(usual, ranges[i]));
    });
    if (far.length === 0)
      return {
        kind: 'unclear',
        text: `The simulator gives another ${name} each time on the same seed, so only a large change of it would show. To have its runs checked, draw every random number from the seed.`,
      };
    const isProven = far.length >= FEWEST_FAR_RUNS && 2 * far.length > repeated.length;
    return {
      kind: isProven ? 'changed' : 'suspect',
      text: `${describe(far[0], name)} That is far more than its repeats differ from each other.`,
    };
  }

  #failing(): Trial[] {
    return this.trials.filter(({ results }) => results.length === 0);
  }

  #differing(name: string): Trial[] {
    return this.trials.filter(({ run, results }) => differ(run.outputs[name], results[0]?.[name]));
  }

  /** Whether two repeats of one run disagree. */
  #isUnsteady(name: string): boolean {
    return this.trials.some(({ results }) => results.some((own) => differ(results[0][name], own[name])));
  }

  /** The outputs that differ from before, and whose repeats agree so far. */
  #steadyChanges(): string[] {
    return this.names.filter((name) => this.#differing(name).length > 0 && !this.#isUnsteady(name));
  }

  /** How often a value that differs from before has come again. */
  #agreements(name: string): number {
    return this.#differing(name).reduce((sum, { results }) => sum + results.length - 1, 0);
  }

  /** The fewer runs differ, the more likely it is that they had a rare event before. */
  #wantedAgreements(name: string): number {
    return this.#isCoarse(name) ? WANTED_AGREEMENTS / this.#differing(name).length : 1;
  }

  /** Whether two runs may well have the same value. */
  #isCoarse(name: string): boolean {
    const values = this.#earlierValues(name);
    return values.every(Number.isInteger) || new Set(values).size < values.length;
  }

  #earlierValues(name: string): number[] {
    const values = this.#earlier.get(name) ?? this.runs.flatMap(({ outputs }) => outputs[name] ?? []);
    this.#earlier.set(name, values);
    return values;
  }
}
