import { argMin } from '@simkrig/stats';
import type { Assessment } from '../../method.js';
import { siteAt } from '../../parts/start.js';
import { objectivesAt } from '../../runs/site.js';
import { assessRun } from '../auto/answer.js';
import { extremeRuns, failedCheck } from '../auto/warnings.js';
import { compromise, dominates, extentOf, undominated } from './pareto.js';
import { type FrontPosteriors, likelyFeasible, type Prospect } from './posteriors.js';
import { DOUBTING_SDS, LEAST_FEASIBILITY } from './tuning.js';

/** A lead of under one sd is luck if it costs so many sds elsewhere, and so many times as much of the range. */
const [SURE_SDS, DEAR] = [2, 5];

/** Those that no other beats, by a cautious reading of each. */
export function frontOf<Item extends Prospect>(prospects: readonly Item[]): Item[] {
  const feasible = likelyFeasible(prospects, LEAST_FEASIBILITY);
  const cautious = feasible.map(({ means, sds }) => means.map((mean, k) => mean + DOUBTING_SDS * sds[k]));
  const standing = undominated(cautious).map((i) => feasible[i]);
  const { range } = extentOf(standing.map(({ means }) => means));
  function isLucky(own: Prospect, other: Prospect): boolean {
    const leads = own.means.map((mean, k) => other.means[k] - mean);
    const inSds = leads.map((lead, k) => lead / Math.hypot(own.sds[k], other.sds[k]) || 0);
    const inRanges = leads.map((lead, k) => lead / range[k] || 0);
    const isDear = Math.min(...inSds) < -SURE_SDS && Math.min(...inRanges) < -DEAR * Math.max(...inRanges);
    return dominates(other.means, own.means) || (Math.max(...inSds) < 1 && isDear);
  }
  const front = standing.filter((own) => !standing.some((other) => isLucky(own, other)));
  return front.length > 0 ? front : standing;
}

export function compromiseOf<Item extends Prospect>(front: readonly Item[]): Item {
  return front[compromise(front.map(({ means }) => means))];
}

/** The front with an interval for each objective, its compromise first. */
export function rankFront(posteriors: FrontPosteriors): Assessment[] {
  const { context, each, visited } = posteriors;
  const beliefs = each.map((own, k) => {
    const modelled = visited.filter((candidate) => siteAt(candidate, own.context));
    const assessed = own.settings.exact ? undefined : assessRun(own, modelled);
    const appraisal = own.appraise(visited);
    return visited.map((candidate, i): Assessment => {
      const at = modelled.indexOf(candidate);
      if (assessed && at >= 0) return assessed.assess(at);
      const site = siteAt(candidate, context);
      const exact = site && own.settings.exact && { mean: objectivesAt(site)[k].mean, sd: 0 };
      return { ...own.assess(candidate, appraisal, i), ...exact };
    });
  });
  const prospects = visited.map((candidate, i) => {
    const objectives = beliefs.map((own) => own[i]);
    const [means, sds] = [objectives.map(({ mean }) => mean), objectives.map(({ sd }) => sd)];
    return { ...candidate, means, sds, feasibility: objectives[0].feasibility ?? 1, objectives };
  });
  const { anyFeasible, risk } = each[0].appraise(visited);
  const front = anyFeasible ? frontOf(prospects) : [prospects[argMin(risk)]];
  const best = compromiseOf(front);
  const warnings = each.flatMap((own, k) =>
    own.settings.exact
      ? []
      : [...extremeRuns(own), ...failedCheck(best.objectives[k], own)].map(
          (doubt) => `${context.objectives?.[k].name}: ${doubt}`,
        ),
  );
  const others = front
    .filter((other) => other !== best)
    .map(({ objectives }) => ({ ...objectives[0], objectives }));
  return [{ ...best.objectives[0], objectives: best.objectives, warnings }, ...others];
}
