// A study that has changed is a new study, which has the runs so far as its earlier runs.
import { neededOutputs, type Point, type Run, type Variable, type Variables } from '@simkrig/optimize';
import { SetupError } from '../executor.js';
import { type AnyOptions, isCalibration, outputReader, usedAmong } from '../kinds.js';
import type { Contents } from './contents.js';

const SET_ASIDE = 'To start again without the runs so far, give --earlier-runs set-aside.';

const listOf = (variable: Variable): readonly unknown[] | undefined =>
  'levels' in variable ? variable.levels : 'values' in variable ? variable.values : undefined;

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
  for (const [name, { size }] of Object.entries(before.space)) {
    if (!Object.hasOwn(after.space, name))
      throw refuse(
        `The variable "${name}" has gone from the space, but the runs so far depend on it. To hold it fixed, keep it with one value: min equal to max, or a single level.`,
      );
    if (after.space[name].size !== size)
      throw refuse(`The size of "${name}" has changed, so the runs so far do not fit the space. Undo that.`);
  }
  const added = Object.keys(after.space).filter((name) => !Object.hasOwn(before.space, name));
  for (const name of added) {
    if (given[name] === undefined)
      throw refuse(
        `The variable "${name}" is new. Say what its value was in the runs so far, by adding "earlierValues": { ${JSON.stringify(name)}: VALUE } to the study.`,
      );
    if (!fits(after.space[name], given[name]))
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
  const read = outputReader(options);
  function hasOutputs(outputs: Readonly<Record<string, number>>): boolean {
    if (!isCalibration(options)) return usedAmong(Object.keys(outputs), options).length > 0;
    try {
      return Boolean(read(outputs));
    } catch {
      return false;
    }
  }
  // A bare number is stored as "value", and is the objective whatever that is called.
  const [only, ...others] = isCalibration(options) ? [] : neededOutputs(options);
  const renamed = (run: Run): Run =>
    only && others.length === 0 && Object.keys(run.outputs ?? {}).join() === 'value'
      ? { ...run, outputs: { [only]: run.outputs?.value as number } }
      : run;
  return runs
    .map(renamed)
    .filter(
      ({ point, outputs }) =>
        Object.entries(options.space).every(([name, variable]) => fits(variable, point[name])) &&
        (!outputs || hasOutputs(outputs)),
    );
}

/** The options with these runs as earlier ones. A level that only they have stays in the space, and a rule bars it. */
export function withEarlier<Options extends AnyOptions>(options: Options, runs: readonly Run[]): Options {
  if (runs.length === 0) return options;
  const barred = new Map<string, unknown[]>();
  const space: Variables = Object.fromEntries(
    Object.entries(options.space).map(([name, variable]) => {
      const listed = listOf(variable);
      const had = new Set(runs.flatMap(({ point }) => [point[name]].flat()));
      const gone = listed ? [...had].filter((value) => !listed.map(String).includes(String(value))) : [];
      if (gone.length === 0 || !listed) return [name, variable];
      barred.set(name, gone);
      return [name, { ...variable, ['levels' in variable ? 'levels' : 'values']: [...listed, ...gone] }];
    }),
  );
  const avoidsBarred = (point: Point): boolean =>
    [...barred].every(([name, gone]) => ![point[name]].flat().some((value) => gone.includes(value)));
  const where = barred.size > 0 ? [options.where ?? [], avoidsBarred].flat() : options.where;
  return { ...options, space, where, runs: [...(options.runs ?? []), ...runs] };
}
