import { formatPercent, formatValue } from '@simkrig/report/text';
import { quantile } from '@simkrig/stats';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { geometricMean, markdownTable, mean, publish, withError } from '../harness/output.js';
import {
  addGap,
  type Choice,
  describeStored,
  readStored,
  type Stored,
  withBootstrapError,
} from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { QUEUES } from './queues.js';
import {
  botorch,
  LONGEST,
  QUEUE_BUDGET,
  queueTrial,
  type Scored,
  SHORTEST,
  type Trial,
  twoModelTrial,
  UNSTABLE_GAP,
} from './trials.js';
import { MISLEADING, USEFUL } from './two-models.js';

export { queueTrial, twoModelTrial };

type Done = readonly (Trial & Scored)[];

interface StoredGaps extends Stored {
  readonly gaps: Readonly<Record<string, readonly number[]>>;
}

const SEEDS = 20;
const [SMALLEST, BOTORCH_SEEDS] = [['forrester', 'branin'], 5];
/** A length, and the share of it that is cut. */
const FIXED = ['1000 0.3', '3000 0.1', '3000 0.3', '10000 0.1', '30000 0.03'];
/** Added to each mean gap in a ratio, so that two all but exact answers tie. */
const FLOOR = 1e-4;

const jobsOf = (problems: readonly string[], methods: readonly string[], seeds: readonly number[]): Trial[] =>
  problems.flatMap((problem) =>
    methods.flatMap((method) => seeds.map((seed) => ({ problem, method, seed }))),
  );
const of = (done: Done, problem: string, method: string): Done =>
  done.filter((own) => own.problem === problem && own.method === method);
const gapsOf = (done: Done): number[] => done.map(({ gap }) => gap);
const shareOf = (done: Done, key: 'covered' | 'helped' | 'warned'): string =>
  formatPercent(mean(done.map((own) => Boolean(own[key]))));

/** The geometric mean, over problems, of one mean gap over another. */
function ratio(pairs: readonly (readonly (readonly number[])[])[]): string {
  return withBootstrapError((choose: Choice) =>
    geometricMean(pairs.map(([own, other]) => (mean(choose(own)) + FLOOR) / (mean(choose(other)) + FLOOR))),
  );
}

function twoModelTable(done: Done, problems: readonly string[], timed: Done): string {
  const pairs = problems.map((problem) =>
    ['both', 'fine'].map((method) => gapsOf(of(done, problem, method))),
  );
  const rows = problems.map((problem, p) => {
    const both = of(done, problem, 'both');
    const { dimension, ratio: cheaper, budget, sds } = USEFUL[problem] ?? MISLEADING[problem];
    const [own, plain] = [both, timed.filter((each) => each.problem === problem)].map((some) =>
      mean(some.map(({ seconds = 0 }) => seconds)),
    );
    return [
      `${problem} (${dimension}, ${budget}, ${cheaper}${sds[0] > 0 ? ', noisy' : ''})`,
      ...pairs[p].map(withError),
      ratio([pairs[p]]),
      shareOf(both, 'covered'),
      shareOf(both, 'helped'),
      formatValue(own / plain, 2),
    ];
  });
  const header = [
    'problem (variables, budget, cost ratio)',
    'gap with both',
    'gap with the fine model alone',
    'ratio',
    'covered',
    'said to help',
    'planning time',
  ];
  return markdownTable(header, [...rows, ['pooled', '', '', ratio(pairs), '', '', '']]);
}

function queueTable(done: Done, problems: readonly string[]): string {
  const best = problems.map(
    (problem) =>
      FIXED.toSorted((a, b) => mean(gapsOf(of(done, problem, a))) - mean(gapsOf(of(done, problem, b))))[0],
  );
  const pairs = problems.map((problem, p) =>
    ['steady', best[p]].map((method) => gapsOf(of(done, problem, method))),
  );
  const rows = problems.map((problem, p) => {
    const own = of(done, problem, 'steady');
    const silent = own.filter(({ gap, warned }) => gap === UNSTABLE_GAP && !warned).length;
    return [
      problem,
      ...pairs[p].map(withError),
      best[p].replace(' ', ', '),
      ratio([pairs[p]]),
      shareOf(own, 'covered'),
      shareOf(own, 'warned'),
      silent,
    ];
  });
  const header = [
    'simulator',
    'gap',
    'gap of the best fixed choice',
    'its length and cut',
    'ratio',
    'covered',
    'warned',
    'unstable without a warning',
  ];
  return markdownTable(header, [...rows, ['pooled', '', '', '', ratio(pairs), '', '', '']]);
}

export async function fidelity(flags: CompareFlags): Promise<void> {
  const seeds = seedsFor(flags, SEEDS);
  const [useful, misleading, queues] = [USEFUL, MISLEADING, QUEUES].map((all) =>
    Object.keys(all).filter((name) => name.match(flags.scenario ?? '')),
  );
  const done = await runJobs(
    import.meta.url,
    twoModelTrial,
    jobsOf([...useful, ...misleading], ['both', 'fine'], seeds),
    flags,
  );
  const asManyRuns = [...useful, ...misleading].flatMap((problem) => {
    const runs = quantile(
      of(done, problem, 'both').map((own) => Number(own.runs)),
      0.5,
    );
    return jobsOf([problem], [`plain ${Math.round(runs)}`], seeds.slice(0, 3));
  });
  const timed = await runJobs(import.meta.url, twoModelTrial, asManyRuns, flags);
  const queued = await runJobs(
    import.meta.url,
    queueTrial,
    jobsOf(queues, ['steady', ...FIXED], seeds),
    flags,
  );
  const stored = readStored<StoredGaps>('fidelity-rival');
  const rivalled = SMALLEST.filter((name) => useful.includes(name)).map((problem) => {
    const pair = [gapsOf(of(done, problem, 'both')), stored.gaps[problem] ?? [Number.NaN]];
    return [problem, ...pair.map(withError), ratio([pair])];
  });
  const sections = [
    '# Cheap runs, and the long run',
    `Each figure is of ${seeds.length} seeds, with its standard error in brackets. A ratio is of mean gaps at equal cost, and a pooled one is their geometric mean. The planning time is over that of a plain study of as many runs.`,
    '## The cheap model is biased but useful',
    twoModelTable(done, useful, timed),
    '## The cheap model is useless or points the wrong way',
    twoModelTable(done, misleading, timed),
    "## Beside BoTorch's multi-fidelity search",
    `It has its model for fidelities and its quickest criterion for them, the lower bound of max-value entropy, on ${BOTORCH_SEEDS} seeds. It may return any point, run or not. ${describeStored(stored)}`,
    markdownTable(['problem', 'gap', "BoTorch's gap", 'ratio'], rivalled),
    '## Simulators that start empty',
    `Each study may simulate ${QUEUE_BUDGET * LONGEST} customers. The default chooses lengths from ${SHORTEST} to ${LONGEST} and finds the warm-up. The rival is the default with one length and cut, the best in hindsight of ${FIXED.length}. The box of \`server\` has unstable settings.`,
    queueTable(queued, queues),
  ];
  publish('fidelity', flags, sections, [...done, ...queued]);
}

export async function fidelityRival(flags: CompareFlags): Promise<void> {
  const gaps = new Map<string, readonly number[]>();
  const jobs = jobsOf(SMALLEST, ['botorch'], seedsFor(flags, BOTORCH_SEEDS));
  for (const { problem, gap } of await runJobs(import.meta.url, twoModelTrial, jobs, flags))
    addGap(gaps, problem, gap);
  const stored: StoredGaps = {
    command: 'npm run benchmark -- fidelity-rival',
    versions: await botorch.versionsOf(['botorch', 'torch']),
    gaps: Object.fromEntries(gaps),
  };
  publish(
    'fidelity-rival',
    flags,
    [
      markdownTable(
        ['problem', 'gap'],
        [...gaps].map(([name, own]) => [name, withError(own)]),
      ),
    ],
    stored,
  );
}
