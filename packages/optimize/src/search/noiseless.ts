// What the default does for as long as repeats agree.

import { minOf, quantile } from '@simkrig/stats';
import { type Candidate, isSamePoint, memorySlot, type Request } from '@simkrig/study/internal';
import * as z from 'zod/mini';
import type { Plan } from '../method.js';
import { ownOutlook } from '../posteriors/outlook.js';
import { meansAt, meetsLimits, type Observed } from '../posteriors/outputs.js';
import { fillGaps } from '../posteriors/spread.js';
import { mayAgreeByChance, REPEATS_TO_TRUST } from '../runs/noiseless.js';
import { issued, type Site } from '../runs/site.js';
import { looksAfar, pickAfar } from './afar.js';
import type { Focused, Search } from './aim.js';
import { repeatJumps } from './jumps.js';
import { Picks } from './picks.js';
import { shortlist } from './shortlist.js';

const RECHECKED_AT = memorySlot('recheckedAt', z.number());
/** Gains are negligible under this share of the distance from the lowest value to the median. */
const [LEAST_EXPECTED_GAIN, LEAST_PROGRESS] = [1e-8, 1e-5];
const FEWEST_SITES_PER_VARIABLE = 30;
const MOST_PICKS = 30;
/** Before stopping early, the best point is run this often, or once for every five sites if that is less. */
const MOST_FINAL_RUNS = 20;

export function pickExact(search: Search, focused: Focused, mayOpen: boolean): Plan {
  const { sites, space, remaining, aim } = search;
  const { local, posteriors, everywhere } = focused;
  const depths = posteriors.observed.objectives.map(({ summaryAt }) => {
    const means = everywhere.sites.map((site) => summaryAt(site).mean);
    return quantile(means, 0.5) - minOf(means);
  });
  const mayConverge = sites.length > FEWEST_SITES_PER_VARIABLE * space.dimension;
  const fewest = aim.exactPicks ? aim.exactPicks(search, mayOpen) : 1;
  if (fewest === undefined) return { requests: [] };
  const count = Math.min(remaining, Math.max(fewest, 1 + Math.floor(sites.length / 30)), MOST_PICKS);
  const picks = new Picks({ ...local, sites }, posteriors, shortlist(focused, true, 1));
  // The picks lie where a flag changes, so their repeats are the ones that would show its noise.
  const runs = mayAgreeByChance(sites, REPEATS_TO_TRUST) ? 2 : 1;
  for (let pick = 0; pick < count; pick++) {
    const isLastChance = remaining - pick === 1 && !picks.lookahead.situation.known.has(picks.leading);
    const index = isLastChance
      ? picks.leading
      : picks.mostTelling(1, mayConverge ? LEAST_EXPECTED_GAIN * depths[0] : 0);
    if (index === undefined) break;
    picks.add(index, runs);
  }

  const requests = [...picks.requests];
  if (requests.length === 0) requests.push(...pickAfar(focused, picks.leaders, count, 1));
  else if (looksAfar(search)) requests.push(...pickAfar(focused, picks.leaders, Math.ceil(count / 2), 1));
  if (requests.length === 0 && !(mayConverge && hasStalled(sites, posteriors.observed, depths)))
    requests.push(...fillGaps(search, count + 2).map((place) => ({ ...place, count: 1 })));
  if (requests.length === 0 || remaining <= count + 1)
    requests.unshift(...tidiedLeader(picks.leaders[0], focused));
  const rechecks = recheck(search, posteriors.observed, requests.length === 0);
  return { requests: [...repeatJumps(search, true), ...rechecks, ...requests], leader: picks.leader };
}

/** Before the search ends, the leader is run as the aim would rather report it. */
function tidiedLeader(leader: Candidate, focused: Focused): Request[] {
  const { everywhere } = focused;
  const { point, x } = everywhere.aim.tidied?.(leader, focused) ?? leader;
  const isNew = ![leader, ...everywhere.sites, ...everywhere.pending].some((own) =>
    isSamePoint(own, { point, x }),
  );
  return isNew ? [{ point, x, count: 1 }] : [];
}

/** A model may be sure and wrong, so the later half of the sites must have found nothing better either. */
function hasStalled(sites: readonly Site[], observed: Observed, depths: readonly number[]): boolean {
  const [earlier, later] = [sites.slice(0, sites.length >> 1), sites.slice(sites.length >> 1)].map((half) =>
    half
      .filter((site) => site.eligible && meetsLimits(site, observed))
      .map((site) => meansAt(site, observed.objectives)),
  );
  return later.every((now) =>
    earlier.some((then) => then.every((mean, k) => mean - now[k] <= LEAST_PROGRESS * depths[k])),
  );
}

/** Noise may be rare, or confined to one region, so the best run is repeated whenever the points have doubled. */
function recheck(search: Search, observed: Observed, stopping: boolean): Request[] {
  const { sites, domain, aim } = search;
  if (!stopping && sites.length < 2 * (RECHECKED_AT.read(search) ?? 0)) return [];
  RECHECKED_AT.write(search, sites.length);
  const eligible = sites.filter((site) => site.eligible);
  const best = eligible[aim.choose(ownOutlook(eligible, observed), () => true)[0]];
  const isExhausted = sites.length >= (domain.all?.length ?? Infinity);
  const final = isExhausted ? MOST_FINAL_RUNS / 2 : Math.min(MOST_FINAL_RUNS, Math.ceil(sites.length / 5));
  const count = Math.max(2, stopping ? final : 0) - issued(best);
  return count > 0 ? [{ point: best.point, x: best.x, count }] : [];
}
