// Precedence climbing. Parsers of JavaScript bind -x**2 as (-x)**2 or refuse it, and know nothing of levels.
import { FUNCTION_NAMES } from '@simkrig/models';
import { compare, type Doubt, resolve } from './comparison.js';
import {
  binary,
  constant,
  type Expression,
  isComparison,
  type Operator,
  sumOfNames,
  type Vocabulary,
  variable,
} from './expression.js';
import { type Token, tokenize } from './tokens.js';

/** Higher binds tighter. */
const [NOT, ORDER, SIGN, POWER] = [3, 5, 8, 9];
const PRECEDENCE: Record<string, number> = {
  '||': 1,
  '&&': 2,
  '==': 4,
  '!=': 4,
  '<': ORDER,
  '<=': ORDER,
  '>': ORDER,
  '>=': ORDER,
  '+': 6,
  '-': 6,
  '*': 7,
  '/': 7,
  '%': 7,
  '**': POWER,
};
const MOST_DEPTH = 500;
const MOST_NAMES_SHOWN = 12;

/** Throws a `RangeError` whose message completes "the formula is …, but". */
export function parseFormula(formula: string, vocabulary: Vocabulary, doubt: Doubt): Expression {
  return new Parser(tokenize(formula, vocabulary.names), vocabulary, doubt).whole();
}

class Parser {
  #position = 0;
  #depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly vocabulary: Vocabulary,
    private readonly doubt: Doubt,
  ) {}

  whole(): Expression {
    const expression = this.#expression(0);
    const stray = this.tokens[this.#position];
    if (stray) throw new RangeError(`an operator is missing before "${stray.text}"`);
    return expression;
  }

  /** Takes in every operator that binds tighter than `looser`. */
  #expression(looser: number): Expression {
    if (++this.#depth > MOST_DEPTH) throw new RangeError(`it is nested more than ${MOST_DEPTH} deep`);
    let left = this.#operand();
    /** The b of a < b, which a < b < c compares again. */
    let middle: Expression | undefined;
    for (let operator = this.#operator(looser); operator; operator = this.#operator(looser)) {
      const precedence = PRECEDENCE[operator];
      const right = this.#expression(precedence === POWER ? SIGN : precedence);
      const isChained = precedence === ORDER && middle !== undefined;
      const joined = this.#join(operator, isChained && middle ? middle : left, right);
      left = isChained ? binary('&&', left, joined) : joined;
      middle = precedence === ORDER ? right : undefined;
    }
    this.#depth--;
    return left;
  }

  #join(operator: Operator, left: Expression, right: Expression): Expression {
    if (isComparison(operator)) return compare(binary(operator, left, right), this.vocabulary, this.doubt);
    return binary(operator, this.#resolve(left), this.#resolve(right));
  }

  #resolve(operand: Expression): Expression {
    return resolve(operand, this.vocabulary, this.doubt);
  }

  #operator(looser: number): Operator | undefined {
    const token = this.tokens[this.#position];
    if (token?.kind !== 'symbol' || !(PRECEDENCE[token.text] > looser)) return undefined;
    this.#position++;
    return token.text as Operator;
  }

  #operand(): Expression {
    const token = this.tokens[this.#position++];
    if (!token) throw new RangeError('it ends too soon');
    const { kind, text } = token;
    if (kind === 'number') return constant(Number(text));
    if (kind === 'text') return constant(text);
    if (kind === 'name') return this.#named(text);
    if (text === '+') return this.#expression(SIGN);
    if (text === '-') return { kind: 'minus', operand: this.#resolve(this.#expression(SIGN)) };
    if (text === '!' || text === 'not')
      return { kind: 'not', operand: this.#resolve(this.#expression(text === '!' ? SIGN : NOT)) };
    if (text !== '(') throw new RangeError(`a value is missing before "${text}"`);
    const inner = this.#expression(0);
    if (!this.#skip(')')) throw new RangeError('a bracket is never closed');
    return inner;
  }

  #named(name: string): Expression {
    const { names, arrays } = this.vocabulary;
    if (name === 'sum' && this.#skip('(')) {
      const inside = arrays.get(this.tokens[this.#position++]?.text);
      if (inside && this.#skip(')')) return sumOfNames(inside);
      throw new RangeError('sum() takes one variable that has a size');
    }
    const called = FUNCTION_NAMES.find((each) => each === name);
    if (called && this.#skip('(')) return { kind: 'call', name: called, operands: this.#operandsOf(called) };
    if (name === 'true' || name === 'false') return constant(name === 'true');
    if (names.includes(name)) return variable(name);
    if (arrays.has(name)) throw new RangeError(`"${name}" is an array, so write ${name}[0] or sum(${name})`);
    if (this.#skip('('))
      throw new RangeError(
        `"${name}" is not a function of formulas, which have sum, ${FUNCTION_NAMES.join(', ')}`,
      );
    const isLevel = [...this.vocabulary.lists.values()].some(({ values }) => values.includes(name));
    const isCompared = ['==', '!='].includes(this.tokens[this.#position - 2]?.text);
    if (this.vocabulary.hasOutputs && !(isLevel && isCompared)) return variable(name);
    if (isLevel) throw new RangeError(`the level ${name} needs quotes: '${name}'`);
    const shown = names.slice(0, MOST_NAMES_SHOWN).join(', ');
    throw new RangeError(
      `"${name}" is not one of the variables ${shown}${names.length > MOST_NAMES_SHOWN ? ' and so on' : ''}`,
    );
  }

  /** An array stands for all of its values. */
  #operandsOf(name: string): Expression[] {
    const operands: Expression[] = [];
    do {
      const inside = this.vocabulary.arrays.get(this.tokens[this.#position]?.text);
      if (inside) this.#position++;
      operands.push(...(inside ? inside.map(variable) : [this.#resolve(this.#expression(0))]));
    } while (this.#skip(','));
    if (!this.#skip(')')) throw new RangeError(`the bracket of ${name}() is never closed`);
    if (operands.length > 1 && name !== 'min' && name !== 'max')
      throw new RangeError(`${name}() takes one value`);
    return operands;
  }

  #skip(symbol: string): boolean {
    const token = this.tokens[this.#position];
    const isThere = token?.kind === 'symbol' && token.text === symbol;
    if (isThere) this.#position++;
    return isThere;
  }
}
