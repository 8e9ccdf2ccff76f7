import { dirname, resolve } from 'node:path';
import type { Observation, Observed } from '@simkrig/calibrate';
import { type ComparisonOptions, spellOut } from '@simkrig/compare';
import type { Point } from '@simkrig/optimize';
import type { DirichletPrior } from '@simkrig/stats';
import { InputError } from '../errors.js';
import { readText } from '../files.js';
import { readDraws, readSample } from './data-tables.js';
import { listedRuns } from './drawn-runs.js';
import { readEarlierRuns } from './earlier-runs.js';
import { type NamedTable, readNamedRows } from './named-rows.js';
import { type ObservedColumn, readObservedColumn, readObservedTable } from './observed-tables.js';
import { parseStudy } from './parse.js';
import type { FileOptions, SimulatorSettings, StudyFile, TableSource } from './study-file.js';

interface InputObservations extends DirichletPrior, Partial<TableSource> {
  readonly data?: number[];
  readonly column?: string;
}

export interface Written
  extends Omit<FileOptions, 'inputData' | 'observed' | 'draws' | 'runs' | 'alternatives' | 'scenarios'> {
  readonly alternatives?: string | NamedTable | FileOptions['alternatives'];
  readonly scenarios?: string | NamedTable | FileOptions['scenarios'];
  readonly $schema?: string;
  readonly version?: number;
  readonly simulator?: SimulatorSettings;
  readonly earlierValues?: Point;
  readonly inputData?: Record<string, number[] | InputObservations>;
  readonly observed?: string | Record<string, Observation | ObservedColumn>;
  readonly draws?: string | TableSource | object[];
  readonly runs?: string | TableSource | NonNullable<FileOptions['runs']>[number][];
}

/** Gives a table's full path, and notes that it was read. */
type Locate = <Source extends TableSource>(source: Source) => Source;

const asSource = (given: string | TableSource): TableSource =>
  typeof given === 'string' ? { file: given } : given;

async function inputDataOf(
  written: NonNullable<Written['inputData']>,
  locate: Locate,
): Promise<FileOptions['inputData']> {
  const inputs = Object.entries(written).map(async ([name, given]) => {
    if (Array.isArray(given)) return [name, given];
    const { data, file, column = name, decimal, ...prior } = given;
    if ((data === undefined) === (file === undefined))
      throw new InputError(`inputData.${name} needs either "data" or "file".`);
    return [
      name,
      { ...prior, data: data ?? (await readSample(locate({ file: file as string, decimal }), column)) },
    ];
  });
  return Object.fromEntries(await Promise.all(inputs));
}

async function observedOf(written: NonNullable<Written['observed']>, locate: Locate): Promise<Observed> {
  if (typeof written === 'string') return readObservedTable(locate({ file: written }).file);
  const observations = Object.entries(written).map(async ([name, given]) => {
    if (typeof given !== 'object' || given === null || Array.isArray(given)) return [name, given];
    if ('file' in given === 'value' in given)
      throw new InputError(`observed.${name} needs either "value" or "file".`);
    const [ofFile] = ['time', 'dates'].filter((key) => key in given && !('file' in given));
    if (ofFile)
      throw new InputError(
        `observed.${name} has "${ofFile}", which is for a "file". List the "times" beside the values.`,
      );
    return [name, 'file' in given ? await readObservedColumn(name, locate(given)) : given];
  });
  return Object.fromEntries(await Promise.all(observations));
}

async function namedPointsOf(
  written: unknown,
  noun: 'alternative' | 'scenario',
  locate: Locate,
): Promise<unknown> {
  const source = typeof written === 'string' ? { file: written } : (written as Partial<NamedTable>);
  return typeof source?.file === 'string' ? readNamedRows(locate(source as NamedTable), noun) : written;
}

/** The keys that only a comparison has. */
export const OF_COMPARISON = ['alternatives', 'baseline', 'replications', 'precision', 'delta'] as const;

const asksToCompare = (written: Written): boolean => OF_COMPARISON.some((key) => written[key] !== undefined);

/** A file that `isComparison` need have none of that question's own keys. */
export async function loadStudyFile(path: string, isComparison: boolean = false): Promise<StudyFile> {
  const written = parseStudy(readText(path), path) as Written;
  const compares = isComparison || asksToCompare(written);
  if (!compares && written.space === undefined) throw new InputError(`${path}: "space" is missing.`);
  if (!compares && written.budget === undefined && written.time === undefined)
    throw new InputError(`${path}: "budget" is missing. Give it, or a "time".`);
  return readTablesOf(written, path, dirname(resolve(path)), compares);
}

/** The study with the numbers of each table that it names, which `folder` is the base of. */
export async function readTablesOf(
  written: Written,
  path: string,
  folder: string,
  isComparison: boolean = false,
): Promise<StudyFile> {
  const {
    $schema: _schema,
    version: _version,
    simulator,
    earlierValues,
    inputData,
    observed,
    draws,
    runs,
    alternatives,
    scenarios,
    ...plain
  } = written;
  const dataPaths: string[] = [];
  const locate: Locate = (source) => {
    dataPaths.push(resolve(folder, source.file));
    return { ...source, file: resolve(folder, source.file) };
  };
  const spelt =
    (isComparison || asksToCompare(written)) &&
    spellOut({
      ...plain,
      alternatives: await namedPointsOf(alternatives, 'alternative', locate),
    } as ComparisonOptions);
  const options: FileOptions = {
    ...((spelt || plain) as FileOptions),
    ...(scenarios !== undefined && {
      scenarios: (await namedPointsOf(scenarios, 'scenario', locate)) as FileOptions['scenarios'],
    }),
    ...(inputData && { inputData: await inputDataOf(inputData, locate) }),
    ...(observed !== undefined && { observed: await observedOf(observed, locate) }),
    ...(draws !== undefined && {
      draws: Array.isArray(draws) ? draws : await readDraws(locate(asSource(draws))),
    }),
  };
  const earlier =
    runs === undefined
      ? {}
      : Array.isArray(runs)
        ? { runs: listedRuns(runs, options) }
        : await readEarlierRuns(locate(asSource(runs)), options, earlierValues);
  return { path, folder, simulator, earlierValues, dataPaths, options: { ...options, ...earlier } };
}

/** All but its options, so no table is read. */
export function loadSimulatorOf(path: string): Omit<StudyFile, 'options'> {
  const { simulator } = parseStudy(readText(path), path) as Written;
  return { path, folder: dirname(resolve(path)), simulator, dataPaths: [] };
}
