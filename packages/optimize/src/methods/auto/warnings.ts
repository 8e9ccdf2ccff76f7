// Reasons to doubt an answer, each with what to do about it. A sound study has none.
import { diagnose } from '@simkrig/models';
import { chiSquareCdf, normalQuantile } from '@simkrig/stats';
import type { Assessment, Context } from '../../method.js';
import { targetRows } from '../../parts/rows.js';
import { candidatesAt, isSamePoint } from '../../space/domain.js';
import { stepOf } from '../../space/variables.js';
import { looksFlat, plateauOf } from './plateau.js';
import type { Posteriors } from './posteriors.js';
import { tailNearBest } from './tail.js';

/** In shares of the box: how near to a bound an answer may be and lie on it, and how far inwards it is compared. */
const [NEAR_BOUND, INWARDS] = [0.02, 0.4];
const MOST_NAMED = 8;
const FEWEST_LOSSES = 10;
const FEWEST_DECIDING_RUNS = 4;
const FLAT =
  'The surface was flat wherever the search looked: no point is better than most others by more than the noise. Narrow the bounds to where the settings matter, or raise the budget.';

/** About the first of the ranking. */
export function warningsAbout(
  ranking: readonly Assessment[],
  context: Context,
  posteriors: Posteriors,
): string[] {
  const [best] = ranking;
  // On a flat surface the answer lies anywhere, a bound included.
  const place = isFlat(ranking, context, posteriors) ? [FLAT] : onBounds(best, posteriors);
  return posteriors.settings.exact
    ? place
    : [...place, ...extremeRuns(posteriors), ...failedCheck(best, posteriors)];
}

/** The bounds that hold the answer back: it lies on them, and the model expects worse further in. */
function onBounds(best: Assessment, posteriors: Posteriors): string[] {
  const { context, box, objective } = posteriors;
  const { space, domain } = context;
  // A variable that does not matter drifts to a bound too, and the more there are, the more often.
  const z = normalQuantile(1 - 0.2 / space.dimension);
  const found = space.inputs.flatMap((input, j) => {
    if ('levels' in input || input.max - input.min <= 1.5 * stepOf(input)) return [];
    const width = box.high[j] - box.low[j];
    const side = Math.round(best.x[j]);
    if (Math.abs(best.x[j] - side) > NEAR_BOUND * width) return [];
    const inwards = side + (side === 0 ? 1 : -1) * INWARDS * width;
    const [edge] = candidatesAt([best.x.with(j, side)], domain);
    if (!edge) return [];
    // Under a linear rule, other variables give way.
    const moved = domain.nearest(best.x.with(j, inwards)) ?? best;
    const inner = { ...best, x: moved.x.with(j, inwards) };
    const { mean, variance, covariance } = objective.joint(targetRows([edge, best, inner], context));
    const sdOfRise = Math.sqrt(Math.max(0, variance[0] + variance[2] - 2 * covariance.data[2]));
    const holdsBack = mean[0] <= mean[1] && mean[2] - mean[0] > z * sdOfRise;
    const bound = side === 0 ? input.min : input.max;
    return holdsBack
      ? [`${input.name} at its ${side === 0 ? 'min' : 'max'} of ${input.values?.[bound] ?? bound}`]
      : [];
  });
  if (found.length === 0) return [];
  const more = found.length > MOST_NAMED ? ` and ${found.length - MOST_NAMED} more` : '';
  return [
    `The answer lies on a bound: ${found.slice(0, MOST_NAMED).join(', ')}${more}. Better settings may lie beyond, so widen the space there if you can.`,
  ];
}

function isFlat(
  ranking: readonly Assessment[],
  { sites, constraints }: Context,
  { objective }: Posteriors,
): boolean {
  const [best] = ranking;
  const plateau = plateauOf(sites, 0.8);
  if (plateau && constraints.length === 0) return [...plateau.on].some((site) => isSamePoint(site, best));
  const isClearlyWorse = ({ mean, sd }: Assessment): boolean =>
    mean - best.mean > 2 * Math.hypot(sd, best.sd);
  return objective.losses === 0 && looksFlat(sites, 0.995) && !ranking.some(isClearlyWorse);
}

export function extremeRuns(posteriors: Posteriors): string[] {
  const { runs, decidingRuns } = tailNearBest(posteriors);
  const { losses } = posteriors.objective;
  const fewLosses = losses > 0 && losses < FEWEST_LOSSES;
  if (!fewLosses && !(runs >= 40 && decidingRuns < FEWEST_DECIDING_RUNS)) return [];
  const count = fewLosses ? losses : Math.round(decidingRuns);
  return [
    `A few extreme runs decide the result: about ${count} of them make most of the noise, and rarer, larger ones may be unseen. Raise the budget or lengthen each run, and check that those runs are real.`,
  ];
}

export function failedCheck(best: Assessment, { objective: { model }, overruled }: Posteriors): string[] {
  if (overruled.some((site) => isSamePoint(site, best)))
    return [
      "The answer's own runs contradict the model, so its mean and interval are theirs alone. Look for a jump in the surface near it, or raise the budget.",
    ];
  const { errorRatio, coverage } = diagnose(model);
  const points = model.data.x.length;
  const isSignificant = chiSquareCdf(points * errorRatio ** 2, points) > 0.999;
  if (!(isSignificant && errorRatio > 1.5)) return [];
  return [
    `The model fails its leave-one-out check: ${Math.round(100 * coverage)}% of points fall in their 95% interval, and errors are ${errorRatio.toFixed(1)} times as large as it claims. Confirm the answer with more runs of it, or raise the budget.`,
  ];
}
