// A plan as a few rows. It is a tree on the conditions, whose cuts lower the model's cost most. Fitting the cost, and
// not the best settings, puts the cuts where a wrong setting is dear.
import type { Level } from '@simkrig/models';
import { argMin, type Random, sumOf } from '@simkrig/stats';
import {
  listOf,
  nearestNumber,
  numberAt,
  type Point,
  type SearchInput,
  type Space,
  stepOf,
} from '@simkrig/study/internal';

/** The values of one condition at which the model is read. A row may begin or end at any of them. */
export interface Axis {
  readonly name: string;
  readonly values: readonly Level[];
  /** For a range: how far through it each value lies. Two neighbouring rows then share the value between them. */
  readonly shares?: readonly number[];
  readonly isOrdered: boolean;
}

/** For each axis, the positions of the values that a row covers. */
export type Cell = readonly (readonly number[])[];

export interface Leaf {
  readonly cell: Cell;
  /** The position of its setting, and what that costs over the cell. */
  readonly choice: number;
  readonly cost: number;
}

const [MOST_NODES, MOST_INTERVALS] = [100, 18];
const MOST_ROWS = 6;
/** A further row must gain this share of what the full plan gains on a single setting. */
const LEAST_GAIN = 0.015;

/** The smallest of 1, 2, 5, 10 and so on that is at least this. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((own) => own * power >= least * (1 - 1e-9)) ?? 10);
}

export const roundedTo = (value: number, step: number): number =>
  Number((Math.round(value / step) * step).toPrecision(12));

function axisOf(input: SearchInput, intervals: number): Axis {
  const { name } = input;
  if ('levels' in input || input.values)
    return { name, values: listOf(input) as Level[], isOrdered: !('levels' in input) };
  const { min, max, scale } = input;
  const steps = min === max ? 0 : Math.round((max - min) / stepOf(input));
  if (steps <= intervals) {
    const values = Array.from({ length: steps + 1 }, (_, i) => nearestNumber(input, min + i * stepOf(input)));
    return { name, values, isOrdered: true };
  }
  const cuts = Array.from({ length: intervals - 1 }, (_, i) => {
    const [here, next] = [i + 1, i + 2].map((own) => numberAt(input, own / intervals));
    return nearestNumber(input, roundedTo(here, roundStep(next - here)));
  });
  const values = [...new Set([min, ...cuts, max])].sort((a, b) => a - b);
  const shares = values.map((value) =>
    scale ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min),
  );
  return { name, values, shares, isOrdered: true };
}

export function axesOf({ inputs }: Space): Axis[] {
  const intervals = Math.max(2, Math.min(MOST_INTERVALS, Math.floor(MOST_NODES ** (1 / inputs.length)) - 1));
  return inputs.map((input) => axisOf(input, intervals));
}

/** The positions of every combination of the axes' values, or if those are many of some that are drawn. */
export function nodesOf(axes: readonly Axis[], rng: Random): number[][] {
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  if (count > 2 * MOST_NODES)
    return Array.from({ length: 2 * MOST_NODES }, () => axes.map(({ values }) => rng.integer(values.length)));
  return axes.reduce<number[][]>(
    (nodes, { values }) => nodes.flatMap((node) => values.map((_, i) => [...node, i])),
    [[]],
  );
}

export const valuesAt = (node: readonly number[], axes: readonly Axis[]): Point =>
  Object.fromEntries(axes.map(({ name, values }, j) => [name, values[node[j]]]));

export const isInCell = (node: readonly number[], cell: Cell): boolean =>
  cell.every((own, j) => own.includes(node[j]));

/** The share of its axis that a value stands for in a row. Over a range that is the trapezoid rule. */
function weightOf(position: number, covered: readonly number[], { shares, values }: Axis): number {
  if (!shares) return 1 / values.length;
  return (
    (shares[Math.min(position + 1, covered[covered.length - 1])] -
      shares[Math.max(position - 1, covered[0])]) /
    2
  );
}

function halvesOf(covered: readonly number[], { shares, isOrdered }: Axis): (readonly number[])[][] {
  if (!isOrdered)
    return covered.length > 1 ? covered.map((one) => [[one], covered.filter((own) => own !== one)]) : [];
  const overlap = shares ? 1 : 0;
  return covered
    .slice(1, covered.length - overlap)
    .map((_, i) => [covered.slice(0, i + 1 + overlap), covered.slice(i + 1)]);
}

/** `costs` has each setting's cost at each node. The rows come in the order of their conditions. */
export function growRows(
  axes: readonly Axis[],
  nodes: readonly (readonly number[])[],
  costs: readonly (readonly number[])[],
  /** What the full plan gains on a single setting. */
  worth: number,
): { single: Leaf; rows: Leaf[] } {
  function leafOf(cell: Cell): Leaf {
    const inside = [...nodes.keys()].filter((n) => isInCell(nodes[n], cell));
    const weights = inside.map((n) =>
      cell.reduce((product, own, j) => product * weightOf(nodes[n][j], own, axes[j]), 1),
    );
    const volume = cell.reduce(
      (product, own, j) => product * sumOf(own, (position) => weightOf(position, own, axes[j])),
      1,
    );
    const totals = costs.map(
      (own) => (volume * sumOf(inside, (n, i) => weights[i] * own[n])) / sumOf(weights),
    );
    return inside.length > 0
      ? { cell, choice: argMin(totals), cost: totals[argMin(totals)] }
      : { cell, choice: 0, cost: Infinity };
  }
  const cutsOf = ({ cell }: Leaf): Leaf[][] =>
    axes.flatMap((axis, j) =>
      halvesOf(cell[j], axis).map((halves) => halves.map((half) => leafOf(cell.with(j, half)))),
    );
  const single = leafOf(axes.map(({ values }) => [...values.keys()]));
  const rows = [single];
  while (rows.length < MOST_ROWS) {
    const cuts = rows.flatMap((row, r) =>
      cutsOf(row)
        .filter(([first, second]) => first.choice !== second.choice)
        .map((halves) => ({ r, halves, change: halves[0].cost + halves[1].cost - row.cost })),
    );
    const best = cuts[argMin(cuts.map(({ change }) => change))];
    if (!(best?.change < -LEAST_GAIN * worth)) break;
    rows.splice(best.r, 1, ...best.halves);
  }
  return { single, rows };
}
