import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { diagnose, fitMetamodel, type Settings } from '@simkrig/models';
import { formatPercent, formatValue } from '@simkrig/report/text';
import type { Flags } from '../harness/jobs.js';
import { groupBy, markdownTable, mean, publish, withError } from '../harness/output.js';

interface Run {
  readonly point: Settings;
  readonly y: number;
  readonly fold: string;
}

function readRuns(path: string): Run[] {
  const [names, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((cells) => {
    const values = cells.map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell)));
    const { y, fold, ...point } = Object.fromEntries(names.map((name, j) => [name, values[j]]));
    return { point, y: Number(y), fold: String(fold) };
  });
}

function crossValidate(path: string): string[] {
  const runs = readRuns(path);
  const scores = [...groupBy(runs, ({ fold }) => fold)].flatMap(([fold, held]) => {
    const kept = runs.filter((run) => run.fold !== fold);
    const model = fitMetamodel({ points: kept.map(({ point }) => point), y: kept.map(({ y }) => y) });
    const { coverage: claimed } = diagnose(model.kriging);
    const predicted = model.predict(held.map(({ point }) => point));
    return held.map(({ y }, i) => ({
      claimed,
      square: (y - predicted.mean[i]) ** 2,
      variance: predicted.variance[i] + predicted.noiseVariance[i],
    }));
  });
  return [
    basename(path),
    formatValue(Math.sqrt(mean(scores.map(({ square }) => square))), 4),
    withError(
      scores.map(({ square, variance }) => -0.5 * (square / variance + Math.log(2 * Math.PI * variance))),
    ),
    formatPercent(mean(scores.map(({ claimed }) => claimed))),
    formatPercent(mean(scores.map(({ square, variance }) => square <= 1.96 ** 2 * variance))),
  ];
}

/** Each table is plain CSV with one run a row: the inputs, `y` and `fold`. */
export function heldOut(paths: readonly string[], flags: Flags): void {
  const rows = paths.map(crossValidate);
  const sections = [
    '# Held-out rows',
    'Each fold is predicted by the default model of the others. The density is normal, with the variance of the mean plus that of the noise. The claimed coverage is what `simkrig fit` prints.',
    markdownTable(['table', 'RMSE', 'log density', 'claimed coverage', 'coverage'], rows),
  ];
  publish('held-out', flags, sections, rows);
}
