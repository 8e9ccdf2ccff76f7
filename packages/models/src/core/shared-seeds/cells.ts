import type { Site } from '../../data/sites.js';

/** The runs at one site, each with its seed. A seed of NaN is shared with no other run. */
export interface SeededRuns {
  readonly values: readonly number[];
  readonly seeds: readonly number[];
}

/** Seeds that were all used at the same sites, and at no other. */
export interface Cell {
  readonly sites: readonly number[];
  readonly size: number;
}

/** The cells with two sites or more, those with the most sites first, and the cell of each of their seeds. */
export function findCells(runs: readonly Pick<Site, 'seeds'>[]): {
  cells: Cell[];
  cellOf: Map<number, Cell>;
} {
  interface Growing {
    readonly parent?: Growing;
    readonly site: number;
    /** The cell that this one's seeds move to when the current site has them too. */
    child?: Growing;
  }
  const root: Growing = { site: -1 };
  const reached = new Map<number, Growing>();
  runs.forEach(({ seeds = [] }, site) => {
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
