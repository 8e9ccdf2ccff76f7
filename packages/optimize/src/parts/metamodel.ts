// A study's metamodel takes the user's own units and sign, where a method's models take the unit cube.
import { AVERAGE_DISTRIBUTION } from '@simkrig/kernels';
import { fitKriging, type KrigingModel, Metamodel, type Summaries } from '@simkrig/models';
import type { Context } from '../method.js';
import { nameOfRisk } from '../runs/risk/tail-statistic.js';
import type { Place } from '../runs/site.js';
import { dataOf, rowOf, seedsAt, structureOf } from './rows.js';

/** Numbers as they are, or their logarithms on a log scale, and levels and ordered values as their positions. */
export function naturalRow({ point, x, draw }: Place, context: Context): number[] {
  const natural = context.space.inputs.map((input, j) => {
    if ('levels' in input) return x[j];
    if (input.values) return input.values.indexOf(point[input.name]);
    const value = point[input.name] as number;
    return input.scale === 'log' ? Math.log(value) : value;
  });
  return rowOf({ point, x: natural, draw }, context);
}

export function naturalData(
  context: Context,
): Summaries & { x: number[][]; values: number[][]; seedsAt?: (readonly number[])[] } {
  const { sites, sign } = context;
  return {
    ...dataOf(context),
    x: sites.map((site) => naturalRow(site, context)),
    mean: sites.map((site) => sign * site.mean),
    seedsAt: seedsAt(context),
    values: sites.map((site) => site.values.map((value) => sign * value)),
  };
}

export function toMetamodel(
  kriging: KrigingModel,
  { space, scenarios, risk, sign }: Context,
  response: string,
): Metamodel {
  return new Metamodel(
    {
      response,
      measure: risk && nameOfRisk(risk, sign),
      inputs: space.modelInputs,
      fixed: scenarios ? [AVERAGE_DISTRIBUTION] : [],
    },
    kriging,
  );
}

/** The default model of the objective. */
export function fitStudyModel(context: Context, response: string): Metamodel {
  const kriging = fitKriging(naturalData(context), structureOf(context, context.model.kernel));
  return toMetamodel(kriging, context, response);
}
