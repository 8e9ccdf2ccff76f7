// A process of its own, like the peer, so that its time includes warming up and its memory is its own.
import { fitKriging } from '@simkrig/models';
import { cpuSeconds } from '../harness/jobs.js';
import { mean } from '../harness/output.js';
import { readNumbers } from './peers.js';

const [runs, targets] = process.argv.slice(2, 4).map(readNumbers);
const inputsOf = (rows: number[][]): number[][] => rows.map((row) => row.slice(0, -1));
const lastOf = (rows: number[][]): number[] => rows.map((row) => row[row.length - 1]);
const [data, at] = [{ x: inputsOf(runs), y: lastOf(runs) }, inputsOf(targets)];

const began = cpuSeconds();
const model = fitKriging(data, process.argv[4] === 'exact' ? { exact: true } : {});
const fitted = cpuSeconds();
// The spread also evaluates the noise, which is otherwise left until it is asked for.
const { mean: predicted, variance } = { ...model.predict(at) };
const predict = cpuSeconds() - fitted;

const squares = lastOf(targets).map((truth, i) => (truth - predicted[i]) ** 2);
console.log(
  JSON.stringify({
    fit: fitted - began,
    predict,
    error: Math.sqrt(mean(squares)),
    coverage: mean(squares.map((square, i) => square <= 1.96 ** 2 * variance[i])),
    inducingPoints: model.inducingPoints,
    megabytes: process.resourceUsage().maxRSS / 1024,
  }),
);
