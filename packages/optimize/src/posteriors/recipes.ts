// How a formula, or an output that shares its noise, is put together from parts that have a posterior each.

import { compileFormula, type Expression, type Formula } from '@simkrig/models';
import { minOf } from '@simkrig/stats';
import { binary, constant, type Formulas, totalRuns, variable } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { type Site, summaryOfColumn } from '../runs/site.js';
import { lowest } from '../space/ranking.js';
import { columnOutput, type Observed, type Output, sitesWith } from './outputs.js';
import { type Remainder, withoutSharedNoise } from './shared-noise.js';

export interface Recipe {
  readonly parts: readonly Output[];
  /** It takes and gives the user's units. */
  readonly formula: Formula;
}

/** The step of a slope, as a share of a part's value. */
const SLOPE_STEP = 1e-3;

const ENOUGH_REPEATS = 30;

const times = (factor: number, name: string): Expression => binary('*', constant(factor), variable(name));

/** The sites in the box, and as many of the nearest outside it as it takes to show what noise is shared. */
function withEnoughRepeats({ sites, space }: Context, everywhere: Context): Site[] {
  const kept = [...sites];
  const outside = everywhere.sites.filter((site) => site.count > 1 && !sites.includes(site));
  for (const site of lowest(outside, ({ x }) => minOf(sites, (own) => space.squaredDistance(own.x, x))))
    if (totalRuns(kept) - kept.length < ENOUGH_REPEATS) kept.push(site);
  return kept;
}

export class Recipes {
  readonly #remainders: readonly Remainder[];

  constructor(
    private readonly derived: Formulas,
    private readonly observed: Observed,
    private readonly context: Context,
    everywhere: Context,
  ) {
    const used = derived.outputs;
    const kept = observed.outputs.filter(({ name, measure }) => used.includes(name) && !measure);
    const users = [...observed.outputs, ...observed.further].filter(({ isDerived }) => isDerived);
    const slopes = users.map((user) => this.#slopesOf(user));
    const others = used
      .filter((name) => kept.every((own) => own.name !== name))
      .map((name): Output => {
        const slope = slopes.find((own) => own.has(name))?.get(name) ?? 0;
        return { ...columnOutput(name, context), bad: slope < 0 ? 'low' : 'high' };
      });
    this.#remainders = withoutSharedNoise(kept, others, slopes, withEnoughRepeats(context, everywhere));
  }

  /** Whether any outputs were found to have noise in common. */
  get areMixed(): boolean {
    return this.#remainders.some(({ shares }) => shares.length > 0);
  }

  /** Undefined for an output that no formula uses, or of which a tail is modelled. */
  of({ name, isDerived, measure }: Output): Recipe | undefined {
    if (!isDerived && (measure || !this.derived.outputs.includes(name))) return undefined;
    const { parts: used, steps } = this.derived.formulaOf(name);
    const direct = this.#remainders.filter(({ part }) => used.includes(part.name));
    const needed = new Set([...direct, ...direct.flatMap(({ shares }) => shares.map(({ of }) => of))]);
    const parts = this.#remainders.filter((own) => needed.has(own)).map(({ part }) => part);
    // The last is restored first, while the earlier names still hold their parts.
    const restoring = direct
      .filter(({ shares }) => shares.length > 0)
      .reverse()
      .map(({ part, shares }) => ({
        name: part.name,
        value: shares.reduce(
          (sum, { of, weight }) => binary('+', sum, times(weight * of.part.unit.scale, of.part.name)),
          variable(part.name),
        ),
      }));
    return { parts, formula: { parts: parts.map((part) => part.name), steps: [...restoring, ...steps] } };
  }

  /** How much worse each output makes a formula, per unit, at the site that is best or nearest to its limit. */
  #slopesOf(user: Output): Map<string, number> {
    const { outputs, limits } = this.observed;
    const limit = limits.find(({ output }) => outputs[output] === user);
    const distanceOf = (site: Site): number => {
      const { mean } = user.summaryAt(site);
      return limit && !user.isObjective
        ? Math.min(Math.abs(mean - limit.min), Math.abs(mean - limit.max))
        : mean;
    };
    const [site = this.context.sites[0]] = lowest(sitesWith(user, this.context), distanceOf, 1);
    const formula = this.derived.formulaOf(user.name);
    const ofParts = compileFormula(formula)(site.point);
    const means = formula.parts.map((part) => summaryOfColumn(site.columns?.[part] ?? []).mean);
    const slopes = formula.parts.map((part, k) => {
      const step = SLOPE_STEP * (Math.abs(means[k]) || 1);
      const slope = (ofParts(means.with(k, means[k] + step)) - ofParts(means)) / step;
      return [part, slope * user.unit.scale * (user.bad === 'high' ? 1 : -1)] as const;
    });
    return new Map(slopes);
  }
}

/** The formula on the values that the sites hold, in which an objective that is to be high is turned. */
export function asHeld({ parts, formula }: Recipe, { name, unit }: Output): Formula {
  const turn = (own: string): Formula['steps'][number] => ({ name: own, value: times(-1, own) });
  const first = parts.filter((part) => part.unit.scale < 0).map((part) => turn(part.name));
  return { ...formula, steps: [...first, ...formula.steps, ...(unit.scale < 0 ? [turn(name)] : [])] };
}
