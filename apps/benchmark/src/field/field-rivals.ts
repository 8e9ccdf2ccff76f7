import { optimize, type Point } from '@simkrig/optimize';
import { GP_RIVALS, gpRivals } from '../harness/gp-rivals.js';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { LOCAL_RIVALS, localRivals } from '../harness/local-rivals.js';
import { markdownTable, publish, withError } from '../harness/output.js';
import { addGap, readStored, type Stored } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { matchedCkg } from '../optimizers/matched.js';
import {
  BOXES,
  type Box,
  type FieldProblem,
  optimumOf,
  problemOf,
  SIMULATORS,
  usualSeeds,
} from './problems.js';
import { seedsWanted } from './race.js';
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

/** The seeds that a rival gets at every setting. */
function fewestSeeds(simulator: string, rival: string): number {
  const isLarge = SIMULATORS[simulator].variables.length > 10;
  if (RIVALS[rival].isSlow) return isLarge ? 0 : 2;
  return isLarge ? 1 : 10;
}

type Cell = Omit<RivalTrial, 'seed'>;

const keyOf = (cell: Cell): string => `${cell.simulator} ${cell.box} ${nameOfSetting(cell)}`;

/** Every setting of every rival, on one simulator and box. */
function cellsOf(simulator: string, box: Box): Cell[] {
  return Object.keys(RIVALS)
    .filter((rival) => fewestSeeds(simulator, rival) > 0)
    .flatMap((rival) => settingsOf(rival, SIMULATORS[simulator], box))
    .map((setting) => ({ simulator, box, ...setting }));
}

function nextTrials(
  cells: readonly Cell[],
  gaps: ReadonlyMap<string, readonly number[]>,
  most: number,
): RivalTrial[] {
  const entrants = cells.map((cell) => ({
    gaps: gaps.get(keyOf(cell)) ?? [],
    fewest: Math.min(most, fewestSeeds(cell.simulator, cell.rival)),
  }));
  return seedsWanted(entrants, most).flatMap((wanted, i) => {
    const done = entrants[i].gaps.length;
    return Array.from({ length: wanted - done }, (_, k) => ({ ...cells[i], seed: done + k + 1 }));
  });
}

/** Of the libraries behind these rivals. The others need not be installed. */
async function versionsOf(chosen: readonly string[]): Promise<Record<string, string>> {
  const uses = (rivals: readonly string[]): boolean => rivals.some((rival) => chosen.includes(rival));
  const ofGp = uses(GP_RIVALS) && (await gpRivals.versionsOf(['botorch', 'optuna']));
  return {
    ...(await classicRivals.versionsOf(['scipy', 'cmaes', 'optuna'])),
    ...(ofGp && { botorch: ofGp.botorch, 'optuna for GPSampler': ofGp.optuna }),
    ...(uses(LOCAL_RIVALS) && (await localRivals.versionsOf(LOCAL_RIVALS))),
  };
}

/** Adds to the stored results until every race is over. `--fresh` first drops those of the chosen rivals and simulators. */
export async function fieldRivals(flags: CompareFlags): Promise<void> {
  const pattern = new RegExp(flags.scenario ?? (flags.quick ? '^server' : ''));
  const simulators = Object.keys(SIMULATORS).filter((name) => pattern.test(name));
  const races = simulators.flatMap((simulator) =>
    BOXES.map((box) => ({
      cells: cellsOf(simulator, box),
      most: seedsFor(flags, usualSeeds(SIMULATORS[simulator])).length,
    })),
  );
  const chosen = flags.method?.split(',') ?? Object.keys(RIVALS);
  const gaps = new Map(Object.entries(storedRivals().gaps));
  for (const cell of races.flatMap(({ cells }) => cells))
    if (flags.fresh && chosen.includes(cell.rival)) gaps.set(keyOf(cell), []);
  for (;;) {
    const jobs = races
      .flatMap(({ cells, most }) => nextTrials(cells, gaps, most))
      .filter(({ rival }) => chosen.includes(rival));
    if (jobs.length === 0) break;
    for (const trial of await runJobs(import.meta.url, rivalTrial, jobs, flags))
      addGap(gaps, keyOf(trial), trial.gap);
  }
  const stored: StoredRivals = {
    command: 'npm run benchmark -- field-rivals',
    versions: { ...storedRivals().versions, ...(await versionsOf(chosen)) },
    gaps: Object.fromEntries(gaps),
  };
  const rows = [...gaps].map(([cell, own]) => [cell, withError(own), own.length]);
  const table = markdownTable(['simulator, box and setting', 'mean GAP (standard error)', 'seeds'], rows);
  publish('field-rivals', flags, ['# The rivals at every setting', table], stored);
}
