// Whether a model says so when it knows little: off a band of correlated inputs, on a rare level, and in its Sobol indices.
import {
  fitMetamodel,
  type Settings,
  sobolIndices,
  unsupportedBy,
  withSobolIntervals,
} from '@simkrig/models';
import { formatPercent } from '@simkrig/report/text';
import { createRandom, latinHypercube, type Random } from '@simkrig/stats';
import { type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { markdownTable, mean, publish, withError } from '../harness/output.js';

interface Case {
  readonly noise: number;
  truth(point: Settings): number;
  design(rng: Random): Settings[];
  /** Where the predictions are made. */
  target(rng: Random): Settings;
}

const many = <Item>(count: number, make: (i: number) => Item): Item[] =>
  Array.from({ length: count }, (_, i) => make(i));
const inSquare = (rng: Random): Settings => ({ a: rng.uniform(), b: rng.uniform() });
const steep = ({ a, b }: Settings): number => 1 / (0.25 + Math.max(-0.1, +b - +a + 0.1)) + +a;
const wavy = ({ a, b }: Settings): number => Math.sin(5 * +a) + 3 * (+a - +b) ** 2;

function band(truth: Case['truth'], width: number, centre: (a: number) => number = Number): Case {
  const along = (a: number, rng: Random): Settings => ({ a, b: centre(a) + width * rng.uniform(-1, 1) });
  return { noise: 0.05, truth, target: inSquare, design: (rng) => many(48, () => along(rng.uniform(), rng)) };
}

function rareLevel(points: number): Case {
  const ruleOf = (i: number): string => (i < points ? 'C' : 'AB'[i % 2]);
  return {
    noise: 0.3,
    truth: ({ a, rule }) => (rule === 'C' ? 13 - 5 * +a : 10 + 6 * +a + 2 * Number(rule === 'B')),
    design: (rng) => many(24 + points, (i) => ({ a: rng.uniform(), rule: ruleOf(i) })),
    target: (rng) => ({ a: rng.uniform(), rule: 'C' }),
  };
}

const CASES: Record<string, Case> = {
  'a narrow band, steep across': band(steep, 0.1),
  'a wide band, steep across': band(steep, 0.3),
  'a narrow band, wavy along': band(wavy, 0.1),
  'a curved band': band(wavy, 0.1, (a) => 3.6 * (a - 0.5) ** 2 + 0.05),
  ...Object.fromEntries(
    [1, 2, 3, 5].map((points) => [`a level with ${points} of its own`, rareLevel(points)]),
  ),
  'independent inputs': {
    noise: 0.05,
    truth: wavy,
    target: inSquare,
    design: (rng) => many(48, () => inSquare(rng)),
  },
};

export function supportTrial({ name, seed }: { name: string; seed: number }): Record<string, number> {
  const { noise, truth, design, target } = CASES[name];
  const rng = createRandom(seed, name);
  const points = design(rng);
  const model = fitMetamodel({ points, y: points.map((point) => rng.normal(truth(point), noise)) });
  const targets = many(100, () => target(rng));
  const { low, high } = model.kriging.interval(targets.map((point) => model.encode(point)));
  const covered = targets.map((point, i) => low[i] <= truth(point) && truth(point) <= high[i]);
  const warned = targets.map(unsupportedBy(model)).map(Boolean);
  return {
    covered: mean(covered),
    warned: mean(warned),
    either: mean(covered.map((is, i) => is || warned[i])),
  };
}

/** Of the Ishigami function with a = 7 and b = 0.1, in closed form. */
const ISHIGAMI = { first: [0.3139, 0.4424, 0], total: [0.5576, 0.4424, 0.2437] };
const ISHIGAMI_RUNS = 80;

export function indexTrial({
  noise,
  repeats,
  seed,
}: {
  noise: number;
  repeats: number;
  seed: number;
}): Record<string, number> {
  const rng = createRandom(seed, 'ishigami');
  const points = latinHypercube(ISHIGAMI_RUNS / repeats, 3, rng).flatMap((row) => {
    const [a, b, c] = row.map((share) => Math.PI * (2 * share - 1));
    return many(repeats, () => ({ a, b, c }));
  });
  const y = points.map(({ a, b, c }) =>
    rng.normal(Math.sin(a) * (1 + 0.1 * c ** 4) + 7 * Math.sin(b) ** 2, noise),
  );
  const model = fitMetamodel({ points, y });
  const indices = withSobolIntervals(model, sobolIndices(model));
  const [first, total] = (['first', 'total'] as const).map((kind) =>
    mean(
      indices.map(
        ({ [`${kind}Interval` as const]: ends = [0, 0] }, j) =>
          ends[0] <= ISHIGAMI[kind][j] && ISHIGAMI[kind][j] <= ends[1],
      ),
    ),
  );
  return { first, total, width: mean(indices.map(({ totalInterval: [low, high] = [0, 0] }) => high - low)) };
}

export async function doubts(flags: Flags): Promise<void> {
  const seeds = seedsFor(flags, 30);
  const [names, noises] = [
    Object.keys(CASES),
    [1, 2].flatMap((repeats) => [0.5, 1, 2].map((noise) => ({ noise, repeats }))),
  ];
  const ofCases = names.flatMap((name) => seeds.map((seed) => ({ name, seed })));
  const ofNoises = noises.flatMap((own) => seeds.map((seed) => ({ ...own, seed })));
  const supports = await runJobs(import.meta.url, supportTrial, ofCases, flags);
  const indices = await runJobs(import.meta.url, indexTrial, ofNoises, flags);
  const caseRows = names.map((name) => {
    const own = supports.filter((trial) => trial.name === name);
    const shares = ['covered', 'warned'].map((key) => formatPercent(mean(own.map((trial) => trial[key]))));
    return [name, ...shares, withError(own.map(({ either }) => either))];
  });
  const indexRows = noises.map(({ noise, repeats }) => {
    const own = indices.filter((trial) => trial.noise === noise && trial.repeats === repeats);
    return [
      noise,
      repeats,
      ...['first', 'total', 'width'].map((key) => withError(own.map((trial) => trial[key]))),
    ];
  });
  const sections = [
    '# What a model says where it knows little',
    `Each row has ${seeds.length} tables, with standard errors. Predictions lie all over the square, or on the rare level.`,
    markdownTable(['runs', 'covered', 'warned of', 'covered or warned of'], caseRows),
    `## Sobol indices of the Ishigami function, from ${ISHIGAMI_RUNS} runs`,
    markdownTable(
      [
        'noise sd',
        'runs at each point',
        'first indices covered',
        'total indices covered',
        'width of the totals',
      ],
      indexRows,
    ),
  ];
  publish('doubts', flags, sections, { supports, indices });
}
