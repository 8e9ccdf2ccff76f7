// The values at which a plot reads a numeric input, and the cells around them.
import * as Plot from '@observablehq/plot';
import { type NumberInput, type Settings, valueAt } from '@simkrig/models';
import { type Exclusion, type Exclusions, SHADES, stretchesOf } from '../excluded.js';
import { numberAxis } from './canvas.js';
import { domainOf } from './range.js';

/** What a plot goes through, and what it marks. */
export interface View {
  readonly through: Settings;
  readonly excluded?: Exclusions;
  /** Today's practice. */
  readonly start?: Settings;
}

export interface Cell {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** With more values than this, steps are too fine to draw. */
const MOST_STEPS = 25;

const stepOf = ({ step, type }: NumberInput): number => step ?? Number(type === 'integer');

export const isStepped = (input: NumberInput): boolean =>
  stepOf(input) > 0 && (input.max - input.min) / stepOf(input) < MOST_STEPS;

/** One for each value of a stepped input, and otherwise `count`. Each value can be run. */
export function cellsOf(input: NumberInput, count: number): Cell[] {
  const step = stepOf(input);
  if (isStepped(input))
    return Array.from({ length: Math.round((input.max - input.min) / step) + 1 }, (_, i) => {
      const value = Number((input.min + i * step).toPrecision(12));
      return {
        value,
        low: input.scale ? Math.max(value - step / 2, value / 2) : value - step / 2,
        high: value + step / 2,
      };
    });
  const edge = (i: number): number =>
    valueAt({ ...input, type: undefined, step: undefined }, i / count) as number;
  return Array.from({ length: count }, (_, i) => ({
    value: valueAt(input, (i + 0.5) / count) as number,
    low: edge(i),
    high: edge(i + 1),
  }));
}

/** A stepped input has ticks at its own values only. */
export function axisOf(input: NumberInput): Plot.ScaleOptions {
  const type = input.scale ?? 'linear';
  if (!isStepped(input)) return numberAxis(input.name, { type, ...domainOf([input.min, input.max]) });
  const cells = cellsOf(input, 0);
  const ticks = cells.map(({ value }) => value).filter((_, i) => i % Math.ceil(cells.length / 9) === 0);
  return numberAxis(input.name, {
    type,
    domain: [cells[0].low, cells[cells.length - 1].high],
    ticks,
    tickFormat: String,
  });
}

/** `rows` has the exclusions along `across`, for each cell of `up`, or just once for the whole height. */
export function shadeMarks(
  rows: readonly (readonly Exclusion[])[],
  across: readonly Cell[],
  up?: readonly Cell[],
): Plot.Markish[] {
  const patches = rows.flatMap((row, r) =>
    stretchesOf(row).map(({ from, to, why }) => ({
      why,
      x1: across[from].low,
      x2: across[to].high,
      ...up?.[r],
    })),
  );
  return Object.entries(SHADES).map(([why, shade]) => {
    const own = patches.filter((patch) => patch.why === why);
    const height = up && { y1: 'low', y2: 'high' };
    return own.length > 0
      ? Plot.rect(own, {
          x1: 'x1',
          x2: 'x2',
          ...height,
          ...shade,
          ariaDescription: why,
          shapeRendering: 'crispEdges',
        })
      : null;
  });
}
