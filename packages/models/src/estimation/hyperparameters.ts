import type { Kernel, Parameter } from '@simkrig/kernels';
import type { Process } from '../core/conditioning.js';
import type { FittedHyperparameters, Hyperparameters } from '../data/options.js';
import { loggedColumns, type Scaling } from '../data/scaling.js';

const isLengthscale = (parameter: Parameter): boolean => parameter.name === 'logLengthscale';

function factorOf(parameter: Parameter, scaling: Scaling): number {
  const column = parameter.column === undefined ? undefined : scaling.columns[parameter.column];
  return column?.kind === 'number' ? column.factor : 1;
}

/** In the data's units. An input that is ignored has an infinite lengthscale. */
export function toHyperparameters(
  { kernel, values, variance }: Process,
  scaling: Scaling,
): FittedHyperparameters {
  const parameters = kernel.parameters(scaling.columns.length);
  const inputs = loggedColumns(scaling);
  return {
    variance: variance * scaling.scale ** 2,
    lengthscales: parameters.flatMap((parameter, i) =>
      isLengthscale(parameter) ? [Math.exp(values[i]) / factorOf(parameter, scaling)] : [],
    ),
    other: Array.from(values).filter((_, i) => !isLengthscale(parameters[i])),
    kernel: kernel.toJSON(),
    ...(inputs.length > 0 && { log: { inputs } }),
  };
}

export function hasParametersOf(given: Hyperparameters, kernel: Kernel, scaling: Scaling): boolean {
  const parameters = kernel.parameters(scaling.columns.length);
  const lengthscales = parameters.filter(isLengthscale).length;
  return (
    given.lengthscales.length === lengthscales &&
    (given.other?.length ?? 0) === parameters.length - lengthscales
  );
}

export function toProcess(given: Hyperparameters, name: string, kernel: Kernel, scaling: Scaling): Process {
  const parameters = kernel.parameters(scaling.columns.length);
  const lengthscales = Array.from(given.lengthscales ?? []);
  const other = Array.from(given.other ?? []);
  const needed = parameters.filter(isLengthscale).length;
  if (!(given.variance > 0 && given.variance < Infinity)) {
    throw new RangeError(`${name}.variance is ${given.variance}. Use a finite, positive number.`);
  }
  if (lengthscales.length !== needed || !lengthscales.every((value) => value > 0)) {
    throw new RangeError(
      `${name}.lengthscales is [${lengthscales.join(', ')}]. Give ${needed} positive numbers.`,
    );
  }
  if (other.length !== parameters.length - needed || !other.every(Number.isFinite)) {
    const names = parameters
      .filter((parameter) => !isLengthscale(parameter))
      .map((parameter) => parameter.name);
    throw new RangeError(
      `${name}.other is [${other.join(', ')}]. This kernel needs ${names.length} numbers: ${names.join(', ')}.`,
    );
  }
  const values = Float64Array.from(parameters, (parameter) => {
    if (!isLengthscale(parameter)) return other.shift() as number;
    const scaled = (lengthscales.shift() as number) * factorOf(parameter, scaling);
    return scaled > 0 ? Math.min(Math.log(scaled), 100) : parameter.prior.mean;
  });
  return { kernel, values, variance: given.variance / scaling.scale ** 2 };
}
