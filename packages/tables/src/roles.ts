import { quotedNames } from './account.js';
import { isFilled } from './cells.js';
import { InputError } from './errors.js';
import { exportedVariables, RUN_DETAILS } from './exported.js';
import { count, LIMITS } from './limits.js';
import { isNamedBookkeeping, isRunNumber, responseNames, SPREADS, STATISTIC, wordsOf } from './names.js';
import { type Profile, profileColumns } from './profile.js';
import { openByRun, type RunTableOptions } from './runs/open.js';
import { findSeeds } from './seeds.js';
import { findSummary, isMean, type SummaryColumns, type SummaryFlags } from './summary-columns.js';
import { leaveOutSummaryRows } from './summary-rows.js';
import type { Column, Table } from './table.js';

/** The flags that say what a table's columns are. */
export interface RoleOptions extends RunTableOptions, SummaryFlags {
  readonly response: string;
  readonly categorical?: readonly string[];
  readonly seed?: string;
}

export interface Roles {
  readonly response: Profile;
  readonly inputs: Profile[];
  /** The user named the inputs, or a study did. */
  readonly areChosen: boolean;
  /** For a table with one row per point. */
  readonly summary?: SummaryColumns;
  /** For a table with one row per run. Runs with the same label there are paired. */
  readonly seeds?: Column;
  /** Inputs that may be a run number or a seed. */
  readonly bookkeeping: Profile[];
}

export function openRuns(path: string, options: RoleOptions): Promise<Table> {
  const inputs = options.inputs?.flatMap((list) => [list, ...list.split(',')]).filter((name) => name.trim());
  return openByRun(path, { outputs: responseNames(options.response), inputs }, options);
}

export function findResponse(table: Table, response: string): Column {
  return (
    responseNames(response)
      .map((name) => table.find(name))
      .find(Boolean) ?? table.require(response)[0]
  );
}

function checkInputCount(table: Table, inputs: number): void {
  if (inputs > LIMITS.inputs)
    throw new InputError(
      `${table.path} has ${count(inputs)} inputs; the limit is ${LIMITS.inputs}. Choose some with --inputs.`,
    );
}

/** Every column that is not `taken`, but for run numbers and further spreads of a summary. */
function otherColumns(
  table: Table,
  taken: readonly (Column | undefined)[],
  isSummary: boolean,
  run?: string,
): Column[] {
  const spreads = new Set(
    isSummary
      ? Object.values(SPREADS)
          .flat()
          .filter((name) => name.length > 2)
      : [],
  );
  const others = table.columns.filter(
    (column) => !taken.includes(column) && column.name !== run && !spreads.has(wordsOf(column.name)),
  );
  const isCounted = ({ index }: Column): boolean =>
    table.layout.shape.numeric[index] || Boolean(table.origin);
  const numbers = others.filter((column) => isRunNumber(column) && isCounted(column) && !isSummary);
  const kept = numbers.length < others.length ? others.filter((column) => !numbers.includes(column)) : others;
  checkInputCount(table, kept.filter(({ index }) => table.sample.some((row) => isFilled(row[index]))).length);
  for (const { name } of kept === others ? [] : numbers)
    table.note(`"${name}" looks like a run number or seed, and is left out.`);
  return kept.map(({ name }) => table.find(name) as Column);
}

export function assignRoles(table: Table, options: RoleOptions): Roles {
  const response = findResponse(table, options.response);
  const named = options.inputs && table.listed(options.inputs);
  if (named?.includes(response))
    throw new InputError(`"${response.name}" is the response. Take it out of --inputs.`);
  const found = findSummary(table, response, options, named ?? []);
  if (found && options.seed !== undefined)
    throw new InputError(`${table.path} has one row per point, so --seed has no runs to pair. Leave it out.`);
  const reserved = found ? [response, found.spread, found.count] : [response];
  const seeds = found ? undefined : seedColumn(table, options, named ?? [], response);
  const textual = table.listed(options.categorical ?? []);
  const chosen = named ?? (found ? undefined : exportedVariables(table, response));
  const candidates =
    chosen ??
    otherColumns(table, [...reserved, seeds], Boolean(found), options.run && table.find(options.run)?.name);
  leaveOutSummaryRows(table, response, textual);
  const profiles = profileColumns(table, [...reserved, ...candidates], textual);
  const inputs = profiles.slice(reserved.length).filter((profile) => named || !profile.empty);

  if (profiles[0].empty)
    throw new InputError(
      `${table.path} has no values under "${response.name}".${table.whyEmpty(response) || ' It needs at least one run.'}`,
    );
  if (inputs.length === 0)
    throw new InputError(
      `${table.path} has no input columns beside "${response.name}".${candidates.map((each) => table.whyEmpty(each)).find(Boolean) ?? ' Add at least one.'}`,
    );
  checkInputCount(table, inputs.length);
  if (chosen && !named) noteOtherOutputs(table, [...chosen, response]);
  if (found)
    table.note(
      `Reading one row per point: mean "${response.name}", ${found.kind} "${found.spread.name}", runs "${found.count.name}". If those are inputs, list the inputs with --inputs.`,
    );
  const statistics =
    !chosen && (found || isMean(response)) ? inputs.filter(({ name }) => STATISTIC.test(wordsOf(name))) : [];
  if (statistics.length > 0)
    table.warn(
      `${quotedNames(statistics)} may describe the runs, yet counts as an input. To leave it out, list the inputs with --inputs.`,
    );
  return {
    response: profiles[0],
    inputs,
    areChosen: chosen !== undefined,
    seeds,
    summary: found && { spread: profiles[1], kind: found.kind, count: profiles[2] },
    bookkeeping:
      named || inputs.length === 1
        ? []
        : inputs.filter((input) => isNamedBookkeeping(input) || (input.counting && !found)),
  };
}

function noteOtherOutputs(table: Table, used: readonly Column[]): void {
  const details = [...RUN_DETAILS, 'id', 'run id', 'run seconds', 'run host'];
  const others = table.columns.filter((column) => !used.includes(column) && !details.includes(column.name));
  if (others.length > 0) table.note(`${quotedNames(others)}: other outputs of the study, and so no inputs.`);
}

/** A seed that is listed as an input, or is the only other column, tells points apart and pairs nothing. */
function seedColumn(
  table: Table,
  { seed }: RoleOptions,
  named: readonly Column[],
  response: Column,
): Column | undefined {
  if (seed === undefined)
    return table.columns.length > 2 ? findSeeds(table, [...named, response]) : undefined;
  const [column] = table.require(seed);
  if ([...named, response].includes(column))
    throw new InputError(`"${column.name}" is the seed, so it cannot be an input or the response too.`);
  return column;
}
