// Whether the interval of `improvement` covers the true gain over a start point.
import { optimize, type Point } from '@simkrig/optimize';
import { formatPercent } from '@simkrig/report/text';
import { createRandom } from '@simkrig/stats';
import { type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { groupBy, markdownTable, mean, publish } from '../harness/output.js';
import { problemOf, SIMULATORS } from './problems.js';

interface StartTrial {
  readonly simulator: string;
  readonly start: 'near' | 'anywhere';
  readonly seeds: 'shared' | 'independent';
  readonly seed: number;
}

interface StartScore {
  readonly covered: boolean;
  readonly keptStart: boolean;
  readonly worse: boolean;
}

const NAMES = ['server', 'reserve', 'inventory', 'epidemic', 'maintenance', 'callCentre'];
/** A start that is near has each variable within this share of its best value. */
const NEAR = 0.2;

function startOf({ simulator, start, seed }: StartTrial): Point {
  const rng = createRandom('start', simulator, seed);
  const entries = SIMULATORS[simulator].variables.map(({ name, best, type, tight: [min, max] }) => {
    const drawn = start === 'near' ? best * rng.uniform(1 - NEAR, 1 + NEAR) : rng.uniform(min, max);
    const value = Math.min(max, Math.max(min, drawn));
    return [name, type ? Math.round(value) : value];
  });
  return Object.fromEntries(entries);
}

export async function startTrial(trial: StartTrial): Promise<StartScore> {
  const { simulator, seeds, seed } = trial;
  const problem = problemOf(SIMULATORS[simulator], 'tight');
  const { space, budget, simulate } = problem;
  const start = startOf(trial);
  const { best, improvement } = await optimize({ space, budget, simulate, start, seeds, seed });
  const [low, high] = improvement?.interval ?? [Number.NaN, Number.NaN];
  const gain = problem.mean(start) - problem.mean(best);
  return { covered: low <= gain && gain <= high, keptStart: low === 0 && high === 0, worse: gain < 0 };
}

export async function improvement(flags: Flags): Promise<void> {
  const jobs = NAMES.slice(0, flags.quick ? 1 : undefined).flatMap((simulator) =>
    seedsFor(flags, 40).map(
      (seed): StartTrial => ({
        simulator,
        start: seed % 2 === 0 ? 'near' : 'anywhere',
        seeds: seed % 4 < 2 ? 'shared' : 'independent',
        seed,
      }),
    ),
  );
  const trials = await runJobs(import.meta.url, startTrial, jobs, flags);
  const groups = [
    ['all', trials] as const,
    ...groupBy(trials, ({ start, seeds }) => `start ${start}, ${seeds} seeds`),
    ...groupBy(trials, ({ simulator }) => simulator),
  ];
  const rows = groups.map(([name, own]) => {
    const changed = own.filter(({ keptStart }) => !keptStart);
    const coverage = changed.length > 0 ? formatPercent(mean(changed.map(({ covered }) => covered))) : '';
    return [name, own.length, own.length - changed.length, coverage, own.filter(({ worse }) => worse).length];
  });
  const text = [
    '# The improvement on a start point',
    `The default on field simulators in their tight boxes. The start is anywhere, or within ${formatPercent(NEAR)} of the optimum in each variable. A study that keeps its start is exactly right about the gain, so coverage is over the others.`,
    markdownTable(['studies', 'count', 'kept the start', 'covered', 'returned worse than the start'], rows),
  ];
  publish('improvement', flags, text, trials);
}
