// The option `derived`: named formulas of the variables, of the outputs' expected values, and of each other.

import { compileExpression, type Expression, type Formula, type Settings } from '@simkrig/models';
import { partsOf, type Vocabulary } from '../space/formula/expression.js';
import { parseFormula } from '../space/formula/parse.js';
import type { Point, Space } from '../space/space.js';
import { GRAMMAR, quote, vocabularyOf } from '../space/where.js';

type Means = Readonly<Record<string, number>>;

/** A formula such as `"served / demand"`, or a function of the outputs' expected values and the point. */
export type Derivation<Settings = Point> = string | ((means: Means, point: Settings) => number);

/** What a formula divides by. It is a formula too, under a name that no user's has. */
export interface Divisor {
  readonly name: string;
  readonly of: string;
}

interface Definition {
  readonly given: Expression | ((means: Means, point: Point) => number);
  /** The outputs and other formulas that it names. Those of a function are learned by watching it. */
  readonly uses: Set<string>;
}

class CircleError extends RangeError {
  constructor(path: readonly string[]) {
    super(
      `derived goes in a circle: ${path.join(' uses ')}. A formula cannot have the name of an output that it uses.`,
    );
  }
}

export class Formulas {
  readonly names: readonly string[];
  readonly divisors: Divisor[] = [];
  readonly #definitions = new Map<string, Definition>();

  constructor(
    private readonly derived: Readonly<Record<string, Derivation>>,
    private readonly space: Space,
  ) {
    if (typeof derived !== 'object' || derived === null || Array.isArray(derived))
      throw new RangeError(
        `derived is ${JSON.stringify(derived)}. Give a formula for each name, such as { fill: "served / demand" }.`,
      );
    this.names = Object.keys(derived);
    const own = vocabularyOf(space);
    const vocabulary = { ...own, names: [...own.names, ...this.names], hasOutputs: true };
    for (const name of this.names) {
      if (own.names.includes(name) || own.arrays.has(name))
        throw new RangeError(`derived.${name} has the name of a variable. Give it another.`);
      this.#define(name, vocabulary);
    }
    try {
      this.watch({}, space.at(space.inputs.map(() => 0.5)));
    } catch (error) {
      // A function may fail on made-up values. Real ones will show whether it is sound.
      if (error instanceof CircleError) throw error;
    }
    for (const name of this.names) this.#inOrder(name);
  }

  has(name: string): boolean {
    return this.#definitions.has(name);
  }

  /** The simulator's outputs that any formula uses. */
  get outputs(): string[] {
    return [...new Set(this.names.flatMap((name) => this.outputsOf(name)))];
  }

  outputsOf(name: string): string[] {
    return this.#inOrder(name).filter((each) => !this.has(each));
  }

  /** Whether it is written out, as is all that it uses. */
  isWritten(name: string): boolean {
    return this.#inOrder(name).every((each) => typeof this.#definitions.get(each)?.given !== 'function');
  }

  /** The formula that names this output or formula itself. */
  userOf(used: string): string | undefined {
    return this.names.find((name) => this.#definitions.get(name)?.uses.has(used));
  }

  /** As an error begins. */
  describe(name: string): string {
    const given = this.derived[name];
    return `derived.${name} is ${typeof given === 'string' ? quote(given) : 'a function'}`;
  }

  formulaOf(name: string): Formula {
    const steps = this.#inOrder(name).flatMap((each) => {
      const { given, uses = [] } = this.#definitions.get(each) ?? {};
      if (typeof given !== 'function') return given ? [{ name: each, value: given }] : [];
      const value = (known: Settings): number => {
        const means: Record<string, number> = {};
        for (const used of uses) means[used] = known[used] as number;
        return given(means, this.space.nest(this.space.pointWith((input) => known[input.name])));
      };
      return [{ name: each, value } as Formula['steps'][number]];
    });
    return { parts: this.outputsOf(name), steps };
  }

  /** Calls each function on a run's outputs, to learn which it uses. One that is missing reads as 1. */
  watch(outputs: Means, point: Point): void {
    const readValue = (name: string, path: readonly string[]): number => {
      const definition = this.#definitions.get(name);
      if (!definition) return Object.hasOwn(outputs, name) ? outputs[name] : 1;
      if (path.includes(name)) throw new CircleError([...path.slice(path.indexOf(name)), name]);
      const { given, uses } = definition;
      const read = (used: string): number => readValue(used, [...path, name]);
      if (typeof given !== 'function')
        return Number(
          compileExpression(given)({
            ...point,
            ...Object.fromEntries([...uses].map((used) => [used, read(used)])),
          }),
        );
      const means = new Proxy(outputs, {
        get: (_, used) => (typeof used === 'string' ? uses.add(used) && read(used) : undefined),
      });
      const value = given(means, this.space.nest(point));
      if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
      throw new RangeError(`derived.${name} returned ${JSON.stringify(value)}. It must return a number.`);
    };
    for (const name of this.names) if (typeof this.derived[name] === 'function') readValue(name, []);
  }

  #define(name: string, vocabulary: Vocabulary): void {
    const given = this.derived[name];
    if (typeof given === 'function') {
      this.#definitions.set(name, { given, uses: new Set() });
      return;
    }
    if (typeof given !== 'string')
      throw new RangeError(
        `derived.${name} is ${JSON.stringify(given)}. Give a formula such as "served / demand", or a function.`,
      );
    const root = this.#parse(name, given, vocabulary);
    this.#add(name, root);
    for (const part of partsOf(root)) {
      if (part.kind !== 'binary' || !['/', '%'].includes(part.operator)) continue;
      const divisor = { name: `\0divisor ${this.divisors.length}`, of: name };
      this.divisors.push(divisor);
      this.#add(divisor.name, part.right);
    }
  }

  #parse(name: string, formula: string, vocabulary: Vocabulary): Expression {
    const refuse = (problem: string): never => {
      throw new RangeError(problem);
    };
    try {
      return parseFormula(formula, vocabulary, refuse);
    } catch (cause) {
      throw new RangeError(`${this.describe(name)}, but ${(cause as Error).message}. ${GRAMMAR}`, { cause });
    }
  }

  #add(name: string, given: Expression): void {
    const named = partsOf(given).flatMap((part) => (part.kind === 'variable' ? part.name : []));
    const isVariable = (used: string): boolean =>
      this.space.whole.inputs.some((input) => input.name === used);
    this.#definitions.set(name, { given, uses: new Set(named.filter((used) => !isVariable(used))) });
  }

  /** All that a name rests on, each after what it uses, and itself last. */
  #inOrder(name: string): string[] {
    const done = new Set<string>();
    const visit = (each: string, path: readonly string[]): void => {
      if (path.includes(each)) throw new CircleError([...path.slice(path.indexOf(each)), each]);
      if (done.has(each)) return;
      for (const used of this.#definitions.get(each)?.uses ?? []) visit(used, [...path, each]);
      done.add(each);
    };
    visit(name, []);
    return [...done];
  }
}
