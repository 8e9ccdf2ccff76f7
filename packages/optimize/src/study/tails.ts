// The stages of a study of tails: batches that are large enough to show one, and the answer in the user's terms.
import type { Assessment, Context, Method, Plan } from '../method.js';
import { intervalOf, skewedReach, symmetricInterval } from '../parts/intervals.js';
import { siteAt } from '../parts/start.js';
import type { Measured } from '../runs/measures.js';
import { looksNoiseless } from '../runs/noiseless.js';
import type { NoiseShape } from '../runs/risk/noise-shape.js';
import { totalRuns } from '../runs/site.js';

/** A batch should hold this many tail runs, but no more than this share of the budget. More leans less on the pooled shape. */
const [TAIL_RUNS_IN_BATCH, MOST_BUDGET_IN_BATCH] = [1.5, 0.02];
/** With fewer runs in the tail, its shape is a guess. */
const FEWEST_TAIL_RUNS = 10;
/** A pool shows less skew than it has, so that counts this many times. With so many tail runs, a variance is doubled. */
const [LEAN, DOUBTFUL_TAIL_RUNS] = [1.5, 3];
const Z = 1.96;

/** Shared seeds are too few to show a tail, so the method gets none. */
export function inWholeBatches(method: Method, runsPerTailRun: number): Method {
  function plan(context: Context): Plan {
    const planned = method.plan(context);
    if (looksNoiseless(context.sites)) return planned;
    const fewest = Math.ceil(
      Math.min(TAIL_RUNS_IN_BATCH * runsPerTailRun, MOST_BUDGET_IN_BATCH * context.budget),
    );
    const requests = planned.requests.map((request) =>
      siteAt(request, context) ? request : { ...request, count: Math.max(request.count, fewest) },
    );
    return { ...planned, requests };
  }
  return {
    name: method.name,
    handles: { ...method.handles, sharedSeeds: false },
    design: method.design.bind(method),
    rank: method.rank.bind(method),
    model: method.model?.bind(method),
    plan,
  };
}

/** A tail that has not shown its worst looks both low and sure, and its variance rests on few runs. */
function withLongTail(belief: Assessment, shape: NoiseShape, runVariance: number): Assessment {
  const [low, high] = intervalOf(belief);
  const skewness = (shape.runSkewness * belief.sd) / Math.sqrt(runVariance) || 0;
  const [below, above] = skewedReach(Z, LEAN * skewness);
  const doubt = Math.sqrt(1 + DOUBTFUL_TAIL_RUNS / Math.max(1, shape.tailRuns));
  const { mean } = belief;
  return {
    ...belief,
    interval: [mean + (doubt * (mean - low) * below) / Z, mean + (doubt * (high - mean) * above) / Z],
  };
}

export function withLongTails(
  ranking: readonly Assessment[],
  { shapes }: Measured,
  context: Context,
): Assessment[] {
  if (shapes.length === 0) return [...ranking];
  return ranking.map((each) => {
    const site = siteAt(each, context);
    const objectives = each.objectives?.map((own, k) =>
      withLongTail(own, shapes[k], site?.objectives?.[k].variance || Infinity),
    );
    return {
      ...withLongTail(each, shapes[0], site?.variance || Infinity),
      ...(objectives && { objectives }),
    };
  });
}

/** The probability that a run at the answer keeps the limits of a chance constraint. Undefined for any other. */
export function chanceAt(
  best: Assessment,
  constraint: number,
  { margins }: Measured,
  context: Context,
): { mean: number; interval: [number, number] } | undefined {
  const [own, belief, site] = [margins[constraint], best.constrained?.[constraint], siteAt(best, context)];
  if (!(own && belief && site)) return undefined;
  const [least, most] = symmetricInterval(belief.mean, belief.sd);
  const [mean, low, high] = [belief.mean, most, least].map((margin) =>
    own.probabilityAt(context.sites.indexOf(site), margin),
  );
  return { mean, interval: [low, high] };
}

export function tailWarnings({ sites }: Context, runsPerTailRun: number): string[] {
  const tailRuns = totalRuns(sites) / runsPerTailRun;
  if (tailRuns >= 2 * FEWEST_TAIL_RUNS || looksNoiseless(sites)) return [];
  return [
    `Only about ${Math.round(tailRuns)} of the runs lie in the tail that was asked about, so it may be worse than it looks. Use a budget of ${Math.ceil(5 * FEWEST_TAIL_RUNS * runsPerTailRun)} or more, or a lower level.`,
  ];
}
