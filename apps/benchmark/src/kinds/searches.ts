import { optimize, type Point } from '@simkrig/optimize';
import { formatPercent, formatValue } from '@simkrig/report/text';
import { sumOf } from '@simkrig/stats';
import { type FieldScore, honestyOf } from '../field/trial.js';
import { cpuSeconds, runJobs, seedsFor } from '../harness/jobs.js';
import { groupBy, markdownTable, mean, publish, withError } from '../harness/output.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { KIND_PROBLEMS } from './outputs.js';

const BUDGETS = [40, 100, 400];

interface KindTrial {
  readonly output: string;
  readonly budget: number;
  readonly seed: number;
}

export async function kindTrial({ output, budget, seed }: KindTrial): Promise<FieldScore> {
  const { optimum, goal, level, run, expected = Number } = KIND_PROBLEMS[output];
  const levelAt = (point: Point): number =>
    level(sumOf(optimum, (best, j) => (Number(point[`x${j}`]) - best) ** 2));
  const began = cpuSeconds();
  const result = await optimize({
    space: Object.fromEntries(optimum.map((_, j) => [`x${j}`, { min: 0, max: 1 }])),
    simulate: (point, { rng }) => run(levelAt(point), rng),
    goal,
    budget,
    seed,
  });
  const truth = expected(levelAt(result.best));
  return {
    gap: Math.abs(truth - expected(level(0))),
    seconds: cpuSeconds() - began,
    ...honestyOf(result, truth),
  };
}

export async function kindSearches(flags: CompareFlags): Promise<void> {
  const outputs = Object.keys(KIND_PROBLEMS).filter((name) =>
    name.match(flags.scenario ?? (flags.quick ? 'sparse' : '')),
  );
  const seeds = seedsFor(flags, 40);
  const jobs = seeds.flatMap((seed) =>
    outputs.flatMap((output) => BUDGETS.map((budget) => ({ output, budget, seed }))),
  );
  const trials = await runJobs(import.meta.url, kindTrial, jobs, flags);
  const honesty = (own: readonly FieldScore[]): (string | number)[] => [
    formatPercent(mean(own.map(({ covered }) => covered))),
    own.filter(({ misled }) => misled).length,
    formatPercent(mean(own.map(({ warned }) => warned))),
    formatValue(mean(own.map(({ seconds }) => seconds)), 2),
  ];
  const cells = [...groupBy(trials, ({ output, budget }) => `${output}, ${budget}`)];
  const rows = cells.map(([cell, own]) => [cell, withError(own.map(({ gap }) => gap)), ...honesty(own)]);
  const table = markdownTable(
    ['output, runs', 'GAP', 'covered', 'misled', 'warned', 'CPU seconds'],
    [...rows, [`all ${trials.length} studies`, '', ...honesty(trials)]],
  );
  const about = `Each row has ${seeds.length} seeds. A study is misled when the truth is more than three half-widths from its mean and it gave no warning.`;
  publish('kinds', flags, ['# Searches on counts, flags and rounded values', about, table], trials);
}
