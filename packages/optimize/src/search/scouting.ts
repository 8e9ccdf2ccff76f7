// Runs that look around, where no model can say where to look.

import { type Request, totalRuns } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { fillGaps } from '../posteriors/spread.js';
import { isConstant, looksNoiseless } from '../runs/noiseless.js';
import type { Search } from './aim.js';
import { scoutScales } from './scales.js';

/** Should something turn up, the first model may have to take all these sites. */
const MOST_SCOUTED = 1200;

/** None once a model has something to go on. */
export function scout(context: Search): Request[] {
  const constant = isConstant(context.sites);
  const scales = scoutScales(context, constant || looksNoiseless(context.sites));
  if (scales.length > 0) return scales;
  return constant ? scoutPlateau(context) : (context.aim.scout?.(context) ?? []);
}

/** Single runs at new points, and once those are used up, repeats in case of rare events. */
function scoutPlateau(context: Context): Request[] {
  const { sites, remaining } = context;
  const runs = Math.min(remaining, Math.ceil(0.25 * totalRuns(sites)));
  const wanted = Math.min(runs, Math.max(8, sites.length >> 1), MOST_SCOUTED - sites.length);
  const fresh = wanted > 0 ? fillGaps(context, wanted) : [];
  const places = fresh.length > 0 ? fresh : sites.filter((site) => site.eligible);
  const count = fresh.length > 0 ? 1 : Math.ceil(runs / places.length);
  return places.map(({ point, x }) => ({ point, x, count }));
}
