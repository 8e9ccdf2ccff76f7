import { valueAt } from '@simkrig/models';
import { type OptimizeOptions, optimize } from '@simkrig/optimize';
import { formatPercent, formatValue } from '@simkrig/report/text';
import { createRandom, type Random } from '@simkrig/stats';
import { exchange } from '../field/rivals.js';
import { cpuSeconds, runJobs, seedsFor } from '../harness/jobs.js';
import { markdownTable, mean, publish, withError } from '../harness/output.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { FRONT_PROBLEMS, type FrontProblem } from './front-problems.js';
import { hypervolume } from './hypervolume.js';

type Vector = readonly number[];

/** In ranges of the true front, above its ideal. */
const REFERENCE = 1.1;
const SEARCHES = 5;
/** After a colon, the runs that a rival averages at each point. */
const METHODS = ['auto', 'nsga2:1', 'nsga2:4', 'motpe:4', 'constrained'];

interface Truth {
  readonly front: readonly Vector[];
  readonly volume: number;
  scaled(vector: Vector): Vector;
}

const truths = new Map<FrontProblem, Truth>();

function truthOf(problem: FrontProblem): Truth {
  const known = truths.get(problem);
  if (known) return known;
  const front: Vector[] = [];
  for (const vector of problem
    .grid()
    .map(problem.means)
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]))
    if (!front.some((other) => other.every((value, k) => value <= vector[k]))) front.push(vector);
  const [lows, highs] = [Math.min, Math.max].map((end) =>
    front[0].map((_, k) => end(...front.map((vector) => vector[k]))),
  );
  const scaled = (vector: Vector): Vector =>
    vector.map((value, k) => (value - lows[k]) / (highs[k] - lows[k]));
  truths.set(problem, { front, scaled, volume: hypervolume(front.map(scaled), REFERENCE) });
  return truthOf(problem);
}

const valuesOf = (point: object): Vector => Object.values(point).map(Number);
const named = <Item>(prefix: string, items: readonly Item[]): Record<string, Item> =>
  Object.fromEntries(items.map((item, i) => [prefix + i, item]));

function optionsFor({ inputs, simulate, budget }: FrontProblem, seed: number): OptimizeOptions {
  return {
    space: named('x', inputs),
    simulate: (point, { rng }) => named('f', simulate(valuesOf(point), rng)),
    budget,
    seed,
  };
}

/** It minimises the first objective under limits on the others, which it is given from all over the true front. */
async function byConstraints(problem: FrontProblem, seed: number): Promise<Vector[]> {
  const { front, scaled } = truthOf(problem);
  const sample = front.filter((_, i) => i % Math.ceil(front.length / 200) === 0);
  const [targets, found]: Vector[][] = [[], []];
  for (let search = 0; search < SEARCHES; search++) {
    const volumes = sample.map((vector) => hypervolume([...targets, vector].map(scaled), REFERENCE));
    targets.push(sample[volumes.indexOf(Math.max(...volumes))]);
    const { f0: _, ...constraints } = named(
      'f',
      targets[search].map((max) => ({ max })),
    );
    const own = { objective: 'f0', constraints, budget: problem.budget / SEARCHES };
    found.push(valuesOf((await optimize({ ...optionsFor(problem, SEARCHES * seed + search), ...own })).best));
  }
  return found;
}

async function byOptuna(method: string, problem: FrontProblem, seed: number): Promise<Vector[]> {
  const [rival, runsEach] = method.split(':');
  const { inputs, budget, simulate } = problem;
  const pointAt = (shares: Vector): Vector =>
    inputs.map((input, j) => Number(valueAt({ ...input, name: '' }, shares[j])));
  const rng: Random = createRandom(seed, 'rival');
  const objectives = truthOf(problem).front[0].length;
  let message = await exchange<Vector[]>({
    rival,
    dimension: inputs.length,
    objectives,
    budget,
    evaluations: budget / Number(runsEach),
    seed,
  });
  while ('shares' in message) {
    const point = pointAt(message.shares);
    const runs = Array.from({ length: message.runs }, () => simulate(point, rng));
    message = await exchange<Vector[]>(runs[0].map((_, k) => mean(runs.map((run) => run[k]))));
  }
  return message.best.map(pointAt);
}

interface FrontScore {
  readonly missed: number;
  readonly size: number;
  /** The share of its points that the true front beats by a tenth of the range in every objective. */
  readonly lucky: number;
  readonly covered?: number;
  readonly seconds?: number;
}

function scoreOf(points: readonly Vector[], problem: FrontProblem): FrontScore {
  const { front, volume, scaled } = truthOf(problem);
  const [found, best] = [points.map(problem.means).map(scaled), front.map(scaled)];
  const isLucky = (vector: Vector): boolean =>
    best.some((other) => other.every((value, k) => value < vector[k] - 0.1));
  return {
    missed: 1 - hypervolume(found, REFERENCE) / volume,
    size: points.length,
    lucky: mean(found.map(isLucky)),
  };
}

export async function frontTrial({
  name,
  method,
  seed,
}: {
  name: string;
  method: string;
  seed: number;
}): Promise<FrontScore> {
  const problem = FRONT_PROBLEMS[name];
  if (method === 'constrained') return scoreOf(await byConstraints(problem, seed), problem);
  if (method !== 'auto') return scoreOf(await byOptuna(method, problem, seed), problem);
  const objectives = named(
    'f',
    truthOf(problem).front[0].map(() => 'minimize' as const),
  );
  const began = cpuSeconds();
  const { front = [] } = await optimize({ ...optionsFor(problem, seed), objectives });
  const seconds = cpuSeconds() - began;
  const covered = front.flatMap((each) => {
    const truth = problem.means(valuesOf(each.point));
    return Object.values(each.objectives).map(
      ({ interval: [low, high] }, k) => low <= truth[k] && truth[k] <= high,
    );
  });
  return {
    ...scoreOf(
      front.map(({ point }) => valuesOf(point)),
      problem,
    ),
    covered: mean(covered),
    seconds,
  };
}

export async function fronts(flags: CompareFlags): Promise<void> {
  const names = Object.keys(FRONT_PROBLEMS).filter((name) => new RegExp(flags.scenario ?? '').test(name));
  const methods = flags.method?.split(',') ?? METHODS;
  const seeds = seedsFor(flags, 30);
  const jobs = names.flatMap((name) =>
    methods.flatMap((method) => seeds.map((seed) => ({ name, method, seed }))),
  );
  const trials = await runJobs(import.meta.url, frontTrial, jobs, flags);
  const of = (name: string, method: string, figure: keyof FrontScore): number[] =>
    trials
      .filter((trial) => trial.name === name && trial.method === method)
      .map((trial) => trial[figure] ?? 0);
  const overBest = (name: string, pattern: RegExp): string => {
    const rivals = methods
      .filter((method) => pattern.test(method))
      .map((method) => mean(of(name, method, 'missed')));
    return rivals.length > 0 ? formatValue(mean(of(name, 'auto', 'missed')) / Math.min(...rivals), 2) : '';
  };
  const missed = names.map((name) => [
    `${name}, ${FRONT_PROBLEMS[name].budget}`,
    ...methods.map((method) => withError(of(name, method, 'missed').map((share) => 100 * share))),
    overBest(name, /:/),
    overBest(name, /constrained/),
  ]);
  const honesty = names.map((name) => [
    name,
    Math.round(mean(of(name, 'auto', 'size'))),
    formatPercent(mean(of(name, 'auto', 'covered'))),
    methods.map((method) => formatPercent(mean(of(name, method, 'lucky')))).join(' / '),
    formatValue(mean(of(name, 'auto', 'seconds')), 2),
  ]);
  const sections = [
    '# Several objectives',
    `The percentage of the true front's hypervolume that the true means of the returned points miss, over ${seeds.length} seeds. The reference lies a tenth of the front's range beyond its worst values. Optuna's NSGA-II (population 20) and TPE average the number of runs after the colon at each point. \`constrained\` is five searches of the default with a fifth of the budget each, whose limits are the best five points of the true front, chosen greedily.`,
    markdownTable(['problem, runs', ...methods, "auto over Optuna's best", 'over constrained'], missed),
    'A point is lucky if the true front beats it by a tenth of the range in every objective. The other columns are for `auto`.',
    markdownTable(
      ['problem', 'points returned', 'covered', `lucky: ${methods.join(' / ')}`, 'CPU seconds'],
      honesty,
    ),
  ];
  publish('fronts', flags, sections, trials);
}
