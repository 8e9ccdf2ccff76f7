import { createRandom, sumOf } from '@simkrig/stats';
import { trueMean } from '../field/problems.js';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { LOCAL_RIVALS, localRivals, searchLocally } from '../harness/local-rivals.js';
import { markdownTable, publish, withError } from '../harness/output.js';
import { addGap, readStored, type Stored } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { problemsMatching, type TurnedProblem, turnedSimulator } from './problems.js';

interface Cell extends TurnedProblem {
  readonly rival: string;
}

export interface StoredTurnedRivals extends Stored {
  /** For each "cost budget rival", the GAP on each seed. The cost is turned. */
  readonly gaps: Readonly<Record<string, readonly number[]>>;
}

/** A rival tries so many points for each variable. With a larger budget, each is the mean of several runs. */
const POINTS_EACH = 25;

export const storedTurnedRivals = (): StoredTurnedRivals => readStored('turned-rivals');
export const keyOf = ({ cost, budget, rival }: Omit<Cell, 'frame'>): string => `${cost} ${budget} ${rival}`;

export async function turnedRivalTrial({
  rival,
  seed,
  ...problem
}: Cell & { seed: number }): Promise<{ gap: number }> {
  const simulator = turnedSimulator(problem, seed);
  const { variables, budget, run } = simulator;
  const evaluations = POINTS_EACH * variables.length;
  const runs = Array.from({ length: Math.floor(budget / evaluations) });
  const rng = createRandom(seed, 'rival');
  const rowAt = (shares: readonly number[]): number[] =>
    variables.map(({ tight: [min, max] }, j) => min + shares[j] * (max - min));
  const best = await searchLocally(
    { rival, dimension: variables.length, evaluations, seed },
    (shares) => sumOf(runs, () => run(rowAt(shares), rng)) / runs.length,
  );
  return { gap: trueMean(simulator, rowAt(best)) };
}

/** Adds the seeds that the stored results lack. `--fresh` first drops those of the chosen rivals and costs. */
export async function turnedRivals(flags: CompareFlags): Promise<void> {
  const cells = problemsMatching(flags)
    .filter(({ frame }) => frame === 'turned')
    .flatMap((problem) => (flags.method?.split(',') ?? LOCAL_RIVALS).map((rival) => ({ ...problem, rival })));
  const gaps = new Map(Object.entries(storedTurnedRivals().gaps));
  for (const cell of flags.fresh ? cells : []) gaps.set(keyOf(cell), []);
  const jobs = cells.flatMap((cell) =>
    seedsFor({ ...flags, firstSeed: 1 }, 10)
      .slice(gaps.get(keyOf(cell))?.length)
      .map((seed) => ({ ...cell, seed })),
  );
  for (const trial of await runJobs(import.meta.url, turnedRivalTrial, jobs, flags))
    addGap(gaps, keyOf(trial), trial.gap);
  const stored: StoredTurnedRivals = {
    command: `npm run benchmark -- turned-rivals${flags.replications ? ` --replications ${flags.replications}` : ''}`,
    versions: await localRivals.versionsOf(LOCAL_RIVALS),
    gaps: Object.fromEntries(gaps),
  };
  const rows = [...gaps].map(([cell, own]) => [cell, withError(own), own.length]);
  const table = markdownTable(['cost, budget and rival', 'mean GAP (standard error)', 'seeds'], rows);
  publish('turned-rivals', flags, ['# The rivals on turned costs', table], stored);
}
