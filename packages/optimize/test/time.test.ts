// The clock is a fake one that only the simulator moves, so these do not depend on the machine.
import { afterEach, expect, test, vi } from 'vitest';
import { createStudy, optimize, secondsOf } from '../dist/index.js';

afterEach(() => vi.restoreAllMocks());

async function timed(options, secondsFor) {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => 1000 * now);
  function simulate({ a }, { rng }) {
    now += secondsFor(now, rng);
    return (a - 0.3) ** 2 + 0.05 * rng.normal();
  }
  return { ...(await optimize({ space: { a: { min: 0, max: 1 } }, simulate, ...options })), seconds: now };
}

test.each([
  ['steady runs', () => 36, 36],
  ['runs that vary', (_now, rng) => rng.uniform(0, 20), 20],
  ['runs that grow five times slower', (now) => (now < 1500 ? 10 : 50), 50],
  ['a dozen runs in all', () => 290, 290],
])('with %s, a study uses its time and keeps to it', async (_name, secondsFor, longest) => {
  const result = await timed({ time: '1h', start: { a: 0.9 }, seeds: 'shared' }, secondsFor);
  expect(result.stopped).toBe('time');
  expect(result.seconds).toBeLessThanOrEqual(3600 + longest);
  expect(result.seconds).toBeGreaterThan(0.95 * 3600);
  // The closing stage compares the answer with the start.
  expect(result.improvement.interval[0]).toBeGreaterThan(0);
  expect(result.runsAtBest).toBeGreaterThan(result.used > 20 ? 2 : 0);
});

test('a budget that runs out first ends the study', async () => {
  expect(await timed({ time: '1h', budget: 40 }, () => 1)).toMatchObject({
    used: 40,
    budget: 40,
    stopped: 'budget',
  });
});

test('a time is a number of seconds or a text with units, and one of time and budget is needed', () => {
  expect([90, '90s', '1.5 min', '1h 30m', '2d'].map(secondsOf)).toEqual([90, 90, 90, 5400, 172_800]);
  for (const time of ['8', 'soon', '8 hours', '-1h', 0, '1h!', Number.NaN])
    expect(() => secondsOf(time)).toThrow('time is');
  expect(() => createStudy({ space: { a: { min: 0, max: 1 } } })).toThrow('or a time');
});

test.each([
  ['never settles fails when the time is up', 1e6, { seconds: 59, failed: 1 }],
  ['is only late is waited for', 50, { seconds: 90, failed: 0 }],
])('an asynchronous run that %s', async (_name, third, expected) => {
  vi.useFakeTimers();
  const seconds = (id) => (id === 2 ? third : third > 100 ? 5 : 20);
  const simulate = ({ a }, { id }) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds(id), a));
  const ended = optimize({ space: { a: { min: 0, max: 1 } }, simulate, time: 60 }).then((result) => ({
    ...result,
    seconds: Math.floor(performance.now() / 1000),
  }));
  await vi.advanceTimersByTimeAsync(100_000);
  vi.useRealTimers();
  expect(await ended).toMatchObject({ ...expected, stopped: 'time', used: 3 });
});
