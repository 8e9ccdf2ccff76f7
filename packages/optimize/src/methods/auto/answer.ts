import { fitKriging, type Summaries } from '@simkrig/models';
import { argMin, quantile, studentQuantile } from '@simkrig/stats';
import type { Assessment } from '../../method.js';
import { skewedReach } from '../../parts/intervals.js';
import { lowest } from '../../parts/maximize.js';
import { structureOf, targetRows, visited } from '../../parts/rows.js';
import { distinctSeeds, type Site, totalRuns } from '../../runs/site.js';
import type { Candidate } from '../../space/domain.js';
import type { Appraisal, Posteriors } from './posteriors.js';
import { fewestAtAnswer } from './schedule.js';
import { tailNearBest } from './tail.js';
import { MOST_ROUGH_SITES, ROUGH_WEIGHT, SHARED_ERROR } from './tuning.js';

interface Assessed {
  readonly appraisal: Appraisal;
  /** The variance of each mean, with the allowance for a rough surface. */
  readonly modelled: Float64Array;
  assess(index: number): Assessment;
}

/** For points that were run: intervals that allow for what the runs cannot yet rule out. */
export function assessRun(posteriors: Posteriors, candidates: readonly Candidate[]): Assessed {
  const { context, objective } = posteriors;
  const appraisal = posteriors.appraise(candidates);
  const { mean } = appraisal.outputs.objective;
  const runVariance = objective.runVariance(targetRows(candidates, context));
  const ownSites = sitesAt(candidates, context.sites);
  const ofOwnMean = runVariance.map((variance, i) => variance / totalRuns(ownSites[i]));
  const modelled = allowForRoughness(posteriors, candidates, appraisal, ofOwnMean);
  const z = studentQuantile(0.975, noiseDegrees(context.sites));
  const { skewness } = tailNearBest(posteriors);

  const assess = (i: number): Assessment => {
    const assessment = posteriors.assess(candidates[i], appraisal, i);
    const [own] = ownSites[i];
    if (posteriors.overruled.includes(own)) return { ...assessment, ...fromOwnRuns(own) };
    const ownGap = context.scenarios ? 0 : objective.toLinked(own.mean) - mean[i];
    const variance = allowForOwnRuns(modelled[i], ownGap, ofOwnMean[i]);
    const ofRuns = skewness * Math.sqrt(variance / runVariance[i]) || 0;
    const ofLosses = objective.losses > 0 ? Math.sign(skewness || 1) / Math.sqrt(objective.losses) : 0;
    const sds = skewedReach(z, Math.abs(ofLosses) > Math.abs(ofRuns) ? ofLosses : ofRuns);
    const [low, high] = sds.map((count) => objective.fromLinked(mean[i] + count * Math.sqrt(variance)));
    return {
      ...assessment,
      interval: [low, high],
      sd: Math.max(assessment.sd, (high - low) / (sds[1] - sds[0])),
    };
  };

  return { appraisal, modelled, assess };
}

/** The sites in the box, best first. */
export function rankNoisy(posteriors: Posteriors): Assessment[] {
  const { context, objective } = posteriors;
  const candidates = visited(context);
  const { appraisal, modelled, assess } = assessRun(posteriors, candidates);
  const ownSites = sitesAt(candidates, context.sites);
  const risk = withPenaltyForIgnorance(appraisal);
  const order = lowest([...candidates.keys()], risk, Infinity);
  const isChecked = (i: number): boolean => totalRuns(ownSites[i]) >= fewestAtAnswer(context);
  const error = Math.sqrt(modelled[order[0]]) * (objective.sharesNoise ? SHARED_ERROR : 1);
  const isAsGood = (i: number): boolean => risk[i] - risk[order[0]] <= error;
  const first = order.find((i) => isChecked(i) && isAsGood(i)) ?? order[0];
  // The sites that were passed over for want of runs are no runners-up either.
  const others = order.filter((i) => i !== first && appraisal.risk[i] >= appraisal.risk[first]);
  return [first, ...others.sort((a, b) => appraisal.risk[a] - appraisal.risk[b])].map(assess);
}

/** With uncertain inputs a point has a site for each draw. */
function sitesAt(candidates: readonly Candidate[], sites: readonly Site[]): Site[][] {
  const byPoint = new Map(candidates.map(({ x }) => [x.join(), [] as Site[]]));
  for (const site of sites) byPoint.get(site.x.join())?.push(site);
  return [...byPoint.values()];
}

/** A site of which far less is known than of the other leaders has a low mean only because the model guesses one. */
function withPenaltyForIgnorance({ risk, outputs, anyFeasible }: Appraisal): Float64Array {
  if (!anyFeasible) return risk;
  const sds = Array.from(outputs.objective.variance, Math.sqrt);
  const usual = quantile(lowest(sds, risk, 10), 0.25);
  return risk.map((own, i) => own + Math.max(0, sds[i] - 4 * usual));
}

/** Repeats tell about the noise, and single runs a little, through their residuals. */
function noiseDegrees(sites: readonly Site[]): number {
  const singles = sites.filter(({ count }) => count === 1).length;
  const degrees = totalRuns(sites) - sites.length + singles / 3;
  // Runs on one seed may tell no more than one of them does.
  return Math.max(3, Math.min(degrees, distinctSeeds(sites) - 1));
}

function fromOwnRuns({ mean, variance, count }: Site): Pick<Assessment, 'mean' | 'sd' | 'interval'> {
  const sd = Math.sqrt(variance / count);
  const reach = studentQuantile(0.975, count - 1) * sd;
  return { mean, sd, interval: [mean - reach, mean + reach] };
}

/** A gap to the site's own mean that its noise does not explain counts, by the weight that those runs carry. */
function allowForOwnRuns(variance: number, gap: number, ofOwnMean: number): number {
  const weight = ofOwnMean > 0 ? Math.min(0.5, variance / ofOwnMean) : 0;
  return variance + weight * Math.max(0, gap * gap - ofOwnMean);
}

/** What the model was fitted to, or of very many sites those nearest to the point. */
function dataNear({ x: centre }: Candidate, { context, objective }: Posteriors): Summaries {
  const { data } = objective.model;
  if (data.x.length <= MOST_ROUGH_SITES) return data;
  const distances = data.x.map((row) => context.space.squaredDistance(centre, row));
  const rows = lowest([...data.x.keys()], distances, MOST_ROUGH_SITES);
  const pick = <Item>(all: ArrayLike<Item>): Item[] => rows.map((row) => all[row]);
  return { x: pick(data.x), mean: pick(data.mean), variance: pick(data.variance), n: pick(data.n) };
}

/** Smooth models round off a sharp minimum and are too sure of the result, so a rough one adds to their variance. */
function allowForRoughness(
  posteriors: Posteriors,
  candidates: readonly Candidate[],
  { outputs, risk }: Appraisal,
  ofOwnMean: Float64Array,
): Float64Array {
  const { context, objective } = posteriors;
  const rows = targetRows(candidates, context);
  const options = { ...structureOf(context, 'exponential'), perLevel: true, starts: 1 };
  const rough = fitKriging(dataNear(candidates[argMin(risk)], posteriors), options).predict(rows);
  // Both single models leave out the rare losses, which the posterior has.
  const smooth = objective.losses > 0 ? objective.model.predict(rows) : outputs.objective;
  return outputs.objective.variance.map((own, i) => {
    const excess = rough.variance[i] + (rough.mean[i] - smooth.mean[i]) ** 2 - smooth.variance[i];
    // However rough the surface, a site's own runs tell this much. Under drawn inputs they do not.
    const most = context.scenarios ? Infinity : 3 * ofOwnMean[i];
    return own + ROUGH_WEIGHT * Math.max(0, Math.min(excess, most));
  });
}
