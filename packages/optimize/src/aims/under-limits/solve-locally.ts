// The lowest objective of a local model at which each limit is cleared by some sds: sequential quadratic programming
// with a diagonal Hessian, each step solved by raising its multipliers in turn (Hildreth 1957).

import { sumOf } from '@simkrig/stats';
import type { LocalModel, Parabolas } from './local-model.js';

export interface LocalSolution {
  readonly row: number[];
  /** For each end of a limit, its multiplier. It is 0 unless that end binds. */
  readonly prices: number[];
  /** Of the Lagrangian, along each axis. */
  readonly curvatures: number[];
}

const [STEPS, MOST_SWEEPS] = [4, 60];
/** The multipliers are settled once a sweep changes none by this share. */
const SETTLED = 1e-6;
/** The least curvature, as a share of the one that would stop a typical slope within the radius. */
const LEAST_CURVATURE = 0.1;
/** Even an exact limit is cleared by this share of its change over the box, since parabolas are not exact. */
const LEAST_SD = 1e-5;

const valueAt = ({ value, slopes, bends }: Parabolas, moves: readonly number[]): number =>
  value + sumOf(moves, (t, j) => t * (slopes[j] + (bends[j] * t) / 2));
const slopesAt = ({ slopes, bends }: Parabolas, moves: readonly number[]): number[] =>
  slopes.map((slope, j) => slope + bends[j] * moves[j]);

function plus(first: Parabolas, factor: number, second: Parabolas): Parabolas {
  return {
    value: first.value + factor * second.value,
    slopes: first.slopes.map((slope, j) => slope + factor * second.slopes[j]),
    bends: first.bends.map((bend, j) => bend + factor * second.bends[j]),
  };
}

/** Minimise Σ slope × t + curvature × t² / 2, with each t in its range and each excess + normal · t at most 0. */
interface Step extends Record<'slopes' | 'curvatures' | 'lows' | 'highs' | 'excesses', readonly number[]> {
  readonly normals: readonly (readonly number[])[];
}

/** Starts from `prices`, and leaves the multipliers in them. */
function solveStep(
  { slopes, curvatures, lows, highs, excesses, normals }: Step,
  prices: number[],
): Float64Array {
  const free = Float64Array.from(
    slopes,
    (slope, j) => -(slope + sumOf(normals, (own, k) => prices[k] * own[j])) / curvatures[j],
  );
  const stiffnesses = normals.map((normal) => sumOf(normal, (slope, j) => slope ** 2 / curvatures[j]));
  for (let sweep = 0, isSettled = false; sweep < MOST_SWEEPS && !isSettled; sweep++) {
    isSettled = true;
    for (let k = 0; k < normals.length; k++) {
      const normal = normals[k];
      let excess = excesses[k];
      for (let j = 0; j < free.length; j++)
        excess += normal[j] * Math.max(lows[j], Math.min(highs[j], free[j]));
      const change = stiffnesses[k] > 0 ? Math.max(-prices[k], excess / stiffnesses[k]) : 0;
      prices[k] += change;
      isSettled &&= Math.abs(change) <= SETTLED * prices[k];
      for (let j = 0; j < free.length; j++) free[j] -= (change * normal[j]) / curvatures[j];
    }
  }
  return free.map((move, j) => Math.max(lows[j], Math.min(highs[j], move)));
}

/** `margins` are in sds, one for each end. No axis moves further than `radius`. `tilts` are added to the objective's slopes. */
export function solveLocally(
  { centre, axes, objective, ends }: LocalModel,
  margins: readonly number[],
  radius: number,
  tilts: readonly number[] = [],
): LocalSolution {
  const conditions = ends.map(({ excess, sd }, k) =>
    plus(excess, margins[k], { ...sd, value: sd.value + LEAST_SD * Math.hypot(...excess.slopes) }),
  );
  const reaches = axes.map(({ step }) => Math.max(radius, 2 * step));
  const lows = axes.map(({ low }, j) => Math.max(low, -reaches[j]));
  const highs = axes.map(({ high }, j) => Math.min(high, reaches[j]));
  const typicalSlope = Math.hypot(...objective.slopes) / Math.sqrt(axes.length) || 1;
  const prices = ends.map(() => 0);
  let moves = axes.map(() => 0);
  let curvatures: number[] = [];
  for (let step = 0; step < STEPS; step++) {
    const from = moves;
    curvatures = objective.bends.map((bend, j) =>
      Math.max(
        bend + sumOf(conditions, ({ bends }, k) => prices[k] * bends[j]),
        (LEAST_CURVATURE * typicalSlope) / reaches[j],
      ),
    );
    const normals = conditions.map((own) => slopesAt(own, from));
    const shifts = solveStep(
      {
        slopes: slopesAt(objective, from).map((slope, j) => slope + (tilts[j] ?? 0)),
        curvatures,
        lows: lows.map((low, j) => low - from[j]),
        highs: highs.map((high, j) => high - from[j]),
        excesses: conditions.map((own) => valueAt(own, from)),
        normals,
      },
      prices,
    );
    moves = from.map((move, j) => move + shifts[j]);
  }
  const row = centre.x.map((value, j) => value + sumOf(axes, ({ direction }, a) => moves[a] * direction[j]));
  return { row, prices, curvatures };
}
