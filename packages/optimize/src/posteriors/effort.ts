// What a fit may spend. It follows from the sites, the variables and the outputs, and never from the budget.

import type { Context } from '../method.js';

/** A fit of so many sites in so many variables has the size 1. A step costs about in proportion to the size. */
const [USUAL_SITES, USUAL_VARIABLES] = [70, 5];
/** The most models that are averaged, over all outputs, and the size from which there are fewer. */
const DRAWS = { round: { most: 5, upTo: 2 }, answer: { most: 60, upTo: 3 } };
/** A fit carries the last one on for so many steps, and one more for so many variables. */
const [FEWEST_STEPS, VARIABLES_FOR_STEP] = [6, 16];
/** Up to this size it can afford a fresh start, which takes so many times the steps, and a model of the noise's sd. */
const [MOST_FOR_EXTRAS, STEPS_AFRESH] = [25, 2.5];
/** Up to this size the first fit and the answer's go on until they converge. That takes about so many steps. */
const [MOST_TO_CONVERGE, CONVERGING_STEPS] = [10, 60];

export type Purpose = keyof typeof DRAWS;

export interface Effort {
  /** With 0 there is only the best single model. */
  readonly draws: number;
  readonly affordsExtras: boolean;
  /** Of estimation: from the last fit, from a fresh start beside it, and with no hurry. Undefined is no limit. */
  readonly steps: { readonly carriedOn: number; readonly afresh: number; readonly thorough?: number };
}

/** How many outputs have a model of their own. */
export function fitsIn({
  objectives,
  constraints,
  derived,
}: Pick<Context, 'objectives' | 'constraints' | 'derived'>): number {
  const limited = constraints.filter(({ name }) => !derived?.has(name)).length;
  return Math.max(1, limited + (derived?.outputs.length ?? objectives?.length ?? 1));
}

export function effortFor(context: Context, purpose: Purpose): Effort {
  const variables = context.space.dimension;
  const size = (context.sites.length / USUAL_SITES) ** 2 * ((2 + variables / USUAL_VARIABLES) / 3);
  const { most, upTo } = DRAWS[purpose];
  // The errors of several outputs' models even out, so they share the draws.
  const draws = Math.round((most * Math.min(1, upTo / size)) / fitsIn(context));
  const carriedOn = Math.round(FEWEST_STEPS + variables / VARIABLES_FOR_STEP);
  const thorough = carriedOn + Math.round((CONVERGING_STEPS * MOST_TO_CONVERGE) / size);
  return {
    draws: purpose === 'answer' ? Math.max(1, draws) : draws > 1 ? draws : 0,
    affordsExtras: size <= MOST_FOR_EXTRAS,
    steps: {
      carriedOn,
      afresh: Math.round(STEPS_AFRESH * carriedOn),
      thorough: size > MOST_TO_CONVERGE ? thorough : undefined,
    },
  };
}
