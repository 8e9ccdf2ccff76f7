import { additiveMatern } from '@simkrig/kernels';
import { fitPosterior, type PosteriorOptions, type StorablePosterior } from '@simkrig/models';
import { maxOf } from '@simkrig/stats';
import type { Context } from '../method.js';
import type { Site } from '../runs/site.js';
import { type Box, isInBox } from '../space/box.js';
import type { Candidate } from '../space/domain.js';
import { restrict } from '../space/restrict.js';
import { withoutCliffs } from './cliffs.js';
import type { Marginals, Outlook } from './outlook.js';
import { isExact, type Limit, type Observed, type Output, observedIn, sitesWith } from './outputs.js';
import { dataOf, hasManyVariables, structureOf, targetRows } from './rows.js';
import { thinOut } from './spread.js';
import { warmStart } from './warm-start.js';

/** Past this many sites in the box, runs go to points already run, so the model's cost stops growing. */
export const MOST_SITES = 400;
/** Beyond this many sites the draws are fewer, since they cost more and agree more. */
const [SITES_AT_FULL_DRAWS, FEWEST_DRAWS] = [120, 3];
/** With many variables there is one draw, and each estimate takes so many steps, which the next round carries on. */
const STEPS_FOR_MANY = 12;

/** The events in a run that count as none, where a limit allows none. */
const RARE_EVENTS = 0.05;

/** Events tell so little that the price of a miss alone would settle for a doubtful point. */
const STRICTNESS_IN_EVENTS = 20;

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
  const [inside, waiting, partial] = [sites, pending, context.partial ?? []].map((all) =>
    all.filter((site) => isInBox(box, site)),
  );
  return withoutCliffs(
    { ...context, sites: inside, pending: waiting, partial, domain: restrict(domain, space, box, sites) },
    true,
  );
}

/** What every fit of an output in a box is told. */
export function optionsIn(
  box: Box,
  { bad, heldKind }: Output,
  context: Context,
  exact: boolean,
): Omit<PosteriorOptions, 'draws'> {
  const { model, scenarios, rng } = context;
  // An average over input distributions needs one smooth surface, with no nugget.
  const kernel = model.kernel ?? (scenarios ? 'matern52' : additiveMatern());
  return {
    ...structureOf(context, kernel),
    ranges: box.low.map((low, j) => [low, box.high[j]]),
    perLevel: true,
    bad,
    kind: exact ? undefined : heldKind,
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
  /** For each output, the sites that it was fitted to. */
  readonly sitesOf: readonly (readonly Site[])[];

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
    this.sitesOf = this.observed.outputs.map((output) => {
      // Earlier runs in the box may all lack this output.
      const near = sitesWith(output, this.context);
      return near.length >= Math.min(2, this.context.sites.length) ? near : sitesWith(output, everywhere);
    });
    this.each = this.observed.outputs.map((_, k) => this.#fit(k, everywhere));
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
    const limits = this.observed.limits.map((limit) => this.#linked(limit));
    const limitsEvents = limits.some(({ output }) => this.each[output].isOfEvents);
    return {
      outputs,
      objectives: this.objectives,
      limits,
      strictness: limitsEvents ? STRICTNESS_IN_EVENTS : 1,
    };
  }

  /** A mean of events never quite reaches its bound, so a limit that asks for that is met by events that are rare. */
  #linked({ output, min, max }: Limit): Limit {
    const { toLinked, isOfEvents } = this.each[output];
    if (!isOfEvents) return { output, min: toLinked(min), max: toLinked(max) };
    const { heldKind, summaryAt } = this.observed.outputs[output];
    const spread = Math.sqrt(maxOf(this.sitesOf[output], (site) => summaryAt(site).variance));
    const rare = RARE_EVENTS * (heldKind.step ?? spread);
    return {
      output,
      min: toLinked(min === heldKind.max ? min - rare : min),
      max: toLinked(max === heldKind.min ? max + rare : max),
    };
  }

  #fit(k: number, everywhere: Context): StorablePosterior {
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
    const modelled = new Set(this.sitesOf[k]);
    const [inside, outside] = [[...modelled], everywhere.sites.filter((site) => !modelled.has(site))].map(
      (sites) => dataOf({ ...context, sites, partial: [] }, output, exact),
    );
    const posterior = fitPosterior(inside, {
      ...optionsIn(box, output, context, exact),
      ...start.options,
      ...(isMany && { mostSteps: STEPS_FOR_MANY, starts: 0 }),
      surroundings: exact ? undefined : outside,
      draws: isMany ? 1 : Math.min(draws, affordable),
      averaging,
      regressor: regresses ? { ...structureOf(context, 'matern52'), ...regressorStart.options } : undefined,
    });
    start.remember(posterior.model);
    if (posterior.regressor) regressorStart.remember(posterior.regressor);
    return posterior;
  }
}
