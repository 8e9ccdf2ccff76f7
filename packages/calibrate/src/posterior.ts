// The posterior as the runs so far show it. The emulator is fitted in a region that closes in, wave by wave.
import type { KrigingOptions } from '@simkrig/models';
import { maxOf, minOf, type Random } from '@simkrig/stats';
import type { Candidate } from '@simkrig/study';
import type { Context, Site } from './context.js';
import { Emulator, fewestSitesFor, withHiddenErrors } from './emulator/emulator.js';
import { distancesFrom, fitMixture, type Mixture } from './numerics/mixture.js';
import { type Rows, thinned, transposed } from './numerics/rows.js';
import { Sampler } from './numerics/sampler.js';
import { type Target, valueFor } from './observed/targets.js';
import type { RunSite } from './outputs/sites.js';
import type { Parameters } from './parameters.js';

/** Where the posterior may lie: within a squared distance of any component. Outside, earlier waves have ruled it out. */
export interface Region {
  readonly mixture: Mixture;
  readonly reach: number;
}

/** A wave is drawn under the likelihood to this power. Narrowing faster can lose a mode for good. */
const FLATTENING = 0.4;
const [WAVE_PARTICLES, MOST_MODES] = [400, 6];
/** A region reaches this far beyond its furthest draw, in squared distance. */
const MARGIN = 1.3;
/** The emulator has so many sites for each parameter and so many more, if there are that many. */
const [SITES_EACH, MORE_SITES, MOST_SITES] = [6, 24, 500];
/** The emulator is fitted again while a new region would drop more than this share of its sites. */
const [REFIT_SHARE, MOST_FITS] = [0.6, 5];
/** Of the hyperparameters' descent. */
const MOST_STEPS = 15;

function distancesIn({ mixture }: Region, places: Rows): number[] {
  const each = mixture.map((component) => distancesFrom(component, places));
  return places.map((_, i) => minOf(each, (own) => own[i]));
}

function toRunSite(site: Site, targets: readonly Target[], parameters: Parameters): RunSite {
  const candidate = { point: site.point, x: site.x };
  const runs =
    site.count > 0
      ? transposed(targets.map((target) => site.columns[target.column].map((own) => valueFor(target, own))))
      : [];
  return {
    candidate,
    place: parameters.placeOf(candidate),
    row: parameters.rowOf(candidate),
    runs: runs.filter((run) => !run.some(Number.isNaN)),
    unlike: site.failures,
  };
}

/** Whether there are runs enough to fit an emulator. A small space may have fewer points than are wanted. */
export function canEmulate({ sites, domain }: Context, { dimension }: Parameters): boolean {
  return (
    sites.length >= Math.min(fewestSitesFor(dimension), Math.ceil((domain.all?.length ?? Infinity) / 2) + 1)
  );
}

export class Posterior {
  /** All that were run. */
  readonly sites: readonly RunSite[];
  /** With the errors that the runs imply. */
  readonly targets: readonly Target[];
  #emulator: Emulator;
  #region: Region | undefined;
  readonly #rng: Random;
  readonly #structure: KrigingOptions;

  /** Without a region, the runs anywhere count. */
  constructor(
    { sites, failing, space, rng }: Context,
    targets: readonly Target[],
    private readonly parameters: Parameters,
    region: Region | undefined,
  ) {
    const { categorical, levelCounts } = space;
    this.#rng = rng;
    this.#structure = {
      kernel: 'matern52',
      categorical,
      levelCounts,
      perLevel: categorical.length > 0,
      log: false,
      starts: 1,
      mostSteps: MOST_STEPS,
    };
    this.sites = [...sites, ...failing].map((site) => toRunSite(site, targets, parameters));
    this.targets = withHiddenErrors(targets, this.sites.slice(0, sites.length));
    this.#region = region;
    this.#emulator = this.#fit();
  }

  get emulator(): Emulator {
    return this.#emulator;
  }

  /** Draws that are spread wider than the posterior, and the region that they mark out for the next emulator. */
  narrow(): { draws: Candidate[]; region: Region | undefined } {
    for (let fits = 1; ; fits++) {
      const { draws } = this.#sampler(true, WAVE_PARTICLES);
      if (draws.length === 0) return { draws: [], region: undefined };
      const mixture = fitMixture(draws, MOST_MODES, this.#rng, draws.length / 2);
      const region = { mixture, reach: MARGIN * maxOf(distancesIn({ mixture, reach: 0 }, draws)) };
      const [before, after] = [this.#region, region].map((own) => this.#sitesIn(own).length);
      // Only earlier runs can be so many that the next emulator would be far finer than this one without a new wave.
      const isSettled =
        after > (1 - REFIT_SHARE) * before || after < 2 * this.#enoughSites || fits === MOST_FITS;
      if (isSettled) return { draws: this.parameters.candidatesAt(draws), region };
      this.#region = region;
      this.#emulator = this.#fit();
    }
  }

  /** `effort` is the number of particles that weigh the modes against each other. */
  sample(count: number, effort: number): Candidate[] {
    const sampler = this.#sampler(false, effort);
    if (sampler.draws.length === 0) return [];
    sampler.multiply(count, 20 + 3 * this.parameters.dimension);
    return this.parameters.candidatesAt(sampler.draws);
  }

  /** Up to a constant. */
  logDensities(places: Rows, isFlattened: boolean = false): Float64Array {
    const region = this.#region;
    const distances = region && distancesIn(region, places);
    const possible = places.flatMap((place, i) => {
      const found = distances && distances[i] > region.reach ? undefined : this.parameters.at(place);
      return found ? [{ i, ...found }] : [];
    });
    const densities = new Float64Array(places.length).fill(-Infinity);
    if (possible.length === 0) return densities;
    const rows = possible.map(({ candidate }) => this.parameters.rowOf(candidate));
    const likelihoods = this.#emulator.logLikelihoods(rows, isFlattened);
    for (const [k, { i, logPrior }] of possible.entries())
      densities[i] = logPrior + (isFlattened ? FLATTENING : 1) * likelihoods[k];
    return densities;
  }

  get #enoughSites(): number {
    return MORE_SITES + SITES_EACH * this.parameters.dimension;
  }

  #sampler(isFlattened: boolean, count: number): Sampler {
    const guess = this.#region?.mixture ?? this.parameters.guess;
    return new Sampler((places) => this.logDensities(places, isFlattened), guess, count, this.#rng);
  }

  /** Those inside, and the nearest outside where those are too few. */
  #sitesIn(region: Region | undefined): readonly RunSite[] {
    if (!region) return this.sites;
    const distances = distancesIn(
      region,
      this.sites.map(({ place }) => place),
    );
    const working = distances.filter((_, i) => this.sites[i].runs.length > 0).sort((a, b) => a - b);
    const reach = Math.max(region.reach, working[this.#enoughSites - 1] ?? Infinity);
    return this.sites.filter((_, i) => distances[i] <= reach);
  }

  #fit(): Emulator {
    const [inside, everywhere] = [this.#sitesIn(this.#region), this.sites].map((sites) =>
      [true, false].flatMap((works) =>
        thinned(
          sites.filter(({ runs }) => runs.length > 0 === works),
          MOST_SITES,
        ),
      ),
    );
    return new Emulator(inside, everywhere, this.targets, this.#structure, this.#rng);
  }
}
