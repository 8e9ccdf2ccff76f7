import { FormulaPosterior, fitKriging, type Metamodel } from '@simkrig/models';
import type { Candidate } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { answeringModel } from './answering.js';
import { naturalRow, toMetamodel } from './metamodels.js';
import { type Output, sitesWith } from './outputs.js';
import type { Part } from './parts.js';
import type { FittedPosteriors } from './posteriors.js';
import { rowOf, structureOf } from './rows.js';

/** Gives the metamodel of any output or formula. Each part has one, which all formulas share. */
export function answerModels(
  posteriors: FittedPosteriors,
  leader: Candidate,
  context: Context,
): (output: Output) => Metamodel {
  const ofParts = new Map<Part, Metamodel>();
  return (output) => {
    const parts = posteriors.partsOf(output).map((part) => {
      if (!ofParts.has(part)) ofParts.set(part, answeringModel(part, posteriors, leader, context));
      return ofParts.get(part) as Metamodel;
    });
    const recipe = posteriors.recipeOf(output);
    if (!recipe) return parts[0];
    const sites = sitesWith(output, context);
    const summaries = sites.map(output.summaryAt);
    const data = {
      x: sites.map((site) => naturalRow(site, context)),
      mean: summaries.map(({ mean }) => output.unit.scale * mean),
      variance: summaries.map(({ variance }) => variance),
      n: summaries.map(({ count }) => count),
    };
    const posterior = new FormulaPosterior(
      { formula: recipe.formula, inputs: context.space.modelInputs, data, kind: output.kind },
      parts.map(({ kriging }) => kriging),
      () => fitKriging(data, structureOf({ ...context, space: context.space.whole }, undefined)),
      ...rowOf({ point: {}, x: [] }, context),
    );
    return toMetamodel(posterior, output, context);
  };
}
