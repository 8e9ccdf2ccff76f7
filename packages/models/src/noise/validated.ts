// A surface fitted to single residuals can follow each of them, and then weights the mean towards the usual run.
// So it varies only as far as that predicts the residuals that were left out.

import { defaultValues, type Kernel } from '@simkrig/kernels';
import { type DenseMatrix, dot, rowOf, scaleAndAdd, zeros } from '@simkrig/linalg';
import { argMax, Moments } from '@simkrig/stats';
import type { Process } from '../core/conditioning.js';
import { chooseCentres, type InducingPoints, projectOnto } from '../core/inducing/centres.js';
import { compress } from '../core/inducing/compress.js';
import type { Spreads } from '../data/frame.js';
import { sampleOf } from '../data/sample.js';
import { estimate } from '../estimation/estimate.js';
import { floorForHeavyTails, floorForMisfit } from './floors.js';
import { gammaCoefficients, leftOutLogs } from './gamma-regression.js';
import { logVarianceEstimation, logVariances } from './log-variances.js';
import {
  logAllowance,
  measuredRows,
  type NoiseSurface,
  noiseAt,
  pooledVariance,
  uncertaintyOf,
  type VarianceRatios,
  varianceRatios,
} from './surface.js';

export interface LearnedNoise {
  readonly surface: NoiseSurface;
  /** The variance of one run at each site. Where it can, it leaves out what that site's own runs say. */
  readonly atSites: Float64Array;
}

/** More of either would show finer detail, at a cost of rows × centres² a step. */
const [MOST_ROWS, MOST_CENTRES] = [10_000, 150];
/** Up to this many log variances are used as they are, and more are compressed. */
const MOST_UNCOMPRESSED = 300;
/** 1 is right for normal noise. Heavier tails make each variance count for less. */
const DISPERSIONS = [32, 16, 8, 4, 2, 1];
/** The log density, in units of the dispersion, by which a surface must beat a constant. */
const LEAST_GAIN = 3;
interface Candidate {
  readonly dispersion: number;
  readonly coefficients: Float64Array;
  /** Each ratio as the others predict it, and the factor that made those right on average. */
  readonly predicted: Float64Array;
  readonly calibration: number;
  /** The log density of the ratios under those predictions, less that under a constant. */
  readonly gain: number;
}

export function fitValidatedNoise(spreads: Spreads, kernel: Kernel, mostSteps?: number): LearnedNoise {
  const level = pooledVariance(spreads);
  const constant = { surface: { level }, atSites: spreads.variance.map(() => level) };
  if (level === 0) return constant;
  const rows = sampleOf(measuredRows(spreads), MOST_ROWS);
  const measured = varianceRatios(spreads, rows, level);
  const inducing = chooseCentres(estimateProcess(measured, kernel, mostSteps), measured.x, {
    most: MOST_CENTRES,
  });
  const { dispersion, coefficients, predicted, calibration, gain } = bestCandidate(measured, inducing);
  const pearson = pearsonDispersion(measured, predicted);
  if (!(gain > LEAST_GAIN * pearson)) return constant;

  const { values, variance } = inducing.process;
  const centres = inducing.x;
  const white = coefficients.subarray(0, centres.rows).map((value) => value * Math.sqrt(variance));
  const shape = { kernel, values, centres, weights: inducing.factor.solveUpper([white]).data };
  const errors = halvesByCentre(measured, inducing).map((halves) => dispersion / halves);
  const ofTails = floorForHeavyTails(spreads, pearson);
  const typical = level * Math.exp(Moments.of(predicted.map(Math.log)).mean);
  const surface = {
    floor: Math.max(ofTails, floorForMisfit(spreads, typical)),
    level: level * calibration * Math.exp(coefficients[centres.rows]),
    shape,
    uncertainty: uncertaintyOf(shape, variance, errors),
  };
  const atSites = noiseAt(surface, spreads.x);
  for (const [k, row] of rows.entries()) atSites[row] = Math.max(ofTails, level * predicted[k]);
  return { surface, atSites };
}

function pearsonDispersion({ ratios, halves }: VarianceRatios, predicted: Float64Array): number {
  return Math.max(1, Moments.of(predicted.map((mean, i) => halves[i] * (ratios[i] / mean - 1) ** 2)).mean);
}

function estimateProcess(measured: VarianceRatios, kernel: Kernel, mostSteps?: number): Process {
  const data = logVariances(measured);
  const estimation = logVarianceEstimation(kernel, mostSteps);
  if (data.y.length <= MOST_UNCOMPRESSED) return estimate(data, estimation).process;
  let process: Process = { kernel, values: defaultValues(kernel, data.x.columns), variance: 0.5 };
  // The second round has its centres along the inputs that the first found to matter.
  for (let round = 0; round < 2; round++) {
    const inducing = chooseCentres(process, data.x, { most: MOST_CENTRES });
    const { data: few, residualSquares } = compress(data, inducing);
    const scatter = Math.max(1, residualSquares / (data.y.length - few.y.length));
    if (few.shared) scaleAndAdd(few.shared.data, scatter, few.shared.data, 0);
    process = estimate(few, { ...estimation, logNoise: undefined, start: process, starts: 0 }).process;
  }
  return process;
}

function bestCandidate({ x, ratios, halves }: VarianceRatios, inducing: InducingPoints): Candidate {
  const { features, unexplained } = featuresAt(inducing, x);
  const total = halves.reduce((sum, half) => sum + half);
  const logDensity = (mean: number, i: number): number => -halves[i] * (Math.log(mean) + ratios[i] / mean);
  const underConstant = meansOfOthers(ratios, halves).map(logDensity);
  const candidates: Candidate[] = [];
  let coefficients: Float64Array = new Float64Array(features.columns);
  for (const dispersion of DISPERSIONS) {
    const problem = { features, ratios, information: halves.map((half) => half / dispersion) };
    coefficients = gammaCoefficients(problem, coefficients);
    const logs = leftOutLogs(problem, coefficients);
    const raw = logs.mean.map((log, i) => Math.exp(log + logAllowance(logs.variance[i] + unexplained[i])));
    const excess = raw.map((mean, i) => ratios[i] / mean);
    const calibration = dot(halves, excess) / total;
    const predicted = meansOfOthers(excess, halves).map((factor, i) => factor * raw[i]);
    const gain = predicted.reduce((sum, mean, i) => sum + logDensity(mean, i) - underConstant[i], 0);
    candidates.push({ dispersion, coefficients, predicted, calibration, gain });
  }
  return candidates[argMax(candidates.map(({ gain }) => gain || -Infinity))];
}

function meansOfOthers(values: Float64Array, weights: Float64Array): Float64Array {
  const [sum, total] = [dot(values, weights), weights.reduce((a, b) => a + b)];
  return values.map((value, i) => Math.max(1e-12, (sum - weights[i] * value) / (total - weights[i])));
}

/** Those of the process, and then the constant. */
function featuresAt(inducing: InducingPoints, x: DenseMatrix): ReturnType<typeof projectOnto> {
  const { features: own, unexplained } = projectOnto(inducing, x);
  scaleAndAdd(own.data, Math.sqrt(inducing.process.variance), own.data, 0);
  const features = zeros(x.rows, own.columns + 1);
  features.data.fill(1);
  for (let i = 0; i < x.rows; i++) features.data.set(rowOf(own, i), i * features.columns);
  return { features, unexplained };
}

/** Each variance counts as if it had been measured at the nearest centre. */
function halvesByCentre(
  { x, halves }: VarianceRatios,
  { process, x: centres }: InducingPoints,
): Float64Array {
  const nearness = process.kernel.fill(process.values, x, centres);
  const totals = new Float64Array(centres.rows).fill(1e-6);
  for (let i = 0; i < x.rows; i++) totals[argMax(rowOf(nearness, i))] += halves[i];
  return totals;
}
