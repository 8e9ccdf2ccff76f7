// One drawn study with scenarios, with conditions or of a region, from its options to its report, and then its twin.
import assert from 'node:assert/strict';
import { flatSettings } from '@simkrig/models';
import type { Point, Result } from '@simkrig/optimize';
import { Surfaces, surfacesOf } from '@simkrig/optimize/internal';
import { renderReport } from '@simkrig/report';
import { createRandom, type Distribution, shuffled, sumOf } from '@simkrig/stats';
import type { Honesty } from '../field/trial.js';
import { finish, finishUnlessRefused } from './finish.js';
import { givenOptionsOf, worldWithGiven } from './given-options.js';
import { observedDemands, ruleOf } from './options.js';
import { checkFigure, checkFigures, checkFinite, checkPage, type Finished } from './promises.js';
import type { Recipe } from './recipe.js';
import { AWKWARD_NAMES, PLAIN_NAMES } from './variables.js';

const [ANY, PROBABILITY] = [[-Infinity, Infinity] as const, [0, 1] as const];
const PANEL_SEEDS = 500;

const scenarioValues = ({ options }: Finished): Point[] =>
  Object.values(options.scenarios ?? { only: {} }) as Point[];

function checkAllowed({ world, options, study, result }: Finished): void {
  const rng = createRandom(world.recipe.seed, 'allowed');
  const isAllowed = (point: Point): boolean => world.space.contains(point) && ruleOf(world).allows(point);
  const reported = [
    result.best,
    ...(result.playbook ?? []).map((row) => row.settings),
    ...(result.plan?.points ?? []).map((own) => own.settings),
  ];
  for (const settings of reported)
    assert.ok(
      isAllowed({ ...world.space.draw(rng), ...settings }),
      `${JSON.stringify(settings)} is not allowed`,
    );
  const cases = Object.values(options.scenarios ?? {}).map((own) => JSON.stringify(Object.entries(own)));
  const names = Object.keys(Object.values(options.scenarios ?? {})[0] ?? {});
  for (const { point } of study.runs()) {
    const isOfScenario =
      cases.length === 0 || cases.includes(JSON.stringify(names.map((name) => [name, point[name]])));
    assert.ok(isAllowed(point) && isOfScenario, `${JSON.stringify(point)} was run`);
  }
  assert.ok((result.spent ?? result.used) <= options.budget, `${result.used} runs were made`);
  assert.notEqual(result.stopped, 'unfinished');
}

/** The objective's figure is the mean or the worst of those in the scenarios. */
function checkScenarios({ result, options }: Finished): void {
  const each = Object.values(result.scenarios ?? {});
  if (each.length === 0 || result.region) return;
  for (const { outputs } of each)
    for (const [name, figure] of Object.entries(outputs)) checkFigure(figure, ANY, name);
  const means = each.map(({ outputs, regret }) => (regret ?? outputs[result.objective]).mean);
  const sign =
    result.over !== 'regret' && (options.objectives?.[result.objective] ?? result.goal) === 'maximize'
      ? -1
      : 1;
  const expected =
    result.over === 'mean'
      ? sumOf(each, ({ weight }, s) => weight * means[s])
      : sign * Math.max(...means.map((own) => sign * own));
  const slack = 1e-3 * (result.interval[1] - result.interval[0]) + 1e-6 * Math.abs(expected);
  assert.ok(
    Math.abs(result.mean - expected) <= slack,
    `The result has ${result.mean}, and its scenarios give ${expected}`,
  );
  if (result.over === 'regret') checkFigure(result, [0, Infinity], 'the regret');
}

function rowFor({ playbook = [] }: Result, conditions: Point): Point {
  const values = flatSettings(conditions);
  const row = playbook.find((own) =>
    Object.entries(own.conditions).every(([name, range]) =>
      'levels' in range
        ? range.levels.includes(values[name])
        : Number(values[name]) >= range.min && Number(values[name]) <= range.max,
    ),
  );
  assert.ok(row, `The playbook has no row for ${JSON.stringify(conditions)}`);
  return row.settings;
}

/** A plan or a region answers anywhere, and does so the same from its stored models. */
function checkSurfaces({ world, options, study, result }: Finished): void {
  if (!result.plan && !result.region) return;
  const stored = Surfaces.fromJSON(JSON.parse(JSON.stringify(surfacesOf(study))), options.where);
  const point = world.space.draw(createRandom(world.recipe.seed, 'surfaces'));
  if (result.plan) {
    const conditions = Object.fromEntries(
      Object.keys(options.conditions ?? {}).map((name) => [name, point[name]]),
    );
    for (const settings of [study.plan(conditions), stored.plan(conditions), rowFor(result, conditions)])
      assert.ok(
        world.space.contains({ ...point, ...settings }) && ruleOf(world).allows(settings),
        `${JSON.stringify(settings)} is planned`,
      );
    for (const figure of [
      result.plan,
      result.plan.playbook,
      result.plan.playbook.loss,
      result.plan.playbook.gain,
    ])
      checkFigure(figure, ANY, 'the plan');
  }
  if (!options.constraints) return;
  const chance = study.feasibility(point);
  checkFigure({ mean: chance, interval: PROBABILITY }, PROBABILITY, 'the feasibility');
  // A formula that is a function is stored as a stand-in, and no limit is on one.
  assert.ok(Math.abs(stored.feasibility(point) - chance) < 1e-3, 'The stored models give another chance');
  const { holds = 1, fails = 0, doubtful = 0 } = result.region ?? {};
  assert.ok(Math.abs(holds + fails + doubtful - 1) < 1e-9, 'The shares of the region do not add up');
}

function checkReport({ study, result, options }: Finished): void {
  const names = new Set([result.objective, ...Object.keys({ ...result.objectives, ...result.constraints })]);
  const [model, ...others] = [...names].map((name) => study.model(name));
  const chancesAt = (points: readonly Point[]): Float64Array => surfacesOf(study).chancesAt(points);
  checkPage(renderReport({ model, others, result, chancesAt, start: [options.start ?? []].flat()[0] }));
}

/** Under other names and with the other goal, and resumed on the way, it makes the same runs. */
function checkTwin({ world, study }: Finished, recipe: Recipe): void {
  const rng = createRandom(recipe.seed, 'twin');
  const other = worldWithGiven(
    { ...recipe, unit: -recipe.unit },
    shuffled(AWKWARD_NAMES, rng).slice(0, PLAIN_NAMES.length),
  );
  const twin = finish(other, givenOptionsOf(other), 1 + rng.integer(study.rounds.length));
  const runs = Array.from(study.runs(), ({ point, seed }) => [...world.space.positions(point), seed].join());
  const twinRuns = Array.from(twin.study.runs(), ({ point, seed }) =>
    [...other.space.positions(point), seed].join(),
  );
  const parting = runs.findIndex((run, id) => run !== twinRuns[id]);
  assert.equal(parting, -1, `The twin makes other runs from ${parting} on`);
}

function demandsIn({ world, study }: Finished): Distribution[] {
  const { inputsOf } = study.context();
  if (inputsOf) return Array.from({ length: PANEL_SEEDS }, (_, seed) => inputsOf({ seed }).demand);
  const atoms = observedDemands(world);
  return world.recipe.uncertain ? [{ atoms, weights: atoms.map(() => 1 / atoms.length) }] : [];
}

/** The figure that a study is judged by, and the truth about it: the playbook's, or one output's in the first scenario. */
function judgedIn(finished: Finished): [Pick<Result, 'mean' | 'interval'>, number] {
  const { world, study, result, options } = finished;
  const [demands, values] = [demandsIn(finished), scenarioValues(finished)];
  if (result.plan) {
    const weights = Object.values(options.weights ?? values.map(() => 1));
    const truthAt = (conditions: Point): number =>
      sumOf(
        values,
        (own, s) =>
          weights[s] * world.truth({ ...rowFor(result, conditions), ...conditions, ...own }, demands),
      ) / sumOf(weights);
    return [
      result.plan.playbook,
      sumOf(result.plan.points, (own) => truthAt(own.conditions as Point)) / result.plan.points.length,
    ];
  }
  const point = { ...result.best, ...values[0] };
  if (!result.region)
    return [Object.values(result.scenarios ?? {})[0].outputs[result.objective], world.truth(point, demands)];
  const anywhere = [...study.runs()].findLast(({ outputs }) => outputs)?.point ?? point;
  const model = study.model('load');
  const [rows, { load }] = [[model.encode(anywhere)], world.means(anywhere, demands)];
  const { low, high } = model.kriging.interval(rows);
  return [{ mean: model.kriging.predictMean(rows)[0], interval: [low[0], high[0]] }, load];
}

/** Throws if the study breaks a promise. */
export function tryGiven(recipe: Recipe, hasTwin: boolean): Honesty | { refusal: string } {
  const world = worldWithGiven(recipe, PLAIN_NAMES);
  const options = givenOptionsOf(world);
  const finished = finishUnlessRefused(world, options);
  if ('refusal' in finished) return finished;
  for (const check of [checkAllowed, checkScenarios, checkSurfaces, checkReport]) check(finished);
  // A regret is in no output's range.
  if (finished.result.over === 'regret') checkFinite(finished.result, 'result');
  else checkFigures(finished);
  if (hasTwin) checkTwin(finished, recipe);
  const [
    {
      mean,
      interval: [low, high],
    },
    truth,
  ] = judgedIn(finished);
  const unit = finished.result.region ? 1 : Math.abs(recipe.unit);
  const [slack, warned] = [1e-6 * unit, finished.result.warnings.length > 0];
  return {
    covered: low - slack <= truth && truth <= high + slack,
    width: (high - low) / unit,
    warned,
    misled: !warned && Math.abs(truth - mean) > 1.5 * (high - low) + slack,
  };
}
