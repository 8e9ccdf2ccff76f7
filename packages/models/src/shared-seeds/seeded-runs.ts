import { toRows } from '@simkrig/linalg';
import { type KrigingData, type Replicates, readPoints, type Site } from '../data.js';

/** The runs at one site, each with its seed. A seed of NaN is shared with no other run. */
export interface SeededRuns {
  readonly values: readonly number[];
  readonly seeds: readonly number[];
}

/** For each site, in their order. Undefined if the data has no seeds. */
export function seededRuns(
  data: KrigingData & Partial<Pick<Replicates, 'values' | 'seedsAt'>>,
  sites: readonly Site[],
): SeededRuns[] | undefined {
  if (!('y' in data ? data.seeds : data.seedsAt)) return undefined;
  const byKey = new Map(sites.map(({ x }) => [x.join(), { values: [] as number[], seeds: [] as number[] }]));
  const add = (key: string, value: number, seed: number): void => {
    byKey.get(key)?.values.push(value);
    byKey.get(key)?.seeds.push(seed);
  };
  const keys = toRows(readPoints(data.x, 'x')).map((row) => row.join());
  if ('y' in data) {
    const { y, seeds = [] } = data;
    if (seeds.length !== y.length)
      throw new RangeError(`seeds has ${seeds.length} values but y has ${y.length}. Give one for each run.`);
    for (const [i, key] of keys.entries()) add(key, y[i], seeds[i]);
  } else {
    const { values = [], seedsAt = [] } = data;
    for (const [i, key] of keys.entries())
      for (const [run, value] of values[i].entries()) add(key, value, seedsAt[i][run]);
  }
  return [...byKey.values()];
}

/** Seeds that were all used at the same sites, and at no other. */
export interface Cell {
  readonly sites: readonly number[];
  readonly size: number;
}

/** The cells with two sites or more, those with the most sites first, and the cell of each of their seeds. */
export function findCells(runs: readonly SeededRuns[]): { cells: Cell[]; cellOf: Map<number, Cell> } {
  interface Growing {
    readonly parent?: Growing;
    readonly site: number;
    /** The cell that this one's seeds move to when the current site has them too. */
    child?: Growing;
  }
  const root: Growing = { site: -1 };
  const reached = new Map<number, Growing>();
  runs.forEach(({ seeds }, site) => {
    for (const seed of seeds) {
      const from = reached.get(seed) ?? root;
      if (Number.isNaN(seed) || from.site === site) continue;
      if (from.child?.site !== site) from.child = { parent: from, site };
      reached.set(seed, from.child);
    }
  });
  const sitesOf = (last: Growing): number[] => {
    const sites: number[] = [];
    for (let at = last; at.parent; at = at.parent) sites.push(at.site);
    return sites.reverse();
  };
  const finished = new Map<Growing, { sites: number[]; size: number }>();
  const cellOf = new Map<number, Cell>();
  for (const [seed, last] of reached) {
    if (last.parent === root) continue;
    const cell = finished.get(last) ?? { sites: sitesOf(last), size: 0 };
    cell.size++;
    finished.set(last, cell);
    cellOf.set(seed, cell);
  }
  return { cells: [...finished.values()].sort((a, b) => b.sites.length - a.sites.length), cellOf };
}
