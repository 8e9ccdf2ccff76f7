import { fitKriging } from '@simkrig/models';
import { argMax } from '@simkrig/stats';
import type { Assessment, Context, Method, Plan, Request } from '../method.js';
import { mostTellingDraw } from '../methods/nbro.js';
import { believePending } from '../parts/model.js';
import { dataOf, structureOf, targetRows, visited, withInputSd } from '../parts/rows.js';
import { distinct } from '../space/domain.js';
import { highest } from '../space/maximize.js';
import { looksNoiseless } from '../study/opening.js';
import { pickExact, rankExact, recheck } from './noiseless.js';
import { assessAt, formBeliefs, outlookAt, risks } from './outlook.js';
import { design, schedule } from './schedule.js';
import { shortlist } from './shortlist.js';
import { Table } from './table.js';

/** Each switch is on by default. They exist to measure what each part is worth. */
export interface AutoOptions {
  /** Off: one set of hyperparameters, not an average over many. */
  readonly averaging?: boolean;
  /** Off: the noise level tells nothing about the mean. */
  readonly noiseRegressor?: boolean;
  /** Off: augmented expected improvement chooses the runs. */
  readonly knowledgeGradient?: boolean;
}

/** Past this, runs go to points already run, so the model's cost stops growing. Many earlier runs raise it. */
const MOST_SITES = 400;

/** The last runs go to the point about to be returned, which tests the model where it matters. */
const CLOSING_SHARE = 0.02;
/** The weight, in an interval, of the chance that the surface is far rougher than the models assume. */
const ROUGH_WEIGHT = 0.25;

/** Smooth models round off a sharp minimum and are too sure of the result, so a rough one widens their intervals. */
function allowForRoughness(assessments: readonly Assessment[], context: Context): Assessment[] {
  const rough = fitKriging(dataOf(context), {
    ...structureOf(context, 'exponential'),
    perLevel: true,
    starts: 1,
  });
  const { mean, variance } = rough.predict(targetRows(assessments, context));
  return assessments.map((each, i) => {
    const excess = variance[i] + (mean[i] - each.mean) ** 2 - each.sd ** 2;
    return { ...each, sd: Math.sqrt(each.sd ** 2 + ROUGH_WEIGHT * Math.max(0, excess)) };
  });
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
  function pickNoisy(
    table: Table,
    { budget }: Context,
    known: readonly number[],
    left: number,
    runs: number,
  ): number {
    if (left <= Math.max(runs, CLOSING_SHARE * budget)) return table.twinOf(table.leader(), known);
    const scores = knowledgeGradient ? table.knowledgeGradient(runs) : table.improvement(runs);
    return table.twinOf(scores[argMax(scores)] > -Infinity ? argMax(scores) : table.leader(), known);
  }

  function plan(context: Context): Plan {
    const { sites, pending, remaining, constraints } = context;
    const noiseless = looksNoiseless(sites) && !context.scenarios;
    context.memory.mostSites ??= Math.max(MOST_SITES, sites.length + MOST_SITES / 4);
    const mayOpen = sites.length + pending.length < (context.memory.mostSites as number);
    if (noiseless && !mayOpen) return { requests: recheck(context, true) };
    const beliefs = formBeliefs(context, { averaging, noiseRegressor, members: 10 });
    const pool = distinct([...pending, ...shortlist(context, beliefs, mayOpen)]);
    const rows = targetRows(pool, context);
    const outlook = outlookAt(beliefs, rows, 'joint');
    const noise = [beliefs.objective, ...beliefs.constrained].map((belief) => belief.runVariance(rows));
    const table = new Table(outlook, noise, constraints, beliefs.objective.scale);
    const leader = assessAt(outlook, context)(pool[table.leader()], table.leader());
    const indexOf = (x: readonly number[]): number =>
      pool.findIndex((other) => other.x.every((value, j) => value === x[j]));
    for (const site of pending) table.expect(indexOf(site.x), site.pending);

    const known = [...sites, ...pending].map(({ x }) => indexOf(x)).filter((index) => index >= 0);
    const { picks, runs } = schedule(context, noiseless);
    const requests: Request[] = [];
    for (let pick = 0; pick < picks; pick++) {
      const left = remaining - pick * runs;
      const index = noiseless
        ? pickExact(table, context, known, left, beliefs.objective.scale)
        : pickNoisy(table, context, known, left, runs);
      if (index === undefined) break;
      known.push(index);
      table.expect(index, runs);
      const { point, x } = pool[index];
      const ahead = [...pending, ...requests.map((request) => ({ ...request, pending: request.count }))];
      const draw =
        context.scenarios &&
        mostTellingDraw(believePending(beliefs.objective.model, context, ahead), pool[index], context, runs);
      requests.push({ point, x, draw, count: runs });
    }
    return {
      requests: noiseless ? [...recheck(context, requests.length === 0), ...requests] : requests,
      leader,
    };
  }

  function rank(context: Context): Assessment[] {
    if (looksNoiseless(context.sites) && !context.scenarios) return rankExact(context);
    const beliefs = formBeliefs(context, { averaging, noiseRegressor, members: 60 });
    const candidates = visited(context);
    const outlook = outlookAt(beliefs, targetRows(candidates, context), 'marginal');
    const order = risks(outlook, context.constraints, beliefs.objective.scale).map((risk) => -risk);
    return withInputSd(
      highest(allowForRoughness(candidates.map(assessAt(outlook, context)), context), order, Infinity),
      beliefs.objective.model,
      context,
    );
  }

  return { name: 'auto', handles: { constraints: true, inputData: true }, design, plan, rank };
}
