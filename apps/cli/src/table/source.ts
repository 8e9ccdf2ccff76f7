import { closeSync, openSync, readSync, statSync } from 'node:fs';
import iconv from 'iconv-lite';
import Papa from 'papaparse';
import { fileError, InputError } from '../errors.js';
import { decode, encodingOf } from './encoding.js';
import { count, LIMITS } from './limits.js';

/** A workbook knows which cells are numbers; text does not. */
export type Cell = string | number;

/** One way to cut a file into rows: a separator, or a sheet. */
export interface Grid {
  readonly separator?: string;
  /** The first rows, to judge this way by. */
  readonly sample: Cell[][];
  rows(): Iterable<Cell[]>;
}

export interface SourceOptions {
  readonly sheet?: string;
  readonly encoding?: string;
}

const CHUNK_BYTES = 1 << 18;
const LONGEST_ROW = 1 << 22;
const SAMPLE_ROWS = 300;
const WHITESPACE = ' ';

function* readChunks(path: string): Generator<Buffer> {
  const descriptor = path === '-' || path === '/dev/stdin' ? 0 : openSync(path, 'r');
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readWhenReady(descriptor, chunk);
      if (length === 0) return;
      yield length < CHUNK_BYTES ? Buffer.from(chunk.subarray(0, length)) : chunk;
    }
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** Standard input may be non-blocking, and empty for now. */
function readWhenReady(descriptor: number, chunk: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

function collect(chunks: Iterable<Buffer>, limit: number, refusal: string): Buffer[] {
  const all: Buffer[] = [];
  let size = 0;
  for (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) throw new InputError(refusal);
    all.push(chunk);
  }
  return all;
}

function* splitRows(pieces: Iterable<string>, separator: string, path: string): Generator<string[]> {
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
  let rest = '';
  let rows = 0;
  for (const piece of pieces) {
    const text = rest + piece;
    if (separator === WHITESPACE) {
      const lines = text.split('\n');
      rest = lines.pop() as string;
      for (const line of lines) yield line.match(/"(?:[^"]|"")*"|[^ \t]+/g) ?? [];
    } else {
      // A space between a separator and a quote would keep the quote from opening a cell.
      const tidy = separator !== '\t' && text.includes(' "') ? closeGaps(text, separator) : text;
      const { data, meta } = parser.parse(tidy, 0, true) as Papa.ParseResult<string[]>;
      rest = tidy.slice(meta.cursor);
      rows += data.length;
      yield* data;
    }
    if (rest.length > LONGEST_ROW) break;
  }
  if (rest.trim())
    throw new InputError(`${path}, row ${rows + 1} never ends. Look for a quote (") that is not closed.`);
}

function closeGaps(text: string, separator: string): string {
  return text.replace(new RegExp(`(^|\\n|[${separator}]) *("(?:[^"]|"")*")`, 'g'), '$1$2');
}

function sampleOf(rows: Iterable<string[]>): string[][] {
  const sample: string[][] = [];
  try {
    for (const row of rows) if (sample.push(row) === SAMPLE_ROWS) break;
  } catch (error) {
    // The wrong separator can make quotes look unclosed. With the right one, reading the rows says so.
    if (!(error instanceof InputError)) throw error;
  }
  return sample;
}

async function readWorkbook(
  chunks: Iterable<Buffer>,
  path: string,
  sheet: string | undefined,
): Promise<Grid[]> {
  const bytes = Buffer.concat(
    collect(
      chunks,
      LIMITS.workbookBytes,
      `${path} is over ${LIMITS.workbookBytes / 1e6} MB, the limit for a workbook. Save it as CSV.`,
    ),
  );
  const { default: readXlsx } = await import('read-excel-file/node');
  const sheets = await readXlsx(bytes).catch((cause: Error) => {
    throw new InputError(
      `${path} is not an xlsx workbook that can be read (${cause.message}). Save it as xlsx or CSV.`,
    );
  });
  const chosen = sheets.filter(
    (each) => sheet === undefined || each.sheet.toLowerCase() === sheet.toLowerCase(),
  );
  if (chosen.length === 0)
    throw new InputError(
      `${path} has no sheet "${sheet}". Its sheets are: ${sheets.map((each) => each.sheet).join(', ')}.`,
    );
  const toCell = (value: unknown): Cell =>
    typeof value === 'number'
      ? value
      : value instanceof Date
        ? value.toISOString().replace('T00:00:00.000Z', '')
        : String(value ?? '');
  return chosen.map(({ data }) => {
    const rows = data.map((row) => row.map(toCell));
    return { sample: rows.slice(0, SAMPLE_ROWS), rows: () => rows };
  });
}

/** Every way to read the file, the likelier first. A file is streamed afresh each time its rows are asked for. */
export async function openGrids(path: string, { sheet, encoding }: SourceOptions): Promise<Grid[]> {
  if (encoding !== undefined && !iconv.encodingExists(encoding))
    throw new InputError(`--encoding ${encoding} is unknown. Use a name such as utf-8 or windows-1250.`);
  try {
    const piped = path === '-' || path === '/dev/stdin' || !statSync(path).isFile();
    const held = piped
      ? collect(
          readChunks(path),
          LIMITS.pipeBytes,
          `A pipe may carry up to ${count(LIMITS.pipeBytes)} bytes. Save the table as a file.`,
        )
      : undefined;
    const chunks = (): Iterable<Buffer> => held ?? readChunks(path);
    const [head = Buffer.alloc(0)] = chunks();
    const magic = head.toString('hex', 0, 4);
    if (magic === '504b0304') return await readWorkbook(chunks(), path, sheet);
    if (magic === 'd0cf11e0')
      throw new InputError(`${path} is an old or encrypted Excel file. Save it as xlsx or CSV.`);
    if (magic.startsWith('1f8b')) throw new InputError(`${path} is compressed. Unpack it first.`);
    const found = encoding ?? encodingOf(chunks(), path);
    return [',', ';', '\t', '|', WHITESPACE].map((separator) => {
      const rows = (): Iterable<string[]> => splitRows(decode(chunks(), found), separator, path);
      return { separator, rows, sample: sampleOf(rows()) };
    });
  } catch (cause) {
    throw cause instanceof InputError ? cause : fileError(path, cause);
  }
}
