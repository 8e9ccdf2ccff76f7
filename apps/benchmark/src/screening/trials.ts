import { fitKriging } from '@simkrig/models';
import { optimize, type Point } from '@simkrig/optimize';
import { createRandom, sumOf } from '@simkrig/stats';
import { cpuSeconds } from '../harness/jobs.js';
import { PythonPeer } from '../harness/python.js';
import { PROBLEMS, trueTotals } from './problems.js';

export const RUNS_EACH_INPUT = 8;

export interface Trial {
  readonly problem: string;
  readonly method: string;
  readonly seed: number;
}

/** Each list is in the order of the inputs. A rival's `totals` may only be scores to rank by. */
export interface Found {
  readonly totals: readonly number[];
  readonly intervals?: readonly (readonly number[])[];
  readonly verdicts?: readonly string[];
  readonly runs?: number;
  readonly seconds?: number;
  readonly megabytes?: number;
}

export const rivals: PythonPeer = new PythonPeer(
  'screening_rivals.py',
  "Set SIMKRIG_GP_PYTHON to a Python that has conda-forge's salib and scikit-learn.",
  process.env.SIMKRIG_GP_PYTHON,
);

export function truthTrial({ problem }: { readonly problem: string }): { totals: number[] } {
  return { totals: trueTotals(PROBLEMS[problem]) };
}

/** The method is `default` or a rival's name. A problem may end in a larger number of inputs. */
export async function screeningTrial({ problem, method, seed }: Trial): Promise<Found> {
  const [name, padded] = problem.split(' + ');
  const { run, dimension: own, mean } = PROBLEMS[name];
  // Shared seeds would cancel all noise of a formula plus a normal, so only the event-by-event simulators have them.
  const sharesSeeds = mean === undefined;
  const dimension = own + Number(padded ?? 0);
  const budget = RUNS_EACH_INPUT * dimension;
  if (method !== 'default') {
    const { rows, group } = await rivals.exchange<{ rows: number[][]; group: number }>({
      method,
      dimension,
      budget,
      seed,
    });
    return rivals.exchange(
      rows.map((u, i) => run(u, createRandom(seed, sharesSeeds ? Math.floor(i / group) : i))),
    );
  }
  const names = Array.from({ length: dimension }, (_, j) => `x${j}`);
  let simulating = 0;
  const began = cpuSeconds();
  const result = await optimize({
    ...{ goal: 'sensitivity', budget, seed, seeds: sharesSeeds ? 'shared' : 'independent' },
    space: Object.fromEntries(names.map((each) => [each, { min: 0, max: 1 }])),
    simulate(point: Point, { rng }) {
      const start = performance.now();
      const value = run(
        names.map((each) => Number(point[each])),
        rng,
      );
      simulating += (performance.now() - start) / 1000;
      return value;
    },
  });
  const shares = names.flatMap((each) => result.sensitivity?.find((share) => share.name === each) ?? []);
  return {
    totals: shares.map(({ total }) => total),
    intervals: shares.map(({ interval }) => interval),
    verdicts: shares.map(({ verdict }) => verdict),
    runs: result.used,
    seconds: cpuSeconds() - began - simulating,
    megabytes: process.resourceUsage().maxRSS / 1024,
  };
}

/** Rows, inputs, how many of those matter, and the noise's sd over the signal's. */
export const TABLES: Readonly<Record<string, readonly number[]>> = {
  '300 rows, 5 of 50 inputs': [300, 50, 5, 1],
  '300 rows, all 50 inputs': [300, 50, 50, 0.5],
  '100 rows, 4 of 12 inputs': [100, 12, 4, 1],
  '150 rows, 8 of 100 inputs': [150, 100, 8, 0.5],
};

/** The root mean square error at new points of a noisy linear table. */
export async function tableTrial({ problem, method, seed }: Trial): Promise<{ error: number }> {
  const [[rows, dimension, active, noise], rng] = [TABLES[problem], createRandom(problem, seed)];
  const slopes = Array.from({ length: dimension }, (_, j) => (j < active ? rng.normal() : 0));
  const sd = noise * Math.sqrt(sumOf(slopes, (slope) => slope ** 2) / 12);
  const [x, fresh] = [rows, 500].map((length) =>
    Array.from({ length }, () => slopes.map(() => rng.uniform())),
  );
  const meanAt = (row: readonly number[]): number => sumOf(row, (own, j) => own * slopes[j]);
  const y = x.map((row) => meanAt(row) + sd * rng.normal());
  const predicted =
    method === 'lasso'
      ? await rivals.exchange<number[]>({ x, y, fresh })
      : fitKriging({ x, y }).predictMean(fresh);
  return {
    error: Math.sqrt(sumOf(fresh, (row, i) => (predicted[i] - meanAt(row)) ** 2) / fresh.length) / sd,
  };
}
