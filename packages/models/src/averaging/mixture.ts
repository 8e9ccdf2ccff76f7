import { addOuter, type DenseMatrix, scaleAndAdd, zeros } from '@simkrig/linalg';
import type { Inputs } from '../conditioning.js';
import { misfitScale } from '../likelihood.js';
import type { AveragingProblem, ConditionedDraw } from './draw.js';
import type { NoiseRegressor } from './noise-regressor.js';

/** Points to predict at, as the user gave them and as the models see them. */
export interface Targets extends Inputs {
  readonly points: DenseMatrix;
  /** Whether the whole covariance matrix is wanted. */
  readonly joint: boolean;
}

/** `spread` holds the variances, or for joint targets the whole covariance matrix. */
export interface MeanAndSpread {
  readonly mean: Float64Array;
  readonly spread: Float64Array;
}

/** The posterior of the noise sd at the targets, and its covariance with that at the sites. */
interface RegressorAtTargets extends MeanAndSpread {
  readonly cross: Float64Array;
  readonly unit: number;
}

function regressorAt({ model, sites, unit }: NoiseRegressor, { points, joint }: Targets): RegressorAtTargets {
  const { mean, variance } = model.predict(points);
  const spread = joint ? model.covariance(points).data : variance;
  return { mean, spread, cross: model.covariance(points, sites).data, unit };
}

function predictDraw(
  { fit, slope }: ConditionedDraw,
  { carried, nu }: AveragingProblem,
  targets: Targets,
  work: DenseMatrix,
  sd?: RegressorAtTargets,
): MeanAndSpread {
  const { kernel, values, variance } = fit.process;
  const { x, joint } = targets;
  const prior = joint ? kernel.fill(values, x, x).data : kernel.diagonal(values, x);
  const cross = fit.cross(x, work);
  if (sd) {
    scaleAndAdd(prior, 1, sd.spread, (slope / sd.unit) ** 2 / variance);
    scaleAndAdd(cross.data, 1, sd.cross, (slope * (slope - carried)) / sd.unit ** 2 / variance);
  }
  const { mean, spread } = joint
    ? jointOf(fit, targets, cross, prior)
    : marginalsOf(fit, targets, cross, prior);
  if (sd) scaleAndAdd(mean, 1, sd.mean, slope / sd.unit);
  if (nu !== undefined) scaleAndAdd(spread, misfitScale(nu, fit.misfit, fit.data.y.length), spread, 0);
  return { mean, spread };
}

function marginalsOf(
  fit: ConditionedDraw['fit'],
  targets: Targets,
  cross: DenseMatrix,
  prior: Float64Array,
): MeanAndSpread {
  const { mean, variance } = fit.marginals(targets, cross, prior);
  return { mean, spread: variance };
}

function jointOf(
  fit: ConditionedDraw['fit'],
  targets: Targets,
  cross: DenseMatrix,
  prior: Float64Array,
): MeanAndSpread {
  const mean = fit.mean(targets, cross);
  const projection = fit.project(targets, cross);
  const square = { rows: mean.length, columns: mean.length, data: prior };
  return { mean, spread: fit.covariance(square, projection, projection).data };
}

/** The moments of an equal mixture of the draws: their average spread, plus their disagreement. */
export function predictMixture(
  draws: readonly ConditionedDraw[],
  problem: AveragingProblem,
  targets: Targets,
): MeanAndSpread {
  const { regressor, data } = problem;
  const { rows } = targets.x;
  const sd =
    regressor && draws.some(({ slope }) => slope !== 0) ? regressorAt(regressor, targets) : undefined;
  const work = zeros(rows, data.x.rows);
  const mean = new Float64Array(rows);
  const spread = new Float64Array(targets.joint ? rows ** 2 : rows);
  const components = [...new Set(draws)].map((draw) => {
    const weight = draws.filter((other) => other === draw).length / draws.length;
    const own = predictDraw(draw, problem, targets, work, sd);
    scaleAndAdd(mean, 1, own.mean, weight);
    scaleAndAdd(spread, 1, own.spread, weight);
    return { weight, ownMean: own.mean };
  });
  for (const { weight, ownMean } of components) {
    const deviation = ownMean.map((value, i) => value - mean[i]);
    if (targets.joint) addOuter({ rows, columns: rows, data: spread }, deviation, weight);
    else for (let i = 0; i < rows; i++) spread[i] += weight * deviation[i] ** 2;
  }
  return { mean, spread };
}
