// With many variables, random points say little. The posterior is read along each axis through the leader.

import { argMin } from '@simkrig/stats';
import { worthOf } from '../aims/worth.js';
import type { Context } from '../method.js';
import type { Posteriors } from '../posteriors/posteriors.js';
import { hasManyVariables } from '../posteriors/rows.js';
import type { Box } from '../space/box.js';
import { type Candidate, candidatesAt, distinct } from '../space/domain.js';

/** Shares of the way to the box's side. They crowd at both ends, since either may hide a finer scale. */
const STEPS = [0.004, 0.015, 0.05, 0.12, 0.25, 0.5, 0.8, 1];
const FEWER_STEPS = [0.015, 0.08, 0.25, 0.55, 1];
const [MOST_SWEEPS, MOST_SWEEPS_FOR_MANY] = [5, 3];
const SWEEP_DRAWS = 2;

/** A point that differs from the centre on one axis, and how much higher its risk is. */
interface Move {
  readonly to: Candidate;
  readonly rise: number;
}

export interface AxisScan {
  readonly centre: Candidate;
  /** For each variable, the moves down and the moves up, each going outwards. Other levels count as up. */
  readonly axes: readonly (readonly [Move[], Move[]])[];
}

function scanAxes(centre: Candidate, context: Context, box: Box, posteriors: Posteriors): AxisScan {
  const { space, domain } = context;
  const steps = hasManyVariables(context) ? FEWER_STEPS : STEPS;
  const rays = space.inputs.flatMap((input, j) => {
    const from = centre.x[j];
    const towards = (side: number): number[] => steps.map((share) => from + share * (side - from));
    const values =
      'levels' in input ? [[], [...input.levels.keys()]] : [towards(box.low[j]), towards(box.high[j])];
    const rows = values.map((own) => own.map((value) => centre.x.with(j, value)));
    return rows.map((own) => distinct(candidatesAt(own, domain).filter(({ x }) => x[j] !== from)));
  });
  const all = context.safe([centre, ...rays.flat()]);
  const { risk } = worthOf(posteriors.at([centre, ...all], SWEEP_DRAWS));
  const rises = new Map(all.map((each, i) => [each, risk[i + 1] - risk[0]]));
  const moves = rays.map((ray) =>
    ray.filter((to) => rises.has(to)).map((to) => ({ to, rise: rises.get(to) as number })),
  );
  return { centre, axes: space.inputs.map((_, j) => [moves[2 * j], moves[2 * j + 1]]) };
}

/** Goes downhill on the posterior risk, by the best move along every axis at once or along some. */
export function descend(start: Candidate, context: Context, box: Box, posteriors: Posteriors): AxisScan {
  const { space, domain } = context;
  let scan = scanAxes(start, context, box, posteriors);
  const sweeps = hasManyVariables(context) ? MOST_SWEEPS_FOR_MANY : MOST_SWEEPS;
  for (let sweep = 1; sweep < sweeps; sweep++) {
    const { centre } = scan;
    const gains = scan.axes
      .flatMap((sides, axis) => {
        const moves = sides.flat();
        const best = moves[argMin(moves.map(({ rise }) => rise))];
        return best?.rise < 0 ? [{ axis, ...best }] : [];
      })
      .sort((a, b) => a.rise - b.rise);
    if (gains.length === 0) break;
    const combine = (count: number, share: number): number[] => {
      const row = [...centre.x];
      for (const { axis, to } of gains.slice(0, Math.ceil(count)))
        row[axis] += ('levels' in space.inputs[axis] ? 1 : share) * (to.x[axis] - row[axis]);
      return row;
    };
    const rows = [1, gains.length / 4, gains.length / 2, gains.length].flatMap((count) =>
      [1, 0.6, 0.3].map((share) => combine(count, share)),
    );
    const tries = context.safe(distinct([gains[0].to, ...candidatesAt(rows, domain)]));
    scan = scanAxes(tries[argMin(worthOf(posteriors.at(tries, SWEEP_DRAWS)).risk)], context, box, posteriors);
  }
  return scan;
}

/** For each numeric axis, the farthest point down and up at which the risk has risen by no more than this. */
export function reachAt({ axes }: AxisScan, rise: number, { space }: Context): (Candidate | undefined)[][] {
  const farthest = (moves: readonly Move[]): Candidate | undefined => {
    const beyond = moves.findIndex((move) => move.rise > rise);
    return moves[beyond < 0 ? moves.length - 1 : Math.max(0, beyond - 1)]?.to;
  };
  return axes.map((sides, j) => ('levels' in space.inputs[j] ? [] : sides.map(farthest)));
}

/** Points that move many variables at once, each to the end of its reach. One of them tells about every slope. */
export function corners(scan: AxisScan, rise: number, count: number, context: Context): Candidate[] {
  const { domain, rng } = context;
  const reach = reachAt(scan, rise, context);
  const rows = Array.from({ length: count }, () => {
    const share = rng.uniform(0.5, 1.3);
    return scan.centre.x.map((value, j) =>
      rng.uniform() < share ? (reach[j][rng.integer(2)]?.x[j] ?? value) : value,
    );
  });
  return [...context.safe(candidatesAt(rows, domain))];
}
