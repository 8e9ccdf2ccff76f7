// The posteriors behind an answer. They are the search's own, with what its runs cannot yet rule out.

import { exponential } from '@simkrig/kernels';
import {
  fitKriging,
  fitPosterior,
  type KrigingModel,
  type KrigingPosterior,
  type Metamodel,
  type StorablePosterior,
} from '@simkrig/models';
import { Moments, maxOf } from '@simkrig/stats';
import {
  type Box,
  type Candidate,
  isInBox,
  isWhole,
  rangesOf,
  stepOf,
  wholeBox,
} from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { noiseDegrees, type Site } from '../runs/site.js';
import { lowest } from '../space/ranking.js';
import { withoutCliffs } from './cliffs.js';
import { effortFor } from './effort.js';
import { sampleInterval } from './intervals.js';
import { alongBox } from './kernel.js';
import { inUsersUnits, naturalRow, toMetamodel } from './metamodels.js';
import { type Output, sitesWith } from './outputs.js';
import { optionsIn, type Part } from './parts.js';
import { type FittedPosteriors, narrow } from './posteriors.js';
import { dataOf, rowOf, sitesAt, structureOf } from './rows.js';
import { tailNearBest } from './tail.js';

/** The rough model takes no more sites than this. More narrow its interval, at the cube of their number. */
const MOST_ROUGH_SITES = 1000;

/** The metamodel of one part. `context` has all sites, and `leader` is about where the answer lies. */
export function answeringModel(
  part: Part,
  posteriors: FittedPosteriors,
  leader: Candidate,
  context: Context,
): Metamodel {
  const { output, posterior, exact } = part;
  const fitted = posterior.toModel(surroundingsOf(part, posteriors, context));
  const widened = exact ? fitted : withDoubts(fitted, part, posteriors, leader);
  const known = knownByOwnRuns(part, posteriors, context).map((own) => {
    const [mean, ...ends] = [own.mean, ...own.interval].map(
      (value) => output.unit.offset + output.unit.scale * value,
    );
    return { x: naturalRow(own, context), mean, interval: [Math.min(...ends), Math.max(...ends)] as const };
  });
  return toMetamodel(inUsersUnits(widened, output, context).knowing(known), output, context);
}

function withDoubts(
  fitted: KrigingPosterior,
  part: Part,
  { context, box }: FittedPosteriors,
  leader: Candidate,
): KrigingPosterior {
  const { output, posterior } = part;
  // The further doubts are about a minimum, which smooth models round off. A limit is crossed on a slope, and
  // has them only in a plan, whose settings lie between the runs and are chosen where the model flatters them.
  // A rough model of events allows for a sharp dip, which is no matter for a limit.
  if (!output.isObjective && (!context.conditions || posterior.isOfEvents))
    return posterior.isOfEvents ? fitted : fitted.widened({ degrees: noiseDegrees(context.sites) });
  if (posterior.isOfEvents) {
    const options = {
      ...optionsIn(box, output, context, false),
      ...structureOf(context, alongBox(exponential(), box, context)),
    };
    const rough = fitPosterior(dataOf(context, output, false), {
      ...options,
      kind: output.heldKind,
      starts: 1,
      draws: 0,
    });
    return rough.isOfEvents ? fitted.widened({}, rough.toModel()) : fitted;
  }
  const caution = {
    degrees: noiseDegrees(context.sites),
    skewness: tailNearBest(part, leader, context).skewness,
  };
  return fitted.widened(caution, roughModel(posterior.model, leader, box, context));
}

/** Undefined if the posterior is of all sites and the whole space. */
function surroundingsOf(
  { output, exact }: Part,
  posteriors: FittedPosteriors,
  context: Context,
): Parameters<StorablePosterior['toModel']>[0] {
  const { box } = posteriors;
  if (isWhole(box) && posteriors.context.sites.length === context.sites.length) return undefined;
  const inside = context.sites.filter((site) => isInBox(box, site));
  const belowCliffs = new Set(
    (context.keepsCliffs ? posteriors.context : narrow(withoutCliffs(context), box)).sites,
  );
  const mostSteps = effortFor(context, 'answer').steps.thorough;
  const effort = mostSteps !== undefined && { mostSteps, starts: 1 };
  return {
    data: dataOf(context, output, exact),
    options: { ...optionsIn(wholeBox(context.space), output, context, exact), ...effort, draws: 0 },
    focus: box.low.map((low, j) => [low > 0 ? low : -Infinity, box.high[j] < 1 ? box.high[j] : Infinity]),
    slabs: box.tilt?.slabs,
    avoided: inside.filter((site) => !belowCliffs.has(site)).map((site) => rowOf(site, context)),
  };
}

/** Of what the smooth model was fitted to, or of very many sites those nearest to the leader. */
function roughModel({ data }: KrigingModel, leader: Candidate, box: Box, context: Context): KrigingPosterior {
  const distances = data.x.map((row) => context.space.squaredDistance(leader.x, row));
  const rows = lowest([...data.x.keys()], distances, MOST_ROUGH_SITES);
  const pick = <Item>(all: ArrayLike<Item>): Item[] => rows.map((row) => all[row]);
  // A site of a lower fidelity may count as part of a run.
  const n = pick(data.n).map(Math.ceil);
  const noiseFactors = pick(data.n).map((count, i) => n[i] / count);
  const variance = pick(data.variance).map((own, i) =>
    n[i] === 1 && noiseFactors[i] > 1 ? 0 : own * noiseFactors[i],
  );
  const near = { x: pick(data.x), mean: pick(data.mean), variance, n, noiseFactors };
  return fitKriging(near, {
    ...structureOf(context, alongBox(exponential(), box, context)),
    ...(box.tilt && { ranges: rangesOf(box) }),
    perLevel: true,
    starts: 1,
  }) as KrigingPosterior;
}

/** The sites whose own runs contradicted the model of an output. Under drawn inputs, no one site speaks for its point. */
export function overruledSites({ posterior, sites }: Part, context: Context): Site[] {
  return context.inputPanel ? [] : posterior.overruled.flatMap((i) => sites[i] ?? []);
}

type Known = Candidate & { readonly mean: number; readonly interval: readonly [number, number] };

/** The points for which no surface speaks: all of an exact output, those that overruled it, and a start that it left out. */
function knownByOwnRuns(part: Part, posteriors: FittedPosteriors, context: Context): Known[] {
  const { output, exact, posterior } = part;
  const { summaryAt } = output;
  if (exact) return knownExactly(output, context);
  // A few runs without an event say less than the surface does.
  if (posterior.isOfEvents) return [];
  const isStartModelled = sitesAt(context.start, posteriors.context).length > 0;
  const places = [
    ...overruledSites(part, context),
    ...(context.start && !isStartModelled ? [context.start] : []),
  ];
  return places.flatMap(({ point, x }) => {
    const values = sitesAt({ point, x }, context).flatMap((site) => summaryAt(site).values);
    return values.length > 1
      ? { point, x, mean: Moments.of(values).mean, interval: sampleInterval(values) }
      : [];
  });
}

function knownExactly(output: Output, context: Context): Known[] {
  const sites = sitesWith(output, context);
  const summaries = sites.map(output.summaryAt);
  // Twice the largest relative sd of any repeats, which is 0 if they agree to the last digit.
  const rounding =
    2 * maxOf(summaries, ({ mean, variance }) => Math.sqrt(variance) / (Math.abs(mean) || Infinity));
  // A grid on a continuous space may hide noise. Where n runs agree, 3 in n may still be a step off.
  const isContinuous = context.space.inputs.some((input) => 'min' in input && stepOf(input) === 0);
  const step = output.isObjective && isContinuous ? (output.heldKind.step ?? 0) : 0;
  return sites.map(({ point, x }, i) => {
    const { mean, count } = summaries[i];
    const reach = Math.max(2 * rounding * Math.abs(mean), step * Math.min(0.5, 3 / count));
    return { point, x, mean, interval: [mean - reach, mean + reach] };
  });
}
