// The default model on tables of flags and of sparse counts, beside mgcv's GAM (Wood 2011).
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { diagnose, fitKriging } from '@simkrig/models';
import { formatPercent } from '@simkrig/report/text';
import { createRandom, latinHypercube } from '@simkrig/stats';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { groupBy, markdownTable, mean, publish, withError } from '../harness/output.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { logistic, poisson } from './draws.js';

interface EventTable {
  readonly family: 'binomial' | 'poisson';
  readonly inputs: number;
  readonly points: number;
  readonly runsEach: number;
  truth(x: readonly number[]): number;
}

const bump = ([a, b]: readonly number[], width: number): number =>
  Math.exp(-((a - 0.6) ** 2 + (b - 0.4) ** 2) / width);

const TABLES: Record<string, EventTable> = {
  'steep probability': {
    family: 'binomial',
    inputs: 2,
    points: 30,
    runsEach: 10,
    truth: ([a, b]) => logistic(14 * (a - 0.45) - 4 * (b - 0.5)),
  },
  'rare probability': {
    family: 'binomial',
    inputs: 1,
    points: 15,
    runsEach: 20,
    truth: ([a]) => 0.002 + 0.15 * a ** 5,
  },
  'probability with a peak': {
    family: 'binomial',
    inputs: 2,
    points: 250,
    runsEach: 1,
    truth: (x) => 0.05 + 0.8 * bump(x, 0.06),
  },
  'probability in four inputs': {
    family: 'binomial',
    inputs: 4,
    points: 80,
    runsEach: 4,
    truth: ([a, b, c]) => logistic(-4 + 7 * a * b + Math.sin(5 * c)),
  },
  'sparse counts': {
    family: 'poisson',
    inputs: 2,
    points: 40,
    runsEach: 4,
    truth: ([a, b]) => 0.03 + 1.5 * (a * b) ** 2,
  },
  'sparse counts with a peak': {
    family: 'poisson',
    inputs: 2,
    points: 120,
    runsEach: 1,
    truth: (x) => 0.05 + 4 * bump(x, 0.04),
  },
  'counts that explode': {
    family: 'poisson',
    inputs: 1,
    points: 20,
    runsEach: 3,
    truth: ([a]) => (0.3 * a ** 3) / (1.05 - a),
  },
};

const TEST_POINTS = 200;

interface TableScore {
  readonly covered: number;
  readonly claimed: number;
  readonly outOfRange: number;
  /** The expected log density of a new run under our mean, less that under the GAM's. */
  readonly gain: number;
}

function gamMeans({ family }: EventTable, runs: readonly number[][], points: readonly number[][]): number[] {
  const folder = mkdtempSync(join(tmpdir(), 'simkrig-gam-'));
  const names = points[0].map((_, j) => `x${j}`);
  const tables = { 'runs.csv': [[...names, 'y'], ...runs], 'points.csv': [names, ...points] };
  try {
    for (const [file, rows] of Object.entries(tables))
      writeFileSync(join(folder, file), `${rows.join('\n')}\n`);
    const script = fileURLToPath(new URL('../../peers/fit_gam.R', import.meta.url));
    const printed = execFileSync('Rscript', [script, family, ...Object.keys(tables)], {
      cwd: folder,
      encoding: 'utf8',
    });
    return printed.trim().split('\n').map(Number);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function kindTableTrial({
  table,
  seed,
}: {
  readonly table: string;
  readonly seed: number;
}): TableScore {
  const own = TABLES[table];
  const { family, inputs, points, runsEach, truth } = own;
  const rng = createRandom(table, seed);
  const x = latinHypercube(points, inputs, rng).flatMap((row) => new Array<number[]>(runsEach).fill(row));
  const y = x.map((row) =>
    family === 'poisson' ? poisson(rng, truth(row)) : Number(rng.uniform() < truth(row)),
  );
  const tests = latinHypercube(TEST_POINTS, inputs, rng);
  const model = fitKriging({ x, y });
  const [means, { low, high }] = [model.predictMean(tests), model.interval(tests)];
  const quantiles = Object.values(model.runInterval(tests, 0.99)).flatMap((ends) => [...ends]);
  const most = family === 'poisson' ? Infinity : 1;
  const score = (predicted: ArrayLike<number>): number =>
    mean(
      tests.map(truth).map((level, i) => {
        const guess = Math.min(most - 1e-9, Math.max(1e-9, predicted[i]));
        return level * Math.log(guess) + (family === 'poisson' ? -guess : (1 - level) * Math.log(1 - guess));
      }),
    );
  return {
    covered: mean(tests.map((row, i) => low[i] <= truth(row) && truth(row) <= high[i])),
    claimed: diagnose(model).coverage,
    outOfRange: [...means, ...low, ...high, ...quantiles].filter((value) => !(value >= 0 && value <= most))
      .length,
    gain:
      score(means) -
      score(
        gamMeans(
          own,
          x.map((row, i) => [...row, y[i]]),
          tests,
        ),
      ),
  };
}

export async function kindTables(flags: CompareFlags): Promise<void> {
  const names = Object.keys(TABLES).filter((name) =>
    name.match(flags.scenario ?? (flags.quick ? 'rare' : '')),
  );
  const jobs = seedsFor(flags, 40).flatMap((seed) => names.map((table) => ({ table, seed })));
  const trials = await runJobs(import.meta.url, kindTableTrial, jobs, flags);
  const rows = [...groupBy(trials, ({ table }) => table)].map(([table, own]) => [
    `${table}, ${TABLES[table].points} × ${TABLES[table].runsEach}`,
    formatPercent(mean(own.map(({ covered }) => covered))),
    formatPercent(mean(own.map(({ claimed }) => claimed))),
    own.filter(({ outOfRange }) => outOfRange > 0).length,
    withError(own.map(({ gain }) => 1000 * gain)),
    `${own.filter(({ gain }) => gain > 0).length} of ${own.length}`,
  ]);
  const sections = [
    '# Tables of flags and counts',
    `Coverage is of the true mean at ${TEST_POINTS} points. The log score is that of a new run under each model's mean, in thousandths, and is ours less that of a logistic or Poisson GAM with one thin-plate smooth, fitted by REML.`,
    markdownTable(
      [
        'table, points × runs',
        'covered',
        'its own check',
        'tables with a value out of range',
        'log score over the GAM',
        'tables won',
      ],
      rows,
    ),
  ];
  publish('kind-tables', flags, sections, trials);
}
