// From pooled runs to a model's state: exactly or on inducing points, with independent noise or shared.
import { findCells } from '../core/shared-seeds/cells.js';
import { chooseFrame, type Frame, scaleSites } from '../data/frame.js';
import { checkOptions, checkSize, type KrigingOptions, MOST_EXACT_POINTS } from '../data/options.js';
import { type KrigingData, readSites, type Site } from '../data/sites.js';
import { noiseKernel, plainKernel } from '../estimation/choose-kernel.js';
import type { Estimation } from '../estimation/estimate.js';
import { planEstimation } from '../estimation/plan.js';
import { judgeRepeats } from '../noise/evidence.js';
import { type Screen, screenInputs } from '../screening/screen.js';
import { type FitProblem, fitExactly, type JointFit } from './exact.js';
import { fitLarge, type LargeSizes } from './large.js';
import { inflationFor } from './overfit.js';
import type { ModelState } from './state.js';
import { refitWithSeeds } from './with-seeds.js';

export type Purpose = 'model' | 'search';

interface Effort {
  readonly estimation: Partial<Estimation>;
  readonly exactUpTo: number;
  readonly large: LargeSizes;
}

/** A search fits hundreds of models and averages around each, so it needs no exact mode and fewer inducing points. */
const EFFORTS: Record<Purpose, Effort> = {
  model: {
    estimation: { byInformation: true },
    exactUpTo: 3000,
    large: { pilotSites: 1500, tuningSites: 12_000, mostCentres: 1500 },
  },
  search: {
    estimation: { tolerance: 0.02, mostPoints: 500 },
    exactUpTo: 2000,
    large: { pilotSites: 400, tuningSites: 3000, mostCentres: 400 },
  },
};

const SEEDS_IGNORED =
  'With this many points, runs on one seed count as independent. If the seeds are few, the intervals are too narrow.';

export function readChecked(data: KrigingData, options: KrigingOptions): Site[] {
  const sites = readSites(data, undefined, options.noise === 'sample');
  checkOptions(options, sites[0].x.length);
  checkSize(sites.length, sites[0].x.length, options.exact ?? false);
  return sites;
}

export function fitSites(
  sites: readonly Site[],
  options: KrigingOptions,
  purpose: Purpose,
  frame: Frame = chooseFrame(sites, options),
): ModelState {
  const isDefault =
    !(options.kernel ?? options.hyperparameters ?? options.start) && (options.estimate ?? 'map') === 'map';
  const screen = isDefault ? screenInputs(sites, scaleSites(frame, sites), frame.scaling) : undefined;
  const estimation = {
    ...planEstimation(options, frame.scaling, sites.length, screen),
    ...EFFORTS[purpose].estimation,
  };
  const fitBy = (plan: Estimation): ModelState =>
    fitIndependent(sites, frame, options, plan, purpose, screen);
  const hasCommonSeeds = sites[0].seeds && findCells(sites).cells.length > 0;
  if (!hasCommonSeeds) return fitBy(estimation);
  // A search's last fit is near enough to look for shared noise with, which saves estimating twice.
  const isProvisional =
    purpose === 'search' && estimation.start !== undefined && sites.length <= EFFORTS.search.exactUpTo;
  const independent = fitBy({ ...estimation, frozen: estimation.frozen || isProvisional });
  if (independent.approximation) return { ...independent, notes: [...independent.notes, SEEDS_IGNORED] };
  const shared = refitWithSeeds(independent, estimation);
  if (shared) return shared;
  return isProvisional ? fitBy(estimation) : independent;
}

function fitIndependent(
  sites: readonly Site[],
  frame: Frame,
  options: KrigingOptions,
  estimation: Estimation,
  purpose: Purpose,
  screen?: Screen,
): ModelState {
  const isDefaultModel = estimation.priors && estimation.contenders.length > 1;
  const { noise: asked = 'learned', nu } = options;
  // Without repeats there are no sample variances to take.
  const noise = asked === 'sample' && judgeRepeats(sites, asked) === 'none' ? 'learned' : asked;
  const problem = {
    sites,
    noiseKernel: noiseKernel(frame.scaling, screen),
    scaled: scaleSites(frame, sites),
    noise,
    estimation,
    validates: purpose === 'model' && asked !== 'sample',
    fallback: isDefaultModel ? plainKernel(options, frame.scaling, sites.length, screen) : undefined,
  };
  const { approximation: scaled, notes = [], ...fitted } = solve(problem, options, purpose);
  const logScale = sites.length * Math.log(frame.scaling.scale);
  const approximation = scaled && { ...scaled, logRemainder: scaled.logRemainder - logScale };
  const inflation = Math.max(
    fitted.optimism ?? 1,
    isDefaultModel ? inflationFor(fitted.fit, sites.length) : 1,
  );
  return { ...fitted, sites, frame, noise, inflation, nu, notes, approximation };
}

function solve(problem: FitProblem, options: KrigingOptions, purpose: Purpose): JointFit {
  const { exactUpTo, large } = EFFORTS[purpose];
  const points = problem.sites.length;
  const isAffordable = points <= MOST_EXACT_POINTS;
  // Plain likelihood asks for the textbook model.
  const wantsExact = options.exact || !problem.estimation.priors;
  if (points <= exactUpTo || (wantsExact && isAffordable)) return fitExactly(problem);
  const mayGiveUp = isAffordable && purpose === 'model' && options.exact === undefined;
  return fitLarge(problem, large, mayGiveUp) ?? fitExactly(problem);
}
