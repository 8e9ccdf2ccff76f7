import { type DenseMatrix, dot, multiplyVector, tryCholesky, zeros } from '@simkrig/linalg';
import { sumOf } from '@simkrig/stats';

export interface Evaluation {
  readonly value: number;
  /** Separate, because it costs twice as much and a rejected step does not need it. */
  gradient(): Float64Array;
  /** About the Hessian, and positive definite. */
  readonly curvature?: () => DenseMatrix;
}

export interface Minimum {
  readonly point: Float64Array;
  readonly value: number;
  /** The Hessian as learned on the way, which can start a like search. */
  readonly curvature: DenseMatrix;
}

export interface SearchSettings {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Stops once steps are expected to gain, and do gain, less than this. */
  readonly tolerance: number;
  readonly curvature?: DenseMatrix;
  /** Without that: what is known to add to the Hessian's diagonal. A first guess from a stiff variable would freeze the rest. */
  readonly stiffness?: Float64Array;
  /** Starts from the objective's own curvature, where it has one. */
  readonly asksCurvature?: boolean;
  readonly mostSteps?: number;
}

const LONGEST_STEP = 2;
const MOST_STEPS = 200;

/** Projected BFGS within a box: Newton steps on the variables that are not held at a bound. */
export function minimize(
  objective: (point: Float64Array) => Evaluation,
  start: Float64Array,
  settings: SearchSettings,
): Minimum {
  const { lower, upper, tolerance, mostSteps = MOST_STEPS } = settings;
  const clamp = (value: number, i: number): number => Math.min(upper[i], Math.max(lower[i], value));
  let point: Float64Array = start.map(clamp);
  const first = objective(point);
  let value = first.value;
  let slope = first.gradient();
  const own = settings.asksCurvature ? first.curvature?.() : undefined;
  const { stiffness = new Float64Array(point.length) } = settings;
  const firstCurvature = (): DenseMatrix => diagonalOf(stiffness, Math.max(1, Math.sqrt(dot(slope, slope))));
  let curvature = own ?? settings.curvature ?? firstCurvature();
  let fresh = !(own ?? settings.curvature);
  let gained = own ? 0 : Infinity;

  for (let step = 0; step < mostSteps && Number.isFinite(value); step++) {
    const free = [...point.keys()].filter((i) => (slope[i] > 0 ? point[i] > lower[i] : point[i] < upper[i]));
    const direction = newtonDirection(curvature, slope, free);
    const expected = -dot(direction, slope);
    if (!(expected > 0) || (expected < tolerance && (gained < 10 * tolerance || expected < 1e-3 * tolerance)))
      break;
    const next = searchLine(objective, { point, value, slope }, direction, clamp, tolerance);
    if (!next) {
      if (fresh || expected < 100 * tolerance) break;
      curvature = firstCurvature();
      fresh = true;
      continue;
    }
    const nextSlope = next.evaluation.gradient();
    const moved = next.point.map((coordinate, i) => coordinate - point[i]);
    const turned = nextSlope.map((component, i) => (lower[i] < upper[i] ? component - slope[i] : 0));
    const bend = sumOf(moved, (own, i) => own * (turned[i] - stiffness[i] * own));
    if (fresh && bend > 0) curvature = diagonalOf(stiffness, bend / dot(moved, moved));
    updateCurvature(curvature, moved, turned);
    fresh = false;
    gained = value - next.evaluation.value;
    [point, value, slope] = [next.point, next.evaluation.value, nextSlope];
  }
  return { point, value, curvature };
}

function diagonalOf(own: Float64Array, added: number): DenseMatrix {
  const out = zeros(own.length, own.length);
  for (let i = 0; i < own.length; i++) out.data[i * (own.length + 1)] = own[i] + added;
  return out;
}

function newtonDirection(curvature: DenseMatrix, slope: Float64Array, free: readonly number[]): Float64Array {
  const block = free.map((i) => free.map((j) => curvature.data[i * curvature.columns + j]));
  const downhill = free.map((i) => -slope[i]);
  const solved = tryCholesky(block)?.solve([downhill]).data ?? downhill;
  const direction = new Float64Array(slope.length);
  free.forEach((i, k) => {
    direction[i] = solved[k];
  });
  return direction;
}

/** Backtracks to Armijo's condition, by quadratic interpolation. */
function searchLine(
  objective: (point: Float64Array) => Evaluation,
  from: { point: Float64Array; value: number; slope: Float64Array },
  direction: Float64Array,
  clamp: (value: number, i: number) => number,
  tolerance: number,
): { point: Float64Array; evaluation: Evaluation } | undefined {
  const rate = dot(direction, from.slope);
  let length = Math.min(1, LONGEST_STEP / Math.max(...direction.map(Math.abs)));
  for (let attempt = 0; attempt < 12 && -rate * length > 1e-4 * tolerance; attempt++) {
    const point = from.point.map((coordinate, i) => clamp(coordinate + length * direction[i], i));
    const evaluation = objective(point);
    const change = evaluation.value - from.value;
    if (change < 1e-4 * length * rate) return { point, evaluation };
    length *= Math.min(0.5, Math.max(0.1, (-rate * length) / (2 * (change - rate * length)) || 0));
  }
  return undefined;
}

/** BFGS with Powell's damping, which keeps the matrix positive definite without a Wolfe search. */
function updateCurvature(curvature: DenseMatrix, moved: Float64Array, turned: Float64Array): void {
  const predicted = multiplyVector(curvature, moved);
  const predictedBend = dot(moved, predicted);
  const bend = dot(moved, turned);
  if (!(predictedBend > 0 && Number.isFinite(bend))) return;
  const trust = bend >= 0.2 * predictedBend ? 1 : (0.8 * predictedBend) / (predictedBend - bend);
  const damped = turned.map((value, i) => trust * value + (1 - trust) * predicted[i]);
  const dampedBend = dot(moved, damped);
  const size = moved.length;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      curvature.data[i * size + j] +=
        (damped[i] * damped[j]) / dampedBend - (predicted[i] * predicted[j]) / predictedBend;
    }
  }
}
