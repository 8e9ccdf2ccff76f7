import { type DenseMatrix, scaleAndAdd } from '@simkrig/linalg';
import { eachBlock } from '../core/blocks.js';
import { misfitScale } from '../core/likelihood.js';
import { type MeanAndSpread, mixMoments, momentsOf, priorOf, type Wanted } from '../core/moments.js';
import { pointsOf, toInputs } from '../data/frame.js';
import type { ModelState } from '../fit/state.js';
import {
  type AveragingProblem,
  type ConditionedDraw,
  conditionSurely,
  type Draw,
  type NoiseRegressor,
  poseProblem,
} from './draw.js';

/** Kriging models of one set of runs, each as likely as the data makes it. A plain fit is a mixture of one. */
export interface Mixture {
  /** The best single model, which also has the noise surface. */
  readonly state: ModelState;
  readonly problem: AveragingProblem;
  readonly draws: readonly ConditionedDraw[];
}

/** Each block prepares the sites anew for each draw, so a mixture's blocks are tall. */
const MIXED_ROWS = 512;

export function alone(state: ModelState): Mixture {
  const { fit, nu } = state;
  const { kernel, values, variance } = fit.process;
  const draw = { fit, values, slope: 0, logVariance: Math.log(variance) };
  return { state, problem: { kernel, data: fit.data, carried: 0, nu }, draws: [draw] };
}

export function isAlone({ state, draws }: Mixture): boolean {
  return draws[0].fit === state.fit;
}

/** Conditions models that were drawn earlier. A draw that is repeated is conditioned once. */
export function mixtureOf(
  state: ModelState,
  drawn: readonly Draw[],
  regressor?: NoiseRegressor,
  leastJitter: number = 0,
): Mixture {
  if (drawn.length === 0) return alone(state);
  const problem = poseProblem(state, regressor);
  const draws: ConditionedDraw[] = [];
  for (const [i, draw] of drawn.entries())
    draws.push(draw === drawn[i - 1] ? draws[i - 1] : conditionSurely(draw, problem, leastJitter));
  return { state, problem, draws };
}

/** Of the best single model, in the units of its sites. */
export function covarianceOf(state: ModelState, points: DenseMatrix, others: DenseMatrix): DenseMatrix {
  const { fit, frame, inflation, nu } = state;
  const left = toInputs(frame, points);
  const right = others === points ? left : toInputs(frame, others);
  const projected = fit.project(right);
  const prior = fit.process.kernel.fill(fit.process.values, left.x, right.x);
  const out = fit.covariance(prior, left === right ? projected : fit.project(left), projected);
  const factor = inflation * frame.scaling.scale ** 2 * misfitScale(nu, fit.misfit, fit.data.y.length);
  scaleAndAdd(out.data, factor, out.data, 0);
  return out;
}

/** In the units of the sites, from at most so many of the draws. */
export function predictMixture(
  mixture: Mixture,
  points: DenseMatrix,
  wanted: Wanted,
  mostDraws: number = Infinity,
): MeanAndSpread {
  const { state, problem, draws } = mixture;
  const { offset, scale } = state.frame.scaling;
  const stride = Math.max(1, Math.ceil(draws.length / mostDraws));
  const some = { ...mixture, draws: draws.filter((_, i) => i % stride === 0) };
  const isJoint = wanted === 'covariance';
  const mean = new Float64Array(points.rows);
  const spread = new Float64Array(isJoint ? points.rows ** 2 : points.rows);
  const predictInto = (block: DenseMatrix, first: number, work: DenseMatrix): void => {
    const own = predictBlock(some, block, wanted, work);
    mean.set(own.mean, first);
    spread.set(own.spread, first);
  };
  const tallest = isAlone(mixture) ? undefined : MIXED_ROWS;
  eachBlock(points, problem.data.y.length, predictInto, isJoint ? Infinity : tallest);
  // The draws' disagreement is the error in the hyperparameters, which one model must allow for by a factor.
  scaleAndAdd(spread, (isAlone(mixture) ? state.inflation : 1) * scale ** 2, spread, 0);
  return { mean: mean.map((value) => offset + scale * value), spread };
}

function predictBlock(
  { state, problem, draws }: Mixture,
  points: DenseMatrix,
  wanted: Wanted,
  work: DenseMatrix,
): MeanAndSpread {
  const { regressor, carried, nu } = problem;
  const inputs = toInputs(state.frame, points);
  // The posterior of the noise sd at the points, and its covariance with that at the sites.
  const sd = regressor &&
    draws.some(({ slope }) => slope !== 0) && {
      ...predictMixture(alone(regressor.state), points, wanted),
      cross: covarianceOf(regressor.state, points, pointsOf(state.sites)).data,
      unit: regressor.unit,
    };
  const components = [...new Set(draws)].map((draw) => {
    const { fit, slope } = draw;
    const prior = priorOf(fit.process, inputs.x, wanted);
    const cross = fit.cross(inputs.x, work);
    if (sd) {
      scaleAndAdd(prior, 1, sd.spread, (slope / sd.unit) ** 2 / fit.process.variance);
      scaleAndAdd(cross.data, 1, sd.cross, (slope * (slope - carried)) / sd.unit ** 2 / fit.process.variance);
    }
    const { mean, spread } = momentsOf(fit, inputs, wanted, cross, prior);
    if (sd) scaleAndAdd(mean, 1, sd.mean, slope / sd.unit);
    if (nu !== undefined) scaleAndAdd(spread, misfitScale(nu, fit.misfit, fit.data.y.length), spread, 0);
    return { weight: draws.filter((other) => other === draw).length / draws.length, mean, spread };
  });
  return mixMoments(components);
}
