import Papa from 'papaparse';
import { InputError } from '../errors.js';
import { count, LIMITS } from '../limits.js';
import { type Grid, QuoteError, SPACES, sampler, WIDE_GAPS } from './grid.js';

const QUOTED = '"[^"]*(?:""[^"]*)*"';
const CELLS: Record<string, RegExp> = {
  [SPACES]: new RegExp(`${QUOTED}|[^ \\t]+`, 'g'),
  [WIDE_GAPS]: /[^ \t].*?(?= {2}|\t| ?$)/g,
};

/** Cuts off the whole rows at the start of a text. `broken` is the first in which a stray quote took in further lines. */
type Cutter = (text: string) => { rows: string[][]; rest: string; broken?: number };

function atSpaces(cell: RegExp): Cutter {
  return (text) => {
    const lines = text.split('\n');
    const rest = lines.pop() as string;
    return { rows: lines.map((line) => line.match(cell) ?? []), rest };
  };
}

function atSeparator(separator: string): Cutter {
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
  // A space between a separator and a quote would keep the quote from opening a cell.
  const gaps = new RegExp(`(^|\\n|[${separator}]) *(${QUOTED})`, 'g');
  return (text) => {
    const tidy = separator !== '\t' && text.includes(' "') ? text.replace(gaps, '$1$2') : text;
    const { data: rows, errors, meta } = parser.parse(tidy, 0, true) as Papa.ParseResult<string[]>;
    const broken = errors.find(({ row = -1 }) => rows[row]?.some((cell) => cell.includes('\n')))?.row;
    return { rows, rest: tidy.slice(meta.cursor), broken };
  };
}

function* splitRows(pieces: Iterable<string>, separator: string, path: string): Generator<string[]> {
  const cut = CELLS[separator] ? atSpaces(CELLS[separator]) : atSeparator(separator);
  let unfinished = '';
  let done = 0;
  for (const piece of pieces) {
    const text = unfinished + piece;
    const { rows, rest, broken } = piece.includes('\n')
      ? cut(text)
      : { rows: [], rest: text, broken: undefined };
    yield* rows.slice(0, broken);
    if (broken !== undefined)
      throw new QuoteError(
        `${path}, row ${done + broken + 1} has a stray quote ("), which takes the next rows into its cell. Remove it, or quote the whole cell and double the quotes inside.`,
      );
    done += rows.length;
    unfinished = rest;
    if (rest.length > LIMITS.rowCharacters) break;
  }
  if (unfinished.trim() === '') return;
  if (unfinished.trimEnd().includes('\n') || unfinished.length <= LIMITS.rowCharacters)
    throw new QuoteError(`${path}, row ${done + 1} never ends. Look for a quote (") that is not closed.`);
  throw new InputError(
    `${path}, row ${done + 1} is longer than ${count(LIMITS.rowCharacters)} characters, which is the limit. Leave out its longest column.`,
  );
}

/** A spreadsheet that did not know the separator saves each line as one quoted cell. */
function* unwrapped(pieces: Iterable<string>, path: string): Generator<string> {
  let lines: string[] = [];
  for (const cells of splitRows(pieces, '\x1f', path)) {
    if (lines.push(`${cells[0]}\n`) < 1000) continue;
    yield lines.join('');
    lines = [];
  }
  yield lines.join('');
}

/** A grid for each separator. */
export function delimitedGrids(
  text: () => Iterable<string>,
  separators: readonly string[],
  path: string,
): Grid[] {
  const [start = ''] = text();
  const hasWrappedLines = new RegExp(`^${QUOTED}$`, 'm').test(start);
  return (hasWrappedLines ? [false, true] : [false]).flatMap((isUnwrapped) =>
    separators.map((separator) => {
      const rows = (): Iterable<string[]> =>
        splitRows(isUnwrapped ? unwrapped(text(), path) : text(), separator, path);
      return { separator, isUnwrapped, rows, sample: sampler(rows) };
    }),
  );
}
