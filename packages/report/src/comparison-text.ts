// A comparison in words and tables.

import { maxOf, minOf } from '@simkrig/stats';
import { formatEstimate, formatPercent, formatValue } from './format.js';
import { ON_AVERAGE_ONLY } from './given-text.js';
import { wordedComparison } from './labels.js';
import { describeCourse } from './long-run-text.js';
import type { ComparedOutput, ComparisonOutcome, Course, Estimate, Limits } from './outcome.js';

export interface OutputTable {
  readonly output: string;
  /** Its name, with any limit. */
  readonly title: string;
  /** Under their header. */
  readonly rows: string[][];
}

const MOST_NAMED = 6;

function listed(names: readonly string[]): string {
  const shown =
    names.length > MOST_NAMED
      ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`]
      : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
}

const quoted = (names: readonly string[]): string => listed(names.map((name) => `"${name}"`));

/** An exact figure has no interval to show, and neither has one that varies by rounding alone. */
export function describeEstimate({ mean, interval: [low, high] }: Estimate): string {
  return high - low <= 1e-9 * Math.abs(mean) ? formatValue(mean) : formatEstimate(mean, [low, high]);
}

/** The outputs and formulas, the objective first and then those with limits. */
export function outputsOf({ alternatives, objective, constraints = {} }: ComparisonOutcome): string[] {
  const all = new Set(Object.values(alternatives).flatMap(({ outputs }) => Object.keys(outputs)));
  return [...new Set([objective ?? [], Object.keys(constraints), [...all]].flat())].filter((name) =>
    all.has(name),
  );
}

/** The baseline, and then up to `most` in all. With an objective the best come first, and otherwise they are as given. */
export function shownAlternatives(result: ComparisonOutcome, most: number): string[] {
  const { alternatives, baseline, contenders, objective = '', goal } = result;
  const lagOf = (name: string): number =>
    (goal === 'maximize' ? -1 : 1) * alternatives[name].outputs[objective]?.mean;
  const ranked = Object.keys(alternatives).sort((a, b) => lagOf(a) - lagOf(b) || 0);
  return [...new Set([baseline, ...contenders, ...ranked])].slice(0, most);
}

function describeLimits({ min, max, probability }: Limits): string {
  const ends = [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`]
    .filter(Boolean)
    .join(' and ');
  return `must be ${ends}${probability === undefined ? '' : ` in ${formatValue(100 * probability)}% of runs`}`;
}

function tableOf(output: string, names: readonly string[], result: ComparisonOutcome): OutputTable {
  const { alternatives, baseline, objective, best, contenders, constraints = {} } = result;
  const limits = Object.hasOwn(constraints, output) ? constraints[output] : undefined;
  const hasOthers = Object.keys(alternatives).length > 1;
  const standingOf = (name: string): string =>
    name === best ? 'leads' : contenders.includes(name) ? 'still in' : 'out';
  const rows = names.map((name) => {
    const { runs, outputs, constraints: checks = {} } = alternatives[name];
    const own: ComparedOutput | undefined = Object.hasOwn(outputs, output) ? outputs[output] : undefined;
    const check = limits && checks[output];
    const kept = check && limits.probability !== undefined ? `, ${formatPercent(check.mean)} of runs` : '';
    const change = own?.difference ? [describeEstimate(own.difference), own.difference.verdict] : ['', ''];
    return [
      name,
      String(runs),
      own ? describeEstimate(own) : 'no value',
      ...(hasOthers ? change : []),
      ...(limits
        ? [
            check
              ? `${check.verdict}${kept}${check.scenario === undefined ? '' : ` in ${check.scenario}`}`
              : '',
          ]
        : []),
      ...(output === objective && hasOthers ? [standingOf(name)] : []),
    ];
  });
  const header = [
    'alternative',
    'runs',
    'mean (95% interval)',
    ...(hasOthers ? [`difference from ${baseline}`, 'verdict'] : []),
    ...(limits ? ['limit'] : []),
    ...(output === objective && hasOthers ? ['standing'] : []),
  ];
  return {
    output,
    title: limits ? `${output}, which ${describeLimits(limits)}` : output,
    rows: [header, ...rows],
  };
}

/** None for a figure that is not one of single scenarios. */
function byScenario(
  output: string,
  names: readonly string[],
  { alternatives, scenarios = {} }: ComparisonOutcome,
): OutputTable[] {
  const columns = Object.keys(scenarios);
  const cells = names.map((name) =>
    columns.map((own) => alternatives[name].scenarios?.[own].outputs[output]),
  );
  if (!cells.flat().some(Boolean)) return [];
  const rows = names.map((name, i) => [
    name,
    ...cells[i].map((own) => (own ? describeEstimate(own) : 'no value')),
  ]);
  return [
    {
      output: `${output} by scenario`,
      title: `${output} in each scenario`,
      rows: [['alternative', ...columns], ...rows],
    },
  ];
}

function describeDifferences(output: string, { alternatives, baseline }: ComparisonOutcome): string[] {
  const namesWith = (verdict: string): string[] =>
    Object.keys(alternatives).filter(
      (name) => alternatives[name].outputs[output]?.difference?.verdict === verdict,
    );
  const clauses = ['higher', 'lower', 'probably higher', 'probably lower'].flatMap((verdict) =>
    namesWith(verdict).length > 0
      ? `${verdict.includes(' ') ? '' : 'clearly '}${verdict} with ${quoted(namesWith(verdict))}`
      : [],
  );
  const [unclear, same] = ['unclear', 'same'].map(namesWith);
  return [
    ...(clauses.length > 0 ? [`Compared with "${baseline}", ${output} is ${clauses.join('; ')}.`] : []),
    ...(unclear.length > 0
      ? [`The runs cannot tell the ${output} of ${quoted(unclear)} from that of "${baseline}".`]
      : []),
    ...(same.length > 0
      ? [`With ${quoted(same)}, ${output} was the same as with "${baseline}" in every run.`]
      : []),
  ];
}

function describeChoice(result: ComparisonOutcome): string[] {
  const { best, certified, contenders, objective, goal, delta, confidence = 0, constraints } = result;
  if (best === undefined || (Object.keys(result.alternatives).length === 1 && !constraints)) return [];
  const least = `${goal === 'maximize' ? 'highest' : 'lowest'} ${objective}${constraints ? ' of those that keep the limits' : ''}`;
  const claim =
    delta === undefined || contenders.length === 1
      ? `has the ${least}`
      : `is within ${formatValue(delta)} of the ${least}`;
  if (certified) return [`"${best}" ${claim}, with ${formatValue(100 * confidence)}% confidence.`];
  const others = contenders.filter((name) => name !== best);
  return [
    `"${best}" seems to have the ${least}${others.length > 0 ? `, but ${quoted(others)} cannot be ruled out. It was chosen for its figures, so they may be a little too good` : ''}.`,
  ];
}

function describeRuns(result: ComparisonOutcome): string[] {
  const { alternatives, used, seeds, precise, drawn, derived = [], scenarios } = result;
  const all = Object.values(alternatives);
  const [fewest, most] = [minOf, maxOf].map((endOf) => endOf(all, ({ runs }) => runs));
  const each = fewest === most ? `${most}` : `${fewest} to ${most}`;
  const isShared = seeds === 'shared' && all.length > 1;
  const constant = outputsOf(result).filter(
    (name) =>
      !derived.includes(name) &&
      all.every(({ outputs: { [name]: own } }) => !own || own.interval[0] === own.interval[1]),
  );
  return [
    all.length > 1
      ? `${used} runs in all, ${each} for each alternative${scenarios ? ' in each scenario' : ''}, on ${seeds} seeds.`
      : `${used} runs in all.`,
    scenarios &&
      `A mean is over the scenarios, with the weights ${Object.entries(scenarios)
        .map(([name, { weight }]) => `${formatPercent(weight)} for ${name}`)
        .join(', ')}.`,
    precise && `The precision that was asked for takes ${each} runs${all.length > 1 ? ' for each' : ''}.`,
    isShared &&
      fewest < most &&
      'A difference is of the seeds that both have run, so it need not be that of the two means.',
    constant.length > 0 &&
      `No run changed ${listed(constant)} by chance, so that is taken to be exact. A rare event would not have shown.`,
    drawn && `Every figure is an average over the uncertainty in ${drawn.join(', ')}.`,
    drawn && result.constraints && ON_AVERAGE_ONLY,
  ].filter((sentence) => typeof sentence === 'string');
}

/** For each of up to so many alternatives, and each of its outputs in `steady`. */
export function coursesIn(
  result: ComparisonOutcome,
  most: number,
): { name: string; output: string; course: Course }[] {
  return shownAlternatives(result, most).flatMap((name) =>
    Object.entries(result.alternatives[name].steady ?? {}).map(([output, course]) => ({
      name,
      output,
      course,
    })),
  );
}

/** The longest warm-up of each output. */
function describeWarmUps(result: ComparisonOutcome): string[] {
  const slowestLast = coursesIn(result, Infinity)
    .filter(({ course }) => course.settled)
    .sort((a, b) => a.course.warmUp - b.course.warmUp);
  const isOne = Object.keys(result.alternatives).length === 1;
  return [...new Map(slowestLast.map((own) => [own.output, own])).values()].map(({ name, output, course }) =>
    describeCourse(isOne ? output : `In "${name}", which takes longest, ${output}`, course),
  );
}

/** Under their header. Empty if there are none, or if the names say them. */
function settingsOf(names: readonly string[], { alternatives, baseline }: ComparisonOutcome): string[][] {
  const settings = Object.keys(alternatives[baseline].point);
  if (names.every((name) => settings.every((own) => name.includes(`${own} = `)))) return [];
  const rows = names.map((name) => [
    name,
    ...settings.map((own) => formatValue(alternatives[name].point[own])),
  ]);
  return [['alternative', ...settings], ...rows];
}

/** A heading, tables of the settings and of each output with up to `most` alternatives, and one sentence for each thing that a comparison says. */
export function summarizeComparison(
  given: ComparisonOutcome,
  most: number = Infinity,
): { heading: string; settings: string[][]; tables: OutputTable[]; findings: string[] } {
  const result = wordedComparison(given);
  const { alternatives, best, certified, stopped } = result;
  const [names, outputs] = [shownAlternatives(result, most), outputsOf(result)];
  const count = Object.keys(alternatives).length;
  const plain = count > 1 ? `${count} alternatives compared` : `What "${names[0]}" gives`;
  const heading =
    best === undefined || count === 1
      ? plain
      : `${certified ? 'Best' : 'Leading'} of ${count} alternatives: ${best}`;
  return {
    heading: stopped === 'unfinished' ? `${heading}, so far` : heading,
    settings: settingsOf(names, result),
    tables: outputs.flatMap((output) => [
      tableOf(output, names, result),
      ...byScenario(output, names, result),
    ]),
    findings: [
      ...describeChoice(result),
      ...outputs.flatMap((output) => describeDifferences(output, result)),
      ...describeWarmUps(result),
      ...describeRuns(result),
    ],
  };
}
