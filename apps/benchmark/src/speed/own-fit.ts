// A process of its own, like each peer, so that its time includes warming up and its memory is its own.
import { matern52 } from '@simkrig/kernels';
import { fitKriging } from '@simkrig/models';
import { cpuSeconds } from '../harness/jobs.js';
import { readNumbers } from './peers.js';

const [data, targets] = process.argv.slice(2, 4).map(readNumbers);
const fits = Number(process.argv[4] ?? 1);
const summaries = {
  x: data.map((row) => row.slice(0, -2)),
  mean: data.map((row) => row[row.length - 2]),
  variance: data.map((row) => row[row.length - 1]),
  n: data.map(() => 1),
};
const options = { kernel: matern52({ form: 'radial' }), noise: 'sample', estimate: 'ml' } as const;

const began = cpuSeconds();
const model = fitKriging(summaries, options);
const fitted = cpuSeconds();
model.predict(targets);
const predict = cpuSeconds() - fitted;

const resident: number[] = [];
for (let repeat = 2; repeat <= fits; repeat++) {
  fitKriging(summaries, options).predict(targets.slice(0, 200));
  if (repeat % (fits / 5) === 0) resident.push(process.memoryUsage.rss() / 2 ** 20);
}
console.log(
  JSON.stringify({
    fit: fitted - began,
    predict,
    ...model.hyperparameters,
    megabytes: process.resourceUsage().maxRSS / 1024,
    resident,
  }),
);
