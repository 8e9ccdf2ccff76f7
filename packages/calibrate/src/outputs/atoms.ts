// Runs may pile up on one value, such as a cap or exactly 0. That value has a chance, and no density.
import { maxOf, minOf, normalCdf, normalQuantile, type Random, sumOf } from '@simkrig/stats';
import { columnOf, type Rows, transposed } from '../numerics/rows.js';
import { seriesOf } from '../observed/series.js';
import type { Target } from '../observed/targets.js';
import { type RunSite, runsOf } from './sites.js';
import { Smoother } from './smoother.js';

/** Runs are piled up once so many points have one there. In a longer series, sums have a density even if single values have none. */
const [FEWEST_PILED, LONGEST_SERIES] = [3, 6];
const SWEEPS = 30;
/** A draw lies at most about five sds beyond its mean. */
const LEAST_CHANCE = 1e-6;

export interface Atom {
  readonly column: number;
  readonly value: number;
  /** 1 if it is the highest value, and -1 if the lowest. */
  readonly side: number;
}

/** Of the values that were observed exactly, and of one run. */
export function atomsOf(sites: readonly RunSite[], targets: readonly Target[]): Atom[] {
  const exact = seriesOf(targets)
    .flatMap((columns) => (columns.length <= LONGEST_SERIES ? columns : []))
    .filter((j) => targets[j].runs === 1 && targets[j].sd === 0);
  return exact.flatMap((column) => {
    const values = columnOf(runsOf(sites), column);
    const ends = [
      { column, value: minOf(values), side: -1 },
      { column, value: maxOf(values), side: 1 },
    ];
    const isPiled = ({ value }: Atom): boolean =>
      sites.filter(({ runs }) => runs.some((run) => run[column] === value)).length >= FEWEST_PILED;
    return ends[0].value < ends[1].value ? ends.filter(isPiled) : [];
  });
}

/**
 * The runs, with those on an atom moved to where they might have gone without it (Chib 1992). If the observation lies
 * short of the atom, its density is the same wherever they go, and the noise is now near normal.
 */
export function uncensored(sites: readonly RunSite[], targets: readonly Target[], rng: Random): Rows {
  const columns = transposed(runsOf(sites));
  // A curve would level off where all runs are piled, and a line goes on.
  const smoother = new Smoother(sites, false);
  for (const { column, value, side } of atomsOf(sites, targets)) {
    const isPiled = columns[column].map((own) => own === value);
    const others = columns[column].filter((own) => own !== value);
    // On a grid every value repeats, and a pile is nothing special.
    const isContinuous = new Set(others).size === others.length;
    if (
      !isContinuous ||
      side * (targets[column].value - value) >= 0 ||
      others.length <= smoother.basis[0].length
    )
      continue;
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      const { fitted, residuals } = smoother.fit(columns[column].map((own) => [own]));
      const sd = Math.sqrt(sumOf(residuals, ([own]) => own * own) / smoother.degrees);
      columns[column] = columns[column].map((own, i) => {
        if (!isPiled[i]) return own;
        const beyond = normalCdf((side * (fitted[i][0] - value)) / sd);
        const drawn =
          fitted[i][0] - side * sd * normalQuantile(Math.max(LEAST_CHANCE, beyond * rng.uniform()));
        return side * (drawn - value) > 0 ? drawn : value;
      });
    }
  }
  return transposed(columns);
}
