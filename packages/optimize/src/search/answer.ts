import type { Metamodel, Quantity } from '@simkrig/models';
import { normalQuantile } from '@simkrig/stats';
import { type Candidate, DIVISOR_CURE, distinct, isSamePoint, totalRuns } from '@simkrig/study/internal';
import type { Assessment } from '../method.js';
import { answerModels } from '../posteriors/answer-models.js';
import { assessBy } from '../posteriors/assess.js';
import { intervalOf } from '../posteriors/intervals.js';
import { jointContext } from '../posteriors/joint.js';
import type { Marginals, Outlook } from '../posteriors/outlook.js';
import { columnOutput, type Limit, type Output } from '../posteriors/outputs.js';
import type { PosteriorSettings } from '../posteriors/parts.js';
import type { Posteriors } from '../posteriors/posteriors.js';
import { sitesAt, targetRows, visited } from '../posteriors/rows.js';
import { inputSdAt } from '../posteriors/uncertain-inputs.js';
import type { Search } from './aim.js';
import { focus } from './focus.js';
import { surveyOf } from './shortlist.js';
import { worthOf } from './worth.js';

export interface Answer {
  /** Best first. */
  readonly ranking: Assessment[];
  /** One for each output. Every figure of the ranking is read from them. */
  readonly models: readonly Metamodel[];
}

export function answer(search: Search, settings: PosteriorSettings): Answer {
  const focused = focus(search, settings);
  const { posteriors, everywhere } = focused;
  const { outputs, objectives, limits, further } = posteriors.observed;
  // Without noise every site speaks for itself, in the box or not.
  const modelled = visited(posteriors.isNoiseless ? everywhere : posteriors.context);
  const [leader] = surveyOf(modelled, posteriors, search).leaders;
  const { fitted } = posteriors;
  const ofFitted = answerModels(fitted, posteriors.fittedAt(leader), jointContext(search));
  const modelOf = (output: Output): Metamodel =>
    ofFitted(fitted.observed.outputs.find(({ key }) => key === output.key) ?? output);
  const models = [...outputs, ...further].map(modelOf);

  const named = [search.start, ...(search.shortlisted ?? [])].flatMap((place) =>
    sitesAt(place, search).slice(0, 1),
  );
  const candidates = distinct([...modelled, ...named]);
  const beliefs = outputs.map((output, k) => assessBy(models[k], output, candidates, search));
  const { outlook, ofConstraints } = outlookBy(beliefs, posteriors, search);
  const isTried = (i: number): boolean => totalRuns(sitesAt(candidates[i], search)) >= search.fewestAtAnswer;
  const ranked = search.aim.choose(outlook, posteriors.isNoiseless ? () => true : isTried);
  const { logFeasible } = worthOf(outlook);
  const chances = ofConstraints.map((limits) => worthOf({ ...outlook, limits }).logFeasible.map(Math.exp));
  const assess = (i: number): Assessment => ({
    ...beliefs[0][i],
    ...(objectives.length > 1 && { objectives: objectives.map((_, k) => beliefs[k][i]) }),
    ...(limits.length > 0 && {
      feasibility: Math.exp(logFeasible[i]),
      constrained: limits.map(({ output }, c) => ({ ...beliefs[output][i], chance: chances[c][i] })),
    }),
  });
  const assessed = candidates.map((_, i) => assess(i));
  const isModelled = (i: number): boolean => i < modelled.length;
  const eligible = isModelled(ranked[0])
    ? ranked.filter((i, rank) => rank === 0 || (isTried(i) && isModelled(i)))
    : [];
  const findings = {
    ranked: ranked.map((i) => assessed[i]),
    named: assessed.filter((each) => named.some((own) => isSamePoint(own, each))),
    eligible: eligible.map((i) => assessed[i]),
    leader,
  };
  const [best, ...others] = search.aim.assess(findings, focused, search);
  const doubts = {
    inputSd: inputSdAt(models[0], best, search),
    warnings: [...(best.warnings ?? []), ...doubtfulDivisors(best, modelOf, search)],
  };
  return { ranking: [{ ...best, ...doubts }, ...others], models };
}

/** As the metamodels have it. A constraint that must hold in each scenario becomes a limit for each. */
function outlookBy(
  beliefs: readonly (readonly Assessment[])[],
  posteriors: Posteriors,
  search: Search,
): { outlook: Outlook; ofConstraints: Limit[][] } {
  const { observed, each, fitted } = posteriors;
  function marginalsOf(own: readonly Assessment[], k: number, posterior: Quantity): Marginals {
    const limit =
      k < observed.objectives.length ? undefined : observed.limits.find(({ output }) => output === k);
    const widened = onLinkedScale(own, posterior, limit);
    if (!posterior.isOfEvents) return widened;
    // An interval that reaches its bound has no length on the linked scale.
    const modelled = posterior.marginals(targetRows(own, search));
    return k < observed.objectives.length ? { ...modelled, mean: widened.mean } : modelled;
  }
  const outputs = each.map((posterior, k) => marginalsOf(beliefs[k], k, posterior));
  const ofConstraints = posteriors.outlookOf([]).limits.map((limit, c) => {
    const k = limit.output;
    if (!search.namedScenarios || observed.outputs[k].over === 'mean') return [limit];
    const ofRuns = fitted.each[fitted.observed.limits[c].output];
    return search.namedScenarios.each.map((_, s) => {
      const inScenario = beliefs[k].map((own) => own.inScenarios?.[s] as Assessment);
      return { ...limit, output: outputs.push(marginalsOf(inScenario, k, ofRuns)) - 1 };
    });
  });
  return { outlook: { ...posteriors.outlookOf(outputs), limits: ofConstraints.flat() }, ofConstraints };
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
