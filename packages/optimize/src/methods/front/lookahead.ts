// The knowledge gradient of the hypervolume: what a batch is expected to add to the front that would be returned.
import type { Limits } from '@simkrig/acquisition';
import type { ResponsePosterior } from '@simkrig/models';
import { normalQuantile, type Random, shuffled } from '@simkrig/stats';
import { targetRows } from '../../parts/rows.js';
import type { Candidate } from '../../space/domain.js';
import { expectRuns, type JointPosterior, jointAt, shiftsFrom } from '../auto/batch-outcomes.js';
import type { Rays } from './pareto.js';
import type { FrontPosteriors, Prospect } from './posteriors.js';
import { OUTCOMES } from './tuning.js';

/** Along each ray, only so many known points can come to lead. */
const RIVALS = 4;

interface Objective {
  readonly joint: JointPosterior;
  /** In the objective's own units, and those units for one of the posterior's. */
  readonly means: Float64Array;
  readonly stretch: Float64Array;
}

function inOwnUnits(posterior: ResponsePosterior, joint: JointPosterior): Objective {
  const means = joint.mean.map((linked) => posterior.fromLinked(linked));
  const step = 1e-6 * posterior.scale || 1e-12;
  return {
    joint,
    means,
    stretch: joint.mean.map((linked, i) => (posterior.fromLinked(linked + step) - means[i]) / step),
  };
}

/** A front takes only points that are nearly sure to be feasible. The logistic curve is within 0.01 of Φ. */
function chanceWithin(mean: number, sd: number, { min = -Infinity, max = Infinity }: Limits): number {
  return (
    (1 / (1 + Math.exp((1.7 * (mean - max)) / sd)) - 1 / (1 + Math.exp((1.7 * (mean - min)) / sd)) || 0) ** 3
  );
}

export class FrontLookahead {
  readonly #objectives: readonly Objective[];
  readonly #constrained: readonly JointPosterior[];
  readonly #limits: readonly Limits[];

  constructor(
    posteriors: FrontPosteriors,
    pool: readonly Candidate[],
    /** The positions in the pool of the points that have been run or asked for. */
    private readonly known: Set<number>,
    /** The points that have been run and are not in the pool. */
    private readonly others: readonly Prospect[],
    blockSize?: number,
  ) {
    const rows = targetRows(pool, posteriors.context);
    const [first] = posteriors.each;
    this.#objectives = posteriors.each.map(({ objective }) =>
      inOwnUnits(objective, jointAt(objective, rows, blockSize)),
    );
    this.#constrained = first.constrained.map((each) => jointAt(each, rows, blockSize));
    this.#limits = first.limits;
  }

  /** Lowers the uncertainty as this many runs at a point will. */
  expect(index: number, runs: number): void {
    this.known.add(index);
    for (const joint of [...this.#objectives.map((each) => each.joint), ...this.#constrained])
      expectRuns(joint, index, runs);
  }

  /** For each point of the pool, along these rays and over a few outcomes of the batch. */
  gains(runs: number, rays: Rays, rng: Random): Float64Array {
    const [objectives, constrained] = [this.#objectives, this.#constrained];
    const size = objectives[0].means.length;
    const vectorAt = (i: number): number[] => objectives.map(({ means }) => means[i]);
    const chanceAt = (i: number): number =>
      constrained.reduce(
        (chance, { mean, variance }, c) =>
          chance * chanceWithin(mean[i], Math.sqrt(variance[i]), this.#limits[c]),
        1,
      );
    const known = [...this.known].map((i) => ({
      i,
      vector: vectorAt(i),
      chance: Math.max(0.3, chanceAt(i)),
    }));
    const rivals = rays.slopes.map((_, ray) =>
      known
        .map(({ i, vector, chance }) => ({ i, volume: chance * rays.volume(ray, vector) }))
        .sort((a, b) => b.volume - a.volume)
        .slice(0, RIVALS * (constrained.length > 0 ? 2 : 1))
        .map(({ i }) => i),
    );
    const floors = rays.slopes.map((_, ray) =>
      this.others.reduce(
        (most, { means, feasibility }) => Math.max(most, feasibility ** 3 * rays.volume(ray, means)),
        0,
      ),
    );
    const involved = [...new Set(rivals.flat())];
    const strata = Array.from({ length: OUTCOMES }, (_, i) => normalQuantile((i + 0.5) / OUTCOMES));
    const surprises = [...objectives, ...constrained].map(() => shuffled(strata, rng));
    const vectors = Array.from({ length: size }, () => new Float64Array(objectives.length));
    const chances = new Float64Array(size).fill(1);

    return Float64Array.from({ length: size }, (_, index) => {
      const shifts = [...objectives.map(({ joint }) => joint), ...constrained].map((joint) =>
        shiftsFrom(joint, index, runs),
      );
      const move = (i: number, outcome: number): void => {
        for (let k = 0; k < objectives.length; k++)
          vectors[i][k] =
            objectives[k].means[i] + objectives[k].stretch[i] * shifts[k][i] * surprises[k][outcome];
        chances[i] = 1;
        for (let c = 0, k = objectives.length; c < constrained.length; c++, k++) {
          const sd = Math.sqrt(Math.max(0, constrained[c].variance[i] - shifts[k][i] ** 2));
          chances[i] *= chanceWithin(
            constrained[c].mean[i] + shifts[k][i] * surprises[k][outcome],
            sd,
            this.#limits[c],
          );
        }
      };
      // The gain is on keeping each ray's leader, so that what a batch adds is never lost in what it reveals.
      const kept = rivals.map((own) => new Float64Array(own.length));
      let total = 0;
      for (let outcome = 0; outcome < OUTCOMES; outcome++) {
        for (const i of involved) move(i, outcome);
        move(index, outcome);
        for (let ray = 0; ray < rivals.length; ray++) {
          let best = Math.max(floors[ray], chances[index] * rays.volume(ray, vectors[index]));
          for (let r = 0; r < rivals[ray].length; r++) {
            const volume = chances[rivals[ray][r]] * rays.volume(ray, vectors[rivals[ray][r]]);
            kept[ray][r] += volume;
            if (volume > best) best = volume;
          }
          total += best;
        }
      }
      return kept.reduce((gain, sums, ray) => gain - Math.max(OUTCOMES * floors[ray], ...sums), total);
    });
  }
}
