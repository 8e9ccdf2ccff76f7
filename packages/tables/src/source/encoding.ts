import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from '../errors.js';
import { unicodeFormOf } from './charset.js';

function isAllUtf8(chunks: Iterable<Buffer>): boolean {
  let carried: Buffer | undefined;
  for (const chunk of chunks) {
    const bytes: Buffer = carried?.length ? Buffer.concat([carried, chunk]) : chunk;
    // The last character may run on into the next chunk.
    let end = bytes.length;
    while (end > 0 && end > bytes.length - 3 && (bytes[end - 1] & 0xc0) === 0x80) end--;
    if (end > 0 && bytes[end - 1] >= 0xc0) end--;
    if (!isUtf8(bytes.subarray(0, end))) return false;
    carried = bytes.subarray(end);
  }
  return !carried || isUtf8(carried);
}

/** The text in pieces, with every line end as \n. */
export function* decode(chunks: Iterable<Buffer>, encoding: string): Generator<string> {
  const decoder = iconv.getDecoder(encoding as iconv.Encoding);
  let heldReturn = '';
  for (const chunk of chunks) {
    const text = heldReturn + decoder.write(chunk);
    heldReturn = text.endsWith('\r') ? '\r' : '';
    yield (heldReturn ? text.slice(0, -1) : text).replace(/\r\n?/g, '\n');
  }
  yield `${decoder.end() ?? ''}\n`;
}

/** The line of the first bytes that the encoding cannot read. */
function firstMisfit(chunks: Iterable<Buffer>, encoding: string): number | undefined {
  let line = 1;
  for (const piece of decode(chunks, encoding)) {
    const at = piece.indexOf('\uFFFD');
    line += (at < 0 ? piece : piece.slice(0, at)).split('\n').length - 1;
    if (at >= 0) return line;
  }
  return undefined;
}

/** The named or marked encoding, if the bytes fit it. Without either: UTF-8 if they fit that, else a guess that is told. */
export function encodingOf(
  chunks: () => Iterable<Buffer>,
  path: string,
  note: (message: string) => void,
  named?: string,
): string {
  const [head = Buffer.alloc(0)] = chunks();
  const isMarkedUtf8 = head.toString('utf8', 0, 3) === '\uFEFF';
  const claimed = named ?? (isMarkedUtf8 ? 'utf-8' : unicodeFormOf(head));
  if (/^utf-?8$/i.test(claimed ?? 'utf-8') && isAllUtf8(chunks())) return 'utf-8';
  if (claimed === undefined) {
    note(`${path} is not UTF-8, and is read as Windows-1252. If its letters look wrong, save it as UTF-8.`);
    return 'windows-1252';
  }
  const line = firstMisfit(chunks(), claimed);
  if (line === undefined) return claimed;
  throw new InputError(
    `${path} is not ${claimed.toUpperCase()}: line ${line} has bytes that do not fit. Name its true encoding with --encoding, or save it as UTF-8.`,
  );
}
