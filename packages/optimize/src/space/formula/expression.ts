import type { Level } from '@simkrig/models';

export type Arithmetic = '+' | '-' | '*' | '/' | '%' | '**';
export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=';
export type Operator = Arithmetic | Comparison | '&&' | '||';

export interface Binary {
  readonly kind: 'binary';
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export type Expression =
  | { readonly kind: 'constant'; readonly value: Level }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'minus' | 'not'; readonly operand: Expression }
  | Binary;

/** What a formula may speak of. */
export interface Vocabulary {
  readonly names: readonly string[];
  /** The names inside each array. */
  readonly arrays: ReadonlyMap<string, readonly string[]>;
  /** Of the variables that have levels or values. */
  readonly lists: ReadonlyMap<string, { readonly values: readonly Level[]; readonly ordered: boolean }>;
}

export const constant = (value: Level): Expression => ({ kind: 'constant', value });
export const variable = (name: string): Expression => ({ kind: 'variable', name });

export function binary(operator: Operator, left: Expression, right: Expression): Binary {
  return { kind: 'binary', operator, left, right };
}

export function sumOfNames(names: readonly string[]): Expression {
  return names.map(variable).reduce((total, term) => binary('+', total, term));
}

export function isComparison(operator: Operator): operator is Comparison {
  return ['<', '<=', '>', '>=', '==', '!='].includes(operator);
}

/** The conditions that `and` joins. */
export function conjuncts(expression: Expression): Expression[] {
  return expression.kind === 'binary' && expression.operator === '&&'
    ? [expression.left, expression.right].flatMap(conjuncts)
    : [expression];
}
