import { PythonPeer } from './python.js';

export const GP_RIVALS: readonly string[] = ['botorch', 'optuna-gp'];

export const gpRivals: PythonPeer = new PythonPeer(
  'gp_rivals.py',
  "Set SIMKRIG_GP_PYTHON to a Python that has conda-forge's botorch and optuna.",
  process.env.SIMKRIG_GP_PYTHON,
);

export interface GpJob {
  readonly rival: string;
  /** For each variable, the steps that its range is cut into, or 0. */
  readonly steps: readonly number[];
  readonly evaluations: number;
  readonly limits: number;
  readonly seed: number;
  readonly noiseless?: boolean;
}

interface Found {
  readonly best: number[];
  /** Of CPU, for choosing the runs. */
  readonly seconds: number;
}

/** `evaluate` takes a point of the unit cube, and gives the objective and then each limit's margin. */
export async function searchByGp(job: GpJob, evaluate: (shares: number[]) => number[]): Promise<Found> {
  let message = await gpRivals.exchange<Found | { shares: number[] }>(job);
  while ('shares' in message) message = await gpRivals.exchange(evaluate(message.shares));
  return message;
}
