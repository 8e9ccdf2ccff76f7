import { chiSquareCdf, Moments, sumOf } from '@simkrig/stats';
import { countLosses, countRuns, type RunsAt, type SplitSite, splitLosses } from './split.js';

/** The split pays only if losses add this many times the body's variance. */
const LEAST_VARIANCE_RATIO = 4;
/** With fewer losses than this among the modelled sites, those around them are needed to tell the rate. */
const ENOUGH_LOSSES = 6;

export interface RelevantLosses {
  /** The modelled sites. */
  readonly own: readonly SplitSite[];
  /** Those, and the others that tell about the rate of losses there. */
  readonly telling: readonly SplitSite[];
  /** The runs were multiplied by this, to make the losses high. */
  readonly side: number;
}

/**
 * Undefined unless rare large runs make most of the noise at the modelled sites, or may do so unseen. `bad` is the
 * sign of a loss. Rare gains are handled as losses of the other sign, if they are clearly the rarer reading.
 */
export function findLosses(
  modelled: readonly RunsAt[],
  around: readonly RunsAt[],
  bad: number,
): RelevantLosses | undefined {
  const [losses, gains] = [bad, -bad].map((side) => {
    const alone = splitLosses(modelled, side, side === bad);
    const isEnough = around.length === 0 || (alone && countLosses(alone) >= ENOUGH_LOSSES);
    const all = isEnough ? undefined : splitLosses([...modelled, ...around], side, side === bad);
    const choices = [all, alone].map(
      (telling) => telling && { own: telling.slice(0, modelled.length), telling, side },
    );
    return choices.find((choice) => choice && sharesRate(choice) && makeMostNoise(choice));
  });
  return gains && (!losses || 2 * countLosses(gains.own) < countLosses(losses.own)) ? gains : losses;
}

/** False if the modelled sites have too few losses for the rate around them to be theirs too. */
function sharesRate({ own, telling }: RelevantLosses): boolean {
  const expected = (countLosses(telling) * countRuns(own)) / countRuns(telling);
  const poissonChanceOfSoFew = 1 - chiSquareCdf(2 * expected, 2 * countLosses(own) + 2);
  return poissonChanceOfSoFew > 0.03;
}

function makeMostNoise({ own, telling }: RelevantLosses): boolean {
  const ofLosses = sumOf(telling, ({ losses }) => sumOf(losses, (size) => size * size)) / countRuns(telling);
  const degrees = sumOf(own, ({ body }) => Math.max(0, body.length - 1));
  const ofBody = sumOf(own, ({ body }) => Moments.of(body).sumOfSquares) / (degrees || 1);
  return ofLosses > LEAST_VARIANCE_RATIO * ofBody && own.filter(({ body }) => body.length > 0).length > 1;
}
