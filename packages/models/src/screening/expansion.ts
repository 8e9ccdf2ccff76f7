// The posterior of a surface as a sum of a few terms out of very many. In each round a chain weighs the terms at hand,
// and the residuals then propose more.
import { dot, multiplyTransposed, multiplyVector, scaleAndAdd, toDense } from '@simkrig/linalg';
import { createRandom, Moments, sumOf } from '@simkrig/stats';
import { type Axis, Basis, type Term } from './axes.js';
import { classifier, keyOf, mainTerms, proposeTerms, suspectsIn } from './candidates.js';
import { Chain, type Draw } from './gibbs.js';
import { type ScreenedRuns, whitening } from './rows.js';

export interface WeighedTerm {
  readonly term: Term;
  /** That it is there, and the mean of its coefficient and of that one's square. */
  readonly chance: number;
  readonly mean: number;
  readonly meanSquare: number;
}

/** All is in units of `scale`, the sd of the sites' means. */
export interface Expansion {
  readonly scale: number;
  /** The first is the constant. A draw has positions among them. */
  readonly terms: readonly WeighedTerm[];
  readonly draws: readonly Draw[];
  readonly residuals: Float64Array;
  /** The inputs on which the size of the residuals depends. */
  readonly suspects: readonly number[];
  /** For each input, the squared error of its slope over the variance of a residual. */
  readonly resolutions: readonly number[];
}

const [MOST_ROUNDS, FEWEST_ROUNDS] = [9, 3];
const [BURN_IN, SWEEPS_IN_ROUND] = [5, 15];
/** A term is strong with this chance, and stays at hand with that. */
const [STRONG, KEPT] = [0.5, 0.05];

function weigh(terms: readonly Term[], draws: readonly Draw[]): WeighedTerm[] {
  const totals = terms.map((term) => ({ term, chance: 0, mean: 0, meanSquare: 0 }));
  for (const draw of draws)
    for (const [a, t] of draw.terms.entries()) {
      totals[t].chance += 1 / draws.length;
      totals[t].mean += draw.means[a] / draws.length;
      totals[t].meanSquare += draw.coefficients[a] ** 2 / draws.length;
    }
  return totals;
}

/** The sandwich estimate of a coefficient's variance over the plain one (White 1980), with the term itself fitted. */
function temperOf(values: Float64Array, residuals: Float64Array): number {
  const length = dot(values, values);
  const slope = dot(values, residuals) / length;
  let [weighted, plain] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const square = (residuals[i] - slope * values[i]) ** 2;
    weighted += values[i] ** 2 * square;
    plain += square;
  }
  return Math.max(1, (weighted * values.length) / (length * plain) || 1);
}

/** `sweeps` is the number of draws. The sites' means must not all be equal. */
export function expand(runs: ScreenedRuns, axes: readonly Axis[], sweeps: number): Expansion {
  const basis = new Basis(axes, runs.positions);
  const { mean: centre, variance } = Moments.of(Array.from(runs.mean));
  const scale = Math.sqrt(variance);
  const y = Float64Array.from(runs.mean, (own) => (own - centre) / scale);
  const [rng, mains] = [createRandom('screening'), [[], ...mainTerms(basis)]];
  let [terms, residuals]: [Term[], Float64Array] = [mains, y];
  let [strong, suspects]: [Term[], number[]] = [[], []];
  let start: Pick<Draw, 'terms' | 'sizes' | 'variance'> | undefined;
  for (let round = 1, isLast = false; ; round++) {
    const whiten = whitening(runs, residuals, Math.min(1, (runs.noise?.variance ?? 0) / variance));
    const [features, response, errors] = [
      terms.map((term) => whiten(basis.of(term))),
      whiten(y),
      whiten(residuals),
    ];
    const matrix = toDense(features);
    const problem = {
      rows: y.length,
      gram: multiplyTransposed(matrix, matrix),
      products: multiplyVector(matrix, response),
      squares: dot(response, response),
      classes: terms.map(classifier(basis, strong, suspects)),
      // Terms that were chosen for their fit have taken some of the residuals with them.
      tempers: Float64Array.from(features, (own) => temperOf(own, errors) / (1 - strong.length / y.length)),
    };
    const chain = new Chain(problem, rng, start);
    const draws = Array.from({ length: BURN_IN + (isLast ? sweeps : SWEEPS_IN_ROUND) }, () =>
      chain.sweep(),
    ).slice(BURN_IN);
    const weighed = weigh(terms, draws);
    residuals = y.slice();
    for (const { term, mean } of weighed) if (mean !== 0) scaleAndAdd(residuals, 1, basis.of(term), -mean);
    suspects = suspectsIn(basis, residuals);
    if (isLast) {
      const slopes = axes.map((_, column) => features[terms.findIndex((term) => term[0]?.[0] === column)]);
      return {
        scale,
        terms: weighed,
        draws,
        residuals,
        suspects,
        resolutions: slopes.map((own) => (own ? 1 / dot(own, own) : 0)),
      };
    }

    const before = new Set(strong.map(keyOf));
    strong = weighed
      .slice(1)
      .filter(({ chance }) => chance > STRONG)
      .sort((a, b) => b.meanSquare - a.meanSquare)
      .map(({ term }) => term);
    isLast =
      round >= MOST_ROUNDS ||
      (round >= FEWEST_ROUNDS &&
        sumOf(strong, (term) => Number(!before.has(keyOf(term)))) <= strong.length / 20);
    const last = draws[draws.length - 1];
    const kept = [...terms.keys()].filter(
      (t) => t < mains.length || weighed[t].chance > KEPT || last.terms.includes(t),
    );
    start = { ...last, terms: last.terms.map((t) => kept.indexOf(t)) };
    terms = kept.map((t) => terms[t]);
    terms.push(
      ...proposeTerms(basis, whiten(whiten(residuals)), {
        strong,
        suspects,
        known: new Set(terms.map(keyOf)),
      }),
    );
  }
}
