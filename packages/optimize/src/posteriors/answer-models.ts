import { type Formula, FormulaPosterior, fitKriging, type Metamodel } from '@simkrig/models';
import { type Candidate, variable } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { answeringModel } from './answering.js';
import { naturalRow, toMetamodel } from './metamodels.js';
import { type Output, observedIn, sitesWith } from './outputs.js';
import { partOfWhole } from './part-of-whole.js';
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
  const { derived } = context;
  const shares = new Map(derived?.names.map((name) => [name, partOfWhole(derived.formulaOf(name), context)]));
  const { outputs, further } = observedIn(context);

  /** For an output that only a share uses: that share, and what keeps the output under its whole. */
  function capOf({ name }: Output): { user: Output; step: Formula['steps'][number] } | undefined {
    const user = [...outputs, ...further].find((own) => own.isDerived && shares.get(own.name)?.part === name);
    if (!user || outputs.some((own) => own.name === name)) return undefined;
    const operands = [name, shares.get(user.name)?.whole as string].map(variable);
    return { user, step: { name, value: { kind: 'call', name: 'min', operands } } };
  }

  return (output) => {
    const cap = capOf(output);
    const parts = posteriors.partsOf(cap?.user ?? output).map((part) => {
      if (!ofParts.has(part)) ofParts.set(part, answeringModel(part, posteriors, leader, context));
      return ofParts.get(part) as Metamodel;
    });
    const recipe = posteriors.recipeOf(cap?.user ?? output);
    if (!recipe) return parts[0];
    const restoring = recipe.formula.steps.filter(({ name }) => !derived?.has(name));
    const formula = cap ? { ...recipe.formula, steps: [...restoring, cap.step] } : recipe.formula;
    const kind = (output.isDerived && shares.get(output.name)?.kind) || output.kind;
    const sites = sitesWith(output, context);
    const summaries = sites.map(output.summaryAt);
    const data = {
      x: sites.map((site) => naturalRow(site, context)),
      mean: summaries.map(({ mean }) => output.unit.scale * mean),
      variance: summaries.map(({ variance }) => variance),
      n: summaries.map(({ count }) => count),
    };
    const posterior = new FormulaPosterior(
      { formula, inputs: context.space.modelInputs, data, kind },
      parts.map(({ kriging }) => kriging),
      () => fitKriging(data, structureOf({ ...context, space: context.space.whole }, undefined)),
      ...rowOf({ point: {}, x: [] }, context),
    );
    return toMetamodel(posterior, output, context);
  };
}
