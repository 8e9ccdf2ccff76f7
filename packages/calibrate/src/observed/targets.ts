// What the real system did, as the numbers that runs are held against.
import { Moments, maxOf, normalCdf, normalPdf, sumOf } from '@simkrig/stats';
import { toNumber } from '@simkrig/study/internal';
import { positionsOf, type Time, type Timing } from './times.js';

/** A gap in a series is null. */
type Values = number | readonly (number | null)[];

/** A value or a series as one run would give it, or one of those with more said about it. */
export type Observation = Values | Described;

interface Described extends Timing {
  readonly value: Values;
  /** Of a further error of measurement. A series may have one for each value. Default 0. */
  readonly sd?: number | readonly (number | null)[];
  /** It is the mean of so many runs of the real system. Default 1. */
  readonly runs?: number;
  /** With `runs`, the values are not a series: each is what one run of the real system gave. */
  readonly rows?: 'series' | 'runs';
}

/** One observed number. */
export interface Target {
  /** The observation's name, and that of the number in a table of runs, such as `cases[3]`. */
  readonly name: string;
  readonly column: string;
  /** In its series. */
  readonly position?: number;
  readonly time?: Time;
  readonly value: number;
  readonly sd: number;
  readonly runs: number;
  /** An error that no measuring adds, such as a grid's. It keeps a likelihood from closing to a point. */
  readonly hidden?: number;
  /** The number is then the mean distance of real runs from `centre`, each measured with this error. */
  readonly spread?: { readonly centre: number; readonly sd: number };
}

/** An observation's numbers. A series has the position of each of its values, gaps included. */
export interface Reading extends Timing {
  readonly targets: readonly Target[];
  readonly positions?: readonly number[];
}

const KEYS = ['value', 'sd', 'runs', 'rows', 'times', 'from', 'step'];
const LONGEST_SERIES = 100_000;

export const isList = (given: unknown): given is ArrayLike<unknown> =>
  Array.isArray(given) || ArrayBuffer.isView(given);
export const isRecord = (given: unknown): given is Record<string, unknown> =>
  typeof given === 'object' && given !== null && !isList(given);
export const shown = (given: unknown): string =>
  (typeof given === 'object' || typeof given === 'string' ? JSON.stringify(given) : String(given)).slice(
    0,
    120,
  );

export const labelOf = ({ name, column, time, spread }: Target): string =>
  spread ? `the spread of ${name}` : time === undefined ? column : `${name} at ${time}`;

export const errorVarianceOf = ({ sd, hidden = 0 }: Target): number => sd ** 2 + hidden ** 2;

/** What a run's output comes to, for a target. A distance that is measured with an error is a folded normal. */
export function valueFor({ spread }: Target, output: number): number {
  if (!spread) return output;
  const [offset, { sd }] = [output - spread.centre, spread];
  if (sd === 0) return Math.abs(offset);
  return 2 * sd * normalPdf(offset / sd) + offset * (2 * normalCdf(offset / sd) - 1);
}

/** The mean of real runs, and their spread. Each is a mean over those runs, so neither needs a model of its own. */
function ofRealRuns(each: readonly Target[]): Target[] {
  const [{ name, runs }] = each;
  const { count, mean } = Moments.of(each.map(({ value }) => value));
  const sd = Math.sqrt(sumOf(each, (own) => own.sd ** 2) / count);
  const level = { name, column: name, value: mean, sd: sd / Math.sqrt(count), runs: count * runs };
  // The mean of a flag fixes its spread, and rows that are means do not show that of single runs.
  if (runs > 1 || new Set(each.map(({ value }) => value)).size < 3) return [level];
  const distance = sumOf(each, ({ value }) => Math.abs(value - mean)) / count;
  return [level, { ...level, value: distance, spread: { centre: mean, sd } }];
}

export function readObservation(name: string, given: unknown): Reading {
  const fault = (problem: string): RangeError => new RangeError(`The observation "${name}" ${problem}`);
  const described = (isRecord(given) ? given : { value: given }) as Partial<Described>;
  const stray = Object.keys(described).find((key) => !KEYS.includes(key));
  if (stray !== undefined) throw fault(`has the key "${stray}". It can have ${KEYS.join(', ')}.`);
  const { value, sd = 0, runs = 1, rows = 'series', times, from, step } = described;
  if (!(Number.isSafeInteger(runs) && runs >= 1))
    throw fault(`has runs ${shown(runs)}. Use a whole number, at least 1.`);
  if (rows !== 'series' && rows !== 'runs') throw fault(`has rows ${shown(rows)}. Use "series" or "runs".`);
  const values = isList(value) ? Array.from(value) : [value];
  if (isList(sd) && !(isList(value) && sd.length === value.length))
    throw fault(`has ${values.length} values and ${sd.length} sds. Give one sd, or one for each value.`);
  const isSeries = isList(value) && rows === 'series';
  if (!isSeries && (times ?? from ?? step) !== undefined)
    throw fault('is no series, so it cannot have times, from or step. Leave them out.');
  const positions = isSeries && values.length > 0 ? positionsOf(values.length, described, fault) : undefined;
  if (positions && maxOf(positions) >= LONGEST_SERIES)
    throw fault(
      `spans ${maxOf(positions) + 1} steps, and the limit is ${LONGEST_SERIES}. Check its times and from.`,
    );

  const targets = values.flatMap((own, i): Target[] => {
    if (own === null && isList(value)) return [];
    const [number, error] = [toNumber(own), isList(sd) ? sd[i] : sd];
    if (number === undefined)
      throw fault(`has the value ${shown(own)}. Give a finite number, or a series with null for each gap.`);
    if (!(typeof error === 'number' && error >= 0 && error < 1e150))
      throw fault(`has the sd ${shown(error)}. Use a number, 0 or more.`);
    const place = positions
      ? { column: `${name}[${positions[i]}]`, position: positions[i] }
      : { column: name };
    return [{ name, ...place, ...(times && { time: times[i] }), value: number, sd: error, runs }];
  });
  if (targets.length === 0) throw fault('has no values. Give some, or leave it out.');
  if (rows === 'runs') return { targets: ofRealRuns(targets) };
  return {
    targets: targets.sort((a, b) => (a.position ?? 0) - (b.position ?? 0)),
    positions,
    times,
    from,
    step,
  };
}
