import { AVERAGE_DISTRIBUTION } from '@simkrig/kernels';
import { fitKriging, Metamodel } from '@simkrig/models';
import type { Context } from '../method.js';
import { dataOf, rowOf, structureOf } from '../parts/rows.js';
import type { Site } from '../runs/site.js';

/** The default model of the objective, in the user's own units and sign. */
export function fitStudyModel(context: Context, response: string): Metamodel {
  const { space, sites, sign, scenarios } = context;
  const natural = (site: Site): number[] =>
    space.inputs.map((input, j) => {
      const value = site.point[input.name] as number;
      return 'levels' in input ? site.x[j] : input.scale === 'log' ? Math.log(value) : value;
    });
  const kriging = fitKriging(
    {
      ...dataOf(context),
      x: sites.map((site) => rowOf({ ...site, x: natural(site) }, context)),
      mean: sites.map((site) => sign * site.mean),
    },
    structureOf(context, context.model.kernel),
  );
  return new Metamodel(
    { response, inputs: space.inputs, fixed: scenarios ? [AVERAGE_DISTRIBUTION] : [] },
    kriging,
  );
}
