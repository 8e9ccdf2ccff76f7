import { argMax, argMin, createRandom, minOf, quantile, sumOf } from '@simkrig/stats';
import { type Candidate, distinct, type Place, type Request, type Space } from '@simkrig/study/internal';
import type { Method, Setting } from '../method.js';
import { looksNoiseless, repeatsAgree } from '../runs/noiseless.js';
import { issued, objectivesAt, type Site } from '../runs/site.js';
import { lowest } from '../space/ranking.js';
import type { StudyOptions } from './options.js';
import { aroundStart } from './start.js';

const [PROBED_POINTS, REPEATS_OF_BEST] = [3, 2];
/** Of the design. More trusts the start to be near the optimum, and looks less elsewhere. */
const AROUND_START_SHARE = 0.3;
/** An earlier run is near a point of the design within this share of the usual distance between those. */
const NEAR_SHARE = 0.9;

/** The same seed gives every method the same design, so methods can be compared run for run. */
export class InitialDesign {
  readonly replications: number;
  readonly #runsEach: number;
  readonly #probe: boolean;
  readonly #places: Place[];

  constructor(
    setting: Setting,
    method: Method,
    { initial = {}, seed = 1, budget }: StudyOptions,
    earlier: readonly Site[],
    starts: readonly Candidate[],
  ) {
    const { space, domain, inputPanel, namedScenarios } = setting;
    const usual = method.design(setting, initial.points);
    const fitting = Math.max(2, Math.floor(setting.budget / (initial.replications ?? Infinity) / 2));
    const points = initial.points ?? (initial.replications ? Math.min(usual.points, fitting) : usual.points);
    const affordable = Math.max(
      1,
      Math.floor((usual.replications * points) / Math.max(points, starts.length)),
    );
    this.#probe = Boolean(usual.probe) && initial.replications === undefined;
    const spread = domain.design(points, createRandom(seed, 'design'));
    const isOwnDesign = this.#probe && initial.points === undefined;
    const design = withStarts(isOwnDesign ? withMiddle(spread, setting) : spread, starts, setting, seed);
    const replications = initial.replications ?? affordable;
    const needed = design.length * replications;
    if (needed > setting.budget) {
      throw new RangeError(
        `budget is ${budget}, but the initial design of ${design.length} points × ${replications} replications needs ${needed}. Raise budget, or lower initial.`,
      );
    }
    const open = notCovered(design, starts.length, earlier, space);
    // A design that is sized for many earlier runs must leave most of the study's own for the search.
    const planned = new Set(design.map(({ point }) => space.key(point)));
    const own =
      budget +
      sumOf(
        earlier.filter(({ point }) => planned.has(space.key(point))),
        issued,
      );
    const most = earlier.length > 0 ? Math.max(1, Math.floor(own / 2 / open.length)) : Infinity;
    this.replications = replications;
    this.#runsEach = initial.replications ?? Math.min(replications, most);
    const panel = namedScenarios ?? (method.handles?.inputData ? inputPanel : undefined);
    const wanted = panel && open.length === design.length ? Math.max(points, open.length) : open.length;
    const size = Math.min(wanted, open.length * (panel?.count ?? 1));
    const dealt = namedScenarios && dealtOut(design, namedScenarios.count, space);
    // A place keeps its draw when earlier runs stand in for others, so that a study driven by hand finds its runs again.
    this.#places = Array.from({ length: size }, (_, i) => {
      const [place, pass] = [open[i % open.length], Math.floor(i / open.length)];
      const index = design.indexOf(place);
      // Scenarios are few, so a whole pass further on could be the same one again.
      const draw = dealt ? dealt[index] + pass : index + pass * open.length;
      return { ...place, draw: panel && draw % panel.count };
    });
  }

  get points(): number {
    return this.#places.length;
  }

  /** What the design still lacks; none once it is complete. */
  requests(sites: readonly Site[], hurried: boolean): Request[] {
    const known = new Map(sites.map((site) => [`${site.x}|${site.draw}`, site]));
    const lacking = (target: (index: number, site?: Site) => number): Request[] =>
      this.#places
        .map((place, i) => {
          const site = known.get(`${place.x}|${place.draw}`);
          return { ...place, count: target(i, site) - (site ? issued(site) : 0) };
        })
        .filter(({ count }) => count > 0);
    if (!this.#probe) return lacking(() => this.#runsEach);
    const probes = lacking((i) => (i < PROBED_POINTS && this.#runsEach > 1 ? 2 : 1));
    if (probes.length > 0 && !hurried) return probes;
    if (this.#runsEach === 1) return probes.length > 0 ? probes : repeatOfBest(sites);
    if (looksNoiseless(sites.filter((site) => site.count > 0))) return probes;
    // Whole-number outputs can agree by chance, so they get one repeat at every point before the full design.
    const second = repeatsAgree(sites) && !hurried ? lacking(() => Math.min(2, this.#runsEach)) : [];
    if (second.length > 0) return second;
    // A place that has only failed gets one more chance, not its whole share.
    const anyWorks = sites.some((site) => site.count > 0);
    return lacking((_, site) =>
      anyWorks && site?.count === 0 && site.failures > 0 ? Math.min(2, this.#runsEach) : this.#runsEach,
    );
  }
}

/** The scenario of each point. All get as many, and a point goes to the one whose own lie farthest from it. */
function dealtOut(design: readonly Candidate[], scenarios: number, space: Space): number[] {
  const hands = Array.from({ length: scenarios }, (): Candidate[] => []);
  return design.map((place) => {
    const fewest = minOf(hands, ({ length }) => length);
    const room = hands.map((hand) =>
      hand.length > fewest ? -1 : minOf(hand, ({ x }) => space.squaredDistance(x, place.x)),
    );
    hands[argMax(room)].push(place);
    return hands.findIndex((hand) => hand.at(-1) === place);
  });
}

/** A design of single runs says nothing of the noise. It matters most at the best points, so those are repeated until it shows. */
function repeatOfBest(sites: readonly Site[]): Request[] {
  const repeated = sites.filter((site) => issued(site) > 1);
  if (repeated.length >= REPEATS_OF_BEST || !repeatsAgree(sites)) return [];
  const singles = sites.filter((site) => site.eligible && site.count === 1 && issued(site) === 1);
  return lowest(singles, ({ mean }) => mean, 1).map(({ point, x, draw }) => ({ point, x, draw, count: 1 }));
}

/** Sensible bounds lie around the answer. With many variables, every other point of a design is extreme in some. */
function withMiddle(design: Candidate[], { space, domain }: Setting): Candidate[] {
  const middle = domain.nearest(space.inputs.map((input, j) => ('levels' in input ? design[0].x[j] : 0.5)));
  if (!middle) return design;
  // It takes the place of a point with its own levels, so that every level keeps its points.
  const alike = design.filter(({ x }) => space.categorical.every((j) => x[j] === middle.x[j]));
  const [nearest] = lowest(alike, ({ x }) => space.squaredDistance(x, middle.x), 1);
  return [middle, ...design.filter((own) => own !== nearest)];
}

/** The design less the points that earlier runs stand in for. Each does so for one that is near it. The first `kept` stay. */
function notCovered(
  design: readonly Candidate[],
  kept: number,
  earlier: readonly Site[],
  space: Space,
): Candidate[] {
  if (earlier.length === 0) return [...design];
  const failed = new Set(
    earlier
      .filter((site) => site.failures === issued(site) && site.failures > 0)
      .map(({ point }) => space.key(point)),
  );
  const open = design.filter(({ point }, i) => i < kept || !failed.has(space.key(point)));
  const planned = new Set(design.map(({ point }) => space.key(point)));
  const toNeighbours = design.map((own) =>
    minOf(design, (other) => (other === own ? Infinity : space.squaredDistance(own.x, other.x))),
  );
  const reach = NEAR_SHARE ** 2 * quantile(toNeighbours, 0.5);
  const lacksOutputs = (site: Site): boolean => {
    const counts = [...objectivesAt(site), ...site.constrained].map(({ count }) => count);
    return counts.includes(0) && counts.some(Boolean);
  };
  for (const site of earlier) {
    if (open.length > kept && !planned.has(space.key(site.point)) && !lacksOutputs(site))
      dropNearest(open, site, kept, space, reach);
  }
  return open;
}

/** The start points come first. They, and some around the first of them, take the places of those nearest. */
function withStarts(
  design: Candidate[],
  starts: readonly Candidate[],
  setting: Setting,
  seed: number,
): Candidate[] {
  if (!setting.start) return design;
  const room = Math.min(AROUND_START_SHARE * design.length, design.length - starts.length);
  const nearby = aroundStart(
    setting.start,
    Math.max(0, Math.floor(room)),
    setting,
    createRandom(seed, 'start'),
  );
  const added = distinct([...starts, ...nearby]);
  const all = [...added, ...design];
  for (const each of added) dropNearest(all, each, added.length, setting.space);
  return distinct(all);
}

/** The first `kept` places stay, and so do those beyond the squared distance `reach`. */
function dropNearest(
  places: Candidate[],
  to: Candidate,
  kept: number,
  space: Space,
  reach: number = Infinity,
): void {
  const distances = places.slice(kept).map(({ x }) => space.squaredDistance(x, to.x));
  if (distances.some((distance) => !(distance > reach))) places.splice(kept + argMin(distances), 1);
}
