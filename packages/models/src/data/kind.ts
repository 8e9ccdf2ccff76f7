// What kind of value an output is. The kind sets its range, its grid, and the likelihood of runs on a bound.

import { maxOf, minOf, sumOf } from '@simkrig/stats';
import { givenValuesOf, type Site } from './sites.js';

export type KindName = 'real' | 'positive' | 'count' | 'share' | 'flag';

export interface Kind {
  readonly name: KindName;
  /** No run lies beyond these. A flag has no other values. */
  readonly min?: number;
  readonly max?: number;
  /** The runs lie on a grid of this width. */
  readonly step?: number;
}

/** What is left out is found from the runs. */
export type KindChoice = KindName | Kind;

type RunLists = readonly (readonly number[])[];

export const REAL: Kind = { name: 'real' };
const USUAL: Record<KindName, Kind> = {
  real: REAL,
  positive: { name: 'positive', min: 0 },
  count: { name: 'count', min: 0 },
  share: { name: 'share', min: 0, max: 1 },
  flag: { name: 'flag', min: 0, max: 1, step: 1 },
};

/** Fewer runs keep to a range or a grid by chance. */
const FEWEST_RUNS = 10;
/** With more values than this, a grid is too fine to matter. */
const MOST_STEPS = 1000;
/** Runs pile up on a value once so many points have a run there. */
export const FEWEST_PILED = 3;

/** Throws unless the choice can be a kind. `label` names the option. */
export function checkKind(choice: KindChoice, label: string): void {
  const {
    name,
    min = -Infinity,
    max = Infinity,
    step = 1,
  } = typeof choice === 'string' ? { name: choice } : { ...choice };
  if (!(Object.hasOwn(USUAL, name) && min < max && step > 0 && step < Infinity))
    throw new RangeError(
      `${label} is ${JSON.stringify(choice)}. Use one of ${Object.keys(USUAL).join(', ')}, or { name, min, max, step } with min below max and a positive step.`,
    );
}

/** The kind of these runs, which are listed point by point. Throws if one of them is not of the kind that is `told`. */
export function kindOf(runs: RunLists, told?: KindChoice): Kind {
  const total = sumOf(runs, (own) => own.length);
  const [least, most] = [minOf, maxOf].map((endOf) => endOf(runs, (own) => endOf(own)));
  const values = distinctValues(runs);
  const fractional = runs.find((own) => !own.every(Number.isInteger))?.find((own) => !Number.isInteger(own));
  const hasTies = values.length <= 0.8 * total;
  const step = total >= FEWEST_RUNS && (hasTies || fractional === undefined) ? stepOf(values) : undefined;
  const found = { ...(step && { step }) };
  if (told) return asTold(told, found, { least, most, fractional, values });
  if (total < FEWEST_RUNS || least === most) return REAL;

  const isMixed = runs.some((own) => own.includes(least) && own.includes(most));
  if (values.length === 2 && (isMixed || (least === 0 && most === 1)))
    return { name: 'flag', min: least, max: most, step: most - least };
  // A cost that is written as a negative profit is the same output.
  if (most <= 0) return turnedKind(kindOf(runs.map((own) => own.map((value) => 0 - value))), -1);
  if (least < 0) return { ...REAL, ...found };
  if (most <= 1) return { ...USUAL.share, ...found };
  const isPercent = most === 100 && runs.filter((own) => own.includes(100)).length >= FEWEST_PILED;
  if (isPercent) return { ...USUAL.share, max: 100, ...found };
  return { ...USUAL[fractional === undefined ? 'count' : 'positive'], ...found };
}

/** The kind of the values times -1, or times 1. */
export function turnedKind(kind: Kind, sign: number): Kind {
  if (sign > 0) return kind;
  const { name, min, max, step } = kind;
  return {
    name: name === 'flag' ? name : 'real',
    ...(max !== undefined && { min: 0 - max }),
    ...(min !== undefined && { max: 0 - min }),
    ...(step && { step }),
  };
}

interface Seen {
  readonly least: number;
  readonly most: number;
  readonly fractional?: number;
  readonly values: readonly number[];
}

function asTold(
  told: KindChoice,
  found: Pick<Kind, 'step'>,
  { least, most, fractional, values }: Seen,
): Kind {
  const given = typeof told === 'string' ? { name: told } : told;
  const inPercent = given.name === 'share' && most > 1 && { max: 100 };
  const inUnits = given.name === 'count' && { step: 1 };
  const kind: Kind = {
    ...(given.name !== 'real' && found),
    ...USUAL[given.name],
    ...inPercent,
    ...inUnits,
    ...given,
  };
  const { name, min = -Infinity, max = Infinity } = kind;
  const strays = [
    least < min ? least : undefined,
    most > max ? most : undefined,
    name === 'count' ? fractional : undefined,
    name === 'flag' ? values.find((value) => value !== min && value !== max) : undefined,
  ];
  const stray = strays.find((value) => value !== undefined);
  if (stray !== undefined)
    throw new RangeError(
      `A run gave ${stray}, which is not ${describeKind(kind)}. Name another kind, or none.`,
    );
  return name === 'flag' ? { ...kind, step: max - min } : kind;
}

/** In increasing order. It stops once they are too many for a grid. */
function distinctValues(runs: RunLists): number[] {
  const seen = new Set<number>();
  runs.some((own) => own.some((value) => seen.add(value).size > MOST_STEPS));
  return [...seen].sort((a, b) => a - b);
}

/** The widest step of which every value is a multiple, to within rounding. */
function stepOf(values: readonly number[]): number | undefined {
  const gaps = values.slice(1).map((value, i) => value - values[i]);
  if (gaps.length < 2 || gaps.length >= MOST_STEPS) return undefined;
  const [narrowest, span] = [minOf(gaps), sumOf(gaps)];
  for (let parts = 1; (parts * span) / narrowest <= MOST_STEPS; parts++) {
    const step = narrowest / parts;
    if ([values[0], ...gaps].every((own) => Math.abs(own / step - Math.round(own / step)) < 1e-4))
      return Number(step.toPrecision(9));
  }
  return undefined;
}

/** In words, such as "a share from 0 to 1, in steps of 0.05". */
export function describeKind({ name, min, max, step }: Kind): string {
  if (name === 'flag') return `a flag, which is ${min} or ${max}`;
  const noun = { real: 'a real number', positive: 'a number', count: 'a whole number', share: 'a share' }[
    name
  ];
  const range =
    min === undefined ? ` up to ${max}` : ` from ${min} ${max === undefined ? 'up' : `to ${max}`}`;
  const grid =
    step && !(name === 'count' && step === 1) ? `, in steps of ${Number(step.toPrecision(4))}` : '';
  return noun + ((min ?? max) === undefined ? '' : range) + grid;
}

export function intoRange(value: number, { min = -Infinity, max = Infinity }: Kind = REAL): number {
  return Math.min(max, Math.max(min, value));
}

/** Of the sites' runs. Summaries without runs show a flag only, by a variance that is the largest for its mean. */
export function kindOfSites(sites: readonly Site[], told?: KindChoice): Kind {
  const couldBeFlags = ({ count, mean, variance }: Site): boolean =>
    Math.abs(variance * (count - 1) - count * mean * (1 - mean)) < 1e-9 * count;
  if (sites.some(({ values }) => values.length > 1) || sites.every(({ values }) => values.length > 0)) {
    const kind = kindOf(sites.map(givenValuesOf), told);
    // Only some of the runs may be known.
    return told || sites.every(({ mean }) => intoRange(mean, kind) === mean) ? kind : REAL;
  }
  if (!told)
    return sites.some(({ variance }) => variance > 0) && sites.every(couldBeFlags) ? USUAL.flag : REAL;
  const means = sites.map(({ mean }) => mean);
  return asTold(told, {}, { least: minOf(means), most: maxOf(means), values: [] });
}

/** Rounding adds the variance step² / 12 (Sheppard 1898), which repeats that happen to agree do not show. */
export function withRoundingNoise(sites: readonly Site[], { step }: Kind): readonly Site[] {
  if (!step) return sites;
  const least = step ** 2 / 12;
  return sites.map((site) =>
    site.degrees > 0 && site.variance < least ? { ...site, variance: least } : site,
  );
}
