import { type Guarantee, knRule } from '@simkrig/selection';
import { Moments } from '@simkrig/stats';
import type { Assessment, Context, Request } from '../method.js';
import type { Point } from '../space/space.js';
import { realAlternatives } from './result.js';

export interface Certificate {
  /** True once the answer is, with this confidence, within delta of the best of the shortlist. */
  readonly certified: boolean;
  readonly delta: number;
  readonly confidence: number;
  readonly shortlist: readonly Point[];
  /** At most this many more runs would certify it; 0 once certified. Only an estimate until the first stage is in. */
  readonly moreRuns: number;
}

/** What the stage keeps in the study's memory. */
interface Stage {
  readonly points: Point[];
  /** How many of each point's runs are from the search, and so not fresh. */
  readonly used: number[];
  readonly firstStage: number;
  /** The numbers of fresh runs after which the rule has been, or is next to be, applied. */
  readonly checks: number[];
}

const SHORTLIST = 5;

/** A closing stage of KN selection on fresh runs, so that nothing about the search can bias it. */
export class Certifier {
  readonly #guarantee: Required<Guarantee>;

  constructor({ delta, confidence = 0.95 }: Guarantee) {
    this.#guarantee = { delta, confidence };
    knRule([[0, 0]], this.#guarantee);
  }

  /** The runs held back from the search. */
  reserve(budget: number): number {
    return Math.floor(0.4 * budget);
  }

  started(context: Context): boolean {
    return context.memory.certification !== undefined;
  }

  start(context: Context, ranking: readonly Assessment[]): void {
    const { space, remaining, sites } = context;
    const size = Math.max(2, Math.min(SHORTLIST, Math.floor(remaining / 20)));
    const likely = ranking.filter((each, rank) => rank === 0 || (each.feasibility ?? 1) >= 0.9);
    const points = realAlternatives(likely, context, size).map(({ point }) => point);
    const firstStage = Math.max(2, Math.min(20, Math.floor(remaining / (2 * points.length))));
    const used = points.map(
      (point) =>
        sites.find((site) => site.draw === undefined && space.key(site.point) === space.key(point))?.count ??
        0,
    );
    context.memory.certification = { points, used, firstStage, checks: [] } satisfies Stage;
  }

  /** The next fresh runs; none when decided. */
  plan(context: Context): Request[] {
    const stage = context.memory.certification as Stage;
    const { alive, fresh, mostRuns } = this.#replay(context, stage);
    if (alive.length === 1) return [];
    const last = stage.checks.at(-1) ?? 0;
    if (alive.every((i) => fresh[i].length >= last)) {
      const affordable = last + Math.max(1, Math.floor(context.remaining / alive.length));
      stage.checks.push(
        last === 0
          ? stage.firstStage
          : Math.min(Math.ceil(1.2 * last), affordable, Math.max(last + 1, mostRuns)),
      );
    }
    const target = stage.checks.at(-1) as number;
    return alive
      .map((i) => ({
        point: stage.points[i],
        x: context.space.encode(stage.points[i]),
        count: target - fresh[i].length,
      }))
      .filter(({ count }) => count > 0);
  }

  /** The certificate, and the points still in contention. */
  judge(context: Context, ranking: readonly Assessment[]): { certificate: Certificate; contenders: Point[] } {
    const trial = { ...context, memory: { ...context.memory } };
    if (!this.started(trial)) this.start({ ...trial, remaining: Infinity }, ranking);
    const stage = trial.memory.certification as Stage;
    const { alive, fresh, mostRuns } = this.#replay(trial, stage);
    const certified = alive.length === 1;
    const moreRuns = certified
      ? 0
      : alive.reduce((sum, i) => sum + Math.max(1, mostRuns - fresh[i].length), 0);
    return {
      certificate: { certified, ...this.#guarantee, shortlist: stage.points, moreRuns },
      contenders: alive.map((i) => stage.points[i]),
    };
  }

  #replay(
    { sites, space }: Context,
    stage: Stage,
  ): { alive: number[]; fresh: (readonly number[])[]; mostRuns: number } {
    const found = stage.points.map((point) =>
      sites.find((site) => space.key(site.point) === space.key(point)),
    );
    const fresh = found.map((site, i) => site?.values.slice(stage.used[i]) ?? []);
    let alive = [...stage.points.keys()];
    if (fresh.some((values) => values.length < stage.firstStage)) {
      const noise = Moments.of(sites.filter((site) => site.count > 1).map((site) => site.variance)).mean;
      const { delta, confidence } = this.#guarantee;
      const guess = (4 * noise * Math.log(Math.max(1, alive.length - 1) / (2 - 2 * confidence))) / delta ** 2;
      return { alive, fresh, mostRuns: Math.max(stage.firstStage, Math.ceil(guess)) };
    }
    const rule = knRule(
      fresh.map((values) => values.slice(0, stage.firstStage)),
      this.#guarantee,
    );
    for (const runs of stage.checks) {
      if (alive.some((i) => fresh[i].length < runs)) break;
      alive = rule.survivors(
        alive,
        fresh.map((values) => Moments.of(values.slice(0, runs)).mean),
        runs,
      );
    }
    return { alive, fresh, mostRuns: rule.mostRuns(alive) };
  }
}
