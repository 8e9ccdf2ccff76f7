// The numbers in what a simulator returned. A series is spread over `wait[0]`, `wait[1]` and so on.
import {
  type Derivation,
  Formulas,
  isNamed,
  isSeries,
  MismatchError,
  type Point,
  quoted,
  readSteady,
  type Steady,
  toNumber,
  variablesOf,
} from '@simkrig/study/internal';
import { spaceOf, spellOut } from './alternatives.js';
import { type Goals, goalsOf } from './goals.js';
import { type ComparisonOptions, didYouMean, listed } from './options.js';

const MOST_NUMBERS = 10_000;

/** The series and the position that a name stands for, if it does. */
export function placeInSeries(name: string): { series: string; position: number } | undefined {
  const [, series, position] = /^(.+)\[(\d{1,4})\]$/.exec(name) ?? [];
  return series === undefined ? undefined : { series, position: Number(position) };
}

/** A group of numbers, such as a wait for each class of customer, gives `wait.urgent` and so on. */
function flatten(outputs: Readonly<Record<string, unknown>>): Map<string, unknown> {
  const flat = new Map<string, unknown>();
  function add(name: string, value: unknown): void {
    if (isSeries(value))
      for (let i = 0; i < value.length && flat.size <= MOST_NUMBERS; i++) flat.set(`${name}[${i}]`, value[i]);
    else flat.set(name, value);
  }
  for (const [name, value] of Object.entries(outputs)) {
    if (isSeries(value) || !isNamed(value)) add(name, value);
    else for (const [key, own] of Object.entries(value)) add(`${name}.${key}`, own);
  }
  if (flat.size > MOST_NUMBERS)
    throw new MismatchError(
      `The simulator returned more than ${MOST_NUMBERS} numbers, which is the limit. Sum or average its series over longer steps.`,
    );
  return flat;
}

/** Of these outputs, those that could be the objective if none is named. */
export function freeAmong(names: Iterable<string>, { limits }: Goals): string[] {
  return [...names].filter((name) => !placeInSeries(name) && limits.every((limit) => limit.name !== name));
}

export class RunReader {
  constructor(
    private readonly goals: Goals,
    private readonly formulas?: Formulas,
    private readonly steady?: Steady,
  ) {}

  /** The outputs that every run must have. */
  get needed(): string[] {
    const { goals, formulas } = this;
    return [...goals.named.filter((name) => !formulas?.has(name)), ...(formulas?.outputs ?? [])];
  }

  /** Any other output that is not finite is a gap. The `point` shows which outputs a formula that is a function uses. */
  read(returned: unknown, point?: Point, isEarlier?: boolean): Record<string, number> {
    const read = (outputs: unknown): Record<string, number> => this.#numbersIn(outputs, point);
    return this.steady ? this.steady.read(returned, read, isEarlier) : read(returned);
  }

  #numbersIn(returned: unknown, point?: Point): Record<string, number> {
    const { goals, formulas } = this;
    const isByName = isNamed(returned) && !isSeries(returned);
    const alone = goals.objective === undefined || formulas?.has(goals.objective) ? 'value' : goals.objective;
    const flat = flatten(isByName ? returned : { [alone]: returned });
    const numbers: [string, number][] = [];
    for (const [name, value] of flat) if (toNumber(value) !== undefined) numbers.push([name, Number(value)]);
    if (numbers.length === 0)
      throw new RangeError(
        `The simulator returned ${quoted(returned)}. It must return a finite number, or an object of them.`,
      );
    const values = Object.fromEntries(numbers);
    if (point) formulas?.watch(values, point);
    const lacking = this.needed.find((name) => !Object.hasOwn(values, name));
    if (lacking !== undefined) throw this.#lacks(lacking, flat);
    const free =
      goals.picks && goals.objective === undefined ? freeAmong(Object.keys(values), goals) : undefined;
    if (free && free.length !== 1)
      throw new MismatchError(
        `objective is missing, and the simulator returned ${listed(Object.keys(values))}. Set it to the output by which one alternative is best.`,
      );
    return values;
  }

  #lacks(name: string, flat: ReadonlyMap<string, unknown>): RangeError {
    const { goals, formulas } = this;
    if (flat.has(name))
      return new RangeError(
        `The simulator returned ${quoted(flat.get(name))} for "${name}". It must return a finite number by that name.`,
      );
    const uses = {
      objective: goals.objective === name,
      constraints: goals.limits.some((limit) => limit.name === name),
      precision: goals.named.includes(name),
    };
    const option =
      Object.entries(uses).find(([, isUsed]) => isUsed)?.[0] ?? `derived.${formulas?.userOf(name)}`;
    if (flat.has(`${name}[0]`))
      return new MismatchError(
        `${option} names "${name}", which is a series. Have the simulator return a single number too, such as its mean, or list it in steady.`,
      );
    const names = [...new Set([...flat.keys()].map((own) => placeInSeries(own)?.series ?? own))];
    const cure = didYouMean(name, [...names, ...(formulas?.names ?? [])]) ?? 'Use one of those.';
    return new MismatchError(
      `${option} names "${name}", which is no output. The simulator returned ${listed(names, 30)}. ${cure}`,
    );
  }
}

/** Gives the function that takes the numbers from what a simulator returned, and throws if the comparison cannot use them. */
export function runReader<Settings extends object>(
  given: ComparisonOptions<Settings>,
): (returned: unknown) => Record<string, number> {
  const options = given as unknown as ComparisonOptions;
  const spelt = spellOut(options);
  const { derived } = spelt;
  const reader = new RunReader(
    goalsOf(options),
    derived &&
      new Formulas(
        derived as Record<string, Derivation>,
        spaceOf(variablesOf({ ...spelt, conditions: undefined })),
      ),
    readSteady(options),
  );
  return (returned) => reader.read(returned);
}
