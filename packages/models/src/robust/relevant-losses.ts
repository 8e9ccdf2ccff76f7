import { chiSquareCdf, Moments } from '@simkrig/stats';
import type { Replicates } from '../data.js';
import { type SplitSite, splitLosses } from './rare-losses.js';

/** The split pays only if losses add this many times the body's variance. */
const LEAST_VARIANCE_RATIO = 4;
/** With fewer losses than this among the modelled sites, those around them are needed to tell the rate. */
const ENOUGH_LOSSES = 6;

interface SplitSites {
  /** The modelled sites. */
  readonly own: readonly SplitSite[];
  /** Those, and the others that tell about the rate of losses there. */
  readonly telling: readonly SplitSite[];
}

export interface RelevantLosses extends SplitSites {
  /** The runs were multiplied by this, to make the losses high. */
  readonly side: number;
}

const total = (sites: readonly SplitSite[], term: (site: SplitSite) => number): number =>
  sites.reduce((sum, site) => sum + term(site), 0);
const countLosses = (sites: readonly SplitSite[]): number => total(sites, ({ losses }) => losses.length);
const countRuns = (sites: readonly SplitSite[]): number => total(sites, ({ runs }) => runs);

/**
 * Undefined unless rare large runs make most of the noise at the modelled sites, or may do so unseen. `bad` is the
 * sign of a loss. Rare gains are handled as losses of the other sign, if they are clearly the rarer reading.
 */
export function findLosses(
  modelled: Replicates,
  around: Replicates,
  bad: number,
): RelevantLosses | undefined {
  const [losses, gains] = [bad, -bad].map((side) => findOnSide(modelled, around, side, side === bad));
  return gains && (!losses || 2 * countLosses(gains.own) < countLosses(losses.own)) ? gains : losses;
}

function findOnSide(
  modelled: Replicates,
  around: Replicates,
  side: number,
  bestIsLow: boolean,
): RelevantLosses | undefined {
  const alone = splitLosses(modelled, side, bestIsLow);
  const isEnough = around.x.length === 0 || (alone && countLosses(alone) >= ENOUGH_LOSSES);
  const choices = [
    isEnough ? undefined : withSurroundings(modelled, around, side, bestIsLow),
    alone && { own: alone, telling: alone },
  ];
  const chosen = choices.find((choice) => choice && makeMostNoise(choice));
  return chosen && { ...chosen, side };
}

/** Undefined if the modelled sites have too few losses for the rate around them to be theirs too. */
function withSurroundings(
  modelled: Replicates,
  around: Replicates,
  side: number,
  bestIsLow: boolean,
): SplitSites | undefined {
  const all = { x: [...modelled.x, ...around.x], values: [...modelled.values, ...around.values] };
  const telling = splitLosses(all, side, bestIsLow);
  if (!telling) return undefined;
  const own = telling.slice(0, modelled.x.length);
  const expected = (countLosses(telling) * countRuns(own)) / countRuns(telling);
  // The Poisson chance of so few.
  const chance = 1 - chiSquareCdf(2 * expected, 2 * countLosses(own) + 2);
  return chance > 0.03 ? { own, telling } : undefined;
}

function makeMostNoise({ own, telling }: SplitSites): boolean {
  const ofLosses =
    total(telling, ({ losses }) => losses.reduce((sum, size) => sum + size * size, 0)) / countRuns(telling);
  const degrees = total(own, ({ body }) => Math.max(0, body.length - 1));
  const ofBody = total(own, ({ body }) => Moments.of(body).sumOfSquares) / (degrees || 1);
  return ofLosses > LEAST_VARIANCE_RATIO * ofBody && own.filter(({ body }) => body.length > 0).length > 1;
}
