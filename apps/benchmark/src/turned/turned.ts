import { optimize } from '@simkrig/optimize';
import { formatPercent, formatValue } from '@simkrig/report/text';
import { problemOf } from '../field/problems.js';
import { type FieldScore, honestyOf } from '../field/trial.js';
import { cpuSeconds, runJobs, seedsFor } from '../harness/jobs.js';
import { LOCAL_RIVALS } from '../harness/local-rivals.js';
import { geometricMean, markdownTable, mean, publish, withError } from '../harness/output.js';
import { type Choice, describeStored, withBootstrapError } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { BUDGETS, FRAMES, problemsMatching, type TurnedProblem, turnedSimulator } from './problems.js';
import { keyOf, storedTurnedRivals } from './turned-rivals.js';

type Job = TurnedProblem & { readonly seed: number };
type Trial = Job & FieldScore;

export async function turnedTrial({ seed, ...chosen }: Job): Promise<FieldScore> {
  const { space, budget, simulate, mean: truthAt } = problemOf(turnedSimulator(chosen, seed), 'tight');
  const began = cpuSeconds();
  const result = await optimize({ space, budget, simulate, seed });
  const gap = truthAt(result.best);
  return { gap, seconds: cpuSeconds() - began, ...honestyOf(result, gap) };
}

const gapsOf = ({ cost, budget, frame }: TurnedProblem, trials: readonly Trial[]): number[] =>
  trials
    .filter((own) => own.cost === cost && own.budget === budget && own.frame === frame)
    .map(({ gap }) => gap);

const rivalGaps = (problem: TurnedProblem): (readonly number[])[] =>
  LOCAL_RIVALS.map((rival) => storedTurnedRivals().gaps[keyOf({ ...problem, rival })]);

function summaryRow(label: string, problems: readonly TurnedProblem[], trials: readonly Trial[]): string[] {
  const cells = problems.map((problem) => ({
    straight: gapsOf({ ...problem, frame: 'straight' }, trials),
    turned: gapsOf(problem, trials),
    rival: rivalGaps(problem).sort((a, b) => mean(a) - mean(b))[0],
  }));
  type Column = keyof (typeof cells)[number];
  const pooled = (column: Column, choose: Choice): number =>
    geometricMean(cells.map((cell) => mean(choose(cell[column]))));
  return [
    label,
    ...FRAMES.map((frame) => withBootstrapError((choose) => pooled(frame, choose))),
    ...(['straight', 'rival'] as const).map((other) =>
      withBootstrapError((choose) => pooled('turned', choose) / pooled(other, choose)),
    ),
  ];
}

function honestyRow(frame: string, trials: readonly Trial[]): (string | number)[] {
  const own = trials.filter((trial) => trial.frame === frame);
  return [
    frame,
    own.length,
    formatPercent(mean(own.map(({ covered }) => covered))),
    formatValue(geometricMean(own.map(({ width }) => width)), 2),
    own.filter(({ misled }) => misled).length,
    formatValue(mean(own.map(({ seconds }) => seconds)), 2),
  ];
}

/** The default on costs whose variables act alone, and on the same costs turned. */
export async function turned(flags: CompareFlags): Promise<void> {
  const all = problemsMatching(flags);
  const jobs = seedsFor(flags, 10).flatMap((seed) => all.map((problem) => ({ ...problem, seed })));
  const trials = await runJobs(import.meta.url, turnedTrial, jobs, flags);
  const problems = all.filter(({ frame }) => frame === 'turned');
  const summary = [
    summaryRow('all', problems, trials),
    ...Object.entries(BUDGETS).map(([budget, runs]) =>
      summaryRow(
        `${runs} runs a variable`,
        problems.filter((own) => own.budget === budget),
        trials,
      ),
    ),
  ];
  const details = problems.map((problem) => [
    problem.cost,
    turnedSimulator(problem, 1).budget,
    ...FRAMES.map((frame) => withError(gapsOf({ ...problem, frame }, trials))),
    ...rivalGaps(problem).map((gaps) => `${withError(gaps)}, n = ${gaps.length}`),
  ]);
  const sections = [
    '# Turned costs',
    `Geometric means of the default's mean GAP, over ${jobs.length / all.length} seeds. The rivals search the turned costs, and the better one is chosen for each cost and budget. ${describeStored(storedTurnedRivals())}`,
    markdownTable(['budgets', ...FRAMES, 'turned / straight', 'turned / better rival'], summary),
    '## Intervals',
    'The width is a geometric mean, and the time is of CPU for one study.',
    markdownTable(
      ['costs', 'studies', 'covered', 'width', 'misled', 'seconds'],
      FRAMES.map((frame) => honestyRow(frame, trials)),
    ),
    '## Mean GAP (standard error)',
    'The number in a name is that of its variables.',
    markdownTable(['cost', 'runs', ...FRAMES, ...LOCAL_RIVALS], details),
  ];
  publish('turned', flags, sections, trials);
}
