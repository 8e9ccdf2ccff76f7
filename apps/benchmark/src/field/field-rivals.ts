import { optimize, type Point } from '@simkrig/optimize';
import { gpRivals } from '../harness/gp-rivals.js';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { groupBy, markdownTable, publish, withError } from '../harness/output.js';
import { readStored, type Stored } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { matchedCkg } from '../optimizers/matched.js';
import { BOXES, type Box, type FieldProblem, optimumOf, problemOf, SIMULATORS } from './problems.js';
import { leastOnLogScale, nameOfSetting, RIVALS, type RivalSetting, settingsOf } from './rival-settings.js';
import { classicRivals, searchByRival } from './rivals.js';

interface RivalTrial extends RivalSetting {
  readonly simulator: string;
  readonly box: Box;
  readonly seed: number;
}

export interface StoredRivals extends Stored {
  /** For each "simulator box setting", the GAP on each seed. */
  readonly gaps: Readonly<Record<string, readonly number[]>>;
}

export function storedRivals(): StoredRivals {
  return readStored('field-rivals');
}

async function searchByCkg({ effort, isLog, seed }: RivalTrial, problem: FieldProblem): Promise<Point> {
  const ranges = Object.entries(problem.space).map(([name, range]) => [
    name,
    isLog && 'min' in range ? { ...range, min: leastOnLogScale(range), scale: 'log' } : range,
  ]);
  const { where, budget, simulate } = problem;
  const space = Object.fromEntries(ranges);
  return (await optimize({ space, where, budget, simulate, seed, method: matchedCkg(effort) })).best as Point;
}

export async function rivalTrial(trial: RivalTrial): Promise<{ gap: number }> {
  const simulator = SIMULATORS[trial.simulator];
  const problem = problemOf(simulator, trial.box);
  const best =
    trial.rival === 'ckg-matched'
      ? await searchByCkg(trial, problem)
      : await searchByRival(trial, problem, trial.seed);
  return { gap: problem.mean(best) - optimumOf(simulator) };
}

function usualSeeds(simulator: string, rival: string): number {
  const isLarge = SIMULATORS[simulator].variables.length > 10;
  if (RIVALS[rival].isSlow) return isLarge ? 0 : 2;
  return isLarge ? 1 : 10;
}

export async function fieldRivals(flags: CompareFlags): Promise<void> {
  const pattern = new RegExp(flags.scenario ?? (flags.quick ? '^server' : ''));
  const simulators = Object.keys(SIMULATORS).filter((name) => pattern.test(name));
  const jobs = (flags.method?.split(',') ?? Object.keys(RIVALS)).flatMap((rival) =>
    simulators.flatMap((simulator) =>
      BOXES.flatMap((box) =>
        settingsOf(rival, SIMULATORS[simulator], box).flatMap((setting) =>
          seedsFor(flags, usualSeeds(simulator, rival)).map((seed) => ({ simulator, box, ...setting, seed })),
        ),
      ),
    ),
  );
  const trials = await runJobs(import.meta.url, rivalTrial, jobs, flags);
  const cells = groupBy(trials, (trial) => `${trial.simulator} ${trial.box} ${nameOfSetting(trial)}`);
  const gaps = [...cells].map(([cell, own]) => [cell, own.map(({ gap }) => +gap.toPrecision(4))] as const);
  const { botorch, optuna } = await gpRivals.versionsOf(['botorch', 'optuna']);
  const stored: StoredRivals = {
    command: `npm run benchmark -- field-rivals${flags.scenario ? ` --scenario '${flags.scenario}'` : ''}`,
    versions: {
      ...(await classicRivals.versionsOf(['scipy', 'cmaes', 'optuna'])),
      botorch,
      'optuna for GPSampler': optuna,
    },
    gaps: Object.fromEntries(gaps),
  };
  const rows = gaps.map(([cell, own]) => [cell, withError(own)]);
  const table = markdownTable(['simulator, box and setting', 'mean GAP (standard error)'], rows);
  publish('field-rivals', flags, ['# The rivals at every setting', table], stored);
}
