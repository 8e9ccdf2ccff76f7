import { expect, test } from 'vitest';
import { mostTogether, moved } from '../dist/sums.js';

const partOf = { array: 'staff', sum: 20, least: 2 };
const inputs = [
  ...['a', 'b', 'c'].map((name) => ({ name, min: 2, max: 16, partOf })),
  { name: 'speed', min: 0, max: 9 },
];
const from = { a: 4, b: 5, c: 11, speed: 1 };

test('moving one value of an array takes from the others in proportion to what they can spare', () => {
  expect(moved(inputs, from, { a: 12 })).toEqual({ a: 12, b: 3, c: 5, speed: 1 });
  expect(moved(inputs, from, { a: 12, b: 4 })).toEqual({ a: 12, b: 4, c: 4, speed: 1 });
  expect(moved(inputs, { a: 16, b: 2, c: 2, speed: 1 }, { a: 10 })).toEqual({ a: 10, b: 5, c: 5, speed: 1 });
  expect(moved(inputs, from, { speed: 3 })).toEqual({ ...from, speed: 3 });
});

test('two values of an array leave the least to the rest', () => {
  expect([1, 3].map((j) => mostTogether(inputs[0], inputs[j], inputs))).toEqual([18, Infinity]);
});
