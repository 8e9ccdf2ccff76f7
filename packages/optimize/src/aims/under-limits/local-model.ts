// The posteriors around one point, as a parabola along each axis. Under limits, that is solved in place of a search.

import { type Box, type Candidate, candidatesAt } from '@simkrig/study/internal';
import type { Context } from '../../method.js';
import type { Posteriors } from '../../posteriors/posteriors.js';
import { encodedStep } from '../../search/enclose.js';
import type { Price } from '../../search/lookahead.js';

/** value + Σ slope × t + bend × t² / 2, where t is the move along each axis, in widths of the box. */
export interface Parabolas {
  readonly value: number;
  readonly slopes: readonly number[];
  readonly bends: readonly number[];
}

export interface Axis {
  /** How the whole row changes with t. Under a linear rule, other variables give way. */
  readonly direction: readonly number[];
  /** The range of t, and one step of a variable that has steps. */
  readonly low: number;
  readonly high: number;
  readonly step: number;
}

export interface LocalModel {
  readonly centre: Candidate;
  readonly axes: readonly Axis[];
  readonly objective: Parabolas;
  /** For each finite end of a limit: by how much the mean is beyond it, and the sd of that. */
  readonly ends: readonly (Omit<Price, 'price'> & { readonly excess: Parabolas; readonly sd: Parabolas })[];
}

/** How far from the centre the parabolas are read, in widths of the box. */
const READ_AT = 0.06;
const DRAWS = 3;

interface Probe extends Axis {
  /** Two points on the axis, which are one and the same if it has room for no more, and their t. */
  readonly points: readonly Candidate[];
  readonly moves: readonly number[];
}

function probeAlong(j: number, centre: Candidate, box: Box, { space, domain }: Context): Probe[] {
  const input = space.inputs[j];
  if ('levels' in input) return [];
  const [from, width] = [centre.x[j], box.high[j] - box.low[j]];
  const step = encodedStep(input, from);
  const reach = Math.max(READ_AT * width, step);
  const tries = [-1, 1, -2, 2]
    .map((count) => from + count * reach)
    .filter((to) => to > -1e-9 && to < 1 + 1e-9);
  const found = candidatesAt(
    tries.map((to) => centre.x.with(j, to)),
    domain,
  );
  const [first, ...others] = found.filter(({ x }) => Math.abs(x[j] - from) > reach / 10);
  if (!first) return [];
  const second = others.find(({ x }) => Math.abs(x[j] - first.x[j]) > reach / 10);
  const moves = [first, second ?? first].map(({ x }) => (x[j] - from) / width);
  const [other, otherMove] = second ? [second, moves[1]] : [centre, 0];
  return [
    {
      points: [first, second ?? first],
      moves,
      direction: first.x.map((value, k) => (value - other.x[k]) / (moves[0] - otherMove)),
      low: Math.min(0, (box.low[j] - from) / width),
      high: Math.max(0, (box.high[j] - from) / width),
      step: step / width,
    },
  ];
}

export function localModelAt(
  centre: Candidate,
  box: Box,
  posteriors: Posteriors,
  context: Context,
): LocalModel {
  const axes = centre.x.flatMap((_, j) => probeAlong(j, centre, box, context));
  const { outputs, limits } = posteriors.at([centre, ...axes.flatMap(({ points }) => points)], DRAWS);
  const through = (values: ArrayLike<number>): Parabolas => {
    const fits = axes.map(({ moves: [a, b] }, j) => {
      const [toFirst, toSecond] = [(values[2 * j + 1] - values[0]) / a, (values[2 * j + 2] - values[0]) / b];
      const bend = a === b ? 0 : (2 * (toSecond - toFirst)) / (b - a);
      return { slope: toFirst - (bend * a) / 2, bend };
    });
    return { value: values[0], slopes: fits.map(({ slope }) => slope), bends: fits.map(({ bend }) => bend) };
  };
  const ends = limits.flatMap(({ output, min, max }) =>
    ([-1, 1] as const).flatMap((side) => {
      const [end, { mean, variance }] = [side > 0 ? max : min, outputs[output]];
      if (!Number.isFinite(end)) return [];
      return {
        output,
        end,
        side,
        excess: through(mean.map((own) => side * (own - end))),
        sd: through(variance.map(Math.sqrt)),
      };
    }),
  );
  return { centre, axes, objective: through(outputs[0].mean), ends };
}
