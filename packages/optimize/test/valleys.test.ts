import { metamodelFromJSON } from '@simkrig/models';
import { createRandom } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { isInBox, wholeBox } from '../../study/dist/space/box.js';
import { findValley } from '../dist/aims/best-point/valley.js';
import { createStudy, optimize } from '../dist/index.js';
import { Frame } from '../dist/space/frame.js';

const unit = { min: 0, max: 1 };
const space = { a: unit, b: unit, c: unit };
const AXES = [
  [2, 2, 1],
  [1, -2, 2],
  [2, -1, -2],
].map((axis) => axis.map((weight) => weight / 3));
const dot = (first, second) => first.reduce((sum, value, j) => sum + value * second[j], 0);
const alongAxes = (x) =>
  AXES.map((axis) =>
    dot(
      axis,
      x.map((value) => value - 0.45),
    ),
  );
const turnedBowl = (x) =>
  dot(
    [1, 30, 1000],
    alongAxes(x).map((offset) => offset ** 2),
  );

function valleyOf(cost, sd, seed = 1) {
  const rng = createRandom(seed);
  const runs = Array.from({ length: 80 }, () => {
    const [a, b, c] = [0, 0, 0].map(() => rng.uniform());
    return { point: { a, b, c }, value: rng.normal(cost([a, b, c]), sd) };
  });
  const context = createStudy({ space, budget: 0, runs }).context();
  return findValley({ x: [0.45, 0.45, 0.45] }, wholeBox(context.space), context);
}

describe('the valley', () => {
  test("has a turned bowl's own axes, from the flattest to the steepest", () => {
    const { axes } = valleyOf(turnedBowl, 0.001);
    expect(axes.map((axis, k) => Math.abs(dot(axis, AXES[k])))).toEqual(AXES.map(() => expect.closeTo(1, 5)));
  });

  test.each([
    [
      'a steep bowl',
      (x) =>
        dot(
          [1, 30, 1000],
          x.map((value) => (value - 0.45) ** 2),
        ),
    ],
    [
      'walls',
      (x) =>
        dot(
          [1, 2, 3],
          x.map((value) => Math.exp(5 * value) - 40 * value),
        ),
    ],
    ['noise alone', () => 0],
  ])('is not found in %s, where each variable acts alone', (_name, cost) => {
    const found = Array.from({ length: 20 }, (_, seed) => valleyOf(cost, 0.3, seed)).filter(Boolean);
    expect(found.length).toBeLessThanOrEqual(2);
  });
});

describe('a tilted box', () => {
  const slabs = [
    { weights: [1, 1, 0], low: 0.9, high: 1.1 },
    { weights: [1, -1, 0], low: -2, high: 2 },
  ];
  const box = { low: [0, 0, 0], high: [1, 1, 1], tilt: { columns: [0, 1], slabs } };

  test('holds the points that lie in every slab', () => {
    expect(
      [
        [0.9, 0.15, 0.3],
        [0.9, 0.3, 0.3],
      ].map((x) => isInBox(box, { x })),
    ).toEqual([true, false]);
  });

  test('shortens a move that leaves it, and so stays in the valley', () => {
    const row = new Frame(box).rowAt([1.05, 2, 0.7], [0.5, 0.5, 0.2]);
    // The whole move is (1.025, -0.975), and a reaches 1 first.
    expect(row).toEqual([1, 0.5 - (0.5 * 0.975) / 1.025, 0.7].map((value) => expect.closeTo(value, 12)));
  });
});

test('a study follows a steep valley across the axes, and its stored model knows the walls', async () => {
  const cost = ({ a, b, c }) => turnedBowl([a, b, c]);
  const { best, mean, study } = await optimize({
    space,
    budget: 80,
    simulate: (point, { rng }) => rng.normal(cost(point), 0.05),
  });
  expect(study.rounds.filter(({ memory }) => memory.focus?.tilt).length).toBeGreaterThan(
    study.rounds.length / 3,
  );
  expect(cost(best)).toBeLessThan(0.05);
  const stored = metamodelFromJSON(JSON.parse(JSON.stringify(study.model())));
  const onWall = { a: best.a + 0.2, b: best.b - 0.1, c: best.c - 0.2 };
  const [atBest, atWall] = stored.predict([best, onWall]).mean;
  expect(atBest).toBeCloseTo(mean, 8);
  expect(atWall).toBeCloseTo(study.model().predict([onWall]).mean[0], 6);
  expect(atWall).toBeGreaterThan(cost(onWall) / 4);
});
