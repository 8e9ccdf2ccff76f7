import type { Level, Settings } from '../data/settings.js';
import type { Arithmetic, Comparison, Expression, FunctionName } from './expression.js';

/** Numbers are equal when they differ by less than this share of their terms: 0.7 + 0.2 + 0.1 is 1. */
const ROUNDING = 1e-13;

type Evaluate<Value> = (point: Settings) => Value;

const ARITHMETIC: Record<Arithmetic, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
};

const COMPARISONS: Record<Comparison, (a: Level, b: Level) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

const FUNCTIONS: Record<FunctionName, (...values: number[]) => number> = {
  abs: Math.abs,
  exp: Math.exp,
  log: Math.log,
  max: Math.max,
  min: Math.min,
  sqrt: Math.sqrt,
};
export const FUNCTION_NAMES: readonly FunctionName[] = Object.keys(FUNCTIONS) as FunctionName[];

/** An expression may come from a file, so only a table's own entries count. */
function entryOf<Name extends string, Entry>(table: Record<Name, Entry>, name: string): Entry {
  if (Object.hasOwn(table, name)) return table[name as Name];
  throw new RangeError(`"${name}" has no meaning in a formula. Restore the file, or use a newer simkrig.`);
}

/** Formulas are interpreted, never run as code. */
export function compileExpression(expression: Expression): Evaluate<Level> {
  if (expression.kind === 'constant') return () => expression.value;
  if (expression.kind === 'variable') return (point) => point[expression.name];
  if (expression.kind === 'call') {
    const [apply, operands] = [
      entryOf(FUNCTIONS, expression.name),
      expression.operands.map(compileExpression),
    ];
    return (point) => apply(...operands.map((operand) => operand(point) as number));
  }
  if (expression.kind !== 'binary') {
    const operand = compileExpression(expression.operand);
    return expression.kind === 'minus' ? (point) => -operand(point) : (point) => !operand(point);
  }
  const { operator } = expression;
  const [left, right] = [compileExpression(expression.left), compileExpression(expression.right)];
  if (operator === '&&') return (point) => Boolean(left(point) && right(point));
  if (operator === '||') return (point) => Boolean(left(point) || right(point));
  if (Object.hasOwn(ARITHMETIC, operator)) {
    const apply = entryOf(ARITHMETIC, operator);
    return (point) => apply(left(point) as number, right(point) as number);
  }
  const compare = entryOf(COMPARISONS, operator);
  const sizes = [expression.left, expression.right].map(compileSize);
  return (point) => {
    const [a, b] = [left(point), right(point)];
    const areNumbers = typeof a === 'number' && typeof b === 'number';
    const isRounding = areNumbers && Math.abs(a - b) < ROUNDING * (sizes[0](point) + sizes[1](point));
    return compare(a, isRounding ? a : b);
  };
}

/** What the rounding error of a value is proportional to: the sum of the sizes of its terms. */
function compileSize(expression: Expression): Evaluate<number> {
  if (expression.kind === 'minus') return compileSize(expression.operand);
  if (expression.kind === 'binary' && (expression.operator === '+' || expression.operator === '-')) {
    const [left, right] = [compileSize(expression.left), compileSize(expression.right)];
    return (point) => left(point) + right(point);
  }
  const isTruth =
    expression.kind === 'not' || (expression.kind === 'binary' && !(expression.operator in ARITHMETIC));
  if (isTruth) return () => 0;
  const value = compileExpression(expression);
  return (point) => Math.abs(Number(value(point)));
}
