import { quantile } from '@simkrig/stats';
import { totalRuns } from '@simkrig/study/internal';
import { objectivesAt, type Site, type Summary } from './site.js';

/** Single precision rounds to about this share of a value, and a long sum in double precision to this. */
const [SINGLE_ROUNDING, DOUBLE_ROUNDING] = [3e-7, 1e-13];
/** A value near 0 may carry the rounding of larger terms that cancelled. Huge values elsewhere excuse no more than this. */
const MOST_CANCELLED = 1e-9;
/** Under a large offset, real noise may be as small as that. It is then not small beside the sites' differences. */
const SHARE_OF_DIFFERENCES = 1e-4;

/** Whether one output's repeats agree at every site, to within rounding. */
export function agreeToRounding(summaries: readonly Summary[]): boolean {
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

/** For each output, its summaries at the sites that have any. */
function byOutput(sites: readonly Site[]): Summary[][] {
  const each = sites
    .filter((site) => site.count > 0)
    .map((site) => [...objectivesAt(site), ...site.constrained, ...(site.parts ?? [])]);
  return (each[0] ?? []).map((_, k) => each.map((all) => all[k]).filter(({ count }) => count > 0));
}

export function repeatsAgree(sites: readonly Site[]): boolean {
  return byOutput(sites).every(agreeToRounding);
}

/** A noisy flag mostly gives the same value again. It passes for exact after so many repeats, and is tested further. */
const REPEATS_TO_BELIEVE = 12;
export const REPEATS_TO_TRUST = 36;

/** Whether some output has so few values, and so few repeats, that they may agree by chance. */
export function mayAgreeByChance(sites: readonly Site[], repeats: number): boolean {
  return byOutput(sites).some((summaries) => {
    const values = new Set(summaries.map(({ mean }) => mean)).size;
    return values > 1 && values <= 3 && totalRuns(summaries) - summaries.length < repeats;
  });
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

/** As `looksExact`, for an output of so few values that it takes more repeats to say so, such as a check that passes or fails. */
export function looksSettled(summaries: readonly Summary[]): boolean {
  const isUnvaried = summaries.every(({ mean }) => mean === summaries[0].mean);
  const repeats = totalRuns(summaries) - summaries.length;
  return agreeToRounding(summaries) && (isUnvaried || repeats >= REPEATS_TO_BELIEVE);
}

/** The objective looks exact, and no other output has shown noise or may be hiding it. */
export function looksNoiseless(sites: readonly Site[]): boolean {
  return looksExact(sites) && repeatsAgree(sites) && !mayAgreeByChance(sites, REPEATS_TO_BELIEVE);
}

/** Whether every run has given the same outputs. */
export function isConstant(sites: readonly Site[]): boolean {
  return byOutput(sites).every((all) =>
    all.every(({ mean, variance }) => variance === 0 && mean === all[0].mean),
  );
}
