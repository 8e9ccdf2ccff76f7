import { flatSettings, type Input, type NestedSettings } from '@simkrig/models';
import type { StudyOptions } from '@simkrig/optimize';
import { fidelityVariables, readScenarios, variablesOf } from '@simkrig/study/internal';

/** All that a run's point has but drawn values, as a table has them: a column for each value of an array. */
export function inputColumns(options: Pick<StudyOptions, 'space'>): Input[] {
  return Object.entries(variablesOf(options)).flatMap(([name, { size, ...variable }]) => {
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

/** With `draws`: the columns of the parameters that each run is given. */
export function drawnColumns({ draws }: StudyOptions): string[] {
  return Object.keys(flatSettings((draws?.[0] ?? {}) as NestedSettings));
}

/** Where an output goes if a variable or a detail of the run has its name. */
export const outputColumn = (name: string): string => `output ${name}`;

/** The variables and drawn parameters that can have a fraction. A grid of whole numbers has none, unless it says so. */
export function realVariables(options: StudyOptions): string[] {
  const { space, conditions, draws = [] } = options;
  const hasFraction = (value: unknown): boolean =>
    [value].flat().some((own) => typeof own === 'number' && !Number.isInteger(own));
  const variables = Object.entries({ ...space, ...conditions, ...fidelityVariables(options) }).filter(
    ([, variable]) => {
      if (!('min' in variable)) return hasFraction('levels' in variable ? variable.levels : variable.values);
      return variable.type
        ? variable.type === 'continuous'
        : !variable.step || hasFraction([variable.min, variable.step]);
    },
  );
  const drawn = [draws, readScenarios(options).map(({ values }) => values)].flatMap((listed) =>
    Object.keys(listed[0] ?? {}).filter((name) =>
      listed.some((own) => hasFraction((own as NestedSettings)[name])),
    ),
  );
  return [...variables.map(([name]) => name), ...drawn];
}
