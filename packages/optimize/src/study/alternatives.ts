import type { Assessment, Context } from '../method.js';

/** In the unit cube, points nearer than this are one choice to a user. */
const NEAR = 0.03;

/** The first `count` of a ranking, passing over points that are all but equal to a better one. */
export function realAlternatives(
  ranking: readonly Assessment[],
  { space, domain }: Context,
  count: number,
): Assessment[] {
  const close = (a: Assessment, b: Assessment): boolean =>
    !domain.all && space.squaredDistance(a.x, b.x) < NEAR ** 2;
  const kept: Assessment[] = [];
  for (const each of ranking)
    if (kept.length < count && !kept.some((better) => close(each, better))) kept.push(each);
  return kept;
}
