import { additiveMatern } from '@simkrig/kernels';
import { fitPosterior, type PosteriorOptions, type StorablePosterior } from '@simkrig/models';
import type { Context } from '../method.js';
import { type Box, isInBox } from '../space/box.js';
import type { Candidate } from '../space/domain.js';
import { restrict } from '../space/restrict.js';
import { withoutCliffs } from './cliffs.js';
import type { Marginals, Outlook } from './outlook.js';
import { isExact, type Observed, type Output, observedIn } from './outputs.js';
import { dataOf, hasManyVariables, structureOf, targetRows } from './rows.js';
import { thinOut } from './spread.js';
import { warmStart } from './warm-start.js';

/** Past this many sites in the box, runs go to points already run, so the model's cost stops growing. */
export const MOST_SITES = 400;
/** Beyond this many sites the draws are fewer, since they cost more and agree more. */
const [SITES_AT_FULL_DRAWS, FEWEST_DRAWS] = [120, 3];
/** With many variables there is one draw, and each estimate takes so many steps, which the next round carries on. */
const STEPS_FOR_MANY = 12;

export interface PosteriorSettings {
  /** Models averaged. More give a truer spread, at a factorisation for each step. */
  readonly draws: number;
  readonly averaging: boolean;
  readonly noiseRegressor: boolean;
  /** Keeps these fits' warm starts apart from others'. */
  readonly prefix?: string;
}

/** The context inside a box. */
export function narrow(context: Context, box: Box): Context {
  const { sites, pending, domain, space } = context;
  const [inside, waiting] = [sites, pending].map((all) => all.filter((site) => isInBox(box, site)));
  return withoutCliffs(
    { ...context, sites: inside, pending: waiting, domain: restrict(domain, space, box, sites) },
    true,
  );
}

/** What every fit of an output in a box is told. */
export function optionsIn(box: Box, { bad }: Output, context: Context): Omit<PosteriorOptions, 'draws'> {
  const { model, scenarios, rng } = context;
  // An average over input distributions needs one smooth surface, with no nugget.
  const kernel = model.kernel ?? (scenarios ? 'matern52' : additiveMatern());
  return {
    ...structureOf(context, kernel),
    ranges: box.low.map((low, j) => [low, box.high[j]]),
    perLevel: true,
    bad,
    scenarios: scenarios?.count,
    rng,
  };
}

/** One posterior for each output, from the sites in a box. */
export class Posteriors {
  /** With the sites that are modelled only. */
  readonly context: Context;
  readonly observed: Observed;
  /** For each output, whether it has shown no noise. */
  readonly exact: readonly boolean[];
  readonly each: readonly StorablePosterior[];

  constructor(
    everywhere: Context,
    readonly box: Box,
    readonly settings: PosteriorSettings,
    exact?: readonly boolean[],
  ) {
    this.observed = observedIn(everywhere);
    this.exact = exact ?? this.observed.outputs.map((output) => isExact(everywhere, output));
    const inside = narrow(everywhere, box);
    // Without noise a crowd of sites says no more than a few.
    this.context = this.isNoiseless
      ? { ...inside, sites: thinOut(inside.sites, MOST_SITES, inside) }
      : inside;
    const modelled = new Set(this.context.sites);
    const outside = { ...everywhere, sites: everywhere.sites.filter((site) => !modelled.has(site)) };
    this.each = this.observed.outputs.map((_, k) => this.#fit(k, outside));
  }

  get isNoiseless(): boolean {
    return this.exact.every(Boolean);
  }

  get objectives(): readonly StorablePosterior[] {
    return this.each.slice(0, this.observed.objectives.length);
  }

  /** With `draws`, from that many models only, which is cheaper. */
  at(candidates: readonly Candidate[], draws?: number): Outlook {
    const rows = targetRows(candidates, this.context);
    return this.outlookOf(this.each.map((posterior) => posterior.marginals(rows, draws)));
  }

  outlookOf<Each extends Marginals>(outputs: readonly Each[]): Outlook<Each> {
    const limits = this.observed.limits.map(({ output, min, max }) => {
      const { toLinked } = this.each[output];
      return { output, min: toLinked(min), max: toLinked(max) };
    });
    return { outputs, objectives: this.objectives, limits };
  }

  #fit(k: number, outside: Context): StorablePosterior {
    const { context, box, observed } = this;
    const { averaging, noiseRegressor, draws, prefix = '' } = this.settings;
    const [output, exact] = [observed.outputs[k], this.exact[k]];
    const start = warmStart(context, prefix + output.key, 1);
    const regressorStart = warmStart(context, prefix + output.key.replace(/objective$/, 'noiseLink'), 1);
    const affordable = Math.max(
      FEWEST_DRAWS,
      Math.round((draws * SITES_AT_FULL_DRAWS) / context.sites.length),
    );
    const isMany = hasManyVariables(context);
    // A tail's estimate and its sd come from the same runs, so the one must not be regressed on the other.
    const regresses = noiseRegressor && k < observed.objectives.length && !output.measure && !isMany;
    const posterior = fitPosterior(dataOf(context, output, exact), {
      ...optionsIn(box, output, context),
      ...start.options,
      ...(isMany && { mostSteps: STEPS_FOR_MANY, starts: 0 }),
      surroundings: exact ? undefined : dataOf(outside, output, false),
      draws: isMany ? 1 : Math.min(draws, affordable),
      averaging,
      regressor: regresses ? { ...structureOf(context, 'matern52'), ...regressorStart.options } : undefined,
    });
    start.remember(posterior.model);
    if (posterior.regressor) regressorStart.remember(posterior.regressor);
    return posterior;
  }
}
