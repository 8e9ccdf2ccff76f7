import { type DenseMatrix, scaleAndAdd, zeros } from '@simkrig/linalg';
import { misfitScale } from '../likelihood.js';
import { type MeanAndSpread, mixMoments, type Targets } from '../moments.js';
import type { AveragingProblem, ConditionedDraw } from './draw.js';
import type { NoiseRegressor } from './noise-regressor.js';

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

/** The moments of an equal mixture of the draws. */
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
  const components = [...new Set(draws)].map((draw) => ({
    weight: draws.filter((other) => other === draw).length / draws.length,
    ...predictDraw(draw, problem, targets, work, sd),
  }));
  return mixMoments(components);
}
