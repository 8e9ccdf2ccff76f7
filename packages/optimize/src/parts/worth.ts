import { type Limits, logFeasibility } from '@simkrig/acquisition';

/** A normal posterior of one output's expected value at each of a list of points. */
export interface Marginals {
  readonly mean: Float64Array;
  readonly variance: Float64Array;
}

/** One of something for the objective, and one for each constrained output. */
export interface ByOutput<Each> {
  readonly objective: Each;
  readonly constrained: readonly Each[];
}

export function mapOutputs<From, To>(outputs: ByOutput<From>, change: (each: From) => To): ByOutput<To> {
  return {
    objective: change(outputs.objective),
    constrained: outputs.constrained.map((each) => change(each)),
  };
}

export function allOutputs<Each>({ objective, constrained }: ByOutput<Each>): Each[] {
  return [objective, ...constrained];
}

/** What it is worth to return each of a list of points. Searches and choices see constraints through this alone. */
export interface Worth {
  /** The log probability that each point meets all constraints, taken as independent. */
  readonly logFeasible: Float64Array;
  /** Whether any point is more likely feasible than not. */
  readonly anyFeasible: boolean;
  /** What returning an infeasible point is taken to cost. */
  readonly penalty: number;
  /** Lower is better: mean × P(feasible) + penalty × P(infeasible). */
  readonly risk: Float64Array;
}

export const isLikely = (logChance: number): boolean => logChance > -Math.LN2;

/** `scale` is the spread of the objective. */
export function worthOf(outputs: ByOutput<Marginals>, limits: readonly Limits[], scale: number): Worth {
  const { mean } = outputs.objective;
  const each = outputs.constrained.map((marginals, c) => logFeasibility(marginals, limits[c]));
  const logFeasible = mean.map((_, i) => each.reduce((sum, logs) => sum + logs[i], 0));
  if (limits.length === 0) return { logFeasible, anyFeasible: true, penalty: 0, risk: mean };

  const anyFeasible = logFeasible.some(isLikely);
  const surest = logFeasible.reduce((a, b) => Math.max(a, b));
  const meansOfSurest = mean.filter((_, i) => logFeasible[i] >= surest - 0.5);
  const penalty = meansOfSurest.reduce((a, b) => Math.min(a, b)) + 2 * scale;
  const riskOf = (log: number, i: number): number => {
    if (!anyFeasible)
      return Math.log1p(Math.min(-log, 1e12)) + 1e3 * violation(outputs.constrained, limits, i);
    // Under even odds a point never beats one with better, however low its objective.
    if (!isLikely(log)) return penalty + scale * (1 - Math.exp(log));
    return penalty + Math.exp(log) * (mean[i] - penalty);
  };
  return { logFeasible, anyFeasible, penalty, risk: logFeasible.map(riskOf) };
}

/** How far the means lie outside the limits, as a share of their range. It ranks points that are all hopeless. */
function violation(constrained: readonly Marginals[], limits: readonly Limits[], index: number): number {
  const shares = constrained.map(({ mean }, c) => {
    const { min = -Infinity, max = Infinity } = limits[c];
    const range = mean.reduce((a, b) => Math.max(a, b)) - mean.reduce((a, b) => Math.min(a, b));
    return Math.max(0, min - mean[index], mean[index] - max) / (range || 1);
  });
  return shares.reduce((a, b) => a + b);
}
