import { expect, test } from 'vitest';
import { optimize } from '../dist/index.js';

const unit = { min: 0, max: 1 };
const study = {
  space: { a: unit, b: unit, idle: unit, colour: { levels: ['red', 'green', 'blue'] } },
  start: { a: 0.9, b: 0.1, idle: 0, colour: 'green' },
};
const cost = ({ a, b }) => 5 * ((a - 0.3) ** 2 + (b - 0.6) ** 2);

test.each([
  ['noise', { budget: 200, simulate: (point, { rng }) => cost(point) + 0.2 * rng.normal() }],
  ['no noise', { budget: 50, simulate: cost }],
  [
    'a limit',
    {
      budget: 150,
      objective: 'cost',
      constraints: { load: { min: 1.1 } },
      simulate: (point, { rng }) => ({
        cost: cost(point) + 0.1 * rng.normal(),
        load: point.a + point.b + 0.05 * rng.normal(),
      }),
    },
  ],
])('with %s, variables that do not matter stay at the start, and get no warning', async (_name, options) => {
  // With noise four studies in five keep both, so chance fails three of eight about once in 800 times.
  const results = [];
  const kept = () => results.filter(({ best }) => best.idle === 0 && best.colour === 'green').length;
  for (let seed = 1; seed <= 8 && kept() < 3; seed++)
    results.push(await optimize({ ...study, ...options, seed }));
  expect(kept()).toBe(3);
  expect(results.flatMap(({ warnings }) => warnings).join()).not.toContain('bound');
  for (const { best } of results) expect(cost(best)).toBeLessThan(0.3);
});

test('no run is made a hair from a bound', async () => {
  const simulate = ({ a, b }, { rng }) => -a + (b - 0.5) ** 2 + 0.3 * rng.normal();
  const { study: done } = await optimize({ space: { a: unit, b: unit }, simulate, budget: 400 });
  const values = [...done.runs()].map(({ point }) => point.a);
  expect([values.includes(1), values.filter((a) => a > 0.9995 && a < 1)]).toEqual([true, []]);
});
