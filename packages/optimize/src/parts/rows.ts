import * as kernels from '@simkrig/kernels';
import type { KrigingModel, KrigingOptions, Summaries } from '@simkrig/models';
import type { Assessment, Context, Place, Site, Summary } from '../method.js';
import { type Candidate, distinct } from '../space/domain.js';
import { looksNoiseless } from '../study/opening.js';

/** The row that a model takes. With uncertain inputs, a place without a draw stands for the average over all. */
export function rowOf({ x, draw }: Place, { scenarios }: Pick<Context, 'scenarios'>): number[] {
  return scenarios ? [...x, draw ?? kernels.AVERAGE_DISTRIBUTION] : (x as number[]);
}

/** Rows for the objective at these points, whatever was drawn when they were run. */
export function targetRows(candidates: readonly Candidate[], context: Context): number[][] {
  return candidates.map(({ point, x }) => rowOf({ point, x }, context));
}

export function dataOf(
  context: Context,
  output: (site: Site) => Summary = (site) => site,
): Summaries & { x: number[][] } {
  const summaries = context.sites.map(output);
  // A model takes a point for exact only if it was repeated.
  const least = looksNoiseless(context.sites) ? 2 : 1;
  return {
    x: context.sites.map((site) => rowOf(site, context)),
    mean: summaries.map(({ mean }) => mean),
    variance: summaries.map(({ variance }) => variance),
    n: summaries.map(({ count }) => Math.max(least, count)),
  };
}

export function toKernel(kernel: NonNullable<KrigingOptions['kernel']>): kernels.Kernel {
  const { gaussian, matern52, matern32, exponential } = kernels;
  const named =
    typeof kernel === 'string' ? { gaussian, matern52, matern32, exponential }[kernel]?.() : kernel;
  if (!named?.parameters)
    throw new RangeError(
      `model.kernel is "${kernel}". Use one of: gaussian, matern52, matern32, exponential.`,
    );
  return named;
}

/** The options that tell `fitKriging` about the space's levels and the uncertain inputs. */
export function structureOf(
  { space, scenarios, model }: Context,
  kernel: KrigingOptions['kernel'],
): KrigingOptions {
  const { categorical, levelCounts } = space;
  if (!scenarios) return { kernel, categorical, levelCounts, nu: model.nu };
  const numbers = Array.from({ length: space.dimension - categorical.length }, (_, column) => column);
  const joint = kernels.product(
    kernels.onColumns(toKernel(kernel ?? 'matern52'), numbers),
    scenarios.kernel(numbers.length),
  );
  return { kernel: joint, categorical, levelCounts, nu: model.nu };
}

/** The distinct points that could be returned. */
export function visited(context: Context): Candidate[] {
  return distinct(
    context.safe(context.sites.filter((site) => site.eligible)).map(({ point, x }) => ({ point, x })),
  );
}

export function assess(
  model: KrigingModel,
  candidates: readonly Candidate[],
  context: Context,
): Assessment[] {
  const { mean, variance } = model.predict(targetRows(candidates, context));
  const { degreesOfFreedom } = model;
  return candidates.map(({ point, x }, i) => ({
    point,
    x,
    mean: mean[i],
    sd: Math.sqrt(variance[i]),
    degreesOfFreedom,
  }));
}

/** Adds, to the first, the spread of its expected objective over the input distributions that the data allows. */
export function withInputSd(
  ranking: readonly Assessment[],
  model: KrigingModel,
  context: Context,
): Assessment[] {
  const [best, ...others] = ranking;
  if (!context.scenarios) return [...ranking];
  const { count } = context.scenarios;
  const { mean, variance } = model.predict([
    ...Array.from({ length: count }, (_, draw) => rowOf({ ...best, draw }, context)),
    rowOf(best, context),
  ]);
  // E[Var over draws] = Var of the predictions + the mean predictive variance - that of their average.
  let spread = -variance[count];
  for (let draw = 0; draw < count; draw++)
    spread += ((mean[draw] - mean[count]) ** 2 + variance[draw]) / count;
  return [{ ...best, inputSd: Math.sqrt(Math.max(0, spread)) }, ...others];
}
