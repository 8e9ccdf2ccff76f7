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
  let box: Box = remembered && isUsable(remembered) ? remembered : firstBox(context);
  for (let fits = 1; ; fits++) {
    const posteriors = new Posteriors(context, box, settings);
    const fitted = box;
    box = boxAround(contenders(context, posteriors, settings.exact), context);
    const changed = sites.filter((site) => isInBox(fitted, site) !== isInBox(box, site));
    const isSettled = changed.length <= REFIT_SHARE * posteriors.context.sites.length;
    if (!isSettled && fits < (remembered ? 2 : 5)) continue;
    FOCUS.write(context, { low: [...box.low], high: [...box.high] });
    return { posteriors, box, everywhere: context, local: narrow(context, box) };
  }
}

/** After a long search of a plateau, the few points that stand out of it are all that a model needs. */
function firstBox(context: Context): Box {
  const standing = belowPlateau(context.sites);
  return standing && context.constraints.length === 0
    ? boxAround(standing, context)
    : wholeBox(context.space);
}

/** The sites that the next box must hold, the leader first. */
function contenders(context: Context, posteriors: Posteriors, exact: boolean): Site[] {
  const { objective } = posteriors;
  const eligible = posteriors.context.sites.filter((site) => site.eligible);
  const standing = new Set(context.constraints.length === 0 ? belowPlateau(context.sites) : []);
  const modelled = eligible.some((site) => standing.has(site))
    ? eligible.filter((site) => standing.has(site))
    : eligible;
  const { outputs, risk, logFeasible, anyFeasible } = posteriors.appraise(modelled);
  if (!anyFeasible) return [...context.sites];
  const leader = argMin(risk);
  const means = outputs.objective.mean.map((linked) => objective.fromLinked(linked));
  const [runVariance] = objective.runVariance(targetRows([modelled[leader]], context));
  const batchError = exact ? 0 : Math.sqrt(runVariance / usualBatch(context));
  const highGround =
    quantile(
      context.sites.map(({ mean }) => mean),
      0.8,
    ) - means[leader];
  const belowHighGround = Math.max(
    CONTENDING_HEIGHT * highGround,
    3 * Math.sqrt(outputs.objective.variance[leader]),
  );
  const close = Math.min(CONTENDING_ERRORS * batchError, belowHighGround);
  const fewest = 2 * context.space.dimension + 4;
  const ranked = lowest([...modelled.keys()], risk, Infinity).filter((i, rank) => {
    const height = means[i] - means[leader];
    return rank < fewest ? height <= belowHighGround : height <= close && logFeasible[i] > Math.log(0.05);
  });
  const meetsLimits = (site: Site): boolean =>
    context.constraints.every(
      ({ min = -Infinity, max = Infinity }, c) =>
        site.constrained[c].mean >= min && site.constrained[c].mean <= max,
    );
  const looksBetter = context.sites.filter(
    (site) => site.eligible && site.mean < means[leader] && meetsLimits(site),
  );
  return [...new Set([...ranked.map((i) => modelled[i]), ...looksBetter])];
}
