import { argMax } from '@simkrig/stats';
import type { Assessment, Context, Method, Plan, Request, Setting } from '../method.js';
import { mostTellingDraw } from '../methods/nbro.js';
import { believePending } from '../parts/model.js';
import { targetRows, visited, withInputSd } from '../parts/rows.js';
import { type Candidate, distinct } from '../space/domain.js';
import { highest } from '../space/maximize.js';
import { looksNoiseless } from '../study/opening.js';
import { formBeliefs, logFeasible, type Outlook, outlookAt, risks } from './outlook.js';
import { shortlist } from './shortlist.js';
import { Table } from './table.js';
import { T } from './tune.js';

/** Each switch is on by default. They exist to measure what each part is worth. */
export interface AutoOptions {
  /** Off: one set of hyperparameters, not an average over many. */
  readonly averaging?: boolean;
  /** Off: the noise level tells nothing about the mean. */
  readonly noiseRegressor?: boolean;
  /** Off: augmented expected improvement chooses the runs. */
  readonly knowledgeGradient?: boolean;
}

/** Past this, runs go to points already run, so the model's cost stops growing. */
const MOST_SITES = 400;

function design({ budget, space, scenarios }: Setting, given?: number): ReturnType<Method['design']> {
  const levels = space.levelCounts.reduce((most, count) => Math.max(most, count), 0);
  const wanted = Math.max(
    Math.min(6 + T('pts', 7) * (space.dimension + (scenarios ? 1 : 0)), 100),
    Math.min(3 * levels, 150),
  );
  const points =
    given ??
    Math.max(2, Math.min(wanted, Math.max(Math.floor(budget / 6), Math.min(8, Math.floor(budget / 3)))));
  const replications = Math.max(
    budget >= 3 * points ? 2 : 1,
    Math.floor((T('init', 0.25) * budget) / points),
  );
  return { points, replications, probe: true };
}

/** How the rest of the budget is cut up: a larger one raises the runs at each pick, not the number of picks. */
function schedule(
  { budget, remaining, sites, space }: Context,
  noiseless: boolean,
): { picks: number; runs: number } {
  if (noiseless) return { picks: Math.min(remaining, 1 + Math.floor(sites.length / 30)), runs: 1 };
  const allPicks = Math.min(T('picks', 40) + T('picksD', 15) * space.dimension, 260);
  const runs = Math.max(
    1,
    Math.round(
      Math.min((0.75 * budget) / allPicks, Math.max(remaining / T('tail', 8), budget / (4 * allPicks))),
    ),
  );
  return { picks: Math.min(Math.ceil(remaining / runs), Math.ceil(allPicks / T('rounds', 24))), runs };
}

function assessAt(outlook: Outlook, context: Context): (candidate: Candidate, index: number) => Assessment {
  const logs = logFeasible(outlook, context.constraints);
  return ({ point, x }, i) => {
    const [objective, ...constrained] = [outlook.objective, ...outlook.constrained].map(
      ({ mean, variance }) => ({ mean: mean[i], sd: Math.sqrt(variance[i]) }),
    );
    return {
      point,
      x,
      ...objective,
      ...(constrained.length > 0 && { feasibility: Math.exp(logs[i]), constrained }),
    };
  };
}

/**
 * The default. It averages over many kriging models, with and without the noise level as a regressor, spends
 * runs by the knowledge gradient over a shortlist, and returns the point of lowest posterior risk.
 */
export function auto({
  averaging = true,
  noiseRegressor = true,
  knowledgeGradient = true,
}: AutoOptions = {}): Method {
  function plan(context: Context): Plan {
    const { sites, pending, remaining, constraints } = context;
    const noiseless = looksNoiseless(sites);
    const mayOpen = sites.length + pending.length < MOST_SITES;
    if (noiseless && !mayOpen) return { requests: [] };
    const beliefs = formBeliefs(context, { averaging, noiseRegressor, members: T('members', 10) });
    const pool = distinct([...pending, ...shortlist(context, beliefs, mayOpen)]);
    const rows = targetRows(pool, context);
    const outlook = outlookAt(beliefs, rows, 'joint');
    const noise = [beliefs.objective, ...beliefs.constrained].map((belief) => belief.runVariance(rows));
    const table = new Table(outlook, noise, constraints, beliefs.objective.scale);
    const leader = assessAt(outlook, context)(pool[table.leader()], table.leader());
    const indexOf = (x: readonly number[]): number =>
      pool.findIndex((other) => other.x.every((value, j) => value === x[j]));
    for (const site of pending) table.expect(indexOf(site.x), site.pending);

    const { picks, runs } = schedule(context, noiseless);
    const taken = new Set(
      noiseless && !context.scenarios ? [...sites, ...pending].map(({ x }) => indexOf(x)) : [],
    );
    const known = [...sites, ...pending].map(({ x }) => indexOf(x)).filter((index) => index >= 0);
    const requests: Request[] = [];
    for (let pick = 0; pick < picks; pick++) {

      const scores = noiseless
        ? table.improvement()
        : knowledgeGradient
          ? table.knowledgeGradient(runs)
          : table.improvement(runs);
      for (const index of taken) scores[index] = -Infinity;
      const closing = remaining - pick * runs <= runs * T('close', 1) && !taken.has(table.leader());
      const wanted = closing || scores[argMax(scores)] === -Infinity ? table.leader() : argMax(scores);
      const index = noiseless ? wanted : table.twinOf(wanted, known);
      known.push(index);
      if (
        noiseless &&
        (taken.has(index) ||
          (!closing &&
            scores[index] < Math.log(1e-8 * beliefs.objective.scale) &&
            sites.length > 30 * context.space.dimension))
      )
        break;
      if (noiseless) taken.add(index);
      table.expect(index, runs);
      const { point, x } = pool[index];
      const draw =
        context.scenarios &&
        (T('rand', 0)
          ? context.rng.integer(256)
          : mostTellingDraw(
              believePending(beliefs.objective.model, {
                ...context,
                pending: [...pending, ...requests.map((r) => ({ ...sites[0], ...r, pending: r.count }))],
              }),
              pool[index],
              context,
              runs,
            ));
      requests.push({ point, x, draw, count: runs });
    }
    return { requests, leader };
  }

  function rank(context: Context): Assessment[] {
    const beliefs = formBeliefs(context, { averaging, noiseRegressor, members: T('final', 60) });
    const candidates = visited(context);
    const outlook = outlookAt(beliefs, targetRows(candidates, context), 'marginal');
    const order = risks(outlook, context.constraints, beliefs.objective.scale).map((risk) => -risk);
    return withInputSd(
      highest(candidates.map(assessAt(outlook, context)), order, Infinity),
      beliefs.objective.model,
      context,
    );
  }

  return { name: 'auto', handles: { constraints: true, inputData: true }, design, plan, rank };
}
