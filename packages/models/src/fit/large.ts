// Too many sites for an exact model: one is fitted to a sample, and guides the choice of inducing points for all.

import { selectRows } from '@simkrig/linalg';
import { quantile } from '@simkrig/stats';
import { condition, type Process } from '../core/conditioning.js';
import { chooseCentres, type InducingPoints } from '../core/inducing/centres.js';
import { compress, leaveOutOfCompressed } from '../core/inducing/compress.js';
import type { Observations } from '../data/frame.js';
import { pickRows, sampleRows } from '../data/sample.js';
import type { Estimation } from '../estimation/estimate.js';
import { judgeRepeats, withResiduals } from '../noise/evidence.js';
import { learnNoise } from '../noise/learn.js';
import { type NoiseSurface, totalDegrees } from '../noise/surface.js';
import { estimateAgain } from './estimate-again.js';
import { type FitProblem, fitExactly, type JointFit } from './exact.js';
import { observeSites } from './state.js';

export interface LargeSizes {
  /** The sites of the exact model, and those on which the kernel and the noise are then estimated again. */
  readonly pilotSites: number;
  readonly tuningSites: number;
  readonly mostCentres: number;
}

/** While less than this share of the centres is needed, a rougher process is tried, so many times at most. */
const [SPARE_SHARE, MOST_ROUGHENINGS] = [0.45, 12];
/** Centres suffice once they leave this share of the posterior variance open. */
const NEGLIGIBLE_SHARE = 0.03;
/** Of a mean's noise. Leaving more open costs accuracy against an exact model. */
const HARMFUL_SHARE = 0.2;
/** With less noise than this share of the response's variance, every point counts. */
const NEARLY_EXACT = 1e-4;

const TOO_COARSE =
  'The surface has more detail than the approximation for large tables can hold. The intervals allow for it.';

/** With `mayGiveUp`, undefined where the approximation is poor. */
export function fitLarge(problem: FitProblem, sizes: LargeSizes, mayGiveUp: boolean): JointFit | undefined {
  const { pilotSites, tuningSites, mostCentres } = sizes;
  const pilot = fitExactly(sampleProblem(problem, pilotSites));
  if (mayGiveUp && quantile(pilot.fit.data.noise, 0.5) < NEARLY_EXACT) return undefined;
  const tuning = sampleProblem(problem, tuningSites);
  const first = fitCompressed(tuning, pilot.fit.process, pilot.surface(), Math.round(0.6 * mostCentres));
  const process = estimateAgain(first.fit, quantile(first.approximation.noise, 0.5), tuning);
  const surface =
    problem.noise === 'sample' ? pilot.surface() : (noiseAgain(tuning, first) ?? pilot.surface());

  const data = observeSites(problem.sites, problem.scaled, problem.noise, () => surface);
  const inducing = centresFor(process, data, mostCentres);
  const typicalNoise = quantile(data.noise, 0.5);
  const isCoarse = inducing.unexplained > HARMFUL_SHARE * typicalNoise && inducing.x.rows === mostCentres;
  if (isCoarse && mayGiveUp) return undefined;
  const last = conditionThrough(inducing, data, problem.estimation);
  // Centres that leave much open hold the data as this process sees it, and cannot judge another.
  const holdsAll = inducing.x.rows < mostCentres;
  const fit = holdsAll ? condition(estimateAgain(last.fit, typicalNoise, problem), last.fit.data) : last.fit;
  return {
    fit,
    surface: () => surface,
    approximation: last.approximation,
    notes: isCoarse ? [TOO_COARSE] : [],
  };
}

/** `wanted` is the process to be conditioned, which may be smoother than the one they were chosen for. */
type Centres = InducingPoints & { readonly wanted: Process };
type CompressedFit = Required<Pick<JointFit, 'fit' | 'approximation'>>;

function sampleProblem(problem: FitProblem, most: number): FitProblem {
  const { sites, scaled } = problem;
  const rows = sampleRows(sites.length, most);
  const [y, variance, degrees] = [scaled.y, scaled.variance, scaled.degrees].map((all) =>
    pickRows(all, rows),
  );
  const [x, basis] = [scaled.x, scaled.basis].map((all) => selectRows(all, rows));
  return { ...problem, sites: rows.map((row) => sites[row]), scaled: { x, basis, y, variance, degrees } };
}

function fitCompressed(
  problem: FitProblem,
  process: Process,
  surface: NoiseSurface,
  most: number,
): CompressedFit {
  const data = observeSites(problem.sites, problem.scaled, problem.noise, () => surface);
  return conditionThrough(centresFor(process, data, most), data, problem.estimation);
}

function conditionThrough(inducing: Centres, data: Observations, { onProgress }: Estimation): CompressedFit {
  const onShare = (done: number): void => onProgress?.({ step: 'points', points: data.y.length, done });
  const { data: few, unexplained, logRemainder } = compress(data, inducing, onShare);
  return {
    fit: condition(inducing.wanted, few),
    approximation: { noise: data.noise, unexplained, logRemainder },
  };
}

/**
 * A process that few centres describe may only look smooth because a sample hid its detail. The centres are then
 * those of the roughest process that they can still describe, so that such detail has somewhere to show.
 */
function centresFor(wanted: Process, data: Observations, most: number): Centres {
  const noisePerSite = quantile(data.noise, 0.5) / data.y.length;
  const suffice = (count: number, unexplained: number): boolean =>
    unexplained < NEGLIGIBLE_SHARE * count * noisePerSite;
  let inducing = chooseCentres(wanted, data.x, { most, suffice });
  for (let step = 0; step < MOST_ROUGHENINGS && inducing.x.rows < SPARE_SHARE * most; step++) {
    const rougher = chooseCentres(roughened(inducing.process, data.x.columns), data.x, { most, suffice });
    if (rougher.x.rows === most) break;
    inducing = rougher;
  }
  return { ...inducing, wanted };
}

/** Lengthscales that are longer than usual shrink the most. */
function roughened(process: Process, dimension: number): Process {
  const parameters = process.kernel.parameters(dimension);
  const values = process.values.map((value, p) => {
    const { name, prior } = parameters[p];
    return name === 'logLengthscale' ? value - 0.3 - 0.3 * Math.max(0, value - prior.mean) : value;
  });
  return { ...process, values };
}

/** Undefined if the noise is too small to show in the residuals. */
function noiseAgain(problem: FitProblem, { fit, approximation }: CompressedFit): NoiseSurface | undefined {
  const { sites, scaled, noise, estimation } = problem;
  estimation.onProgress?.({ step: 'noise', points: sites.length });
  if (judgeRepeats(sites, noise) === 'ample') return learnNoise(scaled, problem).surface;
  const data = { ...scaled, noise: approximation.noise };
  const leftOut = leaveOutOfCompressed(fit, data, approximation.unexplained);
  const spreads = withResiduals(scaled, sites, approximation.noise, leftOut);
  return totalDegrees(spreads) < 0.05 * sites.length ? undefined : learnNoise(spreads, problem).surface;
}
