import { quantile } from '@simkrig/stats';
import type { Assessment, Context } from '../method.js';

/** Points nearer than this, in shares of the ranking's own spread, are one choice to a user. */
const NEAR = 0.03;

/** The first `count` of a ranking, passing over points that are all but equal to a better one. */
export function realAlternatives(
  ranking: readonly Assessment[],
  { space, domain }: Context,
  count: number,
): Assessment[] {
  // A search that has closed in on a corner of a wide space has its alternatives there too.
  const spreads = space.inputs.map((input, j) => {
    const column = ranking.map(({ x }) => x[j]);
    return 'levels' in input ? 1 : Math.min(1, quantile(column, 1) - quantile(column, 0)) || 1;
  });
  const stretched = ({ x }: Assessment): number[] => x.map((value, j) => value / spreads[j]);
  const close = (a: Assessment, b: Assessment): boolean =>
    !domain.all && space.squaredDistance(stretched(a), stretched(b)) < NEAR ** 2;
  const kept: Assessment[] = [];
  for (const each of ranking)
    if (kept.length < count && !kept.some((better) => close(each, better))) kept.push(each);
  return kept;
}
