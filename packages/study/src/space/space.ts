import {
  flatSettings,
  type Input,
  type Level,
  type NestedSettings,
  nearestStep,
  type Settings,
  valueAt,
} from '@simkrig/models';
import {
  type Group,
  listOf,
  type RangeInput,
  readVariables,
  type SearchInput,
  stepOf,
  type Variables,
} from './variables.js';

export type { Variable, Variables } from './variables.js';

type OneValueOf<Each> = Each extends { readonly levels: readonly (infer Value)[] }
  ? Value
  : Each extends { readonly values: readonly (infer Value)[] }
    ? Value
    : number;

type ValueOf<Each> = Each extends { readonly size: number } ? OneValueOf<Each>[] : OneValueOf<Each>;

/** A point of a space: numbers, one of a variable's levels or values, and arrays where there is a `size`. */
export type PointOf<Space extends Variables> = { -readonly [Name in keyof Space]: ValueOf<Space[Name]> };

/** Inside a study an array is spread over the keys `share[0]`, `share[1]` and so on. */
export type Point = Settings;

/** A table, since a power is slow and is needed for each variable of each candidate. */
const POWERS_OF_TEN = Array.from({ length: 22 }, (_, exponent) => 10 ** exponent);

/** About a millionth of the range. Continuous values are rounded to it, so that they survive a spreadsheet unchanged. */
function perUnitAt({ min, max, scale }: RangeInput, value: number): number | undefined {
  const span = scale === 'log' ? Math.min(value, max - min) : max - min;
  return POWERS_OF_TEN[6 - Math.floor(Math.log10(span))];
}

/** The nearest number that is run: within bounds, and on the input's steps. */
export function nearestNumber(input: RangeInput, value: number): number {
  const { min, max, step, type } = input;
  const within = (rounded: number): number => Math.min(max, Math.max(min, rounded)) + 0;
  if (step) return within(nearestStep({ min, step }, value));
  if (type === 'integer') return within(Math.round(value));
  const perUnit = perUnitAt(input, value);
  const isExact = perUnit === undefined || value <= min || value >= max;
  return within(isExact ? value : Math.round(value * perUnit) / perUnit);
}

/** The number or position at this share of the range, before any rounding. */
export function numberAt({ min, max, scale }: RangeInput, share: number): number {
  if (share >= 1) return max;
  return scale === 'log' ? min * (max / min) ** share : min + (max - min) * share;
}

function onScale({ scale }: RangeInput, value: number): number {
  return scale === 'log' ? Math.log(value) : value;
}

function nearestValue(input: RangeInput, number: number): Level {
  const rounded = nearestNumber(input, number);
  return input.values ? input.values[rounded] : rounded;
}

function everyValue(input: SearchInput, limit: number): readonly Level[] | undefined {
  if ('levels' in input) return input.levels.length > limit ? undefined : input.levels;
  const step = stepOf(input);
  const count = input.min === input.max ? 1 : Math.round((input.max - input.min) / step) + 1;
  return count > limit
    ? undefined
    : Array.from({ length: count }, (_, i) => nearestValue(input, input.min + i * step));
}

/** The variables of a study. Models see a point encoded: each number in [0, 1], each level as its position. */
export class Space {
  readonly groups: readonly Group[];
  /** Those that are searched. A point has the held ones too, and a row does not. */
  readonly inputs: readonly SearchInput[];
  /** The one value of each input that is held. */
  readonly held: Point;
  /** The same space with nothing held, which is the one that the user sees. */
  readonly whole: Space;
  readonly categorical: readonly number[];
  readonly levelCounts: readonly number[];
  /** What carries each encoded value to that of `naturalRow`. */
  readonly units: readonly { readonly offset: number; readonly scale: number }[];
  /** Copying a point is far quicker than building one key by key. */
  readonly #blank: Point;
  /** Those that tell points apart, and so decide their seeds. */
  readonly #keyed: readonly string[];

  /** An input of one value is held unless it `mustSee` that input, and then counts for nothing in a search. */
  constructor(
    variables: Variables,
    mustSee: (name: string, only: Level) => boolean = () => true,
    mayBeEmpty: boolean = false,
  ) {
    this.groups = readVariables(variables, mayBeEmpty);
    const all = this.groups.flatMap(({ inputs }) => inputs);
    const fixed = all.flatMap(
      (input) => everyValue(input, 1)?.map((only) => [input.name, only] as const) ?? [],
    );
    const held = fixed.filter(([name, only]) => !mustSee(name, only));
    this.#keyed = all.map(({ name }) => name).filter((name) => held.every(([own]) => own !== name));
    // A model needs a column.
    this.held = Object.fromEntries(held.length < all.length ? held : held.slice(1));
    this.inputs = all.filter(({ name }) => !Object.hasOwn(this.held, name));
    this.whole = this.inputs.length < all.length ? new Space(variables) : this;
    this.#blank = { ...Object.fromEntries(all.map(({ name }) => [name, 0])), ...this.held };
    this.categorical = this.inputs.flatMap((input, j) => ('levels' in input ? [j] : []));
    this.levelCounts = this.inputs.flatMap((input) => ('levels' in input ? [input.levels.length] : []));
    this.units = this.inputs.map((input) => {
      const [low, high] =
        'levels' in input ? [0, 1] : [input.min, input.max].map((end) => onScale(input, end));
      return { offset: low, scale: high - low || 1 };
    });
  }

  get dimension(): number {
    return this.inputs.length;
  }

  /** As a metamodel takes them. */
  get modelInputs(): Input[] {
    return this.groups.flatMap(({ name: array, inputs, sum }) =>
      inputs.map((input): Input => {
        if ('levels' in input) return input;
        if (input.values) return { name: input.name, levels: input.values, ordered: true };
        if (sum === undefined) return input;
        const max = nearestNumber(input, sum - (inputs.length - 1) * input.min);
        return { ...input, max, partOf: { array, sum, least: input.min } };
      }),
    );
  }

  /** The point that lies at these shares of each variable's range. */
  at(shares: readonly number[]): Point {
    return this.pointWith((input, j) => {
      const value = valueAt(input, shares[j]);
      return 'levels' in input ? value : nearestValue(input, value as number);
    });
  }

  /** The row that a metamodel takes is that of the `whole` space: numbers or their logarithms, and the positions of levels and ordered values. */
  naturalRow(point: Point): number[] {
    return this.inputs.map((input) => {
      const given = point[input.name];
      return listOf(input)?.indexOf(given) ?? onScale(input as RangeInput, given as number);
    });
  }

  encode(point: Point): number[] {
    return this.naturalRow(point).map((value, j) => (value - this.units[j].offset) / this.units[j].scale);
  }

  /** The nearest point that can really be run: within bounds, and whole where it must be. */
  decode(x: ArrayLike<number>): Point {
    return this.pointWith((input, j) =>
      'levels' in input ? input.levels[x[j]] : nearestValue(input, numberAt(input, x[j])),
    );
  }

  pointWith(valueFor: (input: SearchInput, index: number) => Level): Point {
    const point = { ...this.#blank };
    for (let j = 0; j < this.inputs.length; j++) point[this.inputs[j].name] = valueFor(this.inputs[j], j);
    return point;
  }

  /** A copy as the user sees it, with its arrays whole. Only `PointOf` can type those. */
  nest(point: Point): Point {
    if (!this.groups.some(({ isArray }) => isArray)) return { ...point };
    const entries = this.groups.map(({ name, inputs, isArray }) => [
      name,
      isArray ? inputs.map((input) => point[input.name]) : point[name],
    ]);
    return Object.fromEntries(entries);
  }

  /** The same for equal points, whatever the order of their keys. */
  key(point: Point): string {
    return JSON.stringify(this.#keyed.map((name) => point[name]));
  }

  /** A copy with just the space's variables, in its order. It may lie outside the bounds. */
  read(given: NestedSettings, label: string): Point {
    for (const { name, inputs, isArray } of this.groups) {
      const value = given?.[name];
      const isWhole = Array.isArray(value)
        ? value.length === inputs.length
        : given?.[inputs[0].name] !== undefined;
      if (isArray && !isWhole)
        throw new RangeError(
          `${label} has ${name} = ${JSON.stringify(value)}. Give an array of ${inputs.length}.`,
        );
    }
    const point = flatSettings(given ?? {});
    return this.whole.pointWith((input) => readValue(input, point[input.name], label));
  }

  /** As `read`, for a point that is to be run. */
  readInside(given: NestedSettings, label: string): Point {
    const point = this.read(given, label);
    const name = this.breach(point);
    if (name)
      throw new RangeError(
        `${label} has ${name} = ${point[name]}, which is not in the space. Change one of them.`,
      );
    return point;
  }

  /** The first variable whose value is out of bounds, or between its steps. */
  breach(point: Point): string | undefined {
    return this.whole.inputs.find((input) => {
      if ('levels' in input || input.values) return false;
      const value = point[input.name] as number;
      return stepOf(input) > 0
        ? value !== nearestNumber(input, value)
        : value < input.min || value > input.max;
    })?.name;
  }

  /** Every point, if there are at most `limit`. */
  enumerate(limit: number): Point[] | undefined {
    let points = [this.#blank];
    for (const input of this.inputs) {
      const values = everyValue(input, limit);
      if (!values || points.length * values.length > limit) return undefined;
      points = points.flatMap((point) => values.map((value) => ({ ...point, [input.name]: value })));
    }
    return points;
  }

  /** Between encoded points. Two different levels are as far apart as the ends of a range. */
  squaredDistance(a: readonly number[], b: readonly number[]): number {
    let total = 0;
    for (let j = 0; j < this.inputs.length; j++) total += Math.min(1, (a[j] - b[j]) * (a[j] - b[j]));
    return total;
  }
}

function readValue(input: SearchInput, value: Level, label: string): Level {
  const listed = listOf(input);
  if (listed) {
    const known = listed.find((each) => String(each) === String(value));
    if (known !== undefined) return known;
    throw new RangeError(
      `${label} has ${input.name} = ${JSON.stringify(value)}. The known ${'levels' in input ? 'levels' : 'values'} are: ${listed.join(', ')}.`,
    );
  }
  const { min, scale, step } = input as RangeInput;
  if (typeof value !== 'number' || !Number.isFinite(value) || (scale === 'log' && value <= 0))
    throw new RangeError(
      `${label} has ${input.name} = ${value}. Give a ${scale === 'log' ? 'positive' : 'finite'} number.`,
    );
  // 3 * 0.1 is meant to be the step 0.3.
  const onStep = step ? nearestStep({ min, step }, value) : value;
  return (step && Math.abs(onStep - value) < 1e-9 * step ? onStep : value) + 0;
}
