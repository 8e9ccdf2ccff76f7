// The options of a drawn study.
import { type Point, type StudyOptions, simulationContext } from '@simkrig/optimize';
import { createRandom, deriveSeed } from '@simkrig/stats';
import { SCATTERS } from './noises.js';
import { DETAIL, LENGTHS, type Means, MODELS, TAIL_LEVEL, type World } from './world.js';

type Some = Partial<StudyOptions>;

const OBSERVATIONS = 12;

/** The rule of `where`, as a formula and as a function. It bars one end, or one level, of the first variable. */
export function ruleOf({ space, recipe }: World): { formula: string; allows(point: Point): boolean } {
  const [[name, variable]] = Object.entries(space.variables);
  const isFree = !recipe.where;
  if ('levels' in variable) {
    const [barred] = variable.levels;
    return {
      formula: `${name} != ${JSON.stringify(barred)}`,
      allows: (point) => isFree || point[name] !== barred,
    };
  }
  const least = 'min' in variable ? variable.min + 0.1 * (variable.max - variable.min) : 2;
  return {
    formula: `${name}${variable.size ? '[0]' : ''} >= ${least}`,
    allows: (point) => isFree || Number([point[name]].flat()[0]) >= least - 1e-6 * Math.abs(least),
  };
}

export function observedDemands({ recipe }: World): number[] {
  const rng = createRandom(recipe.seed, 'demands');
  return Array.from({ length: OBSERVATIONS }, () => rng.exponential());
}

function aimOf(world: World): Some {
  const { aim, unit, formula, risk, guarantee } = world.recipe;
  const [objective, goal] = [formula ? 'total' : 'cost', unit > 0 ? 'minimize' : 'maximize'] as const;
  return {
    ...(aim === 'front'
      ? { objectives: { [objective]: goal, load: 'minimize' } }
      : { objective, goal: aim === 'best' ? goal : aim }),
    ...(risk && { risk: risk === 'cvar' ? { cvar: TAIL_LEVEL } : { quantile: TAIL_LEVEL } }),
    ...(guarantee && { guarantee: { delta: 0.1 * Math.abs(unit) } }),
  };
}

function formulasOf(world: World): Some {
  const { formula, limit, unit } = world.recipe;
  const totals = {
    sum: `cost + ${0.3 * unit} * load`,
    ratio: 'cost / (1 + load)',
    function: (means: object, point: Point) => world.objectiveOf(means as Means, point),
    known: (_: object, point: Point) => unit * world.knownCost(point),
  };
  const derived = {
    ...(formula && { total: totals[formula] }),
    ...(limit === 'formula' && { spare: '100 - 2 * load' }),
  };
  return Object.keys(derived).length > 0 ? { derived } : {};
}

function limitsOf({ recipe: { limit, loadNoise, loudness } }: World): Some {
  const { mean, run } = SCATTERS[loadNoise];
  const limits = {
    max: { load: { max: mean(0.5) } },
    band: { load: { min: mean(0.2), max: mean(0.5) } },
    chance: { load: { max: run(0.5, 0.55, loudness), probability: 0.7 } },
    formula: { spare: { min: 100 - 2 * mean(0.5) } },
  };
  return limit ? { constraints: limits[limit] } : {};
}

function fidelityOf({ recipe: { fidelity } }: World): Some {
  const [min, max] = LENGTHS;
  const range =
    fidelity === 'length' ? ({ min, max, type: 'integer' } as const) : { values: MODELS, costs: [1, 4, 12] };
  return fidelity ? { fidelity: { [DETAIL]: range } } : {};
}

function earlierRunsAt(points: readonly Point[], world: World): StudyOptions['runs'] {
  const { seed: studySeed, uncertain, fidelity } = world.recipe;
  const demands = observedDemands(world);
  const details = fidelity === 'length' ? [...LENGTHS, 77] : MODELS;
  return points.map((settings, i) => {
    const point = fidelity ? { ...settings, [DETAIL]: details[i % details.length] } : settings;
    const seed = deriveSeed(studySeed, 'earlier', i);
    const drawn = uncertain ? { ...point, demand: demands[seed % demands.length] } : point;
    try {
      const value = world.simulate(drawn, simulationContext({ seed }));
      return Number.isNaN(value.cost) ? { point, error: 'No value.' } : { point, value, seed };
    } catch (error) {
      return { point, error: (error as Error).message };
    }
  });
}

export function optionsOf(world: World): StudyOptions {
  const { recipe, space } = world;
  const { budget, seed, seeds, method, batch, start, where, uncertain } = recipe;
  const rule = ruleOf(world);
  const pointsFor = (use: string, count: number): Point[] => {
    const rng = createRandom(seed, use);
    return Array.from({ length: 10 * count }, () => space.draw(rng))
      .filter(rule.allows)
      .slice(0, count);
  };
  return {
    ...{ space: space.variables, budget, seed, seeds, method, batch },
    ...aimOf(world),
    ...formulasOf(world),
    ...limitsOf(world),
    ...fidelityOf(world),
    ...(recipe.steady && { steady: ['cost'] }),
    ...(recipe.tolerance && { tolerance: 0.1 * Math.abs(recipe.unit) }),
    ...(recipe.aim === 'sensitivity' && seed % 2 === 1 && { threshold: 0.1 }),
    ...(recipe.labels && {
      title: '<A study>',
      labels: { [space.names[0]]: { label: 'First & foremost', unit: 'kg' }, cost: 'Money', load: 'Money' },
    }),
    ...(where && { where: where === 'formula' ? rule.formula : rule.allows }),
    ...(start && { start: start === 'one' ? pointsFor('start', 1)[0] : pointsFor('start', 3) }),
    ...(uncertain === 'inputData' && { inputData: { demand: observedDemands(world) } }),
    ...(uncertain === 'draws' && { draws: observedDemands(world).map((demand) => ({ demand })) }),
    ...(recipe.earlierRuns && { runs: earlierRunsAt(pointsFor('earlier', 15), world) }),
    ...(recipe.candidates && { candidates: pointsFor('candidates', 25) }),
    ...(recipe.initial && { initial: { points: 4, replications: 2 } }),
  };
}
