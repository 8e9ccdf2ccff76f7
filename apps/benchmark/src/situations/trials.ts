// One study of each question, and of what users would do without it.
import { type OptimizeOptions, optimize, type Point, type SimulationContext } from '@simkrig/optimize';
import { surfacesOf } from '@simkrig/optimize/internal';
import { createRandom, sobol, sumOf } from '@simkrig/stats';
import { cpuSeconds } from '../harness/jobs.js';
import { mean } from '../harness/output.js';
import { numbersOf, type Outputs, SITUATED, type Situated } from './simulators.js';
import { breaksLimit, gapOf, judge } from './truth.js';

export interface Job {
  readonly simulator: string;
  readonly seed: number;
}

export interface Score {
  /** Or the share of the space that is misjudged. */
  readonly gap: number;
  readonly seconds: number;
  /** The share of its answers that break their limit, and whether each interval holds the truth. */
  readonly broken?: number;
  readonly covered?: readonly boolean[];
}

export const [SCENARIOS, GRID] = [5, 5];
/** A plan is judged under so many loads, and a region at so many points. */
const [JUDGED_LOADS, JUDGED_POINTS] = [10, 2500];

export const budgetOf = ({ space }: Situated): number => 100 + 50 * Math.min(4, Object.keys(space).length);

const loadAt = ({ load }: Situated, share: number): number => load.min + share * (load.max - load.min);
const gridOf = (simulator: Situated, count: number): number[] =>
  Array.from({ length: count }, (_, i) => loadAt(simulator, i / (count - 1)));
const middlesOf = (simulator: Situated, count: number): number[] =>
  Array.from({ length: count }, (_, i) => loadAt(simulator, (i + 0.5) / count));
const holds = ([low, high]: readonly number[], truth: number): boolean => {
  const slack = 1e-6 * Math.abs(truth);
  return low - slack <= truth && truth <= high + slack;
};

function studyOf({ simulator: name, seed }: Job): OptimizeOptions {
  const simulator = SITUATED[name];
  return {
    ...{ space: simulator.space, seed, budget: budgetOf(simulator), objective: 'cost' },
    ...(simulator.isLimited && { constraints: { risk: { max: simulator.limit } } }),
    simulate: (point, { rng }) => simulator.run(numbersOf(point), rng),
  };
}

async function timed<Value>(work: () => Promise<Value>): Promise<[Value, number]> {
  const began = cpuSeconds();
  return [await work(), cpuSeconds() - began];
}

function scoreUnder(simulator: Situated, settings: Point, loads: readonly number[]): Omit<Score, 'seconds'> {
  return {
    gap: gapOf(simulator, settings, loads),
    broken: Number(breaksLimit(simulator, judge(simulator, settings, loads))),
  };
}

function scoreOfPlan(simulator: Situated, plan: (load: number) => Point): Omit<Score, 'seconds'> {
  const each = middlesOf(simulator, JUDGED_LOADS).map((load) => scoreUnder(simulator, plan(load), [load]));
  return { gap: mean(each.map(({ gap }) => gap)), broken: mean(each.map(({ broken = 0 }) => broken)) };
}

/** For its time alone: the same budget at the middle load. */
export async function plainTrial(job: Job): Promise<Score> {
  const [simulator, options] = [SITUATED[job.simulator], studyOf(job)];
  const load = loadAt(simulator, 0.5);
  const [{ best }, seconds] = await timed(() =>
    optimize({ ...options, simulate: (point, context) => options.simulate({ ...point, load }, context) }),
  );
  return { ...scoreUnder(simulator, best, [load]), seconds };
}

export async function scenarioTrial(job: Job): Promise<Score> {
  const simulator = SITUATED[job.simulator];
  const loads = gridOf(simulator, SCENARIOS);
  const scenarios = Object.fromEntries(loads.map((load, s) => [`s${s}`, { load }]));
  const [result, seconds] = await timed(() => optimize({ ...studyOf(job), scenarios, over: simulator.over }));
  const covered = loads.map((load, s) => {
    const output = simulator.isLimited ? 'risk' : 'cost';
    return holds(
      result.scenarios?.[`s${s}`].outputs[output].interval ?? [],
      simulator.means({ ...numbersOf(result.best), load })[output],
    );
  });
  return { ...scoreUnder(simulator, result.best, loads), covered, seconds };
}

/** Each of its runs is one in every scenario. The worst is that of the scenarios' means, as a formula. */
export async function allEachTimeTrial(job: Job): Promise<Score> {
  const simulator = SITUATED[job.simulator];
  const loads = gridOf(simulator, SCENARIOS);
  function simulate(point: Point, { rng }: SimulationContext): Record<string, number> {
    const runs: Outputs[] = loads.map((load) => simulator.run({ ...numbersOf(point), load }, rng));
    const each = runs.flatMap(({ cost, risk }, s) => [
      [`cost${s}`, cost],
      [`risk${s}`, risk],
    ]);
    return { ...Object.fromEntries(each), average: mean(runs.map(({ cost }) => cost)) };
  }
  const [{ best }, seconds] = await timed(() =>
    optimize({
      ...{ space: simulator.space, seed: job.seed, budget: budgetOf(simulator) / SCENARIOS, simulate },
      ...(simulator.over === 'mean'
        ? { objective: 'average' }
        : { objective: 'worst', derived: { worst: `max(${loads.map((_, s) => `cost${s}`).join(', ')})` } }),
      ...(simulator.isLimited && {
        constraints: Object.fromEntries(loads.map((_, s) => [`risk${s}`, { max: simulator.limit }])),
      }),
    }),
  );
  return { ...scoreUnder(simulator, best, loads), seconds };
}

export async function planTrial(job: Job): Promise<Score> {
  const simulator = SITUATED[job.simulator];
  const [{ study, playbook = [], plan }, seconds] = await timed(() =>
    optimize({ ...studyOf(job), conditions: { load: simulator.load } }),
  );
  const costAt = (settings: Point, load: number): number =>
    simulator.means({ ...numbersOf(settings), load }).cost;
  const losses = (plan?.points ?? []).map(({ conditions, settings }) => {
    const load = conditions.load as number;
    const row = playbook.find(({ conditions: { load: own } }) => 'max' in own && load <= own.max);
    return costAt(row?.settings ?? {}, load) - costAt(settings, load);
  });
  const covered = [holds(plan?.playbook.loss.interval ?? [], mean(losses))];
  return { ...scoreOfPlan(simulator, (load) => study.plan({ load })), covered, seconds };
}

/** The answers of the two nearest studies are interpolated, and a whole number is rounded up. */
export async function gridTrial(job: Job): Promise<Score> {
  const [simulator, options] = [SITUATED[job.simulator], studyOf(job)];
  const loads = gridOf(simulator, GRID);
  const [answers, seconds] = await timed(async () => {
    const found = [];
    for (const [i, load] of loads.entries()) {
      const simulate: typeof options.simulate = (point, context) =>
        options.simulate({ ...point, load }, context);
      found.push(
        numbersOf(
          (await optimize({ ...options, seed: GRID * job.seed + i, budget: options.budget / GRID, simulate }))
            .best,
        ),
      );
    }
    return found;
  });
  function plan(load: number): Point {
    const above = loads.findIndex((own) => own > load);
    const share = (load - loads[above - 1]) / (loads[above] - loads[above - 1]);
    const values = Object.entries(simulator.space).map(([name, variable]) => {
      const value = (1 - share) * answers[above - 1][name] + share * answers[above][name];
      return [name, 'type' in variable ? Math.ceil(value) : value];
    });
    return Object.fromEntries(values);
  }
  return { ...scoreOfPlan(simulator, plan), seconds };
}

async function mapped(job: Job, initial?: OptimizeOptions['initial']): Promise<Score> {
  const simulator = SITUATED[job.simulator];
  const space = { ...simulator.space, load: simulator.load };
  const constraints = { risk: { max: simulator.limit } };
  const [{ study }, seconds] = await timed(() =>
    optimize({ ...studyOf(job), objective: undefined, space, goal: 'region', constraints, initial }),
  );
  const variables = Object.entries(space) as [string, { min: number; max: number; type?: string }][];
  const points = sobol(JUDGED_POINTS, variables.length, createRandom('region', job.seed)).map((shares) =>
    Object.fromEntries(
      variables.map(([name, { min, max, type }], j) => [
        name,
        (type ? Math.round : Number)(min + shares[j] * (max - min)),
      ]),
    ),
  );
  const chances = surfacesOf(study).chancesAt(points);
  const misjudged = sumOf(points, (point, i) =>
    Number(chances[i] >= 0.5 !== simulator.means(point).risk <= simulator.limit),
  );
  return { gap: misjudged / points.length, seconds };
}

export function regionTrial(job: Job): Promise<Score> {
  return mapped(job);
}

/** The same model and the same reading, on a design that takes the whole budget. */
export function spaceFillingTrial(job: Job): Promise<Score> {
  return mapped(job, { points: budgetOf(SITUATED[job.simulator]) / 2, replications: 2 });
}
