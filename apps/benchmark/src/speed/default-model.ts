import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatPercent, formatValue } from '@simkrig/report/text';
import { createRandom } from '@simkrig/stats';
import { type Flags, seedsFor } from '../harness/jobs.js';
import { markdownTable, publish, withError } from '../harness/output.js';
import { runProgram } from './peers.js';

interface Timed {
  readonly fit: number;
  readonly predict: number;
  readonly error: number;
  readonly coverage: number;
  readonly inducingPoints?: number;
  readonly megabytes: number;
}

const friedman = (x: number[]): number =>
  10 * Math.sin(Math.PI * x[0] * x[1]) + 20 * (x[2] - 0.5) ** 2 + 10 * x[3] + 5 * x[4];

/** Each has eight inputs. */
const SURFACES: Record<string, Record<'mean' | 'sd', (x: number[]) => number>> = {
  'chain of sines': {
    mean: (x) => x.reduce((sum, own, j) => sum + Math.sin(3 * own + 2 * x[(j + 1) % 8]) / (1 + j / 4), 0),
    sd: () => 0.3,
  },
  'Friedman, uneven noise': { mean: friedman, sd: (x) => 0.3 + 2 * x[0] },
  kinks: {
    mean: (x) => 3 * Math.abs(x[0] - x[1]) + 2 * Math.max(x[2], x[3], x[4]) + Math.exp(x[5] * x[6]) + x[7],
    sd: () => 0.2,
  },
};

/** A file of single runs, and one of 10,000 true means. */
function writeRuns(name: string, size: number, seed: number, folder: string): string[] {
  const { mean, sd } = SURFACES[name];
  const rng = createRandom(seed, size);
  const points = (length: number): number[][] =>
    Array.from({ length }, () => Array.from({ length: 8 }, () => rng.uniform()));
  const tables = [
    points(size).map((x) => [...x, rng.normal(mean(x), sd(x))]),
    points(10_000).map((x) => [...x, mean(x)]),
  ];
  mkdirSync(folder, { recursive: true });
  return tables.map((rows, i) => {
    const path = join(folder, `default-${i}.csv`);
    writeFileSync(path, rows.join('\n'));
    return path;
  });
}

const total = ({ fit, predict }: Timed): number => fit + predict;
const shown = (values: number[]): string =>
  values.length > 1 ? withError(values) : formatValue(values[0], 3);

export function defaultSpeed(flags: Flags): void {
  const rows = (flags.quick ? [200] : [1000, 2000]).flatMap((size) =>
    Object.keys(SURFACES).flatMap((name) => {
      const pairs = seedsFor(flags, size > 1000 ? 1 : 3).map((seed) => {
        process.stderr.write(`Fitting ${size} runs of ${name}, seed ${seed}\n`);
        const files = writeRuns(name, size, seed, flags.cache);
        return (['simkrig default', 'scikit-learn white'] as const).flatMap(
          (each) => runProgram<Timed>(each, files) ?? [],
        );
      });
      const column = (figure: (ours: Timed, theirs: Timed) => number): string =>
        shown(pairs.map(([ours, theirs]) => figure(ours, theirs)));
      if (pairs.some((pair) => pair.length < 2)) return [];
      const seconds = [column(total), column((_, theirs) => total(theirs))];
      const errors = [column(({ error }) => error), column((_, { error }) => error)];
      return [[name, size, ...seconds, column((ours, theirs) => total(theirs) / total(ours)), ...errors]];
    }),
  );
  const sections = [
    '# Speed of the default model',
    'Single runs in eight inputs: a fit, then mean and variance at 10,000 points. scikit-learn has Matérn 5/2 and a white kernel. Times are CPU seconds on one thread in a fresh process, over three data sets at 1,000 points and one at 2,000. The error is the RMSE against the true means.',
    markdownTable(
      ['surface', 'points', 'our time', 'its time', 'its over ours', 'our error', 'its error'],
      rows,
    ),
  ];
  publish('speed-default', flags, sections, rows);
}

export function largeTables(flags: Flags): void {
  const sizes = flags.quick ? [4000] : [5000, 10_000, 100_000];
  const rows = Object.keys(SURFACES).flatMap((name) =>
    sizes.flatMap((size) => {
      process.stderr.write(`Fitting ${size} runs of ${name}\n`);
      const files = writeRuns(name, size, flags.firstSeed, flags.cache);
      const timed = runProgram<Timed>('simkrig default', size === 5000 ? [...files, 'exact'] : files);
      if (!timed) return [];
      const { fit, predict, error, coverage, inducingPoints = 'exact', megabytes } = timed;
      const figures = [fit, predict, megabytes, error].map((figure) => formatValue(figure, 3));
      return [[name, size, inducingPoints, ...figures, formatPercent(coverage)]];
    }),
  );
  const sections = [
    '# Large tables',
    'The default model on single runs in eight inputs, with one data set for each row. At 5,000 points it is made to be exact. Times are CPU seconds. The prediction, the RMSE and the coverage are of the true mean at 10,000 points.',
    markdownTable(
      ['surface', 'points', 'inducing points', 'fit', 'predict', 'peak MB', 'error', 'coverage'],
      rows,
    ),
  ];
  publish('large', flags, sections, rows);
}
