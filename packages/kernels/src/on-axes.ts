import { type DenseMatrix, multiplyTransposed, toDense } from '@simkrig/linalg';
import type { Kernel } from './kernel.js';

/** The kernel, seeing each point x as `axes` × x + `offsets`. Its lengthscales are along those axes, and of no one column. */
export function onAxes(
  kernel: Kernel,
  axes: readonly (readonly number[])[],
  offsets: readonly number[],
): Kernel {
  if (axes.length !== offsets.length || ![...axes.flat(), ...offsets].every(Number.isFinite))
    throw new RangeError(
      `There are ${axes.length} axes and ${offsets.length} offsets. Give one of each, of finite numbers.`,
    );
  const matrix = toDense(axes);

  function project(points: DenseMatrix): DenseMatrix {
    const out = multiplyTransposed(points, matrix);
    for (let at = 0; at < out.data.length; at++) out.data[at] += offsets[at % offsets.length];
    return out;
  }

  return {
    parameters: () => kernel.parameters(axes.length).map(({ column: _, ...parameter }) => parameter),
    fill(values, a, b, out) {
      const projected = project(a);
      return kernel.fill(values, projected, a === b ? projected : project(b), out);
    },
    diagonal: (values, points) => kernel.diagonal(values, project(points)),
    contract: (values, points, weights) => kernel.contract(values, project(points), weights),
    toJSON: () => ({ type: 'onAxes', kernel: kernel.toJSON(), axes, offsets }),
  };
}
