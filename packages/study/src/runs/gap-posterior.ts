// A new value is equally likely to fall in each of the n + 1 gaps that n observations leave, the two open ones included.
import {
  type DirichletPosterior,
  type Distribution,
  dirichletPosterior,
  Moments,
  normalizeDistribution,
  type Random,
} from '@simkrig/stats';

/** With ten observations, an exponential tail has this many times their spread on its side as its scale. More hedges more. */
const TAIL_SCALE = 0.6;
const [ATOMS_IN_TAIL, ATOMS_IN_BODY] = [4, 20];
/** Past this many observations the inner gaps are too narrow to matter, and the observations stand for them. */
const MOST_GAPS = 200;

/** The distance from the outermost observation at which a share of the tail's mass still lies beyond. */
type Tail = (share: number) => number;

/** `room` is how far it may reach, as to 0 for data of one sign. */
function tailOf(deviations: readonly number[], count: number, room: number): Tail {
  const spread = Math.sqrt(Moments.of(deviations.map((deviation) => deviation ** 2)).mean || 0);
  const scale = TAIL_SCALE * Math.min(1, (10 / count) ** 0.25) * spread;
  if (room === Infinity) return (share) => -scale * Math.log(share);
  return (share) => (room > 0 ? room * (1 - share ** Math.min(1, scale / room)) : 0);
}

/** Evenly spaced shares, at a random offset. */
function sharesOf(count: number, rng: Random): number[] {
  const offset = 1 - rng.uniform();
  return Array.from({ length: count }, (_, i) => (i + offset) / count);
}

/** A draw puts Dirichlet weights on the gaps. It keeps the data's sign, whole numbers whole, and shares under 1. */
export function gapPosterior(observations: readonly number[]): DirichletPosterior {
  const bootstrap = dirichletPosterior(observations, { concentration: 0 });
  const sorted = Array.from(Float64Array.from(observations).sort());
  const { count, mean } = Moments.of(sorted);
  const [least, most] = [sorted[0], sorted[count - 1]];
  const ceiling = most <= 0 ? 0 : least >= 0 && most <= 1 ? 1 : Infinity;
  const deviations = sorted.map((value) => value - mean);
  const below = tailOf(
    deviations.filter((deviation) => deviation < 0),
    count,
    least >= 0 ? least : Infinity,
  );
  const above = tailOf(
    deviations.filter((deviation) => deviation > 0),
    count,
    ceiling - most,
  );
  const tidy = sorted.every(Number.isInteger) ? Math.round : (value: number): number => value;

  function draw(rng: Random): Distribution {
    const [atoms, weights]: number[][] = [[], []];
    function fillGap(size: number, valueAt: (share: number) => number): void {
      const weight = rng.exponential() / size;
      for (const share of sharesOf(size, rng)) {
        atoms.push(tidy(valueAt(share)));
        weights.push(weight);
      }
    }
    fillGap(ATOMS_IN_TAIL, (share) => least - below(share));
    if (count > MOST_GAPS) {
      const [body, mass] = [bootstrap.draw(rng), rng.gamma(count - 1)];
      atoms.push(...body.atoms);
      weights.push(...body.weights.map((weight) => mass * weight));
    } else {
      for (let i = 1; i < count; i++)
        fillGap(
          Math.ceil(ATOMS_IN_BODY / count),
          (share) => sorted[i - 1] + share * (sorted[i] - sorted[i - 1]),
        );
    }
    fillGap(ATOMS_IN_TAIL, (share) => most + above(share));
    return normalizeDistribution({ atoms, weights });
  }

  return { empirical: bootstrap.empirical, draw };
}
