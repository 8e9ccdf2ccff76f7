import { argMax, normalCdf, normalQuantile } from '@simkrig/stats';
import { type Candidate, distinct, type Request } from '@simkrig/study/internal';
import type { Assessment } from '../method.js';
import { jointAt } from '../posteriors/batch-outcomes.js';
import { confidenceIn, prospectsOf } from '../posteriors/outlook.js';
import type { Posteriors } from '../posteriors/posteriors.js';
import { targetRows } from '../posteriors/rows.js';
import type { Picking, Search, Shortlist } from './aim.js';
import { Lookahead } from './lookahead.js';

/** A new point also tests the model's shape, which its gain leaves out. A single repeat must gain this much more, in logs. */
const REPEAT_HANDICAP = 0.05;

/** The picks of one round, from one shortlist. Each allows for those before it, and for pending runs. */
export class Picks implements Picking {
  readonly pool: readonly Candidate[];
  readonly lookahead: Lookahead;
  /** The points that would be returned before any pick, and the belief about the first. */
  readonly leaders: readonly Candidate[];
  readonly leader: Assessment;
  readonly requests: Request[] = [];

  constructor(
    private readonly search: Search,
    private readonly posteriors: Posteriors,
    { candidates, star = [], prices, standing = [], contests, weights = [] }: Shortlist,
    /** The most runs that a pick will get, if they are to share their seeds. */
    blockSize?: number,
  ) {
    const { sites, pending, aim, rng } = search;
    const pool = distinct([
      ...pending,
      ...candidates,
      ...star.flat(),
      ...(contests ?? []).flat(),
      ...weights.map(([own]) => own),
    ]);
    const positions = new Map(pool.map(({ x }, i) => [x.join(), i]));
    const indexOf = ({ x }: Candidate): number => positions.get(x.join()) ?? -1;
    const rows = targetRows(pool, search);
    const outlook = {
      ...posteriors.outlookOf(posteriors.each.map((each) => jointAt(each, rows, blockSize))),
      contests: contests?.map((rivals) => rivals.map(indexOf)),
    };
    const others = standing.filter((each) => indexOf(each) < 0);
    this.pool = pool;
    this.lookahead = new Lookahead(outlook, {
      known: new Set(sites.map(indexOf).filter((index) => index >= 0)),
      isNoiseless: posteriors.isNoiseless,
      others: others.length > 0 ? posteriors.at(others) : undefined,
      axes: star.map((line) => line.map(indexOf)),
      prices,
      weights: new Map(weights.map(([candidate, weight]) => [indexOf(candidate), weight])),
    });
    const { leaders } = aim.survey(outlook, rng);
    const { means, sds } = prospectsOf(outlook)[leaders[0]];
    this.leaders = leaders.map((i) => pool[i]);
    this.leader = { point: this.leaders[0].point, x: this.leaders[0].x, mean: means[0], sd: sds[0] };
    for (const site of pending) this.lookahead.expect(indexOf(site), site.pending);
  }

  get leading(): number {
    return this.search.aim.survey(this.lookahead.outlook, this.search.rng).leaders[0];
  }

  leadingWith(furtherSds: number): number {
    const { outlook } = this.lookahead;
    const confidence = normalCdf(normalQuantile(confidenceIn(outlook)) + furtherSds);
    return this.search.aim.survey({ ...outlook, confidence }, this.search.rng).leaders[0];
  }

  /** The position of the point whose batch gains most, if that is more than `least`. Without noise, only new points count. */
  mostTelling(runs: number, least: number = 0): number | undefined {
    const { known, isNoiseless } = this.lookahead.situation;
    const all = this.search.aim.gains(this.lookahead, runs, this.search.rng);
    const ifNoisy = runs === 1 ? REPEAT_HANDICAP : 0;
    const handicap = isNoiseless ? Infinity : ifNoisy;
    const gains = all.map((gain, index) => (known.has(index) ? gain - handicap : gain));
    return gains[argMax(gains)] > Math.log(least) ? argMax(gains) : undefined;
  }

  add(index: number, count: number): void {
    this.lookahead.expect(index, count);
    // A site for each scenario would slow the model down, and the next pick can take another.
    this.addAt(this.pool[index], count, count);
  }

  addAt(candidate: Candidate, count: number, leastEach: number = 1): void {
    const pending = this.search.pending.map((site) => ({ ...site, count: site.pending }));
    this.requests.push(
      ...this.posteriors.requestsAt(candidate, count, [...pending, ...this.requests], leastEach),
    );
  }
}
