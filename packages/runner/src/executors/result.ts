import { SetupError } from '../executor.js';
import { parseNumber, parseValue, trailingObject } from './notation.js';

/** Where a command leaves its result. Default: the last line or object on stdout. */
export interface ResultOptions {
  /** A file in the run's scratch folder, to read in place of stdout. */
  readonly file?: string;
  /** A regular expression whose first group is the number, or one for each output. Its last match counts. */
  readonly pattern?: string | Readonly<Record<string, string>>;
}

/** So much of the end of an output is searched. */
export const LONGEST_OUTPUT = 32_000_000;

/** Fortran and C print no longer number, so a longer line of digits is something else. */
const LONGEST_NUMBER = 1000;

/** Gives the function that reads a result from text, which `source` names in errors. */
export function resultReader({ pattern }: ResultOptions): (text: string, source: string) => unknown {
  if (pattern === undefined) return lastValue;
  if (typeof pattern === 'string') return matcher(pattern);
  const readers = Object.entries(pattern).map(([name, own]) => ({ name, read: matcher(own) }));
  return (text, source) => Object.fromEntries(readers.map(({ name, read }) => [name, read(text, source)]));
}

function lastValue(text: string, source: string): unknown {
  const trimmed = text.trim();
  const line = trimmed.slice(Math.max(trimmed.lastIndexOf('\n'), trimmed.lastIndexOf('\r')) + 1).trim();
  const isWhole = line.length < LONGEST_NUMBER || line.endsWith('}');
  const value = trailingObject(trimmed) ?? (isWhole ? parseValue(line) : undefined);
  if (value !== undefined) return value;
  const cure = /^[+-]?\d+,\d+$/.test(line)
    ? 'Print it with a decimal point.'
    : 'If the result is elsewhere, name its "file" or "pattern" under "result".';
  throw new Error(
    `${source} last line is ${JSON.stringify(line.slice(-200))}. It must be a number or a JSON object. ${cure}`,
  );
}

function matcher(pattern: string): (text: string, source: string) => number {
  const expression = compile(pattern);
  return (text, source) => {
    let last: RegExpMatchArray | undefined;
    for (last of text.matchAll(expression));
    if (!last) throw new Error(`${source} text has no match for the pattern ${pattern}`);
    const found = last[1] ?? last[0];
    const number = parseNumber(found);
    if (number !== undefined) return number;
    throw new Error(
      `The pattern ${pattern} finds ${JSON.stringify(found.slice(0, 200))}. Put its first brackets around a number.`,
    );
  };
}

function compile(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'gm');
  } catch (cause) {
    throw new SetupError(
      `${(cause as Error).message}. Mend that pattern; in JSON each backslash is doubled.`,
      { cause },
    );
  }
}
