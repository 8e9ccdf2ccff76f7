import { type Input, type Level, type Settings, valueAt } from '@simkrig/models';

export type Variable =
  | {
      readonly min: number;
      readonly max: number;
      readonly type?: 'integer' | 'continuous';
      readonly scale?: 'log' | 'linear';
    }
  | { readonly levels: readonly Level[] };

export type Variables = Readonly<Record<string, Variable>>;

type ValueOf<Each> = Each extends { readonly levels: readonly (infer Value)[] } ? Value : number;

/** A point of a space: numbers, and for a variable with levels one of those. */
export type PointOf<Space extends Variables> = { -readonly [Name in keyof Space]: ValueOf<Space[Name]> };

export type Point = Settings;

const MOST_VARIABLES = 50;

function readVariable(name: string, variable: Variable): Input {
  const fault = (problem: string): RangeError => new RangeError(`The variable "${name}" ${problem}`);
  if (typeof variable !== 'object' || variable === null)
    throw fault(`is ${variable}. Give { min, max } or { levels }.`);
  const allowed = 'levels' in variable ? ['levels'] : ['min', 'max', 'type', 'scale'];
  const stray = Object.keys(variable).find((key) => !allowed.includes(key));
  if (stray) throw fault(`has the key "${stray}". Give { min, max, type, scale } or { levels }.`);
  if ('levels' in variable) {
    const { levels } = variable;
    const plain = (level: Level): boolean =>
      typeof level === 'string' || typeof level === 'boolean' || Number.isFinite(level);
    if (
      !Array.isArray(levels) ||
      levels.length === 0 ||
      !levels.every(plain) ||
      new Set(levels.map(String)).size < levels.length
    ) {
      throw fault(
        `has the levels ${JSON.stringify(levels)}. List at least one text, number or boolean, each once.`,
      );
    }
    return { name, levels: [...levels] };
  }
  const { min, max, type = 'continuous', scale = 'linear' } = variable;
  if (!(Number.isFinite(min) && Number.isFinite(max)))
    throw fault(`runs from ${min} to ${max}. Give finite numbers for min and max.`);
  if (min > max) throw fault(`has min ${min} above max ${max}. Swap them.`);
  if (type !== 'continuous' && type !== 'integer')
    throw fault(`has the type "${type}". Use "integer", or leave it out.`);
  if (scale !== 'linear' && scale !== 'log')
    throw fault(`has the scale "${scale}". Use "log", or leave it out.`);
  if (scale === 'log' && min <= 0) throw fault(`has a log scale and min ${min}. Use a positive min.`);
  const range = type === 'integer' ? { min: Math.ceil(min) + 0, max: Math.floor(max), type } : { min, max };
  if (range.min > range.max) throw fault(`has no whole number from ${min} to ${max}. Widen it.`);
  return scale === 'log' ? { name, ...range, scale } : { name, ...range };
}

/** Within bounds, and rounded to about a millionth of the range, so that it survives a spreadsheet unchanged. */
function tidy(input: Input, value: Level): Level {
  if ('levels' in input) return value;
  const { min, max, scale, type } = input;
  const size = value as number;
  const span = scale === 'log' ? Math.min(size, max - min) : max - min;
  const perUnit = 10 ** (6 - Math.floor(Math.log10(span)));
  const exact = type === 'integer' || !(perUnit >= 1 && perUnit < 1e22) || size <= min || size >= max;
  return Math.min(max, Math.max(min, exact ? size : Math.round(size * perUnit) / perUnit)) + 0;
}

function valueCount(input: Input): number {
  if ('levels' in input) return input.levels.length;
  return input.type === 'integer' || input.min === input.max ? input.max - input.min + 1 : Infinity;
}

/** The variables of a study. Models see a point encoded: each number in [0, 1], each level as its position. */
export class Space {
  readonly inputs: readonly Input[];
  readonly categorical: readonly number[];
  readonly levelCounts: readonly number[];

  constructor(variables: Variables) {
    const entries = Object.entries(variables ?? {});
    if (entries.length === 0 || entries.length > MOST_VARIABLES) {
      throw new RangeError(
        `space has ${entries.length} variables. Give 1 to ${MOST_VARIABLES}, such as { rate: { min: 0, max: 1 } }.`,
      );
    }
    this.inputs = entries.map(([name, variable]) => readVariable(name, variable));
    this.categorical = this.inputs.flatMap((input, j) => ('levels' in input ? [j] : []));
    this.levelCounts = this.inputs.flatMap((input) => ('levels' in input ? [input.levels.length] : []));
  }

  get dimension(): number {
    return this.inputs.length;
  }

  /** The point that lies at these shares of each variable's range. */
  at(shares: readonly number[]): Point {
    return Object.fromEntries(
      this.inputs.map((input, j) => [input.name, tidy(input, valueAt(input, shares[j]))]),
    );
  }

  encode(point: Point): number[] {
    return this.inputs.map((input) => {
      const value = point[input.name];
      if ('levels' in input) return input.levels.indexOf(value);
      const { min, max } = input;
      if (min === max) return 0;
      return input.scale === 'log'
        ? Math.log((value as number) / min) / Math.log(max / min)
        : ((value as number) - min) / (max - min);
    });
  }

  /** The nearest point that can really be run: within bounds, and whole where it must be. */
  decode(x: ArrayLike<number>): Point {
    const valueFor = (input: Input, share: number): Level => {
      if ('levels' in input) return input.levels[share];
      const { min, max } = input;
      const within = input.scale === 'log' ? min * (max / min) ** share : min + (max - min) * share;
      const value = share >= 1 ? max : within;
      return tidy(input, input.type === 'integer' ? Math.round(value) : value);
    };
    return Object.fromEntries(this.inputs.map((input, j) => [input.name, valueFor(input, x[j])]));
  }

  /** The same for equal points, whatever the order of their keys. */
  key(point: Point): string {
    return JSON.stringify(this.inputs.map(({ name }) => point[name]));
  }

  /** A copy with just the space's variables, in its order. It may lie outside the bounds. */
  read(point: Point, label: string): Point {
    const entries = this.inputs.map((input): [string, Level] => {
      const value = point?.[input.name];
      if ('levels' in input) {
        const level = input.levels.find((known) => String(known) === String(value));
        if (level !== undefined) return [input.name, level];
        throw new RangeError(
          `${label} has ${input.name} = ${JSON.stringify(value)}. The known levels are: ${input.levels.join(', ')}.`,
        );
      }
      if (Number.isFinite(value) && (input.scale !== 'log' || (value as number) > 0))
        return [input.name, (value as number) + 0];
      throw new RangeError(
        `${label} has ${input.name} = ${value}. Give a ${input.scale === 'log' ? 'positive' : 'finite'} number.`,
      );
    });
    return Object.fromEntries(entries);
  }

  /** The first variable whose value is out of bounds or not whole. */
  breach(point: Point): string | undefined {
    return this.inputs.find((input) => {
      const value = point[input.name] as number;
      return (
        'min' in input &&
        (value < input.min || value > input.max || (input.type === 'integer' && !Number.isInteger(value)))
      );
    })?.name;
  }

  /** Every point, if there are at most `limit`. */
  enumerate(limit: number): Point[] | undefined {
    let points: Point[] = [{}];
    for (const input of this.inputs) {
      const count = valueCount(input);
      if (points.length * count > limit) return undefined;
      const values =
        'levels' in input ? input.levels : Array.from({ length: count }, (_, i) => input.min + i);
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
