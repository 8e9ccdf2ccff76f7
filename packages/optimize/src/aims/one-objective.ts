// What the aims of one objective share. They return the point of lowest posterior mean, among those that are sure enough of their limits.

import { logAugmentedImprovement, logExpectedDrop, type Noise } from '@simkrig/acquisition';
import { argMin, logSumExp, sumOf } from '@simkrig/stats';
import type { Assessment, Setting } from '../method.js';
import { type JointPosterior, shiftsFrom } from '../posteriors/batch-outcomes.js';
import { fitsIn } from '../posteriors/effort.js';
import { confidenceIn, errorOfDifference, type Outlook } from '../posteriors/outlook.js';
import type { Findings, Focused, Pace, Search, Survey, Valuation } from '../search/aim.js';
import type { Lookahead } from '../search/lookahead.js';
import { type Worth, worthOf } from '../search/worth.js';
import { highest, lowest } from '../space/ranking.js';
import { idleVariables, preferLeftAlone } from './assessment/idle.js';
import { preferStart } from './assessment/start.js';
import { warningsAbout } from './assessment/warnings.js';

const FEWEST_ROUNDS = 10;

/** Without `byGradient`, augmented expected improvement chooses the runs, as it does where there is no noise. */
export function oneObjective(
  byGradient: boolean = true,
  gradient: Valuation['gains'] = knowledgeGradient,
): Valuation {
  return {
    pace,
    survey: (outlook, _rng, incumbent) => survey(outlook, incumbent),
    gains(lookahead, runs, rng) {
      const { outlook, situation } = lookahead;
      if (byGradient && !situation.isNoiseless) return gradient(lookahead, runs, rng);
      const noise = outlook.outputs[0].runVariance.map((own) => (situation.isNoiseless ? 0 : own / runs));
      const worth = worthOf(outlook);
      return improvement(outlook, worth, noise, incumbentOf(lookahead, worth));
    },
    choose,
  };
}

/** Each further output is a fit in every round, so those rounds are fewer. */
function pace(setting: Setting): Pace {
  const fits = fitsIn(setting);
  return {
    picks: (40 + 15 * setting.space.dimension) / fits ** (1 / 3),
    rounds: Math.max(FEWEST_ROUNDS, 24 / Math.sqrt(fits)),
  };
}

function survey(outlook: Outlook, incumbent?: number): Survey {
  const worth = worthOf(outlook);
  const all = [...worth.risk.keys()];
  const ranked = lowest(all, worth.risk);
  return { leaders: [ranked[0]], ranked, promising: highest(all, improvement(outlook, worth, 0, incumbent)) };
}

/**
 * The best-looking point, so that runs go where the model may be wrong. If the objective cannot be wrong there, or
 * is under limits, that point must itself be run before it can be returned, so the best known one takes its place.
 */
function incumbentOf({ outlook, situation }: Lookahead, { risk }: Worth): number {
  const best = argMin(risk);
  const needsRun =
    situation.isNoiseless && (outlook.limits.length > 0 || outlook.outputs[0].variance[best] === 0);
  return (needsRun ? lowest([...situation.known], (i) => risk[i])[0] : undefined) ?? best;
}

/** The log of the expected improvement on the incumbent if feasible, discounted for a batch's noise. */
function improvement(
  { outputs: [objective] }: Outlook,
  { logFeasible, risk }: Worth,
  noise: Noise,
  incumbent: number = argMin(risk),
): Float64Array {
  if (logFeasible[incumbent] <= -Math.LN2) return logFeasible;
  return logAugmentedImprovement(objective, objective.mean[incumbent], noise).map(
    (gain, i) => gain + logFeasible[i],
  );
}

/** The log of the expected fall in the lowest mean. */
function knowledgeGradient({ outlook, situation }: Lookahead, runs: number): Float64Array {
  const [objective] = outlook.outputs;
  // Moving the leader along an axis is an alternative too: a change b in a parabola's slope is worth b² / 4c.
  const { axes = [] } = situation;
  const curvatures = axes.map((axis) => curvatureAlong(objective, axis));
  return objective.mean.map((_, index) => {
    const slopes = shiftsFrom(objective, index, runs);
    const alongAxes = sumOf(
      axes,
      ([below, , above], a) => ((slopes[above] - slopes[below]) / 2) ** 2 / (4 * curvatures[a]),
    );
    return logSumExp([logExpectedDrop(objective.mean, slopes), Math.log(alongAxes)]);
  });
}

/** c of the parabola b t + c t² through three points. It is kept from 0 by what is unknown of b. */
function curvatureAlong(
  { mean, variance, covariance }: JointPosterior,
  [below, centre, above]: readonly number[],
): number {
  const bend = (mean[below] + mean[above]) / 2 - mean[centre];
  const ofDifference = variance[below] + variance[above] - 2 * covariance.data[below * mean.length + above];
  const tilt = Math.abs(mean[above] - mean[below]) / 2;
  return Math.max(bend, tilt, Math.sqrt(Math.max(0, ofDifference)) / 2) || Infinity;
}

/** A point that has few runs gives way to one that has enough, and is as good to within its error. */
function choose(outlook: Outlook, isTried: (index: number) => boolean): number[] {
  const { risk, logFeasible } = worthOf(outlook);
  const order = lowest([...risk.keys()], risk);
  const error = errorOfDifference(outlook, order[0]);
  const isAsSure = (i: number): boolean =>
    logFeasible[i] >= Math.min(logFeasible[order[0]], Math.log(confidenceIn(outlook)));
  const first = order.find((i) => risk[i] - risk[order[0]] <= error && isTried(i) && isAsSure(i)) ?? order[0];
  // The sites that were passed over are no runners-up either.
  return [first, ...order.filter((i) => i !== first && risk[i] >= risk[first])];
}

/** The start leads unless it is beaten, and so does a point that leaves idle variables as they are. */
export function assessOne(
  { ranked, named, leader }: Findings,
  focused: Focused,
  search: Search,
): Assessment[] {
  const { posteriors } = focused;
  const idle = idleVariables(leader, posteriors, search);
  const ranking = preferStart(
    preferLeftAlone([...new Set([...ranked, ...named])], idle, posteriors, search),
    search,
  );
  const warnings = warningsAbout(ranking, [ranking[0]], idle, search, focused);
  return ranking.with(0, { ...ranking[0], warnings });
}
