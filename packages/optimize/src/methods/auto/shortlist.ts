import { logExpectedImprovement } from '@simkrig/acquisition';
import { argMin, shuffled } from '@simkrig/stats';
import type { Context } from '../../method.js';
import { highest, lowest } from '../../parts/maximize.js';
import { targetRows, visited } from '../../parts/rows.js';
import { type Candidate, distinct } from '../../space/domain.js';
import { corners, descend, reachAt } from './axes.js';
import type { Focused } from './focus.js';
import type { Posteriors } from './posteriors.js';
import { CORNER_RISES, FEWEST_FOR_AXES, SHARED_ERROR, SLOPE_RISE } from './tuning.js';

const SIFTING_DRAWS = 3;
/** Three passes, ever closer around the most promising points, in shares of the box. */
const NEAR_RADII = [
  [0.2, 0.08],
  [0.1, 0.03],
  [0.02, 0.004],
];
const MOST_SIFTED = 10_000;

/** Points from all over. A long list is first sifted by the best single model, so that no good one is missed by chance. */
function widePool(context: Context, posteriors: Posteriors): Candidate[] {
  const { domain, space, sites, rng } = context;
  const size = 300 + 100 * Math.min(space.dimension, 8);
  if (!domain.all || domain.all.length < 3 * size) return domain.sample(size, rng);
  const { model } = posteriors.objective;
  const many = domain.sample(MOST_SIFTED, rng);
  const gains = logExpectedImprovement(
    model.predict(targetRows(many, context)),
    Math.min(...model.predictMean(targetRows(sites, context))),
  );
  return distinct([...highest(many, gains, size / 4), ...domain.sample(size / 2, rng)]);
}

/**
 * About a hundred points worth comparing closely: the most promising of those run, of those near them, and of
 * those anywhere. A few of middling promise join them, because a valley's flanks tell most about where its floor is.
 */
function sift(context: Context, posteriors: Posteriors, mayOpen: boolean): Candidate[] {
  const { domain, space, rng } = context;
  const old = visited(context);
  let threshold: number | undefined;

  function appraise(pool: readonly Candidate[]): { promising: Candidate[]; safest: Candidate[] } {
    const { outputs, logFeasible, anyFeasible, risk } = posteriors.appraise(pool, SIFTING_DRAWS);
    threshold ??= anyFeasible ? outputs.objective.mean[argMin(risk)] : Infinity;
    const gains = threshold < Infinity ? logExpectedImprovement(outputs.objective, threshold) : undefined;
    const promise = logFeasible.map((log, i) => log + (gains?.[i] ?? 0));
    return { promising: highest(pool, promise, Infinity), safest: lowest(pool, risk, 3) };
  }

  const known = appraise(old);
  if (!mayOpen) return distinct([...known.safest, ...known.promising.slice(0, 100)]);
  const far = appraise(context.safe([old[0], ...widePool(context, posteriors)]));
  const spread = (ranked: readonly Candidate[], top: number): Candidate[] => [
    ...ranked.slice(0, top),
    ...shuffled(ranked.slice(top, top * 8), rng).slice(0, top),
  ];
  const chosen = [...known.safest, ...known.promising.slice(0, 20), ...spread(far.promising, 15)];
  let centres = distinct([known.safest[0], known.promising[0], far.promising[0], far.safest[0]]);
  const each = 8 + 2 * Math.min(space.dimension, 10);
  for (const radii of domain.all ? [[0]] : NEAR_RADII) {
    const count = domain.all ? 5 * each : each;
    const nearby = centres.flatMap((centre) =>
      radii.flatMap((radius) => domain.around(centre, radius, count, rng)),
    );
    const near = appraise(context.safe(distinct([...centres, ...nearby])));
    chosen.push(near.safest[0], ...spread(near.promising, domain.all ? 20 : 7));
    centres = distinct([near.safest[0], ...near.promising.slice(0, 2)]);
  }
  return distinct(chosen);
}

export interface Shortlist {
  readonly candidates: readonly Candidate[];
  /** For each axis through the leader: a point below it, the leader, and a point above. */
  readonly star: readonly (readonly Candidate[])[];
}

/** `batch` is the number of runs that a pick will get, or 0 without noise. */
export function shortlist(
  { local: context, box, posteriors }: Focused,
  mayOpen: boolean,
  batch: number,
): Shortlist {
  const sifted = sift(context, posteriors, mayOpen);
  if (!mayOpen || context.domain.all || context.space.dimension < FEWEST_FOR_AXES)
    return { candidates: sifted, star: [] };
  const start = sifted[argMin(posteriors.appraise(sifted, SIFTING_DRAWS).risk)];
  const scan = descend(start, context, box, posteriors);
  const rows = targetRows([scan.centre], context);
  const [runVariance] = posteriors.objective.runVariance(rows);
  const independentError = Math.sqrt(
    (batch > 0 ? runVariance / batch : 0) + posteriors.objective.marginals(rows).variance[0],
  );
  const error = independentError * (posteriors.objective.sharesNoise ? SHARED_ERROR : 1);
  const each = Math.min(4 + context.space.dimension, 20);
  const spread = CORNER_RISES.flatMap((level) => corners(scan, level * error, each, context));
  const lines = reachAt(scan, SLOPE_RISE * error, context).flatMap(([below, above]) =>
    below && above ? [[below, scan.centre, above]] : [],
  );
  // At a limit the objective's slope is not 0, so learning it does not move the answer.
  const star = context.constraints.length === 0 ? lines : [];
  return { candidates: distinct([scan.centre, ...sifted, ...spread]), star };
}
