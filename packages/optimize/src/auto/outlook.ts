import { type Limits, logFeasibility } from '@simkrig/acquisition';
import type { Assessment, Context } from '../method.js';
import type { Candidate } from '../space/domain.js';
import { Belief, type BeliefSettings, type Detail, type Forecast } from './belief.js';

/** The beliefs about the objective and each constrained output. */
export interface Beliefs {
  readonly objective: Belief;
  readonly constrained: readonly Belief[];
}

/** Those beliefs at a list of points. */
export interface Outlook {
  readonly objective: Forecast;
  readonly constrained: readonly Forecast[];
}

export function formBeliefs(context: Context, settings: BeliefSettings): Beliefs {
  const plain = { ...settings, noiseRegressor: false };
  return {
    objective: new Belief(context, 'objective', (site) => site, settings),
    constrained: context.constraints.map(
      (_, c) => new Belief(context, `constraint${c}`, (site) => site.constrained[c], plain),
    ),
  };
}

export function outlookAt(beliefs: Beliefs, rows: number[][], detail: Detail): Outlook {
  return {
    objective: beliefs.objective.forecast(rows, detail),
    constrained: beliefs.constrained.map((belief) => belief.forecast(rows, detail)),
  };
}

/** The log probability that each point meets all constraints, taken as independent. */
export function logFeasible({ objective, constrained }: Outlook, limits: readonly Limits[]): Float64Array {
  const each = constrained.map((forecast, c) => logFeasibility(forecast, limits[c]));
  return objective.mean.map((_, i) => each.reduce((sum, logs) => sum + logs[i], 0));
}

/**
 * What returning an infeasible point is taken to cost: well above the objective at the points most likely to be
 * feasible. The risk of returning a point is then mean × P(feasible) + penalty × P(infeasible).
 */
export function penaltyOf(outlook: Outlook, logs: Float64Array, scale: number): number {
  const surest = logs.reduce((a, b) => Math.max(a, b));
  return (
    outlook.objective.mean.reduce(
      (least, mean, i) => (logs[i] >= surest - 0.5 ? Math.min(least, mean) : least),
      Infinity,
    ) +
    2 * scale
  );
}

/** Lower is better. While nothing is likely to be feasible, only the chance of that counts. */
export function risks(outlook: Outlook, limits: readonly Limits[], scale: number): Float64Array {
  const { mean } = outlook.objective;
  if (limits.length === 0) return mean;
  const logs = logFeasible(outlook, limits);
  if (!logs.some((log) => log > -Math.LN2))
    return logs.map((log, i) => Math.log1p(Math.min(-log, 1e12)) + violation(outlook, limits, i));
  const penalty = penaltyOf(outlook, logs, scale);
  // Under even odds a point never beats one with better, however low its objective.
  return logs.map((log, i) =>
    log > -Math.LN2 ? penalty + Math.exp(log) * (mean[i] - penalty) : penalty + scale * (1 - Math.exp(log)),
  );
}

/** How far the means lie outside the limits, as a share of those limits. It ranks points that are all hopeless. */
function violation({ constrained }: Outlook, limits: readonly Limits[], index: number): number {
  const relative = constrained.map(({ mean }, c) => {
    const { min = -Infinity, max = Infinity } = limits[c];
    const spread = mean.reduce((a, b) => Math.max(a, b)) - mean.reduce((a, b) => Math.min(a, b));
    return Math.max(0, min - mean[index], mean[index] - max) / (spread || 1);
  });
  return 1e3 * relative.reduce((a, b) => a + b);
}

export function assessAt(
  outlook: Outlook,
  context: Context,
): (candidate: Candidate, index: number) => Assessment {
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
