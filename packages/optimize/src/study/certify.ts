import { type Guarantee, knRule } from '@simkrig/selection';
import { Moments } from '@simkrig/stats';
import * as z from 'zod/mini';
import type { Assessment, Context } from '../method.js';
import { memorySlot } from '../runs/memory.js';
import type { Request } from '../runs/site.js';
import type { Point } from '../space/space.js';
import { realAlternatives } from './alternatives.js';

export interface Certificate {
  /** True once the answer is, with this confidence, within delta of the best of the shortlist. */
  readonly certified: boolean;
  readonly delta: number;
  readonly confidence: number;
  readonly shortlist: readonly Point[];
  /** At most this many more runs would certify it; 0 once certified. Only an estimate until the first stage is in. */
  readonly moreRuns: number;
}

const STAGE_SHAPE = z.object({
  points: z.array(z.record(z.string(), z.union([z.number(), z.string(), z.boolean()]))),
  /** How many of each point's runs are from the search, and so not fresh. */
  used: z.array(z.number()),
  firstStage: z.number(),
  /** The numbers of fresh runs after which the rule has been, or is next to be, applied. */
  checks: z.array(z.number()),
});
type Stage = z.infer<typeof STAGE_SHAPE>;
const STAGE = memorySlot('certification', STAGE_SHAPE);

/** Each check comes after this many times the runs of the one before. */
const CHECK_GROWTH = 1.2;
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
    return STAGE.read(context) !== undefined;
  }

  hasPlanned(context: Context): boolean {
    return (STAGE.read(context)?.checks.length ?? 0) > 0;
  }

  start(context: Context, ranking: readonly Assessment[]): void {
    STAGE.write(context, firstStageOf(context, ranking));
  }

  /** The next fresh runs; none when decided. */
  plan(context: Context): Request[] {
    const stage = STAGE.read(context);
    if (!stage) return [];
    const { alive, fresh, mostRuns } = this.#replay(context, stage);
    if (alive.length === 1) return [];
    const last = stage.checks.at(-1) ?? 0;
    if (alive.every((i) => fresh[i].length >= last)) {
      const affordable = last + Math.max(1, Math.floor(context.remaining / alive.length));
      const useful = Math.max(last + 1, mostRuns);
      const next = Math.min(Math.ceil(CHECK_GROWTH * last), affordable, useful);
      stage.checks.push(last === 0 ? stage.firstStage : next);
      STAGE.write(context, stage);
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
    const stage = STAGE.read(context) ?? firstStageOf({ ...context, remaining: Infinity }, ranking);
    const { alive, fresh, mostRuns } = this.#replay(context, stage);
    const certified = alive.length === 1;
    const moreRuns = certified
      ? 0
      : alive.reduce((sum, i) => sum + Math.max(1, mostRuns - fresh[i].length), 0);
    return {
      certificate: {
        certified,
        ...this.#guarantee,
        shortlist: stage.points.map((point) => context.space.nest(point)),
        moreRuns,
      },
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

function firstStageOf(context: Context, ranking: readonly Assessment[]): Stage {
  const { space, remaining, sites } = context;
  const size = Math.max(2, Math.min(SHORTLIST, Math.floor(remaining / 20)));
  const likely = ranking.filter((each, rank) => rank === 0 || (each.feasibility ?? 1) >= 0.9);
  const points = realAlternatives(likely, context, size).map(({ point }) => point);
  const firstStage = Math.max(2, Math.min(20, Math.floor(remaining / (2 * points.length))));
  const used = points.map(
    (point) =>
      sites.find((site) => site.draw === undefined && space.key(site.point) === space.key(point))?.count ?? 0,
  );
  return { points, used, firstStage, checks: [] };
}
