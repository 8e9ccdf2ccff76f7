import { type OptimizeOptions, optimize, type Result } from '@simkrig/optimize';
import { formatPercent, formatValue } from '@simkrig/report/text';
import type { Random } from '@simkrig/stats';
import { cpuSeconds, runJobs, seedsFor } from '../harness/jobs.js';
import { markdownTable, mean, publish, withError } from '../harness/output.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { CHANCES, type Quantiles, RISKS, type Settings, TAILS } from './risk-problems.js';

const BUDGET = 2000;
const SPACE = { a: { min: 0, max: 1 }, b: { min: 0, max: 1 } };
const GRID = Array.from({ length: 101 ** 2 }, (_, i) => ({
  a: (i % 101) / 100,
  b: Math.floor(i / 101) / 100,
}));
const costOf = ({ a, b }: Settings): number => a + 2 * b * b;
const draw = (quantiles: Quantiles, at: unknown, rng: Random): number =>
  quantiles(at as Settings, rng.uniform(1e-12, 1));

/** The mean above a level, by the midpoint rule after a substitution that tames the end. */
function meanAbove(quantiles: Quantiles, at: Settings, from: number, nodes: number): number {
  let sum = 0;
  for (let i = 0.5; i < nodes; i++)
    sum += 3 * (i / nodes) ** 2 * quantiles(at, 1 - (1 - from) * (i / nodes) ** 3);
  return sum / nodes;
}

function lowestOf<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.indexOf(Math.min(...scores))];
}

async function timed(options: OptimizeOptions): Promise<Result & { seconds: number }> {
  const began = cpuSeconds();
  return { ...(await optimize(options)), seconds: cpuSeconds() - began };
}

export async function tailTrial({
  name,
  measure,
  seed,
}: {
  name: string;
  measure: string;
  seed: number;
}): Promise<Record<string, number>> {
  const [quantiles, risk] = [TAILS[name], RISKS[measure]];
  const truth = (at: Settings, nodes = 2000): number =>
    'quantile' in risk ? quantiles(at, risk.quantile) : meanAbove(quantiles, at, risk.cvar, nodes);
  const line = GRID.filter(({ b }) => b === 0.6);
  const optimum = truth(lowestOf(line, (at) => truth(at, 200)));
  const ofMean = truth(lowestOf(line, (at) => meanAbove(quantiles, at, 0, 400))) - optimum;
  const {
    best,
    interval,
    mean: claimed,
    seconds,
  } = await timed({
    space: SPACE,
    simulate: (at, { rng }) => draw(quantiles, at, rng),
    risk,
    budget: BUDGET,
    seed,
  });
  const value = truth(best as Settings);
  return {
    gap: value - optimum,
    ofMean,
    covered: Number(interval[0] <= value && value <= interval[1]),
    error: claimed - value,
    width: interval[1] - interval[0],
    seconds,
  };
}

export async function chanceTrial({
  name,
  seed,
}: {
  name: string;
  seed: number;
}): Promise<Record<string, number>> {
  const { output, max, probability } = CHANCES[name];
  const optimum = Math.min(...GRID.filter((at) => output(at, probability) <= max).map(costOf));
  const { best, constraints, seconds } = await timed({
    space: SPACE,
    simulate: (at, { rng }) => ({
      cost: rng.normal(costOf(at as Settings), 0.1),
      output: draw(output, at, rng),
    }),
    constraints: { output: { max, probability } },
    budget: BUDGET,
    seed,
  });
  let [kept, broken] = [0, 1];
  for (let step = 0; step < 40; step++) {
    if (output(best as Settings, (kept + broken) / 2) <= max) kept = (kept + broken) / 2;
    else broken = (kept + broken) / 2;
  }
  const [low, high] = constraints?.output.interval ?? [];
  const covered = Number(low !== undefined && high !== undefined && low <= kept && kept <= high);
  return {
    excess: costOf(best as Settings) / optimum - 1,
    kept,
    holds: Number(kept >= probability - 0.01),
    covered,
    seconds,
  };
}

export async function riskMeasures(flags: CompareFlags): Promise<void> {
  const seeds = seedsFor(flags, 30);
  const isChosen = (name: string): boolean => new RegExp(flags.scenario ?? '').test(name);
  const cases = Object.keys(TAILS)
    .filter(isChosen)
    .flatMap((name) => Object.keys(RISKS).map((measure) => ({ name, measure })));
  const limits = Object.keys(CHANCES).filter(isChosen);
  const tails = await runJobs(
    import.meta.url,
    tailTrial,
    cases.flatMap((each) => seeds.map((seed) => ({ ...each, seed }))),
    flags,
  );
  const chances = await runJobs(
    import.meta.url,
    chanceTrial,
    limits.flatMap((name) => seeds.map((seed) => ({ name, seed }))),
    flags,
  );
  const tailRows = cases.map(({ name, measure }) => {
    const of = (figure: string): number[] =>
      tails.filter((each) => each.name === name && each.measure === measure).map((each) => each[figure]);
    const means = (figure: string): string => formatValue(mean(of(figure)), 2);
    return [
      name,
      measure,
      withError(of('gap')),
      means('ofMean'),
      withError(of('error')),
      means('width'),
      formatPercent(mean(of('covered'))),
      means('seconds'),
    ];
  });
  const chanceRows = limits.map((name) => {
    const of = (figure: string): number[] =>
      chances.filter((each) => each.name === name).map((each) => each[figure]);
    const inPercent = (figure: string): string => withError(of(figure).map((share) => 100 * share));
    return [
      name,
      CHANCES[name].probability,
      inPercent('kept'),
      formatPercent(mean(of('holds'))),
      inPercent('excess'),
      formatPercent(mean(of('covered'))),
    ];
  });
  const sections = [
    '# Risk',
    `Two variables, ${BUDGET} runs and ${seeds.length} seeds. Exact answers come from each simulator's quantile function.`,
    markdownTable(
      [
        'problem',
        'measure',
        'GAP',
        'GAP of the lowest mean',
        'estimate less truth',
        'width of the interval',
        'covered',
        'CPU seconds',
      ],
      tailRows,
    ),
    '## Chance constraints',
    markdownTable(
      [
        'output',
        'asked',
        'true probability, %',
        'holds to within a point',
        'cost above the optimum, %',
        'covered',
      ],
      chanceRows,
    ),
  ];
  publish('risk', flags, sections, { tails, chances });
}
