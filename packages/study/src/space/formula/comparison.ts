// Quoted text is a level where it is compared with a variable that has it, and otherwise a variable's name.
import { compileExpression, type Level } from '@simkrig/models';
import { type Binary, binary, constant, type Expression, type Vocabulary, variable } from './expression.js';

/** Told of a part that can be evaluated, but cannot be what was meant. */
export type Doubt = (problem: string) => void;

function textOf(operand: Expression): string | undefined {
  return operand.kind === 'constant' && typeof operand.value === 'string' ? operand.value : undefined;
}

function asVariable(operand: Expression, { names }: Vocabulary): Expression {
  const text = textOf(operand);
  return text !== undefined && names.includes(text) ? variable(text) : operand;
}

/** An operand that must not be text. */
export function resolve(operand: Expression, vocabulary: Vocabulary, doubt: Doubt): Expression {
  const resolved = asVariable(operand, vocabulary);
  const text = textOf(resolved);
  if (text !== undefined) doubt(`"${text}" is neither a variable nor a level of what it is compared with`);
  return resolved;
}

export function compare(comparison: Binary, vocabulary: Vocabulary, doubt: Doubt): Expression {
  const { operator, left, right } = comparison;
  for (const [one, other] of [
    [left, right],
    [right, left],
  ]) {
    const subject = asVariable(one, vocabulary);
    const list = subject.kind === 'variable' && vocabulary.lists.get(subject.name);
    if (!list || other.kind !== 'constant') continue;
    const { values, ordered } = list;
    const isListed = values.some((value) => isSame(value, other.value));
    if (!isListed && asVariable(other, vocabulary) !== other) continue;
    const against = (first: Expression, second: Expression): Binary =>
      one === left ? binary(operator, first, second) : binary(operator, second, first);
    const isEquality = operator === '==' || operator === '!=';
    const goesByPosition = ordered && !isEquality && typeof other.value === 'string';
    if (!isListed && (isEquality || goesByPosition)) {
      const known = values.map((value) => JSON.stringify(value)).join(', ');
      doubt(`${JSON.stringify(other.value)} is not a level of ${subject.name}, which has ${known}`);
    }
    if (!goesByPosition) return against(subject, other);
    const limit = constant(values.indexOf(other.value));
    const allowed = values.filter((_, position) => compileExpression(against(constant(position), limit))({}));
    return allowed.reduce<Expression>(
      (either, value) => binary('||', either, binary('==', subject, constant(value))),
      constant(false),
    );
  }
  return binary(operator, resolve(left, vocabulary, doubt), resolve(right, vocabulary, doubt));
}

function isSame(a: Level, b: Level): boolean {
  return Boolean(compileExpression(binary('==', constant(a), constant(b)))({}));
}
