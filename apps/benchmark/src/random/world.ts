// The simulator of a drawn study, and the truth about it.
import {
  type Outcome,
  type Point,
  type Replication,
  type SimulationContext,
  simulationContext,
} from '@simkrig/optimize';
import { createRandom, type Distribution, quantile, sobol, sumOf } from '@simkrig/stats';
import { chanceFrom, SCATTERS } from './noises.js';
import type { Recipe } from './recipe.js';
import { DrawnSpace } from './variables.js';

export type Means = Record<'cost' | 'load', number>;

export const TAIL_LEVEL = 0.8;
const [FAILING_FROM, FAILING_CHANCE] = [0.75, 0.1];
/** Of an output's level, the part that an uncertain input sets. */
const UNCERTAIN_SHARE = 0.2;
/** The name of a fidelity, its values from the lowest up, and what a series adds to its first values. */
export const [DETAIL, MODELS, LENGTHS] = ['detail', ['rough', 'fair', 'true'], [20, 400]] as const;
const [START_UP, SERIES_LENGTH] = [[-3, -2, -1], 120];
const QUADRATURE = sobol(4096, 3, createRandom('truth'));

const meanOf = (values: readonly number[]): number => sumOf(values) / values.length || 0;

/** Each is of the offsets from the lowest point, and lies between 0 and 1. */
const SURFACES: Record<Recipe['surface'], (offsets: number[]) => number> = {
  bowl: (offsets) => meanOf(offsets.map((t) => t * t)),
  valley: (offsets) => 0.1 * SURFACES.bowl(offsets) + 0.9 * meanOf(offsets) ** 2,
  crease: (offsets) => meanOf(offsets.map((t) => Math.max(t, -0.4 * t))),
  basins: (offsets) => 0.7 * SURFACES.bowl(offsets) + 0.3 * meanOf(offsets.map((t) => Math.sin(6 * t) ** 2)),
  slope: (offsets) => meanOf(offsets.map((t) => (1 + t) / 2)),
};

function atomAt({ atoms, weights }: Distribution, chance: number): number {
  let i = 0;
  for (let below = weights[0]; below < chance && i < atoms.length - 1; below += weights[i]) i++;
  return atoms[i];
}

export class World {
  readonly space: DrawnSpace;
  readonly #lowest: readonly number[];

  constructor(
    readonly recipe: Recipe,
    names: readonly string[],
  ) {
    this.space = new DrawnSpace(recipe, names);
    const rng = createRandom(recipe.seed, 'lowest');
    this.#lowest = this.space.positions(this.space.draw(rng)).map(() => rng.uniform(0.1, 0.9));
  }

  simulate(point: Point, { rng, seed, inputs }: SimulationContext): Means {
    const positions = this.space.positions(point);
    const own = createRandom(seed, ...positions);
    const { failures } = this.recipe;
    if (failures === 'region' && positions[0] > FAILING_FROM) throw new Error('The solver diverged.');
    if (failures === 'chance' && own.uniform() < FAILING_CHANCE) return { cost: Number.NaN, load: 1 };
    const chances = [0, 1].map(() => chanceFrom(rng.normal(), own.normal()));
    const demand = inputs.demand?.sample() ?? (point.demand as number | undefined);
    return this.#run(positions, demand, chances, point[DETAIL]);
  }

  outcomeOf(replication: Replication): Outcome {
    try {
      const { steady, unit } = this.recipe;
      const { cost, load } = this.simulate(replication.point, simulationContext(replication));
      const series = Array.from({ length: SERIES_LENGTH }, (_, t) => cost + unit * (START_UP[t] ?? 0));
      return { id: replication.id, value: { cost: steady ? series : cost, load } };
    } catch (error) {
      return { id: replication.id, error: (error as Error).message };
    }
  }

  /** The objective as a function of the outputs, or of their means. */
  objectiveOf({ cost, load }: Means, point: Point): number {
    const { formula, unit } = this.recipe;
    if (formula === 'known') return unit * this.knownCost(point);
    if (formula === 'ratio') return cost / (1 + load);
    return formula ? cost + 0.3 * unit * load : cost;
  }

  knownCost(point: Point): number {
    return 2 + meanOf(this.space.positions(point));
  }

  /** Averaged over the distributions of the uncertain input, if there is one. */
  means(point: Point, demands: readonly Distribution[]): Means {
    const { noise, loadNoise, unit } = this.recipe;
    const positions = this.space.positions(point);
    const levelOf = (k: number): number =>
      demands.length === 0
        ? this.#levels(positions)[k]
        : meanOf(
            demands.map(({ atoms, weights }) =>
              sumOf(atoms, (own, i) => weights[i] * this.#levels(positions, own)[k]),
            ),
          );
    return { cost: unit * SCATTERS[noise].mean(levelOf(0)), load: SCATTERS[loadNoise].mean(levelOf(1)) };
  }

  /** What the result's `mean` estimates. */
  truth(point: Point, demands: readonly Distribution[]): number {
    const { risk, unit } = this.recipe;
    if (!risk) return this.objectiveOf(this.means(point, demands), point);
    const positions = this.space.positions(point);
    const tailUnder = (demand?: Distribution): number => {
      const losses = QUADRATURE.map(([ofDemand, ...chances]) => {
        const outputs = this.#run(positions, demand && atomAt(demand, ofDemand), chances);
        return this.objectiveOf(outputs, point) / unit;
      });
      const least = quantile(losses, TAIL_LEVEL);
      // Rockafellar & Uryasev (2002), which holds where values repeat too.
      const excess = meanOf(losses.map((loss) => Math.max(0, loss - least))) / (1 - TAIL_LEVEL);
      return unit * (risk === 'cvar' ? least + excess : least);
    };
    // A panel of distributions lies in random order, so a part of it stands for all.
    return demands.length === 0 ? tailUnder() : meanOf(demands.slice(0, 32).map(tailUnder));
  }

  #levels(positions: readonly number[], demand?: number): number[] {
    const offsets = positions.map((position, j) => position - this.#lowest[j]);
    const levels = [SURFACES[this.recipe.surface](offsets), 1 - meanOf(positions)];
    if (demand === undefined) return levels;
    return levels.map((level) => (1 - UNCERTAIN_SHARE) * level + (UNCERTAIN_SHARE * demand) / (1 + demand));
  }

  #run(
    positions: readonly number[],
    demand: number | undefined,
    chances: readonly number[],
    detail?: unknown,
  ): Means {
    const { noise, loadNoise, loudness, unit, fidelity } = this.recipe;
    const bias =
      typeof detail === 'number'
        ? (LENGTHS[1] / detail - 1) / 100
        : ({ rough: 0.2, fair: 0.05 }[String(detail)] ?? 0);
    const seen = (level: number): number =>
      fidelity === 'reversed' && bias > 0 ? 1 - level : (1 - bias) * level + bias * (positions[0] ?? 0);
    const [cost, load] = this.#levels(positions, demand).map((level, k) =>
      SCATTERS[k === 0 ? noise : loadNoise].run(seen(level), chances[k], loudness),
    );
    return { cost: unit * cost, load };
  }
}
