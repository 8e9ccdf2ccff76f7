// The stages of a study that has a start: designing around it, and comparing the answer with it.

import { latinHypercube, normalQuantile, type Random, sumOf } from '@simkrig/stats';
import {
  type Candidate,
  candidatesAt,
  isSamePoint,
  memorySlot,
  type Point,
  type Rules,
  type Space,
} from '@simkrig/study/internal';
import * as z from 'zod/mini';
import { preferStart } from '../aims/assessment/start.js';
import type { Assessment, Context, Method, Plan, Setting } from '../method.js';
import { overDraws } from '../posteriors/joint.js';
import { sitesAt } from '../posteriors/rows.js';
import { looksNoiseless } from '../runs/noiseless.js';
import { issued } from '../runs/site.js';
import { LIKE_START, scaledByStart } from '../search/start-scale.js';
import { membersOf, planBefore } from './stages.js';

/** Of the budget. More narrows the interval of the improvement, and leaves less for the search. */
const COMPARING_SHARE = 0.06;
const [FEWEST_COMPARING_RUNS, MOST_COMPARING_SHARE] = [4, 0.15];
/** The sd of the design points around the start, as a share of each range whose scale the start does not set. */
const NEAR_SHARE = 0.12;
/** The budget at which the answer was last compared with the start. */
const COMPARED_AT = memorySlot('comparedAt', z.number());

export function readStarts(given: Point | readonly Point[] | undefined, space: Space, rules: Rules): Point[] {
  return [given ?? []].flat().map((each, i) => {
    const label = Array.isArray(given) ? `start[${i}]` : 'start';
    const point = space.readInside(each, label);
    const rule = rules.broken(point);
    if (rule) throw new RangeError(`${label} breaks ${rule}, and no run may. Change one of them.`);
    return point;
  });
}

export function aroundStart(
  start: Candidate,
  count: number,
  { space, domain }: Setting,
  rng: Random,
): Candidate[] {
  const scaled = scaledByStart({ start, space });
  const nudge = (share: number, j: number): number => {
    const value = start.x[j];
    if (space.categorical.includes(j)) return value;
    return scaled.includes(j)
      ? value * LIKE_START ** (2 * share - 1)
      : value + NEAR_SHARE * normalQuantile(share);
  };
  const rows =
    count > 0 ? latinHypercube(count, space.dimension, rng).map((shares) => shares.map(nudge)) : [];
  return candidatesAt(rows, domain);
}

/** The method, with its last runs kept for comparing its answer with the start. */
export function againstStart(method: Method, start: Candidate): Method {
  const rank = (context: Context): Assessment[] => preferStart(method.rank(context), context);

  function plan(context: Context): Plan {
    const { budget, remaining, sites } = context;
    if (looksNoiseless(sites) || sitesAt(start, context).length === 0) return method.plan(context);
    const fewest = Math.min(FEWEST_COMPARING_RUNS, MOST_COMPARING_SHARE * budget);
    const reserve = Math.floor(Math.max(fewest, COMPARING_SHARE * budget));
    const search = planBefore(reserve, method, context);
    if (search) return search;
    if (COMPARED_AT.read(context) === budget) return method.plan(context);
    COMPARED_AT.write(context, budget);
    return compare(context, Math.min(remaining, reserve));
  }

  /** Shared seeds pair the runs. Without them the start, which has had far fewer, gets most. */
  function compare(context: Context, runs: number): Plan {
    const ranking = method.rank(context);
    const rival = ranking.find((each) => !isSamePoint(each, start)) ?? start;
    const [ofStart, ofRival] = [start, rival].map((each) => sumOf(sitesAt(each, context), issued));
    const evening = context.sharesSeeds ? 0 : Math.max(0, ofRival - ofStart);
    const atStart = Math.min(runs, Math.ceil((runs + evening) / 2));
    const requests = [
      { ...start, count: atStart },
      { point: rival.point, x: rival.x, count: runs - atStart },
    ];
    return { requests: requests.flatMap((request) => overDraws(request, context)), leader: ranking[0] };
  }

  return { ...membersOf(method), plan, rank };
}
