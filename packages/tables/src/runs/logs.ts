// A log has a row for each customer of a run, as simmer and SimPy models write it. Those of one run are not independent.
import { count } from '../limits.js';
import { isNamedBookkeeping, wordsOf } from '../names.js';
import { profileColumns } from '../profile.js';
import { findSeeds } from '../seeds.js';
import type { Column, Table } from '../table.js';
import { isCommon, longestOf, runsIn, tableOfRuns } from './gather.js';
import { type StepOptions, structureOf } from './steps.js';
import { isAmong, type Wanted } from './wanted.js';

const ENTITY =
  /^(customer|patient|job|entity|order|call|caller|arrival|part|item|request|packet|vehicle)( ?(id|no|nr|number|name))?$/;
/** Fewer rows for one number may be batches of runs that were each numbered from 1. */
const FEWEST_ROWS = 5;

const isEntity = ({ name }: Column): boolean => ENTITY.test(wordsOf(name));

/** The table with a row for each run. Undefined unless it is a log. */
export function fromLog(
  table: Table,
  { outputs, inputs: named }: Wanted,
  options: StepOptions,
): Table | undefined {
  const structure = structureOf(table, named, options);
  const run = structure.run ?? findSeeds(table, structure.inputs ?? []);
  if (!run) return undefined;
  const isWanted = isAmong(outputs);
  const inputs =
    structure.inputs ??
    table.columns.filter(
      (own) => !(own === run || isWanted(own.name) || isNamedBookkeeping(own) || isEntity(own)),
    );
  const sampled = new Set(
    table.sample.map((cells) => [run, ...inputs].map(({ index }) => cells[index]).join('\0')),
  );
  if (sampled.size === table.sample.length) return undefined;

  const isOutput = (column: Column): boolean =>
    outputs.length > 0 ? isWanted(column.name) : column !== structure.step;
  const averaged = profileColumns(table, table.columns.filter(isOutput));
  const found = runsIn(table, { run, inputs }, averaged, options.steps ?? 'mean');
  if (!found) return undefined;
  const { runs, varying } = found;
  const [ids, points] = (['id', 'point'] as const).map((key) => new Set(runs.map((own) => own[key])).size);
  const hasEntities = table.columns.some((own) => isEntity(own) && varying.has(own.index));
  // Where each number has one point, it may only be that point's number.
  const areRuns =
    hasEntities || (points < runs.length && (ids < runs.length || structure.step !== undefined));
  const differ = averaged.some(({ index }) => varying.has(index));
  if (!(areRuns && differ && isCommon(runs, ({ rows }) => rows >= FEWEST_ROWS))) return undefined;

  if (options.steps === undefined)
    table.doubts.push(
      `Each "${run.name}" has several rows, as many as ${count(longestOf(runs))}, which are not independent runs. Their mean counts as the run. Give --steps mean to agree, or --steps last.`,
    );
  const kept = table.columns.filter((column) => isOutput(column) || !varying.has(column.index));
  return tableOfRuns(
    table,
    found,
    averaged,
    kept,
    options.steps === 'last' ? 'its last row' : 'the mean of its rows',
  );
}
