// What a batch gains when the answer must be sure of its limits. The answer then keeps a margin from each limit that
// binds, and runs lower its cost in three ways: a narrower margin, a better place along the limits, or another point
// that becomes sure.

import { logExpectedDrop } from '@simkrig/acquisition';
import { argMin, maxOf, normalQuantile, type Random, shuffled, sumOf } from '@simkrig/stats';
import { type JointPosterior, shiftsFrom } from '../../posteriors/batch-outcomes.js';
import { confidenceIn, type Outlook, outlookAt } from '../../posteriors/outlook.js';
import type { Lookahead, Price } from '../../search/lookahead.js';
import { type Worth, worthOf } from '../../search/worth.js';
import { highest, lowest } from '../../space/ranking.js';

/** A point may come to lead if it breaks a priced limit by no more than this many sds, and another by this many. */
const [PRICED_SDS, UNPRICED_SDS] = [2, 0.5];
/** Room under a limit can be traded at its price up to this many sds. */
const TRADED_SDS = 3;
const [OUTCOMES, SURE_RIVALS, CHEAPER_RIVALS] = [8, 5, 14];
/** One batch seldom makes a point sure, so that gain is of this many. */
const BATCHES_AHEAD = 4;

/** The sds by which a point must clear each of so many limits. */
export function marginFor(confidence: number, limits: number): number {
  return normalQuantile(confidence ** (1 / Math.max(1, limits)));
}

export function gainsUnderLimits(lookahead: Lookahead, runs: number, rng: Random): Float64Array {
  const worth = worthOf(lookahead.outlook);
  if (!worth.anyFeasible) return worth.logFeasible;
  const byBecomingSure = gainsOfBecomingSure(lookahead, worth, BATCHES_AHEAD * runs, rng);
  return gainsAtPrices(lookahead.outlook, lookahead.situation.prices ?? [], runs).map((gain, i) =>
    Math.log(gain + byBecomingSure[i] / BATCHES_AHEAD),
  );
}

/**
 * The knowledge gradient of the Lagrangian, objective + Σ price × excess, and what the margins cost less.
 * The answer is chosen `among` these positions, and the batch may be at any.
 */
export function gainsAtPrices(
  outlook: Outlook<JointPosterior>,
  prices: readonly Price[],
  runs: number,
  among: readonly number[] = [...outlook.outputs[0].mean.keys()],
): Float64Array {
  const { outputs, limits } = outlook;
  const sdAt = (output: number, i: number): number => Math.sqrt(outputs[output].variance[i]);
  const excessAt = ({ output, end, side }: Price, i: number): number =>
    side * (outputs[output].mean[i] - end);
  const mayLead = (i: number): boolean =>
    limits.every(({ output, min, max }) => {
      const excess = Math.max(min - outputs[output].mean[i], outputs[output].mean[i] - max);
      return (
        excess <= (prices.some((own) => own.output === output) ? PRICED_SDS : UNPRICED_SDS) * sdAt(output, i)
      );
    });
  const best = among[argMin(worthOf(outlookAt(outlook, among)).risk)];
  const rivals = among.filter((i) => i === best || mayLead(i));
  const intercepts = rivals.map(
    (i) =>
      outputs[0].mean[i] +
      sumOf(prices, (own) => own.price * Math.max(excessAt(own, i), -TRADED_SDS * sdAt(own.output, i))),
  );
  const margin = marginFor(confidenceIn(outlook), prices.length);
  const terms = [
    { output: 0, weight: 1 },
    ...prices.map(({ output, side, price }) => ({ output, weight: side * price })),
  ];
  const leader = rivals[argMin(intercepts)];

  return outputs[0].mean.map((_, index) => {
    const shifts = terms.map(({ output }) => shiftsFrom(outputs[output], index, runs));
    // Each output has its own surprise. The one mix of them that moves the batch's own point stands for all.
    const mix = terms.map(({ weight }, t) => weight * shifts[t][index]);
    const length = Math.hypot(...mix) || 1;
    const slopes = new Float64Array(rivals.length);
    for (const [t, { weight }] of terms.entries())
      for (let r = 0; r < rivals.length; r++) slopes[r] += (weight * shifts[t][rivals[r]] * mix[t]) / length;
    const narrowing = sumOf(prices, (own, p) => {
      const sd = sdAt(own.output, leader);
      const isTight = excessAt(own, leader) > -TRADED_SDS * sd;
      return isTight ? own.price * (sd - Math.sqrt(Math.max(0, sd ** 2 - shifts[p + 1][leader] ** 2))) : 0;
    });
    return Math.exp(logExpectedDrop(intercepts, slopes)) + Math.max(0, margin) * narrowing;
  });
}

/** Prices say nothing of whole numbers, or of a limit that binds elsewhere. There, points are weighed one by one. */
function gainsOfBecomingSure(
  lookahead: Lookahead,
  { logFeasible, risk }: Worth,
  runs: number,
  rng: Random,
): Float64Array {
  const { outputs, limits, objectives } = lookahead.outlook;
  const [{ mean }, confidence] = [outputs[0], confidenceIn(lookahead.outlook)];
  const ranked = lowest([...risk.keys()], risk);
  const [leader] = ranked;
  const surest = ranked.find((i) => logFeasible[i] > Math.log(confidence) / 100);
  const hopes = logFeasible.map((log, i) => Math.exp(log) * (mean[leader] - mean[i]));
  const cheaper = highest([...hopes.keys()], hopes, CHEAPER_RIVALS).filter((i) => hopes[i] > 0);
  const rivals = [...new Set([...ranked.slice(0, SURE_RIVALS), surest ?? leader, ...cheaper])];
  const fallback = surest === undefined ? maxOf(rivals, (i) => mean[i]) + objectives[0].scale : mean[surest];
  const strata = Array.from({ length: OUTCOMES }, (_, n) => normalQuantile((n + 0.5) / OUTCOMES));
  const surprises = outputs.map((_, k) =>
    limits.some(({ output }) => output === k) ? shuffled(strata, rng) : undefined,
  );
  const outcomes = strata.map((_, n) => ({
    surprises: surprises.map((own) => own?.[n] ?? 0),
    weight: 1 / OUTCOMES,
  }));
  const present = logFeasible[leader] >= Math.log(confidence) ? fallback - mean[leader] : 0;
  const contest = { rivals, floor: 0, present, worthOf: (_: unknown, i: number) => fallback - mean[i] };
  return lookahead.gains(runs, outcomes, [contest], (chance) => Number(chance >= confidence));
}
