import type { Assessment, Context } from '../method.js';
import { intervalOf, turned } from './intervals.js';
import { observedIn } from './outputs.js';
import { sitesAt } from './rows.js';

/** A quantile becomes a probability through the noise's spread and shape, which may be off by this share. */
const SHAPE_ERROR = 0.2;

/** Each constrained output at a point that was run. Of a chance constraint, the probability that a run keeps its limits. */
export function constrainedAt(context: Context): (assessment: Assessment) => ReturnType<typeof turned>[] {
  const { outputs, limits } = observedIn(context);
  return (assessment) => {
    const site = context.sites.indexOf(sitesAt(assessment, context)[0]);
    return (assessment.constrained ?? []).map((belief, c) => {
      const margins = context.measured?.margins[c];
      if (!margins) return turned(belief, outputs[limits[c].output].unit.scale);
      const [least, most] = intervalOf(belief);
      const doubt = margins.kind ? 0 : SHAPE_ERROR * Math.abs(belief.mean);
      const [mean, high, low] = [belief.mean, least - doubt, most + doubt].map((margin) =>
        margins.probabilityAt(site, margin),
      );
      return { mean, interval: [low, high] };
    });
  };
}
