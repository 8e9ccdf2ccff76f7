import { type DenseMatrix, dot, scaleAndAdd, zeros } from '@simkrig/linalg';
import { checkIndex, type Kernel, type Parameter } from './kernel.js';

/** The kernel, seeing only the given columns of each point. */
export function onColumns(kernel: Kernel, columns: readonly number[]): Kernel {
  function select(points: DenseMatrix): DenseMatrix {
    const out = zeros(points.rows, columns.length);
    columns.forEach((column, d) => {
      checkIndex(column, points.columns, 'column');
      for (let i = 0; i < points.rows; i++)
        out.data[i * columns.length + d] = points.data[i * points.columns + column];
    });
    return out;
  }

  return {
    parameters: () =>
      kernel
        .parameters(columns.length)
        .map((parameter) =>
          parameter.column === undefined ? parameter : { ...parameter, column: columns[parameter.column] },
        ),
    fill(values, a, b, out) {
      const selected = select(a);
      return kernel.fill(values, selected, a === b ? selected : select(b), out);
    },
    diagonal: (values, points) => kernel.diagonal(values, select(points)),
    contract: (values, points, weights) => kernel.contract(values, select(points), weights),
    indexColumns: () => (kernel.indexColumns?.(columns.length) ?? []).map((column) => columns[column]),
    toJSON: () => ({ type: 'onColumns', kernel: kernel.toJSON(), columns }),
  };
}

/** What sums and products share. Their parameters start with those of each part in turn. */
function parts(
  type: string,
  kernels: readonly Kernel[],
): Required<Pick<Kernel, 'parameters' | 'indexColumns' | 'toJSON'>> & {
  split(values: Float64Array, dimension: number): Float64Array[];
} {
  if (kernels.length === 0) throw new RangeError(`A ${type} of no kernels was asked for. Give at least one.`);
  const sizesByDimension = new Map<number, number[]>();
  return {
    parameters: (dimension) => kernels.flatMap((kernel) => kernel.parameters(dimension)),
    indexColumns: (dimension) => [
      ...new Set(kernels.flatMap((kernel) => kernel.indexColumns?.(dimension) ?? [])),
    ],
    toJSON: () => ({ type, kernels: kernels.map((kernel) => kernel.toJSON()) }),
    split(values, dimension) {
      const sizes =
        sizesByDimension.get(dimension) ?? kernels.map((kernel) => kernel.parameters(dimension).length);
      sizesByDimension.set(dimension, sizes);
      let end = 0;
      return sizes.map((size) => {
        end += size;
        return values.subarray(end - size, end);
      });
    },
  };
}

function multiplyInto(target: Float64Array, factor: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] *= factor[i];
  return target;
}

/** k₁ k₂ ... */
export function product(...kernels: Kernel[]): Kernel {
  const { split, ...shared } = parts('product', kernels);
  return {
    ...shared,
    fill(values, a, b, out) {
      const own = split(values, a.columns);
      const result = kernels[0].fill(own[0], a, b, out);
      let factor: DenseMatrix | undefined;
      for (let k = 1; k < kernels.length; k++) {
        factor = kernels[k].fill(own[k], a, b, factor);
        multiplyInto(result.data, factor.data);
      }
      return result;
    },
    diagonal: (values, points) =>
      split(values, points.columns)
        .map((own, k) => kernels[k].diagonal(own, points))
        .reduce(multiplyInto),
    contract(values, points, weights) {
      const own = split(values, points.columns);
      const factor = (k: number): DenseMatrix => kernels[k].fill(own[k], points, points);
      // Each part is weighted by all the others: those after it, gathered first, and those before it.
      const after: Float64Array[] = [];
      after[kernels.length - 1] = weights.data.slice();
      for (let k = kernels.length - 1; k > 0; k--) after[k - 1] = multiplyInto(factor(k).data, after[k]);
      let before: Float64Array | undefined;
      const gradients = kernels.flatMap((kernel, k) => {
        const data = before ? multiplyInto(after[k], before) : after[k];
        if (k < kernels.length - 1) before = before ? multiplyInto(before, factor(k).data) : factor(k).data;
        return [...kernel.contract(own[k], points, { ...weights, data })];
      });
      return Float64Array.from(gradients);
    },
  };
}

/** w₁ k₁ + w₂ k₂ + ..., with estimated weights that sum to 1. The last parameters are log(wᵢ / w₁). */
export function sum(...kernels: Kernel[]): Kernel {
  const { split, ...shared } = parts('sum', kernels);
  const logWeight: Parameter = { name: 'logWeight', lower: -20, upper: 20, prior: { mean: -1, sd: 3 } };

  function sharesOf(values: Float64Array): number[] {
    const sizes = [1, ...values.subarray(values.length - kernels.length + 1).map(Math.exp)];
    const total = sizes.reduce((all, size) => all + size);
    return sizes.map((size) => size / total);
  }

  function mix(
    values: Float64Array,
    dimension: number,
    out: Float64Array,
    term: (kernel: Kernel, own: Float64Array) => Float64Array,
  ): Float64Array {
    const shares = sharesOf(values);
    out.fill(0);
    split(values, dimension).forEach((own, k) => {
      scaleAndAdd(out, 1, term(kernels[k], own), shares[k]);
    });
    return out;
  }

  return {
    ...shared,
    parameters: (dimension) => [...shared.parameters(dimension), ...kernels.slice(1).map(() => logWeight)],
    fill(values, a, b, out = zeros(a.rows, b.rows)) {
      const work = zeros(a.rows, b.rows);
      mix(values, a.columns, out.data, (kernel, own) => kernel.fill(own, a, b, work).data);
      return out;
    },
    diagonal: (values, points) =>
      mix(values, points.columns, new Float64Array(points.rows), (kernel, own) =>
        kernel.diagonal(own, points),
      ),
    contract(values, points, weights) {
      const shares = sharesOf(values);
      const own = split(values, points.columns);
      const work = zeros(points.rows, points.rows);
      const totals = kernels.map((kernel, k) =>
        dot(kernel.fill(own[k], points, points, work).data, weights.data),
      );
      const average = totals.reduce((all, total, k) => all + shares[k] * total, 0);
      return Float64Array.from([
        ...kernels.flatMap((kernel, k) =>
          [...kernel.contract(own[k], points, weights)].map((slope) => shares[k] * slope),
        ),
        ...totals.map((total, k) => shares[k] * (total - average)).slice(1),
      ]);
    },
  };
}
