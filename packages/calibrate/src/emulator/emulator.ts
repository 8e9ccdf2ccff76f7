// The likelihood of all observations, as the runs show it.
import { type KrigingOptions, kindOf } from '@simkrig/models';
import { maxOf, quantile, type Random } from '@simkrig/stats';
import { columnOf, type Rows, range } from '../numerics/rows.js';
import type { Target } from '../observations.js';
import { GroupEmulator } from './group.js';
import { findRegime, fitChance, type Resemblance, resembling } from './regime.js';
import { type RunSite, runsOf, withColumns } from './sites.js';

/** No observation is more exact than this share of its output's spread. Without noise the posterior would close to a point. */
const [FINEST_SHARE, FINEST_WITHOUT_NOISE] = [1e-8, 1e-4];

export const fewestSitesFor = (dimension: number): number => dimension + 4;

/** The targets with the errors that no repeat shows. A value on a grid of width h has the variance h² / 12. */
export function withHiddenErrors(targets: readonly Target[], sites: readonly RunSite[]): Target[] {
  const runs = runsOf(sites);
  return targets.map((target, j) => {
    const values = columnOf(runs, j);
    const { step = values.every(Number.isInteger) ? 1 : 0 } = kindOf(
      sites.map((site) => columnOf(site.runs, j)),
    );
    const spread = quantile(values, 0.9) - quantile(values, 0.1) || maxOf(values, Math.abs) || 1;
    const isNoisy = sites.some((site) => site.runs.some((run) => run[j] !== site.runs[0][j]));
    const finest = (isNoisy ? FINEST_SHARE : FINEST_WITHOUT_NOISE) * spread;
    return { ...target, sd: Math.hypot(target.sd, step / target.runs / Math.sqrt(12), finest) };
  });
}

export interface Group {
  readonly targets: readonly Target[];
  /** With those targets' values alone, and each with a run. */
  readonly sites: readonly RunSite[];
}

/** Means of different numbers of runs are taken to be independent. Only single runs have a regime. */
export function groupsOf(
  targets: readonly Target[],
  sites: readonly RunSite[],
  resembles: Resemblance,
): Group[] {
  return [...new Set(targets.map(({ runs }) => runs))].map((runs) => {
    const columns = range(targets.length).filter((j) => targets[j].runs === runs);
    const alike = (runs === 1 ? resembling(sites, resembles) : sites).filter((site) => site.runs.length > 0);
    return { targets: columns.map((j) => targets[j]), sites: withColumns(alike, columns) };
  });
}

export class Emulator {
  readonly resembles: Resemblance;
  readonly #groups: readonly GroupEmulator[];
  readonly #logChances: (rows: Rows) => Float64Array;

  constructor(sites: readonly RunSite[], targets: readonly Target[], structure: KrigingOptions, rng: Random) {
    this.resembles = findRegime(sites, targets, 2 * fewestSitesFor(sites[0].place.length));
    this.#logChances = fitChance(resembling(sites, this.resembles), structure);
    this.#groups = groupsOf(targets, sites, this.resembles).map(
      (group) => new GroupEmulator(group.sites, group.targets, structure, rng),
    );
  }

  logLikelihoods(rows: Rows, isPlain: boolean): Float64Array {
    const each = this.#groups.map((group) => group.logLikelihoods(rows, isPlain));
    return each.reduce((total, own) => total.map((value, i) => value + own[i]), this.#logChances(rows));
  }

  /** The largest share of any summary's variance at these rows that more runs would remove. */
  share(rows: Rows): number {
    return maxOf(this.#groups.flatMap((group) => group.emulatorShares(rows)));
  }
}
