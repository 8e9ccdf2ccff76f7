import { formatPercent, formatValue } from '@simkrig/report/text';
import { Moments } from '@simkrig/stats';
import { GP_RIVALS } from '../harness/gp-rivals.js';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { groupBy, markdownTable, mean, publish, withError } from '../harness/output.js';
import { describeStored, GAP_FLOOR } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { FORMULAS } from './formulas.js';
import { storedLimitRivals } from './limit-rivals.js';
import { type Truth, truthAt } from './problem.js';
import { DERIVED, INSIDE, LIMIT_PROBLEMS, type LimitScore, type LimitTrial, limitTrial } from './trial.js';

type Trial = LimitTrial & LimitScore;

/** An answer counts as broken once it is beyond a limit by this share of it. */
const TOLERANCE = 0.01;
const CHANCE_BANDS = [0.1, 0.5, 0.7, 0.9, 0.95, 1];

const optimumOf = (name: string): number => truthAt(LIMIT_PROBLEMS[name], LIMIT_PROBLEMS[name].best).cost;
// JSON holds the -Infinity of a problem without limits as null.
const isBroken = ({ excess }: Truth): boolean => excess > TOLERANCE;

/** The cost above the optimum, of the answers that are not broken. */
function gapsOf(name: string, answers: readonly Truth[]): number[] {
  return answers.filter((own) => !isBroken(own)).map(({ cost }) => Math.max(0, cost - optimumOf(name)));
}

/** A mean gap's logarithm, with the variance of that. Undefined with no gap. */
function logGap(name: string, answers: readonly Truth[]): { log: number; variance: number } | undefined {
  const { count, mean: gap, standardError } = Moments.of(gapsOf(name, answers));
  const raised = gap + GAP_FLOOR * Math.abs(optimumOf(name));
  return count > 0 ? { log: Math.log(raised), variance: (standardError / raised) ** 2 } : undefined;
}

/** The geometric mean over the problems of one mean gap over another, with its standard error. */
function ratioOver(names: readonly string[], ...sides: ((name: string) => readonly Truth[])[]): string {
  const pairs = names.flatMap((name) => {
    const [own, other] = sides.map((answersOf) => logGap(name, answersOf(name)));
    return own && other ? { log: own.log - other.log, variance: own.variance + other.variance } : [];
  });
  if (pairs.length === 0) return '';
  const ratio = Math.exp(mean(pairs.map(({ log }) => log)));
  const error = ratio * Math.sqrt(mean(pairs.map(({ variance }) => variance)) / pairs.length);
  return `${ratio.toFixed(2)} (${error.toFixed(2)})`;
}

/** The answers at the setting whose mean gap is lowest, among those of these rivals. */
function bestOfRivals(name: string, rivals: readonly string[]): readonly Truth[] {
  const settings = Object.entries(storedLimitRivals().answers)
    .filter(([key]) => rivals.some((rival) => key.startsWith(`${name} ${rival} `)))
    .map(([, answers]) => ({ answers, log: logGap(name, answers)?.log ?? Infinity }));
  return settings.sort((a, b) => a.log - b.log)[0]?.answers ?? [];
}

function gapAndBroken(name: string, answers: readonly Truth[]): string {
  if (answers.length === 0) return '';
  const gaps = gapsOf(name, answers);
  return `${gaps.length > 0 ? withError(gaps) : 'none'}, ${answers.filter(isBroken).length} of ${answers.length}`;
}

function honestyOf(trials: readonly Trial[]): string[] {
  return [
    formatPercent(mean(trials.map(({ warnings }) => warnings.length > 0))),
    formatPercent(mean(trials.map(({ covered }) => covered))),
    formatValue(mean(trials.map(({ seconds }) => seconds)), 2),
  ];
}

function calibration(trials: readonly Trial[]): string[] {
  const [answers, others] = [
    trials.map(({ chances }) => chances[0]),
    trials.flatMap(({ chances }) => chances.slice(1)),
  ];
  const rows = Object.entries({ answers, 'runners-up': others }).flatMap(([kind, all]) =>
    CHANCE_BANDS.flatMap((top, band) => {
      const bottom = CHANCE_BANDS[band - 1] ?? -1;
      const own = all.filter(([chance]) => chance > bottom && chance <= top);
      const [stated, met] = [0, 1].map((column) => formatPercent(mean(own.map((pair) => pair[column]))));
      return own.length > 0 ? [[kind, `${Math.max(0, bottom)} to ${top}`, own.length, stated, met]] : [];
    }),
  );
  return [
    '## Stated chances',
    markdownTable(['of', 'stated chance', 'points', 'mean stated', 'met every limit'], rows),
  ];
}

export async function limits(flags: CompareFlags): Promise<void> {
  const names = Object.keys(LIMIT_PROBLEMS).filter((name) =>
    name.match(flags.scenario ?? (flags.quick ? 'stock' : '')),
  );
  const methods = flags.method?.split(',') ?? [DERIVED, INSIDE];
  const jobs = methods.flatMap((method) =>
    seedsFor(flags, method === DERIVED ? 40 : 12).flatMap((seed) =>
      names.map((problem) => ({ problem, method, seed })),
    ),
  );
  const trials = await runJobs(new URL('./trial.js', import.meta.url).href, limitTrial, jobs, flags);
  const cells = groupBy(trials, ({ problem, method }) => `${problem} ${method}`);
  const [derived, inside] = [DERIVED, INSIDE].map(
    (method) => (name: string) => cells.get(`${name} ${method}`) ?? [],
  );
  const rivals = (name: string): readonly Truth[] => bestOfRivals(name, GP_RIVALS);
  const [promises, formulas] = [false, true].map((wanted) =>
    names.filter((name) => name in FORMULAS === wanted),
  );
  const sizeOf = (name: string): string => {
    const { ranges, constraints = {}, budget } = LIMIT_PROBLEMS[name];
    return `${ranges.length}, ${Object.keys(constraints).length}, ${budget}`;
  };
  const rowOf = (name: string): string[] => [
    name,
    sizeOf(name),
    formatValue(optimumOf(name), 4),
    ...[derived(name), inside(name), ...GP_RIVALS.map((rival) => bestOfRivals(name, [rival]))].map((own) =>
      gapAndBroken(name, own),
    ),
    ratioOver([name], derived, inside),
    ratioOver([name], derived, rivals),
    ...honestyOf(derived(name)),
  ];
  const tableOf = (own: readonly string[]): string => {
    const all = own.flatMap(derived);
    const broken = [all, own.flatMap(inside)].map(
      (answers) => `${answers.filter(isBroken).length} of ${answers.length}`,
    );
    const total = [
      'all',
      '',
      '',
      ...broken,
      '',
      '',
      ratioOver(own, derived, inside),
      ratioOver(own, derived, rivals),
      ...honestyOf(all),
    ];
    const header = [
      'problem',
      'variables, limits, runs',
      'optimum',
      DERIVED,
      INSIDE,
      ...GP_RIVALS,
      'over inside',
      'over better rival',
      'warned',
      'covered',
      'CPU seconds',
    ];
    return markdownTable(header, [...own.map(rowOf), total]);
  };
  const about = `Each method's cell has the mean cost above the optimum with its standard error, and then how many answers break a limit by over 1% of it. Those are left out of the mean. The last three columns are of \`derived\`, and its time leaves out the simulator's. Each rival is at the better of its efforts. ${describeStored(storedLimitRivals())}`;
  const sections = [
    '# The cheapest setting that keeps a promise',
    about,
    ...(promises.length > 0 ? [tableOf(promises), ...calibration(promises.flatMap(derived))] : []),
    ...(formulas.length > 0 ? ['## Objectives that are formulas', tableOf(formulas)] : []),
  ];
  publish('limits', flags, sections, trials);
}
