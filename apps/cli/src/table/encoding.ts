import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { note } from '../terminal.js';

const MARKS: [string, string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['efbbbf', 'utf-8'],
];

/** By byte-order mark, or by the zero bytes of UTF-16; else UTF-8 if every byte fits, else Windows-1252. */
function detectEncoding(chunks: Iterable<Buffer>): string {
  let carried: Buffer | undefined;
  for (const chunk of chunks) {
    if (!carried) {
      const marked = MARKS.find(([mark]) => chunk.toString('hex', 0, 4).startsWith(mark));
      if (marked) return marked[1];
      const head = chunk.subarray(0, 512);
      const [even, odd] = [0, 1].map(
        (parity) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length,
      );
      if (Math.abs(even - odd) > head.length / 5) return odd > even ? 'utf-16le' : 'utf-16be';
    }
    const bytes: Buffer = carried?.length ? Buffer.concat([carried, chunk]) : chunk;
    // The last character may run on into the next chunk.
    let end = bytes.length;
    while (end > 0 && end > bytes.length - 3 && (bytes[end - 1] & 0xc0) === 0x80) end--;
    if (end > 0 && bytes[end - 1] >= 0xc0) end--;
    if (!isUtf8(bytes.subarray(0, end))) return 'windows-1252';
    carried = bytes.subarray(end);
  }
  return !carried || isUtf8(carried) ? 'utf-8' : 'windows-1252';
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

/** As `detectEncoding`, but says so when it has to guess. */
export function encodingOf(chunks: Iterable<Buffer>, path: string): string {
  const found = detectEncoding(chunks);
  if (found === 'windows-1252')
    note(`${path} is not UTF-8, and is read as Windows-1252. If its letters look wrong, save it as UTF-8.`);
  return found;
}
