import type { Level, Settings } from '@simkrig/models';
import { type Arithmetic, type Comparison, type Expression, isComparison } from './expression.js';

/** Numbers are equal when they differ by less than this share of their terms: 0.7 + 0.2 + 0.1 is 1. */
export const ROUNDING = 1e-13;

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

/** Formulas are interpreted, never run as code. */
export function compile(expression: Expression): Evaluate<Level> {
  if (expression.kind === 'constant') return () => expression.value;
  if (expression.kind === 'variable') return (point) => point[expression.name];
  if (expression.kind !== 'binary') {
    const operand = compile(expression.operand);
    return expression.kind === 'minus' ? (point) => -operand(point) : (point) => !operand(point);
  }
  const { operator } = expression;
  const [left, right] = [compile(expression.left), compile(expression.right)];
  if (operator === '&&') return (point) => Boolean(left(point) && right(point));
  if (operator === '||') return (point) => Boolean(left(point) || right(point));
  if (!isComparison(operator))
    return (point) => ARITHMETIC[operator](left(point) as number, right(point) as number);
  const sizes = [expression.left, expression.right].map(compileSize);
  return (point) => {
    const [a, b] = [left(point), right(point)];
    const areNumbers = typeof a === 'number' && typeof b === 'number';
    const isRounding = areNumbers && Math.abs(a - b) < ROUNDING * (sizes[0](point) + sizes[1](point));
    return COMPARISONS[operator](a, isRounding ? a : b);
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
  const value = compile(expression);
  return (point) => Math.abs(Number(value(point)));
}
