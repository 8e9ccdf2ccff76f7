// From a file to the runs at each point, with all that there is to doubt about them.
import type { NamedData } from '@simkrig/models';
import { InputError } from './errors.js';
import { count, LIMITS } from './limits.js';
import { otherOutputsWarning } from './other-outputs.js';
import { countSharedSeeds, type Group, poolRows } from './pool.js';
import { assignRoles, openRuns, type RoleOptions, type Roles } from './roles.js';
import type { Table } from './table.js';

export type ReadOptions = Omit<RoleOptions, 'onNote' | 'onWarning'>;

export interface Runs {
  /** As `fitMetamodel` takes them. */
  readonly data: NamedData;
  /** The name of the response, as the table spells it. */
  readonly response: string;
  /** What was read, and what was left out. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

function summariesOf(groups: readonly Group[]): NamedData {
  return {
    points: groups.map(({ point }) => point),
    mean: groups.map(({ moments }) => moments.mean),
    variance: groups.map(({ moments }) => moments.variance),
    n: groups.map(({ moments }) => moments.count),
    values: groups.map(({ values }) => values),
  };
}

function runsOf(groups: readonly Group[]): NamedData {
  return {
    points: groups.flatMap(({ point, runs }) => runs.map(() => point)),
    y: groups.flatMap(({ runs }) => runs.map(({ value }) => value)),
    seeds: groups.flatMap(({ runs }) => runs.map(({ seed }) => seed)),
  };
}

/** Refuses too many levels, and gives warnings of columns that may be no inputs. */
function checkInputs(groups: readonly Group[], { inputs, areChosen }: Roles, path: string): string[] {
  const warnings = areChosen ? [] : [otherOutputsWarning(groups, inputs) ?? []].flat();
  for (const { name } of inputs.filter(({ categorical }) => categorical)) {
    const levels = new Set(groups.map(({ point }) => point[name])).size;
    if (levels > LIMITS.levels)
      throw new InputError(
        `${path}, column "${name}" has ${count(levels)} levels; the limit is ${LIMITS.levels}. Group them, or list the other inputs with --inputs.`,
      );
    if (!areChosen && inputs.length > 1 && levels > 3 && levels === groups.length)
      warnings.push(
        `"${name}" has a level for each point, so it may only name them, and hide the other inputs' effects. If so, list those with --inputs.`,
      );
  }
  return warnings;
}

/** `doubts` are about what the rows mean, and are left for the caller to tell. */
export async function readRunGroups(
  path: string,
  options: RoleOptions,
): Promise<{ table: Table; response: string; groups: Group[]; data: NamedData; doubts: string[] }> {
  const table = await openRuns(path, options);
  const roles = assignRoles(table, options);
  for (const { name } of roles.bookkeeping)
    table.warn(
      `"${name}" looks like a run number or seed, yet counts as an input. To leave it out, list the inputs with --inputs.`,
    );
  const groups = poolRows(table, roles);
  const doubts = [...checkInputs(groups, roles, path), ...table.doubts];
  const sharedSeeds = countSharedSeeds(groups);
  if (sharedSeeds > 1) table.note(`Runs with the same "${roles.seeds?.name}" are paired.`);
  if (sharedSeeds === 1 && groups.every(({ moments }) => moments.count === 1))
    table.warn(
      'The points share one seed, so the model is of that seed and its intervals leave out the others. Run more seeds.',
    );
  const data = sharedSeeds > 0 ? runsOf(groups) : summariesOf(groups);
  return { table, response: roles.response.name, groups, data, doubts };
}

/** Reads a CSV or xlsx table of runs, as `simkrig fit` does. Throws an `InputError` where it would have to guess. */
export async function readRuns(path: string, options: ReadOptions): Promise<Runs> {
  const [notes, warnings]: string[][] = [[], []];
  const { data, response, doubts } = await readRunGroups(path, {
    ...options,
    onNote: (message) => notes.push(message),
    onWarning: (message) => warnings.push(message),
  });
  return { data, response, notes, warnings: [...warnings, ...doubts] };
}
