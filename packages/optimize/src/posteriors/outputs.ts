// A study observes named outputs. This is the one place that knows where a site keeps each of them.

import type { Limits } from '@simkrig/acquisition';
import type { NoiseShape } from '../measures/noise-shape.js';
import { nameOfRisk } from '../measures/tail-statistic.js';
import type { Context } from '../method.js';
import { isConstant, looksExact, looksNoiseless } from '../runs/noiseless.js';
import { objectivesAt, type Site, type Summary } from '../runs/site.js';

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
  readonly bad: 'high' | 'low';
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
}

export function observedIn(context: Context): Observed {
  const { objective = '', sign, risk, measured, constraints } = context;
  const objectives = (context.objectives ?? [{ name: objective, sign }]).map(
    ({ name, sign: scale }, k): Output => ({
      name,
      key: k > 0 ? `${name}:objective` : 'objective',
      unit: { offset: 0, scale },
      measure: risk && nameOfRisk(risk, scale),
      shape: measured?.shapes[k],
      bad: 'high',
      summaryAt: (site) => (k > 0 ? objectivesAt(site)[k] : site),
    }),
  );
  const outputs = [...objectives];
  const limits = constraints.map(({ name, min = -Infinity, max = Infinity }, c): Limit => {
    const margins = measured?.margins[c];
    const output = risk || margins ? -1 : objectives.findIndex((each) => each.name === name);
    if (output >= 0)
      return objectives[output].unit.scale > 0 ? { output, min, max } : { output, min: -max, max: -min };
    const { unit = { offset: 0, scale: 1 }, measure } = margins ?? {};
    const bad = max === Infinity ? 'low' : 'high';
    outputs.push({
      name,
      key: `constraint${c}`,
      unit,
      measure,
      bad,
      summaryAt: (site) => site.constrained[c],
    });
    return { output: outputs.length - 1, min, max };
  });
  return { outputs, objectives, limits };
}

export function meansAt(site: Site, outputs: readonly Output[]): number[] {
  return outputs.map(({ summaryAt }) => summaryAt(site).mean);
}

/** By its own runs. */
export function meetsLimits(site: Site, { outputs, limits }: Observed): boolean {
  const means = meansAt(site, outputs);
  return limits.every(({ output, min, max }) => means[output] >= min && means[output] <= max);
}

/** Whether a model may take the sites' values of this output as they are. */
export function isExact({ sites, scenarios }: Context, output: Output): boolean {
  return (
    isConstant(sites) || (!scenarios && (looksNoiseless(sites) || looksExact(sites.map(output.summaryAt))))
  );
}
