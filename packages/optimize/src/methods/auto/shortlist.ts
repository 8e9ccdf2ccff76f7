import { logExpectedImprovement } from '@simkrig/acquisition';
import { argMin, shuffled } from '@simkrig/stats';
import type { Context } from '../../method.js';
import { highest, lowest } from '../../parts/maximize.js';
import { targetRows, visited } from '../../parts/rows.js';
import { mapOutputs, worthOf } from '../../parts/worth.js';
import { type Candidate, distinct } from '../../space/domain.js';
import type { Posteriors } from './posteriors.js';

const SIFTING_DRAWS = 3;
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
export function shortlist(context: Context, posteriors: Posteriors, mayOpen: boolean): Candidate[] {
  const { domain, space, constraints, rng } = context;
  const old = visited(context);
  let threshold: number | undefined;

  function appraise(pool: readonly Candidate[]): { promising: Candidate[]; safest: Candidate[] } {
    const rows = targetRows(pool, context);
    const outputs = mapOutputs(posteriors, (posterior) => posterior.marginals(rows, SIFTING_DRAWS));
    const { logFeasible, anyFeasible, risk } = worthOf(outputs, constraints, posteriors.objective.scale);
    threshold ??= anyFeasible ? outputs.objective.mean[argMin(risk)] : Infinity;
    const gains = threshold < Infinity ? logExpectedImprovement(outputs.objective, threshold) : undefined;
    const promise = logFeasible.map((log, i) => log + (gains?.[i] ?? 0));
    return { promising: highest(pool, promise, Infinity), safest: lowest(pool, risk, 3) };
  }

  const known = appraise(old);
  if (!mayOpen) return distinct([...known.safest, ...known.promising.slice(0, 100)]);
  const far = appraise(context.safe(widePool(context, posteriors)));
  const spread = (ranked: readonly Candidate[], top: number): Candidate[] => [
    ...ranked.slice(0, top),
    ...shuffled(ranked.slice(top, top * 8), rng).slice(0, top),
  ];
  const chosen = [...known.safest, ...known.promising.slice(0, 20), ...spread(far.promising, 15)];
  let centres = distinct([known.safest[0], known.promising[0], far.promising[0], far.safest[0]]);
  const each = 8 + 2 * Math.min(space.dimension, 10);
  for (const radii of domain.all
    ? [[0, 0, 0]]
    : [
        [0.2, 0.08],
        [0.1, 0.03],
        [0.02, 0.004],
      ]) {
    const nearby = centres.flatMap((centre) =>
      domain.all
        ? domain.around(centre, 0, 5 * each, rng)
        : radii.flatMap((radius) => domain.around(centre, radius, each, rng)),
    );
    const near = appraise(context.safe(distinct([...centres, ...nearby])));
    chosen.push(near.safest[0], ...spread(near.promising, domain.all ? 20 : 7));
    centres = distinct([near.safest[0], ...near.promising.slice(0, 2)]);
  }
  return distinct(chosen);
}
