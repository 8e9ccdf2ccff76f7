import iconv from 'iconv-lite';
import { fileError, InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { collect, openBytes } from './bytes.js';
import { delimitedGrids } from './delimited.js';
import { decode, encodingOf } from './encoding.js';
import { type Grid, SPACES, WIDE_GAPS } from './grid.js';

export interface SourceOptions {
  readonly sheet?: string;
  readonly encoding?: string;
  readonly separator?: string;
  /** They hear what was read, and what is in doubt. */
  onNote(message: string): void;
  onWarning(message: string): void;
}

const SEPARATORS = [',', ';', '\t', '|', WIDE_GAPS, SPACES];

async function openSheets(
  chunks: Iterable<Buffer>,
  path: string,
  wanted: string | undefined,
): Promise<Grid[]> {
  const refusal = `${path} is over ${LIMITS.workbookBytes / 1e6} MB, the limit for a workbook. Save it as CSV.`;
  const { workbookGrids } = await import('./workbook.js');
  const grids = workbookGrids(Buffer.concat(collect(chunks, LIMITS.workbookBytes, refusal)), path);
  const chosen = grids.filter(
    ({ sheet }) => wanted === undefined || sheet?.name.toLowerCase() === wanted.toLowerCase(),
  );
  if (chosen.length > 0 || wanted === undefined) return chosen;
  throw new InputError(
    `${path} has no sheet "${wanted}". Its sheets are: ${grids.map(({ sheet }) => sheet?.name).join(', ')}.`,
  );
}

/** Every way to read the file. A text file is streamed afresh each time its rows are asked for. */
export async function openGrids(
  path: string,
  { sheet, encoding, separator, onNote }: SourceOptions,
): Promise<Grid[]> {
  if (encoding !== undefined && !iconv.encodingExists(encoding))
    throw new InputError(`--encoding ${encoding} is unknown. Use a name such as utf-8 or windows-1250.`);
  try {
    const chunks = openBytes(path);
    const [head = Buffer.alloc(0)] = chunks();
    const magic = head.toString('hex', 0, 4);
    if (magic === '504b0304') return await openSheets(chunks(), path, sheet);
    if (magic === 'd0cf11e0')
      throw new InputError(`${path} is an old or encrypted Excel file. Save it as xlsx or CSV.`);
    if (magic.startsWith('1f8b')) throw new InputError(`${path} is compressed. Unpack it first.`);
    const found = encodingOf(chunks, path, onNote, encoding);
    return delimitedGrids(() => decode(chunks(), found), separator ? [separator] : SEPARATORS, path);
  } catch (cause) {
    throw cause instanceof InputError ? cause : fileError(path, cause);
  }
}
