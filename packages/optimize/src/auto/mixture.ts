import {
  addOuter,
  type DenseMatrix,
  dot,
  multiplyTransposed,
  multiplyVector,
  rowSquares,
  scaleAndAdd,
  zeros,
} from '@simkrig/linalg';
import type { Evidence, Member } from './hypothesis.js';

/** `spread` holds the variances, or the whole covariance matrix. */
export interface Moments {
  readonly mean: Float64Array;
  readonly spread: Float64Array;
}

/** The posterior of the noise sd at the points, and its covariance with that at the sites. */
interface Regressor extends Moments {
  readonly cross: Float64Array;
  readonly unit: number;
}

function addSquare(spread: Float64Array, vector: Float64Array, factor: number): void {
  if (spread.length > vector.length)
    addOuter({ rows: vector.length, columns: vector.length, data: spread }, vector, factor);
  else for (let i = 0; i < vector.length; i++) spread[i] += factor * vector[i] * vector[i];
}

function regressorAt({ link, x }: Evidence, points: DenseMatrix, joint: boolean): Regressor | undefined {
  if (!link) return undefined;
  const { mean, variance } = link.model.predict(points);
  return {
    mean,
    spread: joint ? link.model.covariance(points).data : variance,
    cross: link.model.covariance(points, x).data,
    unit: link.unit,
  };
}

function predictMember(
  member: Member,
  { kernel, x, carried }: Evidence,
  points: DenseMatrix,
  joint: boolean,
  work: DenseMatrix,
  sd?: Regressor,
): Moments {
  const { values, slope, whiteOnes } = member;
  const variance = Math.exp(member.logVariance);
  const [onSd, onSites] = sd ? [slope / sd.unit, (slope - carried) / sd.unit] : [0, 0];
  const spread = joint ? kernel.fill(values, points, points).data : kernel.diagonal(values, points);
  const cross = kernel.fill(values, points, x, work);
  scaleAndAdd(spread, variance, sd?.spread ?? spread, onSd * onSd);
  scaleAndAdd(cross.data, variance, sd?.cross ?? cross.data, onSd * onSites);
  const white = member.factor.solveLower(cross, cross);
  const mean = multiplyVector(white, member.whiteResiduals).map(
    (fitted, i) => member.constant + fitted + onSd * (sd?.mean[i] ?? 0),
  );
  scaleAndAdd(
    spread,
    member.inflation,
    joint ? multiplyTransposed(white, white).data : rowSquares(white),
    -member.inflation,
  );
  // What is unknown about the constant.
  addSquare(
    spread,
    multiplyVector(white, whiteOnes).map((seen) => 1 - seen),
    member.inflation / dot(whiteOnes, whiteOnes),
  );
  return { mean, spread };
}

/** The moments of an equal mixture of the members: their average spread, plus their disagreement. */
export function predictMixture(
  members: readonly Member[],
  evidence: Evidence,
  points: DenseMatrix,
  joint: boolean,
): Moments {
  const sd = members.some(({ slope }) => slope !== 0) ? regressorAt(evidence, points, joint) : undefined;
  const work = zeros(points.rows, evidence.x.rows);
  const mean = new Float64Array(points.rows);
  const spread = new Float64Array(joint ? points.rows ** 2 : points.rows);
  const means = [...new Set(members)].map((member) => {
    const weight = members.filter((other) => other === member).length / members.length;
    const own = predictMember(member, evidence, points, joint, work, sd);
    scaleAndAdd(mean, 1, own.mean, weight);
    scaleAndAdd(spread, 1, own.spread, weight);
    return { weight, own: own.mean };
  });
  for (const { weight, own } of means)
    addSquare(
      spread,
      own.map((value, i) => value - mean[i]),
      weight,
    );
  return { mean, spread };
}
