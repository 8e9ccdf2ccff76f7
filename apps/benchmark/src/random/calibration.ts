// One drawn calibration, from its options to its report, and then its twin.
import assert from 'node:assert/strict';
import {
  type CalibrationOptions,
  type CalibrationOutcome,
  type CalibrationStudy,
  createCalibration,
  type Observed,
} from '@simkrig/calibrate';
import { renderCalibrationReport } from '@simkrig/report';
import { createRandom, quantile, type Random, shuffled } from '@simkrig/stats';
import type { Point, Replication } from '@simkrig/study';
import { isRefusal } from '@simkrig/study/faults';
import type { Honesty } from '../field/trial.js';
import { SCATTERS } from './noises.js';
import { ruleOf } from './options.js';
import { checkFinite } from './promises.js';
import type { Recipe } from './recipe.js';
import { AWKWARD_NAMES, PLAIN_NAMES } from './variables.js';
import { World } from './world.js';

const [DAYS, OBSERVED_DAYS, REAL_RUNS, CAP_LEVEL, SAMPLES] = [40, 28, 25, 0.3, 200];
const dateOf = (day: number): string => new Date(Date.UTC(2026, 0, 20 + day)).toISOString().slice(0, 10);

/** A run gives the world's outputs, and a series whose level and swing follow the point. */
function runAt(world: World, point: Point, rng: Random): { cost: number; load: number; daily: number[] } {
  const { noise, loudness, unit, calibration } = world.recipe;
  const { cost, load } = world.simulate(point, { rng, seed: rng.integer(2 ** 31), inputs: {} } as Parameters<
    World['simulate']
  >[1]);
  const positions = world.space.positions(point);
  const levelOn = (day: number): number => (positions[day % positions.length] * (1 + Math.cos(day / 5))) / 2;
  const daily = Array.from(
    { length: DAYS },
    (_, day) => unit * SCATTERS[noise].run(levelOn(day), rng.uniform(1e-9, 1), loudness),
  );
  const cap = SCATTERS[world.recipe.loadNoise].mean(CAP_LEVEL);
  return { cost, load: calibration === 'cap' ? Math.min(cap, load) : load, daily };
}

/** The twin lists its dates newest first. */
function observedAt(world: World, truth: Point, isTwin: boolean): Observed {
  const real = new World({ ...world.recipe, failures: undefined }, world.space.names);
  const rng = createRandom(world.recipe.seed, 'observed');
  const runs = Array.from({ length: REAL_RUNS }, () => runAt(real, truth, rng));
  const [{ cost, load, daily }] = runs;
  const days = Array.from({ length: OBSERVED_DAYS }, (_, day) => day + 2).filter((day) => day % 7 !== 0);
  const listed = isTwin ? days.toReversed() : days;
  const sd = 0.05 * Math.abs(world.recipe.unit);
  const kinds: Record<NonNullable<Recipe['calibration']>, Observed> = {
    values: { cost: { value: rng.normal(cost, sd), sd }, load },
    cap: { load },
    series: { daily },
    dated: {
      load,
      daily: { value: listed.map((day) => daily[day]), times: listed.map(dateOf), from: dateOf(0) },
    },
    'real runs': { cost: { value: runs.map((run) => run.cost), rows: 'runs' } },
  };
  return kinds[world.recipe.calibration ?? 'values'];
}

function outcomeOf(world: World, { id, point, seed }: Replication): CalibrationOutcome {
  try {
    const value = runAt(world, point, createRandom(seed));
    return Number.isNaN(value.cost) ? { id, error: 'no cost' } : { id, value };
  } catch (error) {
    return { id, error: (error as Error).message };
  }
}

/** After so many rounds the calibration is stored, and a new one goes on from that. */
function finish(world: World, stopsAfter?: number): { study: CalibrationStudy; truth: Point } {
  const { budget, seed, batch, where } = world.recipe;
  const rule = ruleOf(world);
  const plain: CalibrationOptions = {
    ...{ space: world.space.variables, observed: { load: 0 }, budget, seed, batch, samples: SAMPLES },
    ...(where && { where: where === 'formula' ? rule.formula : rule.allows }),
  };
  const truth = createCalibration({ ...plain, seed: seed + 1 }).prior(1)[0] as Point;
  const options = { ...plain, observed: observedAt(world, truth, stopsAfter !== undefined) };
  let study = createCalibration(options);
  const outcomes: CalibrationOutcome[] = [];
  for (let asked = study.ask(); asked.length > 0; asked = study.ask()) {
    const told = asked.map((replication) => outcomeOf(world, replication as Replication));
    outcomes.push(...told);
    study.tell(told.reverse());
    if (study.rounds.length !== stopsAfter) continue;
    study = createCalibration(options, JSON.parse(JSON.stringify(study.rounds)));
    study.tell(outcomes);
  }
  assert.ok(study.done, 'It asks for no runs, and is not done');
  return { study, truth };
}

function judge(recipe: Recipe, hasTwin: boolean): Honesty {
  const world = new World(recipe, PLAIN_NAMES);
  const { study, truth } = finish(world);
  const result = study.result();
  checkFinite(result, 'result');
  const samples = result.samples as Point[];
  assert.equal(samples.length, SAMPLES);
  const { allows } = ruleOf(world);
  assert.ok(
    samples.every((own) => world.space.contains(own) && allows(own)),
    'A draw lies outside the space',
  );
  assert.equal(result.fits === false, result.misfits.length > 0);
  assert.doesNotMatch(
    renderCalibrationReport({ result, prior: study.prior(SAMPLES) }),
    /NaN|undefined|\[object/,
  );
  const positions = samples.map((own) => world.space.positions(own));
  if (hasTwin) {
    const other = new World(recipe, shuffled(AWKWARD_NAMES, createRandom(recipe.seed, 'twin')));
    const twin = finish(other, 2).study.result().samples as Point[];
    assert.deepEqual(
      twin.map((own) => other.space.positions(own)),
      positions,
      'The twin has other draws',
    );
  }
  const [low, high] = [0.025, 0.975].map((level) =>
    quantile(
      positions.map(([first]) => first),
      level,
    ),
  );
  const [first = low] = world.space.positions(truth);
  const warned = result.warnings.length > 0;
  const miss = Math.max(low - first, first - high, 0) || 0;
  return {
    covered: miss < 1e-9,
    width: high - low || 0,
    warned,
    misled: !warned && miss > high - low + 1e-9,
  };
}

/** Throws if the calibration breaks a promise. Its truth is drawn from the prior, and it is judged by its first parameter. */
export function tryCalibration(recipe: Recipe, hasTwin: boolean): Honesty | { refusal: string } {
  try {
    return judge({ ...recipe, uncertain: undefined, fidelity: undefined }, hasTwin);
  } catch (error) {
    const { message, name } = error as Error;
    const isExpected =
      isRefusal(error) || name === 'SimulatorFailedError' || /has one point only|No point/.test(message);
    if (isExpected) return { refusal: message };
    throw error;
  }
}
