// Runs of two different simulators must never be pooled in silence. Repeating earlier runs tells an edit that matters.
import type { Point, Run } from '@simkrig/study';
import { SetupError } from './executor.js';
import { type AnyOptions, variablesIn } from './questions.js';

/** The simulator has changed, and no longer gives what it gave. The journal holds only runs from before that. */
export class SimulatorChangedError extends SetupError {
  /** What has changed and how that shows, without what to do about it. */
  readonly finding: string;

  /** `what` names the files that have changed, and is empty if none is known to have. */
  constructor(what: string, difference: string) {
    const finding = `The simulator has changed${what && `: ${what}`}. ${difference}`;
    super(
      `${finding} Undo the change, or run the command again with one of:
  --earlier-runs set-aside   to start again with the new simulator; the earlier runs stay in the journal
  --earlier-runs keep        to go on with the runs of both, if the difference does not matter`,
    );
    this.finding = finding;
  }
}

export const REPEATED_RUNS = 4;
/** By default no further runs are repeated than fit in this time. */
const AFFORDABLE_SECONDS = 60;

/** However slow the runs, as many are repeated as can be made at once. */
export function affordableRuns(secondsEach: number, atOnce: number): number {
  return Math.min(REPEATED_RUNS, atOnce * Math.max(1, Math.floor(AFFORDABLE_SECONDS / secondsEach)));
}

/** An edit may touch one part of the space only. So these are the latest at the leader, and others as unlike it as can be. */
export function runsToRepeat<Own extends Run>(
  runs: readonly Own[],
  options: AnyOptions,
  best: Point | undefined,
  count: number,
): Own[] {
  const space = variablesIn(options);
  const isInside = ({ point }: Run): boolean =>
    Object.entries(space).every(([name, variable]) =>
      [point[name]]
        .flat()
        .every((value) =>
          'min' in variable
            ? Number(value) >= variable.min && Number(value) <= variable.max
            : ('levels' in variable ? variable.levels : variable.values).includes(value),
        ),
    );
  const candidates = runs.some(isInside) ? runs.filter(isInside) : runs;
  const valuesOf = ({ point }: Pick<Run, 'point'>): unknown[] =>
    Object.keys(space).flatMap((name) => point[name]);
  const rows = candidates.map(valuesOf);
  const widths = (rows[0] ?? []).map((_, j) =>
    rows.reduce((most, row) => Math.max(most, Math.abs(Number(row[j]) - Number(rows[0][j]))), 0),
  );
  const distance = (a: readonly unknown[], b: readonly unknown[]): number =>
    a.reduce(
      (sum: number, value, j) =>
        sum + (value === b[j] ? 0 : Math.abs(Number(value) - Number(b[j])) / widths[j] || 1),
      0,
    );
  const chosen = [
    Math.max(
      0,
      rows.findLastIndex((row) => !best || distance(row, valuesOf({ point: best })) === 0),
    ),
  ];
  let room = rows.map(() => Infinity);
  while (chosen.length < Math.min(count, rows.length)) {
    const last = chosen[chosen.length - 1];
    room = room.map((own, i) => (i === last ? -1 : Math.min(own, distance(rows[i], rows[last]))));
    chosen.push(room.reduce((far, own, i) => (own > room[far] ? i : far), 0));
  }
  return chosen.map((i) => candidates[i]);
}
