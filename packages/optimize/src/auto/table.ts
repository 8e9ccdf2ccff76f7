import {
  type Limits,
  logAugmentedImprovement,
  logExpectedDrop,
  logExpectedImprovement,
} from '@simkrig/acquisition';
import { addOuter, type DenseMatrix, rowOf } from '@simkrig/linalg';
import { argMin, logSumExp } from '@simkrig/stats';
import type { Forecast } from './belief.js';
import { logFeasible, type Outlook, penaltyOf, risks } from './outlook.js';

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

/** The joint belief at a shortlist, which can be told of runs whose results are not yet in. */
export class Table {
  /** `runVariances` has the objective's, then each constrained output's. */
  constructor(
    private readonly outlook: Outlook,
    private readonly runVariances: readonly Float64Array[],
    private readonly limits: readonly Limits[],
    private readonly scale: number,
  ) {}

  /** The point that would be returned now. */
  leader(): number {
    return argMin(risks(this.outlook, this.limits, this.scale));
  }

  /** The first of `known` that the belief can hardly tell from this point, or else the point itself. */
  twinOf(index: number, known: readonly number[]): number {
    const isTwin = (other: number): boolean =>
      [this.outlook.objective, ...this.outlook.constrained].every(({ mean, variance, covariance }) => {
        const apart =
          variance[index] +
          variance[other] -
          2 * (covariance as DenseMatrix).data[index * mean.length + other];
        return apart + (mean[index] - mean[other]) ** 2 < TWIN_SHARE * variance[index];
      });
    return known.includes(index) ? index : (known.find(isTwin) ?? index);
  }

  /** Lowers the uncertainty as this many runs at a point will. */
  expect(index: number, runs: number): void {
    [this.outlook.objective, ...this.outlook.constrained].forEach((forecast, output) => {
      const { data, rows } = forecast.covariance as DenseMatrix;
      const shifts = this.#shifts(forecast, index, this.runVariances[output][index] / runs);
      addOuter(forecast.covariance as DenseMatrix, shifts, -1);
      for (let i = 0; i < rows; i++) forecast.variance[i] = Math.max(0, data[i * (rows + 1)]);
    });
  }

  /** The log of how much this many runs at each point are expected to lower the risk of the point returned. */
  knowledgeGradient(runs: number): Float64Array {
    const { objective } = this.outlook;
    const logs = logFeasible(this.outlook, this.limits);
    if (this.limits.length > 0 && !logs.some((log) => log > -Math.LN2)) return logs;
    const penalty = this.limits.length > 0 ? penaltyOf(this.outlook, logs, this.scale) : 0;
    const chances = logs.map(Math.exp);
    const intercepts = objective.mean.map((mean, i) => penalty + chances[i] * (mean - penalty));
    return intercepts.map((_, index) => {
      const slopes = this.#shifts(objective, index, this.runVariances[0][index] / runs);
      for (let i = 0; i < slopes.length; i++) slopes[i] *= chances[i];
      const drops = this.limits.map((__, c) => Math.log(this.#dropThrough(c, index, runs, logs, penalty)));
      return logSumExp([logExpectedDrop(intercepts, slopes), ...drops]);
    });
  }

  /** Improvement on the leader, if feasible. With `runs`, discounted for noise. */
  improvement(runs?: number): Float64Array {
    const { objective } = this.outlook;
    const logs = logFeasible(this.outlook, this.limits);
    const leader = this.leader();
    if (logs[leader] <= -Math.LN2) return logs;
    const threshold = objective.mean[leader];
    const gains = runs
      ? logAugmentedImprovement(
          objective,
          threshold,
          this.runVariances[0].map((value) => value / runs),
        )
      : logExpectedImprovement(objective, threshold);
    return gains.map((gain, i) => gain + logs[i]);
  }

  /** How each mean moves per standard deviation of a new observation. */
  #shifts({ covariance, variance }: Forecast, index: number, noise: number): Float64Array {
    const total = variance[index] + noise;
    const factor = total > 0 && variance[index] > 0 ? 1 / Math.sqrt(total) : 0;
    const shifts = rowOf(covariance as DenseMatrix, index).slice();
    for (let i = 0; i < shifts.length; i++) shifts[i] *= factor;
    return shifts;
  }

  /** The expected fall in the lowest risk from what the runs tell about one constraint. */
  #dropThrough(c: number, index: number, runs: number, logs: Float64Array, penalty: number): number {
    const forecast = this.outlook.constrained[c];
    const { min = -Infinity, max = Infinity } = this.limits[c];
    const shifts = this.#shifts(forecast, index, this.runVariances[c + 1][index] / runs);
    // A logistic curve is within 0.01 of Φ and several times cheaper.
    const chance = (mean: number, sd: number): number =>
      1 / (1 + Math.exp((1.7 * (mean - max)) / sd)) - 1 / (1 + Math.exp((1.7 * (mean - min)) / sd)) || 0;
    const lowest = OUTCOMES.map(() => 0);
    let lowestOnAverage = 0;
    for (let i = 0; i < shifts.length; i++) {
      if (logs[i] < -8) continue;
      const now = chance(forecast.mean[i], Math.sqrt(forecast.variance[i]));
      const stake = (this.outlook.objective.mean[i] - penalty) * Math.min(1, Math.exp(logs[i]) / now);
      const sd = Math.sqrt(Math.max(0, forecast.variance[i] - shifts[i] ** 2));
      let average = 0;
      OUTCOMES.forEach(([z, weight], outcome) => {
        const risk = stake * chance(forecast.mean[i] + z * shifts[i], sd);
        lowest[outcome] = Math.min(lowest[outcome], risk);
        average += weight * risk;
      });
      lowestOnAverage = Math.min(lowestOnAverage, average);
    }
    return Math.max(
      0,
      lowestOnAverage - OUTCOMES.reduce((sum, [, weight], outcome) => sum + weight * lowest[outcome], 0),
    );
  }
}
