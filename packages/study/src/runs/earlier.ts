// Runs from before a study: which of them are copies, and what they gave.

import type { Point, Space } from '../space/space.js';
import type { Outputs, WithSeries } from './outcome.js';

/** Only `point` is needed, and one of `value`, `outputs`, `error` and `pending`. What `study.runs()` gives is one. */
export interface EarlierRun<Settings = Point> {
  readonly point: Settings;
  /** It may lack some outputs, and still tells about the others. */
  readonly value?: Outputs | WithSeries;
  /** The same as `value`. */
  readonly outputs?: Outputs | WithSeries;
  /** In place of `value`: the run failed, so the search keeps away from there. */
  readonly error?: string;
  /** In place of `value`: the run is still out, so new ones are spread around it. */
  readonly pending?: boolean;
  /** With `inputData`: its `drawOf` in a study of the same options. Default: the run resampled the observations. */
  readonly draw?: number;
  readonly seed?: number;
  /** Runs that differ in these or in their seed are no copies of each other. */
  readonly id?: number;
  readonly replication?: number;
}

/** A row that comes more often than this is no slip of pasting. */
const MOST_PASTED = 3;
/** A study that is driven by hand repeats about so many points, to see whether there is noise. */
const MOST_PROBED = 4;

/** The positions of the runs that repeat an earlier one exactly, where noise would not have done so. */
function findCopies(runs: readonly EarlierRun[], points: readonly string[]): Set<number> {
  const rows = new Map<string, number[]>();
  const pointsOfValue = new Map<string, Set<string>>();
  const valuesAtPoint = new Map<string, Set<string>>();
  runs.forEach(({ value, outputs, error, pending, seed, id, replication, draw }, i) => {
    if (pending || error !== undefined) return;
    const given = JSON.stringify(value ?? outputs);
    const row = [points[i], given, draw, seed, id, replication].join();
    if (!rows.get(row)?.push(i)) rows.set(row, [i]);
    pointsOfValue.set(given, (pointsOfValue.get(given) ?? new Set<string>()).add(points[i]));
    valuesAtPoint.set(points[i], (valuesAtPoint.get(points[i]) ?? new Set<string>()).add(given));
  });
  const repeated = [...rows.values()].filter((equal) => equal.length > 1);
  const isSeeded = ([first]: readonly number[]): boolean => Number.isFinite(runs[first].seed);
  const unseeded = repeated.filter((equal) => !isSeeded(equal));
  // Counts and flags have ties by nature, and those show at different points too.
  const hasTies =
    [...pointsOfValue.values()].filter(({ size }) => size > 1).length > 0.02 * pointsOfValue.size;
  const hasNoise = [...valuesAtPoint.values()].some(({ size }) => size > 1);
  const arePasted =
    !hasTies &&
    unseeded.every(({ length }) => length <= MOST_PASTED) &&
    (hasNoise || unseeded.length > MOST_PROBED);
  return new Set(repeated.filter((equal) => arePasted || isSeeded(equal)).flatMap((equal) => equal.slice(1)));
}

/** Names the earlier run in any error. */
export function ofRun<Value>(index: number, read: () => Value): Value {
  try {
    return read();
  } catch (cause) {
    const message = (cause as Error).message
      .replace('The simulator returned', 'It has')
      .replace('must return', 'must have');
    throw new RangeError(`runs[${index}]: ${message}`, { cause });
  }
}

export interface Earlier {
  /** Of every run, copies included. */
  readonly points: readonly Point[];
  /** The runs that are no copies, each with its point as the space reads it, and its position among all. */
  readonly counted: readonly (EarlierRun & { readonly index: number })[];
}

export function readEarlier(runs: readonly EarlierRun[], space: Space): Earlier {
  const points = runs.map(({ point }, i) => ofRun(i, () => space.read(point, 'The point')));
  const copies = findCopies(
    runs,
    points.map((point) => space.key(point)),
  );
  const counted = runs.flatMap((run, index) =>
    copies.has(index) ? [] : { ...run, point: points[index], index },
  );
  return { points, counted };
}

/** The outputs of an earlier run, or why it failed. Undefined while it is pending. */
export function resultOf(
  { value, outputs = value, error, pending, index }: Earlier['counted'][number],
  read: (given: unknown) => Record<string, number>,
): Record<string, number> | string | undefined {
  return pending ? undefined : (error ?? ofRun(index, () => read(outputs)));
}

/** Batches grow with the budget, earlier runs included. Beyond this many, those would leave a study no batches to spend. */
const [FEWEST_COUNTED, COUNTED_BUDGETS] = [2000, 5];

/** The runs in all that a study is laid out for. Earlier runs count by their cost. */
export function budgetWithEarlier(budget: number, earlierRuns: number): number {
  return budget + Math.min(Math.floor(earlierRuns), Math.max(FEWEST_COUNTED, COUNTED_BUDGETS * budget));
}
