import type { Level } from '../data/settings.js';

export type Arithmetic = '+' | '-' | '*' | '/' | '%' | '**';
export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=';
export type FunctionName = 'abs' | 'exp' | 'log' | 'max' | 'min' | 'sqrt';

/** A parsed formula, as plain data. */
export type Expression =
  | { readonly kind: 'constant'; readonly value: Level }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'minus' | 'not'; readonly operand: Expression }
  | { readonly kind: 'call'; readonly name: FunctionName; readonly operands: readonly Expression[] }
  | {
      readonly kind: 'binary';
      readonly operator: Arithmetic | Comparison | '&&' | '||';
      readonly left: Expression;
      readonly right: Expression;
    };
