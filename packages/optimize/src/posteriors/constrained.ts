import { argMin } from '@simkrig/stats';
import type { Assessment, Context } from '../method.js';
import { intervalOf, turned } from './intervals.js';
import { jointContext } from './joint.js';
import { observedIn } from './outputs.js';

/** A quantile becomes a probability through the noise's spread and shape, which may be off by this share. */
const SHAPE_ERROR = 0.2;

/** Each constrained output at a point that was run. Of a chance constraint, the probability that a run keeps its limits. */
export function constrainedAt(context: Context): (assessment: Assessment) => ReturnType<typeof turned>[] {
  const { outputs, limits } = observedIn(context);
  const { sites, space } = jointContext(context);
  return (assessment) =>
    (assessment.constrained ?? []).map((belief, c) => {
      const margins = context.measured?.margins[c];
      if (!margins) return turned(belief, outputs[limits[c].output].unit.scale);
      // Its noise is that of the nearest site, in the scenario that the figure is of.
      const { x } = belief.inScenarios?.find(({ mean }) => mean === belief.mean) ?? assessment;
      const site = argMin(sites.map((own) => space.squaredDistance(x, own.x)));
      const [least, most] = intervalOf(belief);
      const doubt = margins.kind ? 0 : SHAPE_ERROR * Math.abs(belief.mean);
      const [mean, high, low] = [belief.mean, least - doubt, most + doubt].map((margin) =>
        margins.probabilityAt(site, margin),
      );
      return { mean, interval: [low, high] };
    });
}
