// Inputs that are no decision. Scenarios are a list of their values, and conditions are a space of them.
import { flatSettings, type NestedSettings } from '@simkrig/models';
import { sumOf } from '@simkrig/stats';
import { isNamed, quoted } from '../runs/outcome.js';
import type { Point } from '../space/space.js';
import type { Variable, Variables } from '../space/variables.js';
import { type Fidelities, fidelityVariables } from './fidelity.js';
import { type Listing, type NamedPoint, readNamedPoints, variableHolding } from './named-points.js';

export type Over = 'mean' | 'worst' | 'regret';

export interface ScenarioOptions<Values extends object = object> {
  /** Situations that the answer must serve, by name. Each run's point gets the values of one. They may be rows with a `name`. */
  readonly scenarios?: Readonly<Record<string, Values>> | readonly Values[];
  /** How much each scenario counts in a mean. Default: each one's own `weight`, or else all the same. */
  readonly weights?: Readonly<Record<string, number>>;
  /** How the objective is taken over the scenarios. Default `mean`. */
  readonly over?: Over;
}

export interface Scenario {
  readonly name: string;
  /** As the simulator gets them, and with arrays spread. */
  readonly values: NestedSettings;
  readonly point: Point;
  /** They add up to 1. */
  readonly weight: number;
}

/** The options that give a run's point its names. */
export interface PointOptions extends ScenarioOptions {
  readonly space?: Variables;
  readonly conditions?: Variables;
  readonly fidelity?: Fidelities;
  readonly draws?: readonly object[];
  readonly constraints?: Readonly<Record<string, { readonly over?: string; readonly probability?: number }>>;
}

const LISTING: Listing = {
  noun: 'scenario',
  parts: 'values',
  example: ['rush', '{ demand: 70 }'],
  most: 50,
  beyond: 'Keep the ones that matter, or give them as draws to average over them.',
};

function weightsOf(named: readonly NamedPoint[], given: ScenarioOptions['weights']): number[] {
  const names = named.map(([name]) => name);
  if (given !== undefined && !isNamed(given))
    throw new RangeError(`weights is ${quoted(given)}. Give a number for each of: ${names.join(', ')}.`);
  const stray = Object.keys(given ?? {}).find((name) => !names.includes(name));
  if (stray !== undefined)
    throw new RangeError(`weights names "${stray}", which is no scenario. Use: ${names.join(', ')}.`);
  if (!given && named.every(([, { weight }]) => weight === undefined))
    return names.map(() => 1 / names.length);
  const weights = named.map(([name, values]) => {
    const weight = given ? (Object.hasOwn(given, name) ? given[name] : undefined) : values.weight;
    if (typeof weight === 'number' && weight >= 0 && weight < Infinity) return weight;
    const fault = weight === undefined ? 'no weight' : `the weight ${quoted(weight)}`;
    throw new RangeError(`The scenario "${name}" has ${fault}. Give each a number that is 0 or more.`);
  });
  if (sumOf(weights) === 0) throw new RangeError('Every weight is 0. Give some scenario a positive one.');
  return weights.map((weight) => weight / sumOf(weights));
}

function checkOver({ scenarios, weights, over, constraints = {} }: PointOptions): void {
  const limits = Object.entries(constraints).filter(([, own]) => own?.over !== undefined);
  const needless = Object.entries({ weights, over: over ?? limits[0] }).find(([, own]) => own !== undefined);
  if (scenarios === undefined && needless)
    throw new RangeError(`${needless[0]} is given, but there are no scenarios. Name them, or leave it out.`);
  if (!['mean', 'worst', 'regret'].includes(over ?? 'mean'))
    throw new RangeError(`over is ${quoted(over)}. Use "mean", "worst" or "regret".`);
  for (const [name, own] of limits) {
    if (own.over !== 'mean' && own.over !== 'worst')
      throw new RangeError(
        `The constraint on "${name}" has over ${quoted(own.over)}. Use "mean", or leave it out to have it hold in each scenario.`,
      );
    if (own.over === 'mean' && own.probability !== undefined)
      throw new RangeError(
        `The constraint on "${name}" has a probability and over "mean", but the quantiles of scenarios do not average to that of all runs. Return 1 or 0 for whether a run keeps the limit, and constrain the mean of that.`,
      );
  }
}

/** A value is either chosen, known beforehand, set by a scenario, a fidelity or drawn. */
function checkNamesApart(options: PointOptions, ofScenarios: object): void {
  const { space, conditions, draws } = options;
  const owners = new Map(Object.keys(space ?? {}).map((name) => [name, 'a variable of the space']));
  const others = {
    conditions,
    scenarios: ofScenarios,
    fidelity: fidelityVariables(options),
    draws: draws?.[0],
  };
  for (const [option, own] of Object.entries(others))
    for (const name of Object.keys(own ?? {})) {
      // Draws are checked against the space when they are read.
      if (owners.has(name) && !(option === 'draws' && Object.hasOwn(space ?? {}, name)))
        throw new RangeError(
          `"${name}" is ${owners.get(name)}, and is in ${option} too. Remove one of them.`,
        );
      owners.set(name, `in ${option}`);
    }
}

/** The variables that hold the values of these scenarios, and of any `further` points that have them all. */
export function scenarioVariables(
  scenarios: readonly Scenario[],
  further: readonly NestedSettings[] = [],
): Variables {
  const named = scenarios.map(({ name, values }): NamedPoint => [name, values]);
  const keys = [...new Set(named.flatMap(([, values]) => Object.keys(values)))];
  const holding = (key: string): Variable => {
    const own = variableHolding(key, named, LISTING, true);
    const fits = (value: unknown): boolean =>
      'levels' in own ? value !== undefined && typeof value !== 'object' : Number.isFinite(value);
    const others = further.filter((point) => !own.size && fits(point?.[key]));
    // A later level of the same text would take the place of the scenario's own.
    const all = [...named, ...others.map((point): NamedPoint => ['', point]), ...named];
    return variableHolding(key, all, LISTING, true);
  };
  return Object.fromEntries(keys.map((key) => [key, holding(key)]));
}

/** None unless the options have some. Throws if they make no sense. */
export function readScenarios(options: PointOptions): Scenario[] {
  checkOver(options);
  const named = options.scenarios === undefined ? [] : readNamedPoints(options.scenarios, LISTING);
  const weights = weightsOf(named, options.weights);
  const scenarios = named.map(([name, given], s): Scenario => {
    const { weight: _, ...unweighted } = given;
    const values = options.weights ? given : unweighted;
    return { name, values, point: flatSettings(values), weight: weights[s] };
  });
  const variables = scenarioVariables(scenarios);
  if (scenarios.length > 0 && Object.keys(variables).length === 0)
    throw new RangeError(`The scenarios have no values. Give each its own, such as ${LISTING.example[1]}.`);
  checkNamesApart(options, variables);
  const keys = scenarios.map(({ point }) => keyOfValues(point, scenarios));
  const twin = keys.findIndex((key, s) => keys.indexOf(key) < s);
  if (twin >= 0)
    throw new RangeError(
      `The scenarios "${scenarios[keys.indexOf(keys[twin])].name}" and "${scenarios[twin].name}" have the same values. Keep one, and give it both weights.`,
    );
  return scenarios;
}

const keyOfValues = (point: Point, [first]: readonly Scenario[]): string =>
  JSON.stringify(Object.keys(first.point).map((name) => String(point[name])));

/** The position of the scenario whose values a point has, or -1. */
export function scenarioAt(given: NestedSettings, scenarios: readonly Scenario[]): number {
  const point = flatSettings(given);
  return scenarios.findIndex((own) =>
    Object.entries(own.point).every(([name, value]) => String(value) === String(point[name])),
  );
}

/** All that a run's point has but for drawn values: the settings, the conditions, the scenarios' values and the fidelity. */
export function variablesOf(options: PointOptions): Variables {
  const ofScenarios = scenarioVariables(readScenarios(options));
  return { ...options.space, ...options.conditions, ...ofScenarios, ...fidelityVariables(options) };
}
