// One round of the default, for any aim: scout, fit, shortlist, pick.

import { memorySlot, totalRuns } from '@simkrig/study/internal';
import * as z from 'zod/mini';
import type { Context, Plan } from '../method.js';
import { overDraws } from '../posteriors/joint.js';
import type { PosteriorSettings } from '../posteriors/parts.js';
import { MOST_SITES, type Posteriors } from '../posteriors/posteriors.js';
import { mayAgreeByChance, REPEATS_TO_TRUST, repeatsAgree } from '../runs/noiseless.js';
import { distinctSeeds, type Site } from '../runs/site.js';
import { looksAfar, pickAfar } from './afar.js';
import type { Focused, Search } from './aim.js';
import { pickCheaper } from './cheap-picks.js';
import { cheapAllowance } from './cheap-runs.js';
import { focus } from './focus.js';
import { repeatJumps, repeatLoneLosses } from './jumps.js';
import { pickExact } from './noiseless.js';
import { Picks } from './picks.js';
import { FEWEST_RUNS_TO_REPEAT } from './schedule.js';
import { scout } from './scouting.js';
import { shortlist } from './shortlist.js';

const SITE_LIMIT = memorySlot('mostSites', z.number());
/** The shares of late picks that test the leader. They tell less than other picks, unless the model is wrong. */
const [CHECK_SHARE, CHECK_SHARE_WITH_LOSSES] = [0.06, 0.25];
/** The leader is tested once no more than this share of the budget is left. */
const LATE = 0.6;
/** Shared seeds are few, and may all miss a rare loss. The leader is run on more, up to this many or this share of all runs. */
const [ENOUGH_SEEDS, ENOUGH_SEEDS_SHARE] = [120, 0.6];

export function planRound(search: Search, settings: PosteriorSettings): Plan {
  const scouts = scout(search);
  if (scouts.length > 0) return { requests: scouts };
  const focused = focus(search, settings);
  const allowance = Number(search.cheaper?.length) < MOST_SITES ? cheapAllowance(search) : 0;
  const cheaper = search.fidelity ? pickCheaper(search, focused, search.fidelity, allowance) : [];
  if (cheaper.length > 0) return { requests: cheaper, seeds: 'own' };
  const mayOpen = mayOpenSites(focused.local);
  return focused.posteriors.isNoiseless
    ? pickExact(search, focused, mayOpen)
    : pickNoisy(search, focused, mayOpen);
}

/** Many earlier runs raise the limit, so that a search can still add points of its own. */
function mayOpenSites(local: Context): boolean {
  const limit = SITE_LIMIT.read(local) ?? Math.max(MOST_SITES, local.sites.length + MOST_SITES / 4);
  SITE_LIMIT.write(local, limit);
  return local.sites.length + local.pending.length < limit;
}

function pickNoisy(search: Search, focused: Focused, mayOpen: boolean): Plan {
  const { posteriors, local } = focused;
  const { aim, remaining, budget, picks: count } = search;
  const hasLosses = posteriors.objectives.some(({ losses }) => losses > 0);
  const countsEvents = hasLosses || posteriors.objectives.some(({ isOfEvents }) => isOfEvents);
  // Counting events takes many seeds, and single runs on one seed cannot tell its noise from the surface.
  const shares = !countsEvents && search.usualBatch >= FEWEST_RUNS_TO_REPEAT;
  const isPaired = shares && posteriors.each.some(({ sharesNoise }) => sharesNoise);
  // Only repeats show what noise outputs share.
  const fewest = isPaired || posteriors.fitted.areMixed || mayHideNoise(posteriors, search.sites) ? 2 : 1;
  const [least, runs] = [search.smallBatch, search.batch].map((own) => Math.max(fewest, own));
  const picks = new Picks(local, posteriors, shortlist(focused, mayOpen, runs), isPaired ? runs : undefined);
  const { lookahead } = picks;
  // One point is worth runs that merely test it, and the many points of a front are not.
  const testsLeader = picks.leaders.length === 1;
  const isLate = testsLeader && remaining <= LATE * budget;
  const checks = isLate && checksLeader(search, hasLosses);
  const searching = remaining - (testsLeader ? Math.ceil(aim.closingRuns(search)) + search.runsInEach : 0);
  if (searching <= 0) {
    // Only a point that was run is returned, so the last runs go to where the answer is expected.
    const inEach = Math.min(search.runsInEach, remaining - 1);
    const [{ point, x }] = picks.leaders;
    if (inEach > 0) picks.requests.push(...overDraws({ point, x, count: inEach }, search));
    aim.close(picks, { ...focused, local: { ...local, remaining: remaining - inEach } });
    return { requests: picks.requests, leader: picks.leader, seeds: 'own' };
  }
  const repeats = hasLosses ? repeatLoneLosses(search) : repeatJumps(search, false);
  const runsLeft = (): number => searching - totalRuns([...repeats, ...picks.requests]);
  for (let pick = 0; pick < count && runsLeft() > 0; pick++) {
    const isTest = checks && pick === 0;
    const index = lookahead.twinOf((isTest ? undefined : picks.mostTelling(runs)) ?? picks.leading);
    const enough = isTest ? runs : (aim.enoughRuns?.(lookahead, index, search) ?? runs);
    picks.add(index, Math.min(runs, Math.max(enough, least), runsLeft()));
  }
  const lacking = isPaired && isLate ? Math.min(count * runs, seedsLacking(search.sites), runsLeft()) : 0;
  if (lacking > 0) picks.add(lookahead.twinOf(picks.leading), lacking);
  const afar = looksAfar(search)
    ? pickAfar(focused, picks.leaders, Math.ceil(count / 2), search.smallBatch)
    : [];
  const requests = [...repeats, ...picks.requests, ...afar];
  return { requests, leader: picks.leader, seeds: shares ? 'fresh' : 'own' };
}

/** Only repeats can show whether a flag is exact. */
function mayHideNoise({ exact }: Posteriors, sites: readonly Site[]): boolean {
  return (
    (exact[0] && repeatsAgree(sites)) ||
    (exact.slice(1).includes(true) && mayAgreeByChance(sites, REPEATS_TO_TRUST))
  );
}

function seedsLacking(sites: readonly Site[]): number {
  return Math.floor(Math.min(ENOUGH_SEEDS, ENOUGH_SEEDS_SHARE * totalRuns(sites))) - distinctSeeds(sites);
}

function checksLeader({ rng, picks }: Search, hasLosses: boolean): boolean {
  return rng.uniform() < picks * (hasLosses ? CHECK_SHARE_WITH_LOSSES : CHECK_SHARE);
}
