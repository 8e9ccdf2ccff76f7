import { type MethodName, optimize } from '@simkrig/optimize';
import { formatValue } from '@simkrig/report/text';
import { createRandom, type Random } from '@simkrig/stats';
import { type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { markdownTable, mean, publish, withError } from '../harness/output.js';

const DEMANDS: Record<string, (rng: Random) => number> = {
  exponential: (rng) => rng.exponential(60),
  normal: (rng) => rng.normal(150, 30),
  'skewed left': (rng) => Math.max(0, 300 - rng.gamma(2, 25)),
};
/** What a unit short and a unit left over cost. */
const COSTS: Record<string, readonly [number, number]> = {
  'dear shortage': [50, 1],
  'dear excess': [1, 50],
  'mild, 4 to 1': [4, 1],
};
const [SIZES, METHODS] = [
  [10, 100],
  ['auto', 'plugin'],
] as const;
const [PERIODS, BUDGET, HIGHEST_ORDER, TRUTH_DRAWS] = [200, 300, 500, 100_000];

interface PriorTrial {
  readonly demand: string;
  readonly costs: string;
  readonly size: number;
  readonly method: MethodName;
  readonly seed: number;
}

/** The true cost of the newsvendor's order above the optimum, as a share of that. `exact` is the observations' own optimum. */
export async function priorTrial({
  demand,
  costs,
  size,
  method,
  seed,
}: PriorTrial): Promise<{ excess: number; exact: number }> {
  const [short, over] = COSTS[costs];
  const costOf = (order: number, demands: readonly number[]): number =>
    demands.reduce((sum, each) => sum + Math.max(short * (each - order), over * (order - each)), 0) /
    demands.length;
  const sample = (count: number, rng: Random): number[] =>
    Array.from({ length: count }, () => DEMANDS[demand](rng));
  const optimumOf = (demands: readonly number[]): number =>
    Float64Array.from(demands).sort()[Math.ceil((demands.length * short) / (short + over)) - 1];
  const [observed, truth] = [
    sample(size, createRandom(seed, demand, size)),
    sample(TRUTH_DRAWS, createRandom(0)),
  ];
  const { best } = await optimize({
    space: { order: { min: 0, max: HIGHEST_ORDER } },
    simulate: ({ order }, { inputs }) => costOf(order, Array.from({ length: PERIODS }, inputs.demand.sample)),
    inputData: { demand: observed },
    budget: BUDGET,
    method,
    seed,
  });
  const [excess, exact] = [best.order, optimumOf(observed)].map(
    (order) => costOf(order, truth) / costOf(optimumOf(truth), truth) - 1,
  );
  return { excess, exact };
}

export async function inputPriors(flags: Flags): Promise<void> {
  const seeds = seedsFor(flags, 30);
  const cases = Object.keys(COSTS).flatMap((costs) =>
    Object.keys(DEMANDS).map((demand) => ({ costs, demand })),
  );
  const jobs = SIZES.flatMap((size) =>
    METHODS.flatMap((method) =>
      cases.flatMap((each) => seeds.map((seed) => ({ ...each, size, method, seed }))),
    ),
  );
  const trials = await runJobs(import.meta.url, priorTrial, jobs, flags);
  const rows = SIZES.flatMap((size) =>
    [...Object.keys(COSTS), 'all'].map((costs) => {
      const [ofAuto, ofPlugin] = METHODS.map((method) =>
        trials.filter(
          (each) => each.size === size && each.method === method && [each.costs, 'all'].includes(costs),
        ),
      );
      const columns = [
        ofAuto.map(({ excess }) => excess),
        ofPlugin.map(({ excess }) => excess),
        ofAuto.map(({ exact }) => exact),
      ];
      const ratios = columns.slice(1).map((rival) => formatValue(mean(columns[0]) / mean(rival), 2));
      return [
        size,
        costs,
        ...columns.map((shares) => withError(shares.map((share) => 100 * share))),
        ...ratios,
      ];
    }),
  );
  const sections = [
    "# The default's prior for uncertain inputs",
    `A newsvendor's true cost above the optimum, in percent, over ${seeds.length} data sets from each of three demand distributions: ${Object.keys(DEMANDS).join(', ')}. A study has ${BUDGET} runs of ${PERIODS} periods. Dear means 50 to 1. Exact plug-in is the observations' own optimum, with no search.`,
    markdownTable(
      ['observations', 'costs', 'auto', 'plugin', 'exact plug-in', 'auto over plugin', 'over exact'],
      rows,
    ),
  ];
  publish('input-priors', flags, sections, trials);
}
