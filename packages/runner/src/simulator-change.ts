// Runs of two different simulators must never be pooled in silence. Repeating earlier runs tells an edit that matters.
import type { Replication, Run } from '@simkrig/optimize';
import type { Executor } from './executor.js';
import { SetupError } from './executor.js';
import { type AnyOptions, type AnyStudy, usedAmong } from './kinds.js';

/** The simulator has changed, and no longer gives what it gave. The journal holds only runs from before that. */
export class SimulatorChangedError extends SetupError {
  /** What has changed and how that shows, without what to do about it. */
  readonly finding: string;

  constructor(what: string, difference: string) {
    const finding = `The simulator has changed: ${what}. ${difference}`;
    super(
      `${finding} Undo the change, or run the command again with one of:
  --earlier-runs set-aside   to start again with the new simulator; the earlier runs stay in the journal
  --earlier-runs keep        to go on with the runs of both, if the difference does not matter`,
    );
    this.finding = finding;
  }
}

const REPEATED_RUNS = 4;
/** Of a value. Another order of summing may move the last digits. */
const TOLERANCE = 1e-9;

/** An edit may touch one part of the space only. So these are the latest at the leader, and others as unlike it as can be. */
function runsToRepeat(study: AnyStudy, options: AnyOptions): Run[] {
  const runs = [...study.runs()].filter(({ outputs }) => outputs);
  const isInside = ({ point }: Run): boolean =>
    Object.entries(options.space).every(([name, variable]) =>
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
    Object.keys(options.space).flatMap((name) => point[name]);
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
  const { best } = study.progress;
  const chosen = [
    Math.max(
      0,
      rows.findLastIndex((row) => !best || distance(row, valuesOf({ point: best })) === 0),
    ),
  ];
  while (chosen.length < Math.min(REPEATED_RUNS, rows.length)) {
    const room = rows.map((row, i) =>
      chosen.includes(i) ? -1 : Math.min(...chosen.map((k) => distance(row, rows[k]))),
    );
    chosen.push(room.reduce((far, own, i) => (own > room[far] ? i : far), 0));
  }
  return chosen.flatMap((i) => candidates[i] ?? []);
}

async function differenceIn(
  { outputs = {}, ...run }: Run,
  replication: Replication,
  executor: Executor,
  { options, read }: Comparing,
): Promise<string | undefined> {
  const place = `The run at ${JSON.stringify(run.point)} with seed ${run.seed}`;
  try {
    const now = read(await executor.run(replication, 1));
    const name = usedAmong(Object.keys(outputs), options).find(
      (own) => own in now && Math.abs(now[own] - outputs[own]) > TOLERANCE * Math.abs(outputs[own]),
    );
    const brief = (value: number): number => Number(value.toPrecision(10));
    return (
      name && `${place} gave ${name} = ${brief(outputs[name])} before, and gives ${brief(now[name])} now.`
    );
  } catch (error) {
    if (error instanceof SetupError) throw error;
    return `${place} worked before, and fails now: ${(error as Error).message.split('\n')[0]}`;
  }
}

interface Comparing {
  readonly options: AnyOptions;
  read(returned: unknown): Record<string, number>;
}

/** How one of a few earlier runs differs when it is made again on its seed. Undefined if all agree. They cost no budget. */
export async function findDifference(
  study: AnyStudy,
  executor: Executor,
  comparing: Comparing,
): Promise<string | undefined> {
  const runs = runsToRepeat(study, comparing.options);
  for (let first = 0; first < runs.length; first += executor.slots) {
    const differences = await Promise.all(
      runs.slice(first, first + executor.slots).map((run) => {
        const { id, point, replication, seed, draw } = run;
        const inputs = 'context' in study ? study.context().scenarios?.distributions(draw) : undefined;
        return differenceIn(
          run,
          { id, point, replication, seed, ...(inputs && { inputs }) },
          executor,
          comparing,
        );
      }),
    );
    const difference = differences.find(Boolean);
    if (difference) return difference;
  }
  return undefined;
}
