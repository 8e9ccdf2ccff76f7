import { flatSettings } from '@simkrig/models';
import { createStudy } from '@simkrig/optimize';
import { sumOf } from '@simkrig/stats';
import { readFidelity } from '@simkrig/study/internal';
import { type TableOptions, toCsv } from '@simkrig/tables/internal';
import { InputError } from '../errors.js';
import { drawColumns, drawnColumns, idColumn, inputColumns } from '../study-file/columns.js';
import { loadStudyFile } from '../study-file/load.js';
import { readRuns } from '../study-file/run-table.js';
import { aloud, note, warn, write } from '../terminal.js';

export interface SuggestFlags extends Omit<TableOptions, 'onNote' | 'onWarning'> {
  readonly count: number;
  readonly response?: string;
}

export async function suggestCommand(
  studyPath: string,
  runsPath: string | undefined,
  flags: SuggestFlags,
): Promise<void> {
  const { options } = await loadStudyFile(studyPath);
  if (options.observed || options.alternatives || options.budget === undefined)
    throw new InputError(
      `suggest needs a study with a "budget" and without "observed" or "alternatives". Change ${studyPath}.`,
    );
  const { made, nextId } =
    runsPath === undefined ? { made: [], nextId: 0 } : await readRuns(runsPath, options, aloud(flags));
  const fidelity = readFidelity(options);
  const left = Math.floor(options.budget - sumOf(made, ({ point }) => fidelity?.costOf(point) ?? 1));
  if (left < (fidelity ? 1 : flags.count))
    warn(`The budget of ${options.budget} has ${Math.max(0, left)} runs left, so these go beyond it.`);
  // Certification needs to know which runs are fresh, which a table does not say.
  const study = createStudy({
    ...options,
    guarantee: undefined,
    time: undefined,
    budget: Math.max(left, fidelity ? 1 : flags.count),
    runs: [...(options.runs ?? []), ...made],
  });
  const names = [...inputColumns(options).map(({ name }) => name), ...drawnColumns(options)];
  const ids = idColumn(options, names);
  const next = study.ask(flags.count);
  const rows = next.map(({ id, point, seed, inputs }) => {
    const flat = flatSettings(point);
    return [
      ...names.map((name) => flat[name]),
      ...ids.map(() => nextId + id),
      seed,
      ...(options.inputData ? [study.drawOf(id), JSON.stringify(inputs)] : []),
    ];
  });
  await write(toCsv([[...names, ...ids, 'seed', ...drawColumns(options)], ...rows]));
  if (next.length < flags.count) note(`Only ${next.length} more runs are worth making.`);
}
