import { dot, selectRows, toDense, toMlMatrix, transpose, tryCholesky, zeros } from '@simkrig/linalg';
import { createRandom, dirichletPosterior } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import * as library from '../src/index.js';

const kernels = { ...library };

const { onColumns, product, sum } = kernels;
const posterior = dirichletPosterior([1, 4, 5, 9]);
const distributions = [0, 1, 2, 3, 4].map((seed) => posterior.draw(createRandom(seed)));

// Numbers stray outside [0, 1], where a warp is continued.
const number = (rng) => rng.uniform(-0.2, 1.2);
const level = (count) => (rng) => rng.integer(count);
const distribution = (rng) => rng.integer(6) - 1;
const numbers = [number, number, number];

const cases = [
  ...['gaussian', 'matern52', 'matern32', 'exponential'].flatMap((name) =>
    [{}, { form: 'radial' }, { warp: true }, { form: 'radial', warp: true }].map((options) => [
      `${name} ${JSON.stringify(options)}`,
      kernels[name](options),
      numbers,
    ]),
  ),
  ['additive Matérn', kernels.additiveMatern(), numbers],
  ['additive Matérn with quadratic terms', kernels.additiveMatern({ quadratic: true }), numbers],
  ['additive Matérn with a smooth term', kernels.additiveMatern({ smooth: true }), numbers],
  ['additive Matérn with all terms', kernels.additiveMatern({ quadratic: true, smooth: true }), numbers],
  [
    'on other axes',
    kernels.onAxes(
      kernels.additiveMatern({ quadratic: true }),
      [
        [0.5, 0.3, 0.1],
        [-0.4, 0.2, 0.3],
        [0.1, -0.5, 0.3],
      ],
      [0.05, 0.45, 0.55],
    ),
    numbers,
  ],
  ['power exponential', kernels.powerExponential(), numbers],
  ['power exponential of fixed power', kernels.powerExponential({ power: 1.3 }), numbers],
  ['sum', sum(kernels.gaussian(), kernels.matern32(), onColumns(kernels.matern52(), [2])), numbers],
  ['product', product(kernels.gaussian(), kernels.exponential({ form: 'radial' })), numbers],
  ...['exchangeable', 'multiplicative', 'hypersphere', 'levelScales', 'sameLevel'].map((name) => [
    name,
    kernels[name](4),
    [level(4)],
  ]),
  [
    'several fidelities',
    kernels.multiFidelity(kernels.additiveMatern(), [0.3, 1]),
    [number, number, level(3)],
  ],
  [
    'effects',
    sum(
      kernels.effects([
        { factors: [[0, 1]], variance: 0.7 },
        {
          factors: [
            [1, 3],
            [2, 2],
          ],
          variance: 0.3,
        },
      ]),
      kernels.matern52(),
    ),
    numbers,
  ],
  ['general hypersphere', kernels.hypersphere(2, 3), [level(2), level(3)]],
  ['wasserstein', kernels.wasserstein(distributions), [distribution]],
  [
    'numbers, levels and distributions together',
    product(
      onColumns(kernels.matern52(), [1]),
      onColumns(kernels.hypersphere(3), [0]),
      onColumns(kernels.wasserstein(distributions), [2]),
    ),
    [level(3), number, distribution],
  ],
];

describe.each(cases)('%s', (name, kernel, columns) => {
  describe.each([1, 8, 13])('at %i points', (count) => {
    const rng = createRandom(name, count);
    const rows = Array.from({ length: count }, () => columns.map((draw) => draw(rng)));
    rows[count - 1] = rows[0];
    const points = toDense(rows);
    const values = Float64Array.from(kernel.parameters(columns.length), ({ prior, lower, upper }) =>
      Math.min(upper - 0.01, Math.max(lower + 0.01, rng.normal(prior.mean, 0.5 * prior.sd))),
    );
    const matrix = kernel.fill(values, points, points);

    test('it is symmetric and positive semi-definite, with the diagonal it reports', () => {
      expect(
        toMlMatrix(matrix)
          .sub(toMlMatrix(transpose(matrix)))
          .abs()
          .max(),
      ).toBeLessThan(1e-13);
      expect(
        tryCholesky({ ...matrix, data: matrix.data.map((v, at) => v + (at % (count + 1) ? 0 : 1e-9)) }),
      ).toBeDefined();
      kernel.diagonal(values, points).forEach((value, i) => {
        expect(value).toBeCloseTo(matrix.data[i * (count + 1)], 12);
      });
    });

    test('a block equals that part of the whole, whatever the output held', () => {
      const used = zeros(1, count);
      used.data.fill(Number.NaN);
      kernel.fill(values, selectRows(points, [count >> 1]), points, used).data.forEach((value, j) => {
        expect(value).toBeCloseTo(matrix.data[(count >> 1) * count + j], 12);
      });
    });

    test('its gradient matches finite differences', () => {
      const weights = toDense(rows.map((_, i) => rows.map((__, j) => Math.sin(i * j + i + j))));
      const total = (p, step) =>
        dot(
          kernel.fill(
            values.map((v, q) => (q === p ? v + step : v)),
            points,
            points,
          ).data,
          weights.data,
        );
      const gradient = kernel.contract(values, points, weights);
      expect(gradient).toHaveLength(values.length);
      gradient.forEach((slope, p) => {
        expect(slope).toBeCloseTo((total(p, 1e-5) - total(p, -1e-5)) / 2e-5, 6);
      });
    });

    test('it stays finite at the bounds of its parameters', () => {
      for (const side of ['lower', 'upper']) {
        const extreme = Float64Array.from(kernel.parameters(columns.length), (parameter) => parameter[side]);
        const results = [
          ...kernel.fill(extreme, points, points).data,
          ...kernel.contract(extreme, points, matrix),
        ];
        expect(results.every(Number.isFinite)).toBe(true);
      }
    });

    test('it survives JSON', () => {
      expect(kernels.kernelFromJSON(JSON.parse(JSON.stringify(kernel))).fill(values, points, points)).toEqual(
        matrix,
      );
    });
  });
});

describe('formulas', () => {
  test('additiveMatern is its three terms, on log-warped inputs', () => {
    const [lengths, warps, weights, decay] = [[0.5, 2], [1.2, -0.4], [1, 3, 0.1], 0.4];
    const values = Float64Array.of(...lengths.map(Math.log), ...warps, ...[3, 0.1, decay].map(Math.log));
    const warped = (row) =>
      row.map((u, j) => Math.log(1 + u * Math.expm1(Math.sinh(warps[j]))) / Math.sinh(warps[j]));
    // Bonnet's recursion.
    const legendre = (n, t) =>
      n < 2 ? t ** n : ((2 * n - 1) * t * legendre(n - 1, t) - (n - 1) * legendre(n - 2, t)) / n;
    const total = (terms) => terms.reduce((a, b) => a + b);
    const right = (first, second) => {
      const [a, b] = [warped(first), warped(second)];
      const gaps = a.map((u, j) => (Math.sqrt(5) * Math.abs(u - b[j])) / lengths[j]);
      const joint = gaps.reduce((all, h) => all * (1 + h + (h * h) / 3) * Math.exp(-h), 1);
      const own = (j) =>
        total(
          [1, 2, 3, 4].map(
            (n) => decay ** n * (2 * n + 1) * legendre(n, 2 * a[j] - 1) * legendre(n, 2 * b[j] - 1),
          ),
        );
      const additive =
        total([0, 1].map((j) => own(j) / lengths[j] ** 2)) /
        total(lengths.map((length) => length ** -2)) /
        total([1, 2, 3, 4].map((n) => decay ** n));
      return (joint + weights[1] * additive + weights[2] * Number(first === second)) / total(weights);
    };
    const rows = [
      [0.1, 0.7],
      [0.1, 0.2],
      [0.9, 0.4],
    ];
    expect([...kernels.additiveMatern().fill(values, toDense(rows), toDense(rows)).data]).toEqual(
      rows.flatMap((a) => rows.map((b) => expect.closeTo(right(a, b), 12))),
    );
  });

  test('its quadratic terms are a bowl of all inputs, and the square of their linear kernel', () => {
    const plain = [Math.log(0.5), Math.log(2), 0, 0, Math.log(3), Math.log(0.1), -1];
    const [a, b] = [
      [0.1, 0.7],
      [0.9, 0.4],
    ];
    const shares = [16 / 17, 1 / 17];
    const sum = (term) => term(0) + term(1);
    const bowl = (u) => sum((j) => Math.sqrt(5 * shares[j]) * (6 * u[j] ** 2 - 6 * u[j] + 1));
    const linear = sum((j) => 3 * shares[j] * (2 * a[j] - 1) * (2 * b[j] - 1));
    const [ofOthers, ofBowl, ofPairs] = [1 + 3 + 0.1, 3 / Math.E, 0.7];
    const others = between(kernels.additiveMatern(), plain, a, b);
    expect(
      between(kernels.additiveMatern({ quadratic: true }), [...plain, Math.log(ofPairs)], a, b),
    ).toBeCloseTo(
      (ofOthers * others + ofBowl * bowl(a) * bowl(b) + ofPairs * linear ** 2) /
        (ofOthers + ofBowl + ofPairs),
      12,
    );
  });

  test('its smooth term is a Gaussian of the distance in lengthscales, at a rate of its own', () => {
    const plain = [Math.log(0.5), Math.log(2), 0, 0, Math.log(3), Math.log(0.1), -1];
    const [a, b] = [
      [0.1, 0.7],
      [0.5, 0.1],
    ];
    const [ofOthers, ofSmooth, rate] = [1 + 3 + 0.1, 2.5, 0.7];
    const others = between(kernels.additiveMatern(), plain, a, b);
    const gaussian = Math.exp(-(rate ** 2) * (0.8 ** 2 + 0.3 ** 2));
    expect(
      between(kernels.additiveMatern({ smooth: true }), [...plain, Math.log(ofSmooth), Math.log(rate)], a, b),
    ).toBeCloseTo((ofOthers * others + ofSmooth * gaussian) / (ofOthers + ofSmooth), 12);
  });

  test('additiveMatern follows values and points that are changed in place, and leaves earlier results alone', () => {
    const kernel = kernels.additiveMatern({ quadratic: true, smooth: true });
    const values = kernels.defaultValues(kernel, 2);
    const rows = [
      [0.1, 0.7],
      [0.5, 0.1],
    ];
    const moved = [rows[0], [0.5, 0.3]];
    const right = [between(kernel, values, ...moved), between(kernel, values.with(0, 0), ...moved)];
    const points = toDense(rows);
    const first = kernel.fill(values, points, points);
    const before = [...first.data];
    points.data[3] = 0.3;
    expect(kernel.fill(values, points, points).data[1]).toBeCloseTo(right[0], 12);
    values[0] = 0;
    expect(kernel.fill(values, points, points).data[1]).toBeCloseTo(right[1], 12);
    expect([...first.data]).toEqual(before);
  });

  const between = (kernel, values, a, b) =>
    kernel.fill(Float64Array.from(values), toDense([a]), toDense([b])).data[0];
  const [r3, r5] = [Math.sqrt(3), Math.sqrt(5)];

  test.each([
    ['gaussian', (h) => Math.exp((-h * h) / 2)],
    ['matern52', (h) => (1 + r5 * h + (5 * h * h) / 3) * Math.exp(-r5 * h)],
    ['matern32', (h) => (1 + r3 * h) * Math.exp(-r3 * h)],
    ['exponential', (h) => Math.exp(-h)],
  ])('%s follows its formula in both forms', (name, formula) => {
    const logLengthscales = [0, Math.log(2)];
    expect(between(kernels[name](), logLengthscales, [0, 0], [0.3, 0.8])).toBeCloseTo(
      formula(0.3) * formula(0.4),
      14,
    );
    expect(between(kernels[name]({ form: 'radial' }), logLengthscales, [0, 0], [0.3, 0.8])).toBeCloseTo(
      formula(0.5),
      14,
    );
  });

  test('the other kernels follow theirs', () => {
    expect(between(kernels.powerExponential(), [0, 1.5], [0], [4])).toBeCloseTo(Math.exp(-8), 14);
    expect(between(kernels.exchangeable(3), [0], [0], [2])).toBeCloseTo(Math.exp(-1), 14);
    expect(between(kernels.multiplicative(2), [0, Math.log(2)], [0], [1])).toBeCloseTo(Math.exp(-3), 14);
    expect(between(kernels.hypersphere(2), [2.5], [0], [1])).toBeCloseTo(Math.cos(2.5), 14);
    const masses = kernels.wasserstein([0, 2].map((atom) => ({ atoms: [atom], weights: [1] })));
    expect(between(masses, [0], [0], [1])).toBeCloseTo(Math.exp(-2), 14);
    expect(between(masses, [0], [kernels.AVERAGE_DISTRIBUTION], [1])).toBeCloseTo((1 + Math.exp(-2)) / 2, 14);
  });

  test('a level out of range is refused', () => {
    expect(() => between(kernels.exchangeable(3), [0], [0], [3])).toThrow('There is no level 3');
  });
});

test('onAxes gives the kernel each point on those axes', () => {
  const kernel = kernels.onAxes(
    kernels.gaussian(),
    [
      [1, 1],
      [2, -1],
    ],
    [0, 5],
  );
  const between = (own, a, b) => own.fill(Float64Array.of(0.5, 1), toDense([a]), toDense([b])).data[0];
  expect(between(kernel, [1, 2], [0, 1])).toBeCloseTo(between(kernels.gaussian(), [3, 5], [1, 4]), 14);
});

test('points of no columns are told apart by their number', () => {
  const kernel = kernels.additiveMatern();
  const values = kernels.defaultValues(kernel, 0);
  const sizeAt = (rows) => kernel.diagonal(values, { rows, columns: 0, data: new Float64Array(0) }).length;
  expect([8, 9].map(sizeAt)).toEqual([8, 9]);
});
