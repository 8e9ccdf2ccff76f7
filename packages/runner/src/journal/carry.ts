// A study that has changed is a new study, which has the runs so far as its earlier runs.
import type { Point, Run, Variable } from '@simkrig/study';
import { type PointOptions, readFidelity } from '@simkrig/study/internal';
import { SetupError } from '../executor.js';
import { type AnyOptions, questionOf, variablesIn } from '../questions.js';
import type { Contents } from './contents.js';

const SET_ASIDE = 'To start again without the runs so far, give --earlier-runs set-aside.';

/** Throws unless the runs so far can serve the new options. Gives the values that new variables had in them. */
export function checkChange(
  { definition: { options: before }, rounds }: Contents,
  after: AnyOptions,
  changed: readonly string[],
  given: Point = {},
): Point {
  const refuse = (problem: string): SetupError => new SetupError(`${problem} ${SET_ASIDE}`);
  // Runs are tied to drawn inputs by their position in a panel, which these would draw anew.
  const hasOwnPanel =
    'inputData' in before &&
    before.inputData &&
    (changed.includes('method') || !rounds.every(({ memory }) => memory.prior));
  const fixed = changed.filter((name) => ['seed', 'inputData', 'draws'].includes(name) || hasOwnPanel);
  if (fixed.length > 0)
    throw refuse(
      `The runs so far do not hold after this change to the study: ${fixed.join(', ')}. Undo it, or use another folder.`,
    );
  const [had, has] = [before, after].map(variablesIn);
  for (const [name, { size }] of Object.entries(had)) {
    if (!Object.hasOwn(has, name))
      throw refuse(
        `The variable "${name}" has gone from the space, but the runs so far depend on it. To hold it fixed, keep it with one value: min equal to max, or a single level.`,
      );
    if (has[name].size !== size)
      throw refuse(`The size of "${name}" has changed, so the runs so far do not fit the space. Undo that.`);
  }
  const added = Object.keys(has).filter((name) => !Object.hasOwn(had, name));
  for (const name of added) {
    if (given[name] === undefined)
      throw refuse(
        `The variable "${name}" is new. Say what its value was in the runs so far, by adding "earlierValues": { ${JSON.stringify(name)}: VALUE } to the study.`,
      );
    if (!fits(has[name], given[name]))
      throw new SetupError(
        `earlierValues has ${name} = ${JSON.stringify(given[name])}, which that variable cannot have. Correct it.`,
      );
  }
  return Object.fromEntries(added.map((name) => [name, given[name]]));
}

/** Whether a model can place the value, inside the bounds or not. Any level will do, since it can be added. */
function fits(variable: Variable, value: unknown): boolean {
  const values = [value].flat();
  if (Array.isArray(value) ? value.length !== variable.size : variable.size !== undefined) return false;
  if ('levels' in variable) return values.every((own) => own !== null && typeof own !== 'object');
  if ('values' in variable)
    return values.every((own) => typeof own === 'number' || variable.values.includes(own as string));
  return values.every((own) => typeof own === 'number' && (variable.scale !== 'log' || own > 0));
}

/** The runs that the study can learn from: their points fit its variables, and they have outputs that it uses. */
export function usable(runs: readonly Run[], options: AnyOptions): Run[] {
  const variables = Object.entries(variablesIn(options));
  const fidelity = readFidelity(options as PointOptions);
  const fitting = runs.filter(
    ({ point }) =>
      variables.every(([name, variable]) => fits(variable, point[name])) &&
      (fidelity?.levelOf(point) ?? 0) >= 0,
  );
  return fitting.length > 0 ? questionOf(options).usable(fitting, options) : [];
}

export function withEarlier(options: AnyOptions, runs: readonly Run[]): AnyOptions {
  if (runs.length === 0) return options;
  return {
    ...questionOf(options).admitting(options, runs),
    runs: [...(options.runs ?? []), ...runs],
  } as AnyOptions;
}
