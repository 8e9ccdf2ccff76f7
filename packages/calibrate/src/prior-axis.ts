// One variable's prior, on a line on which a sampler can move. A whole number or a level has a stretch of it.

import { normalCdf, normalQuantile } from '@simkrig/stats';
import type { Context } from './context.js';

/** Each takes a mean and an sd, which for `lognormal` are those of the logarithm. It is cut at the variable's bounds. */
export type Prior =
  { readonly normal: readonly [number, number] } | { readonly lognormal: readonly [number, number] };

export type Input = Context['space']['inputs'][number];

export interface Axis {
  /** The number, or the position of the level, that lies at a coordinate. */
  valueAt(coordinate: number): number;
  coordinateOf(value: number): number;
  /** The value under which this share of the prior lies. */
  quantile(share: number): number;
  /** Along the line, up to a constant. */
  logDensity(coordinate: number): number;
}

/** A prior whose mean is more sds than this outside the bounds was meant for others. */
const MOST_SDS_OUTSIDE = 2;

const same = (value: number): number => value;

function endsOf(input: Input, isLog: boolean): [number, number] {
  if ('levels' in input) return [-0.5, input.levels.length - 0.5];
  const padding = (input.step ?? Number(input.type === 'integer')) / 2;
  return [isLog ? Math.max(input.min - padding, input.min / 2, 0) : input.min - padding, input.max + padding];
}

function readPrior(prior: Prior, input: Input, name: string): { isLog: boolean; mean: number; sd: number } {
  const fault = (problem: string): RangeError =>
    new RangeError(`The prior of "${name}" is ${JSON.stringify(prior)}. ${problem}`);
  const [[family, numbers] = [], ...others] = Object.entries(prior ?? {});
  const [mean = Number.NaN, sd = Number.NaN] = Array.isArray(numbers) && numbers.length === 2 ? numbers : [];
  if (
    others.length > 0 ||
    !['normal', 'lognormal'].includes(family ?? '') ||
    !(Number.isFinite(mean) && sd > 0 && sd < Infinity)
  )
    throw fault('Give { normal: [mean, sd] } or { lognormal: [mean, sd] }, with a positive sd.');
  if ('levels' in input || input.values)
    throw fault('That variable has a list of values, which are equally likely. Remove the prior.');
  const isLog = family === 'lognormal';
  const onScale = isLog ? (value: number): number => Math.log(Math.max(0, value)) : same;
  if (
    mean + MOST_SDS_OUTSIDE * sd < onScale(input.min) ||
    mean - MOST_SDS_OUTSIDE * sd > onScale(input.max)
  ) {
    const median = isLog
      ? ` Its median is ${Number(Math.exp(mean).toPrecision(3))}, since its two numbers are of the logarithm.`
      : '';
    throw fault(`It lies outside the bounds, ${input.min} to ${input.max}.${median} Change one of them.`);
  }
  return { isLog, mean, sd };
}

/** The line is the prior's own scale, unless it must be `straight` so that sums of variables stay sums. */
export function axisOf(input: Input, name: string, prior: Prior | undefined, straight: boolean): Axis {
  const given = prior === undefined ? undefined : readPrior(prior, input, name);
  const isLog = given?.isLog ?? ('scale' in input && input.scale === 'log');
  const [onScale, offScale] = isLog ? [Math.log, Math.exp] : [same, same];
  const [low, high] = endsOf(input, isLog).map((end) => onScale(end));
  const { mean = 0, sd = Infinity } = given ?? {};
  const [least, most] = [low, high].map((end) => (given ? normalCdf((end - mean) / sd) : 0));
  const heightAt = (scaled: number): number =>
    scaled >= low && scaled <= high ? -(((scaled - mean) / sd) ** 2) / 2 : -Infinity;
  const quantile = (share: number): number =>
    offScale(given ? mean + sd * normalQuantile(least + share * (most - least)) : low + share * (high - low));
  if (!(straight && isLog))
    return { valueAt: offScale, coordinateOf: onScale, quantile, logDensity: heightAt };
  const logDensity = (value: number): number =>
    value > 0 ? heightAt(Math.log(value)) - Math.log(value) : -Infinity;
  return { valueAt: same, coordinateOf: same, quantile, logDensity };
}
