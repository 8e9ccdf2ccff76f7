// Whole surfaces that the runs allow, each from its own draw of the kernel's hyperparameters.
import type { DenseMatrix } from '@simkrig/linalg';
import { type Random, sumOf } from '@simkrig/stats';
import { sampleDraws } from '../averaging/chain.js';
import { type AveragingProblem, type ConditionedDraw, poseProblem } from '../averaging/draw.js';
import { isAlone } from '../averaging/mixture.js';
import { drawErrors } from '../core/normal-errors.js';
import { withOwnFactor } from '../core/shared-seeds/observations.js';
import { fromLinked } from '../transform/link.js';
import { type Layer, linkedMoments, linkOf } from './layer.js';

const [MODELS, SURFACES_EACH] = [16, 6];
/** Neighbours in the chain are much alike, so one in so many is kept. */
const THINNING = 3;
/** More sites than this settle the hyperparameters, and make the chain slow. */
const MOST_SITES = 200;
const DOUBTFUL_NOISE = 0.7;

/** The chain holds the noise fixed. Without repeats, part of it may be a fine pattern, so half the models have less. */
function modelsOf(layer: Layer, rng: Random): Layer[] {
  const { state, draws } = layer;
  const alone = (problem: AveragingProblem, all: readonly ConditionedDraw[], count: number): Layer[] =>
    all
      .filter((_, i) => i % Math.ceil(all.length / count) === 0)
      .map((draw) => ({ ...layer, problem, draws: [draw] }));
  if (layer.problem.data.y.length > MOST_SITES) return [layer];
  if (!isAlone(layer)) return alone(layer.problem, draws, MODELS);
  const degrees = sumOf(state.sites, ({ count }) => count - 1);
  const posed = poseProblem(state);
  return [1, 1 - DOUBTFUL_NOISE / Math.sqrt(1 + degrees)].flatMap((factor) => {
    const problem = { ...posed, data: withOwnFactor(posed.data, factor) };
    const chain = sampleDraws(problem, draws[0], { draws: (THINNING * MODELS) / 2, rng, movesKernel: true });
    return alone(problem, chain, MODELS / 2);
  });
}

export function drawSurfaces(layer: Layer, points: DenseMatrix, rng: Random): Float64Array[] {
  const size = points.rows;
  const models = modelsOf(layer, rng);
  const link = linkOf(layer);
  return models.flatMap((model) => {
    const { mean, spread } = linkedMoments(model, points, 'covariance');
    const count = Math.ceil((MODELS * SURFACES_EACH) / models.length);
    return drawErrors({ rows: size, columns: size, data: spread }, count, rng).map((errors) =>
      mean.map((value, i) => fromLinked(link, value + errors[i])),
    );
  });
}
