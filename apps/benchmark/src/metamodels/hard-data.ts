import { fitKriging, type KrigingOptions } from '@simkrig/models';
import { formatPercent } from '@simkrig/report/text';
import { createRandom, type Random } from '@simkrig/stats';
import { type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { markdownTable, mean, publish, withError } from '../harness/output.js';

type Row = number[];

/** What someone who knew the case would do. */
interface ByHand {
  readonly options?: KrigingOptions;
  readonly logsInput?: boolean;
  /** Fits the logarithms of the runs, and takes them for normal on the way back. */
  readonly logsRuns?: boolean;
}

interface HardCase {
  readonly points: number;
  readonly byHand: ByHand;
  /** The only repeat lands this far from its twin. */
  readonly twinGap?: number;
  point(rng: Random): Row;
  mean(point: Row): number;
  run(expected: number, rng: Random, point: Row): number;
}

const uniform =
  (inputs: number) =>
  (rng: Random): Row =>
    Array.from({ length: inputs }, () => rng.uniform());
const CONSTANT: ByHand = { options: { noise: 'constant' } };

const CASES: Record<string, HardCase> = {
  'rare spikes': {
    points: 200,
    byHand: { options: { noise: 'constant', kernel: 'matern52' } },
    point: uniform(3),
    mean: ([a, b]) => 5 * a + 2 * b + 1.6,
    run: (expected, rng) => expected + 0.1 * rng.normal() + (rng.uniform() < 0.08 ? 20 : 0) - 1.6,
  },
  'one close pair': {
    points: 150,
    byHand: CONSTANT,
    twinGap: 0.1,
    point: uniform(4),
    mean: ([a, b]) => 3 * a + 2 * Math.sin(3 * b),
    run: (expected, rng) => rng.normal(expected, 1),
  },
  'input over six decades': {
    points: 40,
    byHand: { ...CONSTANT, logsInput: true },
    point: (rng) => [10 ** rng.uniform(-6, 0)],
    mean: ([rate]) => Math.sin(1.5 * Math.log10(rate)),
    run: (expected, rng) => rng.normal(expected, 0.05),
  },
  'response over four decades': {
    points: 150,
    byHand: { ...CONSTANT, logsRuns: true },
    point: uniform(3),
    mean: ([a, b, c]) => Math.exp(6 * a + 2 * Math.sin(4 * b) + c),
    run: (expected, rng) => expected * Math.exp(rng.normal(-0.125, 0.5)),
  },
  'skewed noise that grows sevenfold': {
    points: 300,
    byHand: CONSTANT,
    point: uniform(2),
    mean: ([a, b]) => Math.sin(5 * a) + 2 * b * b,
    run: (expected, rng, [a]) => expected + 0.1 * Math.exp(2 * a) * (rng.exponential(1) - 1),
  },
};

type Score = Record<'error' | 'byHand' | 'covered' | 'below' | 'above', number>;

export function hardDataTrial({ name, seed }: { name: string; seed: number }): Score {
  const { points, byHand, twinGap, point, mean: truth, run } = CASES[name];
  const rng = createRandom(seed);
  const [x, at] = [points, 1000].map((length) => Array.from({ length }, () => point(rng)));
  const [y, fresh] = [x, at].map((rows) => rows.map((row) => run(truth(row), rng, row)));
  const model = fitKriging(twinGap ? { x: [...x, x[0]], y: [...y, y[0] + twinGap] } : { x, y });
  const errorOf = (means: Float64Array): number =>
    Math.sqrt(mean(at.map((row, i) => ((means[i] - truth(row)) / (byHand.logsRuns ? truth(row) : 1)) ** 2)));
  const [ofMean, ofRun] = [model.interval(at), model.runInterval(at, 0.9)];
  return {
    error: errorOf(model.predictMean(at)),
    byHand: errorOf(predictByHand(byHand, x, y, at)),
    covered: mean(at.map((row, i) => ofMean.low[i] <= truth(row) && truth(row) <= ofMean.high[i])),
    below: mean(fresh.map((value, i) => value < ofRun.low[i])),
    above: mean(fresh.map((value, i) => value > ofRun.high[i])),
  };
}

function predictByHand(
  { options, logsInput, logsRuns }: ByHand,
  x: Row[],
  y: number[],
  at: Row[],
): Float64Array {
  const seen = (rows: Row[]): Row[] => (logsInput ? rows.map((row) => row.map(Math.log)) : rows);
  const model = fitKriging({ x: seen(x), y: logsRuns ? y.map(Math.log) : y }, { ...options, log: false });
  const { mean: means, noiseVariance } = model.predict(seen(at));
  return logsRuns ? means.map((log, i) => Math.exp(log + noiseVariance[i] / 2)) : means;
}

/** The default model on single runs with awkward noise or scales. */
export async function hardData(flags: Flags): Promise<void> {
  const jobs = Object.keys(CASES).flatMap((name) => seedsFor(flags, 30).map((seed) => ({ name, seed })));
  const trials = await runJobs(import.meta.url, hardDataTrial, jobs, flags);
  const rows = Object.entries(CASES).map(([name, { points }]) => {
    const column = (key: keyof Score): number[] =>
      trials.filter((each) => each.name === name).map((each) => each[key]);
    const shares = (['covered', 'below', 'above'] as const).map((key) => formatPercent(mean(column(key))));
    return [name, points, withError(column('error')), withError(column('byHand')), ...shares];
  });
  const sections = [
    '# Awkward noise and scales',
    'Single runs. The error is the RMSE against the true mean at 1,000 points, and is relative for the response over four decades. By hand the noise is constant, the logarithm is taken where one is due, the close pair is one run, and the spikes get a plain Matérn 5/2 kernel. The last two columns are the new runs outside their 90% interval.',
    markdownTable(
      ['case', 'points', 'error', 'error by hand', 'mean covered', 'runs below', 'runs above'],
      rows,
    ),
  ];
  publish('hard-data', flags, sections, trials);
}
