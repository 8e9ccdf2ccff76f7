// While the model is fitted to a small box, a second, coarse one keeps watch on the rest of the space.

import {
  type Candidate,
  distinct,
  farthestFirst,
  isInBox,
  isWhole,
  type Request,
  wholeBox,
} from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { posteriorsIn } from '../posteriors/over-scenarios.js';
import type { Posteriors } from '../posteriors/posteriors.js';
import { thinOut } from '../posteriors/spread.js';
import type { Site } from '../runs/site.js';
import { lowest } from '../space/ranking.js';
import type { Focused } from './aim.js';
import { onFaces } from './faces.js';
import { dominates, type Vector } from './pareto.js';

/** The share of rounds that also look outside the box. More guards against a local optimum, at a second fit each. */
const AFAR_SHARE = 0.3;
/** A point outside is run if it could beat a leader within this many sds. */
const AFAR_SDS = 2.3;
const [MOST_COARSE_SITES, COARSE_DRAWS] = [250, 4];
/** The picks are spread over so many of the most promising points for each. */
const CHOICES_EACH = 4;
/** With less than this share of the budget left, a find elsewhere could not be followed up. */
const TOO_LATE = 0.25;

export function looksAfar({ rng, remaining, budget }: Context): boolean {
  return rng.uniform() < AFAR_SHARE && remaining > TOO_LATE * budget;
}

/** Of the whole space, from all sites outside the box and a few of those in it. */
export function coarsePosteriors({ everywhere, box, posteriors: close }: Focused): Posteriors {
  const { space, sites } = everywhere;
  const [inside, outside] = [true, false].map((wanted) =>
    sites.filter((site) => isInBox(box, site) === wanted),
  );
  const few = thinOut(inside, 2 * space.dimension + 6, everywhere);
  const kept = [...few, ...thinOut(outside, MOST_COARSE_SITES - few.length, everywhere)];
  const settings = { ...close.settings, mostDraws: COARSE_DRAWS, noiseRegressor: false, prefix: 'afar ' };
  return posteriorsIn({ ...everywhere, sites: kept }, wholeBox(space), settings, close.whole);
}

/** Up to `count` batches outside the box, at points that have a fair chance that no leader beats them. */
export function pickAfar(
  focused: Focused,
  leaders: readonly Candidate[],
  count: number,
  runs: number,
): Request[] {
  const { everywhere, box } = focused;
  if (isWhole(box)) return [];
  const { space, sites, pending, aim, rng } = everywhere;
  const isOutside = (each: Candidate): boolean => !isInBox(box, each);
  const outside = sites.filter(isOutside);
  const posteriors = coarsePosteriors(focused);

  const taken = distinct([...sites, ...pending]);
  const unrun = distinct([...taken, ...candidatesAfar(outside, everywhere)]).slice(taken.length);
  const pool = [...leaders, ...posteriors.context.safe(unrun).filter(isOutside)];
  const outlook = posteriors.at(pool);
  const { outputs, objectives } = outlook;
  const hoped = (i: number, sds: number): Vector =>
    objectives.map((_, k) => outputs[k].mean[i] - sds * Math.sqrt(outputs[k].variance[i]));
  const mayLead = (i: number): boolean =>
    i >= leaders.length && !leaders.some((_, own) => dominates(hoped(own, 0), hoped(i, AFAR_SDS)));
  const { promising } = aim.survey(outlook, rng, 0);
  const [first, ...others] = promising
    .slice(0, 10 * CHOICES_EACH)
    .filter(mayLead)
    .slice(0, CHOICES_EACH * count)
    .map((i) => pool[i]);
  if (!first) return [];
  return [first, ...farthestFirst(others, [first], count - 1, space)].map(({ point, x }) => ({
    point,
    x,
    count: runs,
  }));
}

/** From all over, and from around the best sites outside the box, where another basin is likeliest. */
function candidatesAfar(outside: readonly Site[], context: Context): Candidate[] {
  const { domain, space, rng } = context;
  const nearby = lowest(outside, ({ mean }) => mean, 6).flatMap((site) => domain.around(site, 0.12, 30, rng));
  const spread = domain.sample(400 + 30 * space.dimension, rng);
  return [...spread, ...nearby, ...onFaces(spread, wholeBox(space), context)];
}
