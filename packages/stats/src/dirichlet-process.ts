import { type Distribution, normalizeDistribution } from './distribution.js';
import type { Random } from './random.js';

export interface DirichletPrior {
  /** α: how many observations the base distribution is worth. Default 1; 0 gives the Bayesian bootstrap. */
  readonly concentration?: number;
  /** The uniform base distribution. Default: from min(0, smallest observation) to the largest. */
  readonly base?: { readonly min: number; readonly max: number };
}

export interface DirichletPosterior {
  /** One distribution that could have produced the observations. */
  draw(rng: Random): Distribution;
  /** The observations with equal weights: what the plug-in approach uses. */
  readonly empirical: Distribution;
}

const MOST_ATOMS = 1024;
const STICK_LEFT = 1e-6;

/**
 * The posterior DP(α + n, (α P₀ + Σ δ) / (α + n)) of Ferguson (1973). A draw puts Dirichlet weights on the
 * observations and spreads the rest over the base by stick-breaking, which is exact and needs few sticks.
 * Past 1,024 distinct values, neighbours are merged at their mean, least so in the tails.
 */
export function dirichletPosterior(
  observations: ArrayLike<number>,
  prior: DirichletPrior = {},
): DirichletPosterior {
  const sorted = checkedObservations(observations).sort();
  const { concentration = 1, base = { min: Math.min(0, sorted[0]), max: sorted[sorted.length - 1] } } = prior;
  if (!(concentration >= 0 && concentration < Infinity)) {
    throw new RangeError(`concentration is ${concentration}. Use a finite number, 0 or more.`);
  }
  if (!(Number.isFinite(base.min) && Number.isFinite(base.max) && base.min <= base.max)) {
    throw new RangeError(
      `base runs from ${base.min} to ${base.max}. Use finite numbers, with min at most max.`,
    );
  }
  const counted = countAtoms(sorted);
  return {
    empirical: normalizeDistribution(counted),
    draw(rng: Random): Distribution {
      const atoms = [...counted.atoms];
      const weights = counted.weights.map((count) => (count === 1 ? rng.exponential() : rng.gamma(count)));
      const baseMass = concentration > 0 ? rng.gamma(concentration) : 0;
      for (let stick = 1; baseMass > 0 && stick > 0; ) {
        // A very large α would need millions of sticks; past this size they are as good as the base itself.
        const left = stick < STICK_LEFT ? 0 : stick * rng.uniform() ** (1 / Math.min(concentration, 2000));
        atoms.push(rng.uniform(base.min, base.max));
        weights.push(baseMass * (stick - left));
        stick = left;
      }
      return normalizeDistribution({ atoms, weights });
    },
  };
}

function checkedObservations(observations: ArrayLike<number>): Float64Array {
  if (!observations?.length) throw new RangeError('There are no observations. Give at least one number.');
  for (let i = 0; i < observations.length; i++) {
    const value: unknown = observations[i];
    if (!Number.isFinite(value)) {
      throw new RangeError(
        `Observation ${i} is ${typeof value === 'string' ? `"${value}"` : value}. Use finite numbers only.`,
      );
    }
  }
  return Float64Array.from(observations);
}

/** Atoms with their counts as weights. */
function countAtoms(sorted: Float64Array): Distribution {
  const merge = new Set(sorted).size > MOST_ATOMS;
  // Equal steps in arcsin √u make the groups smallest at both ends.
  const groupOf = (i: number): number =>
    merge
      ? Math.floor((MOST_ATOMS * Math.asin(Math.sqrt((i + 0.5) / sorted.length))) / (Math.PI / 2))
      : sorted[i];
  const atoms: number[] = [];
  const weights: number[] = [];
  for (let i = 0; i < sorted.length; i++) {
    if (i === 0 || groupOf(i) !== groupOf(i - 1)) {
      atoms.push(sorted[i]);
      weights.push(1);
    } else {
      const last = atoms.length - 1;
      atoms[last] += (sorted[i] - atoms[last]) / ++weights[last];
    }
  }
  return { atoms, weights };
}
