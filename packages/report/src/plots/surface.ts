import * as Plot from '@observablehq/plot';
import type { Metamodel, NumberInput, Settings } from '@simkrig/models';
import { quantile } from '@simkrig/stats';
import { mostTogether, moved } from '../sums.js';
import { describeMeasure } from '../text.js';
import { ACCENT, INK, numberAxis, plotElement, serialize, tick, toSvg } from './canvas.js';
import { axisOf, type Cell, cellsOf, isStepped, shadeMarks, type View } from './grid.js';
import { legend } from './legend.js';
import { domainOf, readableRange } from './range.js';
import { inputNamed, valuesAcross } from './slice.js';

/** The mean, its standard deviation, or that of one run. */
export type Quantity = 'mean' | 'sd' | 'noise';

const CELLS = 48;
const SCHEMES = { mean: 'YlGnBu', sd: 'Purples', noise: 'Oranges' } as const;
const MOST_DOTS = 1500;

function evaluate(model: Metamodel, points: readonly Settings[], quantity: Quantity): number[] {
  const rows = points.map((point) => model.encode(point));
  if (quantity === 'mean') return [...model.kriging.predictMean(rows)];
  return [
    ...(quantity === 'sd' ? model.kriging.predict(rows).variance : model.kriging.predictNoise(rows)),
  ].map(Math.sqrt);
}

function titleOf({ response, measure }: Metamodel, quantity: Quantity): string {
  return {
    mean: describeMeasure(response, measure),
    sd: `uncertainty (sd of that ${measure ? 'estimate' : 'mean'})`,
    noise: 'noise (sd of one run)',
  }[quantity];
}

function numberInput(model: Metamodel, name: string): NumberInput {
  const input = inputNamed(model, name);
  if ('levels' in input || input.min === input.max)
    throw new RangeError(`"${name}" is not a number with a range. Use slicePlot for it.`);
  return input;
}

/** A close-up leaves out the runs beyond it. */
export function isInRanges({ inputs }: Metamodel, settings: Settings): boolean {
  return inputs.every((input) => {
    const value = settings[input.name] as number;
    const slack = 'min' in input ? 1e-9 * (input.max - input.min) : 0;
    return 'levels' in input || (value >= input.min - slack && value <= input.max + slack);
  });
}

/** Round levels with about equal areas between them, so that a steep corner does not take all the colours. */
function contourLevels(values: readonly number[]): number[] {
  const cuts = [0.03, 0.1, 0.22, 0.36, 0.5, 0.66, 0.8, 0.93].map((level) => quantile(values, level));
  const size = Math.max(...cuts.map(Math.abs));
  if (!(cuts[7] - cuts[0] > 1e-9 * size)) return [];
  const rounded = cuts.map((cut, i) => {
    const room =
      Math.min(cut - (cuts[i - 1] ?? -Infinity), (cuts[i + 1] ?? Infinity) - cut) || cuts[7] - cuts[0];
    const step = 10 ** Math.floor(Math.log10(room));
    return Number((Math.round(cut / step) * step).toPrecision(12));
  });
  return [...new Set(rounded)].sort((a, b) => a - b);
}

/** Plot spaces a grid evenly in the data's units, so on a log axis each cell must be given its place. */
function placesOf(across: NumberInput, up: NumberInput): Plot.ContourOptions {
  if (!(across.scale || up.scale))
    return { width: CELLS, height: CELLS, x1: across.min, x2: across.max, y1: up.min, y2: up.max };
  const place = ({ min, max, scale }: NumberInput, cell: number): number => {
    // The outermost cells stand just beyond the frame, since Plot extrapolates badly.
    const outward = Number(cell === CELLS - 1) - Number(cell === 0);
    const share = (cell + 0.5 + 1.5 * outward) / CELLS;
    return scale ? min * (max / min) ** share : min + (max - min) * share;
  };
  const cells = [...new Array(CELLS * CELLS).keys()];
  const x = cells.map((at) => place(across, at % CELLS));
  const y = cells.map((at) => place(up, Math.floor(at / CELLS)));
  return { x, y, interpolate: 'barycentric', pixelSize: 4 };
}

/**
 * A quantity over one or two numeric inputs, with the others held at `through`. Dots are the points that were run,
 * larger with more runs.
 */
export function surfacePlot(
  model: Metamodel,
  names: readonly [string, string?],
  quantity: Quantity,
  through: Settings,
): string {
  return markedSurface(model, names, quantity, { through });
}

/** The same, with what the view excludes shaded. */
export function markedSurface(
  model: Metamodel,
  names: readonly [string, string?],
  quantity: Quantity,
  { through, excluded }: View,
): string {
  const across = numberInput(model, names[0]);
  const { x: rows, n } = model.kriging.data;
  const stride = Math.ceil(rows.length / MOST_DOTS);
  const runs = rows
    .map((row, i) => ({ settings: model.decode(row), count: n[i] }))
    .filter(({ settings }, i) => i % stride === 0 && !model.isCheap(rows[i]) && isInRanges(model, settings));
  const columns = cellsOf(across, CELLS);
  const x = ({ settings }: { settings: Settings }): unknown => settings[across.name];
  if (names[1] === undefined) {
    const values = valuesAcross(across, 120);
    const heights = evaluate(
      model,
      values.map((value) => moved(model.inputs, through, { [across.name]: value })),
      quantity,
    );
    const [atStart] = evaluate(model, [through], quantity);
    return toSvg({
      x: axisOf(across),
      y: numberAxis(titleOf(model, quantity), {
        grid: true,
        nice: true,
        ...domainOf(readableRange(heights, [quantity === 'mean' ? atStart : 0])),
      }),
      marks: [
        shadeMarks(
          [
            excluded?.(columns.map(({ value }) => moved(model.inputs, through, { [across.name]: value }))) ??
              [],
          ],
          columns,
        ),
        isStepped(across)
          ? Plot.dot(values, { x: values, y: heights, fill: INK, clip: true })
          : Plot.line(values, { x: values, y: heights, stroke: INK, clip: true }),
        Plot.dot(runs, { x, frameAnchor: 'bottom', dy: -3, fill: '#555', r: 2 }),
      ],
    });
  }

  const up = numberInput(model, names[1]);
  const y = ({ settings }: { settings: Settings }): unknown => settings[up.name];
  const lines = cellsOf(up, CELLS);
  const tiles = lines.flatMap((line) => columns.map((column) => ({ line, column })));
  const isTiled = isStepped(across) || isStepped(up);
  const gridOf = (valueIn: (cell: Cell) => number): Settings[] =>
    tiles.map(({ line, column }) =>
      moved(model.inputs, through, { [across.name]: valueIn(column), [up.name]: valueIn(line) }),
    );
  const runnable = gridOf(({ value }) => value);
  // Contours through values that are rounded to their steps would be ragged.
  const grid = isTiled ? runnable : gridOf(({ low, high }) => (low + high) / 2);
  const heights = evaluate(model, grid, quantity);
  const exclusions = excluded?.(runnable) ?? [];
  const most = mostTogether(across, up, model.inputs);
  const possible = heights.filter(
    (_, at) => Number(grid[at][across.name]) + Number(grid[at][up.name]) <= most,
  );
  const levels = contourLevels(possible.length > 0 ? possible : heights);
  const edge =
    most < Infinity ? (valuesAcross({ ...across, type: undefined, step: undefined }, CELLS) as number[]) : [];
  const colours = Plot.scale({
    color: { type: 'linear', scheme: SCHEMES[quantity], domain: [0, 1.25 * Math.max(1, levels.length)] },
  });
  const shade = (band: number): string => colours.apply(band);
  const svg = plotElement({
    ariaLabel: `${titleOf(model, quantity)} over ${across.name} and ${up.name}`,
    height: 380,
    marginBottom: 92,
    x: { ...axisOf(across), labelOffset: 35 },
    y: axisOf(up),
    r: {
      range: runs.length > 200 ? [0.5, 2] : [1.5, 7],
      domain: [0, Math.max(20, ...runs.map(({ count }) => count))],
    },
    color: {
      type: 'threshold',
      domain: levels,
      range: [shade(0), ...levels.map((_, band) => shade(band + 1))],
    },
    marks: [
      Plot.frame({ fill: shade(0) }),
      levels.length > 0 && !isTiled
        ? Plot.contour(heights, { ...placesOf(across, up), fill: Plot.identity, thresholds: levels })
        : null,
      levels.length > 0 && isTiled
        ? Plot.rect(tiles, {
            x1: ({ column }) => column.low,
            x2: ({ column }) => column.high,
            y1: ({ line }) => line.low,
            y2: ({ line }) => line.high,
            fill: heights,
            shapeRendering: 'crispEdges',
          })
        : null,
      shadeMarks(
        lines.map((_, r) => exclusions.slice(r * columns.length, (r + 1) * columns.length)),
        columns,
        lines,
      ),
      Plot.areaY(edge, {
        x: edge,
        y1: (value) => Math.max(up.min, Math.min(up.max, most - value)),
        y2: up.max,
        fill: '#fff',
      }),
      Plot.dot(runs, {
        x,
        y,
        r: 'count',
        fill: '#222',
        fillOpacity: 0.45,
        stroke: '#fff',
        strokeWidth: 0.4,
        clip: false,
      }),
      Plot.dot([{ settings: through }], {
        x,
        y,
        symbol: 'star',
        r: 6,
        fill: ACCENT,
        stroke: '#fff',
        strokeWidth: 0.8,
      }),
    ],
  });
  svg.append(
    legend(
      levels,
      shade,
      levels.length > 0
        ? titleOf(model, quantity)
        : `${titleOf(model, quantity)}: ${tick(Number(heights[0].toPrecision(4)))} everywhere`,
    ),
  );
  return serialize(svg);
}
