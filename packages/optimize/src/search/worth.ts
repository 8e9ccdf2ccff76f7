import { logFeasibility } from '@simkrig/acquisition';
import { maxOf, minOf, sumOf } from '@simkrig/stats';
import { confidenceIn, type Outlook } from '../posteriors/outlook.js';

/** What it is worth to return each of a list of points, for the first objective under all limits. */
export interface Worth {
  /** The log probability that each point meets all limits, taken as independent. */
  readonly logFeasible: Float64Array;
  /** Whether any point is more likely feasible than not, or as likely as was asked. */
  readonly anyFeasible: boolean;
  /**
   * Lower is better: the mean of a point that is sure enough, and after all of those the others, by their chance.
   * While nothing is feasible, how far each misses.
   */
  readonly risk: Float64Array;
}

export function worthOf(outlook: Outlook): Worth {
  const { outputs, limits, objectives } = outlook;
  const [{ mean }, { scale }] = [outputs[0], objectives[0]];
  const each = limits.map((limit) => logFeasibility(outputs[limit.output], limit));
  const logFeasible = mean.map((_, i) => sumOf(each, (logs) => logs[i]));
  if (limits.length === 0) return { logFeasible, anyFeasible: true, risk: mean };

  const [surest, asked] = [maxOf(logFeasible), Math.log(confidenceIn(outlook))];
  if (surest <= Math.min(asked, -Math.LN2)) {
    const risk = violations(outlook).map((own, i) => Math.log1p(Math.min(-logFeasible[i], 1e12)) + 1e3 * own);
    return { logFeasible, anyFeasible: false, risk };
  }
  const isSure = (i: number): boolean => logFeasible[i] >= Math.min(asked, surest);
  const dearest = maxOf(mean.filter((_, i) => isSure(i)));
  const risk = logFeasible.map((log, i) => (isSure(i) ? mean[i] : dearest + scale * (2 - Math.exp(log))));
  return { logFeasible, anyFeasible: true, risk };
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

/** A point with less than this chance of meeting the limits is not worth a look. */
const LEAST_CHANCE = 0.05;

export const mayBeFeasible = (logFeasible: number): boolean => logFeasible > Math.log(LEAST_CHANCE);
