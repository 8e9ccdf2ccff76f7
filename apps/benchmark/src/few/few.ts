import { formatPercent, formatValue } from '@simkrig/report/text';
import { quantile } from '@simkrig/stats';
import { optimumOf, usualSeeds } from '../field/problems.js';
import { type FieldScore, honestyTable, SHARED } from '../field/trial.js';
import { GP_RIVALS } from '../harness/gp-rivals.js';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { LOCAL_RIVALS } from '../harness/local-rivals.js';
import { geometricMean, markdownTable, mean, publish, withError } from '../harness/output.js';
import { type Choice, describeStored, GAP_FLOOR, withBootstrapError } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { FEW_RIVALS, type FewTrial, fewRivalTrial, storedFewRivals } from './few-rivals.js';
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
  storedFewRivals().gaps[`${name} ${rival}`] ?? [];

/** The mean of these gaps over that of the rival whose mean is lowest. */
function overBestRival(
  name: string,
  gaps: readonly number[],
  rivals: readonly string[],
): (choose: Choice) => number {
  const [better] = rivals
    .map((rival) => rivalGaps(name, rival))
    .filter(({ length }) => length > 0)
    .sort((a, b) => mean(a) - mean(b));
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
    return { name, own: mean(own.map(({ seconds }) => seconds)), other: rival[k].seconds as number };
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

/** The default against Gaussian-process optimisers and local searches, with 15 to 150 runs. */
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
  const ratioOf = (name: string, rivals: readonly string[] = FEW_RIVALS): ((choose: Choice) => number) =>
    overBestRival(name, gapsOf(name, methods[0]), rivals);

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
      const pooled = (over: (ratios: number[]) => number, rivals?: readonly string[]): string => {
        const ratios = own.map((name) => ratioOf(name, rivals));
        return withBootstrapError((choose) => over(ratios.map((ratio) => ratio(choose))));
      };
      return [
        `${group} (${own.length})`,
        ...summaries.map((over) => pooled(over)),
        ...[GP_RIVALS, LOCAL_RIVALS].map((rivals) => pooled(geometricMean, rivals)),
      ];
    });
  const details = names.map((name) => [
    `${name}${FEW_SET_ASIDE[name] ? '*' : ''}`,
    `${variablesOf(name)}, ${FEW[name].budget}${FEW[name].isNoiseless ? ', no noise' : ''}`,
    ...methods.map((method) => (gapsOf(name, method).length > 0 ? withError(gapsOf(name, method)) : '')),
    ...FEW_RIVALS.map((rival) =>
      rivalGaps(name, rival).length > 0 ? withError(rivalGaps(name, rival)) : '',
    ),
    [GP_RIVALS[0], LOCAL_RIVALS[1]].map((rival) => rivalGaps(name, rival).length).join(' / '),
    withBootstrapError(ratioOf(name)),
    formatPercent(mean(trials.filter(({ problem }) => problem === name).map(({ covered }) => covered))),
  ]);
  const sections = [
    '# Few runs',
    `The mean GAP of \`${methods[0]}\` over that of the best rival, which is chosen for each problem. The last two columns are geometric means against the better of two. ${describeStored(storedFewRivals())}`,
    markdownTable(
      [
        'problems',
        'geometric mean',
        'median',
        'highest',
        ...[GP_RIVALS, LOCAL_RIVALS].map((own) => own.join(', ')),
      ],
      summary,
    ),
    ...honestyTable(trials, ({ problem }) => variablesOf(problem)),
    '## Mean GAP (standard error)',
    'A star marks a problem that was set aside. Shared seeds would cancel the noise of a formula altogether, so only the simulators have them. PyBADS needs more than 33 runs. The seeds are those of the first two rivals, and of the last two.',
    markdownTable(
      [
        'problem',
        'variables, runs',
        ...methods,
        ...FEW_RIVALS,
        "rivals' seeds",
        'over best rival',
        'covered',
      ],
      details,
    ),
    ...(flags.timed ? await timing(names, trials, flags) : []),
  ];
  publish('few', flags, sections, trials);
}
