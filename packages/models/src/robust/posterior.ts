import { Moments } from '@simkrig/stats';
import { type AveragingOptions, fitAveraged } from '../averaging/averaged-posterior.js';
import type { Replicates, Summaries } from '../data.js';
import { IDENTITY, linkSummaries, stretchAt } from '../link.js';
import { chooseLink } from './choose-link.js';
import { contradicts } from './contradiction.js';
import { LinkedPosterior, type ResponsePosterior } from './linked-posterior.js';
import { fitLossRate } from './loss-rate.js';
import { withNoiseFloors } from './noise-floors.js';
import type { SplitSite } from './rare-losses.js';
import { findLosses, type RelevantLosses } from './relevant-losses.js';
import { sortedRuns } from './sorted-runs.js';

const CHECKED_SITES = 4;
/** A site that overrules the model counts as if it had this many times its runs. */
const OVERRULING_WEIGHT = 100;

export interface PosteriorOptions extends AveragingOptions {
  /** The direction in which the response is bad. It may then explode that way, or hold rare large losses. */
  readonly bad?: 'high' | 'low';
  /** Runs elsewhere, which only help to tell how often rare losses come. */
  readonly surroundings?: Replicates;
}

/** `values` has the runs behind each summary. Those lists must not be changed afterwards. */
export function fitPosterior(data: Summaries & Replicates, options: PosteriorOptions): ResponsePosterior {
  if (!options.bad) return new LinkedPosterior(fitAveraged(data, options), IDENTITY);
  const side = options.bad === 'high' ? 1 : -1;
  const found = findLosses(data, options.surroundings ?? { x: [], values: [] }, side);
  const first = fitParts(data, options, side, found);
  const doubted = contradictedSites(first, data, side);
  if (doubted.length === 0) return first;
  const n = Array.from(data.n, (count, i) => (doubted.includes(i) ? OVERRULING_WEIGHT * count : count));
  const isDoubted = ({ x }: SplitSite): boolean => doubted.some((i) => data.x[i] === x);
  const weigh = (sites: readonly SplitSite[]): SplitSite[] =>
    sites.map((site) => (isDoubted(site) ? { ...site, weight: OVERRULING_WEIGHT } : site));
  const weighed = found && { ...found, own: weigh(found.own), telling: weigh(found.telling) };
  return fitParts({ ...data, n }, options, side, weighed, doubted);
}

function fitParts(
  data: Summaries & Replicates,
  options: PosteriorOptions,
  side: number,
  found?: RelevantLosses,
  overruled?: readonly number[],
): LinkedPosterior {
  const rare = found && { rate: fitLossRate(found.telling, options), side: found.side };
  const body = found ? bodyOf(found.own, found.side) : withNoiseFloors(data, side);
  const link = chooseLink(body, options, side);
  // The regressor takes the mean to be linear in the sd.
  const regressor = link === IDENTITY && !found ? options.regressor : undefined;
  const averaged = fitAveraged(linkSummaries(body, link), { ...options, regressor });
  return new LinkedPosterior(averaged, link, rare, overruled);
}

/** Only the sites that could be the answer are checked: the best by the posterior, and the best by their own runs. */
function contradictedSites(
  posterior: LinkedPosterior,
  { x, values, mean }: Summaries & Replicates,
  side: number,
): number[] {
  const bestBy = (means: ArrayLike<number>): number[] =>
    [...x.keys()]
      .filter((i) => values[i].length >= 3)
      .sort((a, b) => side * (means[a] - means[b]))
      .slice(0, CHECKED_SITES);
  const checked = [...new Set([...bestBy(posterior.marginals(x, 2).mean), ...bestBy(mean)])];
  if (checked.length === 0) return [];
  const rows = checked.map((i) => x[i]);
  const { mean: linked, variance } = posterior.marginals(rows);
  const runVariance = posterior.runVariance(rows);
  return checked.filter((i, k) => {
    const claimed = posterior.fromLinked(linked[k]);
    const stretch = stretchAt(posterior.link, claimed);
    const claim = {
      mean: side * claimed,
      sd: stretch * Math.sqrt(variance[k]),
      runSd: stretch * Math.sqrt(runVariance[k]),
      hasGains: posterior.rare?.side === -side,
    };
    return contradicts(sortedRuns(values[i], side), claim);
  });
}

function bodyOf(sites: readonly SplitSite[], side: number): Summaries & Replicates {
  const kept = sites.filter(({ body }) => body.length > 0);
  const values = kept.map(({ body }) => Array.from(body, (value) => side * value));
  const moments = values.map((own) => Moments.of(own));
  return {
    x: kept.map(({ x }) => x),
    values,
    mean: moments.map(({ mean }) => mean),
    variance: moments.map(({ variance }) => variance),
    n: kept.map(({ body, weight = 1 }) => weight * body.length),
  };
}
