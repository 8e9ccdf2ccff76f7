// The fit of one output's own runs in a box.

import { additiveMatern } from '@simkrig/kernels';
import { fitPosterior, type PosteriorOptions, type StorablePosterior } from '@simkrig/models';
import type { Context } from '../method.js';
import type { Site } from '../runs/site.js';
import type { Box } from '../space/box.js';
import { type Output, sitesWith } from './outputs.js';
import { gradedByDistance, isCheck } from './pass-or-fail.js';
import { dataOf, hasManyVariables, structureOf } from './rows.js';
import { warmStart } from './warm-start.js';

/** Beyond this many sites the draws are fewer, since they cost more and agree more. */
const [SITES_AT_FULL_DRAWS, FEWEST_DRAWS] = [120, 3];
/** With many variables there is one draw, and each estimate takes so many steps, which the next round carries on. */
const STEPS_FOR_MANY = 12;

export interface PosteriorSettings {
  /** Models averaged. More give a truer spread, at a factorisation for each step. */
  readonly draws: number;
  readonly averaging: boolean;
  readonly noiseRegressor: boolean;
  /** Set when the fit only chooses runs, and no figure is read from it. */
  readonly isSearching?: boolean;
  /** Keeps these fits' warm starts apart from others'. */
  readonly prefix?: string;
}

/** An output that has a posterior of its own runs. */
export interface Part {
  readonly output: Output;
  /** Whether it has shown no noise. */
  readonly exact: boolean;
  /** The sites that it was fitted to. */
  readonly sites: readonly Site[];
  readonly posterior: StorablePosterior;
}

/** A box, with the context inside it and the whole one. */
export interface Region {
  readonly box: Box;
  readonly context: Context;
  readonly everywhere: Context;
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

export function fitPart(
  output: Output,
  exact: boolean,
  { box, context, everywhere }: Region,
  { averaging, noiseRegressor, draws, isSearching, prefix = '' }: PosteriorSettings,
): Part {
  // Earlier runs in the box may all lack this output.
  const near = sitesWith(output, context);
  const sites = near.length >= Math.min(2, context.sites.length) ? near : sitesWith(output, everywhere);
  const start = warmStart(context, prefix + output.key, 1);
  const regressorStart = warmStart(context, prefix + output.key.replace(/objective$/, 'noiseLink'), 1);
  const affordable = Math.max(FEWEST_DRAWS, Math.round((draws * SITES_AT_FULL_DRAWS) / context.sites.length));
  const isMany = hasManyVariables(context);
  // A tail's estimate and its sd come from the same runs, so the one must not be regressed on the other.
  const regresses = noiseRegressor && output.isObjective && !output.measure && !isMany;
  const modelled = new Set(sites);
  const [inside, outside] = [sites, everywhere.sites.filter((site) => !modelled.has(site))].map((own) =>
    dataOf({ ...context, sites: own, partial: [] }, output, exact),
  );
  const isGraded = isSearching && isCheck(output, exact);
  const data = isGraded ? { ...inside, ...gradedByDistance(sites, output, context.space) } : inside;
  const posterior = fitPosterior(data, {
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
  return { output, exact, sites, posterior };
}
