// One drawn comparison, from its options to its report, and then its twin.
import assert from 'node:assert/strict';
import {
  type Comparison,
  type ComparisonOptions,
  type ComparisonStudy,
  createComparison,
} from '@simkrig/compare';
import { renderComparisonReport } from '@simkrig/report';
import { createRandom, type Distribution, shuffled, sumOf } from '@simkrig/stats';
import { type Outcome, type Point, SimulatorFailedError } from '@simkrig/study';
import type { Honesty } from '../field/trial.js';
import { scenariosOf } from './given-options.js';
import { SCATTERS } from './noises.js';
import { observedDemands, optionsOf } from './options.js';
import { checkFigure, checkFinite } from './promises.js';
import type { Recipe } from './recipe.js';
import { AWKWARD_NAMES, PLAIN_NAMES } from './variables.js';
import { World } from './world.js';

type Options = ComparisonOptions<Point>;

const MOST_ALTERNATIVES = 12;
/** A comparison fits no model, so it can afford so many times a search's runs. */
const BUDGET_FACTOR = 10;
const PANEL_SEEDS = 4000;

function worldOf(recipe: Recipe, names: readonly string[]): World {
  const further = recipe.given ? [recipe.given.variable] : [];
  return new World({ ...recipe, variables: [...recipe.variables, ...further] }, names);
}

function comparisonOf(world: World): Options {
  const { comparison, seed, unit, budget, earlierRuns } = world.recipe;
  const {
    objective,
    goal,
    derived,
    constraints,
    seeds = 'independent',
    batch,
    inputData,
    draws,
    runs,
    fidelity,
    steady,
  } = optionsOf(new World({ ...world.recipe, aim: 'best' }, world.space.names));
  const rng = createRandom(seed, 'alternatives');
  const count = 1 + rng.integer(MOST_ALTERNATIVES);
  const given = world.recipe.given && scenariosOf(world);
  const settings = Object.keys(world.space.variables).slice(0, given ? -1 : undefined);
  function pointAt(i: number): Point {
    const point = (earlierRuns && runs?.[i]?.point) || world.space.draw(rng);
    return Object.fromEntries(settings.map((name) => [name, point[name]]));
  }
  const over = (['worst', 'regret'] as const).find((own) => own === world.recipe.given?.question);
  const stops = {
    replications: { replications: 10 + rng.integer(30) },
    precision: { precision: { [objective as string]: '5%' } },
    delta: { delta: 0.1 * Math.abs(unit) },
  };
  return {
    ...{
      objective,
      goal: goal as Options['goal'],
      derived,
      constraints,
      seeds,
      seed,
      batch,
      inputData,
      draws,
      runs,
      fidelity,
      steady,
    },
    alternatives: Object.fromEntries(Array.from({ length: count }, (_, i) => [`plan ${i}`, pointAt(i)])),
    ...(given && { ...given, over }),
    budget: BUDGET_FACTOR * budget * Object.keys(given?.scenarios ?? [0]).length,
    ...stops[comparison as NonNullable<typeof comparison>],
  };
}

/** After so many rounds the comparison is stored, and a new one goes on from that. */
function finish(world: World, options: Options, stopsAfter: number = Infinity): ComparisonStudy<Point> {
  let study = createComparison(options);
  const outcomes: Outcome[] = [];
  for (let asked = study.ask(); asked.length > 0; asked = study.ask()) {
    const told = asked.map((replication) => world.outcomeOf(replication));
    outcomes.push(...told);
    study.tell(told.reverse());
    if (study.rounds.length !== stopsAfter) continue;
    study = createComparison(options, JSON.parse(JSON.stringify(study.rounds)));
    study.tell(outcomes);
  }
  assert.ok(study.done, 'It asks for no runs, and is not done');
  return study;
}

function checkResult(result: Comparison<Point>, { recipe }: World, options: Options): void {
  checkFinite(result, 'result');
  assert.ok(result.used <= Number(options.budget), `It used ${result.used} runs`);
  assert.ok(
    result.best === undefined || result.contenders[0] === result.best,
    'The best is not the first contender',
  );
  assert.ok(
    result.stopped !== 'done' || recipe.comparison !== 'precision' || result.precise || result.failed > 0,
    'It is done, and not precise',
  );
  for (const [name, { outputs, runs }] of Object.entries(result.alternatives))
    for (const [output, figure] of Object.entries(outputs)) {
      // A few runs do not show a range.
      const range =
        output === 'load' && runs >= 5 ? SCATTERS[recipe.loadNoise].range : ([-Infinity, Infinity] as const);
      checkFigure(figure, range, `${output} of ${name}`);
      if (figure.difference)
        checkFigure(figure.difference, [-Infinity, Infinity], `The difference in ${output} of ${name}`);
    }
  const page = renderComparisonReport({ result });
  assert.doesNotMatch(page, /(?<!returned )NaN|undefined|\[object/);
}

/** Under other names and with the other goal, and resumed on the way, it makes the same runs. */
function checkTwin(study: ComparisonStudy<Point>, recipe: Recipe): void {
  const rng = createRandom(recipe.seed, 'twin');
  const world = worldOf({ ...recipe, unit: -recipe.unit }, shuffled(AWKWARD_NAMES, rng));
  const twin = finish(world, comparisonOf(world), 1 + rng.integer(study.rounds.length));
  const [own, other] = [study, twin].map((each) => {
    const { best, certified, contenders } = each.result();
    return {
      best,
      certified,
      contenders,
      runs: Array.from(each.runs(), (run) => `${each.nameOf(run)} ${run.seed}`),
    };
  });
  assert.deepEqual(other, own);
}

/** The distributions of the uncertain input that the result is an average over. */
function demandsIn(study: ComparisonStudy<Point>, world: World): Distribution[] {
  if (world.recipe.uncertain === 'inputData')
    return [
      ...new Set(
        Array.from({ length: PANEL_SEEDS }, (_, seed) => study.inputsFor(seed)?.demand as Distribution),
      ),
    ];
  const atoms = observedDemands(world);
  return world.recipe.uncertain ? [{ atoms, weights: atoms.map(() => 1 / atoms.length) }] : [];
}

/** Throws if the comparison breaks a promise. It is judged at its best alternative, or else its first that has figures. */
export function tryComparison(given: Recipe, hasTwin: boolean): Honesty | { refusal: string } {
  const recipe = { ...given, risk: undefined, guarantee: undefined, where: undefined };
  const world = worldOf(recipe, PLAIN_NAMES);
  const options = comparisonOf(world);
  let study: ComparisonStudy<Point>;
  let result: Comparison<Point>;
  try {
    study = finish(world, options);
    result = study.result();
  } catch (error) {
    if (error instanceof SimulatorFailedError && recipe.failures) return { refusal: 'every run failed' };
    throw error;
  }
  checkResult(result, world, options);
  if (hasTwin) checkTwin(study, recipe);
  const objective = options.objective as string;
  const judged = [result.best ?? [], Object.keys(result.alternatives)]
    .flat()
    .map((name) => result.alternatives[name])
    .find(({ outputs }) => outputs[objective]);
  if (!judged) return { refusal: 'no alternative has two runs that worked' };
  const {
    mean,
    interval: [low, high],
  } = judged.outputs[objective];
  const scenarios = Object.values(result.scenarios ?? { only: { values: {}, weight: 1 } });
  const demands = demandsIn(study, world);
  const truth = sumOf(
    scenarios,
    ({ values, weight }) => weight * world.truth({ ...judged.point, ...values } as Point, demands),
  );
  const slack = 1e-9 * Math.abs(recipe.unit);
  const warned = result.warnings.length > 0;
  return {
    covered: low - slack <= truth && truth <= high + slack,
    width: (high - low) / Math.abs(recipe.unit),
    warned,
    misled: !warned && Math.abs(truth - mean) > 1.5 * (high - low) + slack,
  };
}
