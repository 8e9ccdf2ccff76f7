// Someone who does not know the size of a positive quantity gives it bounds from about 0 to far too much.

import { latinHypercube } from '@simkrig/stats';
import {
  type Candidate,
  candidatesAt,
  distinct,
  isSamePoint,
  isUnsized,
  memorySlot,
  type Request,
} from '@simkrig/study/internal';
import * as z from 'zod/mini';
import type { Context } from '../method.js';
import { meansAt, meetsLimits, observedIn } from '../posteriors/outputs.js';
import type { Site } from '../runs/site.js';
import { lowest } from '../space/ranking.js';
import type { Search } from './aim.js';
import { dominates } from './pareto.js';

/** The sites tell this too, for a study that starts from earlier runs, but not if its runs failed. */
const DONE = memorySlot('scales', z.enum(['tried', 'designed']));
/** Shares of the range. Each stands for all sizes within a factor of SPAN. */
const SIZES = [1 / 6, 1 / 18, 1 / 54, 1 / 162];
const SPAN = 3;
/** Of the range: how far a second design around the middle reaches. */
const CENTRAL_REACH = 0.3;
const SMALLEST_BUDGET = 40;
/** A heuristic: above this many variables every point of a design is extreme in some, and the middle may beat them all. */
const MANY_VARIABLES = 30;

const hasManyVariables = ({ space }: Context): boolean => space.dimension > MANY_VARIABLES;

/** Tries smaller sizes for all such variables at once. If one beats the design, a second design is laid around it. */
export function scoutScales(context: Search, exact: boolean): Request[] {
  const { space, domain, sites, pending, budget, remaining } = context;
  const unsized = space.inputs.map(isUnsized);
  const done = DONE.read(context);
  const isEarly = remaining > 0.55 * budget && budget >= SMALLEST_BUDGET && done !== 'designed';
  const isMany = hasManyVariables(context);
  // These runs are judged by their own means, which cannot be compared across scenarios or conditions.
  const areComparable = !context.namedScenarios && !context.keepsCliffs;
  if (!isEarly || !(isMany || unsized.includes(true)) || domain.all || !areComparable) return [];

  const middle = space.inputs.map((input) => ('levels' in input ? 0 : 0.5));
  const rows = [...SIZES, ...(isMany ? [0.5] : [])].map((size) =>
    middle.map((value, j) => (unsized[j] ? size : value)),
  );
  const tries = distinct(candidatesAt(rows, domain));
  const isTry = (site: Site): boolean => tries.some((each) => isSamePoint(site, each));
  if (pending.some(isTry)) return [];
  const tried = sites.filter(isTry);
  if (tried.length === 0 && done) return [];
  // The design has the middle, and may by chance have others.
  const untried = done ? [] : tries.filter((each) => !tried.some((site) => isSamePoint(site, each)));
  DONE.write(context, untried.length > 0 ? 'tried' : 'designed');
  const places = untried.length > 0 ? untried : secondDesign(context, tried, unsized);
  return places.map((place) => ({ ...place, count: exact ? 1 : context.smallBatch }));
}

function secondDesign(context: Context, tried: readonly Site[], unsized: readonly boolean[]): Candidate[] {
  const { space, domain, sites, pending, rng } = context;
  const observed = observedIn(context);
  const { objectives } = observed;
  // A small size is always cheap, so it must keep the limits too.
  const feasible = tried.filter((site) => meetsLimits(site, observed));
  if (feasible.length === 0) return [];
  const others = [...sites, ...pending].filter((site) => !tried.includes(site));
  const unbeatenBy = (own: Site): Site[] =>
    others.filter(
      (site) =>
        site.count > 0 &&
        meetsLimits(site, observed) &&
        !dominates(meansAt(own, objectives), meansAt(site, objectives)),
    );
  const [best] = lowest(
    lowest(feasible, ({ mean }) => mean),
    (site) => unbeatenBy(site).length,
  );
  const size = best.x[unsized.indexOf(true)];
  const isCentral = (j: number): boolean => hasManyVariables(context) && !('levels' in space.inputs[j]);
  const isScaled = (j: number): boolean => unsized[j] && !(hasManyVariables(context) && size > 2 * SIZES[0]);
  const isSmall = ({ x }: Candidate): boolean =>
    x.every((value, j) =>
      isScaled(j) ? value <= SPAN * size : !isCentral(j) || Math.abs(value - 0.5) <= CENTRAL_REACH,
    );
  const drawIn = (value: number, j: number): number => {
    if (isScaled(j)) return size * SPAN ** (2 * value - 1);
    return isCentral(j) ? 0.5 + CENTRAL_REACH * (2 * value - 1) : value;
  };
  const better = unbeatenBy(best).filter((site) => !isSmall(site));
  // More would make a model of many variables too slow.
  const wanted = 2 * Math.min(space.dimension, MANY_VARIABLES) + 4;
  if (better.length > 0.05 * others.length || others.filter(isSmall).length >= wanted / 3) return [];
  const rows = latinHypercube(wanted - tried.filter(isSmall).length, space.dimension, rng).map((shares) =>
    space.encode(space.at(shares)).map(drawIn),
  );
  return distinct(candidatesAt(rows, domain));
}
