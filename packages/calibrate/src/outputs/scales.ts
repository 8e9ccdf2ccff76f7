// Each output is put on the scale on which its noise is most even. A monotone change of scale leaves the posterior as it is.
import { kindOf } from '@simkrig/models';
import { argMax, maxOf, minOf, quantile, sumOf } from '@simkrig/stats';
import { meanSquares, type Row, type Rows, transposed } from '../numerics/rows.js';
import { blocksOf } from '../observed/series.js';
import { errorVarianceOf, type Target } from '../observed/targets.js';
import type { Smoother } from './smoother.js';

interface Scale {
  of(value: number): number;
  slopeAt(value: number): number;
}

/** The runs on their scales, less the observations, and the variances of the observations' own errors there. */
export interface Scaled {
  readonly misses: Rows;
  readonly errors: Row;
}

const PLAIN: Scale = { of: (value) => value, slopeAt: () => 1 };
/** By this much log likelihood for each run, and this much more, a bent scale must beat the plain one. */
const [HANDICAP_EACH, HANDICAP] = [0.08, 3];
/** A scale bends no nearer to the observation than so many sds of its error, so that the error stays normal. */
const STRAIGHT_SDS = 3;
/** Nor nearer to the last run than this share of its distance from the median. */
const CLEARANCE = 0.03;

/** The square root and the logarithm of the distance from an end, for runs that are skewed away from it. */
function bentScales(values: Row, target: Target, side: 1 | -1): Scale[] {
  const [observed, sd] = [target.value, Math.sqrt(errorVarianceOf(target))];
  const turned = values.map((value) => side * value);
  const least = Math.min(minOf(turned), side * observed);
  const { min = -Infinity, max = Infinity } = kindOf([[observed, ...values]]);
  const natural = side > 0 ? min : -max;
  const clearance =
    CLEARANCE * (quantile(turned, 0.5) - least) || (CLEARANCE * (maxOf(turned) - least)) / values.length;
  const end = (least > natural && natural > -Infinity ? natural : least - clearance) - STRAIGHT_SDS * sd;
  const reach = (value: number): number => side * value - end;
  if (!(least > end)) return [PLAIN, PLAIN];
  return [
    { of: (value) => side * 2 * Math.sqrt(reach(value)), slopeAt: (value) => reach(value) ** -0.5 },
    { of: (value) => side * Math.log(reach(value)), slopeAt: (value) => 1 / reach(value) },
  ];
}

const scalesOf = (values: Row, target: Target): Scale[] => [
  PLAIN,
  ...bentScales(values, target, 1),
  ...bentScales(values, target, -1),
];

/** Its place among `scalesOf`, by the profile likelihood of Box & Cox (1964). */
function bestScale(values: Row, target: Target, smoother: Smoother): number {
  const scales = scalesOf(values, target);
  const { residuals } = smoother.fit(
    values.map((value) => scales.map((scale) => scale.of(value) - scale.of(target.value))),
  );
  const scores = meanSquares(residuals).map((variance, k) => {
    const slopes = values.map(scales[k].slopeAt);
    const ofErrors = (errorVarianceOf(target) * sumOf(slopes, (slope) => slope ** 2)) / values.length;
    const handicap = k > 0 ? HANDICAP + HANDICAP_EACH * values.length : 0;
    return sumOf(slopes, Math.log) - (values.length / 2) * Math.log(variance + ofErrors) - handicap;
  });
  return argMax(scores);
}

/** Neighbours in a long series share the choice of a scale. */
export function onScales(runs: Rows, targets: readonly Target[], smoother: Smoother): Scaled {
  const columns = transposed(runs);
  const each = blocksOf(targets).flatMap((block) => {
    const middle = block[block.length >> 1];
    // The mean of several runs is that of the plain values.
    const choice = targets[middle].runs > 1 ? 0 : bestScale(columns[middle], targets[middle], smoother);
    return block.map((j) => {
      const scale = choice === 0 ? PLAIN : scalesOf(columns[j], targets[j])[choice];
      const observed = scale.of(targets[j].value);
      return {
        misses: columns[j].map((value) => scale.of(value) - observed),
        error: errorVarianceOf(targets[j]) * scale.slopeAt(targets[j].value) ** 2,
      };
    });
  });
  return { misses: transposed(each.map(({ misses }) => misses)), errors: each.map(({ error }) => error) };
}
