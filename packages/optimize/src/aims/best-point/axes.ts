// With many variables, random points say little. The posterior is read along a line through the leader for each
// variable: its axis, which up to ten variables is tilted to follow any valley.

import { argMin } from '@simkrig/stats';
import { type Box, type Candidate, candidatesAt, distinct } from '@simkrig/study/internal';
import type { Context } from '../../method.js';
import type { Posteriors } from '../../posteriors/posteriors.js';
import { rowOf } from '../../posteriors/rows.js';
import { worthOf } from '../../search/worth.js';
import { Frame } from '../../space/frame.js';
import { conjugateDirections } from './directions.js';

/** Shares of the way to the box's side. They crowd near the centre, which may hide a finer scale. */
const STEPS = [0.006, 0.03, 0.1, 0.25, 0.55, 1];
const MOST_SWEEPS = 4;
const SWEEP_DRAWS = 2;
/** With more variables, a study lacks the sites to show how each pair of them acts together. */
const MOST_CONJUGATED = 10;

/** A point that lies on one of the lines, and how much higher its risk is. */
interface Move {
  readonly to: Candidate;
  readonly rise: number;
  /** From the centre, in the variables that the line moves. Others may give way under a linear rule. */
  readonly shift: readonly number[];
}

export interface AxisScan {
  readonly centre: Candidate;
  /** For each variable, the moves down and the moves up, each going outwards. Other levels count as up. */
  readonly axes: readonly (readonly [Move[], Move[]])[];
}

function directionsAt(
  { point, x }: Candidate,
  context: Context,
  box: Box,
  posteriors: Posteriors,
): number[][] {
  if (box.tilt) return new Frame(box).directions as number[][];
  // A variable on its bound cannot follow a valley both ways.
  const isFree = (j: number): boolean => !('levels' in context.space.inputs[j]) && x[j] > 0 && x[j] < 1;
  const free = x.length <= MOST_CONJUGATED ? [...x.keys()].filter(isFree) : [];
  return conjugateDirections(x, free, box, (rows) => {
    const targets = rows.map((row) => rowOf({ point, x: row }, context));
    return posteriors.each[0].marginals(targets, SWEEP_DRAWS).mean;
  });
}

function scanAxes(
  centre: Candidate,
  directions: readonly number[][],
  context: Context,
  box: Box,
  posteriors: Posteriors,
): AxisScan {
  const { space, domain } = context;
  const frame = new Frame(box);
  const coordinates = frame.coordinatesOf(centre.x);
  const rays = space.inputs.flatMap((input, j) => {
    const from = coordinates[j];
    const towards = (side: number): number[] => STEPS.map((share) => from + share * (side - from));
    const values =
      'levels' in input ? [[], [...input.levels.keys()]] : [towards(frame.low[j]), towards(frame.high[j])];
    const rowAt = (value: number): readonly number[] => {
      if (box.tilt) return frame.rowAt(coordinates.with(j, value), centre.x);
      const row = centre.x.with(j, value);
      for (const [k, rate] of directions[j].entries())
        if (rate !== 0 && k !== j)
          row[k] = Math.max(box.low[k], Math.min(box.high[k], row[k] + rate * (value - from)));
      return row;
    };
    const rows = values.map((own) => own.map(rowAt));
    return rows.map((own) => distinct(candidatesAt(own, domain).filter(({ x }) => x[j] !== centre.x[j])));
  });
  const all = context.safe([centre, ...rays.flat()]);
  const { risk } = worthOf(posteriors.at([centre, ...all], SWEEP_DRAWS));
  const rises = new Map(all.map((each, i) => [each, risk[i + 1] - risk[0]]));
  const movesOn = (ray: readonly Candidate[], direction: readonly number[]): Move[] =>
    ray
      .filter((to) => rises.has(to))
      .map((to) => ({
        to,
        rise: rises.get(to) as number,
        shift: direction.map((rate, k) => (rate === 0 ? 0 : to.x[k] - centre.x[k])),
      }));
  return {
    centre,
    axes: directions.map((own, j) => [movesOn(rays[2 * j], own), movesOn(rays[2 * j + 1], own)]),
  };
}

function addTo(row: number[], shift: readonly number[], share: number): void {
  for (let k = 0; k < row.length; k++) row[k] += share * shift[k];
}

/** Goes downhill on the posterior risk, by the best move along every axis at once or along some. */
export function descend(start: Candidate, context: Context, box: Box, posteriors: Posteriors): AxisScan {
  const { space, domain } = context;
  const directions = directionsAt(start, context, box, posteriors);
  let scan = scanAxes(start, directions, context, box, posteriors);
  for (let sweep = 1; sweep < MOST_SWEEPS; sweep++) {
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
      for (const { axis, shift } of gains.slice(0, Math.ceil(count)))
        addTo(row, shift, 'levels' in space.inputs[axis] ? 1 : share);
      return row;
    };
    const rows = [1, gains.length / 4, gains.length / 2, gains.length].flatMap((count) =>
      [1, 0.6, 0.3].map((share) => combine(count, share)),
    );
    const tries = context.safe(distinct([gains[0].to, ...candidatesAt(rows, domain)]));
    scan = scanAxes(
      tries[argMin(worthOf(posteriors.at(tries, SWEEP_DRAWS)).risk)],
      directions,
      context,
      box,
      posteriors,
    );
  }
  return scan;
}

/** For each numeric axis, the farthest move down and up at which the risk has risen by no more than this. */
export function reachAt({ axes }: AxisScan, rise: number, { space }: Context): (Move | undefined)[][] {
  const farthest = (moves: readonly Move[]): Move | undefined => {
    const beyond = moves.findIndex((move) => move.rise > rise);
    return moves[beyond < 0 ? moves.length - 1 : Math.max(0, beyond - 1)];
  };
  return axes.map((sides, j) => ('levels' in space.inputs[j] ? [] : sides.map(farthest)));
}

/** Points that move many variables at once, each to the end of its reach. One of them tells about every slope. */
export function corners(scan: AxisScan, rise: number, count: number, context: Context): Candidate[] {
  const { domain, rng } = context;
  const reach = reachAt(scan, rise, context);
  const rows = Array.from({ length: count }, () => {
    const share = rng.uniform(0.5, 1.3);
    const row = [...scan.centre.x];
    for (const ends of reach) {
      const end = rng.uniform() < share ? ends[rng.integer(2)] : undefined;
      if (end) addTo(row, end.shift, 1);
    }
    return row;
  });
  return [...context.safe(candidatesAt(rows, domain))];
}
