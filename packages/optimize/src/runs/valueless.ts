// A formula may have no value at a site, as the logarithm of a loss has none. Its outputs there still show the way.
import { maxOf, minOf } from '@simkrig/stats';
import { objectivesAt, type Site, summaryOf } from './site.js';

/** The sites with a successful run. One that has no value cannot be the answer, and counts as the worst by far. */
export function sitesThatRan(all: readonly Site[]): Site[] {
  const valued = all.filter(({ count }) => count > 0);
  if (valued.length === 0) return valued;
  const means = valued.map(({ mean }) => mean);
  const worst = maxOf(means) + (maxOf(means) - minOf(means) || Math.abs(means[0]) || 1);
  return all.flatMap((site) => {
    if (site.count > 0) return site;
    if (!site.valueless) return [];
    const summary = summaryOf(new Array(site.valueless).fill(worst));
    const objectives = site.objectives && objectivesAt(site).with(0, summary);
    return { ...site, ...summary, objectives, valueless: 0, eligible: false };
  });
}
