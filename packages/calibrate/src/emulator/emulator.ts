// The likelihood of all observations, as the runs show it.
import { type KrigingOptions, kindOf } from '@simkrig/models';
import { maxOf, quantile, type Random } from '@simkrig/stats';
import { centred, columnOf, meanSquares, type Rows, range } from '../numerics/rows.js';
import type { Target } from '../observed/targets.js';
import { uncensored } from '../outputs/atoms.js';
import { type RunSite, runsOf, withColumns } from '../outputs/sites.js';
import { Smoother } from '../outputs/smoother.js';
import { summarise } from '../summaries/summaries.js';
import { GroupEmulator } from './group.js';
import { findRegime, fitChance, type Resemblance, resembling } from './regime.js';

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
    return { ...target, hidden: Math.hypot(step / target.runs / Math.sqrt(12), finest) };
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
  among: readonly number[] = range(targets.length),
): Group[] {
  return [...new Set(among.map((j) => targets[j].runs))].map((runs) => {
    const columns = among.filter((j) => targets[j].runs === runs);
    const alike = (runs === 1 ? resembling(sites, resembles) : sites).filter((site) => site.runs.length > 0);
    return { targets: columns.map((j) => targets[j]), sites: withColumns(alike, columns) };
  });
}

export class Emulator {
  readonly resembles: Resemblance;
  readonly #groups: readonly GroupEmulator[];
  readonly #logChances: (rows: Rows) => Float64Array;

  /** `sites` are those near the posterior. The chance of a kind of run is learnt from those `everywhere`, since each says little. */
  constructor(
    sites: readonly RunSite[],
    everywhere: readonly RunSite[],
    targets: readonly Target[],
    structure: KrigingOptions,
    rng: Random,
  ) {
    const { resembles, settled } = findRegime(sites, targets, 2 * fewestSitesFor(sites[0].place.length));
    const open = range(targets.length).filter((j) => !settled.includes(j));
    this.resembles = resembles;
    this.#logChances = fitChance(resembling(everywhere, resembles), structure);
    this.#groups = groupsOf(targets, sites, resembles, open).flatMap((group) => {
      const runs = uncensored(group.sites, group.targets, rng);
      const summaries = summarise(runs, group.targets, new Smoother(group.sites), rng);
      return summaries.errors.length > 0
        ? new GroupEmulator(group.sites, summaries, group.targets[0].runs, structure, rng)
        : [];
    });
  }

  logLikelihoods(rows: Rows, isPlain: boolean): Float64Array {
    const each = this.#groups.map((group) => group.logLikelihoods(rows, isPlain));
    return each.reduce((total, own) => total.map((value, i) => value + own[i]), this.#logChances(rows));
  }

  /** The most by which draws at these rows are wider than a regression on the same summaries allows, as a ratio of sds. */
  excessWidth(rows: Rows): number {
    const variances = meanSquares(centred(rows));
    const ratios = this.#groups.flatMap((group) =>
      group.regressedVariances().map((own, j) => variances[j] / own),
    );
    return Math.sqrt(Math.max(0, ...ratios));
  }

  /** The largest share of any summary's variance at these rows that more runs would remove. */
  share(rows: Rows): number {
    return Math.max(0, ...this.#groups.flatMap((group) => group.emulatorShares(rows)));
  }
}
