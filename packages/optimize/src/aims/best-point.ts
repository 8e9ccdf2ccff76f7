// The aim of one objective: the point of lowest posterior risk.

import { logAugmentedImprovement, logExpectedDrop, type Noise } from '@simkrig/acquisition';
import { argMin, logSumExp, type Random, sumOf } from '@simkrig/stats';
import { type JointPosterior, shiftsFrom } from '../posteriors/batch-outcomes.js';
import { type Outlook, SHARED_ERROR } from '../posteriors/outlook.js';
import { highest, lowest } from '../space/ranking.js';
import type { Aim, Survey } from './aim.js';
import type { Contest, Lookahead } from './lookahead.js';
import { type Worth, worthOf } from './worth.js';

/** Gauss-Hermite nodes and weights for a standard normal. */
const NODES = [-2.857, -1.3556, 0, 1.3556, 2.857];
const WEIGHTS = [0.01126, 0.22207, 0.53334, 0.22207, 0.01126];
/** A point whose log chance of being feasible is under this cannot come to lead. */
const HOPELESS = -8;

/** Without `byGradient`, augmented expected improvement chooses the runs. */
export function bestPoint(byGradient: boolean = true): Aim {
  return {
    pace: ({ space }) => ({ picks: 40 + 15 * space.dimension, rounds: 24, roundDraws: 10, answerDraws: 60 }),
    survey,
    gains(lookahead, runs) {
      const { outlook, situation } = lookahead;
      if (byGradient && !situation.isNoiseless) return knowledgeGradient(lookahead, runs);
      const noise = outlook.outputs[0].runVariance.map((own) => (situation.isNoiseless ? 0 : own / runs));
      return improvement(outlook, worthOf(outlook), noise);
    },
    choose,
  };
}

function survey(outlook: Outlook, _rng: Random, incumbent?: number): Survey {
  const worth = worthOf(outlook);
  const all = [...worth.risk.keys()];
  const ranked = lowest(all, worth.risk);
  return { leaders: [ranked[0]], ranked, promising: highest(all, improvement(outlook, worth, 0, incumbent)) };
}

/** The log of the expected improvement on the incumbent if feasible, discounted for a batch's noise. */
function improvement(
  { outputs: [objective], strictness = 1 }: Outlook,
  { logFeasible, risk }: Worth,
  noise: Noise,
  incumbent: number = argMin(risk),
): Float64Array {
  if (logFeasible[incumbent] <= -Math.LN2) return logFeasible;
  return logAugmentedImprovement(objective, objective.mean[incumbent], noise).map(
    (gain, i) => gain + strictness * logFeasible[i],
  );
}

/** The log of the expected fall in the lowest risk. What the batch tells of the objective is exact, and of each limit by quadrature. */
function knowledgeGradient(lookahead: Lookahead, runs: number): Float64Array {
  const { outlook, situation } = lookahead;
  const {
    outputs: [objective],
    strictness = 1,
  } = outlook;
  const { logFeasible, penalty, anyFeasible } = worthOf(outlook);
  if (!anyFeasible) return logFeasible;
  const chances = logFeasible.map((log) => Math.exp(strictness * log));
  const intercepts = objective.mean.map((mean, i) => penalty + chances[i] * (mean - penalty));
  const rivals = [...chances.keys()].filter((i) => logFeasible[i] >= HOPELESS);
  const contest: Contest = { rivals, floor: 0, worthOf: (_, i) => penalty - objective.mean[i] };
  const throughLimits = outlook.limits.map(({ output }) => {
    const outcomes = NODES.map((z, n) => ({
      surprises: outlook.outputs.map((_, k) => (k === output ? z : 0)),
      weight: WEIGHTS[n],
    }));
    return lookahead.gains(runs, outcomes, [contest], strictness);
  });
  // Moving the leader along an axis is an alternative too: a change b in a parabola's slope is worth b² / 4c.
  const { axes = [] } = situation;
  const curvatures = axes.map((axis) => curvatureAlong(objective, axis));
  return intercepts.map((_, index) => {
    const slopes = shiftsFrom(objective, index, runs);
    for (let i = 0; i < slopes.length; i++) slopes[i] *= chances[i];
    const alongAxes = sumOf(
      axes,
      ([below, , above], a) => ((slopes[above] - slopes[below]) / 2) ** 2 / (4 * curvatures[a]),
    );
    const further = alongAxes + sumOf(throughLimits, (gains) => gains[index]);
    return logSumExp([logExpectedDrop(intercepts, slopes), Math.log(further)]);
  });
}

/** c of the parabola b t + c t² through three points. It is kept from 0 by what is unknown of b. */
function curvatureAlong(
  { mean, variance, covariance }: JointPosterior,
  [below, centre, above]: readonly number[],
): number {
  const bend = (mean[below] + mean[above]) / 2 - mean[centre];
  const ofDifference = variance[below] + variance[above] - 2 * covariance.data[below * mean.length + above];
  const tilt = Math.abs(mean[above] - mean[below]) / 2;
  return Math.max(bend, tilt, Math.sqrt(Math.max(0, ofDifference)) / 2) || Infinity;
}

/** A point that has few runs gives way to one that has enough, and is as good to within its error. */
function choose(outlook: Outlook, isTried: (index: number) => boolean): number[] {
  const { risk } = worthOf(outlook);
  const order = lowest([...risk.keys()], risk);
  const sd = Math.sqrt(outlook.outputs[0].variance[order[0]]);
  const error = sd * (outlook.objectives[0].sharesNoise ? SHARED_ERROR : 1);
  const first = order.find((i) => risk[i] - risk[order[0]] <= error && isTried(i)) ?? order[0];
  // The sites that were passed over are no runners-up either.
  return [first, ...order.filter((i) => i !== first && risk[i] >= risk[first])];
}
