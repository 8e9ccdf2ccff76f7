import { argMax, argMin, maxOf, quantile } from '@simkrig/stats';
import type { Outlook } from '../../posteriors/outlook.js';
import type { Price } from '../../search/lookahead.js';
import { worthOf } from '../../search/worth.js';

/** A rival shows a price if it goes so many sds further than the leader. Of what those save, this quantile counts. */
const [LEAST_SDS, SAVING_QUANTILE] = [0.3, 0.75];

/**
 * The limits that hold the leader of some rivals back. A cheaper rival saves so much for each unit by which it goes
 * further towards the limit that it breaks most, and the best of those savings are near that limit's price.
 */
export function pricesAmong(outlook: Outlook): Price[] {
  const { outputs, limits } = outlook;
  const { risk, anyFeasible } = worthOf(outlook);
  const [leader, { mean: costs }] = [argMin(risk), outputs[0]];
  const ends = limits.flatMap(({ output, min, max }) =>
    ([-1, 1] as const)
      .map((side) => ({ output, side, end: side > 0 ? max : min }))
      .filter(({ end }) => Number.isFinite(end)),
  );
  const excessAt = ({ output, side, end }: Omit<Price, 'price'>, i: number): number =>
    side * (outputs[output].mean[i] - end);
  const sdAt = ({ output }: Pick<Price, 'output'>, i: number): number =>
    Math.sqrt(outputs[output].variance[i]);
  const worstAt = (i: number): number => argMax(ends.map((own) => excessAt(own, i) / sdAt(own, i) || 0));
  // With no rival feasible, coming nearer to the limits is worth more than any cost.
  const spread = maxOf(costs) - costs[argMin(costs)] || outlook.objectives[0].scale;
  if (!anyFeasible)
    return [ends[worstAt(leader)]].map((own) => ({ ...own, price: spread / (sdAt(own, leader) || 1) }));
  const cheaper = [...costs.keys()].filter((i) => costs[i] < costs[leader]);
  return ends.flatMap((own, e) => {
    const savings = cheaper.flatMap((i) => {
      const further = excessAt(own, i) - excessAt(own, leader);
      return worstAt(i) === e && further > LEAST_SDS * sdAt(own, leader)
        ? (costs[leader] - costs[i]) / further
        : [];
    });
    return savings.length > 0 ? { ...own, price: quantile(savings, SAVING_QUANTILE) } : [];
  });
}
