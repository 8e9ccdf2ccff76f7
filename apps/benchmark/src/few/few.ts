import { formatPercent, formatValue } from '@simkrig/report/text';
import { quantile } from '@simkrig/stats';
import { optimumOf, usualSeeds } from '../field/problems.js';
import { type FieldScore, honestyTable, SHARED } from '../field/trial.js';
import { GP_RIVALS } from '../harness/gp-rivals.js';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { geometricMean, markdownTable, mean, publish, withError } from '../harness/output.js';
import { type Choice, describeStored, GAP_FLOOR, withBootstrapError } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { type FewTrial, fewRivalTrial, storedFewRivals } from './few-rivals.js';
import { FEW, FEW_SET_ASIDE } from './problems.js';
import { fewTrial } from './trial.js';

export interface FewFlags extends CompareFlags {
  readonly setAside?: boolean;
  readonly timed?: boolean;
}

type Trial = FewTrial & FieldScore;

const TIMED_RIVAL = 'optuna-gp';

const variablesOf = (name: string): number => FEW[name].variables.length;
const rivalGaps = (name: string, rival: string): readonly number[] =>
  storedFewRivals().gaps[`${name} ${rival}`];

/** The mean of these gaps over that of the rival whose mean is lower. */
function overBetterRival(name: string, gaps: readonly number[]): (choose: Choice) => number {
  const [better] = GP_RIVALS.map((rival) => rivalGaps(name, rival)).sort((a, b) => mean(a) - mean(b));
  const floor = GAP_FLOOR * Math.abs(optimumOf(FEW[name]));
  return (choose) => (mean(choose(gaps)) + floor) / (mean(choose(better)) + floor);
}

/** The rival runs again on the first seed, since times from another day or machine would not compare. */
async function timing(
  names: readonly string[],
  trials: readonly Trial[],
  flags: FewFlags,
): Promise<string[]> {
  const jobs = names.map((problem) => ({ problem, method: TIMED_RIVAL, seed: flags.firstSeed }));
  const rival = await runJobs(new URL('./few-rivals.js', import.meta.url).href, fewRivalTrial, jobs, flags);
  const pairs = names.map((name, k) => {
    const own = trials.filter(({ problem, method }) => problem === name && method === 'auto');
    return { name, own: mean(own.map(({ seconds }) => seconds)), other: rival[k].seconds };
  });
  const rows = pairs.map(({ name, own, other }) => [
    name,
    ...[own, other, own / other].map((each) => formatValue(each, 2)),
  ]);
  const overall = formatValue(geometricMean(pairs.map(({ own, other }) => own / other)), 2);
  return [
    '## CPU seconds',
    "Both leave out the simulator's time. The default's includes its result, and the rival's has only the choice of runs.",
    markdownTable(['problem', 'auto', TIMED_RIVAL, 'ratio'], [...rows, ['geometric mean', '', '', overall]]),
  ];
}

/** The default against Gaussian-process optimisers, with 15 to 150 runs. */
export async function few(flags: FewFlags): Promise<void> {
  const known = Object.keys(FEW).filter((name) => flags.setAside || !FEW_SET_ASIDE[name]);
  const names = known.filter((name) => name.match(flags.scenario ?? (flags.quick ? 'junction' : '')));
  const methods = flags.method?.split(',') ?? ['auto', SHARED];
  const jobs = names.flatMap((problem) =>
    methods
      .filter((method) => method !== SHARED || !FEW[problem].isFormula)
      .flatMap((method) =>
        seedsFor(flags, usualSeeds(FEW[problem])).map((seed) => ({ problem, method, seed })),
      ),
  );
  const trials = await runJobs(new URL('./trial.js', import.meta.url).href, fewTrial, jobs, flags);
  const gapsOf = (name: string, method: string): number[] =>
    trials.filter((own) => own.problem === name && own.method === method).map(({ gap }) => gap);
  const ratioOf = (name: string): ((choose: Choice) => number) =>
    overBetterRival(name, gapsOf(name, methods[0]));

  const groups = {
    all: names,
    'tuned on': names.filter((name) => !FEW_SET_ASIDE[name]),
    'set aside': names.filter((name) => FEW_SET_ASIDE[name]),
  };
  const summaries = [
    geometricMean,
    (all: number[]) => quantile(all, 0.5),
    (all: number[]) => Math.max(...all),
  ];
  const summary = Object.entries(groups)
    .filter(([, own]) => own.length > 0)
    .map(([group, own]) => {
      const ratios = own.map(ratioOf);
      const figures = summaries.map((over) =>
        withBootstrapError((choose) => over(ratios.map((ratio) => ratio(choose)))),
      );
      return [`${group} (${own.length})`, ...figures];
    });
  const details = names.map((name) => [
    `${name}${FEW_SET_ASIDE[name] ? '*' : ''}`,
    `${variablesOf(name)}, ${FEW[name].budget}${FEW[name].isNoiseless ? ', no noise' : ''}`,
    ...methods.map((method) => (gapsOf(name, method).length > 0 ? withError(gapsOf(name, method)) : '')),
    ...GP_RIVALS.map((rival) => withError(rivalGaps(name, rival))),
    rivalGaps(name, GP_RIVALS[0]).length,
    withBootstrapError(ratioOf(name)),
    formatPercent(mean(trials.filter(({ problem }) => problem === name).map(({ covered }) => covered))),
  ]);
  const sections = [
    '# Few runs',
    `The mean GAP of \`${methods[0]}\` over that of the better rival, which is chosen for each problem. ${describeStored(storedFewRivals())}`,
    markdownTable(['problems', 'geometric mean', 'median', 'highest'], summary),
    ...honestyTable(trials, ({ problem }) => variablesOf(problem)),
    '## Mean GAP (standard error)',
    'A star marks a problem that was set aside. Shared seeds would cancel the noise of a formula altogether, so only the simulators have them.',
    markdownTable(
      [
        'problem',
        'variables, runs',
        ...methods,
        ...GP_RIVALS,
        "rivals' seeds",
        'over better rival',
        'covered',
      ],
      details,
    ),
    ...(flags.timed ? await timing(names, trials, flags) : []),
  ];
  publish('few', flags, sections, trials);
}
