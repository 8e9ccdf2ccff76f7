// The nearest point that meets linear rules, by ascent on one multiplier at a time (Hildreth 1957).
import { allHold, type Bounds, type LinearRule } from './rules.js';

const MOST_STEPS = 60;

export interface Projection extends Bounds {
  readonly rules: readonly LinearRule[];
  /** The unit of distance along each coordinate. At 0 the coordinate is held. */
  readonly scales: readonly number[];
}

/** Within the bounds. The rules hold too, unless they cannot or the sweeps run out. */
export function project(target: readonly number[], problem: Projection, mostSweeps: number): number[] {
  const { rules, scales, low, high } = problem;
  const unclipped = [...target];
  const clipped = (): number[] => unclipped.map((value, j) => Math.min(high[j], Math.max(low[j], value)));
  const shift = ({ terms }: LinearRule, multiplier: number): void => {
    for (const { at, weight } of terms) unclipped[at] -= multiplier * scales[at] ** 2 * weight;
  };
  const multipliers = rules.map(() => 0);
  let values = clipped();
  for (let sweep = 0; sweep < mostSweeps && !allHold(rules, values); sweep++) {
    const before = [...multipliers];
    rules.forEach((rule, r) => {
      shift(rule, -multipliers[r]);
      multipliers[r] = multiplierFor(rule, unclipped, problem);
      shift(rule, multipliers[r]);
    });
    values = clipped();
    if (
      multipliers.every((multiplier, r) => Math.abs(multiplier - before[r]) <= 1e-15 * Math.abs(multiplier))
    )
      break;
  }
  return values;
}

/** The λ that brings the rule's total to its nearer end. The total is piecewise linear in λ, so Newton's steps end soon. */
function multiplierFor(rule: LinearRule, from: readonly number[], { scales, low, high }: Projection): number {
  function totalAt(multiplier: number): { total: number; slope: number } {
    let [total, slope] = [0, 0];
    for (const { at, weight } of rule.terms) {
      const value = from[at] - multiplier * scales[at] ** 2 * weight;
      total += weight * Math.min(high[at], Math.max(low[at], value));
      if (value >= low[at] && value <= high[at]) slope += (scales[at] * weight) ** 2;
    }
    return { total, slope };
  }

  const { total: unmoved } = totalAt(0);
  if (unmoved >= rule.low && unmoved <= rule.high) return 0;
  const [side, goal] = unmoved > rule.high ? [1, rule.high] : [-1, rule.low];
  // Beyond this every coordinate is at a bound.
  let [least, most] = [0, 0];
  for (const { at, weight } of rule.terms) {
    const room = side * weight > 0 ? from[at] - low[at] : high[at] - from[at];
    if (scales[at] > 0) most = Math.max(most, room / (scales[at] ** 2 * Math.abs(weight)));
  }
  if (side * (totalAt(side * most).total - goal) >= 0) return side * most;
  let size = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const { total, slope } = totalAt(side * size);
    const gap = side * (total - goal);
    if (Math.abs(gap) <= rule.tolerance / 8) break;
    if (gap > 0) least = size;
    else most = size;
    const newton = size + gap / slope;
    size = newton > least && newton < most ? newton : (least + most) / 2;
  }
  return side * size;
}
