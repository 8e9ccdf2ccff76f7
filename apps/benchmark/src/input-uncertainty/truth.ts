import type { Distribution } from '@simkrig/stats';

/** The spacing of the lattice that demand and policies are put on. */
const STEP = 100;
const HIGHEST_LEVEL = 35000 / STEP;
const WIDEST_GAP = 25000 / STEP;

/**
 * The long-run cost of every (s, S) on the lattice, by renewal-reward: entry S × (WIDEST_GAP + 1) + (S - s), in
 * steps. Each atom is split between its two lattice neighbours, which keeps the mean and the expected backlog.
 */
export function costTable({ atoms, weights }: Distribution): Float64Array {
  const chances = new Float64Array(WIDEST_GAP + 2);
  atoms.forEach((atom, i) => {
    const [below, share] = [Math.floor(atom / STEP), (atom / STEP) % 1];
    if (below > WIDEST_GAP) return;
    chances[below] += (1 - share) * weights[i];
    chances[below + 1] += share * weights[i];
  });
  // The expected number of periods in a cycle that start this far below S.
  const visits = new Float64Array(WIDEST_GAP + 1);
  for (let gap = 0; gap <= WIDEST_GAP; gap++) {
    let arrivals = gap === 0 ? 1 : 0;
    for (let demand = 1; demand <= gap; demand++) arrivals += chances[demand] * visits[gap - demand];
    visits[gap] = arrivals / (1 - chances[0]);
  }
  const periodCosts = Float64Array.from({ length: HIGHEST_LEVEL + 1 }, (_, level) =>
    atoms.reduce(
      (sum, atom, i) =>
        sum + weights[i] * (atom + Math.max(level * STEP - atom, 100 * (atom - level * STEP))),
      0,
    ),
  );
  const table = new Float64Array((HIGHEST_LEVEL + 1) * (WIDEST_GAP + 1)).fill(Infinity);
  for (let top = 22600 / STEP; top <= HIGHEST_LEVEL; top++) {
    let [cost, periods] = [100, 0];
    for (let gap = 0; gap <= top - 10000 / STEP; gap++) {
      // Half of the last lattice point lies below s.
      const half = visits[gap] / 2;
      if (top - gap <= 22500 / STEP)
        table[top * (WIDEST_GAP + 1) + gap] = (cost + half * periodCosts[top - gap]) / (periods + half);
      cost += visits[gap] * periodCosts[top - gap];
      periods += visits[gap];
    }
  }
  return table;
}

export function costAt(table: Float64Array, { s, S }: { s: number; S: number }): number {
  const top = Math.round(S / STEP);
  return table[top * (WIDEST_GAP + 1) + top - Math.round(s / STEP)];
}
