import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { logKnowledgeGradient } from '@simkrig/acquisition';
import { matern52 } from '@simkrig/kernels';
import { cholesky, multiplyTransposed, toDense, toMlMatrix } from '@simkrig/linalg';
import { fitKriging } from '@simkrig/models';
import { createStudy, simulationContext } from '@simkrig/optimize';
import { formatValue } from '@simkrig/report/text';
import { camelBack, hartmann6 } from '@simkrig/simulators';
import { createRandom, faure, latinHypercube } from '@simkrig/stats';
import { CholeskyDecomposition } from 'ml-matrix';
import type { Flags } from '../harness/jobs.js';
import { markdownTable, mean, publish, withError } from '../harness/output.js';
import { defaultSpeed } from './default-model.js';
import { runProgram } from './peers.js';

interface Fit {
  readonly fit: number;
  readonly predict: number;
  readonly variance: number;
  readonly lengthscales: number[];
  readonly megabytes: number;
  readonly resident: number[];
}

function milliseconds(work: () => unknown, repeats: number, warmUps: number = 3): number[] {
  const times = Array.from({ length: warmUps + repeats }, () => {
    const began = performance.now();
    work();
    return performance.now() - began;
  });
  return times.slice(warmUps);
}

function choleskySpeed(size: number): string[] {
  const root = toDense(latinHypercube(size, size + 50, createRandom(1)));
  const matrix = multiplyTransposed(root, root);
  const foreign = toMlMatrix(matrix);
  const ours = milliseconds(() => cholesky(matrix), 30);
  const native = runProgram<{ seconds: number[]; kernel: string }>('OpenBLAS', [size, 30]);
  const times = {
    simkrig: ours,
    'ml-matrix': milliseconds(() => new CholeskyDecomposition(foreign), 4, 1),
    ...(native && { [`OpenBLAS, ${native.kernel} kernel`]: native.seconds.map((each) => 1000 * each) }),
  };
  const rows = Object.entries(times).map(([name, own]) => [
    name,
    withError(own),
    formatValue(size ** 3 / 3e6 / mean(own), 3),
    formatValue(mean(own) / mean(ours), 3),
  ]);
  return [
    `## Cholesky at n = ${size}`,
    markdownTable(['library', 'milliseconds', 'GFLOP/s', 'time over ours'], rows),
  ];
}

/** Hartmann-6 at Latin hypercube points, each the mean of 2 to 20 runs of known sd 0.5. */
function writeProblem(
  size: number,
  seed: number,
  folder: string,
): { files: string[]; likelihoodAt(fit: Fit): number } {
  const rng = createRandom(seed, size);
  const problem = hartmann6();
  const x = latinHypercube(size, 6, rng);
  const variance = x.map(() => 0.25 / (2 + rng.integer(19)));
  const means = x.map((row, i) =>
    rng.normal(
      problem.mean(Object.fromEntries(row.map((value, j) => [`x${j + 1}`, value]))),
      Math.sqrt(variance[i]),
    ),
  );
  const files = [x.map((row, i) => [...row, means[i], variance[i]]), latinHypercube(10000, 6, rng)].map(
    (rows, i) => {
      const path = join(folder, `speed-${i}.csv`);
      writeFileSync(path, rows.join('\n'));
      return path;
    },
  );
  const data = { x, mean: means, variance, n: x.map(() => 1) };
  return {
    files,
    likelihoodAt: (hyperparameters) =>
      fitKriging(data, { kernel: matern52({ form: 'radial' }), noise: 'sample', hyperparameters })
        .logLikelihood,
  };
}

function fitSpeed(sizes: readonly number[], flags: Flags): string[] {
  const rows = sizes.flatMap((size) => {
    const repeats = flags.replications ?? (flags.quick ? 1 : size <= 500 ? 3 : size <= 1000 ? 2 : 1);
    const fits = Array.from({ length: repeats }, (_, seed) => {
      process.stderr.write(`Fitting ${size} points, data set ${seed + 1} of ${repeats}\n`);
      const { files, likelihoodAt } = writeProblem(size, flags.firstSeed + seed, flags.cache);
      return (['simkrig', 'scikit-learn', 'STK'] as const).flatMap((name) => {
        const fit = runProgram<Fit>(name, files);
        return fit ? [{ name, ...fit, total: fit.fit + fit.predict, likelihood: likelihoodAt(fit) }] : [];
      });
    });
    const shown = (values: number[]): string =>
      values.length > 1 ? withError(values) : formatValue(values[0], 3);
    return fits[0].map(({ name }, i) => [
      size,
      name,
      shown(fits.map((all) => all[i].fit)),
      shown(fits.map((all) => all[i].predict)),
      shown(fits.map((all) => all[i].total / all[0].total)),
      formatValue(Math.max(...fits.map((all) => all[i].likelihood - all[0].likelihood)), 2),
      Math.round(Math.max(...fits.map((all) => all[i].megabytes))),
    ]);
  });
  return [
    '## Maximum likelihood fit, then mean and variance at 10,000 points',
    "Radial Matérn 5/2 in six dimensions with known noise, each library from its own default start, in a fresh process. Times are CPU seconds without start-up, over three data sets up to 500 points, two at 1,000 and one beyond. The likelihood is recomputed by one formula at each library's estimates; STK maximises the restricted one.",
    markdownTable(
      [
        'points',
        'library',
        'fit',
        'predict',
        'total over ours',
        'log likelihood less ours, at best',
        'peak MB',
      ],
      rows,
    ),
  ];
}

function stepSpeed(): string[] {
  const problem = camelBack();
  const study = createStudy({ space: problem.space, budget: 3850 });
  const rounds: number[] = [];
  while (!study.done) {
    const began = performance.now();
    const replications = study.ask();
    rounds.push(performance.now() - began);
    study.tell(
      replications.map((each) => ({
        id: each.id,
        value: problem.simulate(each.point, simulationContext(each)),
      })),
    );
  }
  const rng = createRandom(1);
  const x = latinHypercube(70, 2, rng);
  const means = x.map(([a, b]) => rng.normal(problem.mean({ x1: 4 * a - 2, x2: 2 * b - 1 }), 0.3));
  const model = fitKriging(
    { x, mean: means, variance: x.map(() => 5), n: x.map(() => 55) },
    { kernel: 'matern52', noise: 'sample', estimate: 'ml' },
  );
  const candidates = faure(1000, 2);
  const sweep = milliseconds(() => logKnowledgeGradient(model, x, candidates, 0.09), 30);
  const rows = [
    ['one knowledge-gradient sweep: 70 points, 1,000 candidates', withError(sweep)],
    ['planning one round of the default: two variables, 3,850 runs', withError(rounds.slice(2))],
  ];
  return ['## One optimiser step', markdownTable(['step', 'milliseconds'], rows)];
}

export function speed(flags: Flags & { readonly sizes: string; readonly onlyDefault?: boolean }): void {
  defaultSpeed(flags);
  if (flags.onlyDefault) return;
  mkdirSync(flags.cache, { recursive: true });
  const fits = flags.quick ? 20 : 1000;
  const sections = [
    '# Speed',
    `One thread each, on ${cpus()[0].model.trim()} with Node ${process.versions.node}. Standard errors are in brackets.`,
    ...choleskySpeed(flags.quick ? 200 : 1000),
    ...stepSpeed(),
    ...fitSpeed(flags.quick ? [100] : flags.sizes.split(',').map(Number), flags),
    `## Memory over ${fits} fits in one process`,
    `Resident megabytes after each fifth of them, at 60 points: ${runProgram<Fit>('simkrig', [
      ...writeProblem(60, 1, flags.cache).files,
      fits,
    ])
      ?.resident.map(Math.round)
      .join(', ')}.`,
  ];
  publish('speed', flags, sections, sections);
}
