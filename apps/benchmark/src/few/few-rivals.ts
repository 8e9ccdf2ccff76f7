import { createRandom } from '@simkrig/stats';
import { optimumOf, trueMean } from '../field/problems.js';
import { GP_RIVALS, gpRivals, searchByGp } from '../harness/gp-rivals.js';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { canSearch, LOCAL_RIVALS, localRivals, searchLocally } from '../harness/local-rivals.js';
import { markdownTable, publish, withError } from '../harness/output.js';
import { addGap, readStored, type Stored } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { FEW, type FewProblem } from './problems.js';

export interface FewTrial {
  readonly problem: string;
  readonly method: string;
  readonly seed: number;
}

export interface StoredFewRivals extends Stored {
  /** For each "problem rival", the GAP on each seed. */
  readonly gaps: Readonly<Record<string, readonly number[]>>;
}

export const FEW_RIVALS: readonly string[] = [...GP_RIVALS, ...LOCAL_RIVALS];

export function storedFewRivals(): StoredFewRivals {
  return readStored('few-rivals');
}

/** `seconds` are of CPU, for choosing the runs. The local searches are not timed. */
export async function fewRivalTrial(trial: FewTrial): Promise<{ gap: number; seconds?: number }> {
  const { method: rival, seed } = trial;
  const problem = FEW[trial.problem];
  const { variables, budget, isNoiseless } = problem;
  const rowAt = (shares: readonly number[]): number[] =>
    variables.map(({ tight: [min, max], type }, j) =>
      (type ? Math.round : Number)(min + shares[j] * (max - min)),
    );
  const steps = variables.map(({ tight: [min, max], type }) => (type ? max - min : 0));
  let made = 0;
  const runAt = (shares: readonly number[]): number => problem.run(rowAt(shares), createRandom(seed, made++));
  const job = { rival, evaluations: budget, seed, noiseless: isNoiseless };
  const { best, seconds } = LOCAL_RIVALS.includes(rival)
    ? { best: await searchLocally({ ...job, dimension: variables.length }, runAt), seconds: undefined }
    : await searchByGp({ ...job, steps, limits: 0 }, (shares) => [runAt(shares)]);
  return { gap: trueMean(problem, rowAt(best)) - optimumOf(problem), seconds };
}

/** A rival's study of 100 runs takes about a minute. */
function affordableSeeds({ budget }: FewProblem): number {
  if (budget <= 30) return 30;
  if (budget <= 50) return 10;
  return budget < 100 ? 5 : 3;
}

const keyOf = ({ problem, method }: Omit<FewTrial, 'seed'>): string => `${problem} ${method}`;

/** Adds the seeds that the stored results lack. `--fresh` first drops those of the chosen rivals and problems. */
export async function fewRivals(flags: CompareFlags): Promise<void> {
  const names = Object.keys(FEW).filter((name) =>
    name.match(flags.scenario ?? (flags.quick ? 'junction' : '')),
  );
  const chosen = flags.method?.split(',') ?? FEW_RIVALS;
  const uses = (rivals: readonly string[]): boolean => rivals.some((rival) => chosen.includes(rival));
  const cells = names.flatMap((problem) =>
    chosen.filter((method) => canSearch(method, FEW[problem].budget)).map((method) => ({ problem, method })),
  );
  const gaps = new Map(Object.entries(storedFewRivals().gaps));
  for (const cell of flags.fresh ? cells : []) gaps.set(keyOf(cell), []);
  const jobs = cells.flatMap((cell) =>
    seedsFor({ ...flags, firstSeed: 1 }, affordableSeeds(FEW[cell.problem]))
      .slice(gaps.get(keyOf(cell))?.length)
      .map((seed) => ({ ...cell, seed })),
  );
  for (const trial of await runJobs(import.meta.url, fewRivalTrial, jobs, flags))
    addGap(gaps, keyOf(trial), trial.gap);
  const stored: StoredFewRivals = {
    command: `npm run benchmark -- few-rivals${flags.replications ? ` --replications ${flags.replications}` : ''}`,
    versions: {
      ...storedFewRivals().versions,
      ...(uses(GP_RIVALS) && (await gpRivals.versionsOf(['botorch', 'optuna', 'torch']))),
      ...(uses(LOCAL_RIVALS) && (await localRivals.versionsOf(LOCAL_RIVALS))),
    },
    gaps: Object.fromEntries(gaps),
  };
  const rows = [...gaps].map(([cell, own]) => [cell, withError(own)]);
  const table = markdownTable(['problem and rival', 'mean GAP (standard error)'], rows);
  publish('few-rivals', flags, ['# The rivals with few runs', table], stored);
}
