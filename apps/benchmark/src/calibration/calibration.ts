import { linePlot } from '@simkrig/report';
import { formatPercent, formatValue } from '@simkrig/report/text';
import { Moments } from '@simkrig/stats';
import { type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { markdownTable, mean, panels, publish, withError } from '../harness/output.js';
import { EVENT_SIMULATORS } from './simulators.js';
import type { AbcSetting } from './smc-abc.js';
import { TASKS } from './tasks.js';
import { coverageTrial, scoreTrial, timeTrial } from './trials.js';

const TRIALS = new URL('./trials.js', import.meta.url).href;
const BUDGETS = [300, 1000];
const [DRAWS, TUNING_DRAWS, TUNING_SEED] = [10_000, 1000, 1001];
const [OURS, RIVAL] = ['simkrig', 'SMC-ABC'];

const ABC_SETTINGS: AbcSetting[] = [1, 3].flatMap((generations) =>
  [
    { kept: 0.08, adjusts: false, smoothing: 0.3 },
    { kept: 0.2, adjusts: true, smoothing: 0.3 },
    { kept: 0.8, adjusts: true, smoothing: 0.3 },
  ].map((own) => ({ generations, ...own })),
);

const describeSetting = ({ generations, kept, adjusts }: AbcSetting): string =>
  `${generations} × ${formatPercent(kept)} kept${adjusts ? ', adjusted' : ''}`;

/** The rival's best setting, on an observation that is not scored. */
async function tuned(task: string, budget: number, flags: Flags): Promise<AbcSetting> {
  const jobs = ABC_SETTINGS.map((abc) => ({ task, budget, seed: TUNING_SEED, draws: TUNING_DRAWS, abc }));
  const trials = await runJobs(TRIALS, scoreTrial, jobs, flags);
  return trials.reduce((best, own) => (own.score < best.score ? own : best)).abc;
}

export async function posteriorScores(flags: Flags): Promise<void> {
  const cells: { task: string; budget: number; abc: AbcSetting }[] = [];
  for (const task of Object.keys(TASKS))
    for (const budget of BUDGETS) {
      const abc = await tuned(task, budget, flags);
      const jobs = seedsFor(flags, 5).map((seed) => ({ task, budget, seed, draws: DRAWS }));
      const trials = await runJobs(
        TRIALS,
        scoreTrial,
        [...jobs, ...jobs.map((job) => ({ ...job, abc }))],
        flags,
      );
      const scores = trials.map(({ score }) => score);
      cells.push({
        task,
        budget,
        abc,
        [OURS]: scores.slice(0, jobs.length),
        [RIVAL]: scores.slice(jobs.length),
      });
    }
  const scoresOf = (cell: object, method: string): number[] => (cell as Record<string, number[]>)[method];
  const rows = cells.map((cell) => [
    cell.task,
    cell.budget,
    withError(scoresOf(cell, OURS)),
    `${withError(scoresOf(cell, RIVAL))} at ${describeSetting(cell.abc)}`,
    cell.budget === 1000 ? TASKS[cell.task].published : '',
  ]);
  const plots = Object.keys(TASKS).map((task) => {
    const own = cells.filter((cell) => cell.task === task);
    const series = [OURS, RIVAL].map((name) => ({
      name,
      points: own.map((cell) => {
        const { mean: y, standardError: error } = Moments.of(scoresOf(cell, name));
        return { x: cell.budget, y: y - 0.5, error };
      }),
    }));
    const published = {
      name: 'neural',
      points: [950, 1000].map((x) => ({ x, y: TASKS[task].published - 0.5 })),
    };
    return [task, linePlot([...series, published], { x: 'runs', y: 'score above the perfect 0.5' })];
  });
  const sections = [
    '# Posteriors against exact ones',
    `The score is how often a classifier tells ${DRAWS} draws from as many of the exact posterior, so 0.5 is perfect. It is the mean over observations, with its standard error. SMC-ABC has the best of ${ABC_SETTINGS.length} settings on another observation. The published scores are from Lueckmann et al. (2021), on other observations.`,
    markdownTable(['task', 'runs', OURS, RIVAL, 'best neural method, published'], rows),
  ];
  publish('posteriors', flags, sections, cells, { posteriors: panels(Object.fromEntries(plots), 2) });
}

export async function calibrationHonesty(flags: Flags): Promise<void> {
  const names = Object.keys(EVENT_SIMULATORS);
  const jobs = names.flatMap((simulator) =>
    [false, true].flatMap((isSpoilt) =>
      seedsFor(flags, isSpoilt ? 20 : 60).map((seed) => ({ simulator, seed, isSpoilt })),
    ),
  );
  const trials = await runJobs(TRIALS, coverageTrial, jobs, flags);
  const rows = names.map((name) => {
    const [sound, spoilt] = [false, true].map((own) =>
      trials.filter(({ simulator, isSpoilt }) => simulator === name && isSpoilt === own),
    );
    const byParameter = (key: 'covered' | 'narrowed'): string =>
      sound[0][key].map((_, j) => formatPercent(mean(sound.map((trial) => trial[key][j])))).join(', ');
    const counted = (own: typeof sound, key: 'saysMisfit' | 'namesCause'): string =>
      `${own.filter((trial) => trial[key]).length} of ${own.length}`;
    return [
      `${name}: ${Object.keys(EVENT_SIMULATORS[name].space).join(', ')}`,
      withError(sound.map(({ covered }) => mean(covered))),
      byParameter('covered'),
      byParameter('narrowed'),
      counted(sound, 'saysMisfit'),
      counted(spoilt, 'saysMisfit'),
      counted(spoilt, 'namesCause'),
    ];
  });
  const timed = await runJobs(
    TRIALS,
    timeTrial,
    [20, 200].flatMap((outputs) => [1, 2, 3].map((seed) => ({ outputs, seed }))),
    flags,
  );
  const times = [20, 200].map((count) => [
    count,
    formatValue(mean(timed.filter(({ outputs }) => outputs === count).map(({ seconds }) => seconds)), 2),
  ]);
  const sections = [
    '# Calibrating simulators that go from event to event',
    'Each study has 500 runs, and its truth is drawn from the prior. In a spoilt study, one observation is five sd above the highest mean that any parameters give.',
    markdownTable(
      [
        'simulator',
        '90% intervals that hold the truth',
        'by parameter',
        'prior sd removed',
        'sound studies that say nothing fits',
        'spoilt ones that do',
        'and name the cause',
      ],
      rows,
    ),
    '## Time',
    'These are the means of three studies with 1,000 runs and four parameters.',
    markdownTable(['outputs', 'CPU seconds'], times),
  ];
  publish('calibration', flags, sections, trials);
}
