import type { Parameter } from '@simkrig/kernels';

export type Prior = Pick<Parameter, 'prior'> & { readonly name?: string };

/**
 * The inverse of the priors' covariance times the gaps from their means. Half its dot product with the gaps is
 * the negative log prior, of which it is also the gradient.
 */
export function priorPull(priors: readonly Prior[], gaps: Float64Array): Float64Array {
  const groups = new Map<string | undefined, { size: number; total: number }>();
  priors.forEach(({ name, prior }, i) => {
    if (!prior.sharedSd) return;
    const { size = 0, total = 0 } = groups.get(name) ?? {};
    groups.set(name, { size: size + 1, total: total + gaps[i] });
  });
  return gaps.map((gap, i) => {
    const { sd, sharedSd } = priors[i].prior;
    const group = groups.get(priors[i].name);
    const shared = sharedSd && group ? group.total / (group.size + (sd / sharedSd) ** 2) : 0;
    return (gap - shared) * sd ** -2;
  });
}
