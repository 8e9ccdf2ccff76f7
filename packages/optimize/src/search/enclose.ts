import { maxOf, minOf, quantile } from '@simkrig/stats';
import type { Context } from '../method.js';
import { type Box, isInBox } from '../space/box.js';
import type { Candidate } from '../space/domain.js';
import { type SearchInput, stepOf } from '../space/variables.js';

/** As a share of the contenders' spread. More lets the box move faster, and zoom more slowly. */
const BOX_MARGIN = 0.4;

/** The bounding box of these points, the leader first, with a margin that grows until a model has enough sites. */
export function boxAround(held: readonly Candidate[], { sites, space }: Context): Box {
  const [least, most] = [minOf, maxOf].map((endOf) =>
    space.inputs.map((_, j) => endOf(held, ({ x }) => x[j])),
  );
  // An input that no run has varied, as one that is new to the study, keeps its whole range.
  const canNarrow = space.inputs.map(
    (input, j) => 'min' in input && input.min < input.max && sites.some(({ x }) => x[j] !== sites[0].x[j]),
  );
  const widths = most.map((value, j) => value - least[j]);
  const distanceTo = ({ x }: Candidate): number =>
    x.reduce((far, value, j) => (canNarrow[j] ? Math.max(far, Math.abs(value - held[0].x[j])) : far), 0);
  const numberWidths = widths.filter((_, j) => canNarrow[j]);
  // So few points have no spread to go by, and no side may close up because all agree on it.
  const toNeighbours = Float64Array.from(sites, distanceTo).sort()[Math.min(3, sites.length - 1)];
  const usualWidth = numberWidths.length > 0 ? quantile(numberWidths, 0.5) : 1;
  const floor = held.length < 4 ? toNeighbours : 0.1 * usualWidth;
  const margins = space.inputs.map((input, j) =>
    Math.max(BOX_MARGIN * widths[j], floor, 2.1 * encodedStep(input, most[j]), 1e-6),
  );
  const enough = Math.min(sites.length, space.dimension + 6);
  for (let growth = 1; ; growth *= 1.5) {
    const sides = margins.map((margin, j) =>
      canNarrow[j] ? snapToBounds(least[j] - growth * margin, most[j] + growth * margin) : [0, 1],
    );
    const box = { low: sides.map(([low]) => low), high: sides.map(([, high]) => high) };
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
