import { InputError } from '../errors.js';
import { note, warn } from '../terminal.js';
import { nameKey } from './cells.js';
import { exportedVariables, RUN_DETAILS } from './exported.js';
import { LIMITS } from './limits.js';
import { type Profile, profileColumns } from './profile.js';
import { findSeeds } from './seeds.js';
import type { Column, Table, TableOptions } from './table.js';

/** The flags that say what a table's columns are. */
export interface RoleOptions extends TableOptions {
  readonly response: string;
  readonly inputs?: readonly string[];
  readonly categorical?: readonly string[];
  readonly sd?: string;
  readonly variance?: string;
  readonly n?: string;
  readonly seed?: string;
}

export interface Roles {
  readonly response: Profile;
  readonly inputs: Profile[];
  /** For a table with one row per point. */
  readonly summary?: { readonly spread: Profile; readonly squared: boolean; readonly count: Profile };
  /** For a table with one row per run. Runs with the same label there are paired. */
  readonly seeds?: Column;
  /** Inputs that look like a run number or a seed. */
  readonly bookkeeping: Profile[];
}

const MEAN = ['mean', 'avg', 'average'];
const SD = ['sd', 'std', 'stdev', 'stddev', 'std dev', 'standard deviation'];
const VARIANCE = ['var', 'variance'];
const COUNT = ['n', 'count', 'runs', 'reps', 'replications', 'replicates', 'n runs', 'n reps'];
const BOOKKEEPING =
  /^((random|rng) )?(run|rep|replicate|replication|seed|trial|id|index|row|iteration|timestamp|#)( ?(id|no|nr|num|number|index|#))?$/;

/** Names under which the response may stand: `cost` may be `cost_mean` in a summary. */
export function responseNames(response: string): string[] {
  return [response, ...MEAN.flatMap((word) => [`${response} ${word}`, `${word} ${response}`])];
}

export function findResponse(table: Table, response: string): Column {
  return (
    responseNames(response)
      .map((name) => table.find(name))
      .find(Boolean) ?? table.require(response)[0]
  );
}

/** The columns of sd or variance and of n: those named by flags, or else by their usual names. */
export function findSummary(
  table: Table,
  response: Column,
  options: Omit<RoleOptions, 'response'>,
  taken: readonly Column[],
): [Column, boolean, Column] | undefined {
  const stem = nameKey(response.name)
    .split(' ')
    .filter((word) => !MEAN.includes(word))
    .join(' ');
  const usual = (words: readonly string[]): Column | undefined => {
    const keys = [...words.flatMap((word) => [`${stem} ${word}`, `${word} ${stem}`]), ...words];
    return keys
      .map((key) =>
        table.columns.find(
          (column) => nameKey(column.name) === key && column !== response && !taken.includes(column),
        ),
      )
      .find(Boolean);
  };
  const flagged = options.sd ?? options.variance;
  const spread = flagged === undefined ? (usual(SD) ?? usual(VARIANCE)) : table.require(flagged)[0];
  const count = options.n === undefined ? usual(COUNT) : table.require(options.n)[0];
  if (spread && count) return [spread, flagged === undefined ? !usual(SD) : options.sd === undefined, count];
  if ((flagged ?? options.n) !== undefined)
    throw new InputError('A table with one row per point needs both --n and one of --sd and --variance.');
  if (spread && options.inputs === undefined && stem !== nameKey(response.name)) {
    throw new InputError(
      `${table.path} has a mean and "${spread.name}" but no count of runs. Add a column n, or name it with --n. If "${spread.name}" is an input, list the inputs with --inputs.`,
    );
  }
  return undefined;
}

export function assignRoles(table: Table, options: RoleOptions): Roles {
  const response = findResponse(table, options.response);
  const named = options.inputs && table.require(...options.inputs);
  if (named?.includes(response))
    throw new InputError(`"${response.name}" is the response. Take it out of --inputs.`);
  const found = findSummary(table, response, options, named ?? []);
  if (found && options.seed !== undefined)
    throw new InputError(`${table.path} has one row per point, so --seed has no runs to pair. Leave it out.`);
  const reserved = found ? [response, found[0], found[2]] : [response];
  const seeds = found ? undefined : seedColumn(table, options, named ?? [], response);
  const exported = named || found ? undefined : exportedVariables(table, response);
  const skipped = [...reserved, ...(seeds ? [seeds] : [])];
  const textual = table.require(...(options.categorical ?? []));
  const candidates =
    named ??
    exported ??
    table.require(...table.columns.filter((column) => !skipped.includes(column)).map(({ name }) => name));
  const profiles = profileColumns(table, [...reserved, ...candidates], textual);
  const inputs = profiles.slice(reserved.length).filter((profile) => named || !profile.empty);

  if (profiles[0].empty)
    throw new InputError(`${table.path} has no values under "${response.name}". It needs at least one run.`);
  if (inputs.length === 0)
    throw new InputError(`${table.path} has no input columns beside "${response.name}". Add at least one.`);
  if (inputs.length > LIMITS.inputs)
    throw new InputError(
      `${table.path} has ${inputs.length} inputs; the limit is ${LIMITS.inputs}. Choose some with --inputs.`,
    );
  if (!named && table.nameless.length > 0)
    warn(
      `Column ${table.nameless.map((index) => index + 1).join(', ')} of ${table.path} has no name and is left out.`,
    );
  const others = table.columns.filter(
    (column) =>
      ![...candidates, response].includes(column) && ![...RUN_DETAILS, 'id', 'run id'].includes(column.name),
  );
  if (exported && others.length > 0)
    note(
      `${others.map(({ name }) => `"${name}"`).join(', ')}: other outputs of the study, and so no inputs.`,
    );
  if (found)
    note(
      `Reading one row per point: mean "${response.name}", ${found[1] ? 'variance' : 'sd'} "${found[0].name}", runs "${found[2].name}". If those are inputs, list the inputs with --inputs.`,
    );
  return {
    response: profiles[0],
    inputs,
    seeds,
    summary: found && { spread: profiles[1], squared: found[1], count: profiles[2] },
    bookkeeping:
      named || inputs.length === 1
        ? []
        : inputs.filter((input) => BOOKKEEPING.test(nameKey(input.name)) || input.counting),
  };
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

/** By its name, and not merely because it counts up as a grid of inputs may. */
export function isNamedBookkeeping({ name }: Column): boolean {
  return BOOKKEEPING.test(nameKey(name));
}
