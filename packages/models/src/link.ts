import type { Replicates, Summaries } from './data.js';

/**
 * An increasing change of scale: the identity up to `knee`, and knee + width ln(1 + (value - knee) / width) beyond.
 * With a negative width, "beyond" is below the knee. It keeps a few huge means from flattening all the rest.
 */
export interface Link {
  readonly knee: number;
  readonly width: number;
  /** Beyond this value it goes on in a straight line, so that overshooting the data does not explode. */
  readonly end?: number;
}

export const IDENTITY: Link = { knee: 0, width: Infinity };

/** A surface may be extrapolated far; this many widths beyond the knee, its square is still finite. */
const FARTHEST = 200;

/** How many widths beyond the knee the link ends. */
function lengthOf({ knee, width, end }: Link): number {
  return end === undefined ? Infinity : (end - knee) / width;
}

export function toLinked(link: Link, value: number): number {
  const { knee, width } = link;
  const beyond = (value - knee) / width;
  if (!(beyond > 0)) return value;
  const bent = Math.min(beyond, lengthOf(link));
  return knee + width * (Math.log1p(bent) + (beyond > bent ? (beyond - bent) / (1 + bent) : 0));
}

export function fromLinked(link: Link, linked: number): number {
  const { knee, width } = link;
  const beyond = Math.min((linked - knee) / width, FARTHEST);
  if (!(beyond > 0)) return linked;
  const bent = Math.min(beyond, Math.log1p(lengthOf(link)));
  return knee + width * (Math.expm1(bent) + (beyond - bent) * Math.exp(bent));
}

/** The derivative of `fromLinked` where it gives this value. */
export function stretchAt(link: Link, value: number): number {
  const beyond = (value - link.knee) / link.width;
  return beyond > 0 ? 1 + Math.min(beyond, lengthOf(link)) : 1;
}

/** The summaries on the linked scale, with the noise carried through by the delta method. */
export function linkSummaries<Data extends Summaries & Partial<Replicates>>(data: Data, link: Link): Data {
  const mean = Array.from(data.mean, (value) => toLinked(link, value));
  const variance = Array.from(data.variance, (value, i) => value / stretchAt(link, data.mean[i]) ** 2);
  if (!data.seedsAt || link === IDENTITY) return { ...data, mean, variance };
  // Runs on shared seeds are compared one by one. The link's tangent carries them over, so their mean is kept.
  const values = data.values?.map((own, i) => {
    const stretch = stretchAt(link, data.mean[i]);
    return own.map((value) => mean[i] + (value - data.mean[i]) / stretch);
  });
  return { ...data, mean, variance, values };
}
