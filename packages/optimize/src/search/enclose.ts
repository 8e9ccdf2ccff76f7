import type { Slab } from '@simkrig/models';
import { maxOf, minOf, quantile, sumOf } from '@simkrig/stats';
import {
  type Box,
  type Candidate,
  isInBox,
  type SearchInput,
  stepOf,
  trimmed,
  weightedSum,
} from '@simkrig/study/internal';
import type { Context } from '../method.js';
import type { Site } from '../runs/site.js';
import { lowest } from '../space/ranking.js';

/** As a share of the contenders' spread. More lets the box move faster, and zoom more slowly. */
const BOX_MARGIN = 0.4;
/** Fewer points have no spread to go by. */
const FEWEST_WITH_SPREAD = 4;

/** For each of these columns, the weights of a sum of variables that acts alone. */
export interface Valley {
  readonly columns: readonly number[];
  readonly axes: readonly (readonly number[])[];
}

/**
 * An input that is new to the study has one value in all earlier runs, and a few poor sites elsewhere do not show that
 * this value is good. On steps or on a bound, the better sites may well agree because it is.
 */
function isTried(input: SearchInput, column: number, sites: readonly Site[]): boolean {
  const better = lowest(sites, ({ mean }) => mean, Math.max(FEWEST_WITH_SPREAD, Math.ceil(sites.length / 2)));
  const value = better[0].x[column];
  const isFree = 'min' in input && stepOf(input) === 0 && value > 0 && value < 1;
  return (isFree ? better : sites).some(({ x }) => x[column] !== value);
}

/** It holds two steps in spite of rounding, and is never 0. */
const marginBeside = (width: number, step: number): number => Math.max(BOX_MARGIN * width, 2.1 * step, 1e-6);

/** The bounding box of these points, the leader first, with a margin that grows until a model has enough sites. */
export function boxAround(held: readonly Candidate[], { sites, space }: Context, valley?: Valley): Box {
  const [least, most] = [minOf, maxOf].map((endOf) =>
    space.inputs.map((_, j) => endOf(held, ({ x }) => x[j])),
  );
  const canNarrow = space.inputs.map(
    (input, j) => 'min' in input && input.min < input.max && isTried(input, j, sites),
  );
  const widths = most.map((value, j) => value - least[j]);
  const distanceTo = ({ x }: Candidate): number =>
    x.reduce((far, value, j) => (canNarrow[j] ? Math.max(far, Math.abs(value - held[0].x[j])) : far), 0);
  const numberWidths = widths.filter((_, j) => canNarrow[j]);
  // No side may close up because a few points agree on it.
  const toNeighbours = Float64Array.from(sites, distanceTo).sort()[
    Math.min(FEWEST_WITH_SPREAD, sites.length) - 1
  ];
  const usualWidth = numberWidths.length > 0 ? quantile(numberWidths, 0.5) : 1;
  const floor = held.length < FEWEST_WITH_SPREAD ? toNeighbours : 0.1 * usualWidth;
  const margins = space.inputs.map((input, j) =>
    Math.max(floor, marginBeside(widths[j], encodedStep(input, most[j]))),
  );
  const nearest = lowest(sites, distanceTo, FEWEST_WITH_SPREAD);
  function slabAround(weights: readonly number[], growth: number): Slab {
    const sums = (held.length < FEWEST_WITH_SPREAD ? [...held, ...nearest] : held).map(({ x }) =>
      weightedSum(weights, x),
    );
    const steps = sumOf(weights, (weight, j) => Math.abs(weight) * encodedStep(space.inputs[j], most[j]));
    const margin = growth * marginBeside(maxOf(sums) - minOf(sums), steps);
    return { weights, low: minOf(sums) - margin, high: maxOf(sums) + margin };
  }
  const enough = Math.min(sites.length, space.dimension + 6);
  for (let growth = 1; ; growth *= 1.5) {
    const sides = margins.map((margin, j) =>
      canNarrow[j] ? snapToBounds(least[j] - growth * margin, most[j] + growth * margin) : [0, 1],
    );
    const tilt = valley && {
      columns: valley.columns,
      slabs: valley.axes.map((weights) => slabAround(weights, growth)),
    };
    const box = trimmed({ low: sides.map(([low]) => low), high: sides.map(([, high]) => high), tilt });
    if (sites.filter((site) => isInBox(box, site)).length >= enough) return box;
  }
}

/** One step, in the unit cube. */
export function encodedStep(input: SearchInput, at: number): number {
  if ('levels' in input || input.min === input.max) return 1;
  const { min, max, scale } = input;
  return stepOf(input) / (scale === 'log' ? min * (max / min) ** at * Math.log(max / min) : max - min);
}

/** A side that is near a bound goes all the way, since walls and optima often lie there. */
function snapToBounds(low: number, high: number): [number, number] {
  const near = 0.25 * (high - low);
  return [low < near ? 0 : low, high > 1 - near ? 1 : high];
}
