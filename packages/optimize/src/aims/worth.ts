import { logFeasibility } from '@simkrig/acquisition';
import { maxOf, minOf, sumOf } from '@simkrig/stats';
import type { Outlook } from '../posteriors/outlook.js';

/** What it is worth to return each of a list of points, for the first objective under all limits. */
export interface Worth {
  /** The log probability that each point meets all limits, taken as independent. */
  readonly logFeasible: Float64Array;
  /** Whether any point is more likely feasible than not. */
  readonly anyFeasible: boolean;
  /** What returning an infeasible point is taken to cost. */
  readonly penalty: number;
  /** Lower is better: mean × P(feasible) + penalty × P(infeasible). While nothing is feasible, how far each misses. */
  readonly risk: Float64Array;
}

const isLikely = (logChance: number): boolean => logChance > -Math.LN2;

export function worthOf(outlook: Outlook): Worth {
  const { outputs, limits, objectives, strictness = 1 } = outlook;
  const [{ mean }, { scale }] = [outputs[0], objectives[0]];
  const each = limits.map((limit) => logFeasibility(outputs[limit.output], limit));
  const logFeasible = mean.map((_, i) => sumOf(each, (logs) => logs[i]));
  if (limits.length === 0) return { logFeasible, anyFeasible: true, penalty: 0, risk: mean };

  const surest = maxOf(logFeasible);
  const penalty = minOf(mean.filter((_, i) => logFeasible[i] >= surest - 0.5 / strictness)) + 2 * scale;
  if (!isLikely(surest)) {
    const risk = violations(outlook).map((own, i) => Math.log1p(Math.min(-logFeasible[i], 1e12)) + 1e3 * own);
    return { logFeasible, anyFeasible: false, penalty, risk };
  }
  // Under even odds a point never beats one with better, however low its objective.
  const riskOf = (log: number, i: number): number =>
    isLikely(log)
      ? penalty + Math.exp(strictness * log) * (mean[i] - penalty)
      : penalty + scale * (1 - Math.exp(log));
  return { logFeasible, anyFeasible: true, penalty, risk: logFeasible.map(riskOf) };
}

/** How far the means lie outside the limits, as a share of their range. It ranks points that are all hopeless. */
function violations({ outputs, limits }: Outlook): Float64Array {
  const shares = limits.map(({ output, min, max }) => {
    const { mean } = outputs[output];
    const range = maxOf(mean) - minOf(mean) || 1;
    return mean.map((own) => Math.max(0, min - own, own - max) / range);
  });
  return shares[0].map((_, i) => sumOf(shares, (own) => own[i]));
}
