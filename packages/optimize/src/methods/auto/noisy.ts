// One round of the default on a noisy simulator.
import { argMax } from '@simkrig/stats';
import * as z from 'zod/mini';
import type { Context, Plan } from '../../method.js';
import { memorySlot } from '../../parts/memory.js';
import { distinctSeeds, totalRuns } from '../../runs/site.js';
import { looksAfar, pickAfar } from './afar.js';
import type { Focused } from './focus.js';
import { repeatJumps, repeatLoneLosses } from './jumps.js';
import { Picks } from './picks.js';
import { closingRuns, schedule, smallBatch, usualBatch } from './schedule.js';
import { shortlist } from './shortlist.js';
import {
  CHECK_SHARE,
  CHECK_SHARE_WITH_LOSSES,
  ENOUGH_PRECISION,
  ENOUGH_SEEDS,
  ENOUGH_SEEDS_SHARE,
  MOST_SITES,
} from './tuning.js';

const SITE_LIMIT = memorySlot('mostSites', z.number());
/** The leader is tested once no more than this share of the budget is left. */
const LATE = 0.6;
/** The usual batch must round to two runs. */
const FEWEST_RUNS_TO_SHARE = 1.5;

export function planNoisy(context: Context, focused: Focused, byGradient: boolean): Plan {
  const { posteriors, local } = focused;
  const { picks: count, runs: usual } = schedule(context);
  const hasLosses = posteriors.objective.losses > 0;
  // Counting losses takes many seeds, and single runs on one seed cannot tell its noise from the surface.
  const shares = !hasLosses && usualBatch(context) >= FEWEST_RUNS_TO_SHARE;
  const isPaired = shares && posteriors.objective.sharesNoise;
  const fewest = isPaired ? 2 : 1;
  const runs = Math.max(fewest, usual);
  const picks = new Picks(
    local,
    posteriors,
    shortlist(focused, mayOpenSites(local), runs),
    isPaired ? runs : undefined,
  );
  const checkChance = count * (hasLosses ? CHECK_SHARE_WITH_LOSSES : CHECK_SHARE);
  const checks = context.remaining < LATE * context.budget && context.rng.uniform() < checkChance;
  for (let pick = 0; pick < count; pick++) {
    const left = context.remaining - totalRuns(picks.requests);
    if (left <= 0) break;
    if (left <= Math.max(runs, closingRuns(context)) || (checks && pick === 0)) testLeader(picks, runs);
    else pickMostTelling(picks, context, [Math.max(fewest, smallBatch(context)), runs], byGradient);
  }
  const lacking = isPaired ? Math.min(count * runs, seedsLacking(context)) : 0;
  if (lacking > 0) testLeader(picks, lacking);
  const afar = looksAfar(context)
    ? pickAfar(focused, picks.leader, Math.ceil(count / 2), smallBatch(context))
    : [];
  const repeats = hasLosses ? repeatLoneLosses(context) : repeatJumps(context, false);
  const isClosing = context.remaining <= Math.max(runs, closingRuns(context));
  return {
    requests: [...(isClosing ? [] : repeats), ...picks.requests, ...afar],
    leader: picks.leader,
    seeds: shares ? 'fresh' : 'own',
  };
}

/** Many earlier runs raise the limit, so that a search can still add points of its own. */
function mayOpenSites(local: Context): boolean {
  const limit = SITE_LIMIT.read(local) ?? Math.max(MOST_SITES, local.sites.length + MOST_SITES / 4);
  SITE_LIMIT.write(local, limit);
  return local.sites.length + local.pending.length < limit;
}

function seedsLacking({ sites, remaining, budget }: Context): number {
  if (remaining > LATE * budget) return 0;
  return Math.floor(Math.min(ENOUGH_SEEDS, ENOUGH_SEEDS_SHARE * totalRuns(sites))) - distinctSeeds(sites);
}

function testLeader(picks: Picks, runs: number): void {
  picks.add(picks.lookahead.twinOf(picks.lookahead.leader(), picks.known), runs);
}

function pickMostTelling(
  picks: Picks,
  context: Context,
  [least, runs]: readonly number[],
  byGradient: boolean,
): void {
  const { lookahead, known } = picks;
  const scores = byGradient ? lookahead.knowledgeGradient(runs) : lookahead.improvement(runs);
  const best = argMax(scores);
  const index = lookahead.twinOf(scores[best] > -Infinity ? best : lookahead.leader(), known);
  const { variance, runVariance } = lookahead.outputs.objective;
  // With constraints or drawn inputs, the objective's variance is not all that the runs are for.
  const isAllThatCounts = context.constraints.length === 0 && !context.scenarios && variance[index] > 0;
  const enough = isAllThatCounts
    ? Math.ceil((ENOUGH_PRECISION * runVariance[index]) / variance[index])
    : runs;
  picks.add(index, Math.min(runs, Math.max(enough, least)));
}
