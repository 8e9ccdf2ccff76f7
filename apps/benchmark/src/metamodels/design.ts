import { fitKriging } from '@simkrig/models';
import { optimize } from '@simkrig/optimize';
import {
  branin,
  camelBack,
  faureCandidates,
  hartmann6,
  type Point,
  type Problem,
  queue,
  xieChenInventory,
} from '@simkrig/simulators';
import { createRandom, maximinLatinHypercube } from '@simkrig/stats';
import { type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { markdownTable, publish, withError } from '../harness/output.js';
import { type Accuracy, accuracyOf, coverageCell, errorCell, PLAIN } from './accuracy.js';

const PROBLEMS: Record<string, Problem> = {
  'M/M/1 queue': queue(),
  Branin: branin(),
  'camel-back': camelBack(),
  inventory: xieChenInventory(),
  'Hartmann-6': hartmann6(),
};

function spaceFilling(
  problem: Problem,
  points: number,
  runs: number,
  seed: number,
): { x: number[][]; y: number[] } {
  const rng = createRandom(seed, points);
  const ranges = Object.entries(problem.space) as [string, { min: number; max: number }][];
  const x = maximinLatinHypercube(points, ranges.length, rng).flatMap((unit) =>
    new Array<number[]>(runs).fill(ranges.map(([, { min, max }], j) => min + unit[j] * (max - min))),
  );
  return {
    x,
    y: x.map((row) =>
      problem.simulate(Object.fromEntries(ranges.map(([name], j) => [name, row[j]])), { rng }),
    ),
  };
}

function checksOf(problem: Problem): [number[][], number[]] {
  const points: Point[] = faureCandidates(problem, 500);
  return [points.map(Object.values), points.map(problem.mean)];
}

const BUDGET = 600;
const SIZES = [20, 60];

export async function designTrial({
  name,
  seed,
}: {
  name: string;
  seed: number;
}): Promise<{ sequential: Accuracy; even: Accuracy[] }> {
  const problem = PROBLEMS[name];
  const { study } = await optimize({ ...problem, goal: 'predict', budget: BUDGET, seed });
  return {
    sequential: accuracyOf(study.model().kriging, ...checksOf(problem)),
    even: SIZES.map((points) =>
      accuracyOf(fitKriging(spaceFilling(problem, points, BUDGET / points, seed)), ...checksOf(problem)),
    ),
  };
}

export async function sequentialDesign(flags: Flags): Promise<void> {
  const names = ['M/M/1 queue', 'Branin'];
  const done = await runJobs(
    import.meta.url,
    designTrial,
    names.flatMap((name) => seedsFor(flags, 50).map((seed) => ({ name, seed }))),
    flags,
  );
  const rows = names.map((name) => {
    const own = done.filter((each) => each.name === name);
    const columns = [
      own.map(({ sequential }) => sequential),
      ...SIZES.map((_, i) => own.map(({ even }) => even[i])),
    ];
    return [name, ...columns.map(errorCell), columns.map(coverageCell).join(' / ')];
  });
  const header = [
    'problem',
    'sequential',
    ...SIZES.map((points) => `${points} points × ${BUDGET / points} runs`),
    'coverage',
  ];
  publish(
    'design',
    flags,
    [
      `# Sequential against space-filling design: RMSE (standard error) from ${BUDGET} runs`,
      'All three use the default model.',
      markdownTable(header, rows),
    ],
    done,
  );
}

export function smoothTrial({ name, seed }: { name: string; seed: number }): { scores: Accuracy[] } {
  const problem = PROBLEMS[name];
  const data = spaceFilling(problem, 20 * Object.keys(problem.space).length, 20, seed);
  return {
    scores: [{}, PLAIN, { ...PLAIN, kernel: 'matern52' as const }].map((options) =>
      accuracyOf(fitKriging(data, options), ...checksOf(problem)),
    ),
  };
}

export async function smoothSurfaces(flags: Flags): Promise<void> {
  const names = Object.keys(PROBLEMS).slice(1);
  const done = await runJobs(
    import.meta.url,
    smoothTrial,
    names.flatMap((name) => seedsFor(flags, 50).map((seed) => ({ name, seed }))),
    flags,
  );
  const rows = names.map((name) => {
    const columns = [0, 1, 2].map((i) =>
      done.filter((each) => each.name === name).map(({ scores }) => scores[i]),
    );
    const behind = [1, 2].map((i) =>
      withError(columns[0].map(({ error }, seed) => error - columns[i][seed].error)),
    );
    return [name, ...columns.map(errorCell), ...behind, columns.map(coverageCell).join(' / ')];
  });
  const header = [
    'surface',
    'default',
    'SK, Gaussian',
    'SK, Matérn 5/2',
    'default less Gaussian',
    'default less Matérn',
    'coverage',
  ];
  publish(
    'smooth',
    flags,
    [
      '# The default against plain SK on smooth surfaces: RMSE (standard error)',
      '20 points for each input, with 20 runs at each.',
      markdownTable(header, rows),
    ],
    done,
  );
}
