import { type MethodName, type OptimizeOptions, optimize, type Point, type Result } from '@simkrig/optimize';
import { formatPercent, formatValue } from '@simkrig/report/text';
import { createRandom, deriveSeed } from '@simkrig/stats';
import { cpuSeconds } from '../harness/jobs.js';
import { geometricMean, markdownTable, mean } from '../harness/output.js';
import { type Box, type FieldProblem, optimumOf, problemOf, SIMULATORS } from './problems.js';

export interface FieldTrial {
  readonly simulator: string;
  readonly box: Box;
  readonly method: string;
  readonly seed: number;
}

export interface Honesty {
  readonly covered: boolean;
  /** Of the interval. */
  readonly width: number;
  readonly warned: boolean;
  /** More than three half-widths off, with no warning. */
  readonly misled: boolean;
}

export interface FieldScore extends Honesty {
  readonly gap: number;
  readonly seconds: number;
}

export function honestyOf(
  { mean: claimed, interval: [low, high], warnings }: Result,
  truth: number,
): Honesty {
  const warned = warnings.length > 0;
  const farOff = Math.abs(truth - claimed) > 1.5 * (high - low) + 1e-9;
  return { covered: low <= truth && truth <= high, width: high - low, warned, misled: farOff && !warned };
}

const BANDS = [
  [1, 4],
  [5, 9],
  [10, 30],
  [31, 100],
];

/** For each method and band of variables. */
export function honestyTable<Trial extends Honesty & { readonly method: string }>(
  trials: readonly Trial[],
  variablesOf: (trial: Trial) => number,
): string[] {
  const rows = [...new Set(trials.map(({ method }) => method))].flatMap((method) =>
    BANDS.flatMap(([fewest, most]) => {
      const own = trials.filter(
        (trial) => trial.method === method && variablesOf(trial) >= fewest && variablesOf(trial) <= most,
      );
      if (own.length === 0) return [];
      const [covered, warned] = (['covered', 'warned'] as const).map((key) =>
        formatPercent(mean(own.map((trial) => trial[key]))),
      );
      return [
        [
          method,
          `${fewest} to ${most}`,
          own.length,
          covered,
          // An exact answer's interval has no width.
          formatValue(geometricMean(own.flatMap(({ width }) => width || [])), 3),
          own.filter(({ misled }) => misled).length,
          warned,
        ],
      ];
    }),
  );
  return [
    '## Intervals and warnings',
    'A study is misled when the truth is more than three half-widths from its mean and it gave no warning. The width is a geometric mean over problems of different units, so it only compares one run of this table with another.',
    markdownTable(['method', 'variables', 'studies', 'covered', 'width', 'misled', 'warned'], rows),
  ];
}

/** The default with shared seeds, on the simulator as it is and on one that ignores its seed. */
export const [SHARED, IGNORED]: readonly string[] = ['auto-shared', 'auto-ignored'];

function optionsFor(method: string, { simulate }: FieldProblem, seed: number): Partial<OptimizeOptions> {
  if (method === SHARED) return { seeds: 'shared' };
  if (method !== IGNORED) return { method: method as MethodName };
  // It draws what the independent study of this seed would, so the two differ only by what the method does.
  const repeats = new Map<string, number>();
  function ignoringSeed(point: Point): number {
    const key = JSON.stringify(Object.values(point));
    const replication = repeats.get(key) ?? 0;
    repeats.set(key, replication + 1);
    const own = (deriveSeed(seed, key) + Math.imul(replication, 0x9e3779b1)) & 0x7fffffff;
    return simulate(point, { rng: createRandom(own) });
  }
  return { seeds: 'shared', simulate: ignoringSeed };
}

export async function fieldTrial({ simulator, box, method, seed }: FieldTrial): Promise<FieldScore> {
  const problem = problemOf(SIMULATORS[simulator], box);
  const optimum = optimumOf(SIMULATORS[simulator]);
  const { space, where, budget, simulate } = problem;
  const began = cpuSeconds();
  const result = await optimize({
    space,
    where,
    budget,
    simulate,
    seed,
    ...optionsFor(method, problem, seed),
  });
  const seconds = cpuSeconds() - began;
  const truth = problem.mean(result.best);
  return { gap: truth - optimum, seconds, ...honestyOf(result, truth) };
}
