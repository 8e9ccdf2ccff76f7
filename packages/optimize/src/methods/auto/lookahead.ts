import { type Limits, logAugmentedImprovement, logExpectedDrop } from '@simkrig/acquisition';
import { dot } from '@simkrig/linalg';
import { argMin, logSumExp } from '@simkrig/stats';
import { allOutputs, type ByOutput, isLikely, type Worth, worthOf } from '../../parts/worth.js';
import { expectRuns, type JointPosterior, shiftsFrom } from './batch-outcomes.js';

/** Gauss-Hermite nodes and weights for a standard normal. */
const OUTCOMES = [
  [-2.857, 0.01126],
  [-1.3556, 0.22207],
  [0, 0.53334],
  [1.3556, 0.22207],
  [2.857, 0.01126],
];

/** Two points are twins when their difference has under this share of the variance of one. */
const TWIN_SHARE = 0.02;

/** The joint posterior at a shortlist, which can be told of runs whose results are not yet in. */
export class Lookahead {
  constructor(
    readonly outputs: ByOutput<JointPosterior>,
    private readonly limits: readonly Limits[],
    private readonly scale: number,
    /** For each axis through the leader: the positions of the point below it, of it, and of the point above. */
    private readonly axes: readonly (readonly number[])[] = [],
  ) {}

  worth(): Worth {
    return worthOf(this.outputs, this.limits, this.scale);
  }

  /** The point that would be returned now. */
  leader(): number {
    return argMin(this.worth().risk);
  }

  /** The first of `known` that the posterior can hardly tell from this point, or else the point itself. */
  twinOf(index: number, known: readonly number[]): number {
    const isTwin = (other: number): boolean =>
      allOutputs(this.outputs).every(({ mean, variance, covariance }) => {
        const shared = covariance.data[index * mean.length + other];
        const ofDifference = variance[index] + variance[other] - 2 * shared;
        return ofDifference + (mean[index] - mean[other]) ** 2 < TWIN_SHARE * variance[index];
      });
    // Shared seeds tell apart points whose common level is far less certain than their difference.
    if (this.outputs.objective.block) return index;
    return known.includes(index) ? index : (known.find(isTwin) ?? index);
  }

  /** Lowers the uncertainty as this many runs at a point will. */
  expect(index: number, runs: number): void {
    for (const output of allOutputs(this.outputs)) expectRuns(output, index, runs);
  }

  /** The log of how much this many runs at each point are expected to lower the risk of the point returned. */
  knowledgeGradient(runs: number): Float64Array {
    const { objective } = this.outputs;
    const worth = this.worth();
    const { logFeasible, penalty } = worth;
    if (!worth.anyFeasible) return logFeasible;
    const chances = logFeasible.map(Math.exp);
    const intercepts = objective.mean.map((mean, i) => penalty + chances[i] * (mean - penalty));
    // Moving the leader along an axis is an alternative too: a change b in a parabola's slope is worth b² / 4c.
    const weights = Float64Array.from(this.axes, (axis) => 1 / (4 * curvatureAlong(objective, axis)));
    const byAxis = (slopes: Float64Array): Float64Array =>
      Float64Array.from(this.axes, ([below, , above]) => ((slopes[above] - slopes[below]) / 2) ** 2);
    return intercepts.map((_, index) => {
      const slopes = shiftsFrom(objective, index, runs);
      for (let i = 0; i < slopes.length; i++) slopes[i] *= chances[i];
      const drops = this.limits.map((__, c) => Math.log(this.#dropThrough(c, index, runs, worth)));
      return logSumExp([
        logExpectedDrop(intercepts, slopes),
        Math.log(dot(byAxis(slopes), weights)),
        ...drops,
      ]);
    });
  }

  /** Improvement on the leader, if feasible. With `runs`, discounted for noise. */
  improvement(runs?: number): Float64Array {
    const { objective } = this.outputs;
    const { logFeasible, risk } = this.worth();
    const leader = argMin(risk);
    if (!isLikely(logFeasible[leader])) return logFeasible;
    const noise = objective.runVariance.map((variance) => (runs ? variance / runs : 0));
    const gains = logAugmentedImprovement(objective, objective.mean[leader], noise);
    return gains.map((gain, i) => gain + logFeasible[i]);
  }

  /** The expected fall in the lowest risk from what the runs tell about one constraint. */
  #dropThrough(c: number, index: number, runs: number, { logFeasible, penalty }: Worth): number {
    const output = this.outputs.constrained[c];
    const { min = -Infinity, max = Infinity } = this.limits[c];
    const shifts = shiftsFrom(output, index, runs);
    // A logistic curve is within 0.01 of Φ and several times cheaper.
    const chance = (mean: number, sd: number): number =>
      1 / (1 + Math.exp((1.7 * (mean - max)) / sd)) - 1 / (1 + Math.exp((1.7 * (mean - min)) / sd)) || 0;
    const lowest = OUTCOMES.map(() => 0);
    let lowestOnAverage = 0;
    for (let i = 0; i < shifts.length; i++) {
      if (logFeasible[i] < -8) continue;
      const now = chance(output.mean[i], Math.sqrt(output.variance[i]));
      const stake = (this.outputs.objective.mean[i] - penalty) * Math.min(1, Math.exp(logFeasible[i]) / now);
      const sd = Math.sqrt(Math.max(0, output.variance[i] - shifts[i] ** 2));
      let average = 0;
      OUTCOMES.forEach(([z, weight], outcome) => {
        const risk = stake * chance(output.mean[i] + z * shifts[i], sd);
        lowest[outcome] = Math.min(lowest[outcome], risk);
        average += weight * risk;
      });
      lowestOnAverage = Math.min(lowestOnAverage, average);
    }
    const averageLowest = OUTCOMES.reduce((sum, [, weight], outcome) => sum + weight * lowest[outcome], 0);
    return Math.max(0, lowestOnAverage - averageLowest);
  }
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
