import { argMin, createRandom } from '@simkrig/stats';
import type { Method, Setting } from '../method.js';
import { looksNoiseless, repeatsAgree } from '../runs/noiseless.js';
import { issued, type Place, type Request, type Site } from '../runs/site.js';
import { type Candidate, distinct } from '../space/domain.js';
import type { Space } from '../space/space.js';
import type { StudyOptions } from './options.js';
import { aroundStart } from './start.js';

const PROBED_POINTS = 3;
/** Of the design. More trusts the start to be near the optimum, and looks less elsewhere. */
const AROUND_START_SHARE = 0.3;

/** The same seed gives every method the same design, so methods can be compared run for run. */
export class InitialDesign {
  readonly replications: number;
  readonly #probe: boolean;
  readonly #places: Place[];

  constructor(
    setting: Setting,
    method: Method,
    { initial = {}, seed = 1, budget }: StudyOptions,
    earlier: readonly Site[],
    starts: readonly Candidate[],
  ) {
    const { space, domain, scenarios } = setting;
    const usual = method.design(setting, initial.points);
    const fitting = Math.max(2, Math.floor(setting.budget / (initial.replications ?? Infinity) / 2));
    const points = initial.points ?? (initial.replications ? Math.min(usual.points, fitting) : usual.points);
    const affordable = Math.max(
      1,
      Math.floor((usual.replications * points) / Math.max(points, starts.length)),
    );
    this.replications = initial.replications ?? affordable;
    this.#probe = Boolean(usual.probe) && initial.replications === undefined;
    const design = withStarts(domain.design(points, createRandom(seed, 'design')), starts, setting, seed);
    const needed = design.length * this.replications;
    if (needed > setting.budget) {
      throw new RangeError(
        `budget is ${budget}, but the initial design of ${design.length} points × ${this.replications} replications needs ${needed}. Raise budget, or lower initial.`,
      );
    }
    // An earlier run stands in for the design point nearest to it.
    const failed = new Set(
      earlier.filter((site) => site.failures === issued(site)).map(({ point }) => space.key(point)),
    );
    const open = design.filter(({ point }, i) => i < starts.length || !failed.has(space.key(point)));
    const planned = new Set(design.map(({ point }) => space.key(point)));
    for (const site of earlier) {
      if (open.length > starts.length && !planned.has(space.key(site.point)))
        dropNearest(open, site, starts.length, space);
    }
    const drawing = scenarios && method.handles?.inputData;
    const size = drawing && open.length === design.length ? Math.max(points, open.length) : open.length;
    // A place keeps its draw when earlier runs stand in for others, so that a study driven by hand finds its runs again.
    this.#places = Array.from({ length: size }, (_, i) => ({
      ...open[i % open.length],
      draw: drawing
        ? (design.indexOf(open[i % open.length]) + i - (i % open.length)) % scenarios.count
        : undefined,
    }));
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
    if (!this.#probe) return lacking(() => this.replications);
    const probes = lacking((i) => (i < PROBED_POINTS && this.replications > 1 ? 2 : 1));
    if (probes.length > 0 && !hurried) return probes;
    if (looksNoiseless(sites.filter((site) => site.count > 0))) return probes;
    // Whole-number outputs can agree by chance, so they get one repeat at every point before the full design.
    const second = repeatsAgree(sites) && !hurried ? lacking(() => Math.min(2, this.replications)) : [];
    if (second.length > 0) return second;
    // A place that has only failed gets one more chance, not its whole share.
    const anyWorks = sites.some((site) => site.count > 0);
    return lacking((_, site) =>
      anyWorks && site?.count === 0 && site.failures > 0 ? Math.min(2, this.replications) : this.replications,
    );
  }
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

/** The first `kept` places stay. */
function dropNearest(places: Candidate[], to: Candidate, kept: number, space: Space): void {
  const distances = places.slice(kept).map(({ x }) => space.squaredDistance(x, to.x));
  if (distances.length > 0) places.splice(kept + argMin(distances), 1);
}
