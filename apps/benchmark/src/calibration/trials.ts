import { calibrate } from '@simkrig/calibrate';
import { createRandom, latinHypercube, Moments, maxOf, quantile, type Random } from '@simkrig/stats';
import { cpuSeconds } from '../harness/jobs.js';
import { PythonPeer } from '../harness/python.js';
import { EVENT_SIMULATORS, type EventSimulator, pointAt } from './simulators.js';
import { type AbcSetting, smcAbc } from './smc-abc.js';
import { observationOf, TASKS } from './tasks.js';

const classifier = new PythonPeer(
  'classifier_score.py',
  'Install python3-sklearn, or name a Python that has it in SIMKRIG_PYTHON.',
);

export interface ScoreTrial {
  readonly task: string;
  readonly budget: number;
  readonly seed: number;
  readonly draws: number;
  /** Without one, the method is `calibrate`. */
  readonly abc?: AbcSetting;
}

const valuesOf = (point: object): number[] => Object.values(point).flat();

export async function scoreTrial({
  task: name,
  budget,
  seed,
  draws: count,
  abc,
}: ScoreTrial): Promise<{ score: number }> {
  const [task, observed] = [TASKS[name], observationOf(name, seed)];
  const { space, priors } = task;
  const simulate = (point: object, { rng }: { rng: Random }): number[] => task.run(valuesOf(point), rng);
  const draws = abc
    ? smcAbc(task, observed, budget, abc, count, createRandom('abc', seed))
    : (
        await calibrate({ space, priors, simulate, observed: { x: observed }, budget, seed, samples: count })
      ).samples.map(valuesOf);
  const reference = task.reference(observed, count, createRandom('reference', seed));
  return { score: await classifier.exchange<number>({ reference, draws }) };
}

export interface CoverageTrial {
  readonly simulator: string;
  readonly seed: number;
  /** Whether one observation is moved out of reach. */
  readonly isSpoilt: boolean;
}

export interface CoverageScore {
  /** For each parameter: whether its 90% interval holds the truth, and how much the data narrowed it. */
  readonly covered: readonly boolean[];
  readonly narrowed: readonly number[];
  readonly saysMisfit: boolean;
  readonly namesCause: boolean;
  readonly seconds: number;
}

const [COVERAGE_BUDGET, SDS_OUT_OF_REACH] = [500, 5];

/** The highest mean + 5 sd of an output, over the corners of the space and points inside it. */
function outOfReach(simulator: EventSimulator): number {
  const rng = createRandom('reach');
  const inside = latinHypercube(40, Object.keys(simulator.space).length, rng);
  return maxOf([...inside, ...inside.map((shares) => shares.map(Math.round))], (shares) => {
    const point = pointAt(simulator, (j) => shares[j]);
    const { mean, variance } = Moments.of(
      Array.from({ length: 60 }, () => Number(simulator.run(point, rng)[simulator.spoilt])),
    );
    return Math.ceil(mean + SDS_OUT_OF_REACH * Math.sqrt(variance));
  });
}

export async function coverageTrial({
  simulator: name,
  seed,
  isSpoilt,
}: CoverageTrial): Promise<CoverageScore> {
  const simulator = EVENT_SIMULATORS[name];
  const rng = createRandom('truth', name, seed);
  const truth = pointAt(simulator, () => rng.uniform());
  const observed = {
    ...(simulator.observe ?? simulator.run)(truth, rng),
    ...(isSpoilt && { [simulator.spoilt]: outOfReach(simulator) }),
  };
  const began = cpuSeconds();
  const { samples, parameters, fits, misfits } = await calibrate({
    space: simulator.space,
    simulate: (point, context) => simulator.run(point, context.rng),
    observed,
    budget: COVERAGE_BUDGET,
    seed,
  });
  return {
    covered: Object.entries(truth).map(([parameter, value]) => {
      const draws = samples.map((sample) => sample[parameter]);
      return quantile(draws, 0.05) <= value && value <= quantile(draws, 0.95);
    }),
    narrowed: Object.values(parameters).map(({ narrowed }) => narrowed),
    saysMisfit: fits === false,
    namesCause: misfits[0] === simulator.spoilt,
    seconds: cpuSeconds() - began,
  };
}

/** A damped wave with four parameters, seen through noise that has a memory. */
export async function timeTrial({
  outputs,
  seed,
}: {
  outputs: number;
  seed: number;
}): Promise<{ seconds: number }> {
  function run({ level, height, decay, pace }: Record<string, number>, rng: Random): number[] {
    let noise = rng.normal();
    return Array.from({ length: outputs }, (_, i) => {
      const time = (5 * i) / outputs;
      noise = 0.8 * noise + 0.6 * rng.normal();
      return level + height * Math.exp(-decay * time) * Math.cos(pace * time) + 0.2 * noise;
    });
  }
  const began = cpuSeconds();
  await calibrate({
    space: {
      level: { min: 0, max: 2 },
      height: { min: 1, max: 4 },
      decay: { min: 0, max: 1 },
      pace: { min: 1, max: 3 },
    },
    simulate: (point, { rng }) => run(point, rng),
    observed: { wave: run({ level: 1, height: 2, decay: 0.4, pace: 2 }, createRandom('wave', seed)) },
    budget: 1000,
    seed,
  });
  return { seconds: cpuSeconds() - began };
}
