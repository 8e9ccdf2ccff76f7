// Values that span decades suggest a log scale, and small trial fits decide.

import { matern52 } from '@simkrig/kernels';
import { minOf, quantile } from '@simkrig/stats';
import type { KrigingOptions, LogScales } from '../data/options.js';
import { sampleOf } from '../data/sample.js';
import { plainColumns } from '../data/scaling.js';
import type { Site } from '../data/sites.js';
import { fitSites } from '../fit/fit-sites.js';
import { toLogSite } from './log-response.js';

/** The least ratio of high values to low ones. The kernel's own warp copes with less. */
const [INPUT_SPAN, RESPONSE_SPAN] = [100, 50];
/** Skewed noise alone can spread the runs that far, so the fitted surface must span this much too. */
const SURFACE_SPAN = 30;
const [FEWEST_SITES, TRIAL_SITES] = [8, 200];
/** With more such inputs than this, they are tried all together only. */
const MOST_TRIED_ALONE = 6;
/** The log density by which the response's logarithm must win, since it changes how the noise is taken too. */
const RESPONSE_HANDICAP = 3;

type Choice = Required<LogScales>;

export function chooseLogScales(sites: readonly Site[], options: KrigingOptions): Choice {
  const earlier = options.hyperparameters ?? options.start ?? options.hint;
  const asked = options.log ?? earlier?.log;
  const { inputs: forced = [], response } = asked || {};
  const given = { inputs: forced, response: response ?? false };
  const isDefaultModel = !(earlier || options.kernel || options.nu) && (options.estimate ?? 'map') === 'map';
  const isFree = isDefaultModel && asked !== false && (options.trend ?? 'constant') === 'constant';
  if (!isFree || sites.length < FEWEST_SITES) return given;

  const columns = plainColumns(sites[0].x.length, options.categorical).filter(
    (column) => !forced.includes(column) && spansDecades(sites.map(({ x }) => x[column])),
  );
  const mayLogResponse = response === undefined && spansMagnitudes(sites);
  if (columns.length === 0 && !mayLogResponse) return given;

  const sample = sampleOf(sites, TRIAL_SITES).map((site) => ({ ...site, seeds: undefined }));
  options.onProgress?.({ step: 'scales', points: sample.length });
  const scored = (choice: Choice): { choice: Choice; score: number } => ({
    choice,
    score: scoreOf(sample, choice, options),
  });
  let best = scored({ ...given, inputs: [...forced, ...columns] });
  const consider = (change: Partial<Choice>): void => {
    const other = scored({ ...best.choice, ...change });
    if (other.score > best.score) best = other;
  };
  if (mayLogResponse) consider({ response: true });
  for (const group of columns.length > MOST_TRIED_ALONE ? [columns] : columns.map((column) => [column]))
    consider({ inputs: best.choice.inputs.filter((column) => !group.includes(column)) });
  return best.choice;
}

/** Whether the values are spread more evenly over their logarithms than over their own range. Zeros aside. */
function spansDecades(values: readonly number[]): boolean {
  const positive = [...new Set(values)].filter((value) => value > 0);
  if (positive.length < 3 || values.some((value) => value < 0)) return false;
  const [least, median, most] = [0, 0.5, 1].map((share) => quantile(positive, share));
  const onOwnScale = (median - least) / (most - least);
  const onLogScale = Math.log(median / least) / Math.log(most / least);
  return most >= INPUT_SPAN * least && onOwnScale < 0.25 && Math.abs(onLogScale - 0.5) < 0.5 - onOwnScale;
}

function spansMagnitudes(sites: readonly Site[]): boolean {
  const isPositive = sites.every(({ mean, values }) => mean > 0 && minOf(values) > 0);
  return isPositive && spanOf(sites.map(({ mean }) => mean)) >= RESPONSE_SPAN;
}

function spanOf(values: readonly number[]): number {
  return quantile(values, 0.98) / quantile(values, 0.02);
}

/** The log density of each site's mean when it is left out, in the data's units. */
function scoreOf(sites: readonly Site[], log: Choice, options: KrigingOptions): number {
  const trial = { ...options, kernel: matern52({ warp: true }), starts: 1, log, onProgress: undefined };
  const { fit, frame } = fitSites(log.response ? sites.map(toLogSite) : sites, trial, 'model');
  const { residual, variance } = fit.leaveOneOut();
  const total = sites.reduce((sum, { mean }, i) => {
    const logJacobian = Math.log(frame.scaling.scale) + (log.response ? Math.log(mean) : 0);
    return sum - 0.5 * (Math.log(variance[i]) + residual[i] ** 2 / variance[i]) - logJacobian;
  }, 0);
  if (!log.response) return total;
  const isForced = options.log !== false && options.log?.response === true;
  const surface = sites.map(({ mean }, i) => mean / Math.exp(frame.scaling.scale * residual[i]));
  return isForced || spanOf(surface) >= SURFACE_SPAN ? total - RESPONSE_HANDICAP : -Infinity;
}
