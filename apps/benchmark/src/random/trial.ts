// One drawn study, from its options to its report, and then its twin.
import assert from 'node:assert/strict';
import type { Point, Result, StudyOptions } from '@simkrig/optimize';
import { createRandom, type Distribution, shuffled } from '@simkrig/stats';
import { type Honesty, honestyOf } from '../field/trial.js';
import { tryCalibration } from './calibration.js';
import { tryComparison } from './comparison.js';
import { finish, finishUnlessRefused } from './finish.js';
import { tryGiven } from './given.js';
import { SCATTERS } from './noises.js';
import { observedDemands, optionsOf } from './options.js';
import {
  agree,
  checkFigures,
  checkModels,
  checkPoints,
  checkReport,
  checkShares,
  type Finished,
} from './promises.js';
import type { Recipe } from './recipe.js';
import { AWKWARD_NAMES, PLAIN_NAMES } from './variables.js';
import { World } from './world.js';

export type Verdict = { readonly refusal: string } | Honesty;

/** Of its length. The interval of a formula comes from some hundreds of draws, which a change of sign reorders. */
const DRAWN_ERROR = 0.05;

const FIXED = { speed: 2, colour: 'red' };

/** The simulator does not read these. */
function withFixed(options: StudyOptions): StudyOptions {
  const { space, start, candidates, runs } = options;
  const complete = (point: Point): Point => ({ ...point, ...FIXED });
  return {
    ...options,
    space: { speed: { min: FIXED.speed, max: FIXED.speed }, ...space, colour: { levels: [FIXED.colour] } },
    start: start && [start].flat().map(complete),
    candidates: candidates?.map(complete),
    runs: runs?.map((run) => ({ ...run, point: complete(run.point) })),
  };
}

/**
 * The same study under other names, in another unit, with the other goal and with fixed variables added, and resumed
 * on the way. The unit is a power of two, which rounds as 1 does, so the twin must make the very same runs.
 */
function checkTwin({ world: { recipe, space }, study, result }: Finished): void {
  const rng = createRandom(recipe.seed, 'twin');
  // Whole numbers and shares are known by their unit, so those only change their sign.
  const mayScale = !SCATTERS[recipe.noise].hasSteps;
  // A prediction has no goal, which would say which tail is the bad one.
  const sign = ['predict', 'sensitivity'].includes(recipe.aim) || (mayScale && rng.integer(3) === 0) ? 1 : -1;
  const factor = sign * (mayScale ? 1024 : 1);
  const world = new World({ ...recipe, unit: factor * recipe.unit }, shuffled(AWKWARD_NAMES, rng));
  const options = optionsOf(world);
  const twin = finish(world, withFixed(options), 1 + rng.integer(study.rounds.length));
  checkModels(twin);
  const [runs, twinRuns] = [
    [...study.runs()].map(({ point, seed }) => [...space.positions(point), seed].join()),
    [...twin.study.runs()].map(({ point, seed }) => [...world.space.positions(point), seed].join()),
  ];
  const parting = runs.findIndex((run, id) => run !== twinRuns[id]);
  assert.equal(parting, -1, `Times ${factor}, the twin makes other runs from ${parting} on`);
  assert.deepEqual(
    world.space.positions(twin.result.best),
    space.positions(result.best),
    `Times ${factor}, the twin has another answer`,
  );
  const [low, high] = twin.result.interval.map((end) => end / factor).sort((a, b) => a - b);
  const figure = { mean: twin.result.mean / factor, interval: [low, high] as const };
  assert.ok(
    agree(result, figure, recipe.formula ? DRAWN_ERROR : 1e-3),
    `Times ${factor}, the twin has ${JSON.stringify(figure)} for ${result.mean} (${result.interval})`,
  );
}

/** The distributions of the uncertain input that the result is an average over. */
function demandsIn({ world, study }: Finished): Distribution[] {
  const { inputPanel } = study.context();
  if (inputPanel)
    return Array.from({ length: inputPanel.count }, (_, draw) => inputPanel.distributions(draw).demand);
  const atoms = observedDemands(world);
  return world.recipe.uncertain ? [{ atoms, weights: atoms.map(() => 1 / atoms.length) }] : [];
}

/** Throws if the study breaks a promise. */
export function tryStudy(recipe: Recipe, hasTwin: boolean = true): Verdict {
  if (recipe.calibration) return tryCalibration(recipe, hasTwin);
  if (recipe.comparison) return tryComparison(recipe, hasTwin);
  if (recipe.given) return tryGiven(recipe, hasTwin);
  const world = new World(recipe, PLAIN_NAMES);
  const options = optionsOf(world);
  const finished = finishUnlessRefused(world, options);
  if ('refusal' in finished) return finished;
  for (const check of [checkPoints, checkFigures, checkShares, checkModels, checkReport]) check(finished);
  if (hasTwin) checkTwin(finished);
  const { result } = finished;
  return honestyOf(inUnit(result, recipe.unit), world.truth(result.best, demandsIn(finished)) / recipe.unit);
}

/** As if the unit were 1, and with room for the rounding of an exact value. */
function inUnit(result: Result, unit: number): Result {
  const [low, high] = result.interval.map((end) => end / unit).sort((a, b) => a - b);
  return { ...result, mean: result.mean / unit, interval: [low - 1e-9, high + 1e-9] };
}
