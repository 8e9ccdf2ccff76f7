import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fitKriging, type KrigingOptions } from '@simkrig/models';
import { formatPercent, formatValue } from '@simkrig/report/text';
import { cpuSeconds, type Flags } from '../harness/jobs.js';
import { groupBy, mean, publish, withError } from '../harness/output.js';

const TEST_VARIANCE = 1229.504;

interface Runs {
  readonly x: number[][];
  readonly y: number[];
}

function readRuns(path: string): Runs {
  const rows = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  return { x: rows.map((row) => row.slice(0, -1)), y: rows.map((row) => row[row.length - 1]) };
}

function evaluate(
  train: Runs,
  test: Runs,
  options: KrigingOptions,
): { scores: number[]; rmse: number; coverage: number; seconds: number } {
  const began = cpuSeconds();
  const model = fitKriging(train, options);
  const seconds = cpuSeconds() - began;
  const { mean: predicted, variance, noiseVariance } = model.predict(test.x);
  const runs = test.y.map((y, i) => ({
    key: test.x[i].join(),
    square: (y - predicted[i]) ** 2,
    variance: variance[i] + noiseVariance[i],
  }));
  const scores = [...groupBy(runs, ({ key }) => key).values()].map((own) =>
    mean(own.map((run) => -run.square / run.variance - Math.log(run.variance / TEST_VARIANCE))),
  );
  const rmse = Math.sqrt(mean(runs.map(({ square }) => square)));
  const coverage = mean(runs.map((run) => run.square <= 1.96 ** 2 * run.variance));
  return { scores, rmse, coverage, seconds };
}

/** `folder` holds ato-train.csv and ato-test.csv: the `ato` data of the R package hetGP, eight stock targets then profit. */
export function assembleToOrder(folder: string, flags: Flags): void {
  const [train, test] = ['train', 'test'].map((part) => readRuns(join(folder, `ato-${part}.csv`)));
  const { scores, rmse, coverage, seconds } = evaluate(train, test, {});
  const unwarped = evaluate(train, test, { kernel: 'matern52' });
  const sections = [
    "# Hong & Nelson's assemble-to-order data",
    'The data is from hetGP (Binois & Gramacy). The score is the mean over test runs of -(y - m)²/v - ln(v / 1229.504); higher is better.',
    `The default model scores ${withError(scores)}, against hetGP's published 3.393. Its RMSE against single runs is ${formatValue(rmse, 3)}, against 4.33. Its 95% intervals hold ${formatPercent(coverage)} of the runs. Fitting took ${seconds.toFixed(1)} CPU seconds.`,
    `On a Matérn 5/2 kernel without the input warp it scores ${withError(unwarped.scores)}.`,
  ];
  publish('assemble-to-order', flags, sections, { score: mean(scores), rmse, coverage, seconds });
}
