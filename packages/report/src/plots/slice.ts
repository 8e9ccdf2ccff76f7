import * as Plot from '@observablehq/plot';
import { type Input, type Level, type Metamodel, type Settings, valueAt } from '@simkrig/models';
import { type Exclusion, SHADES } from '../excluded.js';
import { moved } from '../sums.js';
import { describeMeasure } from '../text.js';
import { ACCENT, INK, numberAxis, shorten, toSvg } from './canvas.js';
import { axisOf, cellsOf, isStepped, shadeMarks, type View } from './grid.js';
import { domainOf, fullRange, readableRange, responseScale } from './range.js';

const SHADED_CELLS = 160;

export function inputNamed(model: Metamodel, name: string): Input {
  const input = model.inputs.find((each) => each.name === name);
  if (!input)
    throw new RangeError(
      `The model has no input "${name}". Its inputs are: ${model.inputs.map((each) => each.name).join(', ')}.`,
    );
  return input;
}

export function valuesAcross(input: Input, count: number): Level[] {
  return 'levels' in input
    ? [...input.levels]
    : [...new Set(Array.from({ length: count }, (_, i) => valueAt(input, i / (count - 1))))];
}

/** The mean and its 95% band along one input, with the others held. */
export function sliceAlong(
  model: Metamodel,
  input: Input,
  through: Settings,
): { value: Level; mean: number; low: number; high: number }[] {
  const values = valuesAcross(input, 80);
  const rows = values.map((value) => model.encode(moved(model.inputs, through, { [input.name]: value })));
  const { low, high } = model.kriging.interval(rows);
  const mean = model.kriging.predictMean(rows);
  return values.map((value, i) => ({ value, mean: mean[i], low: low[i], high: high[i] }));
}

/** A range for slices that shows the point they go through, and is not flattened by a wall. */
export function rangeOfSlices(
  model: Metamodel,
  inputs: readonly Input[],
  through: Settings,
  limits: readonly number[] = [],
): [number, number] {
  const ends = inputs.flatMap((input) =>
    sliceAlong(model, input, through).flatMap(({ low, high }) => [low, high]),
  );
  const { low, high } = model.kriging.interval([model.encode(through)]);
  const held = [low[0], high[0], ...limits];
  return responseScale(model) === 'log' ? fullRange([...ends, ...held]) : readableRange(ends, held);
}

/** The response along one input, with the others held at `through`. Runs that lie on the slice are shown. */
export function slicePlot(
  model: Metamodel,
  name: string,
  through: Settings,
  range?: readonly [number, number],
): string {
  return markedSlice(model, name, { through }, range);
}

/** The same, with what the view marks, and a line at each of `limits`. */
export function markedSlice(
  model: Metamodel,
  name: string,
  { through, excluded, start }: View,
  range?: readonly [number, number],
  limits: readonly number[] = [],
): string {
  const input = inputNamed(model, name);
  const rows = sliceAlong(model, input, through);
  const held = [{ value: through[name], mean: model.predict([through]).mean[0] }];
  const [from, to] = rangeOfSlices(model, range ? [] : [input], through);
  const domain = domainOf([Math.min(from, range?.[0] ?? from), Math.max(to, range?.[1] ?? to)]);
  const y = numberAxis(model.measure ? describeMeasure(model.response, model.measure) : model.response, {
    type: responseScale(model),
    grid: true,
    nice: true,
    ...domain,
  });
  const exclusionsAt = (values: readonly Level[]): Exclusion[] =>
    excluded?.(values.map((value) => moved(model.inputs, through, { [name]: value }))) ?? [];
  const limitLines = Plot.ruleY(limits, { stroke: SHADES.infeasible.fill, strokeDasharray: '5 3' });
  const today = start && start[name] !== through[name] ? [{ value: start[name] }] : [];
  const startMarks = (x: (row: { value: Level }) => unknown): Plot.Markish[] => [
    Plot.ruleX(today, { x, stroke: '#555', strokeDasharray: '2 3', clip: true }),
    Plot.text(today, { x, text: () => 'start', frameAnchor: 'top', dx: 16, dy: 4, fill: '#555', clip: true }),
  ];
  if ('levels' in input) {
    const exclusions = exclusionsAt(input.levels);
    const x = ({ value }: { value: Level }): number => input.levels.indexOf(value);
    return toSvg({
      y,
      marginBottom: input.levels.length > 4 ? 76 : 38,
      x: {
        type: 'point',
        label: shorten(name, 48),
        tickFormat: (index: number) => shorten(input.levels[index], input.levels.length > 2 ? 12 : 22),
        tickRotate: input.levels.length > 4 ? -40 : 0,
      },
      marks: [
        Object.entries(SHADES).map(([why, { fill, fillOpacity }]) => {
          const own = rows.filter((_, i) => exclusions[i] === why);
          return own.length > 0
            ? Plot.ruleX(own, {
                x,
                stroke: fill,
                strokeOpacity: fillOpacity,
                strokeWidth: Math.min(60, 280 / rows.length),
                ariaDescription: why,
              })
            : null;
        }),
        limitLines,
        startMarks(x),
        Plot.ruleX(rows, {
          x,
          y1: 'low',
          y2: 'high',
          stroke: INK,
          strokeOpacity: 0.3,
          strokeWidth: 8,
          clip: true,
        }),
        Plot.dot(rows, { x, y: 'mean', fill: INK, clip: true }),
        Plot.dot(held, { x, y: 'mean', fill: ACCENT, r: 4 }),
      ],
    });
  }
  const { x: points, mean } = model.kriging.data;
  const runs = points.flatMap((row, i) =>
    model.isCheap(row) ? [] : { settings: model.decode(row), mean: mean[i] },
  );
  const onSlice = runs.filter(({ settings }) =>
    model.inputs.every((other) => other === input || settings[other.name] === through[other.name]),
  );
  const cells = cellsOf(input, SHADED_CELLS);
  const isWhole = isStepped(input);
  return toSvg({
    y,
    x: axisOf(input),
    marks: [
      shadeMarks([exclusionsAt(cells.map(({ value }) => value))], cells),
      limitLines,
      startMarks(({ value }) => value),
      isWhole
        ? Plot.ruleX(rows, {
            x: 'value',
            y1: 'low',
            y2: 'high',
            stroke: INK,
            strokeOpacity: 0.3,
            strokeWidth: 5,
            clip: true,
          })
        : Plot.areaY(rows, { x: 'value', y1: 'low', y2: 'high', fill: INK, fillOpacity: 0.15, clip: true }),
      Plot.dot(onSlice.length > 2 && !isWhole ? onSlice : [], {
        x: ({ settings }) => settings[name],
        y: 'mean',
        fill: '#555',
        r: 2,
        clip: true,
      }),
      isWhole
        ? Plot.dot(rows, { x: 'value', y: 'mean', fill: INK, clip: true })
        : Plot.line(rows, { x: 'value', y: 'mean', stroke: INK, clip: true }),
      Plot.dot(held, { x: 'value', y: 'mean', fill: ACCENT, r: 4 }),
    ],
  });
}
