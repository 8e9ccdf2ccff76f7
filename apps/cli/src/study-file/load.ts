import { dirname, resolve } from 'node:path';
import type { StudyOptions } from '@simkrig/optimize';
import type { ResultOptions } from '@simkrig/runner';
import type { DirichletPrior } from '@simkrig/stats';
import { InputError } from '../errors.js';
import { readText } from '../files.js';
import { account, dropMissing, warnDropped } from '../table/account.js';
import { profileColumns } from '../table/profile.js';
import { leaveOutSummaryRows } from '../table/summary-rows.js';
import { Table } from '../table/table.js';
import { parseStudy } from './parse.js';

export interface SimulatorSettings {
  readonly python?: string;
  readonly r?: string;
  readonly interpreter?: string | readonly string[];
  readonly module?: string;
  readonly command?: readonly string[];
  readonly persistent?: boolean;
  readonly scratch?: boolean;
  readonly templates?: Readonly<Record<string, string>>;
  readonly files?: readonly string[];
  readonly result?: ResultOptions;
  readonly version?: string;
  readonly patience?: number;
  readonly timeout?: number;
  readonly startup?: number;
  readonly retries?: number;
}

export interface StudyFile {
  readonly path: string;
  /** What its paths are relative to. */
  readonly folder: string;
  readonly options: StudyOptions;
  readonly simulator?: SimulatorSettings;
}

interface Observations extends DirichletPrior {
  readonly data?: number[];
  readonly file?: string;
  readonly column?: string;
  readonly decimal?: 'point' | 'comma';
}

interface Written extends Omit<StudyOptions, 'inputData'> {
  readonly $schema?: string;
  readonly version?: number;
  readonly simulator?: SimulatorSettings;
  readonly inputData?: Record<string, number[] | Observations>;
}

async function readObservations(
  name: string,
  { data, file, column = name, decimal, ...prior }: Observations,
  folder: string,
): Promise<DirichletPrior & { data: number[] }> {
  if ((data === undefined) === (file === undefined))
    throw new InputError(`inputData.${name} needs either "data" or "file".`);
  if (data) return { ...prior, data };
  const table = await Table.open(resolve(folder, file as string), [column], {
    decimal: decimal && (decimal === 'point' ? '.' : ','),
  });
  leaveOutSummaryRows(table, table.require(column)[0]);
  const [profile] = profileColumns(table, table.require(column));
  const values: number[] = [];
  for (const row of table.rows()) {
    const value = table.optionalNumber(row, profile);
    if (value === undefined) dropMissing(table, row, profile.name);
    else values.push(value);
  }
  account(table, { inputs: [profile], areChosen: true });
  warnDropped(table, profile.name);
  return { ...prior, data: values };
}

export async function loadStudyFile(path: string): Promise<StudyFile> {
  const {
    $schema: _schema,
    version: _version,
    simulator,
    inputData,
    ...options
  } = parseStudy(readText(path), path) as Written;
  const folder = dirname(resolve(path));
  if (!inputData) return { path, folder, simulator, options };
  const inputs = Object.entries(inputData).map(async ([name, given]) => [
    name,
    Array.isArray(given) ? given : await readObservations(name, given, folder),
  ]);
  return {
    path,
    folder,
    simulator,
    options: { ...options, inputData: Object.fromEntries(await Promise.all(inputs)) },
  };
}
