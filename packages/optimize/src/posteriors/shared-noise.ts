// Outputs of one run share noise: a day of high demand also serves more. Each output is therefore modelled less what
// the noise of earlier ones explains (Gram-Schmidt). What is left is independent, and often far quieter.

import { Moments, quantile, sumOf } from '@simkrig/stats';
import type { Site } from '../runs/site.js';
import { type Output, summariesBy } from './outputs.js';

/** An output as it is modelled: its own value is that of `part`, plus each weight times an earlier part. */
export interface Remainder {
  readonly part: Output;
  readonly shares: readonly { readonly of: Remainder; readonly weight: number }[];
}

/** Mixing two surfaces makes each harder to learn, so their noise must be this well correlated, by so many errors. */
const [LEAST_CORRELATION, LEAST_ERRORS] = [0.3, 3];
/** Two outputs keep their own likelihoods if one of them is on a bound, and the other is not, in this share of runs. */
const MOST_ON_BOUND = 0.05;
/** Two weights are alike within this factor. */
const ALIKE = 4;

/** In the sites' own sign, which for an objective may be turned. */
function columnAt({ part, shares }: Remainder, site: Site): readonly number[] {
  const earlier = shares.map(({ of }) => columnAt(of, site));
  const own = site.columns?.[part.name] ?? [];
  return own.map(
    (value, run) => part.unit.scale * value - sumOf(shares, ({ weight }, j) => weight * earlier[j][run]),
  );
}

/** The slope of one column's noise on another's, within sites. It is 0 unless it is plain. */
function sharedWeight(own: Remainder, other: Remainder, sites: readonly Site[]): number {
  const bySite = sites.flatMap((site) => {
    const [xs, ys] = [other, own].map((each) => columnAt(each, site));
    const runs = [...xs.keys()].filter((run) => Number.isFinite(xs[run] + ys[run]));
    const [x, y] = [xs, ys].map((values) => Moments.of(runs.map((run) => values[run])));
    const products = sumOf(runs, (run) => (xs[run] - x.mean) * (ys[run] - y.mean));
    return x.variance > 0 ? [{ x, y, products }] : [];
  });
  if (bySite.length === 0) return 0;
  // A few very noisy sites, as beside a wall, must not decide for all.
  const usual = quantile(
    bySite.map(({ x }) => x.variance),
    0.5,
  );
  const total = (term: (site: (typeof bySite)[number]) => number): number =>
    sumOf(bySite, (site) => term(site) / Math.max(usual, site.x.variance));
  const [xx, yy, xy] = [
    total(({ x }) => x.sumOfSquares),
    total(({ y }) => y.sumOfSquares),
    total(({ products }) => products),
  ];
  const explained = xy ** 2 / (xx * yy);
  const degrees = sumOf(bySite, ({ x }) => x.count - 1) - 1;
  const isPlain =
    explained >= LEAST_CORRELATION ** 2 && degrees * explained > LEAST_ERRORS ** 2 * (1 - explained);
  return isPlain && degrees > 1 ? xy / xx : 0;
}

function differOnBounds(outputs: readonly Output[], sites: readonly Site[]): boolean {
  const [first, second] = outputs.map(({ name, kind }) =>
    sites
      .flatMap((site) => site.columns?.[name] ?? [])
      .map((value) => value === kind.min || value === kind.max),
  );
  return first.filter((isOnBound, run) => isOnBound !== second[run]).length > MOST_ON_BOUND * first.length;
}

/** How far an output varies between sites, against its noise. */
function signalOf({ summaryAt }: Output, sites: readonly Site[]): number {
  const summaries = sites.map(summaryAt).filter(({ count }) => count > 0);
  const noise = sumOf(summaries, ({ count, variance }) => (count - 1) * variance);
  return noise > 0 ? Moments.of(summaries.map(({ mean }) => mean)).variance / noise : Number.MAX_VALUE;
}

/**
 * `kept` outputs are modelled as they are. Of the `others`, the flattest come first, since they add least to a surface.
 * `slopes` has, for each formula, its slope in each output. Only outputs that meet in one are compared.
 */
export function withoutSharedNoise(
  kept: readonly Output[],
  others: readonly Output[],
  slopes: readonly ReadonlyMap<string, number>[],
  sites: readonly Site[],
): Remainder[] {
  const repeated = sites.filter((site) => site.count > 1);
  const signals = new Map(others.map((output) => [output, signalOf(output, sites)]));
  const ordered = others.toSorted((a, b) => Number(signals.get(a)) - Number(signals.get(b)));
  const originalOf = ({ part }: Remainder): Output => others.find(({ name }) => name === part.name) ?? part;
  const done: Remainder[] = kept.map((part) => ({ part, shares: [] }));
  for (const part of ordered) {
    let own: Remainder = { part, shares: [] };
    for (const of of done) {
      const both = slopes.find((each) => each.has(part.name) && each.has(of.part.name));
      const found =
        both && !differOnBounds([part, originalOf(of)], sites) ? sharedWeight(own, of, repeated) : 0;
      if (found === 0) continue;
      // Where a formula cancels shared noise, as a ratio does, a weight that is slightly off leaves much of it.
      // With the formula's own weight, the other output's error drops out of the formula altogether.
      const cancelling =
        (-of.part.unit.scale * Number(both?.get(of.part.name))) / Number(both?.get(part.name));
      const isAlike = own.shares.length === 0 && Math.abs(Math.log(cancelling / found)) < Math.log(ALIKE);
      own = { part, shares: [...own.shares, { of, weight: isAlike ? cancelling : found }] };
    }
    const summaryAt = summariesBy((site) => columnAt(own, site));
    const real = { name: 'real' } as const;
    done.push(
      own.shares.length > 0
        ? { ...own, part: { ...part, kind: real, heldKind: real, isRemainder: true, summaryAt } }
        : own,
    );
  }
  return done;
}
