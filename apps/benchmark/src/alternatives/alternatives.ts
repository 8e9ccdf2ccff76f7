// How honest a comparison's intervals are, how often its pick is good, and what that costs beside KN.
import { compare } from '@simkrig/compare';
import { formatPercent, formatValue } from '@simkrig/report/text';
import { knRule } from '@simkrig/selection';
import { createRandom, deriveSeed, type Random } from '@simkrig/stats';
import { cpuSeconds, type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { groupBy, markdownTable, mean, publish, withError } from '../harness/output.js';

/** A run of this mean. Its sd is near to the mean, but for a flag. */
const NOISES: Record<string, (mean: number, rng: Random) => number> = {
  normal: (mean, rng) => rng.normal(mean, 1),
  exponential: (mean, rng) => rng.exponential(mean),
  lognormal: (mean, rng) => mean * Math.exp(rng.normal() - 0.5),
  flag: (mean, rng) => Number(rng.uniform() < 0.3 * mean),
  'rare flag': (mean, rng) => Number(rng.uniform() < 0.04 * mean),
};
const SCALES: Record<string, number> = { flag: 0.3, 'rare flag': 0.04 };
const STOPS = ['10 runs', '30 runs', 'precision'];
const SEEDS = ['shared', 'independent'] as const;
const MEANS = { today: 1, other: 1.3 };

interface CoverageJob {
  readonly noise: string;
  readonly stop: string;
  readonly seeds: (typeof SEEDS)[number];
  readonly trials: readonly number[];
}

export async function coverageTrials({
  noise,
  stop,
  seeds,
  trials,
}: CoverageJob): Promise<Record<'level' | 'difference' | 'runs', number>> {
  const scale = SCALES[noise] ?? 1;
  const holds = ([low, high]: readonly number[] = [], truth: number = 0): boolean =>
    low <= scale * truth && scale * truth <= high;
  const found = [];
  for (const seed of trials) {
    const { alternatives, used } = await compare({
      alternatives: { today: { level: MEANS.today }, other: { level: MEANS.other } },
      simulate: ({ level }, { rng }) => NOISES[noise](level, rng),
      ...(stop === 'precision'
        ? { precision: 0.3 * Math.max(scale, 0.15) }
        : { replications: Number.parseInt(stop, 10) }),
      seeds,
      seed,
    });
    const { interval, difference } = alternatives.other.outputs.value;
    // Noise that cancels exactly leaves only rounding.
    const [low, high] = difference?.interval ?? [0, 0];
    found.push({
      level: holds(interval, MEANS.other),
      difference: holds([low - 1e-12, high + 1e-12], MEANS.other - MEANS.today),
      runs: used / 2,
    });
  }
  return {
    level: mean(found.map((own) => own.level)),
    difference: mean(found.map((own) => own.difference)),
    runs: mean(found.map((own) => own.runs)),
  };
}

/** In sds of a run. */
const DELTA = 0.5;
/** How far behind the best each of so many alternatives is, in deltas. */
const LISTS: Record<string, (position: number, count: number) => number> = {
  'over 60 deltas': (position, count) => (60 * position) / (count - 1),
  'over 10 deltas': (position, count) => (10 * position) / (count - 1),
  'all just over delta behind': (position) => (position > 0 ? 1.001 : 0),
};
const KN_FIRST_STAGES = [10, 20];

interface PickJob {
  readonly list: string;
  readonly count: number;
  readonly noise: 'normal' | 'exponential';
  readonly seed: number;
}

/** The runs that KN takes, and its pick. */
function byKn(
  runAt: (index: number, replication: number) => number,
  count: number,
  firstStage: number,
): { used: number; best: number } {
  const first = Array.from({ length: count }, (_, i) =>
    Array.from({ length: firstStage }, (_, run) => runAt(i, run)),
  );
  const rule = knRule(first, { delta: DELTA });
  const means = first.map((runs) => mean(runs));
  let [alive, used] = [[...means.keys()], count * firstStage];
  for (let runs = firstStage; ; runs++) {
    alive = rule.survivors(alive, means, runs);
    if (alive.length === 1) return { used, best: alive[0] };
    for (const i of alive) means[i] += (runAt(i, runs) - means[i]) / (runs + 1);
    used += alive.length;
  }
}

export async function pickTrial({
  list,
  count,
  noise,
  seed,
}: PickJob): Promise<{ isGood: boolean; used: number; byKn: { used: number; isGood: boolean }[] }> {
  const lagOf = (index: number): number => DELTA * LISTS[list](count - 1 - index, count);
  // Each alternative has noise of its own, so shared seeds gain nothing.
  const runOn = (index: number, own: number): number =>
    lagOf(index) + NOISES[noise](1, createRandom(own, index));
  const { best, certified, used } = await compare({
    space: { index: { min: 0, max: count - 1, type: 'integer' } },
    simulate: ({ index }, context) => runOn(index, context.seed),
    delta: DELTA,
    seed,
  }).then((result) => ({ ...result, best: result.alternatives[result.best as string].point.index }));
  const rivals = KN_FIRST_STAGES.map((first) =>
    byKn((index, run) => runOn(index, deriveSeed(seed, run)), count, first),
  );
  return {
    isGood: certified && lagOf(best) <= DELTA,
    used,
    byKn: rivals.map((own) => ({ used: own.used, isGood: lagOf(own.best) <= DELTA })),
  };
}

/** 1,000 alternatives, 20 outputs and 100,000 runs, of a simulator that costs next to nothing. */
export async function sizeTrial({
  races,
}: {
  readonly races: boolean;
}): Promise<Record<'seconds' | 'megabytes' | 'used', number>> {
  const names = Array.from({ length: 20 }, (_, k) => `output ${k}`);
  const began = cpuSeconds();
  const { used } = await compare({
    space: { index: { min: 1, max: 1000, type: 'integer' } },
    simulate({ index }, { seed }) {
      const rng = createRandom(seed, index);
      return Object.fromEntries(names.map((name) => [name, rng.normal(index / 1000)]));
    },
    ...(races ? { objective: names[0], delta: 0.01, budget: 100_000 } : { replications: 100 }),
  });
  return { seconds: cpuSeconds() - began, megabytes: process.resourceUsage().maxRSS / 1024, used };
}

async function coverageTable(flags: Flags): Promise<string> {
  const trials = seedsFor(flags, 1000);
  const jobs = Object.keys(NOISES).flatMap((noise) =>
    STOPS.flatMap((stop) => SEEDS.map((seeds) => ({ noise, stop, seeds, trials }))),
  );
  const rows = [
    ...groupBy(
      await runJobs(import.meta.url, coverageTrials, jobs, flags),
      ({ noise, stop }) => `${noise}, ${stop}`,
    ),
  ].map(([name, [shared, independent]]) => [
    name,
    formatValue(independent.runs, 2),
    ...[(shared.level + independent.level) / 2, shared.difference, independent.difference].map(
      (share) => `${(100 * share).toFixed(1)}%`,
    ),
  ]);
  return markdownTable(
    ['noise and stop', 'runs each', 'mean', 'difference, shared seeds', 'difference, independent seeds'],
    rows,
  );
}

async function pickTable(flags: Flags): Promise<string> {
  const jobs = (flags.quick ? [5] : [5, 20, 100, 500]).flatMap((count) =>
    Object.keys(LISTS).flatMap((list) =>
      (list.startsWith('all') ? (['normal', 'exponential'] as const) : (['normal'] as const)).flatMap(
        (noise) =>
          seedsFor(flags, count < 100 ? 200 : count < 500 ? 60 : 20).map((seed) => ({
            list,
            count,
            noise,
            seed,
          })),
      ),
    ),
  );
  const trials = await runJobs(import.meta.url, pickTrial, jobs, flags);
  const rows = [...groupBy(trials, ({ count, list, noise }) => `${count}, ${list}, ${noise}`)].map(
    ([name, own]) => [
      name,
      own.length,
      formatPercent(mean(own.map(({ isGood }) => isGood))),
      withError(own.map(({ used }) => used)),
      ...KN_FIRST_STAGES.flatMap((_, k) => [
        formatValue(mean(own.map(({ used }) => used)) / mean(own.map((trial) => trial.byKn[k].used)), 2),
        formatPercent(mean(own.map((trial) => trial.byKn[k].isGood))),
      ]),
    ],
  );
  const ofKn = KN_FIRST_STAGES.flatMap((first) => [`over KN's, first stage ${first}`, "KN's good picks"]);
  return markdownTable(['alternatives', 'trials', 'good picks', 'runs', ...ofKn], rows);
}

async function sizeTable(flags: Flags): Promise<string> {
  const rows = [];
  // Each has a process of its own, whose peak memory is then its own.
  for (const races of [false, true]) {
    const [{ seconds, megabytes, used }] = await runJobs(import.meta.url, sizeTrial, [{ races }], flags);
    rows.push([
      races ? 'a race to the end of its budget' : '100 runs of each',
      used,
      formatValue(seconds, 2),
      Math.round(megabytes),
    ]);
  }
  return markdownTable(['study', 'runs', 'CPU seconds', 'peak MB'], rows);
}

export async function compareAlternatives(flags: Flags): Promise<void> {
  const sections = [
    '# Comparing alternatives',
    '## Coverage of 95% intervals',
    `Two alternatives have means of ${MEANS.today} and ${MEANS.other}, or for flags ${SCALES.flag} and ${SCALES['rare flag']} times those. Each difference has ${seedsFor(flags, 1000).length} trials, and each mean twice as many. At 1,000 trials, 95% has a standard error of 0.7.`,
    await coverageTable(flags),
    '## The pick',
    `Delta is ${DELTA} sds of a run, and the confidence is 95%. A pick is good if it is within delta of the best, and simkrig's must be certified too. KN (Kim & Nelson 2001) looks after every run, and promises only to find a best that leads by delta.`,
    await pickTable(flags),
    ...(flags.quick
      ? []
      : [
          '## 1,000 alternatives with 20 outputs',
          "The figures include the simulator's and Node's own.",
          await sizeTable(flags),
        ]),
  ];
  publish('alternatives', flags, sections, {});
}
