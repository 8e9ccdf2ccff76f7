// Each output is put on the scale on which its noise is most even. A monotone change of scale leaves the posterior as it is.
import { argMax, maxOf, minOf, quantile, sumOf } from '@simkrig/stats';
import { columnOf, meanSquares, type Row, type Rows, transposed } from '../numerics/rows.js';
import type { Target } from '../observations.js';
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
function bentScales(values: Row, { value: observed, sd }: Target, side: 1 | -1): Scale[] {
  const turned = values.map((value) => side * value);
  const least = Math.min(minOf(turned), side * observed);
  // Positive values have a natural end at 0, and shares another at 1.
  const natural = side > 0 ? 0 : -1;
  const clearance =
    CLEARANCE * (quantile(turned, 0.5) - least) || (CLEARANCE * (maxOf(turned) - least)) / values.length;
  const end = (least > natural && (side > 0 || least < 0) ? natural : least - clearance) - STRAIGHT_SDS * sd;
  const reach = (value: number): number => side * value - end;
  if (!(least > end)) return [PLAIN, PLAIN];
  return [
    { of: (value) => side * 2 * Math.sqrt(reach(value)), slopeAt: (value) => reach(value) ** -0.5 },
    { of: (value) => side * Math.log(reach(value)), slopeAt: (value) => 1 / reach(value) },
  ];
}

/** By the profile likelihood of Box & Cox (1964). */
function bestScale(values: Row, target: Target, smoother: Smoother): Scale {
  const scales = [PLAIN, ...bentScales(values, target, 1), ...bentScales(values, target, -1)];
  const { residuals } = smoother.fit(
    values.map((value) => scales.map((scale) => scale.of(value) - scale.of(target.value))),
  );
  const scores = meanSquares(residuals).map((variance, k) => {
    const slopes = values.map(scales[k].slopeAt);
    const ofErrors = sumOf(slopes, (slope) => (slope * target.sd) ** 2) / values.length;
    const handicap = k > 0 ? HANDICAP + HANDICAP_EACH * values.length : 0;
    return sumOf(slopes, Math.log) - (values.length / 2) * Math.log(variance + ofErrors) - handicap;
  });
  return scales[argMax(scores)];
}

export function onScales(runs: Rows, targets: readonly Target[], smoother: Smoother): Scaled {
  const each = targets.map((target, j) => {
    const values = columnOf(runs, j);
    // The mean of several runs is that of the plain values.
    const scale = target.runs > 1 ? PLAIN : bestScale(values, target, smoother);
    return {
      misses: values.map((value) => scale.of(value) - scale.of(target.value)),
      error: (target.sd * scale.slopeAt(target.value)) ** 2,
    };
  });
  return { misses: transposed(each.map(({ misses }) => misses)), errors: each.map(({ error }) => error) };
}
