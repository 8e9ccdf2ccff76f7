// Points that the user has listed by name, such as alternatives or scenarios, and the variables that hold them.
import type { Level, NestedSettings } from '@simkrig/models';
import { maxOf, minOf } from '@simkrig/stats';
import { isNamed, quoted } from '../runs/outcome.js';
import type { Variable } from '../space/variables.js';

export type NamedPoint = readonly [name: string, values: NestedSettings];

/** How messages speak of the list. */
export interface Listing {
  /** Such as "alternative". The option has its plural for a name. */
  readonly noun: string;
  /** What each has, such as "settings", and those of one for an example. */
  readonly parts: string;
  readonly example: readonly [name: string, values: string];
  readonly most: number;
  /** What to do if there are more. */
  readonly beyond: string;
}

export const isLevel = (value: unknown): value is Level =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

/** As "agents = 3, rule = fifo". */
export function nameFor(values: NestedSettings): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${Array.isArray(value) ? `[${value.join(', ')}]` : value}`)
    .join(', ');
}

function fromRows(rows: readonly unknown[], { noun, parts }: Listing): NamedPoint[] {
  return rows.map((row, i) => {
    if (!isNamed(row))
      throw new RangeError(`${noun}s[${i}] is ${quoted(row)}. Give its name and its ${parts}.`);
    const key = ['name', noun].find((own) => Object.hasOwn(row, own));
    if (key === undefined) return [nameFor(row as NestedSettings), row as NestedSettings];
    const { [key]: name, ...values } = row;
    if (!isLevel(name) || name === '')
      throw new RangeError(`${noun}s[${i}] has the name ${quoted(name)}. Give each ${noun} a name.`);
    return [String(name), values as NestedSettings];
  });
}

/** From the values of each by its name, or from rows that have a `name` beside their values. */
export function readNamedPoints(given: unknown, listing: Listing): NamedPoint[] {
  const { noun, parts, example, most, beyond } = listing;
  const named = Array.isArray(given) ? fromRows(given, listing) : isNamed(given) ? Object.entries(given) : [];
  if (named.length === 0)
    throw new RangeError(
      `${noun}s is ${quoted(given)}. Name at least one with its ${parts}, such as { ${example.join(': ')} }.`,
    );
  if (named.length > most)
    throw new RangeError(`There are ${named.length} ${noun}s, and the limit is ${most}. ${beyond}`);
  const seen = new Set<string>();
  for (const [name, values] of named) {
    if (seen.has(name))
      throw new RangeError(`Two ${noun}s are named "${name}". Give each a name of its own.`);
    if (!isNamed(values))
      throw new RangeError(
        `The ${noun} "${name}" is ${quoted(values)}. Give its ${parts}, such as ${example[1]}.`,
      );
    seen.add(name);
  }
  return named as NamedPoint[];
}

/** The variable that holds every point's value under one key. Unless it `isReal`, whole numbers make it an integer. */
export function variableHolding(
  key: string,
  named: readonly NamedPoint[],
  { noun, parts }: Listing,
  isReal: boolean,
): Variable {
  const valueIn = ([, values]: NamedPoint): unknown => (Object.hasOwn(values, key) ? values[key] : undefined);
  const model = named.find((own) => (valueIn(own) ?? undefined) !== undefined);
  const sizeOf = (value: unknown): number | undefined => (Array.isArray(value) ? value.length : undefined);
  const size = model && sizeOf(valueIn(model));
  for (const own of named) {
    const [value, subject] = [valueIn(own), `The ${noun} "${own[0]}"`];
    if (value === undefined || value === null)
      throw new RangeError(
        `${subject} has no "${key}"${model ? `, which "${model[0]}" has` : ''}. Give every ${noun} the same ${parts}.`,
      );
    if (![value].flat().every(isLevel) || sizeOf(value) === 0)
      throw new RangeError(
        `${subject} has ${key} = ${quoted(value)}. Give a finite number, a text, true or false, or a list of those.`,
      );
    if (sizeOf(value) !== size)
      throw new RangeError(
        `${subject} has ${key} = ${quoted(value)}, and "${model?.[0]}" has ${quoted(model && valueIn(model))}. Make them the same length.`,
      );
  }
  const values = named.flatMap((own) => valueIn(own) as Level | Level[]);
  const repeated = size === undefined ? {} : { size };
  if (!values.every((value) => typeof value === 'number'))
    return { levels: [...new Map(values.map((value) => [String(value), value])).values()], ...repeated };
  const isWhole = !isReal && values.every(Number.isInteger);
  return { min: minOf(values), max: maxOf(values), ...(isWhole && { type: 'integer' }), ...repeated };
}
