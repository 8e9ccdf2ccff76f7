import type { Level } from '@simkrig/models';
import jsepModule from 'jsep';
import type { Point, Space } from './space.js';

/** A known constraint on the variables: a function, or a formula such as `"s < S"`. */
export type Condition<Settings = Point> = string | ((point: Settings) => boolean);

type Evaluate = (point: Point) => Level;

interface Expression {
  readonly type: string;
  readonly name: string;
  readonly value: Level;
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
  readonly argument: Expression;
}

// jsep's types describe its CommonJS build; the module that is loaded exports the function itself.
const loaded: unknown = jsepModule;

function parse(formula: string): Expression {
  if (typeof loaded !== 'function') throw new TypeError('the parser jsep did not load');
  return loaded(formula);
}

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
};

const TESTS: Record<string, (a: Level, b: Level) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&&': (a, b) => Boolean(a && b),
  '||': (a, b) => Boolean(a || b),
};

function compile(node: Expression, names: readonly string[]): Evaluate {
  if (node.type === 'Literal') return () => node.value;
  if (node.type === 'Identifier') {
    if (!names.includes(node.name))
      throw new RangeError(`"${node.name}" is not one of the variables ${names.join(', ')}`);
    return (point) => point[node.name];
  }
  if (node.type === 'UnaryExpression' && (node.operator === '-' || node.operator === '!')) {
    const argument = compile(node.argument, names);
    return (point) => (node.operator === '-' ? -argument(point) : !argument(point));
  }
  const operate = ARITHMETIC[node.operator] ?? TESTS[node.operator];
  if (node.type !== 'BinaryExpression' || !operate)
    throw new RangeError('it holds something that formulas cannot');
  if (/^[<>]/.test(node.operator) && /^[<>]/.test(node.left.operator ?? ''))
    throw new RangeError('a < b < c must be written a < b && b < c');
  const [left, right] = [compile(node.left, names), compile(node.right, names)];
  return (point) => operate(left(point) as number, right(point) as number);
}

function readFormula(formula: string, space: Space): Evaluate {
  try {
    const root = parse(formula);
    if (!(root.operator in TESTS || root.operator === '!')) throw new RangeError('it compares nothing');
    return compile(
      root,
      space.inputs.map(({ name }) => name),
    );
  } catch (cause) {
    const operators = [...Object.keys(ARITHMETIC), ...Object.keys(TESTS), '!'].join(' ');
    throw new RangeError(
      `where is "${formula}", but ${(cause as Error).message}. Use variables, constants, brackets and ${operators}.`,
      { cause },
    );
  }
}

/** Whether a point meets all the conditions. Formulas are interpreted, never run as code. */
export function readConditions(
  where: Condition | readonly Condition[] | undefined,
  space: Space,
): (point: Point) => boolean {
  const tests = [where ?? []]
    .flat()
    .map((condition) => (typeof condition === 'function' ? condition : readFormula(condition, space)));
  return (point) => tests.every((test) => test(point));
}
