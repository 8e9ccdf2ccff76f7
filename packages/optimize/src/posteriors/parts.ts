// The fit of one output's own runs in a box.

import { fitPosterior, type PosteriorOptions, type StorablePosterior } from '@simkrig/models';
import { type Box, rangesOf } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import type { Site } from '../runs/site.js';
import { effortFor, type Purpose } from './effort.js';
import { alongBox, kernelFor } from './kernel.js';
import { type Output, sitesWith } from './outputs.js';
import { gradedByDistance, isCheck } from './pass-or-fail.js';
import { dataOf, structureOf } from './rows.js';
import { warmStart } from './warm-start.js';

const GROWTH_FOR_FRESH_START = 1.5;

export interface PosteriorSettings {
  /** No figure is read from a round's fit, which only chooses runs. */
  readonly purpose: Purpose;
  /** The most models to average, if fewer than the fit can afford. */
  readonly mostDraws?: number;
  readonly averaging: boolean;
  readonly noiseRegressor: boolean;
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
  output: Output,
  context: Context,
  exact: boolean,
): Omit<PosteriorOptions, 'draws'> {
  const { model, inputPanel, rng } = context;
  // An average over input distributions needs one smooth surface, with no nugget.
  const kernel =
    model.kernel ?? (inputPanel ? 'matern52' : alongBox(kernelFor(output, context, exact), box, context));
  return {
    ...structureOf(context, kernel),
    ranges: rangesOf(box),
    perLevel: true,
    // The noise of a remainder is that of rare runs, such as those with a shortage. A link would shrink them, and a
    // noise surface would trust the sites that missed them.
    ...(output.isRemainder ? { noise: 'constant' } : { bad: output.bad }),
    kind: exact ? undefined : output.heldKind,
    scenarios: inputPanel?.count,
    rng,
  };
}

export function fitPart(
  output: Output,
  exact: boolean,
  { box, context, everywhere }: Region,
  settings: PosteriorSettings,
): Part {
  const { averaging, noiseRegressor, purpose, mostDraws = Infinity, prefix = '' } = settings;
  const { draws, steps, affordsExtras } = effortFor(context, purpose);
  // Earlier runs in the box may all lack this output.
  const near = sitesWith(output, context);
  const sites = near.length >= Math.min(2, context.sites.length) ? near : sitesWith(output, everywhere);
  const name = `${prefix}${box.tilt ? 'tilted ' : ''}smooth ${output.key}`;
  const start = warmStart(context, name, Number(affordsExtras), GROWTH_FOR_FRESH_START);
  const { hint, starts } = start.options;
  const inRound = starts ? steps.afresh : steps.carriedOn;
  const regressorStart = warmStart(context, prefix + output.key.replace(/objective$/, 'noiseLink'), 1);
  // A tail's estimate and its sd come from the same runs, so the one must not be regressed on the other.
  const regresses =
    noiseRegressor && output.isObjective && !output.measure && !context.fidelity && affordsExtras;
  const modelled = new Set(sites);
  const isGraded = purpose === 'round' && isCheck(output, exact);
  const dataAt = (own: readonly Site[], cheaper?: readonly Site[]): ReturnType<typeof dataOf> =>
    dataOf({ ...context, sites: own, partial: [], cheaper }, output, exact, purpose);
  const inside = dataAt(sites, isGraded ? [] : context.cheaper);
  const outside = dataAt(everywhere.sites.filter((site) => !modelled.has(site)));
  const data = isGraded ? { ...inside, ...gradedByDistance(sites, output, context.space) } : inside;
  const posterior = fitPosterior(data, {
    ...optionsIn(box, output, context, exact),
    ...start.options,
    draws: Math.min(draws, mostDraws),
    mostSteps: purpose === 'round' && hint ? inRound : steps.thorough,
    surroundings: exact ? undefined : outside,
    averaging,
    regressor: regresses ? { ...structureOf(context, 'matern52'), ...regressorStart.options } : undefined,
  });
  start.remember(posterior.model);
  if (posterior.regressor) regressorStart.remember(posterior.regressor);
  return { output, exact, sites, posterior };
}
