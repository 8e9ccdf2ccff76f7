import { argMax } from '@simkrig/stats';
import * as z from 'zod/mini';
import type { Context, Method, Plan, Setting } from '../../method.js';
import { memorySlot } from '../../parts/memory.js';
import { type Request, totalRuns } from '../../runs/site.js';
import { type Candidate, distinct, isSamePoint } from '../../space/domain.js';
import type { AutoOptions } from '../auto/auto.js';
import { design } from '../auto/schedule.js';
import { fillGaps } from '../auto/spread.js';
import { DESIGN_SHARE, MOST_SITES } from '../auto/tuning.js';
import { compromiseOf, frontOf, rankFront } from './answer.js';
import { leadersOf, searchFront } from './candidates.js';
import { FrontLookahead } from './lookahead.js';
import { Rays } from './pareto.js';
import { FrontPosteriors } from './posteriors.js';
import * as tuning from './tuning.js';

/** The sites before the first round. Many earlier runs must not keep the search from adding its own. */
const EARLIER_SITES = memorySlot('earlierSites', z.number());

function allPicks({ space, objectives = [] }: Setting): number {
  const { BASE_PICKS, PICKS_PER_VARIABLE, PICKS_PER_OBJECTIVE, MOST_PICKS } = tuning;
  return Math.min(
    MOST_PICKS,
    BASE_PICKS + PICKS_PER_VARIABLE * space.dimension + PICKS_PER_OBJECTIVE * objectives.length,
  );
}

function planRound(posteriors: FrontPosteriors): Plan {
  const { context, each } = posteriors;
  const { budget, remaining, sites, pending, rng } = context;
  const isExact = each.every(({ settings }) => settings.exact);
  const searchRuns = (1 - DESIGN_SHARE) * budget;
  const runs = isExact ? 1 : Math.max(1, Math.round(searchRuns / allPicks(context)));
  const picks = Math.ceil(Math.min(allPicks(context), searchRuns) / tuning.ROUNDS);
  const earlier = EARLIER_SITES.read(context) ?? sites.length;
  EARLIER_SITES.write(context, earlier);
  const mayOpen = sites.length + pending.length < Math.max(MOST_SITES, earlier + allPicks(context));
  if (isExact && !mayOpen) return { requests: [] };

  const run = posteriors.prospects(posteriors.visited);
  const { fresh, extent } = searchFront(posteriors, run);
  const raysFor = (count: number): Rays => new Rays(extent, count * (each.length - 1), rng);
  const contending = [0, tuning.HOPEFUL_SDS].flatMap((sds) =>
    leadersOf(run, raysFor(tuning.SEARCH_RAYS), sds),
  );
  const pool = distinct([...pending, ...contending, ...(mayOpen ? fresh : [])]);
  const indexOf = (site: Candidate): number => pool.findIndex((other) => isSamePoint(site, other));
  const known = new Set([...sites, ...pending].map(indexOf).filter((index) => index >= 0));
  const shares = runs > 1 && each.every(({ objective }) => objective.losses === 0);
  const lookahead = new FrontLookahead(
    posteriors,
    pool,
    known,
    run.filter((site) => indexOf(site) < 0),
    shares ? runs : undefined,
  );
  for (const site of pending) lookahead.expect(indexOf(site), site.pending);

  const requests: Request[] = [];
  while (requests.length < picks && totalRuns(requests) < remaining) {
    const gains = lookahead
      .gains(runs, raysFor(tuning.VALUING_RAYS), rng)
      .map((gain, i) => (isExact && known.has(i) ? -Infinity : gain));
    const best = argMax(gains);
    if (!(gains[best] > 0)) break;
    lookahead.expect(best, runs);
    requests.push({ point: pool[best].point, x: pool[best].x, count: runs });
  }
  const leader = compromiseOf(frontOf(run));
  const { point, x, means, sds } = leader;
  // Where no batch promises anything, as while nothing is feasible, the space is explored.
  const unexplored = requests.length === 0 && mayOpen ? fillGaps(context, picks) : [];
  const fallback = unexplored.length > 0 || isExact ? unexplored : frontOf(run);
  return {
    requests:
      requests.length > 0
        ? requests
        : fallback.map((place) => ({ point: place.point, x: place.x, count: runs })),
    leader: { point, x, mean: means[0], sd: sds[0] },
    seeds: shares ? 'fresh' : 'own',
  };
}

/** The default for several objectives. It spends runs by what they add to the hypervolume of the front. */
export function autoFront({ averaging = true, noiseRegressor = true }: AutoOptions = {}): Method {
  const fit = (context: Context, draws: number): FrontPosteriors =>
    new FrontPosteriors(context, { averaging, noiseRegressor, draws });
  return {
    name: 'auto',
    handles: { constraints: true, sharedSeeds: true },
    design,
    plan: (context) => planRound(fit(context, tuning.ROUND_DRAWS)),
    rank: (context) => rankFront(fit(context, tuning.ANSWER_DRAWS)),
  };
}
