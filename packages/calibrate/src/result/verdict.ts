// The last runs beside the observations, and what is to blame if they differ.
import { Moments, quantile, type Random } from '@simkrig/stats';
import { groupsOf } from '../emulator/emulator.js';
import { columnOf, type Rows } from '../numerics/rows.js';
import { labelOf, type Target } from '../observed/targets.js';
import { type RunSite, runsOf } from '../outputs/sites.js';
import { Smoother } from '../outputs/smoother.js';
import type { Posterior } from '../posterior.js';
import { middleOf } from './estimates.js';
import { asObserved, type Misfit, misfitsIn, outOfReach } from './fit-check.js';
import type { ObservationCheck } from './result.js';
import { strangeSeries } from './series-check.js';

export interface Verdict {
  readonly fits?: boolean;
  /** The likeliest first. `nearest` is the closest that any run came to a value that is out of reach. */
  readonly causes: readonly (Misfit & { readonly nearest?: number })[];
  readonly checks: ObservationCheck[];
}

/** A site lies in the posterior if its density is above that of this share of the draws. */
const LOW_DENSITY = 0.03;
const FEWEST_RUNS = 10;

/** `last` are the sites of the last runs, with those runs alone, and `places` are those of the posterior's draws. */
export function judge(
  posterior: Posterior,
  given: readonly Target[],
  last: readonly RunSite[],
  places: Rows,
  rng: Random,
): Verdict {
  const { sites, targets, emulator } = posterior;
  const least = quantile(posterior.logDensities(places), LOW_DENSITY);
  const densities = posterior.logDensities(sites.map(({ place }) => place));
  const lastPlaces = new Set(last.map(({ place }) => place));
  const inside = sites.filter(
    (site, i) => site.runs.length > 0 && (densities[i] >= least || lastPlaces.has(site.place)),
  );
  if (runsOf(inside).length < FEWEST_RUNS) return { causes: [], checks: [] };

  const alike =
    runsOf(inside).filter(emulator.resembles).length >= FEWEST_RUNS ? emulator.resembles : () => true;
  const groups = groupsOf(targets, inside, alike);
  const strange = groups.flatMap((group) => strangeSeries(group, rng));
  // No one value is to blame for a series that is strange all through.
  const misfits = groups
    .flatMap((group) => misfitsIn(group, 1 / groups.length, rng))
    .filter(({ target }) => !strange.some((own) => own.target.name === target.name))
    .concat(strange);
  const beyond = new Map(
    groupsOf(targets, sites, () => true).flatMap((group) => [...outOfReach(group, rng)]),
  );
  // One value that is out of reach drags the posterior away from the others, which are not to blame for that.
  const unreachable = misfits.filter(({ target, aspect }) => !aspect && beyond.has(target));
  const causes = (unreachable.length > 0 ? unreachable : misfits)
    .toSorted((a, b) => b.blame - a.blame)
    .map((cause) => ({ ...cause, nearest: beyond.get(cause.target) }));

  const blamed = new Set(causes.flatMap(({ target, aspect }) => (aspect ? [] : labelOf(target))));
  const checks = groupsOf(given, runsOf(last).length >= FEWEST_RUNS ? last : inside, () => true).flatMap(
    (group) => {
      const runs = runsOf(group.sites);
      const errors = group.targets.map(({ sd }) => sd ** 2);
      const replicas = asObserved(
        runs,
        new Smoother(group.sites, false).fit(runs).fitted,
        errors,
        group.targets[0].runs,
        rng,
      );
      return group.targets.map(({ name, position, time, spread, value }, j) => ({
        name,
        ...(position !== undefined && { position }),
        ...(time !== undefined && { time }),
        ...(spread && { of: 'spread' as const }),
        observed: value,
        mean: Moments.of(columnOf(runs, j)).mean,
        interval: middleOf(columnOf(replicas, j)),
        fits: !blamed.has(labelOf(group.targets[j])),
      }));
    },
  );
  return { fits: causes.length === 0, causes, checks };
}
