// The stages of a posterior for a search: rare losses, the link, the best single model, and more drawn around it.

import type { Random } from '@simkrig/stats';
import { sampleDraws } from '../averaging/chain.js';
import { poseProblem } from '../averaging/draw.js';
import { alone, type Mixture } from '../averaging/mixture.js';
import { doubtfulLevel, type NoiseLevel } from '../averaging/noise-level.js';
import { fitNoiseRegressor } from '../averaging/noise-regressor.js';
import { fitAtBounds } from '../bounded/fit.js';
import { pointsOf } from '../data/frame.js';
import { type Kind, REAL, withRoundingNoise } from '../data/kind.js';
import type { KrigingOptions } from '../data/options.js';
import { type Replicates, type Site, siteOf } from '../data/sites.js';
import { sortedRuns } from '../data/sorted-runs.js';
import { fitSites } from '../fit/fit-sites.js';
import type { ModelState } from '../fit/state.js';
import { fitLossRate } from '../noise/losses/rate.js';
import { findLosses, type RelevantLosses } from '../noise/losses/relevant.js';
import type { SplitSite } from '../noise/losses/split.js';
import { withNoiseOnPlateau } from '../noise/plateau.js';
import { chooseLink } from '../transform/choose-link.js';
import { fromLinked, IDENTITY, onTangent, stretchAt } from '../transform/link.js';
import { contradicts } from './contradiction.js';
import { type Layer, linkedMoments, linkedNoise, linkOf } from './layer.js';

export interface PosteriorOptions extends KrigingOptions {
  /** How many models are drawn from their posterior. With 0 there is only the best single one. */
  readonly draws: number;
  readonly rng: Random;
  /** False keeps the best single model's kernel and noise in every draw. */
  readonly averaging?: boolean;
  /** Lets the noise sd serve as a regressor of the mean. These are the options of its own model. */
  readonly regressor?: KrigingOptions;
  /** The direction in which the response is bad. It may then explode that way, or hold rare large losses. */
  readonly bad?: 'high' | 'low';
  /** Runs elsewhere, which only help to tell how often rare losses come. */
  readonly surroundings?: Replicates;
  /** The number of distributions, if the last column is that of a Wasserstein kernel. */
  readonly scenarios?: number;
  /** As `kindOf` gives it, for runs that have noise. Default `real`. */
  readonly kind?: Kind;
}

const CHECKED_SITES = 4;
/** A site that overrules the model counts as if it had this many times its runs. */
const OVERRULING_WEIGHT = 100;

/** `overruled` are the sites whose own runs contradicted a first fit. The second gives them far more weight. */
export function fitLayer(
  sites: readonly Site[],
  options: PosteriorOptions,
): { layer: Layer; overruled: Site[] } {
  const { bad, surroundings, kind = REAL, scenarios } = options;
  const side = bad === 'low' ? -1 : 1;
  const around = surroundings?.x.map((x, i) => ({ x, values: surroundings.values[i] })) ?? [];
  const found = bad && findLosses(sites, around, side);
  // Where nothing but the losses leaves a bound, they are the events.
  const bounded =
    found && hasBodyOffBounds(found, kind) ? undefined : fitAtBounds(sites, kind, options, 'search');
  if (bounded)
    return {
      layer: {
        ...drawAround(bounded.state, { ...options, regressor: undefined }),
        link: bounded.link,
        scenarios,
      },
      overruled: [],
    };
  if (!bad)
    return {
      layer: { ...fitMixture(withRoundingNoise(sites, kind), options), link: IDENTITY },
      overruled: [],
    };
  const first = fitLinked(sites, options, side, found);
  const overruled = options.draws > 0 ? contradictedSites(first, sites, side) : [];
  if (overruled.length === 0) return { layer: first, overruled };
  const weightOf = ({ x }: SplitSite | Site): number =>
    overruled.some((site) => site.x === x) ? OVERRULING_WEIGHT : 1;
  const weigh = (split: readonly SplitSite[]): SplitSite[] =>
    split.map((site) => ({ ...site, weight: weightOf(site) }));
  const weighed = found && { ...found, own: weigh(found.own), telling: weigh(found.telling) };
  const heavier = sites.map((site) => withWeight(site, weightOf(site)));
  return { layer: fitLinked(heavier, options, side, weighed), overruled };
}

function hasBodyOffBounds({ own, side }: RelevantLosses, { min, max }: Kind): boolean {
  return own.some(({ body }) => body.some((value) => side * value !== min && side * value !== max));
}

function withWeight(site: Site, weight: number = 1): Site {
  return weight === 1 ? site : { ...site, count: weight * site.count, degrees: weight * site.count - 1 };
}

function fitLinked(
  sites: readonly Site[],
  options: PosteriorOptions,
  side: number,
  found?: RelevantLosses,
): Layer {
  const { kind = REAL } = options;
  const body = withRoundingNoise(found ? bodyOf(found) : withNoiseOnPlateau(sites, kind), kind);
  const link = chooseLink(body, options, side);
  // The regressor takes the mean to be linear in the sd.
  const regressor = link === IDENTITY && !found ? options.regressor : undefined;
  const linked = body.map((site) => onTangent(link, site));
  const losses = found && fitLossRate(found, options);
  return { ...fitMixture(linked, { ...options, regressor }), link, losses, scenarios: options.scenarios };
}

function bodyOf({ own, side }: RelevantLosses): Site[] {
  return own.flatMap(({ x, body, weight }) => {
    const values = Array.from(body, (value) => side * value);
    return values.length > 0 ? withWeight(siteOf(x, values), weight) : [];
  });
}

function fitMixture(sites: readonly Site[], options: PosteriorOptions): Mixture {
  const state = fitSites(sites, options, 'search');
  return drawAround(state, options, options.averaging === false ? undefined : doubtfulLevel(state));
}

export function drawAround(
  state: ModelState,
  options: Pick<PosteriorOptions, 'draws' | 'rng' | 'averaging' | 'regressor'>,
  noiseLevel?: NoiseLevel,
): Mixture {
  const { draws, rng, averaging = true } = options;
  const best = alone(state);
  if (draws === 0) return best;
  // The regressor needs each site's own mean and sd, with errors that are independent of the others'.
  const asked = state.sharedNoise || state.approximation ? undefined : options.regressor;
  const problem = poseProblem(state, asked && fitNoiseRegressor(state, asked));
  return {
    state,
    problem,
    draws: sampleDraws(problem, best.draws[0], { draws, rng, movesKernel: averaging, noiseLevel }),
  };
}

/** Only the sites that could be the answer are checked: the best by the posterior, and the best by their own runs. */
function contradictedSites(layer: Layer, all: readonly Site[], side: number): Site[] {
  const sites = all.filter(({ values }) => values.length >= 3);
  if (sites.length === 0) return [];
  const bestBy = (means: ArrayLike<number>): Site[] =>
    [...sites.keys()]
      .sort((a, b) => side * (means[a] - means[b]))
      .slice(0, CHECKED_SITES)
      .map((i) => sites[i]);
  const modelled = linkedMoments(layer, pointsOf(sites), 'mean', 2).mean;
  const checked = [...new Set([...bestBy(modelled), ...bestBy(sites.map(({ mean }) => mean))])];
  const { mean, spread } = linkedMoments(layer, pointsOf(checked), 'variance');
  const runVariance = linkedNoise(layer, pointsOf(checked));
  const link = linkOf(layer);
  return checked.filter(({ values }, k) => {
    const claimed = fromLinked(link, mean[k]);
    const [sd, runSd] = [spread[k], runVariance[k]].map((own) => stretchAt(link, claimed) * Math.sqrt(own));
    return contradicts(sortedRuns(values, side), {
      mean: side * claimed,
      sd,
      runSd,
      hasGains: layer.losses?.side === -side,
    });
  });
}
