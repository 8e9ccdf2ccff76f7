// A table with one row per point has a mean, a spread and a count of runs.
import { type Moments, studentQuantile } from '@simkrig/stats';
import { InputError } from './errors.js';
import { COUNT, COUNT_BESIDE_MEAN, MEAN, SPREADS, type Spread, wordsOf } from './names.js';
import type { Column, NumericColumn, Row, Table } from './table.js';

export interface SummaryFlags {
  readonly inputs?: readonly string[];
  readonly sd?: string;
  readonly variance?: string;
  readonly se?: string;
  readonly n?: string;
}

export interface SummaryColumns<Kind extends Column = NumericColumn> {
  readonly spread: Kind;
  readonly kind: Spread;
  readonly count: Kind;
}

export const isMean = ({ name }: Column): boolean =>
  wordsOf(name)
    .split(' ')
    .some((word) => MEAN.includes(word));

/** Those named by flags, or else by their usual names. */
export function findSummary(
  table: Table,
  response: Column,
  flags: SummaryFlags,
  taken: readonly Column[],
): SummaryColumns<Column> | undefined {
  const stem = wordsOf(response.name)
    .split(' ')
    .filter((word) => !MEAN.includes(word))
    .join(' ');
  const free = table.columns.filter((column) => column !== response && !taken.includes(column));
  const byWords = new Map(free.toReversed().map((column) => [wordsOf(column.name), column]));
  const usual = (words: readonly string[]): Column | undefined =>
    [...words.flatMap((word) => [`${stem} ${word}`, `${word} ${stem}`]), ...words]
      .map((key) => byWords.get(key))
      .find(Boolean);
  const kinds = Object.keys(SPREADS) as Spread[];
  const flagged = [flags.sd, flags.variance, flags.se];
  const given = flagged.findIndex((name) => name !== undefined);
  const counts = isMean(response) ? [...COUNT, ...COUNT_BESIDE_MEAN] : COUNT;
  const count = flags.n === undefined ? usual(counts) : table.require(flags.n)[0];
  // Two letters, such as "ci", name a spread only where all else looks like a summary.
  const isClear = (column: Column | undefined): boolean =>
    column !== undefined &&
    (!/^(se|ci|hw)$/.test(wordsOf(column.name)) || (isMean(response) && count !== undefined));
  const kind = kinds[given] ?? kinds.find((each) => isClear(usual(SPREADS[each])));
  const spread = given >= 0 ? table.require(flagged[given] as string)[0] : kind && usual(SPREADS[kind]);
  if (kind && spread && count) return { spread, kind, count };
  if (given >= 0 || flags.n !== undefined)
    throw new InputError(
      'A table with one row per point needs both --n and one of --sd, --variance and --se.',
    );
  if (spread && flags.inputs === undefined && isMean(response)) {
    throw new InputError(
      `${table.path} has a mean and "${spread.name}" but no count of runs. Add a column n, or name it with --n. To do without, or if "${spread.name}" is an input, list the inputs with --inputs.`,
    );
  }
  return undefined;
}

function runVariance(size: number, kind: Spread, runs: number): number {
  if (kind === 'variance') return size;
  if (kind === 'sd') return size * size;
  const standardError = kind === 'standard error' ? size : size / studentQuantile(0.975, runs - 1);
  return runs * standardError ** 2;
}

/** The runs that one row stands for. */
export function readSummary(
  table: Table,
  row: Row,
  mean: number,
  { spread, kind, count }: SummaryColumns,
): Pick<Moments, 'count' | 'mean' | 'sumOfSquares'> {
  const runs = table.number(row, count);
  if (!(Number.isInteger(runs) && runs >= 1))
    throw table.fault(row, count, `${runs} is no number of runs. Use a whole number, at least 1.`);
  const size = runs === 1 ? (table.optionalNumber(row, spread) ?? 0) : table.number(row, spread);
  if (size < 0) throw table.fault(row, spread, `${size} is negative. Give the ${kind}.`);
  return { count: runs, mean, sumOfSquares: runs > 1 ? (runs - 1) * runVariance(size, kind, runs) : 0 };
}
