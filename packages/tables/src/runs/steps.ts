// A table may have a row for each step of a run, as Mesa and NetLogo write it.
import { InputError } from '../errors.js';
import { count, LIMITS } from '../limits.js';
import { isNamedBookkeeping, isRunNumber, wordsOf } from '../names.js';
import { profileColumns } from '../profile.js';
import type { Column, Table } from '../table.js';
import { isCommon, longestOf, type Run, runsIn, type Structure, tableOfRuns } from './gather.js';
import { isAmong, type Wanted } from './wanted.js';

export interface StepOptions {
  /** Where a run has several rows: whether its value is that of its last step, or their mean. */
  readonly steps?: 'last' | 'mean';
  /** The column that says which run a row is of. Default: one with a name such as `run`. */
  readonly run?: string;
}

/** A unit may follow the name. */
const STEP = /^(step|tick)s?( (s|sec|ms|min|h|no|number|count))?$/;
/** These may as well be inputs or outputs. */
const TIME =
  /^((sim|simulation) ?)?(t|time|period|day|week|month|year|hour|minute|round|generation)s?( (s|sec|ms|min|h))?$/;

export function structureOf(
  table: Table,
  names: readonly string[] | undefined,
  options: StepOptions,
): Structure {
  const { columns, layout } = table;
  const isInput = isAmong(names);
  const inputs = names && columns.filter(({ name }) => isInput(name));
  const [step] = [STEP, TIME].flatMap((pattern) =>
    columns.filter(({ name, index }) => pattern.test(wordsOf(name)) && layout.shape.numeric[index]),
  );
  const free = columns.filter((column) => !inputs?.includes(column));
  const usual = free.find(isRunNumber) ?? (step && free.find(isNamedBookkeeping));
  return { run: options.run === undefined ? usual : table.require(options.run)[0], step, inputs };
}

/** The first rows must show a run that goes on, or the whole table would be read for nothing. */
function mayHaveSteps({ sample }: Table, { run, step, inputs }: Structure): boolean {
  const isTelling = step ? run || (inputs && STEP.test(wordsOf(step.name))) : run && inputs;
  const identity = [run ?? [], (inputs ?? []).filter((input) => input !== step)].flat();
  const runs = new Set(sample.map((cells) => identity.map(({ index }) => cells[index]).join('\0')));
  return Boolean(isTelling) && runs.size < sample.length;
}

/** Repeats that are numbered anew at each point, or points that are numbered, can look like runs with steps. */
function areSteps(runs: readonly Run[], { step, inputs }: Structure): boolean {
  const hasOwnIds = new Set(runs.map(({ id }) => id)).size === runs.length;
  const points = new Set(runs.map(({ point }) => point)).size;
  if (runs.length < 2) return false;
  if (!step) return hasOwnIds && points > 1 && points < runs.length && isCommon(runs, ({ rows }) => rows > 1);
  const usualFirst = runs[Math.floor(runs.length / 2)].firstStep;
  const goOn = isCommon(runs, (run) => run.step > run.firstStep && run.firstStep === usualFirst);
  return goOn && (hasOwnIds || Boolean(inputs && !inputs.includes(step)));
}

/** The table itself, unless its runs have several rows. `outputs` are the names of the columns that may vary in a run. */
export function oneRowForEachRun(table: Table, { outputs, inputs }: Wanted, options: StepOptions): Table {
  const structure = structureOf(table, inputs, options);
  const { run, step } = structure;
  const isAsked = options.steps !== undefined || options.run !== undefined;
  if (isAsked && !run && !step)
    throw new InputError(`No column of ${table.path} says which run a row is of. Name it with --run.`);
  const isInput = Boolean(step && (structure.inputs?.includes(step) ?? !isAsked));
  if (isAsked && isInput)
    throw new InputError(
      `"${step?.name}" varies within a run. Take it out of --inputs, or leave out --steps.`,
    );
  if (!isAsked && !mayHaveSteps(table, structure)) return table;

  const isWanted = isAmong(outputs);
  const isOutput = (column: Column): boolean =>
    outputs.length > 0 ? isWanted(column.name) : column !== step;
  const averaged = isInput ? [] : profileColumns(table, table.columns.filter(isOutput));
  const found = runsIn(table, structure, averaged, options.steps);
  if (!found && isAsked)
    throw new InputError(
      `${table.path} has over ${count(LIMITS.pairedRows)} runs with steps. Give a sample.`,
    );
  if (!found || !(isAsked || areSteps(found.runs, structure))) return table;

  const { runs, varying } = found;
  const most = longestOf(runs);
  const finding = `Each ${run ? `"${run.name}"` : 'run'} has several rows, as many as ${count(most)}${step ? `, one for each "${step.name}"` : ''}.`;
  if (isInput) {
    table.doubts.push(
      `${finding} They count as independent runs, so the intervals are too narrow. Give --steps last or --steps mean.`,
    );
    return table;
  }
  if (options.steps === undefined)
    table.doubts.push(`${finding} The last counts as the run. Give --steps last to agree, or --steps mean.`);
  const kept = table.columns.filter(
    (column) => isOutput(column) || !(varying.has(column.index) || column === step),
  );
  return tableOfRuns(
    table,
    found,
    averaged,
    kept,
    options.steps === 'mean' ? 'the mean of its rows' : 'its last step',
  );
}
