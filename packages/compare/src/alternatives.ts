// The alternatives of a comparison, however they were given, and the space that holds them.
import { flatSettings, type NestedSettings } from '@simkrig/models';
import {
  isNamed,
  type Listing,
  type NamedPoint,
  nameFor,
  quoted,
  readNamedPoints,
  readRules,
  Space,
  type Variable,
  type Variables,
  variableHolding,
} from '@simkrig/study/internal';
import { type ComparisonOptions, didYouMean, listed } from './options.js';

const MOST_ALTERNATIVES = 10_000;
const LISTING: Listing = {
  noun: 'alternative',
  parts: 'settings',
  example: ['today', '{ agents: 28 }'],
  most: MOST_ALTERNATIVES,
  beyond: 'Use optimize.',
};

function everyPoint({ space: variables, where }: ComparisonOptions): NamedPoint[] {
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

/** A declared variable may say that whole numbers are real. */
function isReal(declared: Variable | undefined): boolean {
  if (!declared || !('min' in declared)) return false;
  return declared.type ? declared.type === 'continuous' : !declared.step;
}

function baselineAmong(named: readonly NamedPoint[], baseline: ComparisonOptions['baseline']): string {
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
  const named =
    options.alternatives === undefined ? everyPoint(options) : readNamedPoints(options.alternatives, LISTING);
  const declared = options.space ?? {};
  const settings = new Set([...Object.keys(declared), ...named.flatMap(([, own]) => Object.keys(own))]);
  const variables = Object.fromEntries(
    [...settings].map((name) => [name, variableHolding(name, named, LISTING, isReal(declared[name]))]),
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
