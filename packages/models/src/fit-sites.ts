// From pooled runs to a model's state: exactly or on inducing points, with independent noise or shared.
import { additiveMatern } from '@simkrig/kernels';
import { quantile } from '@simkrig/stats';
import { noiseKernel, plainKernel } from './choose-kernel.js';
import type { Site } from './data.js';
import type { Estimation } from './estimate.js';
import { planEstimation } from './estimation-plan.js';
import { chooseFrame, type Frame, scaleSites } from './frame.js';
import { type FitProblem, fitJointly } from './joint-fit.js';
import { fitLarge, type LargeFit, type LargeSizes } from './large/fit-large.js';
import { MOST_EXACT_POINTS } from './limits.js';
import type { KrigingOptions } from './options.js';
import { inflationFor } from './overfit.js';
import { refitWithSeeds } from './refit-with-seeds.js';
import { findCells, type SeededRuns } from './shared-seeds/seeded-runs.js';
import type { ModelState } from './state.js';
import { fitValidated } from './validated-fit.js';

export interface PooledRuns {
  readonly sites: readonly Site[];
  /** For each site, if the runs have seeds. */
  readonly runs?: readonly SeededRuns[];
}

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

/** Sample variances with one degree of freedom stay under this many times their median. */
const EXPLODING_NOISE = 100;

export function fitSites({ sites, runs }: PooledRuns, options: KrigingOptions, purpose: Purpose): ModelState {
  const frame = chooseFrame(sites, options);
  const estimation = {
    ...planEstimation(options, frame.scaling, sites.length),
    ...EFFORTS[purpose].estimation,
  };
  const fitBy = (plan: Estimation): ModelState => fitIndependent(sites, frame, options, plan, purpose);
  if (!runs || (findCells(runs).cells.length === 0 && purpose === 'model')) return fitBy(estimation);
  // A search's last fit is near enough to look for shared noise with, which saves estimating twice.
  const isProvisional =
    purpose === 'search' && estimation.start !== undefined && sites.length <= EFFORTS.search.exactUpTo;
  const first = fitBy({ ...estimation, frozen: estimation.frozen || isProvisional });
  if (first.approximation) return { ...first, notes: [...first.notes, SEEDS_IGNORED] };
  return refitWithSeeds(first, runs, estimation) ?? (isProvisional ? fitBy(estimation) : first);
}

const SEEDS_IGNORED =
  'With this many points, runs on one seed count as independent. If the seeds are few, the intervals are too narrow.';

function fitIndependent(
  sites: readonly Site[],
  frame: Frame,
  options: KrigingOptions,
  estimation: Estimation,
  purpose: Purpose,
): ModelState {
  const isDefaultModel = estimation.priors && estimation.contenders.length > 1;
  const isSearch = purpose === 'search';
  const problem = {
    sites,
    noiseKernel: noiseKernel(frame.scaling, isSearch && noiseExplodes(sites) ? additiveMatern() : undefined),
    scaled: scaleSites(frame, sites),
    noise: options.noise ?? 'learned',
    estimation,
    fallback: isDefaultModel ? plainKernel(options, frame.scaling, sites.length) : undefined,
  };
  const { conflicts, isCoarse, approximation, ...fitted } = solve(problem, options, purpose);
  const notes = [
    conflicts > 0 &&
      `${conflicts} nearly equal points disagree by more than their noise; the difference counts as noise.`,
    isCoarse &&
      'The surface has more detail than the approximation for large tables can hold. The intervals allow for it.',
  ];
  const logScale = sites.length * Math.log(frame.scaling.scale);
  return {
    ...fitted,
    sites,
    frame,
    inflation: Math.max(fitted.optimism ?? 1, isDefaultModel ? inflationFor(fitted.fit, sites.length) : 1),
    nu: options.nu,
    notes: notes.filter((note) => typeof note === 'string'),
    approximation: approximation && { ...approximation, logRemainder: approximation.logRemainder - logScale },
  };
}

function solve(
  problem: FitProblem,
  options: KrigingOptions,
  purpose: Purpose,
): Partial<LargeFit> & ReturnType<typeof fitJointly> {
  const { exactUpTo, large } = EFFORTS[purpose];
  const fitExactly = purpose === 'search' || options.noise === 'sample' ? fitJointly : fitValidated;
  const points = problem.sites.length;
  const isAffordable = points <= MOST_EXACT_POINTS;
  // Plain likelihood asks for the textbook model.
  const wantsExact = options.exact || !problem.estimation.priors;
  if (points <= exactUpTo || (wantsExact && isAffordable)) return fitExactly(problem);
  const mayGiveUp = isAffordable && purpose === 'model' && options.exact === undefined;
  return fitLarge(problem, { ...large, mayGiveUp, fitExactly }) ?? fitExactly(problem);
}

/** Beside a wall the noise rises so steeply that a plain kernel would smear it over the good points next door. */
function noiseExplodes(sites: readonly Site[]): boolean {
  const variances = sites.map(({ variance }) => variance).filter((variance) => variance > 0);
  return variances.length > 0 && quantile(variances, 1) > EXPLODING_NOISE * quantile(variances, 0.5);
}
