// Rounding breaks linear rules. Single steps mend them, each the one that helps most and strays least.
import { type Bounds, excessOf, type LinearRule, totalOf } from './rules.js';

/** The values that a discrete coordinate can take. */
export interface Grid {
  nearest(value: number): number;
  /** The same value, if there is none further that way. */
  next(value: number, direction: 1 | -1): number;
}

export interface Rounding extends Bounds {
  readonly rules: readonly LinearRule[];
  /** Undefined for a continuous coordinate. */
  readonly grids: readonly (Grid | undefined)[];
}

/** Small enough that straying only breaks ties. */
const STRAYING_WEIGHT = 1e-4;
const SPARE_STEPS = 100;

/** Puts the discrete coordinates on their grids, so that the continuous ones can still make every rule hold. */
export function roundToGrids(target: readonly number[], problem: Rounding): number[] {
  const { grids, low, high } = problem;
  const rules = problem.rules
    .map((rule) => onDiscrete(rule, problem))
    .filter(({ terms }) => terms.length > 0);
  const values = target.map((value, j) => {
    const within = Math.min(high[j], Math.max(low[j], value));
    return grids[j]?.nearest(within) ?? within;
  });
  const totals = rules.map((rule) => totalOf(rule, values));
  const units = rules.map(({ terms }) =>
    terms.reduce((most, { at, weight }) => Math.max(most, Math.abs(weight) * (high[at] - low[at])), 1e-300),
  );
  const uses = values.map((): { rule: number; weight: number }[] => []);
  for (const [rule, { terms }] of rules.entries())
    for (const { at, weight } of terms) uses[at].push({ rule, weight });
  // No coordinate turns back, so a step that makes things worse for a while is not undone at once.
  const headings = values.map(() => 0);

  function costOf(at: number, to: number): number {
    let cost = 0;
    for (const { rule, weight } of uses[at]) {
      const after = excessOf(rules[rule], totals[rule] + weight * (to - values[at]));
      cost += (after - excessOf(rules[rule], totals[rule])) / units[rule];
    }
    const straying = (Math.abs(to - target[at]) - Math.abs(values[at] - target[at])) / (high[at] - low[at]);
    return cost + STRAYING_WEIGHT * straying;
  }

  function bestStep(): { at: number; to: number } | undefined {
    let best: { at: number; to: number; cost: number } | undefined;
    for (const [r, rule] of rules.entries()) {
      if (excessOf(rule, totals[r]) === 0) continue;
      for (const { at, weight } of rule.terms) {
        const direction = totals[r] > rule.high === weight > 0 ? -1 : 1;
        const to = grids[at]?.next(values[at], direction) ?? values[at];
        if (headings[at] === -direction || to === values[at] || to < low[at] || to > high[at]) continue;
        const cost = costOf(at, to);
        if (!best || cost < best.cost) best = { at, to, cost };
      }
    }
    return best;
  }

  for (let steps = 0; steps < SPARE_STEPS + 2 * values.length; steps++) {
    const step = bestStep();
    if (!step) break;
    const { at, to } = step;
    for (const { rule, weight } of uses[at]) totals[rule] += weight * (to - values[at]);
    headings[at] = Math.sign(to - values[at]);
    values[at] = to;
  }
  return values;
}

/** The rule on the discrete coordinates alone, widened by all that the continuous ones can add. */
function onDiscrete(rule: LinearRule, { grids, low, high }: Rounding): LinearRule {
  let [least, most] = [0, 0];
  for (const { at, weight } of rule.terms.filter((term) => !grids[term.at])) {
    least += weight * (weight > 0 ? low[at] : high[at]);
    most += weight * (weight > 0 ? high[at] : low[at]);
  }
  return {
    ...rule,
    terms: rule.terms.filter(({ at }) => grids[at]),
    low: rule.low - most,
    high: rule.high - least,
  };
}
