import type { KrigingModel } from '@simkrig/models';
import { ocbaAllocation } from '@simkrig/selection';
import { argMax } from '@simkrig/stats';
import { type Candidate, checkCount, memorySlot, type Request } from '@simkrig/study/internal';
import * as z from 'zod/mini';
import type { Context } from '../../method.js';
import { targetRows } from '../../posteriors/rows.js';
import type { Site } from '../../runs/site.js';
import { noiseFreeModel, type SearchPart } from './search.js';

export interface ReplicatePart {
  /** The runs for the point that the search is about to choose. */
  batch(context: Context): number;
  /** Told of that point, to note in `context.memory` what it will need. */
  chosen?(candidate: Candidate, model: KrigingModel, context: Context): void;
  /** Runs to make before the next search, if any. The model is fitted only if it is asked for. */
  followUp?(context: Context, model: () => KrigingModel): Request[];
}

/** EQI's point, and the log of its criterion when it was chosen. */
const CURRENT = memorySlot('current', z.object({ x: z.array(z.number()), score: z.number() }));
/** TSSO's finished searches, and the runs that OCBA is still to get in this iteration. */
const ITERATION = memorySlot('iteration', z.number());
const OWED = memorySlot('owed', z.number());
/** eTSSO's s² at the point just chosen, and its B. */
const UNEXPLORED = memorySlot('unexplored', z.number());
const ITERATION_RUNS = memorySlot('iterationRuns', z.number());

/** The same number of runs at every point chosen. Default: as many as at each initial point. */
export function fixedBatch(replications?: number): ReplicatePart {
  checkCount(replications, 'replications');
  return { batch: (context) => replications ?? context.replications };
}

/** EQI's on-line rule: more increments at the point while its criterion stays above `share` of its first value. */
export function whilePromising(search: SearchPart, increment: number, share: number): ReplicatePart {
  checkCount(increment, 'increment');
  return {
    batch: () => increment,
    chosen(candidate, model, context) {
      const [score] = Array.from(search(model, context, increment)([candidate]));
      CURRENT.write(context, Number.isFinite(score) ? { x: [...candidate.x], score } : undefined);
    },
    followUp(context, model) {
      const current = CURRENT.read(context);
      const site = current && context.sites.find(({ x }) => x.join() === current.x.join());
      // A point whose runs fail would stay promising for ever.
      if (!site || site.failures > site.count) return [];
      const { point, x } = site;
      const score = search(model(), context, increment)([{ point, x }])[0];
      return score > current.score + Math.log(share) ? [{ point, x, count: increment }] : [];
    },
  };
}

function allocate(context: Context, runs: number): (Request & { site: Site })[] {
  const sites = context.safe(context.sites.filter((site) => site.eligible));
  const counts = ocbaAllocation(sites, Math.min(runs, context.remaining));
  return sites
    .map((site, i) => ({ point: site.point, x: site.x, count: counts[i], site }))
    .filter(({ count }) => count > 0);
}

/** TSSO: of each iteration's runs, OCBA's share grows evenly from none to all but `least`; the new point gets the rest. */
export function growingOcbaShare(replications: number | undefined, least: number): ReplicatePart {
  checkCount(replications, 'replications');
  checkCount(least, 'least');
  const whole = (context: Context): number => replications ?? context.replications;
  const iteration = (context: Context): number => ITERATION.read(context) ?? 0;
  function ocbaRuns(context: Context): number {
    const iterations = iteration(context) + Math.ceil(context.remaining / whole(context));
    const most = Math.max(0, whole(context) - least);
    return Math.floor((most * (iteration(context) + 1)) / iterations);
  }
  return {
    batch: (context) => whole(context) - ocbaRuns(context),
    chosen(_candidate, _model, context) {
      OWED.write(context, ocbaRuns(context));
      ITERATION.write(context, iteration(context) + 1);
    },
    followUp(context) {
      const owed = OWED.read(context) ?? 0;
      OWED.write(context, 0);
      return allocate(context, owed);
    },
  };
}

/** eTSSO: B grows by the factor 1 + v / (v + s²), with v the variance of OCBA's favourite mean and s² the noise-free variance at the new point. */
export function growingBudget(searchRuns: number): ReplicatePart {
  checkCount(searchRuns, 'searchRuns');
  return {
    batch: () => searchRuns,
    chosen(candidate, model, context) {
      const { variance } = noiseFreeModel(model, context).predict(targetRows([candidate], context));
      UNEXPLORED.write(context, variance[0]);
    },
    followUp(context) {
      const unexplored = UNEXPLORED.read(context);
      const iterationRuns = ITERATION_RUNS.read(context) ?? searchRuns;
      if (unexplored === undefined || context.remaining === 0) return [];
      const trial = allocate(context, Math.ceil(iterationRuns));
      const { site } = trial[argMax(trial.map(({ count }) => count))];
      const noise = site.variance / site.count;
      const grown = iterationRuns * (1 + (noise > 0 ? noise / (noise + unexplored) : 0));
      UNEXPLORED.write(context, undefined);
      ITERATION_RUNS.write(context, grown);
      return allocate(context, Math.round(grown) - searchRuns);
    },
  };
}
