// While the model is fitted to a small box, a second, coarse one keeps watch on the rest of the space.
import { logExpectedImprovement } from '@simkrig/acquisition';
import type { Context } from '../../method.js';
import { highest, lowest } from '../../parts/maximize.js';
import type { Request, Site } from '../../runs/site.js';
import { isInBox, isWhole, wholeBox } from '../../space/box.js';
import type { Candidate } from '../../space/domain.js';
import type { Focused } from './focus.js';
import { Picks } from './picks.js';
import { Posteriors } from './posteriors.js';
import { thinOut } from './spread.js';
import { AFAR_SDS, AFAR_SHARE } from './tuning.js';

const MOST_COARSE_SITES = 250;
const COARSE_DRAWS = 4;
const SHORTLISTED = 40;
/** With less than this share of the budget left, a find elsewhere could not be followed up. */
const TOO_LATE = 0.25;

export function looksAfar({ rng, remaining, budget }: Context): boolean {
  return rng.uniform() < AFAR_SHARE && remaining > TOO_LATE * budget;
}

/** Up to `count` batches outside the box, at points that have a fair chance of beating the leader. */
export function pickAfar(focused: Focused, leader: Candidate, count: number, runs: number): Request[] {
  const { everywhere, box } = focused;
  if (isWhole(box)) return [];
  const { space, sites } = everywhere;
  const isOutside = (each: Candidate): boolean => !isInBox(box, each);
  const outside = sites.filter(isOutside);
  const inside = thinOut(
    sites.filter((site) => !isOutside(site)),
    2 * space.dimension + 6,
    everywhere,
  );
  const kept = [...inside, ...thinOut(outside, MOST_COARSE_SITES - inside.length, everywhere)];
  const settings = {
    ...focused.posteriors.settings,
    draws: COARSE_DRAWS,
    noiseRegressor: false,
    prefix: 'afar ',
  };
  const posteriors = new Posteriors({ ...everywhere, sites: kept }, wholeBox(space), settings);

  const pool = posteriors.context.safe(candidatesAfar(outside, everywhere)).filter(isOutside);
  const { outputs, logFeasible } = posteriors.appraise([leader, ...pool]);
  const target = outputs.objective.mean[0];
  const gains = logExpectedImprovement(outputs.objective, target).map((gain, i) => gain + logFeasible[i]);
  const candidates = [leader, ...highest(pool, gains.subarray(1), SHORTLISTED)];
  const picks = new Picks(everywhere, posteriors, { candidates, star: [] });
  const { mean, variance } = picks.lookahead.outputs.objective;
  const isWorthARun = (i: number): boolean =>
    isOutside(picks.pool[i]) &&
    !picks.known.includes(i) &&
    mean[i] - AFAR_SDS * Math.sqrt(variance[i]) < target;
  for (let pick = 0; pick < count; pick++) {
    const hopes = picks.lookahead.improvement();
    const open = [...picks.pool.keys()].filter(isWorthARun);
    if (open.length === 0) break;
    picks.add(
      highest(
        open,
        open.map((i) => hopes[i]),
        1,
      )[0],
      runs,
    );
  }
  return picks.requests;
}

/** From all over, and from around the best sites outside the box, where another basin is likeliest. */
function candidatesAfar(outside: readonly Site[], { domain, space, rng }: Context): Candidate[] {
  const promising = lowest(
    outside,
    outside.map(({ mean }) => mean),
    6,
  );
  const nearby = promising.flatMap((site) => domain.around(site, 0.12, 30, rng));
  return [...domain.sample(400 + 30 * space.dimension, rng), ...nearby];
}
