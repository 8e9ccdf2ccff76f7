import * as kernels from '@simkrig/kernels';
import type { KrigingModel, KrigingOptions, Summaries } from '@simkrig/models';
import type { Assessment, Context } from '../method.js';
import { looksNoiseless } from '../runs/noiseless.js';
import type { Place, Site, Summary } from '../runs/site.js';
import { type Candidate, distinct } from '../space/domain.js';

/** The row that a model takes. With uncertain inputs, a place without a draw stands for the average over all. */
export function rowOf({ x, draw }: Place, { scenarios }: Pick<Context, 'scenarios'>): number[] {
  return scenarios ? [...x, draw ?? kernels.AVERAGE_DISTRIBUTION] : (x as number[]);
}

/** Rows for the objective at these points, whatever was drawn when they were run. */
export function targetRows(candidates: readonly Candidate[], context: Context): number[][] {
  return candidates.map(({ point, x }) => rowOf({ point, x }, context));
}

/** `exact` says that the simulator has no noise. */
export function dataOf(
  context: Context,
  output: (site: Site) => Summary = (site) => site,
  exact: boolean = looksNoiseless(context.sites),
): Summaries & { x: number[][] } {
  const summaries = context.sites.map(output);
  // A model takes a point for exact only if it was repeated.
  const least = exact ? 2 : 1;
  return {
    x: context.sites.map((site) => rowOf(site, context)),
    mean: summaries.map(({ mean }) => mean),
    variance: summaries.map(({ variance }) => (exact ? 0 : variance)),
    n: summaries.map(({ count }) => Math.max(least, count)),
  };
}

/** With shared seeds, those of each site's runs. */
export function seedsAt({ sites, sharesSeeds }: Context): (readonly number[])[] | undefined {
  return sharesSeeds ? sites.map(({ seeds = [] }) => seeds) : undefined;
}

export function toKernel(kernel: NonNullable<KrigingOptions['kernel']>): kernels.Kernel {
  return typeof kernel === 'string' ? kernels.namedKernel(kernel) : kernel;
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
