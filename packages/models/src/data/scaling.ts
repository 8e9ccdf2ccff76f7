import { type DenseMatrix, zeros } from '@simkrig/linalg';
import { Moments, maxOf, minOf } from '@simkrig/stats';
import { type KrigingOptions, loggedInputs } from './options.js';
import type { Site } from './sites.js';

/** How a column reaches the kernel: a number as (x - offset) × factor, a level as its position, an index as it is. With `logFrom`, a number first goes through `safeLog`. */
export type ColumnScaling =
  | { readonly kind: 'number'; readonly offset: number; readonly factor: number; readonly logFrom?: number }
  | { readonly kind: 'level'; readonly levels: readonly number[] }
  | { readonly kind: 'index' };

/** Inside a model, numbers lie in [0, 1] and the response is (y - offset) / scale. */
export interface Scaling {
  readonly columns: readonly ColumnScaling[];
  readonly offset: number;
  readonly scale: number;
}

const MOST_LEVELS = 500;

/** The columns that are not categorical: those that the `kernel` option covers. */
export function plainColumns(dimension: number, categorical: readonly number[] = []): number[] {
  return Array.from({ length: dimension }, (_, column) => column).filter(
    (column) => !categorical.includes(column),
  );
}

export function chooseScaling(sites: readonly Site[], options: KrigingOptions): Scaling {
  const { categorical = [], kernel } = options;
  const plain = plainColumns(sites[0].x.length, categorical);
  const indices = (typeof kernel === 'object' && kernel.indexColumns?.(plain.length)) || [];
  const columns = sites[0].x.map((_, column): ColumnScaling => {
    const values = sites.map((site) => site.x[column]);
    if (categorical.includes(column))
      return levelsOf(values, column, options.levelCounts?.[categorical.indexOf(column)]);
    if (indices.includes(plain.indexOf(column))) return { kind: 'index' };
    values.push(...(options.ranges?.[column] ?? []));
    const logFrom = loggedInputs(options).includes(column) ? leastPositive(values, column) : undefined;
    const seen = logFrom ? values.map((value) => safeLog(value, logFrom)) : values;
    const offset = minOf(seen);
    const span = maxOf(seen) - offset;
    // Data cannot show the effect of an input that never varies, so it is ignored unless its lengthscale is given.
    const withoutSpan = options.hyperparameters ? 1 : 0;
    return { kind: 'number', offset, factor: span > 0 ? 1 / span : withoutSpan, ...(logFrom && { logFrom }) };
  });
  const means = Moments.of(sites.map((site) => site.mean));
  const noise = Moments.of(sites.map((site) => site.variance / site.count)).mean;
  const size = Math.abs(means.mean);
  const offset = options.trend === 'none' ? 0 : means.mean;
  return {
    columns,
    offset,
    scale: Math.max(Math.sqrt(Math.max(means.variance, noise)), Math.abs(means.mean - offset)) || size || 1,
  };
}

/** The logarithm down to `least`, and its tangent below, so that 0 has a place and no point is refused. */
function safeLog(value: number, least: number): number {
  return value >= least ? Math.log(value) : Math.log(least) + value / least - 1;
}

function leastPositive(values: readonly number[], column: number): number {
  const negative = values.find((value) => value < 0);
  if (negative !== undefined)
    throw new RangeError(
      `Column ${column} holds ${negative}, which has no logarithm. Leave it out of log.inputs.`,
    );
  const least = minOf(values.filter((value) => value > 0));
  return least < Infinity ? least : 1;
}

export function loggedColumns({ columns }: Scaling): number[] {
  return columns.flatMap((column, j) => (column.kind === 'number' && column.logFrom ? [j] : []));
}

function levelsOf(values: readonly number[], column: number, count: number | undefined): ColumnScaling {
  const bad = values.find((value) => !Number.isInteger(value) || value < 0);
  if (bad !== undefined)
    throw new RangeError(`Categorical column ${column} holds ${bad}. Use level numbers 0, 1, 2, ...`);
  const levels =
    count === undefined
      ? [...new Set(values)].sort((a, b) => a - b)
      : Array.from({ length: count }, (_, i) => i);
  if (levels.length > MOST_LEVELS)
    throw new RangeError(
      `Categorical column ${column} has ${levels.length} levels; the limit is ${MOST_LEVELS}. Leave it out, or group them.`,
    );
  return { kind: 'level', levels };
}

export function scalePoints(scaling: Scaling, { rows, columns, data }: DenseMatrix): DenseMatrix {
  const out = zeros(rows, columns);
  scaling.columns.forEach((column, j) => {
    for (let at = j; at < data.length; at += columns) {
      if (column.kind === 'number') {
        const value = column.logFrom ? safeLog(data[at], column.logFrom) : data[at];
        out.data[at] = (value - column.offset) * column.factor;
      } else out.data[at] = column.kind === 'level' ? levelPosition(column.levels, data[at], j) : data[at];
    }
  });
  return out;
}

function levelPosition(levels: readonly number[], level: number, column: number): number {
  const position = levels.indexOf(level);
  if (position < 0)
    throw new RangeError(
      `Column ${column} has no level ${level}. The known levels are ${levels.join(', ')}.`,
    );
  return position;
}
