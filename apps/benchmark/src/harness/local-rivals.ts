import { PythonPeer } from './python.js';

export const LOCAL_RIVALS: readonly string[] = ['pybads', 'py-bobyqa'];

export const localRivals: PythonPeer = new PythonPeer(
  'local_rivals.py',
  'Set SIMKRIG_LOCAL_PYTHON to a Python that has conda-forge\'s pybads, pybobyqa and "numpy<2".',
  process.env.SIMKRIG_LOCAL_PYTHON,
);

/** PyBADS opens a noisy search with 33 points, and fails unless it may try more. */
export const canSearch = (rival: string, evaluations: number): boolean =>
  rival !== 'pybads' || evaluations >= 40;

export interface LocalJob {
  readonly rival: string;
  readonly dimension: number;
  readonly evaluations: number;
  readonly seed: number;
  readonly noiseless?: boolean;
}

/** `evaluate` takes a point of the unit cube, and the best one comes back. */
export async function searchLocally(
  job: LocalJob,
  evaluate: (shares: number[]) => number,
): Promise<number[]> {
  let message = await localRivals.exchange<{ best: number[] } | { shares: number[] }>(job);
  while ('shares' in message) message = await localRivals.exchange(evaluate(message.shares));
  return message.best;
}
