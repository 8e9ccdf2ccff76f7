// Where a model has no runs to go by. Its intervals there rest on the kernel alone, and can be far too narrow.

import { cholesky, toRows } from '@simkrig/linalg';
import { Moments, maxOf, minOf, quantile, sumOf } from '@simkrig/stats';
import type { Input, LevelInput, NumberInput } from '../data/inputs.js';
import { sampleOf } from '../data/sample.js';
import type { NestedSettings } from '../data/settings.js';
import type { Metamodel } from './metamodel.js';

/** Why a prediction is a guess. `inputs` are those that the reason is about. */
export interface Unsupported {
  readonly reason: 'outside' | 'combination' | 'level';
  readonly inputs: readonly string[];
  readonly level?: string;
}

type Row = readonly number[];
type Check = (row: Row) => Unsupported | undefined;

/** A numeric input that varies, with the share of its range at which a row lies. */
interface Axis {
  readonly name: string;
  shareIn(row: Row): number;
}

const MOST_ROWS = 2000;
/** Of the range of an input. */
const [BEYOND_RANGE, BEYOND_LEVEL] = [0.1, 0.25];
/** An input follows the others if they leave less than this share of its variance, and a point may go this share of the band's width beyond it. */
const [MOST_LEFT, BEYOND_BAND] = [0.45, 0.03];
/** Two inputs' plane has so many cells each way, and is searched for empty squares that reach so many cells from a point. */
const [CELLS, REACHES] = [24, [1, 2, 3, 4, 5, 7, 9]];
/** Two inputs go together if independent ones would this seldom leave a square empty. Then any that lacks so many runs counts. */
const [BY_CHANCE, LEAST_MISSING] = [2e-3, 1.5];
const MOST_PAIRED = 20;

function axisOf(input: NumberInput, j: number): Axis {
  const onScale = (value: number): number => (input.scale ? Math.log(Math.max(0, value)) : value);
  const [low, high] = [input.min, input.max].map(onScale);
  const inRow = input.loggedByModel ? onScale : Number;
  return { name: input.name, shareIn: (row) => (inRow(row[j]) - low) / (high - low) };
}

function outside(axes: readonly Axis[]): Check {
  return (row) => {
    const beyond = axes.filter(({ shareIn }) => Math.abs(shareIn(row) - 0.5) > 0.5 + BEYOND_RANGE);
    return beyond.length > 0 ? { reason: 'outside', inputs: beyond.map(({ name }) => name) } : undefined;
  };
}

/** Where an input follows the others along a straight band, the points off that band. */
function offBands(axes: readonly Axis[], runs: readonly Row[]): Check[] {
  if (axes.length < 2 || runs.length < 2 * axes.length + 4) return [];
  const moments = axes.map(({ shareIn }) => Moments.of(runs.map(shareIn)));
  const scoresOf = (row: Row): number[] =>
    axes.map(({ shareIn }, j) => (shareIn(row) - moments[j].mean) / Math.sqrt(moments[j].variance) || 0);
  const scores = runs.map(scoresOf);
  const correlations = axes.map((_, i) =>
    axes.map((_, j) => sumOf(scores, (own) => own[i] * own[j]) / (runs.length - 1) + (i === j ? 1e-6 : 0)),
  );
  return toRows(cholesky(correlations).inverse()).flatMap((precision, j): Check[] => {
    const left = (runs.length - 1) / (runs.length - axes.length) / precision[j];
    if (left > MOST_LEFT) return [];
    const residualOf = (own: Row): number => sumOf(own, (score, k) => score * precision[k]) / precision[j];
    const [least, most] = [minOf(scores, residualOf), maxOf(scores, residualOf)];
    // A band of no width, as a fixed sum makes, allows for rounding.
    const margin = Math.max(BEYOND_BAND * (most - least), 0.05);
    const inputs = axes
      .filter((_, k) => Math.abs(precision[k]) > 0.25 * precision[j])
      .map(({ name }) => name);
    return [
      (row) =>
        Math.abs(residualOf(scoresOf(row)) - (least + most) / 2) > (most - least) / 2 + margin
          ? { reason: 'combination', inputs }
          : undefined,
    ];
  });
}

/** Values of two inputs that are each common, but were never run near each other, as beside a curved band. */
function inEmptySquares(pair: readonly [Axis, Axis], runs: readonly Row[], telling: number): Check[] {
  const cellOf = (row: Row): number[] =>
    pair.map(({ shareIn }) => Math.max(0, Math.min(CELLS - 1, Math.floor(CELLS * shareIn(row)))));
  // counts[a][b] runs lie in the cells before a and before b.
  const counts = Array.from({ length: CELLS + 1 }, () => new Array<number>(CELLS + 1).fill(0));
  for (const [a, b] of runs.map(cellOf)) counts[a + 1][b + 1]++;
  for (let a = 1; a <= CELLS; a++)
    for (let b = 1; b <= CELLS; b++)
      counts[a][b] += counts[a - 1][b] + counts[a][b - 1] - counts[a - 1][b - 1];
  const within = ([a0, a1]: Row, [b0, b1]: Row): number =>
    counts[a1][b1] - counts[a0][b1] - counts[a1][b0] + counts[a0][b0];
  /** How many runs independent inputs would put in the largest empty square around a cell. */
  const missingAround = (cell: Row): number =>
    maxOf(REACHES, (reach) => {
      const [alongA, alongB] = cell.map((own) => [
        Math.max(0, own - reach),
        Math.min(CELLS, own + reach + 1),
      ]);
      const expected = (within(alongA, [0, CELLS]) * within([0, CELLS], alongB)) / runs.length;
      return within(alongA, alongB) === 0 ? expected : 0;
    });
  const missing = Array.from({ length: CELLS ** 2 }, (_, at) =>
    missingAround([Math.floor(at / CELLS), at % CELLS]),
  );
  if (maxOf(missing) <= telling) return [];
  const inputs = pair.map(({ name }) => name);
  return [
    (row) => {
      const [a, b] = cellOf(row);
      return missing[a * CELLS + b] > LEAST_MISSING ? { reason: 'combination', inputs } : undefined;
    },
  ];
}

/** The runs of one level, if they are too few or too close together to show its own surface. */
function thinLevels(
  inputs: readonly Input[],
  axes: readonly Axis[],
  runs: readonly Row[],
): { input: LevelInput; j: number; position: number; own: Row[]; isRare: boolean }[] {
  return inputs.flatMap((input, j) => {
    if (!('levels' in input) || input.ordered || axes.length === 0) return [];
    const byLevel = input.levels.map((): Row[] => []);
    for (const run of runs) byLevel[run[j]]?.push(run);
    const usual = quantile(
      byLevel.map(({ length }) => length),
      0.75,
    );
    return byLevel.map((own, position) => ({
      input,
      j,
      position,
      own,
      isRare: own.length < Math.min(2 * axes.length + 2, usual / 2),
    }));
  });
}

const axesOf = (inputs: readonly Input[]): Axis[] =>
  inputs.flatMap((input, j) => ('min' in input && input.min < input.max ? axisOf(input, j) : []));

/** The levels that have too few points to show how the other inputs act there, each with its number of points. */
export function rareLevels({
  inputs,
  kriging,
}: Metamodel): { input: string; level: string; points: number }[] {
  return thinLevels(inputs, axesOf(inputs), kriging.data.x)
    .filter(({ isRare }) => isRare)
    .map(({ input, position, own }) => ({
      input: input.name,
      level: String(input.levels[position]),
      points: own.length,
    }));
}

/** Gives the function that says why the model's prediction at a point is a guess, if it is one. */
export function unsupportedBy(model: Metamodel): (point: NestedSettings) => Unsupported | undefined {
  const { inputs, kriging } = model;
  const axes = axesOf(inputs);
  const runs = sampleOf(kriging.data.x, MOST_ROWS);
  const pairs = axes
    .slice(0, MOST_PAIRED)
    .flatMap((a, i, all) => all.slice(i + 1).map((b) => [a, b] as const));
  const leastExpected = Math.log(pairs.length / BY_CHANCE);
  const ofLevels = thinLevels(inputs, axes, kriging.data.x).map(
    ({ input, j, position, own, isRare }): Check => {
      const spans = axes.map(({ shareIn }) => [minOf(own, shareIn), maxOf(own, shareIn)]);
      const isBeyond = (row: Row): boolean =>
        axes.some(
          ({ shareIn }, k) =>
            shareIn(row) < spans[k][0] - BEYOND_LEVEL || shareIn(row) > spans[k][1] + BEYOND_LEVEL,
        );
      const wasRun = (row: Row): boolean => own.some((run) => run.every((value, k) => value === row[k]));
      return (row) =>
        row[j] === position && (isRare ? !wasRun(row) : isBeyond(row))
          ? { reason: 'level', inputs: [input.name], level: String(input.levels[position]) }
          : undefined;
    },
  );
  // A study's runs crowd around its answer on purpose, and its own layers say how little is known elsewhere.
  const ofDesign = kriging.focus
    ? []
    : [
        ...offBands(axes, runs),
        ...pairs.flatMap((pair) => inEmptySquares(pair, runs, leastExpected)),
        ...ofLevels,
      ];
  const checks = [outside(axes), ...ofDesign];
  return (point) => {
    const row = model.encode(point);
    for (const check of checks) {
      const found = check(row);
      if (found) return found;
    }
    return undefined;
  };
}
