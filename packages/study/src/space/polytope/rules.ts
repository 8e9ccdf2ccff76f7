/** low ≤ Σ weight × values[at] ≤ high. With equal ends it is an equality. */
export interface LinearRule {
  readonly terms: readonly { readonly at: number; readonly weight: number }[];
  readonly low: number;
  readonly high: number;
  /** How far outside those ends a total still counts as meeting them. */
  readonly tolerance: number;
}

export interface Bounds {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

export function totalOf({ terms }: LinearRule, values: ArrayLike<number>): number {
  let total = 0;
  for (const { at, weight } of terms) total += weight * values[at];
  return total;
}

/** How far a total is from meeting the rule. */
export function excessOf({ low, high, tolerance }: LinearRule, total: number): number {
  const excess = Math.max(low - total, total - high);
  return excess > tolerance ? excess : 0;
}

export function allHold(rules: readonly LinearRule[], values: ArrayLike<number>): boolean {
  return rules.every((rule) => excessOf(rule, totalOf(rule, values)) === 0);
}
