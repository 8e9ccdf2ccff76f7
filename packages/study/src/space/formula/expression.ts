import type { Expression, Level } from '@simkrig/models';

export type { Expression };
export type Binary = Extract<Expression, { kind: 'binary' }>;
export type Operator = Binary['operator'];

/** What a formula may speak of. */
export interface Vocabulary {
  readonly names: readonly string[];
  /** The names inside each array. */
  readonly arrays: ReadonlyMap<string, readonly string[]>;
  /** Of the variables that have levels or values. */
  readonly lists: ReadonlyMap<string, { readonly values: readonly Level[]; readonly ordered: boolean }>;
  /** Whether any other name is taken for an output of the simulator. */
  readonly hasOutputs?: boolean;
}

export const constant = (value: Level): Expression => ({ kind: 'constant', value });
export const variable = (name: string): Expression => ({ kind: 'variable', name });

export function binary(operator: Operator, left: Expression, right: Expression): Binary {
  return { kind: 'binary', operator, left, right };
}

export function sumOfNames(names: readonly string[]): Expression {
  return names.map(variable).reduce((total, term) => binary('+', total, term));
}

export function isComparison(operator: Operator): boolean {
  return ['<', '<=', '>', '>=', '==', '!='].includes(operator);
}

/** The conditions that `and` joins. */
export function conjuncts(expression: Expression): Expression[] {
  return expression.kind === 'binary' && expression.operator === '&&'
    ? [expression.left, expression.right].flatMap(conjuncts)
    : [expression];
}

/** It, and everything inside it. */
export function partsOf(expression: Expression): Expression[] {
  if (expression.kind === 'binary')
    return [expression, ...partsOf(expression.left), ...partsOf(expression.right)];
  if (expression.kind === 'call') return [expression, ...expression.operands.flatMap(partsOf)];
  return 'operand' in expression ? [expression, ...partsOf(expression.operand)] : [expression];
}
