import { createRandom } from '@simkrig/stats';
import { GP_RIVALS, gpRivals, searchByGp } from '../harness/gp-rivals.js';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { groupBy, markdownTable, mean, publish, withError } from '../harness/output.js';
import { readStored, type Stored } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { type LimitProblem, type Truth, truthAt, type Values, withDerived } from './problem.js';
import { PROMISES } from './promises.js';

interface RivalTrial {
  readonly problem: string;
  readonly rival: string;
  readonly effort: number;
  readonly seed: number;
}

export interface StoredLimitRivals extends Stored {
  /** For each "problem rival effort", the truth at the answer of each seed. */
  readonly answers: Readonly<Record<string, readonly Truth[]>>;
}

/** A rival tries this many times 10 + 2d points, and splits the budget evenly among them. */
const EFFORTS = [1.25, 2.5];

/** From this many limits on, a study of BoTorch at the greater effort takes over ten minutes, and is left out. */
const MANY_LIMITS = 5;

function effortsOf(rival: string, { constraints = {} }: LimitProblem): number[] {
  return rival === 'botorch' && Object.keys(constraints).length >= MANY_LIMITS
    ? EFFORTS.slice(0, 1)
    : EFFORTS;
}

/** From five variables on, a study takes minutes. */
const usualSeeds = ({ ranges }: LimitProblem): number => (ranges.length < 5 ? 3 : 1);

export function storedLimitRivals(): StoredLimitRivals {
  return readStored('limit-rivals');
}

/** The formulas are applied to the batch's means, so a known cost is exact and a ratio is one of totals. */
function costAndMargins(problem: LimitProblem, runs: readonly Values[], x: readonly number[]): number[] {
  const means = Object.keys(runs[0]).map((name) => [name, mean(runs.map((run) => run[name]))]);
  const values = withDerived(problem, Object.fromEntries(means), x);
  const margins = Object.entries(problem.constraints ?? {}).map(([name, limits]) => {
    const { min = -Infinity, max = Infinity, probability } = limits;
    const excess = (value: number): number => Math.max(value - max, min - value);
    return probability ? probability - mean(runs.map((run) => excess(run[name]) <= 0)) : excess(values[name]);
  });
  return [values.cost, ...margins];
}

export async function limitRivalTrial({ problem: name, rival, effort, seed }: RivalTrial): Promise<Truth> {
  const problem = PROMISES[name];
  const { ranges, budget, constraints = {} } = problem;
  const runsEach = Math.max(1, Math.round(budget / (effort * (10 + 2 * ranges.length))));
  const rowAt = (shares: readonly number[]): number[] =>
    ranges.map(({ min, max, type }, j) => (type ? Math.round : Number)(min + shares[j] * (max - min)));
  const job = {
    rival,
    steps: ranges.map(({ min, max, type }) => (type ? max - min : 0)),
    evaluations: Math.floor(budget / runsEach),
    limits: Object.keys(constraints).length,
    seed,
  };
  let made = 0;
  const { best } = await searchByGp(job, (shares) => {
    const x = rowAt(shares);
    const runs = Array.from({ length: runsEach }, () => problem.run(x, createRandom(seed, made++)));
    return costAndMargins(problem, runs, x);
  });
  return truthAt(problem, rowAt(best));
}

export async function limitRivals(flags: CompareFlags): Promise<void> {
  const problems = Object.keys(PROMISES).filter((name) =>
    name.match(flags.scenario ?? (flags.quick ? 'stock' : '')),
  );
  const jobs = problems.flatMap((problem) =>
    seedsFor(flags, usualSeeds(PROMISES[problem])).flatMap((seed) =>
      (flags.method?.split(',') ?? GP_RIVALS).flatMap((rival) =>
        effortsOf(rival, PROMISES[problem]).map((effort) => ({ problem, rival, effort, seed })),
      ),
    ),
  );
  const trials = await runJobs(import.meta.url, limitRivalTrial, jobs, flags);
  const cells = [...groupBy(trials, ({ problem, rival, effort }) => `${problem} ${rival} ${effort}`)];
  const rounded = ({ cost, excess }: Truth): Truth => ({
    cost: +cost.toPrecision(7),
    excess: +excess.toPrecision(3),
  });
  const stored: StoredLimitRivals = {
    command: `npm run benchmark -- limit-rivals${flags.replications ? ` --replications ${flags.replications}` : ''}`,
    versions: await gpRivals.versionsOf(['botorch', 'optuna', 'torch']),
    answers: Object.fromEntries(cells.map(([cell, own]) => [cell, own.map(rounded)])),
  };
  const rows = cells.map(([cell, own]) => [cell, withError(own.map(({ cost }) => cost))]);
  const table = markdownTable(['problem, rival and effort', 'cost (standard error)'], rows);
  publish('limit-rivals', flags, ['# The rivals under limits', table], stored);
}
