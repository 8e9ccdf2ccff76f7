import { fitKriging } from '@simkrig/models';
import { argMax } from '@simkrig/stats';
import * as z from 'zod/mini';
import type { Assessment, Context, Method, Plan } from '../../method.js';
import { lowest } from '../../parts/maximize.js';
import { memorySlot } from '../../parts/memory.js';
import { believePending } from '../../parts/model.js';
import { dataOf, structureOf, targetRows, visited } from '../../parts/rows.js';
import { mostTellingDraw, withInputSd } from '../../parts/uncertain-inputs.js';
import { assessAll, mapOutputs, worthOf } from '../../parts/worth.js';
import { looksNoiseless } from '../../runs/noiseless.js';
import type { Request } from '../../runs/site.js';
import { type Candidate, distinct, isSamePoint } from '../../space/domain.js';
import { Lookahead } from './lookahead.js';
import { pickExact, rankExact, recheck } from './noiseless.js';
import { fitPosteriors } from './posteriors.js';
import { design, schedule } from './schedule.js';
import { shortlist } from './shortlist.js';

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
const SITE_LIMIT = memorySlot('mostSites', z.number());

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
    lookahead: Lookahead,
    { budget }: Context,
    known: readonly number[],
    left: number,
    runs: number,
  ): number {
    if (left <= Math.max(runs, CLOSING_SHARE * budget)) return lookahead.twinOf(lookahead.leader(), known);
    const scores = knowledgeGradient ? lookahead.knowledgeGradient(runs) : lookahead.improvement(runs);
    return lookahead.twinOf(scores[argMax(scores)] > -Infinity ? argMax(scores) : lookahead.leader(), known);
  }

  function plan(context: Context): Plan {
    const { sites, pending, remaining, constraints } = context;
    const noiseless = looksNoiseless(sites) && !context.scenarios;
    const siteLimit = SITE_LIMIT.read(context) ?? Math.max(MOST_SITES, sites.length + MOST_SITES / 4);
    SITE_LIMIT.write(context, siteLimit);
    const mayOpen = sites.length + pending.length < siteLimit;
    if (noiseless && !mayOpen) return { requests: recheck(context, true) };
    const posteriors = fitPosteriors(context, { averaging, noiseRegressor, draws: 10 });
    const pool = distinct([...pending, ...shortlist(context, posteriors, mayOpen)]);
    const rows = targetRows(pool, context);
    const outputs = mapOutputs(posteriors, (each) => ({
      ...each.joint(rows),
      runVariance: each.runVariance(rows),
    }));
    const lookahead = new Lookahead(outputs, constraints, posteriors.objective.scale);
    const leader = assessAll(pool, outputs, lookahead.worth())[lookahead.leader()];
    const indexOf = (site: Candidate): number => pool.findIndex((other) => isSamePoint(site, other));
    for (const site of pending) lookahead.expect(indexOf(site), site.pending);

    const known = [...sites, ...pending].map(indexOf).filter((index) => index >= 0);
    const { picks, runs } = schedule(context, noiseless);
    const requests: Request[] = [];
    for (let pick = 0; pick < picks; pick++) {
      const left = remaining - pick * runs;
      const index = noiseless
        ? pickExact(lookahead, context, known, left, posteriors.objective.scale)
        : pickNoisy(lookahead, context, known, left, runs);
      if (index === undefined) break;
      known.push(index);
      lookahead.expect(index, runs);
      const { point, x } = pool[index];
      const ahead = [...pending, ...requests.map((request) => ({ ...request, pending: request.count }))];
      const draw =
        context.scenarios &&
        mostTellingDraw(
          believePending(posteriors.objective.model, context, ahead),
          pool[index],
          context,
          runs,
        );
      requests.push({ point, x, draw, count: runs });
    }
    return {
      requests: noiseless ? [...recheck(context, requests.length === 0), ...requests] : requests,
      leader,
    };
  }

  function rank(context: Context): Assessment[] {
    if (looksNoiseless(context.sites) && !context.scenarios) return rankExact(context);
    const posteriors = fitPosteriors(context, { averaging, noiseRegressor, draws: 60 });
    const candidates = visited(context);
    const rows = targetRows(candidates, context);
    const outputs = mapOutputs(posteriors, (posterior) => posterior.marginals(rows));
    const worth = worthOf(outputs, context.constraints, posteriors.objective.scale);
    const assessments = allowForRoughness(assessAll(candidates, outputs, worth), context);
    return withInputSd(lowest(assessments, worth.risk, Infinity), posteriors.objective.model, context);
  }

  return { name: 'auto', handles: { constraints: true, inputData: true }, design, plan, rank };
}
