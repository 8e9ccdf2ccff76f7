import { quantiles } from '@simkrig/acquisition';
import type { KrigingModel } from '@simkrig/models';
import type { Candidate } from '@simkrig/study/internal';
import type { Context } from '../../method.js';
import { marginalsAt } from './search.js';

/** Scores the visited points; the lowest is returned. */
export type ChoosePart = (
  model: KrigingModel,
  context: Context,
  visited: readonly Candidate[],
) => ArrayLike<number>;

/** Level 0.5 is the lowest predicted mean. */
export function lowestQuantile(level: number): ChoosePart {
  return (model, context, visited) => quantiles(marginalsAt(model, visited, context), level);
}

export function lowestSampleMean(): ChoosePart {
  return (_model, { sites }, visited) => {
    const means = new Map(sites.map((site) => [site.x.join(), site.mean]));
    return visited.map(({ x }) => means.get(x.join()) as number);
  };
}
