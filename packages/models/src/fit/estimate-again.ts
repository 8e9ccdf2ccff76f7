import { sum } from '@simkrig/kernels';
import { argMax } from '@simkrig/stats';
import { type Conditioned, condition, type Process } from '../core/conditioning.js';
import { logLikelihood } from '../core/likelihood.js';
import { stretchedValues } from '../estimation/choose-kernel.js';
import { type Estimate, estimate } from '../estimation/estimate.js';
import type { FitProblem } from './exact.js';

/** Each descent starts near its end, and a step costs as much as one on that many points. */
const [TOLERANCE, MOST_STEPS] = [0.3, 15];
/** The log posterior by which a second scale must earn its place. */
const SECOND_SCALE_HANDICAP = 5;
/** Its search starts with lengthscales that are shorter than usual by the likeliest of these factors. */
const FINER = [3, 8, 24];

/** From compressed data, which shows more than the sample that gave the process did. `noise` is a typical mean's. */
export function estimateAgain({ process, data }: Conditioned, noise: number, problem: FitProblem): Process {
  const { estimation } = problem;
  if (estimation.frozen) return process;
  const onAll = {
    ...estimation,
    mostPoints: undefined,
    tolerance: TOLERANCE,
    mostSteps: Math.min(MOST_STEPS, estimation.mostSteps ?? Infinity),
  };
  const from = (start: Process, handicap: number): Estimate =>
    estimate(data, {
      ...onAll,
      contenders: [{ kernel: start.kernel, handicap }],
      start,
      starts: 0,
      skipsSubsets: true,
    });
  const better = (a: Estimate, b: Estimate): Estimate => (b.score < a.score ? b : a);
  const carriedOn = from(process, 0);
  if (estimation.contenders.length === 1) return carriedOn.process;
  const best = better(carriedOn, estimate(data, { ...onAll, starts: 1 }));
  const isOneScale = estimation.contenders.some(({ kernel }) => kernel === best.process.kernel);
  if (!isOneScale) return best.process;
  const barelyVisible = (noise * data.y.length) / problem.sites.length;
  const starts = FINER.map((finer) => withSecondScale(best.process, barelyVisible, finer, problem));
  const likelihoods = starts.map((start) => logLikelihood(condition(start, data), estimation));
  return better(best, from(starts[argMax(likelihoods)], SECOND_SCALE_HANDICAP)).process;
}

/** Many runs can show faint, fine detail on top of a smooth surface, which one lengthscale for each input cannot hold. */
function withSecondScale(
  process: Process,
  variance: number,
  finer: number,
  { noiseKernel: fine, scaled }: FitProblem,
): Process {
  const values = stretchedValues(fine, scaled.x.columns, 1 / finer);
  const logWeight = Math.max(-19, Math.log(variance / process.variance));
  return {
    ...process,
    kernel: sum(process.kernel, fine),
    values: Float64Array.of(...process.values, ...values, logWeight),
  };
}
