import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import {
  cholesky,
  leastSquares,
  multiply,
  multiplyTransposed,
  multiplyVector,
  NotPositiveDefiniteError,
  toMlMatrix,
  tryCholesky,
  vectorExp,
  zeros,
} from '../src/index.js';

function randomMatrix(rows, columns) {
  let state = rows * 7919 + columns;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647 - 0.5;
  };
  return Matrix.rand(rows, columns, { random });
}

function positiveDefinite(size) {
  const root = randomMatrix(size, size + 2);
  return root.mmul(root.transpose()).add(Matrix.eye(size));
}

const distance = (ours, theirs) => toMlMatrix(ours).sub(theirs).abs().max();

describe.each([1, 2, 3, 4, 5, 8, 31, 33, 67, 130])('at size %i', (size) => {
  const matrix = positiveDefinite(size);
  const lower = new CholeskyDecomposition(matrix).lowerTriangularMatrix;
  const factor = cholesky(matrix);

  test('the factor, determinant and inverse are those of ml-matrix', () => {
    expect(distance(factor.lower(), lower)).toBeLessThan(1e-12);
    expect(factor.logDeterminant()).toBeCloseTo(
      2 * lower.diag().reduce((sum, v) => sum + Math.log(v), 0),
      10,
    );
    expect(distance(factor.inverse(), inverse(matrix))).toBeLessThan(1e-12);
  });

  test.each([1, 6, 41])('%i right-hand sides are solved', (count) => {
    const sides = randomMatrix(count, size);
    expect(distance(factor.solveLower(sides), sides.mmul(inverse(lower).transpose()))).toBeLessThan(1e-12);
    const [white, directions] = [sides.mmul(inverse(lower).transpose()), randomMatrix(2, size)];
    const { squares, products } = factor.measure(sides, directions);
    expect(distance(products, white.mmul(directions.transpose()))).toBeLessThan(1e-12);
    expect([...squares]).toEqual(
      white
        .pow(2)
        .sum('row')
        .map((value) => expect.closeTo(value, 12)),
    );
    expect(distance(factor.solveUpper(sides), sides.mmul(inverse(lower)))).toBeLessThan(1e-12);
    expect(distance(factor.solve(sides), sides.mmul(inverse(matrix)))).toBeLessThan(1e-12);
  });

  test('appending row by row gives the same factor', () => {
    let grown = cholesky([]);
    for (let i = 0; i < size; i++) grown = grown.append(matrix.getRow(i).slice(0, i + 1));
    expect(distance(grown.inverse(), inverse(matrix))).toBeLessThan(1e-12);
  });

  test('a rank-one update is the factor of the updated matrix, and can be undone', () => {
    const vector = randomMatrix(size, 1);
    const updated = factor.update(vector.to1DArray(), 3);
    const expected = new CholeskyDecomposition(vector.mmul(vector.transpose()).mul(3).add(matrix));
    expect(distance(updated.lower(), expected.lowerTriangularMatrix)).toBeLessThan(1e-12);
    expect(distance(updated.update(vector.to1DArray(), -3).lower(), lower)).toBeLessThan(1e-11);
  });

  test('products are those of ml-matrix', () => {
    const [a, b] = [randomMatrix(37, size), randomMatrix(size, 6)];
    expect(distance(multiply(a, b), a.mmul(b))).toBeLessThan(1e-12);
    expect(multiplyVector(a, Float64Array.from(b.getColumn(0)))[36]).toBeCloseTo(a.mmul(b).get(36, 0), 12);
  });
});

test('a product can be written into a matrix of its shape, and no other', () => {
  const into = zeros(1, 2);
  const right = [
    [3, 4],
    [5, 6],
  ];
  expect(multiplyTransposed([[1, 2]], right, into)).toBe(into);
  expect([...into.data]).toEqual([11, 17]);
  expect(() => multiplyTransposed([[1, 2]], right, zeros(2, 1))).toThrow('is 1 by 2');
});

test('bad matrices are refused with the reason', () => {
  expect(() =>
    cholesky([
      [1, 2],
      [2, 1],
    ]),
  ).toThrow(NotPositiveDefiniteError);
  expect(tryCholesky([[Number.NaN]])).toBeUndefined();
  expect(() => cholesky([[1]]).append([1, 1])).toThrow(NotPositiveDefiniteError);
  expect(() => cholesky([[1, 2], [2]])).toThrow('Row 1 has 1 values');
  expect(() => cholesky([[1]]).solve([[1, 2]])).toThrow('1 columns are needed');
});

test('a factor outlives the growth of the WebAssembly memory', () => {
  const factor = cholesky([[4]]);
  vectorExp(new Float64Array(3e6));
  expect(factor.solve([[8]]).data[0]).toBe(2);
});

test('vector exp agrees with Math.exp over the whole range', () => {
  const values = Float64Array.from({ length: 20001 }, (_, i) => -707 + i * 0.070831);
  const errors = vectorExp(values).map((value, i) => Math.abs(value / Math.exp(values[i]) - 1));
  expect(Math.max(...errors)).toBeLessThan(1e-15);
  const edges = Float64Array.of(0, -800, -Infinity, 710, Infinity, Number.NaN);
  expect([...vectorExp(edges)]).toEqual([1, 0, 0, Infinity, Infinity, Number.NaN]);
});

test("least squares has the textbook's line and standard errors", () => {
  // x has the mean 2 and Σ(x - 2)² = 10. The residuals are 0.2, -0.6, 0.6, -0.2 and 0.
  const terms = [0, 1, 2, 3, 4].map((x) => [1, x]);
  const { coefficients, variance, standardError } = leastSquares(
    terms,
    Float64Array.of(1.2, 2.4, 5.6, 6.8, 9),
  );
  expect([...coefficients, variance]).toEqual([1, 2, 0.8 / 3].map((value) => expect.closeTo(value, 7)));
  expect(standardError(Float64Array.of(0, 1))).toBeCloseTo(Math.sqrt(0.8 / 3 / 10), 7);
  expect(standardError(Float64Array.of(1, 2))).toBeCloseTo(Math.sqrt(0.8 / 3 / 5), 7);
  expect(
    leastSquares(
      [
        [1, 0],
        [2, 0],
      ],
      Float64Array.of(1, 2),
    ),
  ).toBeUndefined();
});
