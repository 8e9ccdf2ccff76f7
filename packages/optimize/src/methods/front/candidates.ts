// The points worth comparing closely: those on the predicted front, and those that could be.
import { argMax, shuffled } from '@simkrig/stats';
import { type Candidate, candidatesAt, distinct } from '../../space/domain.js';
import { type Extent, Rays, usefulExtent, type Vector } from './pareto.js';
import { type FrontPosteriors, likelyFeasible, type Prospect } from './posteriors.js';
import { HOPEFUL_SDS, SEARCH_RAYS } from './tuning.js';

const SIFTING_DRAWS = 2;
/** Each pass looks around the leaders of the last, in shares of the space. */
const RADII = [0.25, 0.1, 0.04, 0.015];
const NEIGHBOURS = 4;

export function extentOfProspects(prospects: readonly Prospect[]): Extent {
  const feasible = likelyFeasible(prospects, 0.5);
  const leastRange = feasible[0].sds.map(
    (_, k) => 4 * feasible.reduce((least, { sds }) => Math.min(least, sds[k]), Infinity) || 1e-12,
  );
  return usefulExtent(
    feasible.map(({ means }) => means),
    leastRange,
  );
}

const hopeful = ({ means, sds }: Prospect, count: number): Vector =>
  means.map((mean, k) => mean - count * sds[k]);

/** For each ray, the prospect that reaches farthest if it is so many sds better than expected. */
export function leadersOf(prospects: readonly Prospect[], rays: Rays, sds: number): Prospect[] {
  const allowed = likelyFeasible(prospects, sds > 0 ? 0.2 : 0.7);
  const vectors = allowed.map((each) => hopeful(each, sds));
  return rays.slopes.map((_, ray) => allowed[argMax(vectors.map((vector) => rays.reach(ray, vector)))]);
}

/** Neighbours on a front are mostly neighbours in the space, so the line through two of them leads to more. */
function between(leaders: readonly Candidate[], { context }: FrontPosteriors): Candidate[] {
  const { space, domain, rng } = context;
  const partners = shuffled(leaders, rng);
  const rows = leaders.map(({ x }, i) => {
    const share = rng.uniform(-0.3, 0.7);
    const other = rng.uniform() < 0.5 ? partners[i] : leaders[(i + 1) % leaders.length];
    return x.map((value, j) => ('levels' in space.inputs[j] ? value : value + share * (other.x[j] - value)));
  });
  return candidatesAt(rows, domain);
}

export function searchFront(
  posteriors: FrontPosteriors,
  known: readonly Prospect[],
): { fresh: Prospect[]; extent: Extent } {
  const { domain, space, rng } = posteriors.context;
  const appraise = (candidates: readonly Candidate[]): Prospect[] =>
    posteriors.prospects(posteriors.safe(distinct(candidates)), SIFTING_DRAWS);
  let pool = [...known, ...appraise(domain.sample(200 + 50 * Math.min(space.dimension, 8), rng))];
  for (let pass = 0; ; pass++) {
    const extent = extentOfProspects(pool);
    const rays = new Rays(extent, SEARCH_RAYS * (extent.ideal.length - 1), rng);
    const leaders = distinct([0, HOPEFUL_SDS].flatMap((sds) => leadersOf(pool, rays, sds)));
    if (pass === RADII.length)
      return { fresh: distinct([...leaders, ...leadersOf(pool, rays, 2 * HOPEFUL_SDS)]), extent };
    const nearby = leaders.flatMap((leader) => domain.around(leader, RADII[pass], NEIGHBOURS, rng));
    const kept =
      pass === 0 ? pool : [...pool.slice(-400), ...leaders, ...leadersOf(pool, rays, 2 * HOPEFUL_SDS)];
    pool = [...kept, ...appraise([...nearby, ...between(leaders, posteriors)])];
  }
}
