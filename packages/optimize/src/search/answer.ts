import { logFeasibility } from '@simkrig/acquisition';
import type { Metamodel, Quantity } from '@simkrig/models';
import { normalQuantile } from '@simkrig/stats';
import { preferStart } from '../aims/start.js';
import { worthOf } from '../aims/worth.js';
import { DIVISOR_CURE } from '../derived/check.js';
import type { Assessment } from '../method.js';
import { answerModels } from '../posteriors/answer-models.js';
import { intervalOf } from '../posteriors/intervals.js';
import { assessBy } from '../posteriors/metamodels.js';
import { confidenceIn, type Marginals } from '../posteriors/outlook.js';
import { columnOutput, type Limit, type Output } from '../posteriors/outputs.js';
import type { PosteriorSettings } from '../posteriors/parts.js';
import { isCheck } from '../posteriors/pass-or-fail.js';
import type { Posteriors } from '../posteriors/posteriors.js';
import { sitesAt, targetRows, visited } from '../posteriors/rows.js';
import { inputSdAt } from '../posteriors/uncertain-inputs.js';
import { totalRuns } from '../runs/site.js';
import { type Candidate, distinct, isSamePoint } from '../space/domain.js';
import { pricesIn } from './along-limits.js';
import { mostCentral } from './centre.js';
import { focus } from './focus.js';
import { idleVariables, preferLeftAlone } from './idle.js';
import { localModelAt } from './local-model.js';
import type { Search } from './schedule.js';
import { surveyOf } from './shortlist.js';
import { warningsAbout } from './warnings.js';

export interface Answer {
  /** Best first. */
  readonly ranking: Assessment[];
  /** One for each output. Every figure of the ranking is read from them. */
  readonly models: readonly Metamodel[];
}

/** The step of a slope, as a share of an output's spread. */
const SLOPE_STEP = 1e-4;

export function answer(search: Search, settings: PosteriorSettings): Answer {
  const focused = focus(search, settings);
  const { posteriors, everywhere } = focused;
  const { outputs, objectives, limits, further } = posteriors.observed;
  // Without noise every site speaks for itself, in the box or not.
  const modelled = visited(posteriors.isNoiseless ? everywhere : posteriors.context);
  const [leader] = surveyOf(modelled, posteriors, search).leaders;
  const modelOf = answerModels(posteriors, leader, search);
  const models = [...outputs, ...further].map(modelOf);

  const named = [search.start, ...(search.shortlisted ?? [])].flatMap((place) =>
    sitesAt(place, search).slice(0, 1),
  );
  const candidates = distinct([...modelled, ...named]);
  const beliefs = outputs.map((output, k) => assessBy(models[k], output, candidates, search));
  const outlook = posteriors.outlookOf(
    posteriors.each.map((posterior, k) => {
      const limit = k < objectives.length ? undefined : limits.find(({ output }) => output === k);
      const widened = onLinkedScale(beliefs[k], posterior, limit);
      if (!posterior.isOfEvents) return widened;
      // An interval that reaches its bound has no length on the linked scale.
      const own = posterior.marginals(targetRows(candidates, search));
      return k < objectives.length ? { ...own, mean: widened.mean } : own;
    }),
  );
  const isTried = (i: number): boolean => totalRuns(sitesAt(candidates[i], search)) >= search.fewestAtAnswer;
  const ranked = search.aim.choose(outlook, posteriors.isNoiseless ? () => true : isTried);
  const isModelled = (i: number): boolean => i < modelled.length;
  const eligible = [ranked[0], ...ranked.slice(1).filter((i) => isTried(i) && isModelled(i))];
  const places = eligible.map((i) => candidates[i]);
  const first = eligible[isModelled(ranked[0]) ? mostCentral(places, posteriors, search) : 0];
  // The sites that were passed over are no runners-up either.
  const chosen = ranked.slice(ranked.indexOf(first));
  const { logFeasible } = worthOf(outlook);
  const chances = outlook.limits.map((limit) =>
    logFeasibility(outlook.outputs[limit.output], limit).map(Math.exp),
  );
  const assess = (i: number): Assessment => ({
    ...beliefs[0][i],
    ...(objectives.length > 1 && { objectives: objectives.map((_, k) => beliefs[k][i]) }),
    ...(limits.length > 0 && {
      feasibility: Math.exp(logFeasible[i]),
      constrained: limits.map(({ output }, c) => ({ ...beliefs[output][i], chance: chances[c][i] })),
    }),
  });
  // The start must be in a ranking to be preferred, but is on a front only by its merits.
  const kept = search.objectives
    ? []
    : [...candidates.keys()].filter((i) => named.some((own) => isSamePoint(own, candidates[i])));
  const idle = idleVariables(leader, posteriors, search);
  const assessed = [...new Set([...chosen, ...kept])].map(assess);
  const ranking = preferStart(preferLeftAlone(assessed, idle, posteriors, search), search);
  const [best, ...others] = ranking;
  const doubts = {
    inputSd: inputSdAt(models[0], best, search),
    warnings: [...warningsAbout(ranking, search, focused, idle), ...doubtfulDivisors(best, modelOf, search)],
  };
  return { ranking: [{ ...withPrices(best, posteriors, search), ...doubts }, ...others], models };
}

/** The prices of a search are on linked scales, and these are not. */
function withPrices(best: Assessment, posteriors: Posteriors, search: Search): Assessment {
  if (!best.constrained || search.objectives || Number(best.feasibility) < confidenceIn(search)) return best;
  const { each, exact, observed, box } = posteriors;
  const prices = pricesIn(localModelAt(best, box, posteriors, search), search);
  const stretchAt = ({ fromLinked, scale }: Quantity, linked: number): number =>
    (fromLinked(linked + SLOPE_STEP * scale) - fromLinked(linked - SLOPE_STEP * scale)) /
    (2 * SLOPE_STEP * scale);
  const ofObjective = stretchAt(each[0], each[0].toLinked(best.mean));
  const constrained = best.constrained.map((own, c) => {
    const found = prices.find(({ output }) => output === observed.limits[c].output);
    // A check that passes or fails has no limit to move.
    if (!found || isCheck(observed.outputs[found.output], exact[found.output])) return own;
    const price = (-found.side * found.price * ofObjective) / stretchAt(each[found.output], found.end);
    return Number.isFinite(price) ? { ...own, price } : own;
  });
  return { ...best, constrained };
}

function doubtfulDivisors(best: Candidate, modelOf: (output: Output) => Metamodel, search: Search): string[] {
  const { derived } = search;
  if (!derived) return [];
  const doubtful = derived.divisors.filter(({ name }) => {
    const output = columnOutput(name, search);
    const [low, high] = intervalOf(assessBy(modelOf(output), output, [best], search)[0]);
    return low <= 0 && high >= 0;
  });
  return [...new Set(doubtful.map(({ of }) => of))].map(
    (name) =>
      `${derived.describe(name)}, and at the answer it divides by what may be 0, so its value is a guess. ${DIVISOR_CURE}`,
  );
}

/**
 * The normal on the posterior's own scale that has the same mean, and an interval as long. An interval may be
 * lopsided, so against a limit only the part of it that faces the limit counts.
 */
function onLinkedScale(beliefs: readonly Assessment[], { toLinked }: Quantity, limit?: Limit): Marginals {
  const mean = Float64Array.from(beliefs, (belief) => toLinked(belief.mean));
  const variance = mean.map((centre, i) => {
    const [below, above] = intervalOf(beliefs[i]).map((end) => Math.abs(toLinked(end) - centre));
    const facing = limit && (nearestEnd(limit, beliefs[i].mean) > beliefs[i].mean ? above : below);
    return ((facing ?? (below + above) / 2) / normalQuantile(0.975)) ** 2;
  });
  return { mean, variance };
}

const nearestEnd = ({ min, max }: Limit, value: number): number => (value - min < max - value ? min : max);
