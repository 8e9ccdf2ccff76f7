// What runs say about a mean, or about the difference of two.
//
// The interval is a score interval: it holds each value m for which (mean - m)² <= t² var(m), where the variance is
// the one that would hold if m were true. To first order var(m) = error² + lean (m - mean), so it is longer on the side
// of a long tail. For a flag the exact var(m) gives Wilson's (1927) interval.
import { Replications } from './replications.js';
import { jumpOf, type Scale } from './scale.js';

export interface Evidence {
  readonly mean: number;
  /** The standard error, which is infinite for a single run. */
  readonly error: number;
  /** The runs, or the pairs of runs, and the degrees of freedom of the error. */
  readonly count: number;
  readonly degrees: number;
  /** How fast the squared error grows as the mean is taken to be lower, and higher. */
  readonly leans: readonly [number, number];
  /** The size of the skewness of single runs, or the larger of two. It is 0 for a flag, which has no tail to miss. */
  readonly skewness: number;
  /** Where most runs agree: how far one run that did not would move the mean. */
  readonly unseen: number;
  /** Where the true value must lie. */
  readonly range: readonly [number, number];
  readonly isFlag?: boolean;
}

/** A difference that varies by less than this share of the values is only their rounding. */
const ROUNDING = 1e-13;

/**
 * A sample that has missed the tail understates its own lean. So that is at least the lean of the beta distribution
 * on this range with this mean and variance, which for a range with one end is a gamma distribution.
 */
function leanWithin({ mean, variance }: Replications, [min, max]: readonly [number, number]): number {
  const [below, above] = [mean - min, max - mean];
  if (below === Infinity || above === Infinity) return 2 * variance * (1 / below - 1 / above) || 0;
  return (2 * variance * (above - below)) / (below * above + variance) || 0;
}

function evidenceOf(
  runs: Replications,
  likelyRange: readonly [number, number],
  jump: number,
): Omit<Evidence, 'range'> {
  const { count, mean, variance, shape, hiddenError } = runs;
  const leans = [0, shape.lean, leanWithin(runs, likelyRange)];
  return {
    mean,
    error: count > 1 ? Math.hypot(Math.sqrt(variance / count), hiddenError) : Infinity,
    count,
    degrees: Math.max(1, count - 1),
    leans: [-Math.min(...leans) / count, Math.max(...leans) / count],
    skewness: Math.max(...leans.map(Math.abs)) / Math.sqrt(variance) || 0,
    unseen: (Math.sqrt(shape.tied) * jump) / count,
  };
}

export function levelOf(runs: Replications, { min, max, isFlag, jump }: Scale): Evidence {
  const range = [Math.min(min, runs.mean), Math.max(max, runs.mean)] as const;
  return {
    ...evidenceOf(runs, range, jumpOf([runs.shape]) || jump),
    range,
    ...(isFlag && { isFlag, skewness: 0 }),
  };
}

/** The mean of `own` less that of `other`. It is paired if they have at least half of their seeds in common. */
export function differenceOf(own: Replications, other: Replications, scale: Scale): Evidence {
  const differences = own.differencesFrom(other);
  const isPaired = differences.length >= Math.max(2, Math.min(own.count, other.count) / 2);
  const found = isPaired
    ? paired(new Replications(differences), own, other, scale)
    : unpaired(own, other, scale);
  const widest = Math.max(scale.max - scale.min, Math.abs(found.mean));
  return { ...found, range: [-widest, widest], ...(scale.isFlag && { skewness: 0 }) };
}

function paired(
  pairs: Replications,
  own: Replications,
  other: Replications,
  scale: Scale,
): Omit<Evidence, 'range'> {
  const { least, most } = pairs.shape;
  const rounding = ROUNDING * Math.max(Math.abs(own.mean), Math.abs(other.mean), Math.sqrt(own.variance));
  const varies = most - least > rounding;
  // Noise that cancels exactly leaves a constant. But where nothing differed, or nothing happened, something yet may.
  const chance = Math.abs(pairs.mean) <= rounding ? 1 : Math.max(own.shape.tied, other.shape.tied);
  const jump = varies ? jumpOf([pairs.shape]) : chance * scale.jump;
  const signs = [least < 0 ? -Infinity : 0, most > 0 ? Infinity : 0] as const;
  const found = evidenceOf(pairs, signs, jump);
  const isExact = own.variance + other.variance === 0;
  return {
    ...found,
    error: Math.hypot(found.error, own.hiddenError, other.hiddenError, isExact ? 0 : rounding),
  };
}

/** Welch's degrees of freedom. Cumulants add, so two like tails cancel. */
function unpaired(own: Replications, other: Replications, scale: Scale): Omit<Evidence, 'range'> {
  const [a, b] = [levelOf(own, scale), levelOf(other, scale)];
  const error = Math.hypot(a.error, b.error);
  const share = (a.error / error) ** 2;
  const count = Math.min(a.count, b.count);
  const lean = share * (a.leans[1] - a.leans[0]) - (1 - share) * (b.leans[1] - b.leans[0]) || 0;
  return {
    mean: a.mean - b.mean,
    error,
    count,
    degrees: 1 / (share ** 2 / a.degrees + (1 - share) ** 2 / b.degrees) || Math.max(1, count - 1),
    leans: [Math.max(0, -lean), Math.max(0, lean)],
    skewness: Math.max(a.skewness, b.skewness),
    unseen: Math.hypot(a.unseen, b.unseen),
  };
}

function wilson({ mean, count, range: [min, max] }: Evidence, critical: number): [number, number] {
  const [share, weight] = [(mean - min) / (max - min), critical ** 2 / count];
  const reach = Math.sqrt(weight * share * (1 - share) + weight ** 2 / 4);
  const endAt = (side: number): number =>
    min + ((max - min) * (share + weight / 2 + side * reach)) / (1 + weight);
  return [Math.max(min, Math.min(mean, endAt(-1))), Math.min(max, Math.max(mean, endAt(1)))];
}

/** `critical` is the number of standard errors that it would reach for normal runs. */
export function intervalOf(evidence: Evidence, critical: number): [number, number] {
  const { mean, error, leans, unseen, range, isFlag } = evidence;
  if (error === Infinity) return [...range];
  if (isFlag) return wilson(evidence, critical);
  // As if t² / 2 more runs had departed from the rest (Agresti & Coull 1998). If none has, that is the rule of three.
  const plain = critical * Math.hypot(error, (critical * unseen) / Math.SQRT2);
  const [below, above] = leans.map((lean) => {
    const shift = (critical ** 2 * lean) / 2;
    return shift + Math.hypot(shift, plain);
  });
  return [Math.max(range[0], mean - below), Math.min(range[1], mean + above)];
}

/** The same, as it would be if so many runs had looked like these. */
export function projected(evidence: Evidence, count: number): Evidence {
  const { error, degrees, leans, unseen } = evidence;
  const ratio = evidence.count / count;
  return {
    ...evidence,
    count,
    degrees: degrees / ratio,
    error: error * Math.sqrt(ratio),
    leans: [leans[0] * ratio, leans[1] * ratio],
    unseen: unseen * ratio,
  };
}
