// The values of a run that answer to the observations.
import { maxOf } from '@simkrig/stats';
import { MismatchError, toNumber } from '@simkrig/study/internal';
import { closest, distance } from 'fastest-levenshtein';
import {
  isList,
  isRecord,
  type Observation,
  type Reading,
  readObservation,
  shown,
  type Target,
} from './targets.js';
import { lengthCure } from './times.js';

export type Observed = Readonly<Record<string, Observation>>;

/** What a simulator returns: numbers and series by name. With one observation, that number or series alone will do. */
export type RunOutputs = Output | Readonly<Record<string, Output>>;
type Output = number | boolean | ArrayLike<number>;

/** Every one of them is kept for every run. */
const MOST_TARGETS = 2000;

export class Observations {
  readonly targets: readonly Target[];
  readonly #readings: ReadonlyMap<string, Reading>;

  constructor(observed: Observed) {
    if (!isRecord(observed) || Object.keys(observed).length === 0)
      throw new RangeError(
        `observed is ${shown(observed)}. Give what was observed of each output, such as { peak: 232 }.`,
      );
    this.#readings = new Map(
      Object.entries(observed).map(([name, given]) => [name, readObservation(name, given)]),
    );
    this.targets = [...this.#readings.values()].flatMap(({ targets }) => targets);
    if (this.targets.length > MOST_TARGETS)
      throw new RangeError(
        `observed has ${this.targets.length} values, and the limit is ${MOST_TARGETS}. Sum or average the series over longer steps, in the simulator too.`,
      );
  }

  /** The numbers in what a simulator returned, with each observed series spread over `name[0]`, `name[1]` and so on. */
  read(returned: unknown): Record<string, number> {
    const [only, ...others] = this.#readings.keys();
    if (!isRecord(returned) && others.length > 0)
      throw new MismatchError(
        `The simulator returned ${shown(returned)}. It must return an object with ${[only, ...others].join(', ')}.`,
      );
    const outputs = isRecord(returned) ? returned : { [only]: returned };
    const flat = new Map(Object.entries(outputs));
    for (const [name, reading] of this.#readings) {
      const byRow = rowByRow(outputs, name, reading);
      for (const i of byRow?.keys() ?? []) flat.delete(`${name}[${i}]`);
      const steps = byRow && reading.positions?.toSorted((a, b) => a - b);
      for (const [i, value] of (byRow ?? seriesIn(outputs, name, reading)).entries())
        flat.set(`${name}[${steps?.[i] ?? i}]`, value);
    }
    const lacking = this.targets.find(({ column }) => toNumber(flat.get(column)) === undefined);
    if (lacking)
      throw new RangeError(
        `The simulator returned ${shown(flat.get(lacking.column))} for "${lacking.column}". It must return a finite number there.`,
      );
    const numbers = [...flat].filter(([, value]) => toNumber(value) !== undefined);
    return Object.fromEntries(numbers.map(([name, value]) => [name, Number(value)]));
  }

  /** Of series whose times skip steps, where a run as `read` gives it has skipped them too. */
  warningsFor(run: Readonly<Record<string, number>>): string[] {
    return [...this.#readings].flatMap(([name, { positions = [], times, step }]) => {
      const skipped = maxOf(positions) + 1 - positions.length;
      const returned = Object.keys(run).filter((own) => own.startsWith(`${name}[`)).length;
      if (!times || step !== undefined || skipped === 0 || returned > positions.length) return [];
      return `The times of ${name} skip ${skipped} ${skipped > 1 ? 'steps' : 'step'}, but the simulator returns only as many values as were observed. It is taken to skip the same steps: if it does, give the observation "step": "row". If it does not, this result is wrong, and the simulator must return all ${returned + skipped} values.`;
    });
  }
}

/** The run's series if it has one value for each observed time, though those skip steps. It may be spread already. */
function rowByRow(
  outputs: Record<string, unknown>,
  name: string,
  { positions = [], from, step }: Reading,
): unknown[] | undefined {
  const { length } = positions;
  const skips = maxOf(positions) >= length;
  if (!skips || typeof step === 'number' || (from !== undefined && step !== 'row')) return undefined;
  const output = outputs[name];
  if (isList(output)) return output.length === length ? Array.from(output) : undefined;
  const spread = isRecord(output) ? Object.values(output) : positions.map((_, i) => outputs[`${name}[${i}]`]);
  const isWhole =
    spread.length === length && !spread.includes(undefined) && !(`${name}[${maxOf(positions)}]` in outputs);
  return isWhole ? spread : undefined;
}

/** Throws unless the output has the observation's shape. Empty for a single value, or a series that is spread already. */
function seriesIn(outputs: Record<string, unknown>, name: string, reading: Reading): unknown[] {
  const { positions, from } = reading;
  const length = positions && maxOf(positions) + 1;
  const mayGoOn = from !== undefined;
  const names = Object.keys(outputs);
  if (!names.includes(name)) {
    const isSpread = length !== undefined && names.some((own) => own.startsWith(`${name}[`));
    if (isSpread && (mayGoOn || !names.includes(`${name}[${length}]`))) return [];
    if (isSpread)
      throw new MismatchError(
        `The run's "${name}" has more values than the ${length} that were observed. ${lengthCure(reading, positions ?? [], Infinity)}`,
      );
    const nearest = names.length > 0 ? closest(name, names) : '';
    const cure =
      nearest && distance(name, nearest) <= 2 ? `Did you mean "${nearest}"?` : 'Rename one of them.';
    throw new MismatchError(
      `The observation "${name}" names no output. The simulator returned: ${names.slice(0, 30).join(', ')}. ${cure}`,
    );
  }
  const output = outputs[name];
  // R gives a vector with names as an object, and so does pandas a series.
  const values = isList(output) ? Array.from(output) : isRecord(output) ? Object.values(output) : [output];
  const isSingle = !isList(output) && !isRecord(output);
  if (length === undefined && isSingle) return [];
  if (length !== undefined && (values.length === length || (mayGoOn && values.length > length)))
    return values;
  const count = (size: number | undefined): string =>
    size === undefined ? 'a single value' : `a series of ${size} values`;
  const cure = !positions
    ? 'Make them the same length; null marks a gap in the observations.'
    : isSingle
      ? 'If each observed value is one run of the real system, give the observation "rows": "runs".'
      : lengthCure(reading, positions, values.length);
  throw new MismatchError(
    `The observation "${name}" is ${count(length)}, but the simulator returned ${count(isSingle ? undefined : values.length)}. ${cure}`,
  );
}

/** Gives the function that takes the numbers from what a simulator returned, and throws if an observed one is lacking. */
export function runReader(observed: Observed): (returned: unknown) => Record<string, number> {
  const observations = new Observations(observed);
  return (returned) => observations.read(returned);
}

/** The name of each number that a run must have, as `cases[3]` is for a series. */
export function observedColumns(observed: Observed): string[] {
  return [...new Set(new Observations(observed).targets.map(({ column }) => column))];
}
