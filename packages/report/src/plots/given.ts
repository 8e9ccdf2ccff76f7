// Plots of scenarios, of a plan and of a region.
import * as Plot from '@observablehq/plot';
import type { Input, Level, NumberInput, Settings } from '@simkrig/models';
import type { ConditionRange, Estimate, Limits } from '../outcome.js';
import { moved } from '../sums.js';
import { byRow } from './alternatives.js';
import { ACCENT, INK, numberAxis, shorten, toSvg } from './canvas.js';
import { axisOf, cellsOf } from './grid.js';

const LIMIT = '#b3261e';
/** They differ in lightness too, so that any eye tells them apart. */
export const VERDICT_COLOURS = { hold: '#7fb2e0', 'are in doubt': '#f7e3a1', fail: '#b5543f' } as const;
const [CELLS, MOST_DOTS] = [36, 600];

export type Chances = (points: readonly Settings[]) => ArrayLike<number>;

/** One output in each scenario, with its interval and any limits. */
export function scenarioPlot(
  rows: readonly (Estimate & { readonly name: string })[],
  label: string,
  { min, max }: Limits = {},
): string {
  return toSvg({
    ...byRow(rows, label),
    marks: [
      Plot.ruleX([min ?? [], max ?? []].flat(), { stroke: LIMIT, strokeDasharray: '4 3' }),
      Plot.ruleY(rows, {
        y: 'name',
        x1: (own) => own.interval[0],
        x2: (own) => own.interval[1],
        stroke: INK,
        strokeWidth: 2,
      }),
      Plot.dot(rows, { y: 'name', x: 'mean', fill: INK, r: 4 }),
    ],
  });
}

function scaleOf(input: Input, more: Plot.ScaleOptions = {}): Plot.ScaleOptions {
  if (!('levels' in input))
    return { ...numberAxis(input.name, { type: input.scale ?? 'linear', nice: true }), ...more };
  return {
    type: 'point',
    label: shorten(input.name, 40),
    domain: input.levels,
    tickFormat: (level) => shorten(level, 9),
    ...more,
  };
}

/** One setting against one condition: the full plan as dots, and the playbook's rows as lines. */
export function planPlot(
  condition: Input,
  setting: Input,
  points: readonly Settings[],
  rows: readonly { readonly range: ConditionRange; readonly value: Level }[],
): string {
  const spans = rows.flatMap(({ range, value }) =>
    'min' in range && !('levels' in condition) ? { ...range, value } : [],
  );
  const marks = rows.flatMap(({ range, value }) => {
    if (!('levels' in condition)) return [];
    const covered =
      'levels' in range
        ? range.levels
        : condition.levels.filter((own) => Number(own) >= range.min && Number(own) <= range.max);
    return covered.map((level) => ({ level, value }));
  });
  return toSvg({
    x: scaleOf(condition),
    y: scaleOf(setting, { grid: true, inset: 8 }),
    marks: [
      Plot.link(spans, {
        x1: 'min',
        x2: 'max',
        y: 'value',
        stroke: ACCENT,
        strokeWidth: 3,
        strokeLinecap: 'round',
      }),
      Plot.dot(marks, { x: 'level', y: 'value', stroke: ACCENT, strokeWidth: 2, r: 7 }),
      Plot.dot(points, { x: (own) => own[condition.name], y: (own) => own[setting.name], fill: INK, r: 2.5 }),
    ],
  });
}

export interface RegionView {
  readonly inputs: readonly Input[];
  readonly through: Settings;
  readonly chancesAt: Chances;
  readonly confidence: number;
  allows?(point: Settings): boolean;
}

/** The chance that the limits hold, as one input moves. */
export function chancePlot(input: Input, { inputs, through, chancesAt, confidence }: RegionView): string {
  const values = 'levels' in input ? input.levels : cellsOf(input, 2 * CELLS).map(({ value }) => value);
  const chances = Array.from(
    chancesAt([...values.map((value) => moved(inputs, through, { [input.name]: value })), through]),
  );
  const channels = { x: values, y: chances.slice(0, -1) };
  return toSvg({
    height: 200,
    x: 'levels' in input ? scaleOf(input) : axisOf(input),
    y: {
      label: 'chance that the limits hold',
      labelArrow: 'none',
      domain: [0, 1],
      tickFormat: '%',
      ticks: 2,
      grid: true,
    },
    marks: [
      Plot.ruleY([confidence], { stroke: LIMIT, strokeDasharray: '4 3' }),
      values.length < CELLS
        ? Plot.dot(values, { ...channels, fill: INK })
        : Plot.line(values, { ...channels, stroke: INK }),
      Plot.dot([through], { x: (own) => own[input.name], y: chances.slice(-1), fill: ACCENT, r: 4 }),
    ],
  });
}

/** Where the limits hold, are in doubt and fail, over two inputs. Dots are the points that were run. */
export function regionMap(
  across: NumberInput,
  up: NumberInput,
  runs: readonly Settings[],
  view: RegionView,
): string {
  const { inputs, through, chancesAt, allows } = view;
  const sure = Math.max(view.confidence, 1 - view.confidence);
  const tiles = cellsOf(up, CELLS).flatMap((line) =>
    cellsOf(across, CELLS).map((column) => ({ line, column })),
  );
  const points = tiles.map(({ line, column }) =>
    moved(inputs, through, { [across.name]: column.value, [up.name]: line.value }),
  );
  const fills = Array.from(chancesAt(points), (chance, i) => {
    if (allows?.(points[i]) === false) return '#cccccc';
    return VERDICT_COLOURS[chance >= sure ? 'hold' : chance > 1 - sure ? 'are in doubt' : 'fail'];
  });
  const place = { x: (own: Settings) => own[across.name], y: (own: Settings) => own[up.name] };
  return toSvg({
    height: 340,
    x: axisOf(across),
    y: axisOf(up),
    color: { type: 'identity' },
    marks: [
      Plot.rect(tiles, {
        ...{
          x1: ({ column }) => column.low,
          x2: ({ column }) => column.high,
          y1: ({ line }) => line.low,
          y2: ({ line }) => line.high,
        },
        fill: fills,
        shapeRendering: 'crispEdges',
      }),
      Plot.dot(runs.slice(-MOST_DOTS), { ...place, r: 1.5, fill: '#222', fillOpacity: 0.6, clip: true }),
      Plot.dot([through], { ...place, symbol: 'star', r: 6, fill: ACCENT, stroke: '#fff', strokeWidth: 0.8 }),
    ],
  });
}
