// The points that a guarantee is about.

import { minOf } from '@simkrig/stats';
import type { Constraint } from '../measures/chance.js';
import type { Assessment, Context } from '../method.js';
import { constrainedAt } from '../posteriors/constrained.js';
import { highest, lowest } from '../space/ranking.js';
import { realAlternatives } from './alternatives.js';

const LONGEST = 5;
/** A point is expected to have more room within its limits than it has, since it was chosen for that. */
const TRUSTED_ROOM = 0.7;

export interface Shortlist {
  readonly entrants: readonly Assessment[];
  /** For each constraint, the room that the first entrant should have within its limits. */
  readonly spare: number[];
}

/**
 * The leader lies as near to its limits as the whole search could vouch for, and fresh runs of it alone seldom can.
 * So under limits the list opens with the safest point that is within delta of all that are likely to be feasible.
 */
export function shortlistOf(
  ranking: readonly Assessment[],
  context: Context,
  constraints: readonly Constraint[],
  delta: number,
): Shortlist {
  const size = Math.max(2, Math.min(LONGEST, Math.floor(context.remaining / 20)));
  if (constraints.length === 0) return { entrants: realAlternatives(ranking, context, size), spare: [] };

  const estimatesAt = constrainedAt(context);
  const roomsAt = (assessment: Assessment): { room: number; error: number }[] =>
    estimatesAt(assessment).map(({ mean, interval: [low, high] }, c) => {
      const { min = -Infinity, max = Infinity, probability } = constraints[c];
      const room = probability === undefined ? Math.min(mean - min, max - mean) : mean - probability;
      return { room, error: (high - low) / 4 };
    });
  const safetyOf = (assessment: Assessment): number =>
    minOf(roomsAt(assessment), ({ room, error }) => (error === 0 && room >= 0 ? Infinity : room / error));
  const [leader] = ranking;
  const likely = ranking.filter(({ feasibility = 1 }) => feasibility >= 0.5);
  const least = minOf(likely, ({ mean }) => mean);
  const asGood = [leader, ...likely.filter(({ mean }) => mean <= least + delta)];
  const [safest] = highest(asGood, asGood.map(safetyOf));
  const ordered = new Set([safest, leader, ...lowest(likely, ({ mean }) => mean), ...ranking]);
  // Each entrant takes its share of the runs, and an objective that is known needs none to be compared.
  const isKnown = ranking.every(({ sd }) => sd === 0);
  return {
    entrants: realAlternatives([...ordered], context, isKnown ? 2 : size),
    spare: roomsAt(safest).map(({ room, error }) => Math.max(TRUSTED_ROOM * room, error)),
  };
}
