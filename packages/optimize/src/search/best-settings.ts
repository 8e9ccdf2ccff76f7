// The best settings for each of some conditions, by a posterior. All conditions are read from it at once.
import { maxOf, type Random, sumOf } from '@simkrig/stats';
import {
  type Box,
  type Candidate,
  type Domain,
  distinct,
  isInBox,
  isWhole,
  type Point,
  slabsOf,
} from '@simkrig/study/internal';
import type { Conditions } from '../given/conditions.js';
import { type Outlook, outlookAt } from '../posteriors/outlook.js';
import type { Filter } from '../runs/failures.js';
import { lowest } from '../space/ranking.js';
import { worthOf } from './worth.js';

export interface Seeking {
  readonly conditions: Conditions;
  /** At points of the joint space. */
  outlookAt(candidates: readonly Candidate[]): Outlook;
  /** Joint points whose settings are tried first. */
  readonly known: readonly Point[];
  /** The points of the first pass, which are from all over, and of each later one. */
  readonly tries: readonly [wide: number, near: number];
  /** For each later pass, how far from the best so far, as a share of the box. */
  readonly radii: readonly number[];
  readonly rng: Random;
  /** Of the joint space, where the posterior can be trusted. Any tilt is of the settings against the conditions. */
  readonly box: Box;
  /** The joint points at which runs are not known to fail. Default: all. */
  readonly safe?: Filter;
  /** Moves a setting to one that may be returned. Default: as it is. */
  tidy?(settings: Candidate, choices: Domain): Candidate;
}

/** The joint points that one pass tried under one condition. */
export interface Pass {
  readonly pool: readonly Candidate[];
  readonly outlook: Outlook;
  readonly best: Candidate;
}

/** A list that is no longer than so many wide passes is read whole, and once. */
const WHOLE_LIST = 3;
/** So many of the known points are tried, those of the nearest conditions first. */
const MOST_KNOWN = 16;

/** Settings from all over the space, carried to the same place in the box under these conditions. */
function intoBox(
  spread: readonly Candidate[],
  values: Point,
  choices: Domain,
  { conditions, box }: Seeking,
): Candidate[] {
  if (isWhole(box)) return [...spread];
  const { joint, settings } = conditions;
  const slabs = slabsOf(box);
  return spread.map((own) => {
    const { x } = conditions.join(own.point, values);
    const row = slabs.map(({ weights, low, high }, j) => {
      const ofConditions = sumOf(weights, (weight, c) => (c === j ? 0 : weight * x[c]));
      return joint.categorical.includes(j) ? x[j] : low + x[j] * (high - low) - ofConditions;
    });
    return choices.nearest(settings.encode(joint.decode(row))) ?? own;
  });
}

/** For each of the `cases`, its passes in order. The last has the best setting. */
export function seekSettings(cases: readonly Point[], seeking: Seeking): Pass[][] {
  const {
    conditions,
    tries: [wide, near],
    radii,
    rng,
    tidy = (own) => own,
  } = seeking;
  const [{ space, joint }, { box }] = [conditions, seeking];
  const isSetting = (j: number): boolean => !space.inputs.some(({ name }) => name === joint.inputs[j].name);
  const width = maxOf(slabsOf(box), ({ low, high }, j) => (isSetting(j) ? Math.min(1, high - low) : 0));
  const known = seeking.known.map((point) => ({
    settings: conditions.settingsIn(point),
    x: space.encode(point),
  }));
  const searches = cases.map((values) => {
    const x = space.encode(values);
    const nearest = lowest(known, (own) => space.squaredDistance(x, own.x), MOST_KNOWN).map(
      (own) => own.settings,
    );
    const choices = conditions.choicesAt(
      values,
      nearest.map(({ point }) => point),
    );
    const isListed = Number(choices.all?.length) <= WHOLE_LIST * wide;
    const first = isListed
      ? choices.all
      : [
          ...nearest.filter(({ point }) => choices.contains(point)),
          ...intoBox(choices.sample(wide, rng), values, choices, seeking),
        ];
    return { values, choices, isListed, next: first as readonly Candidate[], passes: [] as Pass[] };
  });
  for (const radius of [...radii, 0]) {
    const open = searches.filter(({ next }) => next.length > 0);
    if (open.length === 0) break;
    const pools = open.map(({ next, choices, values }) => {
      const tried = distinct(next.map((own) => tidy(own, choices))).map(({ point }) =>
        conditions.join(point, values),
      );
      const inside = tried.filter((own) => isInBox(box, own));
      const kept = inside.length > 0 ? inside : tried;
      return seeking.safe?.(kept) ?? kept;
    });
    const all = seeking.outlookAt(pools.flat());
    let from = 0;
    for (const [g, search] of open.entries()) {
      const pool = pools[g];
      const outlook = outlookAt(
        all,
        pool.map((_, i) => from + i),
      );
      const [best] = lowest(pool, worthOf(outlook).risk, 1);
      const centre = conditions.settingsIn(best.point);
      search.passes.push({ pool, outlook, best });
      search.next =
        search.isListed || radius === 0
          ? []
          : [centre, ...search.choices.around(centre, radius * width, near, rng)];
      from += pool.length;
    }
  }
  return searches.map(({ passes }) => passes);
}
