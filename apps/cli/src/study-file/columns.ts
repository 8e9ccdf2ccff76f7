import type { Input } from '@simkrig/models';
import type { StudyOptions } from '@simkrig/optimize';

/** The variables as a table has them: a column for each value of an array. */
export function inputColumns({ space }: StudyOptions): Input[] {
  return Object.entries(space).flatMap(([name, { size, ...variable }]) => {
    const names = size === undefined ? [name] : Array.from({ length: size }, (_, i) => `${name}[${i}]`);
    return names.map(
      (own) =>
        ('values' in variable ? { name: own, levels: variable.values } : { ...variable, name: own }) as Input,
    );
  });
}

/** A seed tells runs apart unless seeds are shared. Then a column of ids does, under a name that is free. */
export function idColumn({ seeds }: StudyOptions, taken: readonly string[]): string[] {
  if (seeds !== 'shared') return [];
  return [taken.includes('id') ? 'run id' : 'id'];
}

/** With `inputData`: the columns of which distributions a run was given, and of those distributions as JSON. */
export function drawColumns({ inputData, space }: StudyOptions): string[] {
  return inputData
    ? ['draw', 'inputs'].map((name) => (Object.hasOwn(space, name) ? `run ${name}` : name))
    : [];
}
