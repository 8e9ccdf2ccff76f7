import { type BoundedLink, roomAt, toBounded, toUnbounded } from '../bounded/link.js';
import type { Site } from '../data/sites.js';

/** An increasing change of scale, on which the expected response is modelled. */
export type Link = BentLink | BoundedLink;

/**
 * The identity up to `knee`, and knee + width ln(1 + (value - knee) / width) beyond.
 * With a negative width, "beyond" is below the knee. It keeps a few huge means from flattening all the rest.
 */
export interface BentLink {
  readonly knee: number;
  readonly width: number;
  /** Beyond this value it goes on in a straight line, so that overshooting the data does not explode. */
  readonly end?: number;
}

export const IDENTITY: BentLink = { knee: 0, width: Infinity };
/** The plain logarithm, which a link tends to as its width does to 0. */
export const LOG: BentLink = { knee: 0, width: 0 };

/** Far from the data, squares must stay finite and above 0. */
const [LARGEST_LOG, LARGEST_LOG_VARIANCE] = [330, 40];
/** A surface may be extrapolated far; this many widths beyond the knee, its square is still finite. */
const FARTHEST = 200;

export function isBounded(link: Link): link is BoundedLink {
  return 'dispersion' in link;
}

/** How many widths beyond the knee the link ends. */
function lengthOf({ knee, width, end }: BentLink): number {
  return end === undefined ? Infinity : (end - knee) / width;
}

export function toLinked(link: Link, value: number): number {
  if (link === LOG) return Math.log(value);
  if (isBounded(link)) return toUnbounded(link, value);
  const { knee, width } = link;
  const beyond = (value - knee) / width;
  if (!(beyond > 0)) return value;
  const bent = Math.min(beyond, lengthOf(link));
  return knee + width * (Math.log1p(bent) + (beyond > bent ? (beyond - bent) / (1 + bent) : 0));
}

export function fromLinked(link: Link, linked: number): number {
  if (link === LOG) return Math.exp(Math.max(-LARGEST_LOG, Math.min(LARGEST_LOG, linked)));
  if (isBounded(link)) return toBounded(link, linked);
  const { knee, width } = link;
  const beyond = Math.min((linked - knee) / width, FARTHEST);
  if (!(beyond > 0)) return linked;
  const bent = Math.min(beyond, Math.log1p(lengthOf(link)));
  return knee + width * (Math.expm1(bent) + (beyond - bent) * Math.exp(bent));
}

/** The derivative of `fromLinked` where it gives this value. */
export function stretchAt(link: Link, value: number): number {
  if (link === LOG) return value;
  if (isBounded(link)) return roomAt(link, value);
  const beyond = (value - link.knee) / link.width;
  return beyond > 0 ? 1 + Math.min(beyond, lengthOf(link)) : 1;
}

/** A covariance on the response's scale, over the two stretches: a log-normal's, or by the delta method. */
export function unlinkedCovariance(link: Link, linked: number): number {
  return link === LOG ? Math.expm1(Math.min(LARGEST_LOG_VARIANCE, linked)) : linked;
}

/** The site on the linked scale. The link's tangent at `level` carries its runs over, so their mean stays their mean. */
export function onTangent(link: Link, site: Site, level: number = site.mean): Site {
  if (link === IDENTITY) return site;
  const [linked, stretch] = [toLinked(link, level), stretchAt(link, level)];
  const carry = (value: number): number => linked + (value - level) / stretch;
  // Only runs on shared seeds are looked at one by one.
  const values = site.seeds ? site.values.map(carry) : [];
  return { ...site, mean: carry(site.mean), variance: site.variance / stretch ** 2, values };
}
