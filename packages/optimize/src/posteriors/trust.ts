// Whether cheap runs tell about the true ones. Those that do not would still set a model's scales, and so do harm
// (Mikkola et al. 2023). The study then goes on as a plain one, until more true runs say otherwise.
import { fitKriging, fitPosterior, type KrigingModel } from '@simkrig/models';
import { createRandom, sumOf } from '@simkrig/stats';
import { memorySlot, wholeBox } from '@simkrig/study/internal';
import * as z from 'zod/mini';
import type { Context } from '../method.js';
import { withoutCliffs } from './cliffs.js';
import { cheapSitesWith } from './fidelities.js';
import { jointContext } from './joint.js';
import { columnOutput, isExact, type Output, observedIn, sitesWith } from './outputs.js';
import { optionsIn } from './parts.js';
import { dataOf, targetRows } from './rows.js';

/** Cheap runs help if they leave no more than this share of some model's error, and that is no chance. */
export const HELPFUL_SHARE = 0.85;
/** Each true site gains -log(share) in log likelihood, but for two that the multiple and the offset could fit anyway. */
const [FITTED_SITES, LEAST_EVIDENCE] = [2, 3];
const [NODES, FEWEST_SITES, MOST_STEPS] = [100, 3, 30];
/** With fewer true sites nothing can be proven, and a cheap model is taken at its owner's word. */
const FEWEST_TO_DISTRUST = 7;
/** That is judged again once the true sites have grown by this factor. */
const GROWTH = 1.3;
const JUDGED = memorySlot(
  'cheapError',
  z.object({ share: z.number(), helps: z.boolean(), sites: z.number() }),
);

/** The sd of the true surface about its own level, over what the true runs alone leave. */
function errorShareOf(output: Output, context: Context): number {
  if (cheapSitesWith(output, context).length === 0 || sitesWith(output, context).length < 2) return 1;
  const exact = isExact(context, output);
  const box = wholeBox(context.space);
  const options = optionsIn(box, output, context, exact);
  const effort = { starts: 1, mostSteps: MOST_STEPS, draws: 0, rng: createRandom('trust') };
  const all = fitPosterior(dataOf(context, output, exact, 'round'), { ...options, ...effort }).model;
  const { x, mean, n } = all.data;
  const rows = [...x.keys()].filter((i) => x[i].at(-1) === 0);
  if (rows.length === 0) return 1;
  const noise = all.predictNoise(x);
  const plain = { ...context, fidelity: undefined };
  // It has a kernel of its own, since useless cheap runs would lend theirs.
  const alone = fitKriging(
    {
      x: rows.map((i) => x[i].slice(0, -1)),
      mean: rows.map((i) => mean[i]),
      variance: rows.map((i) => noise[i] / n[i]),
      n: rows.map(() => 1),
    },
    { ...optionsIn(box, output, plain, exact), ...effort, noise: 'sample', kind: 'real', log: false },
  );
  const nodes = context.safe(context.domain.sample(NODES, createRandom('nodes')));
  const errorOf = (model: KrigingModel, own: Context): number => {
    const { data } = model.covariance(targetRows(nodes, own));
    return sumOf(nodes, (_, i) => data[i * (nodes.length + 1)]) - sumOf(data) / nodes.length;
  };
  return Math.min(1, Math.sqrt(errorOf(all, context) / errorOf(alone, plain)) || 1);
}

interface Judgement {
  /** The least such share of any output. */
  readonly share: number;
  readonly helps: boolean;
}

/** Undefined while there is too little to judge by. */
export function judgeCheapRuns(given: Context): Judgement | undefined {
  const [last, { sites, cheaper = [], askedCheaper = [], derived }] = [JUDGED.read(given), given];
  const isDue = last
    ? sites.length >= GROWTH * last.sites
    : askedCheaper.every(({ pending }) => pending === 0);
  if (!isDue || cheaper.length === 0 || sites.length < FEWEST_SITES) return last;
  const context = jointContext(withoutCliffs(given));
  const own = observedIn(context).outputs.filter(({ isDerived }) => !isDerived);
  const parts = (derived?.outputs ?? []).filter((name) => own.every((output) => output.name !== name));
  const shares = [...own, ...parts.map((name) => columnOutput(name, context))].map((output) =>
    errorShareOf(output, context),
  );
  const share = Math.min(1, ...shares);
  const isProven = -Math.log(share) * (sites.length - FITTED_SITES) >= LEAST_EVIDENCE;
  const helps = sites.length < FEWEST_TO_DISTRUST || (share <= HELPFUL_SHARE && isProven);
  JUDGED.write(given, { share, helps, sites: sites.length });
  return { share, helps };
}

/** Without its cheap runs, if they do not help. */
export function trusting(context: Context): Context {
  const isUseless = context.fidelity && judgeCheapRuns(context)?.helps === false;
  return isUseless ? { ...context, fidelity: undefined, cheaper: undefined } : context;
}
