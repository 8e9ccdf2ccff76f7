import { selectRows, transpose } from '@simkrig/linalg';
import { createRandom, shuffled } from '@simkrig/stats';
import type { Observations } from './frame.js';

/** The rows 0 to count - 1 in a random order, which is the same every time. */
export function shuffledRows(count: number): number[] {
  return shuffled([...new Array(count).keys()], createRandom('subset'));
}

/** At most so many of those rows, in order. A larger sample holds a smaller. */
export function sampleRows(count: number, most: number): number[] {
  return shuffledRows(count)
    .slice(0, most)
    .sort((a, b) => a - b);
}

export function sampleOf<Item>(items: readonly Item[], most: number): Item[] {
  return sampleRows(items.length, most).map((row) => items[row]);
}

export function pickRows(values: ArrayLike<number>, rows: readonly number[]): Float64Array {
  return Float64Array.from(rows, (row) => values[row]);
}

export function selectObservations(data: Observations, rows: readonly number[]): Observations {
  return {
    x: selectRows(data.x, rows),
    basis: selectRows(data.basis, rows),
    y: pickRows(data.y, rows),
    noise: pickRows(data.noise, rows),
    shared: data.shared && selectRows(transpose(selectRows(data.shared, rows)), rows),
  };
}
