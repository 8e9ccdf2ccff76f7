import {
  contractStationary,
  type DenseMatrix,
  dot,
  fillStationary,
  multiply,
  multiplyTransposed,
  rowSquares,
  type StationaryShape,
} from '@simkrig/linalg';
import { type Kernel, lengthscaleParameters, type Parameter, range } from './kernel.js';
import { logWarp, logWarpSensitivity } from './log-warp.js';
import { DEGREE, mainEffectSlopes, mainEffects } from './main-effects.js';
import { addQuadratics, contractQuadratics, quadraticsOf } from './quadratic-terms.js';

const MATERN: StationaryShape = { form: 'product', linear: 1, quadratic: 1 / 3 };

const DEGREES = range(DEGREE);
/** Only points that the Matérn term correlates this closely can be the same. */
const NEARLY_ONE = 1 - 1e-9;
/**
 * The log of the bowl's share over that of the main effects. Were it free, the bowl could take their place. The warps
 * would then set its floor, and no posterior would know how unsure that is.
 */
const LOG_BOWL = -1;
const PAIRS: Parameter = { name: 'logPairs', lower: -14, upper: 14, prior: { mean: -1, sd: 2 } };

/** The kernel's values, in the forms that its terms use. */
interface Terms {
  /** Of the Matérn term, the main effects, the nugget and any quadratic terms. They sum to 1. */
  readonly shares: readonly number[];
  readonly quadratic?: readonly [number, number];
  /** For each input. */
  readonly rates: readonly number[];
  readonly curvatures: readonly number[];
  readonly growths: readonly number[];
  readonly byInput: readonly number[];
  readonly byDegree: readonly number[];
  /** The sd of each polynomial's coefficient: √(its input's share × its degree's share). */
  readonly sizes: readonly number[];
}

function softmax(logs: readonly number[]): number[] {
  const top = Math.max(...logs);
  const sizes = logs.map((log) => Math.exp(log - top));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  return sizes.map((size) => size / total);
}

function termsOf(values: Float64Array, dimension: number): Terms {
  // Plain arrays are many times quicker to make than small typed ones, and a search makes millions.
  const all = [...values];
  const logLengths = all.slice(0, dimension);
  const [logAdditive, logNugget, logDecay, logPairs] = all.slice(2 * dimension);
  // The sinh lets a normal prior keep most warps slight, and still allow a logarithm.
  const curvatures = all.slice(dimension, 2 * dimension).map(Math.sinh);
  const byInput = softmax(logLengths.map((log) => -2 * log));
  const byDegree = softmax(DEGREES.map((degree) => degree * logDecay));
  const sizes: number[] = [];
  for (const own of byInput) for (const share of byDegree) sizes.push(Math.sqrt(own * share));
  const logQuadratic = logPairs === undefined ? [] : [logAdditive + LOG_BOWL, logPairs];
  const shares = softmax([0, logAdditive, logNugget, ...logQuadratic]);
  return {
    shares,
    quadratic: logQuadratic.length > 0 ? [shares[3], shares[4]] : undefined,
    rates: logLengths.map((log) => Math.sqrt(5) * Math.exp(-log)),
    curvatures,
    growths: curvatures.map(Math.expm1),
    byInput,
    byDegree,
    sizes,
  };
}

/** The points as the Matérn term and the main effects see them. */
function prepare(points: DenseMatrix, terms: Terms): Record<'warped' | 'scaled' | 'effects', DenseMatrix> {
  const { rows, columns, data } = points;
  const both = new Float64Array(2 * data.length);
  for (let column = 0; column < columns; column++) {
    const [curvature, growth, rate] = [terms.curvatures[column], terms.growths[column], terms.rates[column]];
    for (let at = column; at < data.length; at += columns) {
      both[at] = logWarp(data[at], curvature, growth);
      both[data.length + at] = both[at] * rate;
    }
  }
  const warped = { rows, columns, data: both.subarray(0, data.length) };
  const scaled = { rows, columns, data: both.subarray(data.length) };
  return { warped, scaled, effects: mainEffects(warped, terms.sizes) };
}

/** Whether the two points at this position in the block of `a` by `b` are the same. */
function coincide(a: DenseMatrix, b: DenseMatrix, at: number): boolean {
  const { columns } = a;
  const [left, right] = [Math.floor(at / b.rows) * columns, (at % b.rows) * columns];
  for (let j = 0; j < columns; j++) if (a.data[left + j] !== b.data[right + j]) return false;
  return true;
}

/** Turns the Matérn term of the block of `a` by `b` into the whole kernel, in place. */
function mixTerms(
  matern: Float64Array,
  effects: Float64Array,
  shares: readonly number[],
  a: DenseMatrix,
  b: DenseMatrix,
): void {
  const joint = shares[0];
  const additive = shares[1];
  for (let at = 0; at < matern.length; at++) {
    const own = matern[at];
    matern[at] = joint * own + additive * effects[at];
    if (own > NEARLY_ONE && coincide(a, b, at)) matern[at] += shares[2];
  }
}

function parameters(dimension: number): Parameter[] {
  // Inputs tend to be alike in smoothness, and bounds that are too wide for one input are so for others.
  const lengthscales = lengthscaleParameters(dimension, 0.4).map((each) => ({
    ...each,
    prior: { mean: each.prior.mean, sd: 0.7, sharedSd: 0.7 },
  }));
  const warpPrior = { mean: 0, sd: 0.7, sharedSd: 0.8 };
  return [
    ...lengthscales,
    ...range(dimension).map((column) => ({ name: 'logWarp', column, lower: -3, upper: 3, prior: warpPrior })),
    { name: 'logAdditive', lower: -12, upper: 14, prior: { mean: 0, sd: 2.5 } },
    { name: 'logNugget', lower: -28, upper: 8, prior: { mean: -9, sd: 4 } },
    { name: 'logDecay', lower: -6, upper: 1, prior: { mean: -1, sd: 0.8 } },
  ];
}

function contract(values: Float64Array, points: DenseMatrix, weights: DenseMatrix): Float64Array {
  const { rows, columns, data } = points;
  const terms = termsOf(values, columns);
  const { shares, rates, curvatures, growths, byInput, byDegree, sizes } = terms;
  const { warped, scaled, effects } = prepare(points, terms);
  const byScaled = contractStationary(MATERN, scaled, weights).data;
  const pulled = multiply(weights, effects).data;
  const slopes = mainEffectSlopes(warped, sizes).data;
  const quadratic = terms.quadratic && contractQuadratics(warped, byInput, weights, terms.quadratic);
  const gradient = new Float64Array(values.length);
  // Each polynomial's part of Σ weights × the main effects' kernel.
  const parts = new Float64Array(sizes.length);
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      const at = row * columns + column;
      let byWarped = shares[0] * byScaled[at] * rates[column] + (quadratic?.byCoordinate[at] ?? 0);
      for (let degree = 0; degree < DEGREE; degree++) {
        parts[DEGREE * column + degree] += pulled[DEGREE * at + degree] * effects.data[DEGREE * at + degree];
        byWarped += 2 * shares[1] * pulled[DEGREE * at + degree] * slopes[DEGREE * at + degree];
      }
      gradient[column] -= shares[0] * byScaled[at] * (scaled.data[at] - scaled.data[column]);
      gradient[columns + column] +=
        byWarped * logWarpSensitivity(data[at], warped.data[at], curvatures[column], growths[column]);
    }
    gradient[columns + column] *= Math.cosh(values[columns + column]);
  }

  const additive = parts.reduce((sum, part) => sum + part, 0);
  parts.forEach((part, f) => {
    const [column, degree] = [Math.floor(f / DEGREE), f % DEGREE];
    const excess = shares[1] * (part - additive * byInput[column] * byDegree[degree]);
    gradient[column] -= 2 * excess;
    gradient[2 * columns + 2] += degree * excess;
  });
  const matern = fillStationary(MATERN, scaled, scaled).data;
  const joint = dot(matern, weights.data);
  let nugget = 0;
  for (let at = 0; at < matern.length; at++)
    if (matern[at] > NEARLY_ONE && coincide(points, points, at)) nugget += weights.data[at];
  const totals = [joint, additive, nugget, ...(quadratic?.totals ?? [])];
  const whole = totals.reduce((sum, total, term) => sum + shares[term] * total, 0);
  const [, byAdditive, byNugget, byBowl = 0, byPairs] = totals.map(
    (total, term) => shares[term] * (total - whole),
  );
  gradient[2 * columns] = byAdditive + byBowl;
  gradient[2 * columns + 1] = byNugget;
  if (!quadratic) return gradient;
  gradient[2 * columns + 3] = byPairs;
  const ofAllInputs = quadratic.byLogShare.reduce((sum, slope) => sum + slope, 0);
  for (const [column, slope] of quadratic.byLogShare.entries())
    gradient[column] -= 2 * (slope - byInput[column] * ofAllInputs);
  return gradient;
}

export interface AdditiveMaternOptions {
  /** Adds a curvature that all inputs share, and the products of pairs of inputs. A few points can then show a bowl. */
  readonly quadratic?: boolean;
}

/**
 * Matérn 5/2, plus a polynomial in each input alone, plus a nugget, in shares that are estimated. Each input is
 * first warped, as far as a logarithm. An input's polynomial has a variance in proportion to 1 / lengthscale².
 */
export function additiveMatern({ quadratic = false }: AdditiveMaternOptions = {}): Kernel {
  return {
    parameters: (dimension) => [...parameters(dimension), ...(quadratic ? [PAIRS] : [])],
    fill(values, a, b, out) {
      const terms = termsOf(values, a.columns);
      const left = prepare(a, terms);
      const right = a === b ? left : prepare(b, terms);
      const result = fillStationary(MATERN, left.scaled, right.scaled, out);
      mixTerms(result.data, multiplyTransposed(left.effects, right.effects).data, terms.shares, a, b);
      if (!terms.quadratic) return result;
      const first = quadraticsOf(left.warped, terms.byInput);
      const second = a === b ? first : quadraticsOf(right.warped, terms.byInput);
      addQuadratics(result.data, first, second, terms.quadratic);
      return result;
    },
    diagonal(values, points) {
      const terms = termsOf(values, points.columns);
      const [joint, additive, nugget, ofBowl, ofPairs] = terms.shares;
      const { warped, effects } = prepare(points, terms);
      const plain = rowSquares(effects).map((square) => joint + additive * square + nugget);
      if (!terms.quadratic) return plain;
      const { linear, bowl } = quadraticsOf(warped, terms.byInput);
      return rowSquares(linear).map((square, i) => plain[i] + ofBowl * bowl[i] ** 2 + ofPairs * square ** 2);
    },
    contract,
    toJSON: () => ({ type: 'additiveMatern', ...(quadratic && { quadratic }) }),
  };
}
