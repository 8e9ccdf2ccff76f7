// The fit of one output's own runs in a box.

import { fitPosterior, type PosteriorOptions, type StorablePosterior } from '@simkrig/models';
import type { Context } from '../method.js';
import type { Site } from '../runs/site.js';
import { type Box, rangesOf } from '../space/box.js';
import { alongBox, kernelFor, needsQuadratic } from './kernel.js';
import { type Output, sitesWith } from './outputs.js';
import { gradedByDistance, isCheck } from './pass-or-fail.js';
import { dataOf, hasManyVariables, structureOf } from './rows.js';
import { hasFewVariables } from './study-size.js';
import { type WarmStart, warmStart } from './warm-start.js';

/** Beyond this many sites the draws are fewer, since they cost more and agree more. */
const [SITES_AT_FULL_DRAWS, FEWEST_DRAWS] = [120, 3];
/** The same in a round, whose draws fall with the square of the sites until only the best single model is left. */
const SITES_AT_FULL_ROUND_DRAWS = 70;
/** A round improves the last round's hyperparameters for so many steps. It takes more when it tries a fresh start too. */
const STEPS = { carriedOn: 8, afresh: 24 };
/** Above ten variables each step is dear. */
const FEWER_STEPS = { carriedOn: 5, afresh: 12 };
const GROWTH_FOR_FRESH_START = 1.5;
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

/** The draws and the steps of estimation that a fit can afford. */
function effortOf(
  context: Context,
  { draws, isSearching }: PosteriorSettings,
  { hint, starts }: WarmStart['options'],
): Pick<PosteriorOptions, 'draws' | 'starts' | 'mostSteps'> {
  const sites = context.sites.length;
  if (hasManyVariables(context)) return { draws: 1, starts: 0, mostSteps: STEPS_FOR_MANY };
  if (!isSearching)
    return {
      draws: Math.min(draws, Math.max(FEWEST_DRAWS, Math.round((draws * SITES_AT_FULL_DRAWS) / sites))),
    };
  const affordable = Math.round(draws * Math.min(1, (SITES_AT_FULL_ROUND_DRAWS / sites) ** 2));
  const steps = hasFewVariables(context) ? STEPS : FEWER_STEPS;
  return {
    draws: affordable > 1 ? affordable : 0,
    mostSteps: hint && (starts ? steps.afresh : steps.carriedOn),
  };
}

/** What every fit of an output in a box is told. */
export function optionsIn(
  box: Box,
  output: Output,
  context: Context,
  exact: boolean,
): Omit<PosteriorOptions, 'draws'> {
  const { model, scenarios, rng } = context;
  // An average over input distributions needs one smooth surface, with no nugget.
  const kernel =
    model.kernel ?? (scenarios ? 'matern52' : alongBox(kernelFor(output, context, exact), box, context));
  return {
    ...structureOf(context, kernel),
    ranges: rangesOf(box),
    perLevel: true,
    // The noise of a remainder is that of rare runs, such as those with a shortage. A link would shrink them, and a
    // noise surface would trust the sites that missed them.
    ...(output.isRemainder ? { noise: 'constant' } : { bad: output.bad }),
    kind: exact ? undefined : output.heldKind,
    scenarios: scenarios?.count,
    rng,
  };
}

export function fitPart(
  output: Output,
  exact: boolean,
  { box, context, everywhere }: Region,
  settings: PosteriorSettings,
): Part {
  const { averaging, noiseRegressor, isSearching, prefix = '' } = settings;
  // Earlier runs in the box may all lack this output.
  const near = sitesWith(output, context);
  const sites = near.length >= Math.min(2, context.sites.length) ? near : sitesWith(output, everywhere);
  const start = warmStart(
    context,
    `${prefix}${box.tilt ? 'tilted ' : ''}${needsQuadratic(context) ? 'quadratic ' : ''}${output.key}`,
    1,
    GROWTH_FOR_FRESH_START,
  );
  const regressorStart = warmStart(context, prefix + output.key.replace(/objective$/, 'noiseLink'), 1);
  // A tail's estimate and its sd come from the same runs, so the one must not be regressed on the other.
  const regresses = noiseRegressor && output.isObjective && !output.measure && !hasManyVariables(context);
  const modelled = new Set(sites);
  const [inside, outside] = [sites, everywhere.sites.filter((site) => !modelled.has(site))].map((own) =>
    dataOf({ ...context, sites: own, partial: [] }, output, exact),
  );
  const isGraded = isSearching && isCheck(output, exact);
  const data = isGraded ? { ...inside, ...gradedByDistance(sites, output, context.space) } : inside;
  const posterior = fitPosterior(data, {
    ...optionsIn(box, output, context, exact),
    ...start.options,
    ...effortOf(context, settings, start.options),
    surroundings: exact ? undefined : outside,
    averaging,
    regressor: regresses ? { ...structureOf(context, 'matern52'), ...regressorStart.options } : undefined,
  });
  start.remember(posterior.model);
  if (posterior.regressor) regressorStart.remember(posterior.regressor);
  return { output, exact, sites, posterior };
}
