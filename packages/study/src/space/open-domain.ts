// A domain with too many points to list. They are found by chance where that works, and by walking where it does not.
import { latinHypercube, maximinLatinHypercube, type Random } from '@simkrig/stats';
import { type Box, isInBox, wholeBox } from './box.js';
import {
  type Candidate,
  candidatesAt,
  type Domain,
  distinct,
  farthestFirst,
  jostle,
  THIN_SHARE,
} from './domain.js';
import { LinearRegion } from './linear-region.js';
import type { Point, Space } from './space.js';
import type { Rules } from './where.js';

/** Tries for each point that is wanted, and in all for the first point of a region. */
const [TRIES_EACH, TRIES_FOR_FIRST] = [30, 300_000];
const CREEPING_TRIES_EACH = 10;
const SMALLEST_CREEP = 1e-5;
/** Fewer points than this cannot tell that a region is thin. */
const FEWEST_TO_JUDGE = 100;

export function openDomain(
  space: Space,
  rules: Rules,
  given: readonly Point[],
  lastResort: readonly Point[],
): Domain {
  const region = new LinearRegion(space, rules.linear);
  const whole = wholeBox(space);
  const contains = (point: Point): boolean => !space.breach(point) && !rules.broken(point);
  const toCandidate = (point: Point): Candidate => ({ point, x: space.encode(point) });
  const keep = (points: readonly Point[]): Candidate[] => points.filter(contains).map(toCandidate);
  const byChance = (count: number, rng: Random): Candidate[] =>
    keep(latinHypercube(count, space.dimension, rng).map((shares) => space.at(shares)));
  /** Only the first design adds to them. A study lays it anew on resuming, and so finds the same. */
  const anchors = distinct(keep(given));
  let isAnchored = false;

  function nearest(row: readonly number[], box: Box = whole): Candidate | undefined {
    const point = space.decode(row);
    if (!rules.broken(point)) return toCandidate(point);
    const moved = region.hasRules ? region.nearest(row, box).find(contains) : undefined;
    return moved && toCandidate(moved);
  }

  /** Steps of every size, and along the differences of known points, which follow a thin region's shape. */
  function creep(count: number, rng: Random, box: Box, known: readonly Candidate[]): Candidate[] {
    const pool = [...known];
    const pick = (): Candidate => pool[rng.integer(pool.length)];
    for (let tries = 0; pool.length < known.length + count && tries < CREEPING_TRIES_EACH * count; tries++) {
      const [from, to, other] = [pick(), pick(), pick()];
      const share = rng.uniform() < 0.5 ? rng.uniform() ** 2 : 0;
      const along = from.x.map((value, j) =>
        space.categorical.includes(j) ? value : value + share * (to.x[j] - other.x[j]),
      );
      const radius = SMALLEST_CREEP ** (share > 0 ? 1 : rng.uniform());
      const radii = box.low.map((low, j) => radius * (box.high[j] - low));
      const found = nearest(jostle({ ...from, x: along }, radii, space, rng), box);
      if (found && isInBox(box, found)) pool.push(found);
    }
    return pool.slice(known.length);
  }

  function wander(count: number, rng: Random, box: Box, known: readonly Candidate[]): Candidate[] {
    const spread = region.hasRules ? region.spread(count, rng, box) : [];
    const found = spread.flatMap((points) => keep(points).slice(0, 1));
    const from = [...found, ...known.filter(({ point }) => contains(point))];
    const isEnough = found.length >= count / 2 || from.length === 0;
    return distinct(isEnough ? found : [...found, ...creep(count - found.length, rng, box, from)]);
  }

  function sample(count: number, rng: Random): Candidate[] {
    const found: Candidate[] = [];
    let tried = 0;
    const isThin = (): boolean => tried >= FEWEST_TO_JUDGE && found.length < THIN_SHARE * tried;
    // Without linear rules only chance can find a part of the region that is cut off from the rest.
    const mayGoOn = (): boolean => tried < TRIES_EACH * count && !(region.hasRules && isThin());
    for (; found.length < count && mayGoOn(); tried += count) found.push(...byChance(count, rng));
    if (found.length < count) found.push(...wander(count - found.length, rng, whole, [...found, ...anchors]));
    if (found.length > 0 || anchors.length > 0) return (found.length > 0 ? found : anchors).slice(0, count);
    for (; found.length === 0 && tried < TRIES_FOR_FIRST; tried += count) found.push(...byChance(count, rng));
    if (found.length === 0) found.push(...distinct(keep(lastResort)).slice(0, count));
    if (found.length > 0) return [...found, ...wander(count - found.length, rng, whole, found)];
    throw new RangeError(
      'None of 300,000 random points satisfies "where". Check that its rules can all hold, or give a point that meets them as start. An equality must be a linear formula.',
    );
  }

  const domain: Domain = {
    contains,
    nearest,
    wander,
    sample,
    design(count, rng) {
      const lattice = maximinLatinHypercube(count, space.dimension, rng);
      const chosen = distinct(keep(lattice.map((shares) => space.at(shares))));
      // Points lost to "where" or to rounding are replaced by those farthest from the rest.
      const spare = chosen.length < count ? sample(Math.max(200, 5 * count), rng) : [];
      const design = [...chosen, ...farthestFirst(spare, chosen, count - chosen.length, space)];
      if (!isAnchored) anchors.push(...design);
      isAnchored = true;
      return design;
    },
    around(centre, radius, count, rng) {
      const radii = space.inputs.map(() => radius);
      return candidatesAt(
        Array.from({ length: count }, () => jostle(centre, radii, space, rng)),
        domain,
      );
    },
  };
  return domain;
}
