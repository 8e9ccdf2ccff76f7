// Runs from before a study: which of them are copies, and what they gave.
import type { Outputs } from '../runs/outputs.js';
import type { Point } from '../space/space.js';

/** Only `point` is needed, and one of `value`, `outputs`, `error` and `pending`. What `study.runs()` gives is one. */
export interface EarlierRun<Settings = Point> {
  readonly point: Settings;
  /** It may lack some outputs, and still tells about the others. */
  readonly value?: Outputs;
  /** The same as `value`. */
  readonly outputs?: Outputs;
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
export function findCopies(runs: readonly EarlierRun[], points: readonly string[]): Set<number> {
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
