// A study whose bounds shut out the optimum, and are widened at half its budget, against one that was wide from the start.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatValue } from '@simkrig/report/text';
import { type Executor, runStudy } from '@simkrig/runner';
import { createRandom } from '@simkrig/stats';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { geometricMean, markdownTable, mean, publish, withError } from '../harness/output.js';
import { bootstrapVariance, type Choice } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { optimumOf, problemOf, SIMULATORS } from './problems.js';

const NAMES = ['server', 'reserve', 'junction', 'inventory', 'maintenance', 'hotel'];
/** The first bounds stop this share of the way from the optimum to the further end of its range. */
const SHUT_OUT = 0.3;

interface Trial {
  readonly simulator: string;
  readonly isWidened: boolean;
  readonly seed: number;
}

export async function widenedTrial({ simulator: name, isWidened, seed }: Trial): Promise<{ gap: number }> {
  const simulator = SIMULATORS[name];
  const { space, budget, simulate, mean: truthAt } = problemOf(simulator, 'tight');
  const [{ name: cut, best, type, tight }] = simulator.variables;
  const [min, max] = tight;
  const further = max - best > best - min ? max : min;
  const inner = (type ? Math.round : Number)(best + SHUT_OUT * (further - best));
  const narrow = { ...space, [cut]: { min: Math.min(inner, further), max: Math.max(inner, further), type } };

  const folder = mkdtempSync(join(tmpdir(), 'simkrig-widened-'));
  const executor: Executor = {
    slots: 1,
    run: async (run) => simulate(run.point, { rng: createRandom(run.seed) }),
    close: async () => {},
  };
  const options = { space, budget, seed, seeds: 'shared' as const };
  if (isWidened)
    await runStudy({ ...options, space: narrow, budget: Math.round(budget / 2) }, { executor, folder });
  const study = await runStudy(options, { executor, folder });
  rmSync(folder, { recursive: true });
  return { gap: truthAt(study.result().best) - optimumOf(simulator) };
}

export async function widened(flags: CompareFlags): Promise<void> {
  const names = NAMES.filter((name) => name.match(flags.scenario ?? ''));
  const seeds = seedsFor(flags, 20);
  const jobs = seeds.flatMap((seed) =>
    names.flatMap((simulator) => [true, false].map((isWidened) => ({ simulator, isWidened, seed }))),
  );
  const trials = await runJobs(import.meta.url, widenedTrial, jobs, flags);
  const gaps = (name: string, isWidened: boolean): number[] =>
    trials.filter((own) => own.simulator === name && own.isWidened === isWidened).map(({ gap }) => gap);
  function ratioOn(some: readonly string[]): string {
    const ratio = (choose: Choice): number =>
      geometricMean(some.map((name) => mean(choose(gaps(name, true))) / mean(choose(gaps(name, false)))));
    const error = Math.sqrt(bootstrapVariance(ratio));
    return `${formatValue(
      ratio((all) => all),
      2,
    )} (${formatValue(error, 1)})`;
  }
  const rows = names.map((name) => [
    name,
    withError(gaps(name, true)),
    withError(gaps(name, false)),
    ratioOn([name]),
  ]);
  publish(
    'widened',
    flags,
    [
      '# Widening a study at half its budget',
      `The first variable's bounds at first shut out the optimum. These are mean gaps over ${seeds.length} seeds, with shared seeds and standard errors.`,
      markdownTable(
        ['simulator', 'widened', 'wide from the start', 'ratio'],
        [...rows, ['geometric mean', '', '', ratioOn(names)]],
      ),
    ],
    trials,
  );
}
