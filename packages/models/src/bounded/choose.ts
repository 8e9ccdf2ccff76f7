// When runs are taken for events at a bound, and how widely they scatter.

import { argMin, minOf, quantile, sumOf } from '@simkrig/stats';
import { FEWEST_PILED, type Kind } from '../data/kind.js';
import type { Site } from '../data/sites.js';
import type { BoundedLink } from './link.js';

/** Of the sites, at least this share must have a run on the bound. */
const PILED_SHARE = 0.03;
/** The size of an event counts for as much as so many runs do, in the estimate of the dispersion. */
const PRIOR_RUNS = 4;
/** From noise that does not grow with the mean to an sd that is proportional to it. */
const POWERS = [-1, -0.5, 0, 0.5, 1];
/** The log likelihood by which a power of 1 must earn its place. */
const POWER_HANDICAP = 4;

/** Undefined unless noisy runs pile up on a bound of their kind. */
export function linkAtBounds(
  sites: readonly Site[],
  { name, min, max, step }: Kind,
): BoundedLink | undefined {
  const bounds = [min, max].filter((bound) => bound !== undefined);
  const isOnBound = (value: number): boolean => bounds.includes(value);
  const piled = sites.filter(({ mean, values }) => isOnBound(mean) || values.some(isOnBound));
  const isPile = piled.length >= Math.max(FEWEST_PILED, PILED_SHARE * sites.length);
  // A continuous output may rest on its bound without any noise, as a shortfall does.
  const mayBeEvents = step || piled.some(({ variance }) => variance > 0);
  if (name !== 'flag' && !(isPile && mayBeEvents)) return undefined;

  const distances = (step ? sites : piled)
    .flatMap(({ values }) => values.filter((value) => !isOnBound(value)))
    .map((value) => minOf(bounds, (bound) => Math.abs(value - bound)));
  // On a grid, a run that is some steps off may be of several events.
  const size = Math.max(step ?? 0, distances.length > 0 ? quantile(distances, step ? 0.1 : 0.5) : 0);
  if (size === 0) return undefined;
  return { min, max, step, size, dispersion: size, power: 0 };
}

/** What the posterior expects at a site: the room that its mean has, and the squared error of a run. */
export interface Scatter {
  readonly runs: number;
  readonly room: number;
  readonly square: number;
}

/** By Pearson's statistic. A site counts by the events that it is expected to have, since runs without any tell nothing. */
export function withDispersion(link: BoundedLink, scatters: readonly Scatter[]): BoundedLink {
  const { min = -Infinity, max = Infinity, size } = link;
  const isFlag = size > 0.999 * (max - min);
  if (isFlag) return link;
  const weights = scatters.map(({ runs, room }) => (runs * room) / (room + size / 2));
  const candidates = (max - min < Infinity ? [0] : POWERS).map((power) => {
    const shapes = scatters.map(({ room }) => (1 + room / size) ** power);
    const ratios = scatters.map(({ square, room }, i) => square / (room * shapes[i]));
    const seen = sumOf(ratios, (ratio, i) => weights[i] * ratio);
    const dispersion = Math.min(max - min, (seen + PRIOR_RUNS * size) / (sumOf(weights) + PRIOR_RUNS));
    const deviance = sumOf(
      ratios,
      (ratio, i) => weights[i] * (Math.log(dispersion * shapes[i]) + ratio / dispersion),
    );
    return { dispersion, power, cost: deviance / 2 + POWER_HANDICAP * Math.abs(power) };
  });
  const { dispersion, power } = candidates[argMin(candidates.map(({ cost }) => cost))];
  // Independent events scatter at least as a Poisson count does, so a little less than that is chance.
  return { ...link, dispersion: dispersion > size / 2 ? Math.max(size, dispersion) : dispersion, power };
}

/** The factor by which seeds that sites share raise the variance of their common level (Kish 1965), or 1 if that may be chance. */
export function designEffect(sites: readonly Site[]): number {
  const totals = new Map<number, number>();
  let squares = 0;
  for (const { values, seeds = [], mean, variance } of sites.filter((site) => site.variance > 0)) {
    for (const [run, seed] of seeds.entries()) {
      if (Number.isNaN(seed)) continue;
      const residual = (values[run] - mean) / Math.sqrt(variance);
      totals.set(seed, (totals.get(seed) ?? 0) + residual);
      squares += residual ** 2;
    }
  }
  const effect = sumOf([...totals.values()], (total) => total ** 2) / squares;
  return effect > 1 + 3 * Math.sqrt(2 / totals.size) ? effect : 1;
}
