// A study observes named outputs. This is the one place that knows where a site keeps each of them.

import type { Limits } from '@simkrig/acquisition';
import { type Kind, turnedKind } from '@simkrig/models';
import type { Over } from '@simkrig/study/internal';
import type { NoiseShape } from '../measures/noise-shape.js';
import { nameOfRisk } from '../measures/tail-statistic.js';
import type { Context } from '../method.js';
import { agreeToRounding, isConstant, looksExact, looksNoiseless, looksSettled } from '../runs/noiseless.js';
import { objectivesAt, type Site, type Summary, summaryOfColumn } from '../runs/site.js';

export interface Output {
  readonly name: string;
  /** The key of its last fit in a study's memory. */
  readonly key: string;
  /** The user's value is offset + scale × the sites'. Every objective is thereby turned so that less is better. */
  readonly unit: { readonly offset: number; readonly scale: 1 | -1 };
  /** What the sites' means estimate, if not the output's own mean. */
  readonly measure?: string;
  /** With a risk: the shape of its noise. */
  readonly shape?: NoiseShape;
  /** Of what is modelled, in the user's units. */
  readonly kind: Kind;
  /** Of the values that the sites hold. It is `real` where those only stand in for runs. */
  readonly heldKind: Kind;
  readonly bad: 'high' | 'low';
  readonly isObjective?: boolean;
  /** Whether it is a formula of expected values, and so has no posterior but that of its parts. */
  readonly isDerived?: boolean;
  /** Whether it is what remains of an output, once the noise that it shares with others is taken out. */
  readonly isRemainder?: boolean;
  /** With scenarios: how it is taken over them. The worst of a limited output is the one that goes farthest beyond `limits`. */
  readonly over?: Over;
  readonly limits?: Required<Limits>;
  summaryAt(site: Site): Summary;
}

/** On the values that the sites hold of the output at this position. */
export interface Limit extends Required<Limits> {
  readonly output: number;
}

export interface Observed {
  /** The objectives, and then the outputs that are only constrained. */
  readonly outputs: readonly Output[];
  readonly objectives: readonly Output[];
  /** One for each constraint. */
  readonly limits: readonly Limit[];
  /** The other formulas, and the other outputs that formulas use. */
  readonly further: readonly Output[];
}

const REAL: Kind = { name: 'real' };
export const FLAG: Kind = { name: 'flag', min: 0, max: 1, step: 1 };

export function observedIn(context: Context): Observed {
  const { objective = '', sign, risk, measured, constraints, derived, namedScenarios } = context;
  const kindFor = (name: string): Kind => kindIn(context, name);
  const objectives = (context.objectives ?? [{ name: objective, sign }]).map(
    ({ name, sign: scale }, k): Output => ({
      name,
      key: k > 0 ? `${name}:objective` : 'objective',
      unit: { offset: 0, scale },
      measure: risk && nameOfRisk(risk, scale),
      shape: measured?.shapes[k],
      kind: kindFor(name),
      heldKind: risk ? REAL : turnedKind(kindFor(name), scale),
      bad: 'high',
      isObjective: !context.seeksRegion,
      over: namedScenarios?.over,
      isDerived: derived?.has(name) && !(risk && derived.outputsOf(name).length > 0),
      summaryAt: (site) => (k > 0 ? objectivesAt(site)[k] : site),
    }),
  );
  const outputs = [...objectives];
  const limits = constraints.map(({ name, min = -Infinity, max = Infinity, over = 'worst' }, c): Limit => {
    const margins = measured?.margins[c];
    const output = risk || margins ? -1 : objectives.findIndex((each) => each.name === name);
    if (output >= 0) {
      const ends = objectives[output].unit.scale > 0 ? { min, max } : { min: -max, max: -min };
      // Its one fit is taken over the scenarios in two ways.
      if (namedScenarios) outputs.push({ ...objectives[output], isObjective: false, over, limits: ends });
      return { output: namedScenarios ? outputs.length - 1 : output, ...ends };
    }
    const { unit = { offset: 0, scale: 1 }, measure } = margins ?? {};
    const bad = max === Infinity ? 'low' : 'high';
    const kind = margins?.kind && FLAG;
    outputs.push({
      name,
      key: `constraint${c}`,
      unit,
      measure,
      kind: margins ? (kind ?? REAL) : kindFor(name),
      heldKind: margins ? (margins.kind ?? REAL) : kindFor(name),
      bad,
      isDerived: derived?.has(name) && !margins,
      over,
      limits: { min, max },
      summaryAt: (site) => site.constrained[c],
    });
    return { output: outputs.length - 1, min, max };
  });
  const named = [...(derived?.names ?? []), ...(derived?.outputs ?? [])];
  const further = named.filter((name) => outputs.every((own) => own.name !== name));
  return { outputs, objectives, limits, further: further.map((name) => columnOutput(name, context)) };
}

function kindIn({ kinds = {} }: Context, name: string): Kind {
  return Object.hasOwn(kinds, name) ? kinds[name] : REAL;
}

/** The expected value of a formula, or of an output that one uses, in the user's own units. */
export function columnOutput(name: string, context: Context): Output {
  const kind = kindIn(context, name);
  return {
    name,
    key: `${name}:part`,
    unit: { offset: 0, scale: 1 },
    kind,
    heldKind: kind,
    bad: 'high',
    isDerived: context.derived?.has(name),
    summaryAt: summariesBy((site) => site.columns?.[name] ?? []),
  };
}

/** Each site's column is summed up once. */
export function summariesBy(columnAt: (site: Site) => readonly number[]): Output['summaryAt'] {
  const known = new WeakMap<Site, Summary>();
  return (site) => {
    if (!known.has(site)) known.set(site, summaryOfColumn(columnAt(site)));
    return known.get(site) as Summary;
  };
}

export function meansAt(site: Site, outputs: readonly Output[]): number[] {
  return outputs.map(({ summaryAt }) => summaryAt(site).mean);
}

/** By its own runs. */
export function meetsLimits(site: Site, { outputs, limits }: Observed): boolean {
  return limits.every(({ output, min, max }) => {
    const { count, mean } = outputs[output].summaryAt(site);
    return count > 0 && mean >= min && mean <= max;
  });
}

/** An earlier run may have some outputs only. */
export function sitesWith({ summaryAt }: Output, { sites, partial = [] }: Context): Site[] {
  return [...sites, ...partial].filter((site) => summaryAt(site).count > 0);
}

/** Whether some point could be returned, and every output has a run. */
export function canAnswer(context: Context): boolean {
  const isKnown = (output: Output): boolean => sitesWith(output, context).length > 0;
  return context.sites.some((site) => site.eligible) && observedIn(context).outputs.every(isKnown);
}

/** Whether a model may take the sites' values of this output as they are. */
export function isExact(context: Context, output: Output): boolean {
  const { sites, inputPanel } = context;
  const summaries = sitesWith(output, context).map(output.summaryAt);
  if (!agreeToRounding(summaries)) return false;
  if (isConstant(sites)) return true;
  // An objective's few values are what the search compares, so they are never taken on trust.
  return (
    !inputPanel &&
    (looksNoiseless(sites) || looksExact(summaries) || (!output.isObjective && looksSettled(summaries)))
  );
}
