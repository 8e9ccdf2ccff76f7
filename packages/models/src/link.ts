import type { Summaries } from './data.js';

/**
 * An increasing change of scale: the identity up to `knee`, and knee + width ln(1 + (value - knee) / width) beyond.
 * With a negative width, "beyond" is below the knee. It keeps a few huge means from flattening all the rest.
 */
export interface Link {
  readonly knee: number;
  readonly width: number;
}

export const IDENTITY: Link = { knee: 0, width: Infinity };

/** A surface may be extrapolated far; this many widths beyond the knee, its square is still finite. */
const FARTHEST = 200;

export function toLinked({ knee, width }: Link, value: number): number {
  const beyond = (value - knee) / width;
  return beyond > 0 ? knee + width * Math.log1p(beyond) : value;
}

export function fromLinked({ knee, width }: Link, linked: number): number {
  const beyond = (linked - knee) / width;
  return beyond > 0 ? knee + width * Math.expm1(Math.min(beyond, FARTHEST)) : linked;
}

/** The derivative of `fromLinked` where it gives this value. */
export function stretchAt({ knee, width }: Link, value: number): number {
  return 1 + Math.max(0, (value - knee) / width);
}

/** The summaries on the linked scale, with the noise carried through by the delta method. */
export function linkSummaries<Data extends Summaries>(data: Data, link: Link): Data {
  const mean = Array.from(data.mean, (value) => toLinked(link, value));
  const variance = Array.from(data.variance, (value, i) => value / stretchAt(link, data.mean[i]) ** 2);
  return { ...data, mean, variance };
}
