import { argMax } from '@simkrig/stats';
import type { Candidate } from '@simkrig/study/internal';
import type { Context } from '../../method.js';
import { highest } from '../../space/ranking.js';

export type Scorer = (candidates: readonly Candidate[]) => ArrayLike<number>;

/**
 * The candidate with the highest score, away from where runs fail. A listed domain is scored whole; any other
 * is sampled, then searched ever closer around the leaders. Only points that can really be run are scored.
 */
export function maximize(context: Context, score: Scorer): Candidate {
  const { domain, space, sites, rng } = context;
  let pool = context.safe(
    domain.all ?? [
      ...sites.filter((site) => site.eligible),
      ...domain.sample(400 + 100 * space.dimension, rng),
    ],
  );
  let scores = Array.from(score(pool));
  for (const radius of domain.all ? [] : [0.12, 0.05, 0.02, 0.006]) {
    const leaders = highest(pool, scores, 4);
    pool = context.safe([
      ...leaders,
      ...leaders.flatMap((leader) => domain.around(leader, radius, 20 + 5 * space.dimension, rng)),
    ]);
    scores = Array.from(score(pool));
  }
  return pool[argMax(scores)];
}
