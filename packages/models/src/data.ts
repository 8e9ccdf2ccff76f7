import { type DenseMatrix, type MatrixLike, rowOf, toDense, toRows, zeros } from '@simkrig/linalg';
import { Moments } from '@simkrig/stats';

/** One row for each run. Equal rows are pooled. */
export interface Runs {
  readonly x: MatrixLike;
  readonly y: ArrayLike<number>;
  /** The seed of each run. The model learns how far runs on one seed have their noise in common. */
  readonly seeds?: ArrayLike<number>;
}

/** One row for each point: the sample mean, the sample variance of one run, and the number of runs. */
export interface Summaries {
  readonly x: MatrixLike;
  readonly mean: ArrayLike<number>;
  readonly variance: ArrayLike<number>;
  readonly n: ArrayLike<number>;
  /** Some or all of the runs at each point. They only show the shape of the noise. */
  readonly values?: readonly (readonly number[])[];
}

/** The runs at each of some distinct points. */
export interface Replicates {
  readonly x: readonly number[][];
  readonly values: readonly (readonly number[])[];
  /** The seed of each of those runs, or NaN for one that shares its seed with no other. */
  readonly seedsAt?: readonly (readonly number[])[];
}

export type KrigingData = Runs | Summaries;

/** All that is known at one distinct point. */
export interface Site {
  readonly x: number[];
  readonly count: number;
  readonly mean: number;
  /** Of one run. */
  readonly variance: number;
  /** The degrees of freedom of `variance`; 0 when it is unknown. */
  readonly degrees: number;
}

/** A variance stated for a single run cannot come from that run, so it counts as outside knowledge. */
const STATED_DEGREES = 30;
const LARGEST_RESPONSE = 1e152;

function shown(value: unknown): string {
  return typeof value === 'string' ? `"${value}"` : String(value);
}

/** Checks that the points are finite numbers in rows of one length. */
export function readPoints(points: MatrixLike, name: string, dimension?: number): DenseMatrix {
  if (typeof points !== 'object' || points === null)
    throw new TypeError(`${name} is ${shown(points)}. Give an array of rows.`);
  const dense = Array.isArray(points) ? copyRows(points, name, dimension) : toDense(points);
  if (dimension !== undefined && dense.columns !== dimension) {
    throw new RangeError(
      `${name} has ${dense.columns} columns. The model has ${dimension} inputs: give one for each.`,
    );
  }
  for (let at = 0; at < dense.data.length; at++) {
    if (!Number.isFinite(dense.data[at]))
      throw badCell(name, Math.floor(at / dense.columns), at % dense.columns, dense.data[at]);
  }
  return dense;
}

function badCell(name: string, row: number, column: number, value: unknown): RangeError {
  return new RangeError(`${name}[${row}][${column}] is ${shown(value)}. Use finite numbers only.`);
}

function copyRows(rows: readonly ArrayLike<number>[], name: string, dimension?: number): DenseMatrix {
  const columns = dimension ?? rows[0]?.length ?? 0;
  const dense = zeros(rows.length, columns);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (typeof row !== 'object' || !row?.length) {
      throw new TypeError(
        `${name}[${i}] is ${shown(row) || 'empty'}. Give each point as an array of numbers, even with one input.`,
      );
    }
    if (row.length !== columns) {
      throw new RangeError(
        `${name}[${i}] has ${row.length} values where ${columns} are expected. Give one for each input.`,
      );
    }
    for (let j = 0; j < columns; j++) {
      if (typeof row[j] !== 'number') throw badCell(name, i, j, row[j]);
      dense.data[i * columns + j] = row[j];
    }
  }
  return dense;
}

function checkColumn(
  values: ArrayLike<number>,
  name: string,
  rows: number,
  valid: (value: number, i: number) => boolean,
  cure: string,
): void {
  if (values?.length !== rows) {
    throw new RangeError(
      `${name} has ${values?.length ?? 'no'} values but x has ${rows} rows. Give one for each row.`,
    );
  }
  for (let i = 0; i < rows; i++) {
    if (!valid(values[i], i)) throw new RangeError(`${name}[${i}] is ${shown(values[i])}. ${cure}`);
  }
}

function checkResponses(values: ArrayLike<number>, name: string, rows: number): void {
  const valid = (value: number): boolean => Number.isFinite(value) && Math.abs(value) < LARGEST_RESPONSE;
  checkColumn(
    values,
    name,
    rows,
    valid,
    `Use finite numbers under ${LARGEST_RESPONSE} in size, or leave that row out.`,
  );
}

function compareRows(a: readonly number[], b: readonly number[]): number {
  for (let j = 0; j < a.length; j++) if (a[j] !== b[j]) return a[j] - b[j];
  return 0;
}

/**
 * The distinct points, sorted, so that the order of the rows cannot matter. A variance of 0 for a single run
 * means that it is unknown, unless variances are to be taken `asGiven`.
 */
export function readSites(data: KrigingData, dimension?: number, asGiven: boolean = false): Site[] {
  const x = readPoints(data?.x, 'x', dimension);
  if (x.rows === 0) throw new RangeError('x has no rows. Give at least one point.');
  const sites = 'y' in data ? poolRuns(x, data.y) : readSummaries(x, data, asGiven);
  const merged: Site[] = [];
  for (const site of sites.sort((a, b) => compareRows(a.x, b.x) || a.mean - b.mean)) {
    const last = merged.length - 1;
    if (last >= 0 && compareRows(merged[last].x, site.x) === 0) merged[last] = mergeSites(merged[last], site);
    else merged.push(site);
  }
  return merged;
}

function poolRuns({ rows, columns, data }: DenseMatrix, y: ArrayLike<number>): Site[] {
  checkResponses(y, 'y', rows);
  const groups = new Map<string, { x: number[]; values: number[] }>();
  let group: { x: number[]; values: number[] } | undefined;
  for (let i = 0; i < rows; i++) {
    const row = data.subarray(i * columns, (i + 1) * columns);
    if (!group?.x.every((value, j) => value === row[j])) {
      const key = row.join();
      group = groups.get(key) ?? { x: Array.from(row), values: [] };
      groups.set(key, group);
    }
    group.values.push(y[i]);
  }
  return [...groups.values()].map(({ x, values }) => {
    const { count, mean, variance } = Moments.of(Float64Array.from(values).sort());
    return { x, count, mean, variance, degrees: count - 1 };
  });
}

function readSummaries(x: DenseMatrix, { mean, variance, n }: Summaries, asGiven: boolean): Site[] {
  if (mean === undefined)
    throw new TypeError('The data has no responses. Give { x, y } or { x, mean, variance, n }.');
  checkResponses(mean, 'mean', x.rows);
  checkColumn(
    n,
    'n',
    x.rows,
    (count) => Number.isInteger(count) && count >= 1,
    'Use a whole number of runs, 1 or more.',
  );
  const valid = (value: number): boolean => Number.isFinite(value) && value >= 0;
  checkColumn(variance, 'variance', x.rows, valid, 'Use a finite number, 0 or more; 0 for a point run once.');
  return toRows(x).map((row, i) => ({
    x: row,
    count: n[i],
    mean: mean[i],
    variance: variance[i],
    degrees: n[i] === 1 && (asGiven || variance[i] > 0) ? STATED_DEGREES : n[i] - 1,
  }));
}

/** Two samples at one point, as if their runs had been pooled. */
export function mergeSites(a: Site, b: Site): Site {
  const { count, mean, sumOfSquares } = new Moments()
    .merge({ ...a, sumOfSquares: a.variance * a.degrees })
    .merge({ ...b, sumOfSquares: b.variance * b.degrees });
  const degrees = a.degrees + b.degrees + 1;
  return { x: a.x, count, mean, variance: sumOfSquares / degrees, degrees };
}

export function toSummaries(sites: readonly Site[]): Summaries & { readonly x: readonly number[][] } {
  return {
    x: sites.map((site) => [...site.x]),
    mean: sites.map((site) => site.mean),
    variance: sites.map((site) => site.variance),
    n: sites.map((site) => site.count),
  };
}

/** Looks up the runs that the data has at a repeated point, in increasing order. */
export function repeatedRuns(
  data: KrigingData,
  sites: readonly Site[],
): (point: readonly number[]) => readonly number[] {
  const byKey = new Map(sites.filter(({ count }) => count > 1).map(({ x }) => [x.join(), [] as number[]]));
  if (byKey.size === 0 || !('y' in data || data.values)) return () => [];
  const x = readPoints(data.x, 'x');
  for (let i = 0; i < x.rows; i++) {
    const runs = byKey.get(rowOf(x, i).join());
    for (const run of 'y' in data ? [data.y[i]] : (data.values?.[i] ?? [])) runs?.push(run);
  }
  for (const runs of byKey.values()) runs.sort((a, b) => a - b);
  return (point) => byKey.get(point.join()) ?? [];
}
