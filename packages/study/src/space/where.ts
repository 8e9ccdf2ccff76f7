import { compileExpression } from '@simkrig/models';
import { sumOf } from '@simkrig/stats';
import {
  binary,
  conjuncts,
  constant,
  type Expression,
  isComparison,
  sumOfNames,
  type Vocabulary,
} from './formula/expression.js';
import { type LinearComparison, linearComparison } from './formula/linear.js';
import { parseFormula } from './formula/parse.js';
import type { Point, Space } from './space.js';
import { listOf } from './variables.js';

/** A known constraint on the variables: a function, or a formula such as `"s < S"`. */
export type Condition<Settings = Point> = string | ((point: Settings) => boolean);

/** The conditions of `where`, and the sums of arrays. */
export interface Rules {
  /** The first rule that a point breaks, in words. */
  broken(point: Point): string | undefined;
  /** Those that a point can be moved to meet. */
  readonly linear: readonly LinearComparison[];
  readonly warnings: readonly string[];
  /** The conditions of `where` that are formulas. */
  readonly written?: readonly { readonly words: string; readonly condition: Expression }[];
}

interface Rule {
  readonly words: string;
  readonly condition?: Expression;
  holds(point: Point): unknown;
  readonly linear: readonly LinearComparison[];
}

const MOST_QUOTED = 120;
export const GRAMMAR =
  'A formula has variables, numbers, quoted levels, brackets, + - * / % **, < <= > >= == !=, and, or, not, and the functions sum, abs, exp, log, max, min and sqrt.';

/** A study that `hasBegun` is only warned of a level that does not exist, so that its runs stay within reach. */
export function readRules(
  where: Condition | readonly Condition[] | undefined,
  space: Space,
  hasBegun: boolean = false,
): Rules {
  const vocabulary = vocabularyOf(space);
  const warnings: string[] = [];
  const conditions = [where ?? []].flat().map((condition): Rule => {
    if (typeof condition === 'function')
      return { words: '"where"', holds: (point) => condition(space.nest(point)), linear: [] };
    if (typeof condition !== 'string')
      throw new RangeError(
        `where is ${JSON.stringify(condition)}. Give a formula such as "s < S", or a function.`,
      );
    return readFormula(condition, vocabulary, hasBegun ? warnings : undefined);
  });
  const sums = space.groups.flatMap(({ name, inputs, sum }) => {
    const total = sumOfNames(inputs.map((input) => input.name));
    return sum === undefined
      ? []
      : [toRule(binary('==', total, constant(sum)), `the sum of ${sum} for ${name}`)];
  });
  const rules = [...sums, ...conditions];
  return {
    broken: (point) => rules.find(({ holds }) => !holds(point))?.words,
    linear: rules.flatMap(({ linear }) => linear),
    warnings,
    written: conditions.flatMap(({ words, condition }) => (condition ? { words, condition } : [])),
  };
}

/** The rules on the other variables, which must hold when some have each of these values in turn. */
export function rulesGiven(rules: Rules, cases: readonly Point[]): Rules {
  const given = ({ weights, low, high, strict }: LinearComparison, values: Point): LinearComparison[] => {
    const free = new Map([...weights].filter(([name]) => !Object.hasOwn(values, name)));
    const known = sumOf([...weights], ([name, weight]) =>
      free.has(name) ? 0 : weight * Number(values[name]),
    );
    return free.size > 0 ? [{ weights: free, low: low - known, high: high - known, strict }] : [];
  };
  const isFree = ({ weights }: LinearComparison): boolean =>
    Object.keys(cases[0]).every((name) => !weights.has(name));
  return {
    broken: (point) => cases.map((values) => rules.broken({ ...point, ...values })).find(Boolean),
    linear: rules.linear.flatMap((own) =>
      isFree(own) ? own : cases.flatMap((values) => given(own, values)),
    ),
    warnings: rules.warnings,
  };
}

export function vocabularyOf({ whole: { inputs, groups } }: Space): Vocabulary {
  const arrays = groups.filter(({ isArray }) => isArray);
  return {
    names: inputs.map(({ name }) => name),
    arrays: new Map(arrays.map((group) => [group.name, group.inputs.map(({ name }) => name)])),
    lists: new Map(
      inputs.flatMap((input) => {
        const values = listOf(input);
        return values ? [[input.name, { values, ordered: !('levels' in input) }]] : [];
      }),
    ),
  };
}

function toRule(condition: Expression, words: string): Rule {
  const linear = conjuncts(condition).flatMap((each) => linearComparison(each) ?? []);
  return { words, condition, holds: compileExpression(condition), linear };
}

export function quote(formula: string): string {
  return `"${formula.length > MOST_QUOTED ? `${formula.slice(0, MOST_QUOTED)}…` : formula}"`;
}

function readFormula(formula: string, vocabulary: Vocabulary, warnings?: string[]): Rule {
  const quoted = quote(formula);
  const doubt = (problem: string): void => {
    if (!warnings) throw new RangeError(problem);
    warnings.push(`where is ${quoted}, but ${problem}. Correct it in a new study.`);
  };
  try {
    const root = parseFormula(formula, vocabulary, doubt);
    if (!isCondition(root, vocabulary)) throw new RangeError('it compares nothing');
    return toRule(root, quoted);
  } catch (cause) {
    const problem = (cause as Error).message.slice(0, 4 * MOST_QUOTED);
    throw new RangeError(`where is ${quoted}, but ${problem}. ${GRAMMAR}`, { cause });
  }
}

function isCondition(root: Expression, { lists }: Vocabulary): boolean {
  if (root.kind === 'variable') return Boolean(lists.get(root.name)?.values.includes(true));
  if (root.kind === 'binary') return isComparison(root.operator) || ['&&', '||'].includes(root.operator);
  return root.kind === 'not' || (root.kind === 'constant' && typeof root.value === 'boolean');
}
