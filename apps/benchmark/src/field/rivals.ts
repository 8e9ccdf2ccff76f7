import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { type Input, valueAt } from '@simkrig/models';
import type { Point } from '@simkrig/optimize';
import { createRandom } from '@simkrig/stats';
import { PYTHON } from '../harness/python.js';
import type { FieldProblem } from './problems.js';

/** The points that each rival may try, times the variables plus one. Its runs are split evenly among them. */
export const EFFORTS: Record<string, number> = { 'nelder-mead': 20, cobyla: 10, 'cma-es': 80, optuna: 12 };
/** Optuna's time grows with the square of its trials. */
const MOST_TRIALS = 300;

type Message = { shares: number[]; firstSeed: number; runs: number } | { best: number[] };

interface Python {
  readonly child: ChildProcessWithoutNullStreams;
  readonly lines: AsyncIterator<string>;
  errors: string;
}

/** Importing the libraries takes seconds, so a worker keeps one process, which ends when its input does. */
let python: Python | undefined;

function startPython(): Python {
  const script = fileURLToPath(new URL('../../peers/field_rivals.py', import.meta.url));
  const child = spawn(PYTHON, [script], { env: { ...process.env, OPENBLAS_NUM_THREADS: '1' } });
  const started = { child, lines: createInterface(child.stdout)[Symbol.asyncIterator](), errors: '' };
  child.stderr.on('data', (text) => {
    started.errors += text;
  });
  return started;
}

async function exchange(sent: unknown): Promise<Message> {
  python ??= startPython();
  python.child.stdin.write(`${JSON.stringify(sent)}\n`);
  const { done, value } = await python.lines.next();
  if (done)
    throw new Error(
      `A rival failed. They need python3-scipy, python3-cmaes and python3-optuna.\n${python.errors}`,
    );
  return JSON.parse(value);
}

/** The point that a rival returns. `name` may end in another effort, as in `cobyla:40`. */
export async function searchByRival(name: string, problem: FieldProblem, seed: number): Promise<Point> {
  const [rival, effort = EFFORTS[rival]] = name.split(':');
  const inputs: Input[] = Object.entries(problem.space).map(
    ([key, range]) => ({ name: key, ...range }) as Input,
  );
  const pointAt = (shares: readonly number[]): Point =>
    Object.fromEntries(inputs.map((input, j) => [input.name, valueAt(input, shares[j])]));
  const evaluations = Math.min(
    Number(effort) * (inputs.length + 1),
    rival === 'optuna' ? MOST_TRIALS : Infinity,
  );
  let message = await exchange({
    rival,
    dimension: inputs.length,
    budget: problem.budget,
    evaluations,
    seed,
  });
  while ('shares' in message) {
    const { shares, firstSeed, runs } = message;
    const point = pointAt(shares);
    let total = 0;
    for (let run = 0; run < runs; run++)
      total += problem.simulate(point, { rng: createRandom(seed, firstSeed + run) });
    message = await exchange(total / runs);
  }
  return pointAt(message.best);
}
