// The linear comparisons of `where`, in the form that is easiest to meet.
import type { Coordinate } from './coordinates.js';
import type { LinearComparison } from './formula/linear.js';
import type { LinearRule } from './polytope/rules.js';

/** A formula takes two numbers for equal when they differ by less than this share of their terms. */
const ROUNDING = 1e-13;

/** Of each continuous range. Inequalities are met by this much, so that rounding cannot break them. */
const MARGIN = 1e-6;
/** A weight that falls to this share of what it was has cancelled. */
const CANCELLED = 1e-12;

export function linearRules(
  comparisons: readonly LinearComparison[],
  coordinates: readonly Coordinate[],
): LinearRule[] {
  return eliminated(merged(comparisons), coordinates).map((comparison) => toRule(comparison, coordinates));
}

/**
 * Each equality takes one variable out of all other rules: a continuous one if it can, and the one that weighs most.
 * The rules then hardly disturb each other, and what they demand of whole numbers stands alone.
 */
function eliminated(
  given: readonly LinearComparison[],
  coordinates: readonly Coordinate[],
): LinearComparison[] {
  const rules = [...given];
  for (let r = 0; r < rules.length; r++) {
    const equality = rules[r];
    const weightOf = ({ input }: Coordinate): number => equality.weights.get(input.name) ?? 0;
    const reachOf = (each: Coordinate): number => {
      const [min, max] = each.between(0, 1);
      return Math.abs(weightOf(each)) * (max - min);
    };
    const continuous = coordinates.filter((each) => !each.grid && reachOf(each) > 0);
    const [pivot] = (continuous.length > 0 ? continuous : coordinates).toSorted(
      (a, b) => reachOf(b) - reachOf(a),
    );
    if (equality.low !== equality.high || reachOf(pivot) === 0) continue;
    for (const [k, rule] of rules.entries()) {
      const factor = (rule.weights.get(pivot.input.name) ?? 0) / weightOf(pivot);
      if (k !== r && factor !== 0) rules[k] = minus(rule, equality, factor);
    }
  }
  return rules.filter(({ weights }) => weights.size > 0);
}

function minus(rule: LinearComparison, equality: LinearComparison, factor: number): LinearComparison {
  const weights = new Map(rule.weights);
  for (const [name, weight] of equality.weights) {
    const left = (weights.get(name) ?? 0) - factor * weight;
    if (Math.abs(left) > CANCELLED * Math.abs(factor * weight)) weights.set(name, left);
    else weights.delete(name);
  }
  return { ...rule, weights, low: rule.low - factor * equality.low, high: rule.high - factor * equality.low };
}

/** Two limits on one sum become one rule, since together they may be an equality. */
function merged(comparisons: readonly LinearComparison[]): LinearComparison[] {
  const bySum = new Map<string, LinearComparison>();
  for (const { weights, low, high, strict } of comparisons) {
    const terms = [...weights].sort(([a], [b]) => (a < b ? -1 : 1));
    const [[, unit]] = terms;
    const scaled = terms.map(([name, weight]): [string, number] => [name, weight / unit]);
    const [from, to] = unit > 0 ? [low / unit, high / unit] : [high / unit, low / unit];
    const key = JSON.stringify([scaled, strict]);
    const earlier = bySum.get(key) ?? { low: -Infinity, high: Infinity };
    bySum.set(key, {
      weights: new Map(scaled),
      low: Math.max(from, earlier.low),
      high: Math.min(to, earlier.high),
      strict,
    });
  }
  return [...bySum.values()];
}

function toRule(
  { weights, low, high, strict }: LinearComparison,
  coordinates: readonly Coordinate[],
): LinearRule {
  const terms = [...weights].map(([name, weight]) => ({
    at: coordinates.findIndex(({ input }) => input.name === name),
    weight,
  }));
  let [leastSize, mostSize, forRounding] = [0, 0, 0];
  for (const { at, weight } of terms) {
    const { between, grid, input } = coordinates[at];
    const [min, max] = between(0, 1);
    leastSize += Math.abs(weight) * Math.max(0, min, -max);
    mostSize += Math.abs(weight) * Math.max(max, -min);
    if (!grid) forRounding += Math.abs(weight) * MARGIN * ('scale' in input ? min : max - min);
  }
  const limit = Math.abs(Number.isFinite(low) ? low : high);
  const ofContinuous = Math.max((ROUNDING / 8) * (limit + leastSize), (Number.EPSILON / 2) * mostSize);
  // Steps cannot make up for the rounding error that elimination leaves.
  const tolerance = forRounding > 0 ? ofContinuous : 100 * ROUNDING * (limit + mostSize);
  if (low === high) return { terms, low, high, tolerance };
  const forStrictness = strict ? 1000 * ROUNDING * (limit + mostSize) : 0;
  const margin = Math.min(forRounding + forStrictness, (high - low) / 4);
  return { terms, low: low + margin, high: high - margin, tolerance: Math.max(tolerance, margin / 4) };
}
