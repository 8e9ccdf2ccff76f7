import type { CommonOptions, Point, Run, Variable, Variables } from '@simkrig/study';

const listOf = (variable: Variable): readonly unknown[] | undefined =>
  'levels' in variable ? variable.levels : 'values' in variable ? variable.values : undefined;

/** A level that only these earlier runs have stays in the space, and a rule bars it. */
export function withBarredLevels<
  Options extends Pick<CommonOptions, 'space' | 'where'> & { readonly conditions?: Variables },
>(options: Options, runs: readonly Run[]): Options {
  const barred = new Map<string, unknown[]>();
  const widened = (variables: Variables): Variables =>
    Object.fromEntries(
      Object.entries(variables).map(([name, variable]) => {
        const listed = listOf(variable);
        const had = new Set(runs.flatMap(({ point }) => [point[name]].flat()));
        const gone = listed ? [...had].filter((value) => !listed.map(String).includes(String(value))) : [];
        if (gone.length === 0 || !listed) return [name, variable];
        barred.set(name, gone);
        return [name, { ...variable, ['levels' in variable ? 'levels' : 'values']: [...listed, ...gone] }];
      }),
    );
  const [space, conditions] = [widened(options.space), options.conditions && widened(options.conditions)];
  const avoidsBarred = (point: Point): boolean =>
    [...barred].every(([name, gone]) => ![point[name]].flat().some((value) => gone.includes(value)));
  const where = barred.size > 0 ? [options.where ?? [], avoidsBarred].flat() : options.where;
  return { ...options, space, ...(conditions && { conditions }), where };
}
