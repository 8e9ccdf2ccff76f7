import type { Assessment, Context } from '../../method.js';
import { believePending } from '../../parts/model.js';
import { targetRows } from '../../parts/rows.js';
import { mostTellingDraw } from '../../parts/uncertain-inputs.js';
import { mapOutputs } from '../../parts/worth.js';
import type { Request } from '../../runs/site.js';
import { type Candidate, distinct, isSamePoint } from '../../space/domain.js';
import { jointAt } from './batch-outcomes.js';
import { Lookahead } from './lookahead.js';
import type { Posteriors } from './posteriors.js';
import type { Shortlist } from './shortlist.js';

/** The picks of one round, from one shortlist. Each allows for those before it, and for pending runs. */
export class Picks {
  readonly pool: readonly Candidate[];
  readonly lookahead: Lookahead;
  readonly leader: Assessment;
  /** The positions in the pool of the points that have been run or asked for. */
  readonly known: number[];
  readonly requests: Request[] = [];

  constructor(
    private readonly context: Context,
    private readonly posteriors: Posteriors,
    { candidates, star }: Shortlist,
    /** The most runs that a pick will get, if they are to share their seeds. */
    blockSize?: number,
  ) {
    const { sites, pending } = context;
    const pool = distinct([...pending, ...candidates, ...star.flat()]);
    const indexOf = (site: Candidate): number => pool.findIndex((other) => isSamePoint(site, other));
    const rows = targetRows(pool, context);
    const outputs = mapOutputs(posteriors, (each) => jointAt(each, rows, blockSize));
    const axes = star.map((line) => line.map(indexOf));
    this.pool = pool;
    this.lookahead = new Lookahead(outputs, posteriors.limits, posteriors.objective.scale, axes);
    const first = this.lookahead.leader();
    this.leader = posteriors.assess(pool[first], { outputs, ...this.lookahead.worth() }, first);
    for (const site of pending) this.lookahead.expect(indexOf(site), site.pending);
    this.known = [...sites, ...pending].map(indexOf).filter((index) => index >= 0);
  }

  add(index: number, count: number): void {
    const { context, posteriors } = this;
    const { point, x } = this.pool[index];
    const ahead = [
      ...context.pending,
      ...this.requests.map((request) => ({ ...request, pending: request.count })),
    ];
    const draw =
      context.scenarios &&
      mostTellingDraw(
        believePending(posteriors.objective.model, context, ahead),
        { point, x },
        context,
        count,
      );
    this.known.push(index);
    this.lookahead.expect(index, count);
    this.requests.push({ point, x, draw, count });
  }
}
