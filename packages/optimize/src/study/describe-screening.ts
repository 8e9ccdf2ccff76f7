// Which inputs matter, and the space that is left once the others are fixed.
import { flatSettings, type InputShare, type Shares, valueAt } from '@simkrig/models';
import { totalRuns, type Variable, type Variables } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { MOST_OUTPUTS, outputsIn, sharesIn } from '../posteriors/shares.js';
import type { StudyOptions } from './options.js';
import type { Result } from './result.js';

/** With more of the variation unexplained than this, a verdict rests on the prior. */
const MUCH_UNEXPLAINED = 0.3;
const MOST_NAMED = 5;

const largestFirst = (inputs: readonly InputShare[]): InputShare[] =>
  inputs.toSorted((a, b) => b.total - a.total || b.interval[1] - a.interval[1]);

/** A variable is fixed at its start or its middle if it is negligible for every output. An array is so as a whole, or not at all. */
function narrowed(options: StudyOptions, context: Context, outputs: readonly Shares[]): Variables {
  const [start] = [options.start ?? []].flat().map(flatSettings);
  const isNegligible = (name: string): boolean =>
    outputs.every(
      ({ inputs, groups }) =>
        [...inputs, ...groups].find((own) => own.name === name)?.verdict === 'negligible',
    );
  // A rule may need its variables to move.
  const ruled = [options.where ?? []]
    .flat()
    .map(String)
    .join(' ')
    .split(/[^\p{L}\p{N}_]+/u);
  const fix = (name: string, variable: Variable): Variable => {
    const input = context.space.modelInputs.find((own) => own.name === name || own.name === `${name}[0]`);
    if (!input || !isNegligible(name) || ruled.includes(name) || 'sum' in variable) return variable;
    const value = start?.[name] ?? valueAt(input, 0.5);
    const size = variable.size && { size: variable.size };
    if (!('min' in variable))
      return { ...size, ...('levels' in variable ? { levels: [value] } : { values: [value] }) };
    const only = Number(Number(value).toPrecision(12));
    return {
      ...size,
      min: only,
      max: only,
      ...(variable.type && { type: variable.type }),
      ...(variable.step && { step: variable.step }),
    };
  };
  return Object.fromEntries(
    Object.entries(options.space).map(([name, variable]) => [name, fix(name, variable)]),
  );
}

export function describeScreening(
  context: Context,
  options: StudyOptions,
): Pick<Result, 'sensitivity' | 'screening'> {
  const outputs = [...sharesIn(context)].map(
    ([name, own]) => [name, { ...own, inputs: largestFirst(own.inputs) }] as const,
  );
  return {
    sensitivity: outputs[0][1].inputs,
    screening: {
      threshold: Number(context.threshold),
      outputs: Object.fromEntries(outputs),
      space: narrowed(
        options,
        context,
        outputs.map(([, own]) => own),
      ),
    },
  };
}

export function screeningWarnings(context: Context, options: StudyOptions, hasFailures: boolean): string[] {
  const outputs = [...sharesIn(context)];
  const percent = (share: number): string => `${Math.round(100 * share)}%`;
  const unsure = [
    ...new Set(
      outputs.flatMap(([, { inputs }]) =>
        largestFirst(inputs)
          .filter(({ verdict }) => verdict === 'unsure')
          .map(({ name }) => name),
      ),
    ),
  ];
  const more = unsure.length > MOST_NAMED ? ` and ${unsure.length - MOST_NAMED} more` : '';
  const isTied =
    options.where !== undefined ||
    options.candidates ||
    Object.values(options.space).some((own) => 'sum' in own);
  const skipped = outputsIn(context).slice(MOST_OUTPUTS);
  return [
    ...outputs.map(([name, { unexplained, isHidden }]) =>
      isHidden
        ? `Inputs that have shown no effect of their own do change "${name}", in a way that was not found, so none is called negligible. Raise the budget, or narrow the ranges.`
        : unexplained > MUCH_UNEXPLAINED &&
          `The shape of about ${percent(unexplained)} of the variation in "${name}" was not found, so its shares are rough. Raise the budget, or narrow ranges in which the output explodes.`,
    ),
    unsure.length > 0 &&
      `After ${totalRuns(context.sites)} runs it is still unclear whether ${unsure.slice(0, MOST_NAMED).join(', ')}${more} ${unsure.length > 1 ? 'matter' : 'matters'}. ${context.sharesSeeds ? 'Raise the budget' : 'Set seeds to "shared", or raise the budget'} or the threshold.`,
    isTied &&
      'Not every mix of the inputs could be run, but the shares are as if each moved over its whole range on its own. They therefore rest in part on how the effects would go on beyond what is allowed, and inputs that must move together can stand in for each other.',
    hasFailures &&
      'The shares say nothing of what makes a run fail, and take the surface to go on where runs did.',
    skipped.length > 0 &&
      `Only the first ${MOST_OUTPUTS} outputs were studied, and not ${skipped.slice(0, MOST_NAMED).join(', ')}. Return fewer, or name one as the objective.`,
  ].filter((own) => typeof own === 'string');
}
