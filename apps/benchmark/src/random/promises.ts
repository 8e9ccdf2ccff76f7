// What every finished study must keep. Each check throws where it does not.
import assert from 'node:assert/strict';
import { type Metamodel, metamodelFromJSON } from '@simkrig/models';
import { createStudy, type Point, type Result, type Study, type StudyOptions } from '@simkrig/optimize';
import { renderReport } from '@simkrig/report';
import { worded } from '@simkrig/report/text';
import { createRandom } from '@simkrig/stats';
import { SCATTERS } from './noises.js';
import { ruleOf } from './options.js';
import { checkPageAgrees } from './page-figures.js';
import type { World } from './world.js';

export interface Finished {
  readonly world: World;
  readonly options: StudyOptions;
  readonly study: Study;
  readonly result: Result;
}

type Range = readonly [number, number];
interface Figure {
  readonly mean: number;
  readonly interval: Range;
}

const PROBABILITY: Range = [0, 1];
const ROUNDING = 1e-9;
/** Only the simulator's own NaN may be quoted. */
const BLEMISH = /(?<!returned )NaN|undefined|Infinity|\[object/;

export function checkFinite(value: unknown, path: string): void {
  if (typeof value === 'number') assert.ok(Number.isFinite(value), `${path} is ${value}`);
  if (typeof value === 'string') assert.doesNotMatch(value, BLEMISH, `${path} is "${value}"`);
  if (typeof value === 'object' && value !== null)
    for (const [key, part] of Object.entries(value)) checkFinite(part, `${path}.${key}`);
}

export function checkFigure(
  { mean, interval: [low, high] }: Figure,
  [least, most]: Range,
  name: string,
): void {
  const slack = ROUNDING * Math.max(Math.abs(low), Math.abs(high));
  const chain = [least, low, mean, high, most];
  assert.ok(
    chain.every((value, i) => i === 0 || value >= chain[i - 1] - slack),
    `${name} is ${mean} (${low} to ${high}), and must lie between ${least} and ${most}`,
  );
}

/** A study cannot know of a bound that its runs do not show, so this is the range of the kind that it found. */
function rangeOf(name: string, { result: { kinds = {} }, world: { recipe } }: Finished): Range {
  const { min = -Infinity, max = Infinity } = kinds[name] ?? {};
  if (name !== 'cost' && name !== 'load') return [min, max];
  const [noise, unit] = name === 'cost' ? [recipe.noise, recipe.unit] : [recipe.loadNoise, 1];
  const ends = SCATTERS[noise].range.map((end) => unit * end);
  return [min === Math.min(...ends) ? min : -Infinity, max === Math.max(...ends) ? max : Infinity];
}

export function checkPoints({ world, options, study, result }: Finished): void {
  const { allows } = ruleOf(world);
  const keyOf = (point: Point): string => world.space.positions(point).join();
  const listed = options.candidates && [...options.candidates, ...[options.start ?? []].flat()].map(keyOf);
  const reported = [{ point: result.best }, ...result.runnersUp, ...(result.front ?? [])];
  for (const { point } of [...reported, ...study.runs()])
    assert.ok(
      world.space.contains(point) && allows(point) && (listed?.includes(keyOf(point)) ?? true),
      `${JSON.stringify(point)} is not allowed`,
    );
  assert.ok((result.spent ?? result.used) <= options.budget, `${result.used} runs were made`);
  assert.ok(result.runsAtBest > 0, 'The answer has no run of the highest fidelity');
  assert.notEqual(result.stopped, 'unfinished');
}

export function checkFigures(finished: Finished): void {
  const { result } = finished;
  checkFinite(result, 'result');
  for (const figure of [result, ...result.runnersUp])
    checkFigure(figure, rangeOf(result.objective, finished), 'the objective');
  const named = [
    result.objectives,
    result.derived,
    ...(result.front ?? []).map(({ objectives }) => objectives),
  ];
  for (const [name, figure] of named.flatMap((figures) => Object.entries(figures ?? {})))
    checkFigure(figure, rangeOf(name, finished), name);
  for (const [name, figure] of Object.entries(result.constraints ?? {}))
    checkFigure(figure, figure.probability ? PROBABILITY : rangeOf(name, finished), `the limit on ${name}`);
  if (result.improvement) checkFigure(result.improvement, [-Infinity, Infinity], 'the improvement');
  const { feasibility = 1, failureShare = 0 } = result;
  checkFigure({ mean: feasibility, interval: PROBABILITY }, PROBABILITY, 'the feasibility');
  checkFigure({ mean: failureShare, interval: PROBABILITY }, PROBABILITY, 'the share of failures');
}

/** Each share lies in its interval and has the verdict of that, and the space that is left can be searched. */
export function checkShares({ result: { screening }, options }: Finished): void {
  if (!screening) return;
  assert.equal(screening.threshold, options.threshold ?? 0.01);
  for (const { inputs, groups } of Object.values(screening.outputs))
    for (const { name, total, interval, verdict } of [...inputs, ...groups]) {
      checkFigure({ mean: total, interval }, PROBABILITY, `the share of ${name}`);
      assert.equal(verdict === 'matters', interval[0] > screening.threshold);
      assert.equal(verdict === 'negligible', interval[1] < screening.threshold);
    }
  createStudy({ space: screening.space, where: options.where, budget: 20 }).ask();
}

function modelsOf({ study, result }: Finished): Metamodel[] {
  const { objective, objectives, constraints, derived } = result;
  const names = new Set([objective, ...Object.keys({ ...objectives, ...constraints, ...derived })]);
  return [...names].map((name) => study.model(name));
}

function figuresAt(model: Metamodel, points: readonly Point[]): Figure[] {
  const rows = points.map((point) => model.encode(point));
  const { low, high } = model.kriging.interval(rows);
  return Array.from(model.predict(points).mean, (mean, i) => ({ mean, interval: [low[i], high[i]] }));
}

/** Whether two figures differ by no more than this share of the first one's interval. */
export function agree(first: Figure, second: Figure, share: number): boolean {
  const allowed = share * (first.interval[1] - first.interval[0]) + ROUNDING * Math.abs(first.mean);
  const others = [second.mean, ...second.interval];
  return [first.mean, ...first.interval].every((value, i) => Math.abs(value - others[i]) <= allowed);
}

export function checkModels(finished: Finished): void {
  const { world, result } = finished;
  const rng = createRandom(world.recipe.seed, 'predictions');
  const points = [
    result.best,
    ...Array.from({ length: 5 }, () => ({ ...result.best, ...world.space.draw(rng) })),
  ];
  for (const model of modelsOf(finished)) {
    const stored = metamodelFromJSON(JSON.parse(JSON.stringify(model)));
    const [before, after] = [model, stored].map((own) => figuresAt(own, points));
    checkFinite([before, after, stored.predict(points).noiseVariance], `the model of ${model.response}`);
    for (const figure of after)
      checkFigure(
        figure,
        model.measure ? [-Infinity, Infinity] : rangeOf(model.response, finished),
        'a prediction',
      );
    assert.ok(
      agree(before[0], after[0], 1e-3),
      `The stored model of ${model.response} differs at the answer`,
    );
    if (model.response === result.objective)
      assert.ok(agree(result, after[0], 1e-3), 'The result differs from its model');
  }
}

export function checkReport(finished: Finished): void {
  const { study, result, options } = finished;
  const [model, ...others] = modelsOf(finished);
  const runs = [...study.runs()];
  const page = renderReport({
    ...{ model, others, result, runs },
    allows: study.context().domain.contains,
    history: study.rounds.flatMap((round) => round.leader ?? []),
    failures: runs.flatMap(({ point, error }) => (error === undefined ? [] : [{ point, error }])),
    start: [options.start ?? []].flat()[0],
  });
  checkPage(page);
  checkPageAgrees(page, worded(result));
}

export function checkPage(page: string): void {
  const shown = page.slice(0, page.indexOf('<script'));
  const at = shown.search(BLEMISH);
  assert.equal(at, -1, `The report has "${shown.slice(Math.max(0, at - 80), at + 80)}"`);
}
