// The knowledge gradient of any aim: how much better the points returned will be for knowing what a batch shows.

import { sumOf } from '@simkrig/stats';
import { expectRuns, type JointPosterior, shiftsFrom } from '../posteriors/batch-outcomes.js';
import { type Outlook, prospectsOf } from '../posteriors/outlook.js';
import type { Limit } from '../posteriors/outputs.js';
import { worthOf } from './worth.js';

/** One way in which a batch may come out: the surprise in each output, in sds, and its probability. */
export interface BatchOutcome {
  readonly surprises: readonly number[];
  readonly weight: number;
}

/** One place in the answer, which goes to the point whose worth is highest, after a discount for being unsure. */
export interface Contest {
  /** The points that could take it without the batch. The batch's own point always joins them. */
  readonly rivals: readonly number[];
  /** What it is worth if none of them does. */
  readonly floor: number;
  /** What it is worth as things stand, if runs can raise that by merely making a rival surer. */
  readonly present?: number;
  /** `means` are the objectives' at that point, in their own units. */
  worthOf(means: Float64Array, index: number): number;
}

/** One end of a limit, with the rise in the objective for each unit by which it is tightened. All is on linked scales. */
export interface Price {
  readonly output: number;
  readonly end: number;
  /** 1 for an upper end, and -1 for a lower one. */
  readonly side: 1 | -1;
  readonly price: number;
}

export interface Situation {
  /** The positions of the points that have been run or asked for. */
  readonly known: Set<number>;
  readonly isNoiseless?: boolean;
  /** At the points that were run and are not in the list. */
  readonly others?: Outlook;
  /** For each axis through the leader: the positions of the point below it, of it, and of the point above. */
  readonly axes?: readonly (readonly number[])[];
  /** Of the limits that bind near the leader. */
  readonly prices?: readonly Price[];
  /** By position: how much of the space a point stands for. */
  readonly weights?: ReadonlyMap<number, number>;
}

/** Two points are twins when their difference has under this share of the variance of one. */
const TWIN_SHARE = 0.02;

/** A logistic curve is within 0.01 of Φ, and several times cheaper. */
function chanceWithin(mean: number, sd: number, { min, max }: Limit): number {
  const under = (end: number): number =>
    Number.isFinite(end) ? 1 / (1 + Math.exp((1.7 * (mean - end)) / sd)) : Number(end > 0);
  return under(max) - under(min) || 0;
}

/** The joint posterior at a shortlist, which can be told of runs whose results are not yet in. */
export class Lookahead {
  constructor(
    readonly outlook: Outlook<JointPosterior>,
    readonly situation: Situation,
  ) {}

  /** Lowers the uncertainty as this many runs at a point will. */
  expect(index: number, runs: number): void {
    this.situation.known.add(index);
    for (const output of this.outlook.outputs) expectRuns(output, index, runs);
  }

  /** The first known point that the posterior can hardly tell from this one, or else the point itself. */
  twinOf(index: number): number {
    const [{ outputs }, { known }] = [this.outlook, this.situation];
    const isTwin = (other: number): boolean =>
      outputs.every(({ mean, variance, covariance }) => {
        const ofDifference =
          variance[index] + variance[other] - 2 * covariance.data[index * mean.length + other];
        return ofDifference + (mean[index] - mean[other]) ** 2 < TWIN_SHARE * variance[index];
      });
    // Shared seeds tell apart points whose common level is far less certain than their difference.
    return outputs[0].block || known.has(index) ? index : ([...known].find(isTwin) ?? index);
  }

  /**
   * For a batch at each point: the expected worth of the contests' winners, less that of the best that could be chosen
   * beforehand. `credit` is the share of its worth that a point keeps, with a given chance of being feasible.
   */
  gains(
    runs: number,
    outcomes: readonly BatchOutcome[],
    contests: readonly Contest[],
    credit: (chance: number) => number,
  ): Float64Array {
    const { outputs, objectives, limits } = this.outlook;
    const isMoved = outputs.map((_, k) => outcomes.some(({ surprises }) => surprises[k] !== 0));
    const [moving, still] = [true, false].map((moved) =>
      limits.filter(({ output }) => isMoved[output] === moved),
    );
    const chancesOfStill = worthOf({ ...this.outlook, limits: still }).logFeasible.map(Math.exp);
    const prospects = prospectsOf(this.outlook);
    const stretches = objectives.map((_, k) =>
      outputs[k].variance.map((own, i) => prospects[i].sds[k] / Math.sqrt(own) || 0),
    );
    const means = prospects.map((own) => Float64Array.from(own.means));
    const chances = new Float64Array(means.length);
    const involved = [...new Set(contests.flatMap(({ rivals }) => rivals))];

    return chances.map((_, index) => {
      const shifts = outputs.map((output, k) => (isMoved[k] ? shiftsFrom(output, index, runs) : output.mean));
      const reveal = (i: number, surprises: readonly number[]): void => {
        for (let k = 0; k < objectives.length; k++)
          if (isMoved[k]) means[i][k] = prospects[i].means[k] + stretches[k][i] * shifts[k][i] * surprises[k];
        let chance = chancesOfStill[i];
        for (const limit of moving) {
          const [{ mean, variance }, shift] = [outputs[limit.output], shifts[limit.output][i]];
          const sd = Math.sqrt(Math.max(0, variance[i] - shift * shift));
          chance *= chanceWithin(mean[i] + shift * surprises[limit.output], sd, limit);
        }
        chances[i] = chance === 1 ? 1 : credit(chance);
      };
      const averages = contests.map(({ rivals }) => new Float64Array(rivals.length));
      let afterwards = 0;
      for (const { surprises, weight } of outcomes) {
        for (const i of involved) reveal(i, surprises);
        reveal(index, surprises);
        for (let c = 0; c < contests.length; c++) {
          const contest = contests[c];
          let best = Math.max(contest.floor, chances[index] * contest.worthOf(means[index], index));
          for (let r = 0; r < contest.rivals.length; r++) {
            const i = contest.rivals[r];
            const worth = chances[i] * contest.worthOf(means[i], i);
            averages[c][r] += weight * worth;
            if (worth > best) best = worth;
          }
          afterwards += weight * best;
        }
      }
      const beforehand = sumOf(contests, ({ floor, present = Infinity }, c) =>
        Math.min(present, Math.max(floor, ...averages[c])),
      );
      return Math.max(0, afterwards - beforehand);
    });
  }
}
