import { createRandom } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { createStudy, optimize, simulationContext } from '../dist/index.js';
import { compromise, Rays } from '../dist/search/pareto.js';

// The front is b = 0.3 and kind "good", where loss = a and gain = a / 2 + a² / 2: it is not convex.
const space = { a: { min: 0, max: 1 }, b: { min: 0, max: 1 }, kind: { levels: ['poor', 'good'] } };
const truth = ({ a, b, kind }) => ({
  loss: a + (b - 0.3) ** 2 + (kind === 'poor' ? 0.3 : 0),
  gain: (a + a * a) / 2,
  load: a,
});
const simulate = (point, { rng }) =>
  Object.fromEntries(Object.entries(truth(point)).map(([name, mean]) => [name, rng.normal(mean, 0.05)]));
const options = { space, objectives: { loss: 'minimize', gain: 'maximize' }, budget: 200 };

test('the front spans the trade-off, has no lucky point, and its intervals cover', async () => {
  const { front, best, objectives, mean, study } = await optimize({ ...options, simulate, budget: 400 });
  const settings = front.map(({ point }) => point.a);
  expect([Math.min(...settings) < 0.1, Math.max(...settings) > 0.9, front.length > 12]).toEqual([
    true,
    true,
    true,
  ]);
  expect(front.filter(({ point }) => truth(point).loss - point.a > 0.06)).toEqual([]);
  const covered = front.flatMap((each) =>
    Object.entries(each.objectives).map(
      ([
        name,
        {
          interval: [low, high],
        },
      ]) => low <= truth(each.point)[name] && truth(each.point)[name] <= high,
    ),
  );
  expect(covered.filter(Boolean).length / covered.length).toBeGreaterThan(0.85);
  // Both shortfalls are equal where a = 1 - (a + a²) / 2.
  expect(Math.abs(best.a - (Math.sqrt(17) - 3) / 2)).toBeLessThan(0.1);
  expect([objectives.loss.mean, objectives.gain.goal]).toEqual([mean, 'maximize']);
  expect(study.model('gain').predict([{ a: 1, b: 0.3, kind: 'good' }]).mean[0]).toBeCloseTo(1, 1);
});

test('a constraint cuts the front, and a study in batches goes on from its rounds', async () => {
  const limited = { ...options, constraints: { load: { max: 0.5 } }, batch: 16, budget: 128 };
  const { front, study } = await optimize({ ...limited, simulate });
  const highest = Math.max(...front.map(({ point }) => point.a));
  expect([highest > 0.4, highest < 0.52]).toEqual([true, true]);
  const resumed = createStudy(limited, JSON.parse(JSON.stringify(study.rounds.slice(0, -2))));
  while (!resumed.done)
    resumed.tell(
      resumed.askAhead().map((run) => ({ id: run.id, value: simulate(run.point, simulationContext(run)) })),
    );
  expect(resumed.result().front).toEqual(front);
});

test('where nothing is feasible, the front is the nearest miss', async () => {
  const { front, warnings } = await optimize({
    ...options,
    constraints: { load: { max: -5 } },
    simulate,
    budget: 40,
  });
  expect([front.length, front[0].point.a < 0.2, warnings.join()]).toEqual([
    1,
    true,
    expect.stringContaining('Nothing feasible'),
  ]);
});

test('without noise the front is exact, and objectives that agree leave one point', async () => {
  const line = { a: { min: 0, max: 10, type: 'integer' } };
  const objectives = { first: 'minimize', second: 'minimize' };
  const frontFor = async (second) =>
    (
      await optimize({
        space: line,
        objectives,
        budget: 60,
        simulate: ({ a }) => ({ first: (a - 3) ** 2 + 0.5, second: (a - second) ** 2 + 0.5 }),
      })
    ).front;
  expect((await frontFor(6)).map(({ point, objectives }) => [point.a, objectives.second.mean])).toEqual([
    [3, 9.5],
    [4, 4.5],
    [5, 1.5],
    [6, 0.5],
  ]);
  expect((await frontFor(3)).map(({ point }) => point.a)).toEqual([3]);
});

test.each([
  [2, Math.PI / 4],
  [3, Math.PI / 6],
])('with %i objectives, rays measure the hypervolume', (size, sphereShare) => {
  const rays = new Rays({ ideal: Array(size).fill(0), range: Array(size).fill(1) }, 40000, createRandom(1));
  const boxes = [
    [0.2, 0.7, 0.2],
    [0.7, 0.2, 0.2],
  ].map((corner) => corner.slice(0, size));
  const total = rays.slopes.reduce(
    (sum, _, ray) => sum + Math.max(...boxes.map((corner) => rays.volume(ray, corner))),
    0,
  );
  expect((sphereShare * total) / 40000).toBeCloseTo(0.75, 1.7);
});

test('the compromise evens the shortfalls', () => {
  expect(
    compromise([
      [0, 1000],
      [0.1, 500],
      [0.3, 300],
      [1, 0],
    ]),
  ).toBe(2);
});

test.each([
  [{ objectives: { loss: 'minimize' } }, 'two to four'],
  [{ objectives: { loss: 'min', gain: 'max' } }, '"minimize" or "maximize"'],
  [{ goal: 'maximize' }, 'Leave out objective and goal'],
  [{ method: 'sko' }, 'takes one objective'],
  [{ guarantee: { delta: 1 } }, 'one best point'],
])('%j is refused with the reason', (change, reason) => {
  expect(() => createStudy({ ...options, ...change })).toThrow(reason);
});
