import { expect, test } from 'vitest';
import { hypervolume } from '../dist/decisions/hypervolume.js';

test('the hypervolume of boxes is their union, whatever is beaten or beyond the reference', () => {
  expect(
    hypervolume(
      [
        [0, 2],
        [2, 0],
        [2, 2],
        [-1, 4],
      ],
      3,
    ),
  ).toBe(3 + 3 - 1);
  expect(
    hypervolume(
      [
        [0, 1, 1],
        [1, 0, 1],
        [1, 1, 0],
      ],
      2,
    ),
  ).toBe(3 * 2 - 3 + 1);
});
