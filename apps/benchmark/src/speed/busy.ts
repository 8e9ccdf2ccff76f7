import { type Point, type Replication, type StudyOptions, simulationContext } from '@simkrig/optimize';
import { formatValue } from '@simkrig/report/text';
import { type Executor, runStudy } from '@simkrig/runner';
import { cpuSeconds, type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { geometricMean, markdownTable, mean, publish, withError } from '../harness/output.js';

const [SLOTS, BUDGET] = [32, 3200];

interface Problem {
  readonly space: StudyOptions['space'];
  readonly noise: number;
  /** The true mean, less its minimum. */
  gap(x: readonly number[]): number;
}

const PROBLEMS: Record<string, Problem> = {
  bowl: { space: { a: { min: 0.1, max: 10 } }, noise: 3, gap: ([a]) => (a - 2) ** 2 },
  Branin: {
    space: { a: { min: -5, max: 10 }, b: { min: 0, max: 15 } },
    noise: 5,
    gap: ([a, b]) =>
      (b - (5.1 * a * a) / (4 * Math.PI ** 2) + (5 * a) / Math.PI - 6) ** 2 +
      10 * (1 - 1 / (8 * Math.PI)) * (Math.cos(a) + 1),
  },
  'four ripples': {
    space: Object.fromEntries([...'abcd'].map((name) => [name, { min: -2, max: 3 }])),
    noise: 1,
    gap: (x) => x.reduce((sum, value) => sum + (value * value) / 4 + Math.sin(1.5 * value) ** 2 / 2, 0),
  },
};

const valuesOf = (point: Point): number[] => Object.values(point) as number[];

/** Its runs take log-normal times on a clock of its own, which moves only when the study has nothing more to start. */
class VirtualSlots implements Executor {
  now = 0;
  worked = 0;
  readonly #running: { end: number; finish(): void }[] = [];
  #isTicking = false;

  constructor(
    readonly slots: number,
    private readonly problem: Problem,
  ) {}

  run(replication: Replication): Promise<number> {
    const { rng } = simulationContext(replication);
    const value = rng.normal(this.problem.gap(valuesOf(replication.point)), this.problem.noise);
    const duration = Math.exp(rng.normal());
    this.worked += duration;
    this.#tick();
    return new Promise((resolve) =>
      this.#running.push({ end: this.now + duration, finish: () => resolve(value) }),
    );
  }

  async close(): Promise<void> {}

  #tick(): void {
    if (this.#isTicking) return;
    this.#isTicking = true;
    setImmediate(() => {
      this.#isTicking = false;
      const next = this.#running.sort((a, b) => b.end - a.end).pop();
      if (!next) return;
      this.now = next.end;
      next.finish();
      this.#tick();
    });
  }
}

interface BusyTrial {
  readonly problem: string;
  readonly slots: number;
  readonly seed: number;
}

export async function busyTrial({
  problem,
  slots,
  seed,
}: BusyTrial): Promise<{ gap: number; busy: number; seconds: number }> {
  const { space, gap } = PROBLEMS[problem];
  const executor = new VirtualSlots(slots, PROBLEMS[problem]);
  const began = cpuSeconds();
  const study = await runStudy({ space, budget: BUDGET, batch: slots, seed }, { executor });
  return {
    gap: gap(valuesOf(study.result().best)),
    busy: executor.worked / executor.now / slots,
    seconds: cpuSeconds() - began,
  };
}

/** The ratio of two means, with its standard error by the delta method. */
function ratioOf(
  top: readonly number[],
  bottom: readonly number[],
): { ratio: number; relativeError: number } {
  const squaredError = (values: readonly number[]): number =>
    mean(values.map((value) => (value / mean(values) - 1) ** 2)) / (values.length - 1);
  return {
    ratio: mean(top) / mean(bottom),
    relativeError: Math.sqrt(squaredError(top) + squaredError(bottom)),
  };
}

export async function busySlots(flags: Flags): Promise<void> {
  const seeds = seedsFor(flags, 40);
  const names = Object.keys(PROBLEMS);
  const jobs = names.flatMap((problem) =>
    [SLOTS, 1].flatMap((slots) => seeds.map((seed) => ({ problem, slots, seed }))),
  );
  const trials = await runJobs(import.meta.url, busyTrial, jobs, flags);
  const of = (name: string, count: number, figure: 'gap' | 'busy' | 'seconds'): number[] =>
    trials.filter(({ problem, slots }) => problem === name && slots === count).map((trial) => trial[figure]);
  const ratios = names.map((name) => ratioOf(of(name, SLOTS, 'gap'), of(name, 1, 'gap')));
  const shown = (ratio: number, relativeError: number): string =>
    `${formatValue(ratio, 3)} (${formatValue(ratio * relativeError, 2)})`;
  const rows = names.map((name, i) => [
    name,
    withError(of(name, SLOTS, 'busy').map((share) => 100 * share)),
    withError(of(name, SLOTS, 'gap')),
    withError(of(name, 1, 'gap')),
    shown(ratios[i].ratio, ratios[i].relativeError),
    formatValue(mean(of(name, SLOTS, 'seconds')), 2),
  ]);
  const pooled = shown(
    geometricMean(ratios.map(({ ratio }) => ratio)),
    Math.hypot(...ratios.map(({ relativeError }) => relativeError)) / ratios.length,
  );
  const sections = [
    '# Keeping slots busy',
    `${SLOTS} slots and a batch of ${SLOTS}, over ${BUDGET} runs and ${seeds.length} seeds. Run times are log-normal, with an sd of the log of 1. They pass on a simulated clock, which leaves out the time to plan. The serial study has one slot and no batch.`,
    markdownTable(['problem', 'busy, %', 'GAP', 'serial GAP', 'ratio', 'CPU seconds to plan'], rows),
    `The geometric mean of the ratios is ${pooled}.`,
  ];
  publish('busy', flags, sections, trials);
}
