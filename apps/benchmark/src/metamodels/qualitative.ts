import { fitKriging, fitOutputs, type KrigingData } from '@simkrig/models';
import { formatPercent, formatValue } from '@simkrig/report/text';
import { type InventoryCosts, lawKeltonInventory, threeCosines } from '@simkrig/simulators';
import { argMin, createRandom, latinHypercube, maximinLatinHypercube, quantile } from '@simkrig/stats';
import { type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { markdownTable, mean, publish, withError } from '../harness/output.js';
import { type Accuracy, accuracyOf, coverageCell, errorCell, evenlySpaced, PLAIN } from './accuracy.js';

const LEVELS = [0, 1, 2];
/** Table 1 of Chen, Wang & Yang (2013): γ, SKQ, SK. The last two rows are read from its per-level figures. */
const PAPER_COSINES = [
  [1, 0.096, 0.132],
  [25, 0.416, 0.54],
  [50, 0.54, 0.68],
  [100, 0.71, 1.06],
];

export function cosineFit({
  noise,
  seed,
}: {
  noise: number;
  seed: number;
}): Record<'skq' | 'sk' | 'usual', Accuracy> {
  const problem = threeCosines(noise);
  const rng = createRandom(seed, noise);
  const x = LEVELS.flatMap((z) =>
    [0, 1, ...latinHypercube(8, 1, rng).flat()].flatMap((position) =>
      new Array<number[]>(100).fill([position, z]),
    ),
  );
  const y = x.map(([position, z]) => problem.simulate({ x: position, z }, { rng }));
  const checks = LEVELS.flatMap((z) => evenlySpaced(50, 0, 1).map((position) => [position, z]));
  const truths = checks.map(([position, z]) => problem.mean({ x: position, z }));
  const [skq, usual] = [{ ...PLAIN, levelKernel: 'hypersphere' as const }, {}].map((options) =>
    accuracyOf(fitKriging({ x, y }, { ...options, categorical: [1] }), checks, truths),
  );
  const apart = LEVELS.map((z) => {
    const own = <Item>(items: Item[]): Item[] =>
      items.slice((z * items.length) / 3, ((z + 1) * items.length) / 3);
    return accuracyOf(fitKriging({ x: own(x), y: own(y) }, PLAIN), own(checks), own(truths));
  });
  return {
    skq,
    usual,
    sk: {
      error: Math.sqrt(mean(apart.map(({ error }) => error ** 2))),
      coverage: mean(apart.map(({ coverage }) => coverage)),
    },
  };
}

const OUTPUTS = ['cost', 'holding', 'shortage'] as const;
const inventory = lawKeltonInventory();
const truths = new Map<string, InventoryCosts>();

function truthAt([s, S]: number[]): InventoryCosts {
  const truth = truths.get(`${s},${S}`) ?? inventory.mean({ s, S });
  truths.set(`${s},${S}`, truth);
  return truth;
}

interface InventoryScore {
  /** For each output, the quartiles of the absolute relative error. */
  readonly quartiles: number[][];
  readonly policy: number[];
  readonly truth: InventoryCosts;
}

export function inventoryFit({
  runs,
  seed,
}: {
  runs: number;
  seed: number;
}): Record<'skq' | 'sk' | 'usual', InventoryScore> {
  const rng = createRandom(seed, runs);
  const x = maximinLatinHypercube(20, 2, rng).flatMap(([a, b]) =>
    new Array<number[]>(runs).fill([Math.round(10 + 30 * a), Math.round(40 + 50 * b)]),
  );
  const costs = x.map(([s, S]) => inventory.simulate({ s, S }, { rng }));
  const data = Object.fromEntries(
    OUTPUTS.map((name): [string, KrigingData] => [name, { x, y: costs.map((each) => each[name]) }]),
  );
  const checks = evenlySpaced(5, 20, 40).flatMap((s) => evenlySpaced(5, 40, 80).map((S) => [s, S]));
  const policies = evenlySpaced(31, 10, 40).flatMap((s) =>
    evenlySpaced(51, 40, 90).map((S) => [Math.round(s), Math.round(S)]),
  );
  const points = [...checks, ...policies];
  const jointly = (options: object): Float64Array[] =>
    Object.values(fitOutputs(data, options).predict(points)).map((prediction) => prediction.mean);
  const [skq, sk, usual] = [
    jointly(PLAIN),
    OUTPUTS.map((name) => fitKriging(data[name], PLAIN).predictMean(points)),
    jointly({}),
  ].map((means) => {
    const errors = OUTPUTS.map((name, o) =>
      checks.map((point, i) => Math.abs(means[o][i] / truthAt(point)[name] - 1)),
    );
    const [cost, holding, shortage] = means.map((all) => all.subarray(checks.length));
    const policy =
      policies[argMin(cost.map((value, i) => (holding[i] <= 25 && shortage[i] <= 10 ? value : Infinity)))];
    return {
      quartiles: errors.map((own) => [0.25, 0.5, 0.75].map((level) => quantile(own, level))),
      policy,
      truth: truthAt(policy),
    };
  });
  return { skq, sk, usual };
}

/** Table 2 of the paper: the quartiles for each output. */
const PAPER_INVENTORY: Record<string, string[]> = {
  '5 skq': ['0.006 / 0.013 / 0.017', '0.011 / 0.022 / 0.034', '0.059 / 0.082 / 0.202'],
  '5 sk': ['0.012 / 0.015 / 0.018', '0.015 / 0.022 / 0.036', '0.064 / 0.106 / 0.367'],
  '50 skq': ['0.001 / 0.002 / 0.004', '0.005 / 0.008 / 0.017', '0.023 / 0.042 / 0.150'],
  '50 sk': ['0.001 / 0.003 / 0.006', '0.005 / 0.011 / 0.029', '0.023 / 0.046 / 0.175'],
};
const NAMES = { skq: 'SKQ', sk: 'SK', usual: 'default' };
const MODELS = ['skq', 'sk', 'usual'] as const;

export async function qualitativeTables(flags: Flags): Promise<void> {
  const seeds = seedsFor(flags, 100);
  const cosines = await runJobs(
    import.meta.url,
    cosineFit,
    PAPER_COSINES.flatMap(([noise]) => seeds.map((seed) => ({ noise, seed }))),
    flags,
  );
  const fits = await runJobs(
    import.meta.url,
    inventoryFit,
    [5, 50].flatMap((runs) => seedsFor(flags, 50).map((seed) => ({ runs, seed }))),
    flags,
  );
  const cosineRows = PAPER_COSINES.map(([noise, paperSkq, paperSk]) => {
    const [skq, sk, usual] = MODELS.map((model) =>
      cosines.filter((each) => each.noise === noise).map((each) => each[model]),
    );
    return [
      noise,
      paperSkq,
      errorCell(skq),
      errorCell(usual),
      paperSk,
      errorCell(sk),
      [skq, sk, usual].map(coverageCell).join(' / '),
    ];
  });
  const groups = [5, 50].flatMap((runs) =>
    MODELS.map((model) => ({
      runs,
      model,
      scores: fits.filter((each) => each.runs === runs).map((each) => each[model]),
    })),
  );
  const errorRows = groups.flatMap(({ runs, model, scores }) =>
    OUTPUTS.map((name, o) => [
      runs,
      NAMES[model],
      name,
      PAPER_INVENTORY[`${runs} ${model}`]?.[o] ?? '',
      [0, 1, 2].map((q) => withError(scores.map(({ quartiles }) => quartiles[o][q]))).join(' / '),
    ]),
  );
  const optimumRows = groups.map(({ runs, model, scores }) => [
    runs,
    NAMES[model],
    runs === 5 ? { skq: '(25, 62)', sk: '(26, 62)', usual: '' }[model] : '',
    `(${[0, 1]
      .map((j) =>
        formatValue(
          quantile(
            scores.map(({ policy }) => policy[j]),
            0.5,
          ),
        ),
      )
      .join(', ')})`,
    withError(scores.map(({ truth }) => truth.cost - 118.08)),
    formatPercent(mean(scores.map(({ truth }) => truth.holding <= 25 && truth.shortage <= 10))),
  ]);
  const sections = [
    '# Chen, Wang & Yang (2013)',
    '## Table 1: three cosines, mean ERMSE (standard error)',
    markdownTable(
      ['γ', 'paper SKQ', 'our SKQ', 'default', 'paper SK', 'our SK', 'coverage: SKQ / SK / default'],
      cosineRows,
    ),
    '## Table 2: quartiles of the absolute relative error on the inventory',
    "The paper's figures are of one design. Ours are means (standard errors) over maximin Latin hypercubes of 20 points.",
    markdownTable(['runs at each point', 'model', 'output', 'paper', 'ours'], errorRows),
    '## The constrained optimum, (25, 62) at 118.08',
    markdownTable(
      [
        'runs at each point',
        'model',
        "paper's policy",
        'our median policy',
        'true cost above the optimum',
        'truly feasible',
      ],
      optimumRows,
    ),
  ];
  publish('qualitative', flags, sections, { cosines, fits });
}
