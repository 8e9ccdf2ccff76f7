import {
  AVERAGE_DISTRIBUTION,
  additiveMatern,
  type Kernel,
  multiFidelity,
  namedKernel,
  onColumns,
  product,
} from '@simkrig/kernels';
import type { fitPosterior, KrigingOptions } from '@simkrig/models';
import { type Candidate, distinct, isSamePoint, type Place } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { looksNoiseless } from '../runs/noiseless.js';
import type { Site } from '../runs/site.js';
import type { Purpose } from './effort.js';
import { cheapSitesWith, distancesOf, noiseFactors } from './fidelities.js';
import { noiseWithBatches } from './inner-noise.js';
import { type Output, observedIn, sitesWith } from './outputs.js';

/** The row that a model takes. With uncertain inputs, a place without a draw stands for the average over all. */
export function rowOf(
  { x, draw, fidelity = 0 }: Place,
  context: Pick<Context, 'inputPanel' | 'fidelity'>,
): number[] {
  if (context.fidelity) return [...x, fidelity];
  return context.inputPanel ? [...x, draw ?? AVERAGE_DISTRIBUTION] : (x as number[]);
}

/** Rows for the objective at these points, whatever was drawn when they were run. */
export function targetRows(candidates: readonly Candidate[], context: Context): number[][] {
  return candidates.map(({ point, x }) => rowOf({ point, x }, context));
}

/** The runs of one output, by default the objective. `exact` says that it has no noise. */
export function dataOf(
  context: Context,
  output: Output = observedIn(context).outputs[0],
  exact: boolean = looksNoiseless(context.sites),
  purpose: Purpose = 'answer',
): Parameters<typeof fitPosterior>[0] {
  const sites = [...sitesWith(output, context), ...cheapSitesWith(output, context)];
  const summaries = sites.map(output.summaryAt);
  const factors = context.fidelity && !exact && noiseFactors(output, context, context.fidelity);
  const ofSites = factors ? sites.map(({ fidelity = 0 }) => factors[fidelity]) : undefined;
  return {
    x: sites.map((site) => rowOf(site, context)),
    mean: summaries.map(({ mean }) => mean),
    variance: summaries.map(({ variance }) => (exact ? 0 : variance)),
    // A model takes a point for exact only if it was repeated.
    n: summaries.map(({ count }) => Math.max(exact ? 2 : 1, count)),
    values: summaries.map(({ mean, values }) => (exact ? [mean] : values)),
    seedsAt: context.sharesSeeds && !exact ? sites.map((site) => seedsOf(site, output)) : undefined,
    ...(!exact && noiseWithBatches(sites, output, { space: context.space, purpose, noiseFactors: ofSites })),
    ...(ofSites && { noiseFactors: ofSites }),
  };
}

/** A site's seeds are those of its objective's runs. Where another output has other runs, they count as unshared. */
export function seedsOf(site: Site, { summaryAt }: Output): readonly number[] {
  const { values } = summaryAt(site);
  return site.seeds?.length === values.length && !site.fidelity ? site.seeds : values.map(() => Number.NaN);
}

export function toKernel(kernel: NonNullable<KrigingOptions['kernel']>): Kernel {
  return typeof kernel === 'string' ? namedKernel(kernel) : kernel;
}

/** The options that tell `fitKriging` about the space's levels, the uncertain inputs and the fidelities. */
export function structureOf(
  { space, inputPanel, fidelity, cutsWarmUp, model }: Context,
  kernel: KrigingOptions['kernel'],
): KrigingOptions {
  const { categorical, levelCounts } = space;
  if (fidelity) {
    const joint = multiFidelity(toKernel(kernel ?? additiveMatern()), distancesOf(fidelity, cutsWarmUp));
    return { kernel: joint, categorical, levelCounts, nu: model.nu, kind: 'real' };
  }
  if (!inputPanel) return { kernel, categorical, levelCounts, nu: model.nu, kind: 'real' };
  const numbers = Array.from({ length: space.dimension - categorical.length }, (_, column) => column);
  const joint = product(
    onColumns(toKernel(kernel ?? 'matern52'), numbers),
    inputPanel.kernel(numbers.length),
  );
  return { kernel: joint, categorical, levelCounts, nu: model.nu, kind: 'real' };
}

/** The distinct points that could be returned. */
export function visited(context: Context): Candidate[] {
  return distinct(
    context.safe(context.sites.filter((site) => site.eligible)).map(({ point, x }) => ({ point, x })),
  );
}

/** With uncertain inputs a point has a site for each draw. */
export function sitesAt(place: Candidate | undefined, { sites }: Context): Site[] {
  return sites.filter((site) => place && isSamePoint(site, place));
}
