// How far the answer may be from the best. Along each variable the surface near it is a parabola, whose slope g is known
// with an error. The lowest point then lies g² / 2H below the answer, for the curvature H, and the variables' gains add up.
import { createRandom, maxOf, minOf, quantile, type Random, sumOf } from '@simkrig/stats';
import { type Candidate, distinct, isSamePoint, stepOf } from '@simkrig/study/internal';
import type { Assessment } from '../method.js';
import { correlationAt } from '../posteriors/assess.js';
import { jointContext } from '../posteriors/joint.js';
import { naturalRow } from '../posteriors/metamodels.js';
import type { Output } from '../posteriors/outputs.js';
import type { Conclusion } from './conclusion.js';
import type { Gap } from './result.js';

const [DRAWS, CONFIDENCE] = [400, 0.9];
/** A parabola goes through points this share of the searched range away, and holds between them. */
const PROBE = 0.1;
/**
 * Heuristics, set on `field` and `few` and checked on other seeds. Moves of several variables together gain more than
 * their sum, by the root of their number over this. The typical gap is this share of the bound, and twice the runs close this share of it.
 */
const [USUAL_VARIABLES, LIKELY_SHARE, CLOSED_SHARE] = [7, 0.25, 0.5];
const MOST_RIVALS = 20;

type Gain = (rng: Random) => number;

/** The objective plus each binding limit at its price, which is level at the best point (Lagrange). */
class Lagrangian {
  readonly #terms: { weight: number; beliefs: Assessment[]; correlation: (i: number, j: number) => number }[];

  constructor(conclusion: Conclusion, weights: ReadonlyMap<Output, number>, places: readonly Candidate[]) {
    const rows = places.map((own) => rowAt(own, conclusion));
    this.#terms = [...weights].map(([output, weight]) => ({
      weight,
      beliefs: conclusion.assess(output, places),
      correlation: correlationAt(conclusion.model(output), rows),
    }));
  }

  /** From one of the places to another, by their positions. */
  change(from: number, to: number): { mean: number; sd: number } {
    const variance = sumOf(this.#terms, ({ weight, beliefs, correlation }) => {
      const [first, second] = [beliefs[from].sd, beliefs[to].sd];
      return weight ** 2 * (first ** 2 + second ** 2 - 2 * first * second * correlation(from, to));
    });
    const mean = sumOf(
      this.#terms,
      ({ weight, beliefs }) => weight * (beliefs[to].mean - beliefs[from].mean),
    );
    return { mean, sd: Math.sqrt(Math.max(0, variance)) };
  }
}

/** With scenarios, the errors in the first stand for all. */
function rowAt(place: Candidate, { context }: Conclusion): number[] {
  return naturalRow(
    context.namedScenarios?.jointAt(place, 0) ?? { point: place.point, x: place.x },
    jointContext(context),
  );
}

/** For each variable, the allowed points on either side of the answer, or at its other levels. */
function probesOf(conclusion: Conclusion): { ends: Candidate[]; isSmooth: boolean }[] {
  const { context, ranking, observed } = conclusion;
  const [{ x }, { space, domain, sites }] = [ranking[0], context];
  const { focus = [] } = conclusion.model(observed.outputs[0]).kriging;
  const isInFocus = (place: Candidate): boolean =>
    space.whole
      .naturalRow(place.point)
      .every(
        (value, j) => !focus[j] || context.namedScenarios || (value >= focus[j][0] && value <= focus[j][1]),
      );
  const near = sites.filter(isInFocus);
  return space.inputs.flatMap((input, j) => {
    if ('min' in input && input.min === input.max) return [];
    const range = maxOf(near, (site) => site.x[j]) - minOf(near, (site) => site.x[j]);
    const grid = 'levels' in input ? 0 : stepOf(input) / (input.max - input.min);
    const offset = Math.max(grid, PROBE * (range > 0 ? range : 1));
    const values =
      'levels' in input
        ? [...input.levels.keys()]
        : [x[j] - offset, x[j] + offset].map((own) => Math.min(1, Math.max(0, own)));
    const ends = values
      .flatMap((value) => domain.nearest(x.with(j, value)) ?? [])
      .filter((own) => !isSamePoint(own, ranking[0]) && isInFocus(own));
    return { ends: ends.slice(0, MOST_RIVALS), isSmooth: !('levels' in input) && offset > grid };
  });
}

function gainsAlongVariables(conclusion: Conclusion): Gain[] {
  const {
    ranking: [best],
    observed,
  } = conclusion;
  const weights = new Map([[observed.outputs[0], 1]]);
  const ofLimits = observed.limits.map((limit, c) => ({
    ...limit,
    output: observed.outputs[limit.output],
    price: best.constrained?.[c]?.price ?? 0,
  }));
  for (const { output, price } of ofLimits)
    if (price !== 0) weights.set(output, (weights.get(output) ?? 0) - price);
  const keepsUnpriced = (place: Candidate): boolean =>
    ofLimits.every(({ output, price, min, max }) => {
      const { mean } = price === 0 ? conclusion.assess(output, [place])[0] : { mean: min };
      return mean >= min && mean <= max;
    });
  const probes = probesOf(conclusion).map((own) => ({ ...own, ends: own.ends.filter(keepsUnpriced) }));
  const places = [best, ...probes.flatMap(({ ends }) => ends)];
  const surface = new Lagrangian(conclusion, weights, places);
  const together = Math.sqrt(probes.length / USUAL_VARIABLES);

  const ofVariables = probes.map(({ ends, isSmooth }): Gain => {
    const positions = ends.map((end) => places.indexOf(end));
    const changes = positions.map((to) => surface.change(0, to));
    if (!isSmooth || ends.length < 2)
      return (rng) => Math.max(0, ...changes.map(({ mean, sd }) => rng.normal(-mean, sd)));
    const across = surface.change(positions[0], positions[1]);
    const curvature = Math.max(0, changes[0].mean + changes[1].mean);
    return (rng) => {
      const slope = Math.abs(rng.normal(across.mean, across.sd)) / 2;
      const move = Math.min(1, slope / curvature || 0);
      return together * (slope * move - (curvature * move ** 2) / 2);
    };
  });
  // The answer keeps a margin from each binding limit, which the best point need not.
  const ofMargins = ofLimits.flatMap(({ price, min, max }, c): Gain[] => {
    const { mean, sd } = best.constrained?.[c] ?? best;
    const margin = price < 0 ? max - mean : mean - min;
    return price !== 0 && Number.isFinite(margin)
      ? [(rng) => Math.abs(price) * Math.max(0, rng.normal(margin, sd))]
      : [];
  });
  return [...ofVariables, ...ofMargins];
}

/** Among whole numbers a limit cannot be followed, so a gain is that of another point, if that one keeps the limits. */
function gainByRivals({ ranking: [best, ...others] }: Conclusion): Gain {
  const rivals = others
    .filter(({ mean, sd }) => mean - sd < best.mean + best.sd)
    .sort((a, b) => (b.feasibility ?? 1) - (a.feasibility ?? 1));
  return (rng) =>
    Math.max(
      0,
      ...rivals
        .slice(0, MOST_RIVALS)
        .map(({ mean, sd, feasibility = 1 }) =>
          rng.uniform() < feasibility ? rng.normal(best.mean - mean, Math.hypot(sd, best.sd)) : 0,
        ),
    );
}

/** Without noise the model is surer than its parabolas are true. The values of the best few points still differ by about the gap. */
function spreadOfBest({ ranking: [best], observed, context }: Conclusion): number {
  const isExact = best.interval !== undefined && best.interval[0] === best.interval[1];
  if (!isExact || observed.limits.length > 0 || context.namedScenarios) return 0;
  const means = context.sites.map(({ mean }) => mean).sort((a, b) => a - b);
  return Math.max(0, means[Math.min(means.length - 1, context.space.dimension)] - best.mean);
}

/** Undefined where no one point is the answer, or the answer probably breaks a limit. */
export function gapOf(conclusion: Conclusion): Gap | undefined {
  const { context, ranking, observed } = conclusion;
  const { space, domain, sites, objectives, namedScenarios } = context;
  if (objectives || namedScenarios?.over === 'regret' || (ranking[0].feasibility ?? 1) < 0.5)
    return undefined;
  const isContinuous = !domain.all && space.inputs.some((input) => 'min' in input && stepOf(input) === 0);
  const hasRunAll = domain.all !== undefined && distinct(sites).length >= domain.all.length;
  const isListed = domain.all !== undefined && probesOf(conclusion).every(({ ends }) => ends.length === 0);
  const gains =
    hasRunAll || isListed || (!isContinuous && observed.limits.length > 0)
      ? [gainByRivals(conclusion)]
      : gainsAlongVariables(conclusion);
  const rng = createRandom('gap');
  const draws = Array.from({ length: DRAWS }, () => sumOf(gains, (gain) => gain(rng)));
  const bound = Math.max(quantile(draws, CONFIDENCE), isContinuous ? spreadOfBest(conclusion) : 0);
  const likely = Math.min(LIKELY_SHARE * bound, isContinuous ? Infinity : quantile(draws, 0.5));
  return Number.isFinite(bound) ? { likely, bound, gain: CLOSED_SHARE * LIKELY_SHARE * bound } : undefined;
}
