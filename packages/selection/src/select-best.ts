import { argMin, createRandom, Moments, type Random } from '@simkrig/stats';
import { knRule } from './kn.js';
import { ocbaAllocation } from './ocba.js';
import { rinottRuns } from './rinott.js';
import { checkGuarantee, type Guarantee } from './sample.js';
import { screenAndPlan } from './screen.js';

export interface SelectOptions extends Partial<Guarantee> {
  /** Each makes one run. */
  readonly systems: readonly ((rng: Random) => number | Promise<number>)[];
  /** Default `kn`. All but `ocba` need `delta`. */
  readonly procedure?: 'kn' | 'rinott' | 'nsgs' | 'ocba';
  /** Runs in all. OCBA spends it; another procedure that needs more stops with an error. */
  readonly budget?: number;
  /** Runs of every system before anything is decided. Default 20, and for OCBA up to 10. */
  readonly firstStage?: number;
  readonly seed?: number;
}

export interface Selection {
  /** The index of the system chosen as having the smallest mean. */
  readonly best: number;
  readonly used: number;
  readonly means: number[];
  readonly counts: number[];
}

/** The systems, each with its own stream, and what they have returned. */
class Trial {
  readonly samples: Moments[];
  readonly all: number[];
  used = 0;
  private readonly streams: Random[];

  constructor(private readonly options: SelectOptions) {
    this.all = [...options.systems.keys()];
    this.samples = this.all.map(() => new Moments());
    this.streams = this.all.map((i) => createRandom(options.seed ?? 1, 'system', i));
  }

  /** Runs system i `counts[i]` times, handing each value to `record`. */
  async run(counts: readonly number[], record?: (system: number, value: number) => void): Promise<void> {
    const { budget = Infinity, systems } = this.options;
    const total = counts.reduce((sum, count) => sum + count, this.used);
    if (total > budget)
      throw new RangeError(
        `The guarantee needs at least ${total} runs and budget is ${budget}. Raise budget or delta.`,
      );
    for (const i of this.all) {
      for (let r = 0; r < counts[i]; r++) {
        const result = systems[i](this.streams[i]);
        const value = typeof result === 'number' ? result : await result;
        if (!Number.isFinite(value))
          throw new RangeError(`System ${i} returned ${value}. It must return a finite number.`);
        this.samples[i].add(value);
        record?.(i, value);
      }
    }
    this.used = total;
  }

  bestOf(systems: readonly number[]): number {
    return systems[argMin(systems.map((i) => this.samples[i].mean))];
  }
}

async function runOcba(trial: Trial, { budget, firstStage }: SelectOptions): Promise<number> {
  const size = trial.all.length;
  const least = size * (firstStage ?? 2);
  if (!(typeof budget === 'number' && Number.isInteger(budget) && budget >= least)) {
    throw new RangeError(
      `budget is ${budget}. OCBA needs a whole number, at least ${least} for ${size} systems.`,
    );
  }
  await trial.run(
    trial.all.map(() => firstStage ?? Math.max(2, Math.min(10, Math.floor(budget / (2 * size))))),
  );
  while (size > 1 && trial.used < budget) {
    const step = Math.max(5, Math.ceil(trial.used / 25));
    await trial.run(ocbaAllocation(trial.samples, Math.min(step, budget - trial.used)));
  }
  return trial.bestOf(trial.all);
}

async function runKn(trial: Trial, options: SelectOptions): Promise<number> {
  const guarantee = checkGuarantee(options);
  const { firstStage = 20 } = options;
  const first = trial.all.map((): number[] => []);
  await trial.run(
    trial.all.map(() => firstStage),
    (i, value) => first[i].push(value),
  );
  const rule = knRule(first, guarantee);
  for (let alive = trial.all, runs = firstStage; ; runs++) {
    alive = rule.survivors(
      alive,
      trial.samples.map((sample) => sample.mean),
      runs,
    );
    if (alive.length === 1) return alive[0];
    await trial.run(trial.all.map((i) => Number(alive.includes(i))));
  }
}

async function runTwoStages(trial: Trial, options: SelectOptions): Promise<number> {
  const guarantee = checkGuarantee(options);
  await trial.run(trial.all.map(() => options.firstStage ?? 20));
  const { survivors, moreRuns } =
    options.procedure === 'nsgs'
      ? screenAndPlan(trial.samples, guarantee)
      : { survivors: trial.all, moreRuns: rinottRuns(trial.samples, guarantee) };
  await trial.run(moreRuns);
  return trial.bestOf(survivors);
}

const PROCEDURES = { kn: runKn, rinott: runTwoStages, nsgs: runTwoStages, ocba: runOcba };

/** Runs the systems until the one with the smallest mean can be named. */
export async function selectBest(options: SelectOptions): Promise<Selection> {
  const { systems, procedure = 'kn', firstStage = 2 } = options;
  if (!systems?.length) throw new RangeError('systems is empty. Give at least one.');
  if (!Object.hasOwn(PROCEDURES, procedure))
    throw new RangeError(`procedure is "${procedure}". Use one of: ${Object.keys(PROCEDURES).join(', ')}.`);
  if (!(Number.isInteger(firstStage) && firstStage >= 2))
    throw new RangeError(`firstStage is ${firstStage}. Use a whole number, 2 or more.`);
  const trial = new Trial(options);
  const best = await PROCEDURES[procedure](trial, options);
  return {
    best,
    used: trial.used,
    means: trial.samples.map(({ mean }) => mean),
    counts: trial.samples.map(({ count }) => count),
  };
}
