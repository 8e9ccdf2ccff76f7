// An output taken over scenarios, as one normal. It is a weighted sum of the scenarios' errors, so covariances follow.
import { normalCdf, normalPdf, sumOf } from '@simkrig/stats';

/** A value that moves by `slope` with each of some other values, which have a joint normal posterior. */
export interface Combination {
  readonly mean: number;
  readonly slopes: readonly { readonly position: number; readonly slope: number }[];
}

export type Covariance = (first: number, second: number) => number;

export function covarianceOf(first: Combination, second: Combination, ofParts: Covariance): number {
  let total = 0;
  for (const a of first.slopes)
    for (const b of second.slopes) total += a.slope * b.slope * ofParts(a.position, b.position);
  return total;
}

export function scaled({ mean, slopes }: Combination, factor: number, offset: number = 0): Combination {
  return {
    mean: offset + factor * mean,
    slopes: slopes.map(({ position, slope }) => ({ position, slope: factor * slope })),
  };
}

export function added(terms: readonly Combination[]): Combination {
  return { mean: sumOf(terms, ({ mean }) => mean), slopes: terms.flatMap(({ slopes }) => slopes) };
}

/** A smooth function of it, along its tangent. `step` is small beside the distance over which that bends. */
export function through(own: Combination, bend: (value: number) => number, step: number): Combination {
  const slope = (bend(own.mean + step) - bend(own.mean - step)) / (2 * step);
  return { ...scaled(own, slope), mean: bend(own.mean) };
}

/** Beyond so many sds of their difference, the lower of two values adds nothing to their maximum. */
const CLEAR_SDS = 4;

/**
 * The largest, two at a time (Clark 1961). With θ the sd of a - b and α = (E a - E b) / θ,
 * E max = Φ(α) E a + Φ(-α) E b + θ φ(α), and it covaries with anything as Φ(α) a + Φ(-α) b does.
 */
export function largest(terms: readonly Combination[], ofParts: Covariance): Combination {
  return terms
    .toSorted((a, b) => b.mean - a.mean)
    .reduce((first, second) => {
      const difference = added([first, scaled(second, -1)]);
      const theta = Math.sqrt(Math.max(0, covarianceOf(difference, difference, ofParts)));
      const alpha = difference.mean / theta;
      if (!(alpha < CLEAR_SDS)) return first;
      const chance = normalCdf(alpha);
      return added([scaled(first, chance, theta * normalPdf(alpha)), scaled(second, 1 - chance)]);
    });
}

/** The one that goes farthest beyond these limits. Between two, one that is too low counts as being as much too high. */
export function worstOf(
  terms: readonly Combination[],
  { min, max }: { readonly min: number; readonly max: number },
  ofParts: Covariance,
): Combination {
  if (min === -Infinity) return largest(terms, ofParts);
  const isBand = max < Infinity;
  const mirrored = terms.map((own) => scaled(own, -1, isBand ? min + max : 0));
  return isBand ? largest([...terms, ...mirrored], ofParts) : scaled(largest(mirrored, ofParts), -1);
}
