// The space of a drawn study, and where a point lies in it.
import type { Point, Variable, Variables } from '@simkrig/optimize';
import { createRandom, type Random } from '@simkrig/stats';
import type { Recipe, VariableKind } from './recipe.js';

type Value = Point[string];

export const PLAIN_NAMES: readonly string[] = [...'abcdefghi'];
/** Each also means something to simkrig, to JavaScript or to a table. */
export const AWKWARD_NAMES: readonly string[] = [
  'seed',
  'error',
  'mean',
  'value',
  'constructor',
  'length',
  'Zürich',
  'draw',
  'point',
  'x',
];

interface Described {
  readonly variable: Variable;
  /** From 0 to 1, for each number or level that it holds. A fixed one has none. */
  positions(value: Value): number[];
  draw(rng: Random): Value;
}

function listed(key: 'levels' | 'values', list: readonly Value[], positions: readonly number[]): Described {
  return {
    variable: key === 'levels' ? { levels: list } : { values: list },
    positions: (value) => [positions[list.indexOf(value)]],
    draw: (rng) => list[rng.integer(list.length)],
  };
}

function ranged(variable: Extract<Variable, { min: number }>, draw: Described['draw']): Described {
  const onScale = variable.scale === 'log' ? Math.log : Number;
  const [low, high] = [variable.min, variable.max].map((end) => onScale(end));
  const positions = (value: Value): number[] =>
    low === high ? [] : [value].flat().map((own) => (onScale(Number(own)) - low) / (high - low));
  return { variable, positions, draw };
}

function named(count: number, rng: Random): Described {
  const levels = Array.from({ length: count }, (_, i) => `plan ${i}`);
  return listed(
    'levels',
    levels,
    Array.from(levels, () => rng.uniform()),
  );
}

/** A point's type cannot say that it holds arrays. */
const asValue = (array: number[]): Value => array as unknown as Value;

const DESCRIBE: Record<VariableKind, (rng: Random) => Described> = {
  real: () => ranged({ min: -2, max: 3 }, (rng) => rng.uniform(-2, 3)),
  wide: () => ranged({ min: 0, max: 5000 }, (rng) => rng.uniform(0, 5000)),
  log: () => ranged({ min: 1e-3, max: 10, scale: 'log' }, (rng) => 10 ** rng.uniform(-3, 1)),
  integer(own) {
    const max = [2, 6, 20, 300][own.integer(4)];
    return ranged({ min: 1, max, type: 'integer' }, (rng) => 1 + rng.integer(max));
  },
  step: () => ranged({ min: 0, max: 3, step: 0.25 }, (rng) => 0.25 * rng.integer(13)),
  values: () => listed('values', [1, 2, 5, 10, 50], [0, 0.25, 0.5, 0.75, 1]),
  levels: (rng) => named(2 + rng.integer(9), rng),
  'many levels': (rng) => named(20 + rng.integer(140), rng),
  switch: () => listed('levels', [false, true], [0, 1]),
  array: () => ranged({ min: 0, max: 1, size: 2 }, (rng) => asValue([rng.uniform(), rng.uniform()])),
  shares: () =>
    ranged({ min: 0, max: 1, size: 3, sum: 1 }, (rng) => {
      const [first, second] = [rng.integer(17) / 32, rng.integer(17) / 32];
      return asValue([first, second, 1 - first - second]);
    }),
  fixed: () => ranged({ min: 4, max: 4 }, () => 4),
};

export class DrawnSpace {
  readonly variables: Variables;
  readonly #described: readonly Described[];

  constructor(
    { variables, seed }: Recipe,
    readonly names: readonly string[],
  ) {
    this.#described = variables.map((kind, j) => DESCRIBE[kind](createRandom(seed, 'variable', j)));
    this.variables = Object.fromEntries(this.#described.map(({ variable }, j) => [names[j], variable]));
  }

  positions(point: Point): number[] {
    return this.#described.flatMap(({ positions }, j) => positions(point[this.names[j]]));
  }

  draw(rng: Random): Point {
    return Object.fromEntries(this.#described.map(({ draw }, j) => [this.names[j], draw(rng)]));
  }

  /** Whether each value is one that its variable can have. */
  contains(point: Point): boolean {
    return Object.entries(this.variables).every(([name, variable]) => {
      const values = [point[name]].flat();
      if (!('min' in variable))
        return ('levels' in variable ? variable.levels : variable.values).includes(point[name]);
      const { min, max, size = 1, sum, type, step = type ? 1 : undefined } = variable;
      const total = values.reduce((all: number, own) => all + Number(own), 0);
      const fits = (own: Value): boolean =>
        typeof own === 'number' && own >= min && own <= max && (!step || (own - min) % step === 0);
      return values.length === size && values.every(fits) && Math.abs(total - (sum ?? total)) < 1e-6;
    });
  }
}
