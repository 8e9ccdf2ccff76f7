// A user's variables, checked and spread into one input for each number or level that a point holds.
import { type Level, type LevelInput, type NumberInput, nearestStep } from '@simkrig/models';

interface Repeated {
  /** A point holds an array of this many values. */
  readonly size?: number;
}

export type Variable =
  | (Repeated & {
      readonly min: number;
      readonly max: number;
      readonly type?: 'integer' | 'continuous';
      readonly scale?: 'log' | 'linear';
      /** Only min, min + step, and so on are run. */
      readonly step?: number;
      /** With `size`: what the array adds up to. */
      readonly sum?: number;
    })
  | (Repeated & { readonly levels: readonly Level[] })
  | (Repeated & { readonly values: readonly Level[]; readonly sum?: number });

export type Variables = Readonly<Record<string, Variable>>;

/** Ordered `values` are searched as the whole numbers that are their positions. */
export interface RangeInput extends NumberInput {
  readonly values?: readonly Level[];
}

export type SearchInput = RangeInput | LevelInput;

/** The inputs of one variable. Those of an array are named `share[0]`, `share[1]` and so on. */
export interface Group {
  readonly name: string;
  readonly inputs: readonly SearchInput[];
  readonly isArray: boolean;
  readonly sum?: number;
}

/** Only the goal `sensitivity` can vary so many. A search takes no more than the second number, besides fixed ones. */
const MOST_INPUTS = 300;
export const MOST_SEARCHED = 100;
const SHAPES = 'Give { min, max }, { values } or { levels }.';
const KEYS = {
  levels: ['levels', 'size'],
  values: ['values', 'size', 'sum'],
  range: ['min', 'max', 'type', 'scale', 'step', 'size', 'sum'],
};

type Fault = (problem: string) => RangeError;

export function readVariables(variables: Variables, mayBeEmpty: boolean = false): Group[] {
  const groups = Object.entries(variables ?? {}).map(([name, variable]) => readGroup(name, variable));
  const names = groups.flatMap(({ inputs }) => inputs.map(({ name }) => name));
  if ((names.length === 0 && !mayBeEmpty) || names.length > MOST_INPUTS) {
    throw new RangeError(
      `space has ${names.length} variables. Give 1 to ${MOST_SEARCHED}, such as { rate: { min: 0, max: 1 } }, or up to ${MOST_INPUTS} with the goal "sensitivity".`,
    );
  }
  const twice = names.find((name, j) => names.indexOf(name) < j);
  if (twice) throw new RangeError(`The variable "${twice}" is also part of an array. Rename it.`);
  return groups;
}

function readGroup(name: string, variable: Variable): Group {
  const fault: Fault = (problem) => new RangeError(`The variable "${name}" ${problem}`);
  if (typeof variable !== 'object' || variable === null) throw fault(`is ${variable}. ${SHAPES}`);
  const allowed = KEYS['levels' in variable ? 'levels' : 'values' in variable ? 'values' : 'range'];
  const stray = Object.keys(variable).find((key) => !allowed.includes(key));
  if (stray) throw fault(`has the key "${stray}". It can have ${allowed.join(', ')}. ${SHAPES}`);
  const input = readInput(name, variable, fault);
  const { size } = variable;
  const sum = 'sum' in variable ? variable.sum : undefined;
  if (size === undefined && sum !== undefined)
    throw fault('has a sum but no size. Say how many values add up to it.');
  if (size === undefined) return { name, inputs: [input], isArray: false };
  if (!(Number.isInteger(size) && size >= 1 && size <= MOST_INPUTS))
    throw fault(`has the size ${size}. Use a whole number from 1 to ${MOST_INPUTS}.`);
  if (sum !== undefined) checkSum(input, size, sum, fault);
  const inputs = Array.from({ length: size }, (_, i) => ({ ...input, name: `${name}[${i}]` }));
  return { name, inputs, isArray: true, sum };
}

function readInput(name: string, variable: Variable, fault: Fault): SearchInput {
  if ('levels' in variable) return { name, levels: readList(variable.levels, 'levels', fault) };
  if ('values' in variable) {
    const values = readList(variable.values, 'values', fault);
    if (values.every(isNumber)) values.sort((a, b) => a - b);
    return { name, min: 0, max: values.length - 1, type: 'integer', values };
  }
  const { min, max, type = 'continuous', scale = 'linear', step } = variable;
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
  const input: RangeInput = scale === 'log' ? { name, ...range, scale } : { name, ...range };
  return step === undefined ? input : withStep(input, step, fault);
}

function readList(list: readonly Level[], key: string, fault: Fault): Level[] {
  const isPlain = (each: Level): boolean =>
    typeof each === 'string' || typeof each === 'boolean' || Number.isFinite(each);
  const isSound =
    Array.isArray(list) &&
    list.length > 0 &&
    list.every(isPlain) &&
    new Set(list.map(String)).size === list.length;
  if (isSound) return [...list];
  throw fault(
    `has the ${key} ${JSON.stringify(list)}. List at least one text, number or boolean, each once.`,
  );
}

function withStep(input: RangeInput, step: number, fault: Fault): RangeInput {
  const { min, max, type } = input;
  if (!(Number.isFinite(step) && step > 0)) throw fault(`has the step ${step}. Use a positive number.`);
  if (step < 1e-12 * Math.max(Math.abs(min), Math.abs(max)))
    throw fault(`has the step ${step}, which is lost in rounding. Leave it out.`);
  if (type === 'integer' && !Number.isInteger(step))
    throw fault(`is an integer with the step ${step}. Use a whole step, or drop the type.`);
  const steps = Math.floor((max - min) / step + 1e-9);
  if (steps === 0 && min < max)
    throw fault(
      `has the step ${step}, which is more than its range from ${min} to ${max}. Use a smaller one.`,
    );
  return { ...input, step, max: nearestStep({ min, step }, min + steps * step) };
}

function checkSum(input: SearchInput, size: number, sum: number, fault: Fault): void {
  const listed = listOf(input);
  if (listed && !listed.every(isNumber)) throw fault('has a sum, but its values are not numbers. Drop it.');
  const ends = listed ? [listed[0], listed.at(-1)] : [(input as RangeInput).min, (input as RangeInput).max];
  const [least, most] = ends.map((end) => Number((size * (end as number)).toPrecision(14)));
  if (!(Number.isFinite(sum) && sum >= least && sum <= most))
    throw fault(
      `has the sum ${sum}, but its ${size} values add up to between ${least} and ${most}. Change one of them.`,
    );
  const step = listed ? 0 : stepOf(input);
  const steps = (sum - least) / step;
  if (step > 0 && Math.abs(steps - Math.round(steps)) > 1e-6)
    throw fault(
      `has the sum ${sum}, which steps of ${step} from ${ends[0]} cannot reach. Change one of them.`,
    );
}

export function isNumber(value: unknown): value is number {
  return typeof value === 'number';
}

/** The levels or the ordered values. */
export function listOf(input: SearchInput): readonly Level[] | undefined {
  return 'levels' in input ? input.levels : input.values;
}

/** Between neighbouring numbers or positions. 0 for a continuous input. */
export function stepOf(input: SearchInput): number {
  return 'levels' in input ? 1 : (input.step ?? (input.type === 'integer' ? 1 : 0));
}

const UNSIZED_RATIO = 30;

/** Whether it is a positive quantity whose bounds leave even its order of magnitude open. */
export function isUnsized(input: SearchInput): boolean {
  if ('levels' in input || input.values || input.scale === 'log') return false;
  return input.min >= 0 && input.max > UNSIZED_RATIO * input.min;
}

export function checkSearched(count: number): void {
  if (count > MOST_SEARCHED)
    throw new RangeError(
      `space has ${count} variables. Give 1 to ${MOST_SEARCHED}, or first find those that matter with the goal "sensitivity".`,
    );
}
