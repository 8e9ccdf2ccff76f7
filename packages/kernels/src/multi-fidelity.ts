// A cheap run is a multiple of the true output plus a smooth bias (Kennedy & O'Hagan 2000): y(x, l) = ρₗ f(x) + δₗ(x).
// It is one kernel and no sum of products, which would fill each of its parts several times for a gradient.
import { type DenseMatrix, zeros } from '@simkrig/linalg';
import { checkIndex, type Kernel, type Parameter, range } from './kernel.js';
import { matern52 } from './stationary.js';

const MULTIPLE: Parameter = {
  name: 'multiple',
  lower: -8,
  upper: 8,
  prior: { mean: 0, sd: 0.4, sharedSd: 0.6 },
};
const BIAS: Parameter = {
  name: 'logBias',
  lower: -14,
  upper: 12,
  prior: { mean: -0.7, sd: 0.7, sharedSd: 1.4 },
};
/** Of the biases: how fast their correlation between levels falls, their offset, and their roughness. */
const SHAPE: Parameter[] = [
  { name: 'logBiasDecay', lower: -12, upper: 4, prior: { mean: -1.5, sd: 1.5 } },
  { name: 'logBiasOffset', lower: -14, upper: 24, prior: { mean: 0, sd: 3 } },
  { name: 'logBiasNugget', lower: -28, upper: 8, prior: { mean: -9, sd: 4 } },
];
/** A bias is expected to be so many times as smooth as a surface usually is. */
const BIAS_STRETCH = 1.5;
/** Only the same point has such a correlation. */
const NEARLY_ONE = 1 - 1e-13;

/**
 * The last column is the level, where 0 is the true one and has the kernel `truth`. `distances` says of each other
 * level how far from it that is expected to be, from 0 to 1. Then ρ = 1 + distance × sinh(value), which lets a normal
 * prior allow any multiple, and the bias has the sd distance × exp(value).
 */
export function multiFidelity(truth: Kernel, distances: readonly number[]): Kernel {
  const [bias, count] = [matern52(), distances.length];
  const size = count + 1;

  function split({ rows, columns, data }: DenseMatrix): { x: DenseMatrix; levels: Int32Array } {
    const [x, levels] = [zeros(rows, columns - 1), new Int32Array(rows)];
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < x.columns; j++) x.data[i * x.columns + j] = data[i * columns + j];
      levels[i] = checkIndex(data[(i + 1) * columns - 1], size, 'fidelity');
    }
    return { x, levels };
  }

  function termsOf(values: Float64Array, numbers: number): Terms {
    const first = values.length - SHAPE.length - 2 * count;
    const [decay, offset, nugget] = values.subarray(-SHAPE.length).map(Math.exp);
    const sds = [0, ...distances.map((own, l) => own * Math.exp(values[first + count + l]))];
    return {
      ...{ first, decay, offset, nugget },
      ofTruth: values.subarray(0, first - numbers),
      ofBias: values.subarray(first - numbers, first),
      multiples: [1, ...distances.map((own, l) => 1 + own * Math.sinh(values[first + l]))],
      biases: sds.map((sd, l) => sds.map((other, m) => sd * other * (l === m ? 1 : Math.exp(-decay)))),
    };
  }

  return {
    parameters: (dimension) => [
      ...truth.parameters(dimension - 1),
      ...bias
        .parameters(dimension - 1)
        .map((own) => ({ ...own, prior: { ...own.prior, mean: own.prior.mean + Math.log(BIAS_STRETCH) } })),
      ...[MULTIPLE, BIAS].flatMap((own) => distances.map(() => own)),
      ...SHAPE,
    ],
    fill(values, a, b, out) {
      const { ofTruth, ofBias, multiples, biases, offset, nugget } = termsOf(values, a.columns - 1);
      const left = split(a);
      const right = a === b ? left : split(b);
      const result = truth.fill(ofTruth, left.x, right.x, out);
      if (!(left.levels.some(Boolean) || right.levels.some(Boolean))) return result;
      const hasBias = left.levels.some(Boolean) && right.levels.some(Boolean);
      const smooth = hasBias ? bias.fill(ofBias, left.x, right.x).data : undefined;
      const [{ data }, { levels }] = [result, right];
      for (let i = 0, at = 0; i < a.rows; i++) {
        const [l, multiple, row] = [left.levels[i], multiples[left.levels[i]], biases[left.levels[i]]];
        for (let j = 0; j < levels.length; j++, at++) {
          const m = levels[j];
          data[at] *= multiple * multiples[m];
          if (smooth)
            data[at] += row[m] * (smooth[at] + offset + (l === m && smooth[at] > NEARLY_ONE ? nugget : 0));
        }
      }
      return result;
    },
    diagonal(values, points) {
      const { ofTruth, multiples, biases, offset, nugget } = termsOf(values, points.columns - 1);
      const { x, levels } = split(points);
      return truth
        .diagonal(ofTruth, x)
        .map(
          (own, i) => multiples[levels[i]] ** 2 * own + biases[levels[i]][levels[i]] * (1 + offset + nugget),
        );
    },
    contract(values, points, weights) {
      const { first, ofTruth, ofBias, multiples, biases, decay, offset, nugget } = termsOf(
        values,
        points.columns - 1,
      );
      const { x, levels } = split(points);
      // Each block is overwritten by the weights of its own kernel.
      const [onTruth, onBias] = [truth.fill(ofTruth, x, x), bias.fill(ofBias, x, x)];
      const [byMultiple, bySize] = [new Float64Array(size), new Float64Array(size)];
      let [byDecay, byOffset, byNugget] = [0, 0, 0];
      for (let i = 0, at = 0; i < levels.length; i++) {
        const [l, row] = [levels[i], biases[levels[i]]];
        for (let j = 0; j < levels.length; j++, at++) {
          const m = levels[j];
          const weight = weights.data[at];
          const ofBiases = weight * row[m];
          const rough = l === m && onBias.data[at] > NEARLY_ONE ? ofBiases * nugget : 0;
          const term = ofBiases * (onBias.data[at] + offset) + rough;
          byMultiple[l] += 2 * weight * multiples[m] * onTruth.data[at];
          bySize[l] += 2 * term;
          if (l !== m) byDecay -= decay * term;
          byOffset += ofBiases * offset;
          byNugget += rough;
          onTruth.data[at] = weight * multiples[l] * multiples[m];
          onBias.data[at] = ofBiases;
        }
      }
      return Float64Array.of(
        ...truth.contract(ofTruth, x, onTruth),
        ...bias.contract(ofBias, x, onBias),
        ...range(count).map((l) => byMultiple[l + 1] * distances[l] * Math.cosh(values[first + l])),
        ...bySize.subarray(1),
        ...[byDecay, byOffset, byNugget],
      );
    },
    indexColumns: (dimension) => [dimension - 1],
    toJSON: () => ({ type: 'multiFidelity', kernel: truth.toJSON(), distances }),
  };
}

interface Terms {
  /** The position of the first multiple among the values. */
  readonly first: number;
  readonly ofTruth: Float64Array;
  readonly ofBias: Float64Array;
  readonly multiples: readonly number[];
  /** The covariance of the biases of each two levels. */
  readonly biases: readonly (readonly number[])[];
  readonly decay: number;
  readonly offset: number;
  readonly nugget: number;
}
