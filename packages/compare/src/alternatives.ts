// The alternatives of a comparison, however they were given, and the space that holds them.
import { flatSettings, type Level, type NestedSettings } from '@simkrig/models';
import { maxOf, minOf } from '@simkrig/stats';
import { isNamed, quoted, readRules, Space, type Variable, type Variables } from '@simkrig/study/internal';
import { type ComparisonOptions, didYouMean, listed } from './options.js';

type Named = readonly [name: string, settings: NestedSettings];

const MOST_ALTERNATIVES = 10_000;

const isLevel = (value: unknown): value is Level =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

/** As "agents = 3, rule = fifo". */
function nameFor(settings: NestedSettings): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name} = ${Array.isArray(value) ? `[${value.join(', ')}]` : value}`)
    .join(', ');
}

function everyPoint({ space: variables, where }: ComparisonOptions): Named[] {
  if (variables === undefined)
    throw new RangeError(
      'alternatives is missing. Name each with its settings, such as { today: { agents: 28 } }.',
    );
  const space = new Space(variables);
  const points = space.enumerate(MOST_ALTERNATIVES);
  if (!points)
    throw new RangeError(
      `space has more than ${MOST_ALTERNATIVES} points, which is the limit of a comparison. Give each number a step or a few values, name the alternatives, or use optimize.`,
    );
  const rules = readRules(where, space);
  const kept = points.filter((point) => !rules.broken(point)).map((point) => space.nest(point));
  if (kept.length === 0) throw new RangeError('No point satisfies "where". Loosen it, or widen the space.');
  return kept.map((settings) => [nameFor(settings), settings]);
}

function fromRows(rows: readonly unknown[]): Named[] {
  return rows.map((row, i) => {
    if (!isNamed(row))
      throw new RangeError(`alternatives[${i}] is ${quoted(row)}. Give its name and its settings.`);
    const key = ['name', 'alternative'].find((own) => Object.hasOwn(row, own));
    if (key === undefined) return [nameFor(row as NestedSettings), row as NestedSettings];
    const { [key]: name, ...settings } = row;
    if (!isLevel(name) || name === '')
      throw new RangeError(`alternatives[${i}] has the name ${quoted(name)}. Give each alternative a name.`);
    return [String(name), settings as NestedSettings];
  });
}

function namedIn(options: ComparisonOptions): readonly Named[] {
  const { alternatives } = options;
  if (alternatives === undefined) return everyPoint(options);
  const named = Array.isArray(alternatives)
    ? fromRows(alternatives)
    : isNamed(alternatives)
      ? Object.entries(alternatives)
      : [];
  if (named.length === 0)
    throw new RangeError(
      `alternatives is ${quoted(alternatives)}. Name at least one with its settings, such as { today: { agents: 28 } }.`,
    );
  if (named.length > MOST_ALTERNATIVES)
    throw new RangeError(
      `There are ${named.length} alternatives, and the limit is ${MOST_ALTERNATIVES}. Use optimize.`,
    );
  const seen = new Set<string>();
  for (const [name, settings] of named) {
    if (seen.has(name))
      throw new RangeError(`Two alternatives are named "${name}". Give each a name of its own.`);
    if (!isNamed(settings))
      throw new RangeError(
        `The alternative "${name}" is ${quoted(settings)}. Give its settings, such as { agents: 28 }.`,
      );
    seen.add(name);
  }
  return named as Named[];
}

/** The variable that holds every alternative's value of one setting. `declared` may say that whole numbers are real. */
function variableFor(setting: string, named: readonly Named[], declared?: Variable): Variable {
  const valueIn = ([, settings]: Named): unknown =>
    Object.hasOwn(settings, setting) ? settings[setting] : undefined;
  const model = named.find((own) => (valueIn(own) ?? undefined) !== undefined);
  const sizeOf = (value: unknown): number | undefined => (Array.isArray(value) ? value.length : undefined);
  const size = model && sizeOf(valueIn(model));
  for (const own of named) {
    const [value, subject] = [valueIn(own), `The alternative "${own[0]}"`];
    if (value === undefined || value === null)
      throw new RangeError(
        `${subject} has no "${setting}"${model ? `, which "${model[0]}" has` : ''}. Give every alternative the same settings.`,
      );
    if (![value].flat().every(isLevel) || sizeOf(value) === 0)
      throw new RangeError(
        `${subject} has ${setting} = ${quoted(value)}. Give a finite number, a text, true or false, or a list of those.`,
      );
    if (sizeOf(value) !== size)
      throw new RangeError(
        `${subject} has ${setting} = ${quoted(value)}, and "${model?.[0]}" has ${quoted(model && valueIn(model))}. Make them the same length.`,
      );
  }
  const values = named.flatMap((own) => valueIn(own) as Level | Level[]);
  const repeated = size === undefined ? {} : { size };
  if (!values.every((value) => typeof value === 'number'))
    return { levels: [...new Map(values.map((value) => [String(value), value])).values()], ...repeated };
  const isReal =
    declared && 'min' in declared && (declared.type ? declared.type === 'continuous' : !declared.step);
  const isWhole = !isReal && values.every(Number.isInteger);
  return { min: minOf(values), max: maxOf(values), ...(isWhole && { type: 'integer' }), ...repeated };
}

function baselineAmong(named: readonly Named[], baseline: ComparisonOptions['baseline']): string {
  if (baseline === undefined) return named[0][0];
  const wanted = isNamed(baseline) ? Object.entries(flatSettings(baseline as NestedSettings)) : undefined;
  const found = named.filter(([name, settings]) => {
    const flat = flatSettings(settings);
    return wanted ? wanted.every(([key, value]) => flat[key] === value) : name === String(baseline);
  });
  if (found.length === 1) return found[0][0];
  const names = (found.length > 0 ? found : named).map(([name]) => name);
  const cure = (!wanted && didYouMean(String(baseline), names)) || `Use one of: ${listed(names)}.`;
  throw new RangeError(
    `baseline is ${quoted(baseline)}, which ${found.length > 0 ? 'fits several alternatives' : 'is no alternative'}. ${cure}`,
  );
}

export interface Spelt<Settings = NestedSettings> {
  readonly alternatives: Readonly<Record<string, Settings>>;
  readonly baseline: string;
  /** The smallest that holds them all. */
  readonly space: Variables;
  /** Its rules have been applied. */
  readonly where?: undefined;
}

/** The same options in their plainest form, with each alternative under its name. Throws if those make no sense. */
export function spellOut<Settings extends object = NestedSettings>(
  options: ComparisonOptions<Settings>,
): ComparisonOptions<Settings> & Spelt<Settings>;
export function spellOut(options: ComparisonOptions): ComparisonOptions & Spelt {
  const named = namedIn(options);
  const declared = options.space ?? {};
  const settings = new Set([...Object.keys(declared), ...named.flatMap(([, own]) => Object.keys(own))]);
  const variables = Object.fromEntries(
    [...settings].map((name) => [name, variableFor(name, named, declared[name])]),
  );
  const space = spaceOf(variables);
  const rules = readRules(options.alternatives && options.where, space);
  for (const [name, own] of named) {
    const broken = rules.broken(flatSettings(own));
    if (broken)
      throw new RangeError(`The alternative "${name}" breaks ${broken}. Change it, or drop that rule.`);
  }
  const baseline = baselineAmong(named, options.baseline);
  return {
    ...options,
    alternatives: Object.fromEntries(named),
    baseline,
    space: variables,
    where: undefined,
  };
}

/** One alternative alone needs no settings. */
export const spaceOf = (variables: Variables): Space => new Space(variables, () => true, true);
