import { type Guarantee, knRule } from '@simkrig/selection';
import { Moments, sumOf } from '@simkrig/stats';
import { type Candidate, memorySlot, type Point, type Request } from '@simkrig/study/internal';
import * as z from 'zod/mini';
import type { Constraint } from '../measures/chance.js';
import type { Assessment, Context } from '../method.js';
import type { Site } from '../runs/site.js';
import { contest, type Entrant, type Standing } from './contest.js';
import { shortlistOf } from './entrants.js';
import { excessesOf } from './feasibility-check.js';

export interface Certificate {
  /** True once the answer is, with this confidence, feasible and within delta of the best of the shortlist. */
  readonly certified: boolean;
  /** With constraints: whether fresh runs have shown that the answer meets them. */
  readonly feasible?: boolean;
  /** With constraints: a rival that meets a limit with less room than this may have been passed over. */
  readonly spare?: Readonly<Record<string, number>>;
  readonly delta: number;
  readonly confidence: number;
  readonly shortlist: readonly Point[];
  /** At most this many more runs would certify it; 0 once certified, or if no point passed. Only an estimate until the first stage is in. */
  readonly moreRuns: number;
}

const STAGE_SHAPE = z.object({
  points: z.array(z.record(z.string(), z.union([z.number(), z.string(), z.boolean()]))),
  /** How many of each point's runs are from the search, and so not fresh. */
  used: z.array(z.number()),
  firstStage: z.number(),
  /** The numbers of fresh runs after which the rule has been, or is next to be, applied. */
  checks: z.array(z.number()),
  spare: z.optional(z.array(z.number())),
});
type Stage = z.infer<typeof STAGE_SHAPE>;
const STAGE = memorySlot('certification', STAGE_SHAPE);

/** Each check comes after this many times the runs of the one before. */
const CHECK_GROWTH = 1.2;

const isDecided = ({ alive, feasible }: Standing): boolean =>
  alive.length === 1 && feasible.includes(alive[0]);

/** A closing stage of selection on fresh runs, so that nothing about the search can bias it. */
export class Certifier {
  readonly #guarantee: Required<Guarantee>;

  /** `sitesAsRun` have the runs themselves, where a context's have margins in their place. */
  constructor(
    { delta, confidence = 0.95 }: Guarantee,
    private readonly constraints: Readonly<Record<string, Constraint>>,
    private readonly sitesAsRun: () => readonly Site[],
  ) {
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

  shortlisted({ space, memory }: Pick<Context, 'space' | 'memory'>): Candidate[] | undefined {
    return STAGE.read({ memory })?.points.map((point) => ({ point, x: space.encode(point) }));
  }

  hasPlanned(context: Context): boolean {
    return (STAGE.read(context)?.checks.length ?? 0) > 0;
  }

  start(context: Context, ranking: readonly Assessment[]): void {
    STAGE.write(context, this.#firstStage(context, ranking));
  }

  /** The next fresh runs. None when it is decided, and undefined if no point of the shortlist is feasible. */
  plan(context: Context): Request[] | undefined {
    const stage = STAGE.read(context);
    if (!stage) return [];
    const { runs, ...standing } = this.#replay(context, stage);
    const { alive, mostRuns } = standing;
    if (alive.length === 0) return undefined;
    if (isDecided(standing)) return [];
    const last = stage.checks.at(-1) ?? 0;
    if (alive.every((i) => runs[i] >= last)) {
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
        count: target - runs[i],
      }))
      .filter(({ count }) => count > 0);
  }

  /** The certificate, and the ranking with the answer first. */
  judge(
    context: Context,
    ranking: readonly Assessment[],
  ): { ranking: Assessment[]; certificate: Certificate } {
    const { space } = context;
    const stage = STAGE.read(context) ?? this.#firstStage({ ...context, remaining: Infinity }, ranking);
    const { runs, ...standing } = this.#replay(context, stage);
    const { alive, feasible, mostRuns } = standing;
    const names = Object.keys(this.constraints);
    const isAmong = (entrants: readonly number[], { point }: Assessment): boolean =>
      entrants.some((i) => space.key(stage.points[i]) === space.key(point));
    const certified = isDecided(standing) && ranking.some((each) => isAmong(alive, each));
    // An entrant that is still in may well be infeasible, and then the model knows better.
    const contenders = certified || names.length === 0 ? alive : [];
    const first = ranking.find((each) => isAmong(contenders, each)) ?? ranking[0];
    return {
      ranking: [first, ...ranking.filter((each) => each !== first)],
      certificate: {
        certified,
        ...(names.length > 0 && { feasible: isAmong(feasible, first) }),
        ...(stage.spare && { spare: Object.fromEntries(stage.spare.map((room, c) => [names[c], room])) }),
        ...this.#guarantee,
        shortlist: stage.points.map((point) => space.nest(point)),
        moreRuns: certified ? 0 : sumOf(alive, (i) => Math.max(1, mostRuns - runs[i])),
      },
    };
  }

  #siteAt(point: Point, { space }: Context): Site | undefined {
    return this.sitesAsRun().find(
      (site) => site.draw === undefined && space.key(site.point) === space.key(point),
    );
  }

  #firstStage(context: Context, ranking: readonly Assessment[]): Stage {
    const constraints = Object.values(this.constraints);
    const { entrants, spare } = shortlistOf(ranking, context, constraints, this.#guarantee.delta);
    const points = entrants.map(({ point }) => point);
    const firstStage = Math.max(2, Math.min(20, Math.floor(context.remaining / (2 * points.length))));
    const used = points.map((point) => this.#siteAt(point, context)?.count ?? 0);
    return { points, used, firstStage, checks: [], ...(spare.length > 0 && { spare }) };
  }

  /** `runs` counts each point's fresh ones. */
  #replay(context: Context, stage: Stage): Standing & { runs: number[] } {
    const { points, used, firstStage, checks, spare = [] } = stage;
    const entrants = points.map((point, i): Entrant => {
      const site = this.#siteAt(point, context);
      const objective = site?.values.slice(used[i]) ?? [];
      // An earlier run may lack an output, so the fresh ones are counted from the end.
      const constrained = site?.constrained.map(({ values }) =>
        values.slice(values.length - objective.length),
      );
      return { objective, constrained: constrained ?? [] };
    });
    const runs = entrants.map(({ objective }) => objective.length);
    if (runs.some((count) => count < firstStage)) {
      const repeated = context.sites.filter((site) => site.count > 1);
      const noise = Moments.of(repeated.map((site) => site.variance)).mean;
      const { delta, confidence } = this.#guarantee;
      const guess =
        (4 * noise * Math.log(Math.max(1, points.length - 1) / (2 - 2 * confidence))) / delta ** 2;
      const alive = [...points.keys()];
      const feasible = context.constraints.length > 0 ? [] : alive;
      return { alive, feasible, runs, mostRuns: Math.max(firstStage, Math.ceil(guess)) };
    }
    const excesses = Object.entries(this.constraints).flatMap(([name, constraint], c) => {
      const isNoisy = this.sitesAsRun().some((site) => site.constrained[c].variance > 0);
      return excessesOf(constraint, c, isNoisy ? context.kinds?.[name] : undefined);
    });
    return { ...contest(entrants, { ...this.#guarantee, firstStage, checks, excesses, spare }), runs };
  }
}
