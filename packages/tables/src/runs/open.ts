// A run may take several rows: one for each measure, step or customer. Counted as runs, they make errors look small.
import { looksNumeric, nameKey, textOf } from '../cells.js';
import { InputError } from '../errors.js';
import { openGrids } from '../source/open.js';
import { Table, type TableOptions } from '../table.js';
import { fromLog } from './logs.js';
import { longFormOf, widen } from './long.js';
import { oneRowForEachRun, type StepOptions, structureOf } from './steps.js';
import { isAmong, type Wanted } from './wanted.js';

export interface RunTableOptions extends TableOptions, StepOptions {}

function attempt(open: () => Table): Table | InputError {
  try {
    return open();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** A column of times may hold a run's steps, or the moments at which its customers came. */
function gathered(table: Table, wanted: Wanted, options: StepOptions): Table {
  if (!structureOf(table, wanted.inputs, options).step)
    return fromLog(table, wanted, options) ?? oneRowForEachRun(table, wanted, options);
  const doubts = table.doubts.length;
  const bySteps = oneRowForEachRun(table, wanted, options);
  const isUntouched = bySteps === table && table.doubts.length === doubts;
  return (isUntouched && fromLog(table, wanted, options)) || bySteps;
}

/** The table with one row for each run. */
export async function openByRun(path: string, wanted: Wanted, options: RunTableOptions): Promise<Table> {
  const { outputs, inputs } = wanted;
  const grids = await openGrids(path, options);
  const openFor = (names: readonly string[]): Table => Table.among(grids, path, names, options);
  const usual = attempt(() => openFor([...outputs, ...(inputs ?? [])]));
  const hasValues = grids.some((grid) =>
    grid
      .sample()
      .some((row) => row.some((cell) => typeof cell === 'string' && nameKey(textOf(cell)) === 'value')),
  );
  // In a long table the wanted names are in the cells, and a row with one may pass for a header.
  const isOwnHeader = (table: Table): boolean =>
    !table.layout.names.some(looksNumeric) && table.columns.map(({ name }) => name).some(isAmong(outputs));
  const long =
    !hasValues || (usual instanceof Table && isOwnHeader(usual)) ? usual : attempt(() => openFor(['value']));
  const form = long instanceof Table ? longFormOf(long) : undefined;
  const { widened, doubt } = form ? widen(form, wanted) : {};
  const table = widened ?? usual;
  if (table instanceof InputError) throw table;
  if (!doubt) return gathered(table, wanted, options);
  // The rows of several measures are no steps.
  table.doubts.push(doubt);
  return table;
}
