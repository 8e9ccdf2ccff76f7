import { createRandom } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { Space } from '../../study/dist/space/space.js';
import { readRules } from '../../study/dist/space/where.js';
import { createStudy, optimize } from '../dist/index.js';

const wide = { min: -10, max: 10 };
const space = new Space({
  x: wide,
  y: wide,
  'arrival-rate': wide,
  'batch size': wide,
  rule: { levels: ['fifo', 'x'] },
  oven: { values: ['small', 'medium', 'large'] },
  open: { levels: [true, false] },
  share: { ...wide, size: 2 },
});
const point = space.read(
  {
    x: 3,
    y: -4,
    'arrival-rate': 1,
    'batch size': 2,
    rule: 'x',
    oven: 'large',
    open: true,
    share: [0.1, 0.2],
  },
  'The point',
);
const holds = (formula) => !readRules(formula, space).broken(point);

describe('a formula', () => {
  test.each([
    ['-x**2 == -9', true],
    ['y < -x**2', false],
    ['(-x)**2 == 9', true],
    ['2**3**2 == 512', true],
    ['2**-1 * 4 == 2', true],
    ['x - 1 - 1 == 1 && 12 / x / 2 == 2', true],
    ['x > 0 and y > 0', false],
    ['x > 0 or y > 0 and y > 1', true],
    ['not x < 0 and not y < 0', false],
    ['not (x < 0 or y > 0)', true],
    ['!open || x % 2 == 1', true],
    ['y < x < 2', false],
    ['y < x <= 3', true],
    ['(x > 0) + (y > 0) == 1', true],
    ['x > 0 == y < 0', true],
    ['arrival-rate + `batch size` == 3', true],
    ['"batch size" > \'arrival-rate\'', true],
    ['rule == "x"', true],
    ['"rule" != \'fifo\'', true],
    ['oven > "medium"', true],
    ['"medium" >= oven', false],
    ['sum(share) == 0.3', true],
    ['share[0] + share[1] - 0.3 == 0', true],
    ['share[0] + share[1] > 0.3', false],
    ['share[0] + share[1] == 0.3000001', false],
  ])('%s is %s', (formula, expected) => expect(holds(formula)).toBe(expected));

  test.each([
    ['x^2 < 4', 'x**2'],
    ['x = 2', '=='],
    ['x + y', 'compares nothing'],
    ['rule != "LIFO"', '"LIFO" is not a level of rule, which has "fifo", "x"'],
    ['oven < "huge"', '"huge" is not a level of oven'],
    ['rule == fifo', "needs quotes: 'fifo'"],
    ['"batch sise" < 2', '"batch sise" is neither a variable'],
    ['share < 1', 'share[0] or sum(share)'],
    ['share[2] < 1', '"share[2]" is not one of the variables'],
    ['(x < 1', 'never closed'],
    ['x < 1 y', 'missing before "y"'],
    ['constructor(x) < 1', 'not a function'],
  ])('%s is refused: %s', (formula, cure) => expect(() => holds(formula)).toThrow(cure));

  test('that is nested without end gets a short refusal', () => {
    expect(() => holds(`${'('.repeat(20000)}x${')'.repeat(20000)} < 1`)).toThrow(/^.{0,200}nested.{0,200}$/);
  });

  test('with a level that does not exist only warns a study that has begun', () => {
    const options = { space: { x: wide, rule: { levels: ['fifo', 'lifo'] } }, budget: 30 };
    const first = createStudy(options);
    const outcomes = first.ask().map(({ id, point: { x } }) => ({ id, value: x * x }));
    const resumed = createStudy({ ...options, where: 'rule != "LIFO"' }, first.rounds);
    resumed.tell(outcomes);
    expect(resumed.result().warnings[0]).toContain('"LIFO" is not a level of rule');
  });
});

/** Variables of mixed kinds, and linear rules that a hidden point meets. */
function randomProblem(rng) {
  const kinds = [
    () => [{ min: 0, max: 1 }, rng.uniform()],
    () => [{ min: -500, max: 2000 }, rng.uniform(-500, 2000)],
    () => [{ min: 0.01, max: 100, scale: 'log' }, rng.uniform(1, 50)],
    () => [{ min: 0, max: 40, type: 'integer' }, rng.integer(41)],
    () => [{ min: 0.5, max: 20, step: 0.25 }, 0.5 + 0.25 * rng.integer(79)],
    () => [{ values: [1, 2, 4, 8, 16] }, 2 ** rng.integer(5)],
  ];
  const onlyKind = rng.uniform() < 0.4 ? rng.integer(kinds.length) : undefined;
  const drawn = Array.from({ length: 4 + rng.integer(6) }, () =>
    kinds[onlyKind ?? rng.integer(kinds.length)](),
  );
  const rules = Array.from({ length: 1 + rng.integer(3) }, (_, r) => {
    const weights = drawn.map((__, j) => (j === r ? 1 : [0, 1, 1, 2, -1, 3][rng.integer(6)]));
    const operator = r === 0 ? '==' : ['<=', '>', '=='][rng.integer(3)];
    const total = weights.reduce((sum, weight, j) => sum + weight * drawn[j][1], 0);
    return { weights, operator, limit: operator === '>' ? total - 1 : total };
  });
  return { variables: drawn.map(([variable]) => variable), rules };
}

test.each(Array.from({ length: 16 }, (_, i) => i))(
  'no run breaks a linear rule or leaves its steps: problem %i',
  async (seed) => {
    const { variables, rules } = randomProblem(createRandom('rules', seed));
    const where = rules.map(
      ({ weights, operator, limit }) =>
        `${weights.map((weight, j) => `${weight} * x${j}`).join(' + ')} ${operator} ${limit}`,
    );
    const { study, used, stopped } = await optimize({
      space: Object.fromEntries(variables.map((variable, j) => [`x${j}`, variable])),
      where,
      seed,
      budget: 14,
      simulate: ({ x0, x1 }, { rng }) => Math.sin(x0) + Math.cos(x1) + rng.normal(),
    });
    expect([used, stopped]).toEqual([14, 'budget']);
    for (const run of study.runs()) {
      const values = Object.values(run.point);
      variables.forEach(({ min = 1, max = 16, type, step = type && 1, values: listed }, j) => {
        expect(values[j] >= min && values[j] <= max && (listed?.includes(values[j]) ?? true)).toBe(true);
        if (step) expect((values[j] - min) % step).toBe(0);
      });
      for (const { weights, operator, limit } of rules) {
        const excess = weights.reduce((sum, weight, j) => sum + weight * values[j], -limit);
        expect({ '==': Math.abs(excess) < 1e-8, '<=': excess < 1e-8, '>': excess > 0 }[operator]).toBe(true);
      }
    }
  },
);
