// An output that is taken for an input explains the response, and leaves the true inputs with no effect.
import type { Settings } from '@simkrig/models';
import { Moments } from '@simkrig/stats';
import { quotedNames } from './account.js';
import type { Group } from './pool.js';
import type { Profile } from './profile.js';

const [MOST_POINTS, FEWEST_CELLS] = [5000, 8];
const CURE = 'An output among the inputs hides the effect of the true ones: list those with --inputs.';
/** An input that was drawn at random varies no more between the settings than within them: this ratio is then near 1. */
const [TELLING_F_RATIO, TELLING_SHARE] = [10, 0.5];

function followsSettings(values: readonly number[], settings: readonly number[], count: number): boolean {
  const within = Array.from({ length: count }, () => new Moments());
  for (const [i, value] of values.entries()) within[settings[i]].add(value);
  const unexplained = within.reduce((sum, { sumOfSquares }) => sum + sumOfSquares, 0);
  const explained = Moments.of(values).sumOfSquares - unexplained;
  const ratio = explained / (count - 1) / (unexplained / (values.length - count));
  return ratio > TELLING_F_RATIO && explained > TELLING_SHARE * (explained + unexplained);
}

/** Each setting has the same number of rows, one after the other, as replications do. */
function isReplicated(settings: readonly number[], count: number): boolean {
  return (
    settings.every((setting, i) => setting === Math.floor((i * count) / settings.length)) &&
    settings.length % count === 0
  );
}

/** Where some inputs form a full grid with one point in each cell, the others were not chosen. Generators of a fraction have few values. */
function besideGrid(points: readonly Settings[], inputs: readonly Profile[]): string | undefined {
  const cellsOf = (some: readonly Profile[]): number =>
    new Set(points.map((point) => some.map(({ name }) => point[name]).join('\0'))).size;
  const levels = new Map(inputs.map((input) => [input, cellsOf([input])]));
  const levelsOf = (input: Profile): number => levels.get(input) as number;
  const grid: Profile[] = [];
  let cells = 1;
  for (const input of inputs.toSorted((a, b) => levelsOf(a) - levelsOf(b))) {
    if (levelsOf(input) === 1 || cellsOf([...grid, input]) < cells * levelsOf(input)) continue;
    grid.push(input);
    cells *= levelsOf(input);
  }
  if (grid.length < 2 || cells < FEWEST_CELLS || 2 * cells <= points.length) return undefined;
  const finest = levelsOf(grid[grid.length - 1]);
  const outputs = inputs.filter(
    (input) => levelsOf(input) > finest && !(input.categorical || input.counting),
  );
  if (outputs.length === 0) return undefined;
  return `${quotedNames(grid)} form a full grid, so ${quotedNames(outputs)} may be ${outputs.length === 1 ? 'another output' : 'other outputs'}. ${CURE}`;
}

/** A warning about the inputs that vary where the others repeat, if there are any. */
export function otherOutputsWarning(
  groups: readonly Group[],
  inputs: readonly Profile[],
): string | undefined {
  const points = groups.slice(0, MOST_POINTS).map(({ point }) => point);
  const [repeating, varying]: Profile[][] = [[], []];
  let [settings, count] = [points.map(() => 0), 1];
  for (const input of inputs) {
    const numbers = new Map<string, number>();
    const finer = points.map((point, i) => {
      const key = `${settings[i]} ${point[input.name]}`;
      return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    });
    const distinct = new Set(points.map((point) => point[input.name])).size;
    if (2 * numbers.size <= points.length) {
      [settings, count] = [finer, numbers.size];
      repeating.push(input);
    } else if (!(input.categorical || input.counting) && 2 * distinct > numbers.size) varying.push(input);
  }
  if (count < 2) return besideGrid(points, inputs);
  const isDesigned = isReplicated(settings, count) && repeating.some(({ categorical }) => !categorical);
  const outputs = varying.filter(
    ({ name }) =>
      isDesigned ||
      followsSettings(
        points.map((point) => Number(point[name])),
        settings,
        count,
      ),
  );
  if (outputs.length === 0) return besideGrid(points, inputs);
  const [varies, repeats] = [outputs, repeating].map(({ length }) => length === 1);
  return `${quotedNames(outputs)} ${varies ? 'varies' : 'vary'} where ${quotedNames(repeating)} ${repeats ? 'repeats' : 'repeat'}, as other outputs would. ${CURE}`;
}
