import { compileExpression } from '@simkrig/models';
import { binary, constant, type Expression } from './expression.js';

/** Σ weight × variable + offset */
interface Linear {
  readonly weights: ReadonlyMap<string, number>;
  readonly offset: number;
}

/** low ≤ Σ weight × variable ≤ high, or strictly so. */
export interface LinearComparison {
  readonly weights: ReadonlyMap<string, number>;
  readonly low: number;
  readonly high: number;
  readonly strict: boolean;
}

/** Undefined unless the condition compares two linear sums. */
export function linearComparison(condition: Expression): LinearComparison | undefined {
  if (condition.kind !== 'binary' || !['<', '<=', '>', '>=', '=='].includes(condition.operator))
    return undefined;
  const { operator, left, right } = condition;
  const difference = linearOf(binary('-', left, right));
  if (!difference) return undefined;
  const weights = new Map([...difference.weights].filter(([, weight]) => weight !== 0));
  const limit = -difference.offset;
  if (weights.size === 0 || ![limit, ...weights.values()].every(Number.isFinite)) return undefined;
  return {
    weights,
    low: operator.startsWith('<') ? -Infinity : limit,
    high: operator.startsWith('>') ? Infinity : limit,
    strict: operator.length === 1,
  };
}

function linearOf(expression: Expression): Linear | undefined {
  if (expression.kind === 'constant')
    return typeof expression.value === 'number'
      ? { weights: new Map(), offset: expression.value }
      : undefined;
  if (expression.kind === 'variable') return { weights: new Map([[expression.name, 1]]), offset: 0 };
  if (expression.kind === 'minus') return linearOf(binary('-', constant(0), expression.operand));
  if (expression.kind !== 'binary') return undefined;
  const { operator } = expression;
  const [left, right] = [linearOf(expression.left), linearOf(expression.right)];
  if (!left || !right) return undefined;
  const [leftIsConstant, rightIsConstant] = [left, right].map(({ weights }) => weights.size === 0);
  if (leftIsConstant && rightIsConstant) return linearOf(constant(compileExpression(expression)({})));
  if (operator === '+' || operator === '-') return plus(left, times(right, operator === '+' ? 1 : -1));
  if (operator === '*' && leftIsConstant) return times(right, left.offset);
  if (operator === '*' && rightIsConstant) return times(left, right.offset);
  return operator === '/' && rightIsConstant ? times(left, 1 / right.offset) : undefined;
}

function times({ weights, offset }: Linear, factor: number): Linear {
  return {
    weights: new Map([...weights].map(([name, weight]) => [name, weight * factor])),
    offset: offset * factor,
  };
}

function plus(first: Linear, second: Linear): Linear {
  const weights = new Map(first.weights);
  for (const [name, weight] of second.weights) weights.set(name, (weights.get(name) ?? 0) + weight);
  return { weights, offset: first.offset + second.offset };
}
