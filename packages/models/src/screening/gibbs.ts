// A regression in which each term is there or not, with a coefficient of one of several sizes (Erbe et al. 2012).
// The coefficients are integrated out, so a term can enter or leave in one step however it overlaps with the others.
import { type DenseMatrix, tryCholesky, zeros } from '@simkrig/linalg';
import { type Random, shuffled, sumOf } from '@simkrig/stats';
import type { TermClass } from './candidates.js';

/** The response has variance 1. Term 0 is the constant. */
export interface Regression {
  readonly rows: number;
  /** ΦᵀΦ, Φᵀy and yᵀy. */
  readonly gram: DenseMatrix;
  readonly products: Float64Array;
  readonly squares: number;
  readonly classes: readonly TermClass[];
  /** For each term, how many times noisier than usual the runs are that bear on it. Its evidence counts that much less. */
  readonly tempers: Float64Array;
}

export interface Draw {
  readonly terms: readonly number[];
  /** The prior variance and the coefficient of each. */
  readonly sizes: readonly number[];
  readonly coefficients: readonly number[];
  readonly means: readonly number[];
  /** Of a residual. */
  readonly variance: number;
}

const SIZES = Array.from({ length: 7 }, (_, k) => 0.4 / 6 ** k);
const CONSTANT_SIZE = 1e4;
/** No share needs more digits than this, and each would take further terms. */
const LEAST_VARIANCE = 1e-5;
/** A term is taken to be there only if it could be seen: its size is at least so many of its squared errors. */
const LEAST_SIGNAL = 1.5;
/** With more terms than this share of the rows, the residuals say too little about the misfit. */
const [MOST_TERMS, MOST_OF_ROWS] = [350, 0.4];

export class Chain {
  #terms: number[];
  #sizes: number[];
  #variance: number;
  /** The posterior covariance of the coefficients, with a stride of MOST_TERMS, and their mean. */
  readonly #covariance = new Float64Array(MOST_TERMS ** 2);
  readonly #means = new Float64Array(MOST_TERMS);
  readonly #pulled = new Float64Array(MOST_TERMS);
  readonly #overlaps = new Float64Array(MOST_TERMS);
  readonly #members = new Map<string, number>();

  constructor(
    private readonly problem: Regression,
    private readonly rng: Random,
    start: Pick<Draw, 'terms' | 'sizes' | 'variance'> = { terms: [0], sizes: [CONSTANT_SIZE], variance: 1 },
  ) {
    [this.#terms, this.#sizes, this.#variance] = [[...start.terms], [...start.sizes], start.variance];
    for (const term of this.#terms.slice(1)) this.#count(term, 1);
  }

  /** Visits every term once, and draws the coefficients and the residual variance. */
  sweep(): Draw {
    const { rows, classes } = this.problem;
    this.#solve();
    const allowed = SIZES.filter((size, k) => k === 0 || size * rows >= LEAST_SIGNAL * this.#variance);
    const weights = [true, false].map((isStraight) => {
      const own = this.#sizes.filter(
        (_, k) => k > 0 && (classes[this.#terms[k]].name === 'straight') === isStraight,
      );
      const drawn = allowed.map((size) => this.rng.gamma(1 + own.filter((each) => each === size).length));
      return drawn.map((weight) => weight / sumOf(drawn));
    });
    for (const term of shuffled([...classes.keys()].slice(1), this.rng))
      this.#visit(term, allowed, weights[classes[term].name === 'straight' ? 0 : 1]);
    return this.#draw();
  }

  #count(term: number, change: number): void {
    const { name } = this.problem.classes[term];
    this.#members.set(name, (this.#members.get(name) ?? 0) + change);
  }

  /** With s = φᵀC⁻¹φ and q = φᵀC⁻¹y under the other terms, a size v has the Bayes factor exp(q²v / 2(1 + sv)) / √(1 + sv). */
  #visit(term: number, sizes: readonly number[], weights: readonly number[]): void {
    const { gram, products, classes, tempers, rows } = this.problem;
    const at = this.#terms.indexOf(term);
    if (at >= 0) this.#remove(at);
    const [terms, pulled, overlaps, covariance] = [
      this.#terms,
      this.#pulled,
      this.#overlaps,
      this.#covariance,
    ];
    const count = terms.length;
    if (count >= Math.min(MOST_TERMS, rows * MOST_OF_ROWS)) return;
    for (let a = 0; a < count; a++) overlaps[a] = gram.data[term * gram.columns + terms[a]] / this.#variance;
    let s = gram.data[term * (gram.columns + 1)] / this.#variance;
    let q = products[term] / this.#variance;
    for (let a = 0; a < count; a++) {
      let total = 0;
      for (let b = 0, cell = a * MOST_TERMS; b < count; b++, cell++) total += covariance[cell] * overlaps[b];
      pulled[a] = total;
      s -= total * overlaps[a];
      q -= overlaps[a] * this.#means[a];
    }
    if (!(s > 0)) return;
    const { name, size: all, expected } = classes[term];
    const members = this.#members.get(name) ?? 0;
    const logOdds = Math.log((expected + members) / (1 + Math.max(0, all - 1 - members)));
    const [tempered, signal] = [s / tempers[term], q / tempers[term]];
    // The largest of the logs, each with Gumbel noise added, is a draw.
    let [chosen, best] = [0, -Math.log(this.rng.exponential())];
    for (let k = 0; k < sizes.length; k++) {
      const spread = 1 + tempered * sizes[k];
      const log =
        logOdds +
        (signal ** 2 * sizes[k]) / (2 * spread) +
        Math.log(weights[k] / Math.sqrt(spread) / this.rng.exponential());
      if (log > best) [chosen, best] = [sizes[k], log];
    }
    if (chosen > 0) this.#add(term, chosen, 1 / (s + 1 / chosen), q);
  }

  #add(term: number, size: number, variance: number, q: number): void {
    const [count, pulled, covariance] = [this.#terms.length, this.#pulled, this.#covariance];
    for (let a = 0; a < count; a++) {
      const factor = variance * pulled[a];
      for (let b = 0, cell = a * MOST_TERMS; b < count; b++, cell++) covariance[cell] += factor * pulled[b];
      covariance[a * MOST_TERMS + count] = -factor;
      covariance[count * MOST_TERMS + a] = -factor;
      this.#means[a] -= factor * q;
    }
    covariance[count * (MOST_TERMS + 1)] = variance;
    this.#means[count] = variance * q;
    this.#terms.push(term);
    this.#sizes.push(size);
    this.#count(term, 1);
  }

  /** The last term takes its place. */
  #remove(at: number): void {
    const [last, covariance, means] = [this.#terms.length - 1, this.#covariance, this.#means];
    const [row, mean] = [covariance.slice(at * MOST_TERMS, at * MOST_TERMS + last + 1), means[at]];
    for (let a = 0; a <= last; a++) {
      const factor = row[a] / row[at];
      for (let b = 0, cell = a * MOST_TERMS; b <= last; b++, cell++) covariance[cell] -= factor * row[b];
      means[a] -= factor * mean;
    }
    covariance.copyWithin(at * MOST_TERMS, last * MOST_TERMS, last * MOST_TERMS + last + 1);
    for (let a = 0; a < last; a++) covariance[a * MOST_TERMS + at] = covariance[a * MOST_TERMS + last];
    means[at] = means[last];
    this.#count(this.#terms[at], -1);
    for (const list of [this.#terms, this.#sizes]) list.copyWithin(at, last).pop();
  }

  /** Afresh, since the variance has moved and updates gather rounding error. */
  #solve(): NonNullable<ReturnType<typeof tryCholesky>> {
    const { gram, products } = this.problem;
    const count = this.#terms.length;
    const precision = zeros(count, count);
    for (const [a, term] of this.#terms.entries()) {
      for (let b = 0; b < count; b++)
        precision.data[a * count + b] = gram.data[term * gram.columns + this.#terms[b]] / this.#variance;
      precision.data[a * (count + 1)] += 1 / this.#sizes[a];
    }
    const factor = tryCholesky(precision);
    if (!factor) {
      this.#count(this.#terms.pop() as number, -1);
      this.#sizes.pop();
      return this.#solve();
    }
    const { data } = factor.inverse();
    for (let a = 0; a < count; a++)
      this.#covariance.set(data.subarray(a * count, (a + 1) * count), a * MOST_TERMS);
    this.#means.set(factor.solve([this.#terms.map((term) => products[term] / this.#variance)]).data);
    return factor;
  }

  #draw(): Draw {
    const { gram, products, squares, rows, tempers } = this.problem;
    const factor = this.#solve();
    const terms = [...this.#terms];
    const errors = factor.solveUpper([terms.map(() => this.rng.normal())]).data;
    const means = terms.map((_, a) => this.#means[a]);
    const drawn = means.map((mean, a) => mean + errors[a]);
    const fitted = sumOf(
      terms,
      (term, a) =>
        drawn[a] *
        (2 * products[term] - sumOf(terms, (other, b) => gram.data[term * gram.columns + other] * drawn[b])),
    );
    this.#variance = Math.max(LEAST_VARIANCE, (squares - fitted) / this.rng.gamma(rows / 2, 2));
    const coefficients = means.map((mean, a) => mean + errors[a] * Math.sqrt(tempers[terms[a]]));
    return { terms, sizes: [...this.#sizes], coefficients, means, variance: this.#variance };
  }
}
