import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { PYTHON } from '../harness/python.js';

const near = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const PROGRAMS: Record<
  'simkrig' | 'simkrig default' | 'scikit-learn' | 'scikit-learn white' | 'STK' | 'OpenBLAS',
  string[]
> = {
  simkrig: [process.execPath, near('./own-fit.js')],
  'scikit-learn': [PYTHON, near('../../peers/fit_sklearn.py')],
  'simkrig default': [process.execPath, near('./own-default.js')],
  'scikit-learn white': [PYTHON, near('../../peers/fit_sklearn_white.py')],
  STK: ['octave-cli', '--quiet', '--no-history', near('../../peers/fit_stk.m')],
  OpenBLAS: [PYTHON, near('../../peers/cholesky.py')],
};

/** Runs a program on one thread, with OpenBLAS free to pick its best kernel. Undefined, with a note, if it is not installed. */
export function runProgram<Output>(
  name: keyof typeof PROGRAMS,
  parameters: readonly (string | number)[],
): Output | undefined {
  const { OPENBLAS_CORETYPE: _type, OPENBLAS_L2_SIZE: _size, ...inherited } = process.env;
  const [program, ...fixed] = PROGRAMS[name];
  const env = { ...inherited, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };
  const { stdout, stderr, error } = spawnSync(program, [...fixed, ...parameters.map(String)], {
    env,
    encoding: 'utf8',
  });
  const answer = stdout?.split('\n').findLast((line) => line.startsWith('{'));
  if (answer) return JSON.parse(answer);
  process.stderr.write(`${name} is left out: ${error?.message ?? stderr.trim().split('\n').at(-1)}\n`);
  return undefined;
}

/** The files that these programs take: rows of numbers, with no header. */
export function readNumbers(path: string): number[][] {
  return readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(',').map(Number));
}
