// A whole study as plain data, and the generator that draws one. The first choice of each list is the plainest.
import type { MethodName } from '@simkrig/optimize';
import fc from 'fast-check';

const VARIABLES = [
  'real',
  'wide',
  'log',
  'integer',
  'step',
  'values',
  'levels',
  'switch',
  'array',
  'shares',
] as const;
const NOISES = ['normal', 'none', 'uneven', 'skewed', 'heavy', 'rounded', 'count', 'share', 'flag'] as const;
const PUBLISHED = [
  'mq',
  'sko',
  'ckg',
  'eqi',
  'tsso',
  'mtsso',
  'etsso',
  'ei',
  'aei',
  'nbro',
  'plugin',
] as const;

export type VariableKind = (typeof VARIABLES)[number] | 'many levels' | 'fixed';
const QUESTIONS = [
  'mean',
  'worst',
  'regret',
  'plan',
  'region',
  'plan in scenarios',
  'region in scenarios',
] as const;
export type Question = (typeof QUESTIONS)[number];
export type Noise = (typeof NOISES)[number];

export interface Recipe {
  readonly variables: readonly VariableKind[];
  readonly surface: 'bowl' | 'valley' | 'crease' | 'basins' | 'slope';
  /** Of the objective, and of the second output, `load`. */
  readonly noise: Noise;
  readonly loadNoise: Noise;
  /** The sd of a run, as a share of the surface's range. */
  readonly loudness: number;
  /** What the objective is multiplied by. If negative, it is maximised. */
  readonly unit: number;
  readonly budget: number;
  readonly aim: 'best' | 'front' | 'predict' | 'sensitivity';
  readonly method: MethodName;
  readonly batch: number;
  readonly seeds?: 'shared';
  readonly start?: 'one' | 'several';
  readonly where?: 'formula' | 'function';
  readonly limit?: 'max' | 'band' | 'chance' | 'formula';
  readonly formula?: 'sum' | 'ratio' | 'function' | 'known';
  readonly risk?: 'quantile' | 'cvar';
  readonly uncertain?: 'inputData' | 'draws';
  readonly failures?: 'region' | 'chance';
  /** A cheap model that is biased, one that points the wrong way, or shorter runs. */
  readonly fidelity?: 'biased' | 'reversed' | 'length';
  /** The cost is then a series that starts far from its level. */
  readonly steady?: true;
  readonly guarantee?: true;
  readonly tolerance?: true;
  readonly labels?: true;
  readonly earlierRuns?: true;
  readonly candidates?: true;
  readonly initial?: true;
  /** The study is then a comparison of some points, which ends so. What only a search has is ignored. */
  readonly comparison?: 'replications' | 'precision' | 'delta';
  /** The study is then a calibration to observations of this kind. */
  readonly calibration?: 'values' | 'cap' | 'series' | 'dated' | 'real runs';
  /** A further variable is then no decision. What the question has no place for is ignored. */
  readonly given?: { readonly question: Question; readonly variable: VariableKind };
  /** Of the study, and of all in its simulator that is not named here. */
  readonly seed: number;
}

const oneOf = fc.constantFrom;

function weighted<Value>(...choices: [number, fc.Arbitrary<Value>][]): fc.Arbitrary<Value> {
  return fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

/** One of the choices in this many studies of a hundred. */
function sometimes<const Value>(percent: number, ...choices: Value[]): fc.Arbitrary<Value | undefined> {
  return weighted<Value | undefined>([100 - percent, oneOf(undefined)], [percent, oneOf(...choices)]);
}

const listOf = (
  kinds: readonly VariableKind[],
  minLength: number,
  maxLength: number,
): fc.Arbitrary<VariableKind[]> => fc.array(oneOf(...kinds), { minLength, maxLength });

/** Code for numbers and code for levels part ways, so spaces of one sort alone are drawn on purpose. */
const SPACES = weighted(
  [9, listOf([...VARIABLES, 'fixed'], 1, 4)],
  [4, listOf(['real', 'wide', 'log'], 1, 5)],
  [2, listOf(['levels', 'levels', 'switch'], 1, 2)],
  [1, listOf(['many levels'], 1, 1)],
  [3, listOf(['integer', 'step', 'values'], 1, 3)],
  [1, listOf(['real', 'real', 'integer', 'array'], 6, 7)],
);

const BUDGETS = weighted(
  [48, fc.integer({ min: 13, max: 60 })],
  [17, fc.integer({ min: 3, max: 12 })],
  [29, fc.integer({ min: 61, max: 200 })],
  [6, fc.integer({ min: 201, max: 1000 })],
);

const GIVEN = fc.record(
  { question: oneOf(...QUESTIONS), variable: oneOf<VariableKind>('real', 'real', ...VARIABLES) },
  { noNullPrototype: true },
);

export function recipes(budget: fc.Arbitrary<number> = BUDGETS): fc.Arbitrary<Recipe> {
  const drawn = fc.record<Recipe>(
    {
      variables: SPACES,
      surface: oneOf('bowl', 'valley', 'crease', 'basins', 'slope'),
      noise: oneOf(...NOISES),
      loadNoise: oneOf(...NOISES),
      loudness: oneOf(0.1, 0.01, 0.03, 0.3),
      unit: oneOf(1, -1, 1, 250, -40_000, 1e9, 1e-7),
      budget,
      aim: weighted<Recipe['aim']>(
        [77, oneOf('best')],
        [7, oneOf('sensitivity')],
        [9, oneOf('front')],
        [7, oneOf('predict')],
      ),
      method: weighted<MethodName>([88, oneOf('auto')], [12, oneOf(...PUBLISHED)]),
      batch: oneOf(1, 1, 1, 4, 16),
      seeds: sometimes(40, 'shared'),
      start: sometimes(25, 'one', 'one', 'several'),
      where: sometimes(20, 'formula', 'function'),
      limit: sometimes(28, 'max', 'max', 'band', 'chance', 'formula'),
      formula: sometimes(18, 'sum', 'ratio', 'function', 'known'),
      risk: sometimes(10, 'quantile', 'cvar'),
      uncertain: sometimes(15, 'inputData', 'draws'),
      failures: sometimes(15, 'region', 'chance'),
      fidelity: sometimes(12, 'biased', 'reversed', 'length'),
      steady: sometimes(10, true),
      guarantee: sometimes(10, true),
      tolerance: sometimes(8, true),
      labels: sometimes(15, true),
      earlierRuns: sometimes(10, true),
      candidates: sometimes(7, true),
      initial: sometimes(7, true),
      comparison: sometimes(12, 'replications', 'precision', 'delta'),
      calibration: sometimes(8, 'values', 'cap', 'series', 'dated', 'real runs'),
      given: weighted<Recipe['given']>([82, oneOf(undefined)], [18, GIVEN]),
      seed: fc.integer({ min: 1, max: 1_000_000 }),
    },
    { noNullPrototype: true },
  );
  return drawn.map((recipe) =>
    recipe.aim === 'predict' || recipe.aim === 'sensitivity'
      ? { ...recipe, unit: Math.abs(recipe.unit) }
      : recipe,
  );
}

/** What the benchmark groups studies by. */
export function featuresOf(recipe: Recipe): string[] {
  const { variables, surface, noise, unit, budget, aim, method, batch } = recipe;
  const options = [
    'seeds',
    'start',
    'where',
    'limit',
    'formula',
    'risk',
    'uncertain',
    'failures',
    'fidelity',
  ] as const;
  const switches = [
    'steady',
    'guarantee',
    'tolerance',
    'labels',
    'earlierRuns',
    'candidates',
    'initial',
  ] as const;
  if (recipe.calibration) return ['all', 'calibration: any', `calibration: ${recipe.calibration}`];
  if (recipe.comparison)
    return [
      'all',
      'comparison: any',
      `comparison: ${recipe.comparison}`,
      ...(recipe.given ? ['comparison: scenarios'] : []),
      ...(recipe.steady ? ['comparison: steady'] : []),
    ];
  if (recipe.given)
    return [
      'all',
      'given: any',
      `given: ${recipe.given.question}`,
      ...(recipe.fidelity ? ['given: fidelity'] : []),
    ];
  const sizes = ['3 to 12', '13 to 60', '61 to 200', 'over 200'];
  return [
    'all',
    ...new Set(variables.map((kind) => `variable: ${kind}`)),
    ...(variables.every((kind) => /levels|switch/.test(kind)) ? ['space: levels alone'] : []),
    ...(variables.length > 5 ? ['space: large'] : []),
    `surface: ${surface}`,
    `noise: ${noise}`,
    `unit: ${unit}`,
    `budget: ${sizes[[12, 60, 200, Infinity].findIndex((most) => budget <= most)]}`,
    `aim: ${aim}`,
    `method: ${method === 'auto' ? method : 'published'}`,
    `batch: ${batch}`,
    ...options.flatMap((name) => (recipe[name] ? [`${name}: any`, `${name}: ${recipe[name]}`] : [])),
    ...switches.filter((name) => recipe[name]),
  ];
}
