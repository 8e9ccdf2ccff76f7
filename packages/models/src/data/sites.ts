import { type DenseMatrix, type MatrixLike, toRows } from '@simkrig/linalg';
import { Moments } from '@simkrig/stats';
import { readPoints, shown } from './points.js';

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
  /** The degrees of freedom of each variance, where it rests on more than the runs' scatter. Default n - 1. */
  readonly degrees?: ArrayLike<number>;
  /** Some or all of the runs at each point. They only show the shape of the noise. */
  readonly values?: readonly (readonly number[])[];
  /** For each point, how many times the usual variance its runs are known to have, as shorter runs do. Default 1. */
  readonly noiseFactors?: ArrayLike<number>;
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
  /** Its runs, as far as they are known, and the seed of each if the data has seeds. */
  readonly values: readonly number[];
  readonly seeds?: readonly number[];
  /** The runs as they were given, if `values` are rescaled to the usual noise. */
  readonly givenValues?: readonly number[];
}

/** A variance stated for a single run cannot come from that run, so it counts as outside knowledge. */
export const STATED_DEGREES = 30;
const LARGEST_RESPONSE = 1e152;

function checkColumn(
  values: ArrayLike<number>,
  name: string,
  rows: number,
  valid: (value: number) => boolean,
  cure: string,
): void {
  if (values?.length !== rows) {
    throw new RangeError(
      `${name} has ${values?.length ?? 'no'} values but x has ${rows} rows. Give one for each row.`,
    );
  }
  for (let i = 0; i < rows; i++) {
    if (!valid(values[i])) throw new RangeError(`${name}[${i}] is ${shown(values[i])}. ${cure}`);
  }
}

function checkResponses(values: ArrayLike<number>, name: string, rows: number): void {
  const valid = (value: number): boolean => Number.isFinite(value) && Math.abs(value) < LARGEST_RESPONSE;
  const cure = `Use finite numbers under ${LARGEST_RESPONSE} in size, or leave that row out.`;
  checkColumn(values, name, rows, valid, cure);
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
  const sites = 'y' in data ? poolRuns(x, data) : readSummaries(x, data, asGiven);
  const merged: Site[] = [];
  for (const site of sites.sort((a, b) => compareRows(a.x, b.x) || a.mean - b.mean)) {
    const last = merged.length - 1;
    if (last >= 0 && compareRows(merged[last].x, site.x) === 0) merged[last] = mergeSites(merged[last], site);
    else merged.push(site);
  }
  return merged;
}

export function siteOf(x: number[], values: readonly number[]): Site {
  const { count, mean, variance } = Moments.of(Float64Array.from(values).sort());
  return { x, count, mean, variance, degrees: count - 1, values };
}

function poolRuns({ rows, columns, data }: DenseMatrix, { y, seeds }: Runs): Site[] {
  checkResponses(y, 'y', rows);
  if (seeds && seeds.length !== rows)
    throw new RangeError(`seeds has ${seeds.length} values but y has ${rows}. Give one for each run.`);
  type Group = Record<'x' | 'values' | 'seeds', number[]>;
  const groups = new Map<string, Group>();
  let group: Group | undefined;
  for (let i = 0; i < rows; i++) {
    const row = data.subarray(i * columns, (i + 1) * columns);
    if (!group?.x.every((value, j) => value === row[j])) {
      const key = row.join();
      group = groups.get(key) ?? { x: Array.from(row), values: [], seeds: [] };
      groups.set(key, group);
    }
    group.values.push(y[i]);
    if (seeds) group.seeds.push(seeds[i]);
  }
  return [...groups.values()].map((own) => ({ ...siteOf(own.x, own.values), seeds: seeds && own.seeds }));
}

function readSummaries(
  x: DenseMatrix,
  data: Summaries & Pick<Replicates, 'seedsAt'>,
  asGiven: boolean,
): Site[] {
  const { mean, variance, n, degrees, values, seedsAt, noiseFactors } = data;
  if (mean === undefined)
    throw new TypeError('The data has no responses. Give { x, y } or { x, mean, variance, n }.');
  checkResponses(mean, 'mean', x.rows);
  const isCount = (count: number): boolean => Number.isInteger(count) && count >= 1;
  checkColumn(n, 'n', x.rows, isCount, 'Use a whole number of runs, 1 or more.');
  const valid = (value: number): boolean => Number.isFinite(value) && value >= 0;
  checkColumn(variance, 'variance', x.rows, valid, 'Use a finite number, 0 or more; 0 for a point run once.');
  if (degrees) checkColumn(degrees, 'degrees', x.rows, valid, 'Use a finite number, 0 or more.');
  const sites = toRows(x).map((row, i) => ({
    x: row,
    count: n[i],
    mean: mean[i],
    variance: variance[i],
    degrees: degrees?.[i] ?? (n[i] === 1 && (asGiven || variance[i] > 0) ? STATED_DEGREES : n[i] - 1),
    values: values?.[i] ?? (n[i] === 1 ? [mean[i]] : []),
    seeds: seedsAt?.[i],
  }));
  if (!noiseFactors) return sites;
  checkColumn(noiseFactors, 'noiseFactors', x.rows, (own) => valid(own) && own > 0, 'Use a positive number.');
  return sites.map((site, i) => inUsualRuns(site, noiseFactors[i]));
}

/** A run with k times the usual variance counts as 1 / k of a usual one. */
function inUsualRuns(site: Site, factor: number): Site {
  if (factor === 1) return site;
  const { count, mean, variance, values } = site;
  const narrowed = values.map((value) => mean + (value - mean) / Math.sqrt(factor));
  return {
    ...site,
    count: count / factor,
    variance: variance / factor,
    values: narrowed,
    givenValues: values,
  };
}

export const givenValuesOf = ({ givenValues, values }: Site): readonly number[] => givenValues ?? values;

/** Two samples at one point, as if their runs had been pooled. */
function mergeSites(a: Site, b: Site): Site {
  const { count, mean, sumOfSquares } = new Moments()
    .merge({ ...a, sumOfSquares: a.variance * a.degrees })
    .merge({ ...b, sumOfSquares: b.variance * b.degrees });
  const degrees = a.degrees + b.degrees + 1;
  const runs = { values: a.values.concat(b.values), seeds: b.seeds && a.seeds?.concat(b.seeds) };
  const given = (a.givenValues || b.givenValues) && { givenValues: [a, b].flatMap(givenValuesOf) };
  return { x: a.x, count, mean, variance: sumOfSquares / degrees, degrees, ...runs, ...given };
}

export function toSummaries(sites: readonly Site[]): Summaries & { readonly x: readonly number[][] } {
  return {
    x: sites.map((site) => [...site.x]),
    mean: sites.map((site) => site.mean),
    variance: sites.map((site) => site.variance),
    n: sites.map((site) => site.count),
  };
}

/** Old sites keep their places and new ones follow. `changed` holds the places that got runs. */
export function mergeInto(
  old: readonly Site[],
  added: readonly Site[],
  merge: (old: Site, added: Site) => Site = mergeSites,
): { sites: Site[]; changed: Set<number> } {
  const sites = [...old];
  const places = new Map(old.map((site, i) => [site.x.join(), i]));
  const changed = new Set<number>();
  for (const site of added) {
    const place = places.get(site.x.join()) ?? sites.length;
    sites[place] = place < old.length ? merge(old[place], site) : site;
    changed.add(place);
  }
  return { sites, changed };
}
