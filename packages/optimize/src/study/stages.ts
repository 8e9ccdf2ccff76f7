// What the stages that wrap a method have in common.

import { trim } from '@simkrig/study/internal';
import type { Context, Method, Plan } from '../method.js';

/** A plain copy, even of a method that is an instance of a class. */
export function membersOf(method: Method): Method {
  const { name, handles, design, plan, rank, model } = method;
  return {
    name,
    handles,
    design: design.bind(method),
    plan: plan.bind(method),
    rank: rank.bind(method),
    model: model?.bind(method),
  };
}

/** The method's next round, as if the budget ended so many runs earlier. Undefined once it is done. */
export function planBefore(reserve: number, method: Method, context: Context): Plan | undefined {
  const remaining = context.remaining - reserve;
  if (remaining <= 0) return undefined;
  const plan = method.plan({ ...context, remaining, budget: context.budget - reserve });
  return plan.requests.length > 0 ? { ...plan, requests: trim(plan.requests, remaining) } : undefined;
}
