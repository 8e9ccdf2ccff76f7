import { type AveragedPosterior, fitAveraged } from '@simkrig/models';
import type { Context } from '../../method.js';
import { dataOf, structureOf, toKernel } from '../../parts/rows.js';
import { warmStart } from '../../parts/warm-start.js';
import type { ByOutput } from '../../parts/worth.js';
import type { Site, Summary } from '../../runs/site.js';

export interface PosteriorSettings {
  readonly draws: number;
  readonly averaging: boolean;
  readonly noiseRegressor: boolean;
}

export type Posteriors = ByOutput<AveragedPosterior>;

function fitOutput(
  context: Context,
  name: string,
  output: (site: Site) => Summary,
  { draws, averaging, noiseRegressor }: PosteriorSettings,
): AveragedPosterior {
  const data = { ...dataOf(context, output), values: context.sites.map((site) => output(site).values) };
  const start = warmStart(context, name, 1);
  const regressorStart = warmStart(context, 'noiseLink', 1);
  const posterior = fitAveraged(data, {
    ...structureOf(context, toKernel(context.model.kernel ?? 'matern52')),
    ...start.options,
    perLevel: true,
    draws,
    averaging,
    rng: context.rng,
    regressor: noiseRegressor
      ? { ...structureOf(context, 'matern52'), ...regressorStart.options }
      : undefined,
  });
  start.remember(posterior.model);
  if (posterior.regressor) regressorStart.remember(posterior.regressor);
  return posterior;
}

export function fitPosteriors(context: Context, settings: PosteriorSettings): Posteriors {
  const plain = { ...settings, noiseRegressor: false };
  return {
    objective: fitOutput(context, 'objective', (site) => site, settings),
    constrained: context.constraints.map((_, c) =>
      fitOutput(context, `constraint${c}`, (site) => site.constrained[c], plain),
    ),
  };
}
