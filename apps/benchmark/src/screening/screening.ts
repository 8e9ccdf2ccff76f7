import { formatPercent, formatValue } from '@simkrig/report/text';
import { sumOf } from '@simkrig/stats';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { geometricMean, markdownTable, mean, publish, withError } from '../harness/output.js';
import { describeStored, readStored, type Stored } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { PROBLEMS } from './problems.js';
import {
  type Found,
  RUNS_EACH_INPUT,
  rivals,
  screeningTrial,
  TABLES,
  type Trial,
  tableTrial,
  truthTrial,
} from './trials.js';

export { screeningTrial, tableTrial, truthTrial };

interface StoredRivals extends Stored {
  readonly truths: Readonly<Record<string, readonly number[]>>;
  /** For each "problem rival", a figure on each seed: the error of Sobol and of the tables' lasso, or else the share found. */
  readonly figures: Readonly<Record<string, readonly number[]>>;
}

const [SEEDS, TABLE_SEEDS] = [20, 10];
const [THRESHOLD, LARGE_SHARE] = [0.01, 0.03];
const TIMED = ['linear', 'bent + 100'];

const jobsOf = (problems: readonly string[], methods: readonly string[], seeds: readonly number[]): Trial[] =>
  problems.flatMap((problem) =>
    methods.flatMap((method) => seeds.map((seed) => ({ problem, method, seed }))),
  );

const errorOf = ({ totals }: Found, truth: readonly number[]): number =>
  Math.sqrt(mean(truth.map((own, j) => (totals[j] - own) ** 2)));

/** Of the k inputs that matter, the share that a method has among its first k. */
function foundBy({ totals }: Found, truth: readonly number[]): number {
  const count = truth.filter((own) => own > THRESHOLD).length;
  const first = [...truth.keys()].sort((a, b) => totals[b] - totals[a]).slice(0, count);
  return first.filter((j) => totals[j] > 0 && truth[j] > THRESHOLD).length / count;
}

function rowOf(
  label: string,
  trials: readonly (Trial & Found)[],
  { truths, figures }: StoredRivals,
): string[] {
  const inputs = trials.flatMap(({ problem, verdicts = [], intervals = [] }) =>
    truths[problem].map((truth, j) => ({
      truth,
      verdict: verdicts[j],
      interval: intervals[j],
      isInert: !PROBLEMS[problem].active.includes(j),
    })),
  );
  type Judged = (typeof inputs)[number];
  const share = (among: (own: Judged) => boolean, holds: (own: Judged) => boolean): string =>
    `${formatValue(100 * mean(inputs.filter(among).map(holds)), 3)}%`;
  const covers = ({ truth, interval }: Judged): boolean => interval[0] <= truth && truth <= interval[1];
  const problems = [...new Set(trials.map(({ problem }) => problem))];
  const errorRatios = problems.map(
    (name) =>
      mean(trials.filter(({ problem }) => problem === name).map((own) => errorOf(own, truths[name]))) /
      mean(figures[`${name} sobol`]),
  );
  return [
    label,
    share(
      ({ truth }) => truth > LARGE_SHARE,
      ({ verdict }) => verdict === 'negligible',
    ),
    ...['matters', 'negligible'].map((own) =>
      share(
        ({ isInert }) => isInert,
        ({ verdict }) => verdict === own,
      ),
    ),
    share(() => true, covers),
    share(({ truth }) => truth > THRESHOLD, covers),
    formatValue(geometricMean(errorRatios), 2),
    withError(trials.map((own) => foundBy(own, truths[own.problem]))),
    ...['morris', 'lasso'].map((rival) => withError(problems.flatMap((name) => figures[`${name} ${rival}`]))),
  ];
}

export async function screening(flags: CompareFlags): Promise<void> {
  const stored = readStored<StoredRivals>('screening-rivals');
  const [seeds, problems] = [
    seedsFor(flags, SEEDS),
    Object.keys(PROBLEMS).filter((name) => name.match(flags.scenario ?? '')),
  ];
  const done = await runJobs(import.meta.url, screeningTrial, jobsOf(problems, ['default'], seeds), flags);
  const rows = [
    ...problems.map((name) =>
      rowOf(
        `${name} (${PROBLEMS[name].dimension})`,
        done.filter(({ problem }) => problem === name),
        stored,
      ),
    ),
    rowOf('all', done, stored),
  ];
  const tables = await runJobs(
    import.meta.url,
    tableTrial,
    jobsOf(Object.keys(TABLES), ['default'], seeds.slice(0, TABLE_SEEDS)),
    flags,
  );
  const timed = await runJobs(
    import.meta.url,
    screeningTrial,
    jobsOf(flags.quick ? [] : TIMED, ['default'], [0]),
    flags,
  );
  const sections = [
    '# Which inputs matter',
    `Each study has ${RUNS_EACH_INPUT} runs for each input, on ${seeds.length} seeds. \`clinic\` and \`line\` are event-by-event simulators, on which the default and SALib share seeds between runs. An input is inert if the expected output does not depend on it, and matters if its share is above ${formatPercent(THRESHOLD)}. The error is the root mean square over all total indices, as a multiple of that of SALib's Sobol method with ten times the runs. "Found" is the share of the k inputs that matter that a method ranks among its first k, on equal runs. ${describeStored(stored)}`,
    markdownTable(
      [
        'problem (inputs)',
        'above 3%, called negligible',
        'inert, said to matter',
        'inert, called negligible',
        'covered',
        'covered, of those that matter',
        "error over Sobol's",
        'found',
        'by Morris',
        'by the lasso',
      ],
      rows,
    ),
    '## Noisy linear tables',
    "The error is at new points, in units of the noise's sd.",
    markdownTable(
      ['table', 'the default model', 'the cross-validated lasso', 'ratio'],
      Object.keys(TABLES).map((name) => {
        const own = tables.filter(({ problem }) => problem === name).map(({ error }) => error);
        const lasso = stored.figures[`${name} lasso`].slice(0, own.length);
        return [name, withError(own), withError(lasso), formatValue(sumOf(own) / sumOf(lasso), 2)];
      }),
    ),
    '## Time',
    markdownTable(
      ['inputs', 'runs', "seconds of CPU, without the simulator's", 'MB'],
      timed.map(({ totals, runs = 0, seconds = 0, megabytes = 0 }) => [
        totals.length,
        runs,
        formatValue(seconds, 2),
        Math.round(megabytes),
      ]),
    ),
  ];
  publish('screening', flags, sections, done);
}

export async function screeningRivals(flags: CompareFlags): Promise<void> {
  const problems = Object.keys(PROBLEMS);
  const known = await runJobs(
    import.meta.url,
    truthTrial,
    problems.map((problem) => ({ problem })),
    flags,
  );
  const short = (value: number): number => Number(value.toPrecision(4));
  const truths = Object.fromEntries(known.map(({ problem, totals }) => [problem, totals.map(short)]));
  const done = await runJobs(
    import.meta.url,
    screeningTrial,
    jobsOf(problems, ['sobol', 'morris', 'lasso'], seedsFor(flags, SEEDS)),
    flags,
  );
  const tables = await runJobs(
    import.meta.url,
    tableTrial,
    jobsOf(Object.keys(TABLES), ['lasso'], seedsFor(flags, TABLE_SEEDS)),
    flags,
  );
  const figures: Record<string, number[]> = {};
  for (const trial of [...done, ...tables]) {
    const figure =
      'error' in trial
        ? trial.error
        : (trial.method === 'sobol' ? errorOf : foundBy)(trial, truths[trial.problem]);
    figures[`${trial.problem} ${trial.method}`] = [
      ...(figures[`${trial.problem} ${trial.method}`] ?? []),
      short(figure),
    ];
  }
  const versions = await rivals.versionsOf(['salib', 'scikit-learn']);
  const stored: StoredRivals = {
    command: 'npm run benchmark -- screening-rivals',
    versions,
    truths,
    figures,
  };
  publish(
    'screening-rivals',
    flags,
    [
      markdownTable(
        ['problem and rival', 'figure'],
        Object.entries(figures).map(([name, own]) => [name, withError(own)]),
      ),
    ],
    stored,
  );
}
