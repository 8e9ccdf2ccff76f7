// The true best settings of a simulator under some loads, by a long search of its closed form.
import type { Point } from '@simkrig/optimize';
import { createRandom, maxOf, sumOf } from '@simkrig/stats';
import { numbersOf, type Situated } from './simulators.js';

const [STARTS, STEPS] = [3, 4000];

export interface Judged {
  readonly cost: number;
  /** The highest under any of the loads. */
  readonly risk: number;
}

export function judge(simulator: Situated, settings: Point, loads: readonly number[]): Judged {
  const each = loads.map((load) => simulator.means({ ...numbersOf(settings), load }));
  const cost =
    simulator.over === 'mean'
      ? sumOf(each, (own) => own.cost) / loads.length
      : maxOf(each, (own) => own.cost);
  return { cost, risk: maxOf(each, ({ risk }) => risk) };
}

export const breaksLimit = ({ isLimited, limit }: Situated, { risk }: Judged): boolean =>
  isLimited && risk > limit;

/** A random walk downhill, with steps of every size. */
function search(simulator: Situated, loads: readonly number[], start: number): number {
  const rng = createRandom('truth', start);
  const variables = Object.entries(simulator.space) as [
    string,
    { min: number; max: number; type?: string },
  ][];
  const scoreAt = (shares: readonly number[]): number => {
    const values = variables.map(([name, { min, max, type }], j) => {
      const value = min + Math.max(0, Math.min(1, shares[j])) * (max - min);
      return [name, type ? Math.round(value) : value];
    });
    const found = judge(simulator, Object.fromEntries(values), loads);
    return breaksLimit(simulator, found) ? 1e9 * (1 + found.risk) : found.cost;
  };
  let shares = variables.map(() => rng.uniform());
  let best = scoreAt(shares);
  for (let step = 0; step < STEPS * Math.sqrt(variables.length); step++) {
    const size = 10 ** rng.uniform(-3.5, -0.5);
    const tried = shares.map((share) => Math.max(0, Math.min(1, rng.normal(share, size))));
    const score = scoreAt(tried);
    if (score <= best) [shares, best] = [tried, score];
  }
  return best;
}

const known = new WeakMap<Situated, Map<string, number>>();

export function leastCost(simulator: Situated, loads: readonly number[]): number {
  const own = known.get(simulator) ?? new Map<string, number>();
  const key = loads.join();
  own.set(
    key,
    own.get(key) ??
      Math.min(...Array.from({ length: STARTS }, (_, start) => search(simulator, loads, start))),
  );
  known.set(simulator, own);
  return own.get(key) as number;
}

/** An answer that breaks its limit may be cheaper than the best, and is then as far from it. */
export const gapOf = (simulator: Situated, settings: Point, loads: readonly number[]): number =>
  Math.abs(judge(simulator, settings, loads).cost - leastCost(simulator, loads));
