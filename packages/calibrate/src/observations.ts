// What the real system did, and the values of a run that answer to it.
import { MismatchError, toNumber } from '@simkrig/study/internal';
import { closest, distance } from 'fastest-levenshtein';

/** A gap in a series is null. */
type Values = number | readonly (number | null)[];

/** A value or a series as one run would give it, or one of those with more said about it. */
export type Observation =
  | Values
  | {
      readonly value: Values;
      /** Of a further error of measurement. A series may have one for each value. Default 0. */
      readonly sd?: number | readonly (number | null)[];
      /** It is the mean of so many runs of the real system. Default 1. */
      readonly runs?: number;
    };

export type Observed = Readonly<Record<string, Observation>>;

/** What a simulator returns: numbers and series by name. With one observation, that number or series alone will do. */
export type RunOutputs = Output | Readonly<Record<string, Output>>;
type Output = number | boolean | ArrayLike<number>;

/** One observed number. */
export interface Target {
  /** The observation's name, and that of the number in a table of runs, such as `cases[3]`. */
  readonly name: string;
  readonly column: string;
  /** In its series. */
  readonly position?: number;
  readonly value: number;
  readonly sd: number;
  readonly runs: number;
}

/** The work grows with the cube of their number. */
const MOST_TARGETS = 2000;
const KEYS = ['value', 'sd', 'runs'];

const isList = (given: unknown): given is ArrayLike<unknown> =>
  Array.isArray(given) || ArrayBuffer.isView(given);
const isRecord = (given: unknown): given is Record<string, unknown> =>
  typeof given === 'object' && given !== null && !isList(given);
const shown = (given: unknown): string =>
  (typeof given === 'object' || typeof given === 'string' ? JSON.stringify(given) : String(given)).slice(
    0,
    120,
  );

function targetsOf(name: string, given: unknown): Target[] {
  const fault = (problem: string): RangeError => new RangeError(`The observation "${name}" ${problem}`);
  const described = isRecord(given) ? given : { value: given };
  const stray = Object.keys(described).find((key) => !KEYS.includes(key));
  if (stray !== undefined) throw fault(`has the key "${stray}". It can have ${KEYS.join(', ')}.`);
  const { value, sd = 0, runs = 1 } = described;
  if (!(Number.isSafeInteger(runs) && Number(runs) >= 1))
    throw fault(`has runs ${shown(runs)}. Use a whole number, at least 1.`);
  const values = isList(value) ? Array.from(value) : [value];
  if (isList(sd) && !(isList(value) && sd.length === value.length))
    throw fault(`has ${values.length} values and ${sd.length} sds. Give one sd, or one for each value.`);
  const targets = values.flatMap((own, i): Target[] => {
    if (own === null && isList(value)) return [];
    const [number, error] = [toNumber(own), isList(sd) ? sd[i] : sd];
    if (number === undefined)
      throw fault(`has the value ${shown(own)}. Give a finite number, or a series with null for each gap.`);
    if (!(typeof error === 'number' && error >= 0 && error < 1e150))
      throw fault(`has the sd ${shown(error)}. Use a number, 0 or more.`);
    const place = isList(value) ? { column: `${name}[${i}]`, position: i } : { column: name };
    return [{ name, ...place, value: number, sd: error, runs: Number(runs) }];
  });
  if (targets.length === 0) throw fault('has no values. Give some, or leave it out.');
  return targets;
}

export class Observations {
  readonly targets: readonly Target[];
  /** For each observation, the length of its series, gaps included. Undefined for a single value. */
  readonly lengths: ReadonlyMap<string, number | undefined>;

  constructor(observed: Observed) {
    if (!isRecord(observed) || Object.keys(observed).length === 0)
      throw new RangeError(
        `observed is ${shown(observed)}. Give what was observed of each output, such as { peak: 232 }.`,
      );
    this.targets = Object.entries(observed).flatMap(([name, given]) => targetsOf(name, given));
    if (this.targets.length > MOST_TARGETS)
      throw new RangeError(
        `observed has ${this.targets.length} values, and the limit is ${MOST_TARGETS}. Sum or average the series over longer steps, in the simulator too.`,
      );
    this.lengths = new Map(
      Object.entries(observed).map(([name, given]) => {
        const value = isRecord(given) ? given.value : given;
        return [name, isList(value) ? value.length : undefined];
      }),
    );
  }

  /** The numbers in what a simulator returned, with each observed series spread over `name[0]`, `name[1]` and so on. */
  read(returned: unknown): Record<string, number> {
    const [only, ...others] = this.lengths.keys();
    if (!isRecord(returned) && others.length > 0)
      throw new MismatchError(
        `The simulator returned ${shown(returned)}. It must return an object with ${[only, ...others].join(', ')}.`,
      );
    const outputs = isRecord(returned) ? returned : { [only]: returned };
    const flat = new Map(Object.entries(outputs));
    for (const [name, length] of this.lengths)
      for (const [i, value] of seriesIn(outputs, name, length).entries()) flat.set(`${name}[${i}]`, value);
    const lacking = this.targets.find(({ column }) => toNumber(flat.get(column)) === undefined);
    if (lacking)
      throw new RangeError(
        `The simulator returned ${shown(flat.get(lacking.column))} for "${lacking.column}". It must return a finite number there.`,
      );
    return Object.fromEntries(
      [...flat].flatMap(([name, value]) => (toNumber(value) === undefined ? [] : [[name, Number(value)]])),
    );
  }
}

/** Throws unless the output has the observation's shape. Empty for a single value, or a series that is spread already. */
function seriesIn(outputs: Record<string, unknown>, name: string, length: number | undefined): unknown[] {
  const names = Object.keys(outputs);
  if (!names.includes(name)) {
    const isSpread = length !== undefined && names.some((own) => own.startsWith(`${name}[`));
    if (isSpread && !names.includes(`${name}[${length}]`)) return [];
    if (isSpread)
      throw new MismatchError(
        `The run's "${name}" has more values than the ${length} that were observed. Make them the same length.`,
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
  if (length === undefined ? isSingle : values.length === length) return length === undefined ? [] : values;
  const count = (size: number | undefined): string =>
    size === undefined ? 'a single value' : `a series of ${size} values`;
  throw new MismatchError(
    `The observation "${name}" is ${count(length)}, but the simulator returned ${count(isSingle ? undefined : values.length)}. Make them the same length; null marks a gap in the observations.`,
  );
}

/** Gives the function that takes the numbers from what a simulator returned, and throws if an observed one is lacking. */
export function runReader(observed: Observed): (returned: unknown) => Record<string, number> {
  const observations = new Observations(observed);
  return (returned) => observations.read(returned);
}
