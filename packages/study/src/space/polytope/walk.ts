// Hit-and-run (Smith 1984) spreads points evenly over a region that linear rules make too thin to hit by chance.
import { type Random, shuffled } from '@simkrig/stats';
import { type Bounds, type LinearRule, totalOf } from './rules.js';

/** A move of few coordinates that keeps every equality, and what it does to each other rule's total. */
export interface Direction {
  readonly moves: readonly { readonly at: number; readonly by: number }[];
  readonly changes: readonly { readonly rule: number; readonly by: number }[];
}

const DIRECTIONS_EACH = 10;
/** Steps for each coordinate: before the first point, and between two. */
const [BURN_IN, THINNING] = [100, 3];
const NEGLIGIBLE = 1e-11;

/** Half of them also run along one of the inequalities, where moves of one coordinate would soon be stopped. */
export function directionsAmong(
  rules: readonly LinearRule[],
  movable: readonly number[],
  rng: Random,
): Direction[] {
  const equalities = rules.filter(({ low, high }) => low === high);
  const others = rules.filter((rule) => !equalities.includes(rule));
  return Array.from({ length: DIRECTIONS_EACH * movable.length }).flatMap(() => {
    const along = others.length > 0 && rng.uniform() < 0.5 ? [others[rng.integer(others.length)]] : [];
    const move = nullVector([...equalities, ...along], shuffled(movable, rng));
    if (!move) return [];
    const changes = rules.flatMap((rule, r) => {
      const by = rule.terms.reduce((sum, { at, weight }) => sum + weight * (move.get(at) ?? 0), 0);
      return by === 0 || equalities.includes(rule) || along.includes(rule) ? [] : [{ rule: r, by }];
    });
    return [{ moves: [...move].map(([at, by]) => ({ at, by })), changes }];
  });
}

/** Gauss-Jordan elimination up to the first column that depends on those before it. */
function nullVector(rules: readonly LinearRule[], order: readonly number[]): Map<number, number> | undefined {
  const rows = rules.map(({ terms }) => {
    const largest = Math.max(...terms.map(({ weight }) => Math.abs(weight)));
    const weights = new Map(terms.map(({ at, weight }) => [at, weight / largest]));
    return order.map((at) => weights.get(at) ?? 0);
  });
  for (let column = 0; column < order.length; column++) {
    const pivot = rows.findIndex((row, r) => r >= column && Math.abs(row[column]) > NEGLIGIBLE);
    if (pivot < 0) {
      const earlier = rows.slice(0, column).map((row, r): [number, number] => [order[r], -row[column]]);
      return new Map([...earlier.filter(([, by]) => Math.abs(by) > NEGLIGIBLE), [order[column], 1]]);
    }
    const scaled = rows[pivot].map((value) => value / rows[pivot][column]);
    rows[pivot] = rows[column];
    for (const [r, row] of rows.entries())
      rows[r] = r === column ? scaled : row.map((value, k) => value - row[column] * scaled[k]);
  }
  return undefined;
}

export interface Walk extends Bounds {
  readonly rules: readonly LinearRule[];
  readonly directions: readonly Direction[];
}

/** `start` must meet the rules. */
export function walk(start: readonly number[], problem: Walk, count: number, rng: Random): number[][] {
  const { rules, directions, low, high } = problem;
  const values = [...start];
  const totals = rules.map((rule) => totalOf(rule, values));

  function step(): void {
    const { moves, changes } = directions[rng.integer(directions.length)];
    let [back, forth] = [-Infinity, Infinity];
    const keepWithin = (below: number, above: number, by: number): void => {
      back = Math.max(back, (by > 0 ? below : above) / by);
      forth = Math.min(forth, (by > 0 ? above : below) / by);
    };
    for (const { at, by } of moves) keepWithin(low[at] - values[at], high[at] - values[at], by);
    for (const { rule, by } of changes)
      keepWithin(rules[rule].low - totals[rule], rules[rule].high - totals[rule], by);
    if (!(back < forth)) return;
    const length = rng.uniform(back, forth);
    for (const { at, by } of moves) values[at] += length * by;
    for (const { rule, by } of changes) totals[rule] += length * by;
  }

  return Array.from({ length: count }, (_, i) => {
    const steps = directions.length > 0 ? values.length * (i === 0 ? BURN_IN : THINNING) : 0;
    for (let taken = 0; taken < steps; taken++) step();
    return [...values];
  });
}
