import type { Cell } from '../cells.js';
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';

/** One way to cut a file into rows: a separator, or a sheet. */
export interface Grid {
  readonly separator?: string;
  /** Each line was one quoted cell, and is cut again. */
  readonly isUnwrapped?: boolean;
  readonly sheet?: { readonly name: string; readonly isHidden: boolean };
  /** The columns in which the rows read so far have a formula with no saved value. */
  readonly unsavedFormulas?: ReadonlySet<number>;
  /** The numbers of the hidden rows among those read so far. */
  readonly hiddenRows?: ReadonlySet<number>;
  /** The columns of a table beside this one, which were emptied. */
  readonly sideColumns?: readonly number[];
  /** The first rows, to judge this way by. */
  sample(): Cell[][];
  rows(): Iterable<Cell[]>;
}

export const SPACES = ' ';
/** Two or more spaces, or a tab, so that a cell may hold single spaces. */
export const WIDE_GAPS = '  ';

export const SAMPLE_ROWS = 300;

/** Takes the sample when it is first asked for. */
export function sampler(rows: () => Iterable<Cell[]>): () => Cell[][] {
  let sample: Cell[][] | undefined;
  return () => {
    if (sample) return sample;
    sample = [];
    let size = 0;
    try {
      for (const row of rows()) {
        for (const cell of row) size += String(cell).length + 1;
        if (sample.push(row) === SAMPLE_ROWS || (size > LIMITS.rowCharacters && sample.length > 2)) break;
      }
    } catch (error) {
      // The wrong separator can make quotes look broken. With the right one, reading the rows says so.
      if (!(error instanceof QuoteError)) throw error;
    }
    return sample;
  };
}

export class QuoteError extends InputError {}
