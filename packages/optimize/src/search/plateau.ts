import { chiSquareCdf, Moments, maxOf, sumOf } from '@simkrig/stats';
import { totalRuns } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { observedIn } from '../posteriors/outputs.js';
import type { Site, Summary } from '../runs/site.js';

/** Sites whose runs all gave one and the same value. */
export interface Plateau {
  readonly level: number;
  readonly on: ReadonlySet<Site>;
  readonly off: readonly Site[];
}

/** The largest plateau, if it has at least this share of the sites. */
export function plateauOf(sites: readonly Site[], share: number): Plateau | undefined {
  const byLevel = new Map<number, Set<Site>>();
  for (const site of sites)
    if (site.variance === 0) byLevel.set(site.mean, (byLevel.get(site.mean) ?? new Set<Site>()).add(site));
  const [largest] = [...byLevel].sort((a, b) => b[1].size - a[1].size);
  if (!largest || largest[1].size < Math.max(3, share * sites.length)) return undefined;
  const [level, on] = largest;
  return { level, on, off: sites.filter((site) => !on.has(site)) };
}

/** The sites that are off a plateau, if some lie below it. Runs that share a value by mere chance make none. */
export function belowPlateau(context: Context): readonly Site[] | undefined {
  const plateau = plateauOf(context.sites, 0.2);
  if (!plateau) return undefined;
  const { level, off } = plateau;
  const visitsLevel = ({ values }: Site): boolean => values.includes(level);
  if (observedIn(context).outputs[0].heldKind.step && off.some(visitsLevel)) return undefined;
  return off.some((site) => site.eligible && site.mean < level && !visitsLevel(site)) ? off : undefined;
}

/** Whether the sites' means differ no more than one level of noise explains, all together and the most extreme alone. */
export function looksFlat(all: readonly Site[], confidence: number = 0.9): boolean {
  const sites = withoutSeedEffects(all);
  const runs = totalRuns(sites);
  const degrees = runs - sites.length;
  if (degrees < 10 || sites.length < 5) return false;
  const pooled = squaresWithin(sites) / degrees;
  if (sites !== all && pooled === 0) return sites.every(({ mean }) => mean === 0);
  const level = sumOf(sites, (site) => site.mean * site.count) / runs;
  const squares = sites.map((site) => (site.count * (site.mean - level) ** 2) / pooled);
  const [total, largest] = [sumOf(squares), maxOf(squares)];
  return (
    Number.isFinite(total) &&
    chiSquareCdf(total, sites.length - 1) < confidence &&
    chiSquareCdf(largest, 1) ** sites.length < confidence
  );
}

type Spread = Pick<Summary, 'count' | 'mean' | 'variance'>;

/** Seeds that leave more than this share of the noise are not worth the runs that centring on them drops. */
const MOST_NOISE_LEFT = 0.8;

function squaresWithin(sites: readonly Spread[]): number {
  return sumOf(sites, (site) => site.variance * (site.count - 1));
}

/** Where shared seeds explain noise: each run as its distance from the mean on its seed, scaled back to a whole run's variance. */
function withoutSeedEffects(sites: readonly Site[]): readonly Spread[] {
  const bySeed = new Map<number, Moments>();
  for (const { seeds = [], values } of sites) {
    for (const [run, seed] of seeds.entries()) {
      if (!bySeed.has(seed) && !Number.isNaN(seed)) bySeed.set(seed, new Moments());
      bySeed.get(seed)?.add(values[run]);
    }
  }
  const summarize = (measure: (value: number, onSeed: Moments) => number): Spread[] =>
    sites.flatMap(({ seeds = [], values }) => {
      const measured = seeds.flatMap((seed, run) => {
        const onSeed = bySeed.get(seed);
        return onSeed && onSeed.count > 1 ? [measure(values[run], onSeed)] : [];
      });
      return measured.length > 0 ? [Moments.of(measured)] : [];
    });
  const centred = summarize((value, { count, mean }) => (value - mean) * Math.sqrt(count / (count - 1)));
  const explainsNoise =
    squaresWithin(centred) <= MOST_NOISE_LEFT * squaresWithin(summarize((value) => value));
  return explainsNoise && totalRuns(centred) > totalRuns(sites) / 2 ? centred : sites;
}
