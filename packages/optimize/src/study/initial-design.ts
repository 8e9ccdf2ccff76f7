import { argMin, createRandom } from '@simkrig/stats';
import type { Method, Setting } from '../method.js';
import { looksNoiseless, repeatsAgree } from '../runs/noiseless.js';
import { issued, type Place, type Request, type Site } from '../runs/site.js';
import type { Candidate } from '../space/domain.js';
import type { StudyOptions } from './options.js';

const PROBED_POINTS = 3;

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
  ) {
    const { space, domain, scenarios } = setting;
    const usual = method.design(setting, initial.points);
    const fitting = Math.max(2, Math.floor(setting.budget / (initial.replications ?? Infinity) / 2));
    const points = initial.points ?? (initial.replications ? Math.min(usual.points, fitting) : usual.points);
    this.replications = initial.replications ?? usual.replications;
    this.#probe = Boolean(usual.probe) && initial.replications === undefined;
    const design = domain.design(points, createRandom(seed, 'design'));
    const needed = design.length * this.replications;
    if (needed > setting.budget) {
      throw new RangeError(
        `budget is ${budget}, but the initial design of ${design.length} points × ${this.replications} replications needs ${needed}. Raise budget, or lower initial.`,
      );
    }
    // An earlier run stands in for the design point nearest to it.
    const open: Candidate[] = [...design];
    const planned = new Set(design.map(({ point }) => space.key(point)));
    for (const site of earlier) {
      if (open.length > 0 && !planned.has(space.key(site.point)))
        open.splice(argMin(open.map(({ x }) => space.squaredDistance(x, site.x))), 1);
    }
    const drawing = scenarios && method.handles?.inputData;
    const size = drawing && open.length === design.length ? Math.max(points, open.length) : open.length;
    this.#places = Array.from({ length: size }, (_, i) => ({
      ...open[i % open.length],
      draw: drawing ? i % scenarios.count : undefined,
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
