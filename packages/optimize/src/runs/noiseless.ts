import { quantile } from '@simkrig/stats';
import { objectivesAt, type Site, type Summary, totalRuns } from './site.js';

/** Single precision rounds to about this share of a value, and a long sum in double precision to this. */
const [SINGLE_ROUNDING, DOUBLE_ROUNDING] = [3e-7, 1e-13];
/** A value near 0 may carry the rounding of larger terms that cancelled. Huge values elsewhere excuse no more than this. */
const MOST_CANCELLED = 1e-9;
/** Under a large offset, real noise may be as small as that. It is then not small beside the sites' differences. */
const SHARE_OF_DIFFERENCES = 1e-4;

/** Whether one output's repeats agree at every site, to within rounding. */
function agreeToRounding(summaries: readonly Summary[]): boolean {
  const varying = summaries.filter(({ variance }) => variance > 0);
  if (varying.length === 0) return true;
  const means = summaries.filter(({ count }) => count > 0).map(({ mean }) => mean);
  const typicalSize = quantile(means.map(Math.abs), 0.5);
  const cancelled = Math.min(DOUBLE_ROUNDING * typicalSize, MOST_CANCELLED);
  const differences = quantile(means, 0.8) - quantile(means, 0);
  return varying.every(({ mean, variance }) => {
    const sd = Math.sqrt(variance);
    const rounding = Math.max(SINGLE_ROUNDING * Math.abs(mean), cancelled);
    return (
      sd <= rounding &&
      sd <= Math.max(SHARE_OF_DIFFERENCES * differences, 4 * Number.EPSILON * Math.abs(mean))
    );
  });
}

export function repeatsAgree(sites: readonly Site[]): boolean {
  const run = sites.filter((site) => site.count > 0);
  const constrained = run[0]?.constrained.map((_, c) => run.map((site) => site.constrained[c])) ?? [];
  const objectives = run[0]?.objectives?.map((_, k) => run.map((site) => objectivesAt(site)[k])) ?? [run];
  return [...objectives, ...constrained].every(agreeToRounding);
}

/** One output's repeats have agreed, and it takes too many values for that to be chance. */
export function looksExact(summaries: readonly Summary[]): boolean {
  if (!agreeToRounding(summaries)) return false;
  const repeats = totalRuns(summaries) - summaries.length;
  const values = new Set(summaries.map(({ mean }) => mean)).size;
  const mostDiffer = values > Math.max(2, 0.7 * summaries.length);
  const continuous = mostDiffer && summaries.some(({ mean }) => !Number.isInteger(mean));
  return continuous ? repeats >= 2 : repeats >= 12 && values > 3;
}

/** The objective looks exact, and no other output's repeats have differed. */
export function looksNoiseless(sites: readonly Site[]): boolean {
  return repeatsAgree(sites) && looksExact(sites);
}

/** Whether every run has given the same outputs. */
export function isConstant(sites: readonly Site[]): boolean {
  const [first, ...others] = sites.map((site) => [...objectivesAt(site), ...site.constrained]);
  return [first, ...others].every((all) =>
    all.every(({ mean, variance }, k) => variance === 0 && mean === first[k].mean),
  );
}
