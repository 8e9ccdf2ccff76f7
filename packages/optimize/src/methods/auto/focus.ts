// The model is fitted to a box around the points that could still be best. Far, bad points would set its scales.
import { argMin, quantile } from '@simkrig/stats';
import * as z from 'zod/mini';
import type { Context } from '../../method.js';
import { lowest } from '../../parts/maximize.js';
import { memorySlot } from '../../parts/memory.js';
import { targetRows } from '../../parts/rows.js';
import type { Site } from '../../runs/site.js';
import { type Box, isInBox, wholeBox } from '../../space/box.js';
import { boxAround } from './enclose.js';
import { belowPlateau } from './plateau.js';
import { narrow, type PosteriorSettings, Posteriors } from './posteriors.js';
import { usualBatch } from './schedule.js';
import { CONTENDING_ERRORS, CONTENDING_HEIGHT, REFIT_SHARE } from './tuning.js';

const FOCUS = memorySlot('focus', z.object({ low: z.array(z.number()), high: z.array(z.number()) }));

/** Sample means are noisy, so a box drawn from them holds this many times what a model's would. */
const FIRST_BOX_SLACK = 2;

export interface Focused {
  readonly posteriors: Posteriors;
  /** Where to search next, which is near to where the posteriors were fitted. */
  readonly box: Box;
  /** The context of the whole space, and of that box. */
  readonly everywhere: Context;
  readonly local: Context;
}

/** Fits in the last round's box and moves the box, again and again while that changes the sites much. */
export function focus(context: Context, settings: PosteriorSettings): Focused {
  const { space, sites, scenarios } = context;
  const whole = wholeBox(space);
  // Under uncertain inputs a site's mean says as much about its draw as about its place.
  if (scenarios)
    return {
      posteriors: new Posteriors(context, whole, settings),
      box: whole,
      everywhere: context,
      local: context,
    };
  const remembered = FOCUS.read(context);
  const isUsable = (box: Box): boolean =>
    box.low.length === space.dimension &&
    sites.filter((site) => site.eligible && isInBox(box, site)).length > 1;
  let box: Box = remembered && isUsable(remembered) ? remembered : firstBox(context, settings.exact);
  for (let fits = 1; ; fits++) {
    const posteriors = new Posteriors(context, box, settings);
    const fitted = box;
    box = boxAround(contenders(context, posteriors), context);
    const changed = sites.filter((site) => isInBox(fitted, site) !== isInBox(box, site));
    const isSettled = changed.length <= REFIT_SHARE * posteriors.context.sites.length;
    if (!isSettled && fits < (remembered ? 2 : 5)) continue;
    FOCUS.write(context, { low: [...box.low], high: [...box.high] });
    return { posteriors, box, everywhere: context, local: narrow(context, box) };
  }
}

/** With no box remembered, as in a study of earlier runs, the sites' own runs give the first. */
function firstBox(context: Context, exact: boolean): Box {
  const { sites, space, constraints } = context;
  if (constraints.length > 0) return wholeBox(space);
  const standing = belowPlateau(sites);
  if (standing) return boxAround(standing, context);
  const eligible = sites.filter((site) => site.eligible);
  const ranked = lowest(
    eligible,
    eligible.map(({ mean }) => mean),
    Infinity,
  );
  const noise = exact ? 0 : noiseOfBest(context);
  const close = FIRST_BOX_SLACK * CONTENDING_ERRORS * Math.sqrt(noise / usualBatch(context));
  const isHeld = ({ mean }: Site, rank: number): boolean =>
    rank < FIRST_BOX_SLACK * fewestContenders(context) || mean - ranked[0].mean <= close;
  return boxAround(ranked.filter(isHeld), context);
}

const fewestContenders = ({ space }: Context): number => 2 * space.dimension + 4;

/** A high variance of one run among the repeated sites with the lowest means. It needs no model. */
function noiseOfBest(context: Context): number {
  const repeated = context.sites.filter(({ count }) => count > 1);
  const best = lowest(
    repeated,
    repeated.map(({ mean }) => mean),
    fewestContenders(context),
  );
  return best.length > 0
    ? quantile(
        best.map(({ variance }) => variance),
        0.75,
      )
    : Infinity;
}

/** The sites that the next box must hold, the leader first. */
function contenders(context: Context, posteriors: Posteriors): Site[] {
  const modelled = offPlateau(
    posteriors.context.sites.filter((site) => site.eligible),
    context,
  );
  const { outputs, risk, logFeasible, anyFeasible } = posteriors.appraise(modelled);
  if (!anyFeasible) return [...context.sites];
  const leader = argMin(risk);
  const means = outputs.objective.mean.map((linked) => posteriors.objective.fromLinked(linked));
  const highGround =
    quantile(
      context.sites.map(({ mean }) => mean),
      0.8,
    ) - means[leader];
  const belowHighGround = Math.max(
    CONTENDING_HEIGHT * highGround,
    3 * Math.sqrt(outputs.objective.variance[leader]),
  );
  const close = Math.min(
    CONTENDING_ERRORS * batchErrorAt(modelled[leader], context, posteriors),
    belowHighGround,
  );
  const ranked = lowest([...modelled.keys()], risk, Infinity).filter((i, rank) => {
    const height = means[i] - means[leader];
    if (rank < fewestContenders(context)) return height <= belowHighGround;
    return height <= close && logFeasible[i] > Math.log(0.05);
  });
  const looksBetter = context.sites.filter(
    (site) => site.eligible && site.mean < means[leader] && meetsLimits(site, context),
  );
  return [...new Set([...ranked.map((i) => modelled[i]), ...looksBetter])];
}

/** Once something lies below a plateau, the sites on it are out of the running, however noisy the others are. */
function offPlateau(sites: readonly Site[], context: Context): readonly Site[] {
  const standing = new Set(context.constraints.length === 0 ? belowPlateau(context.sites) : []);
  return sites.some((site) => standing.has(site)) ? sites.filter((site) => standing.has(site)) : sites;
}

function batchErrorAt(leader: Site, context: Context, { objective, settings }: Posteriors): number {
  if (settings.exact) return 0;
  const [modelled] = objective.runVariance(targetRows([leader], context));
  // A model that has slid into a wall sees the wall's noise. Rare losses, though, hide from most sites' own runs.
  const most = objective.losses > 0 ? Infinity : 10 * noiseOfBest(context) || Infinity;
  return Math.sqrt(Math.min(modelled, most) / usualBatch(context));
}

function meetsLimits({ constrained }: Site, { constraints }: Context): boolean {
  return constraints.every(
    ({ min = -Infinity, max = Infinity }, c) => constrained[c].mean >= min && constrained[c].mean <= max,
  );
}
