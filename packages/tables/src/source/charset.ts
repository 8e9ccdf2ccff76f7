// The one place that guesses what a text's bytes mean.
import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';

/** chardet judges UTF-16 by 30 bytes, which a title in another script may fill, so it gets several pieces. */
const [PIECE_BYTES, SAMPLE_BYTES] = [32, 512];
/** Out of 100. UTF-16 has this from three Latin characters on, and a stray zero byte in other text has 20. */
const LEAST_CONFIDENCE = 40;

/**
 * UTF-16 or UTF-32, with its byte order, if the start of a file is in one of them. chardet is not asked about
 * anything else, since it takes UTF-8 with a single accent for Latin-1.
 */
export function unicodeFormOf(head: Uint8Array): string | undefined {
  for (let at = 0; at < Math.min(head.length, SAMPLE_BYTES); at += PIECE_BYTES) {
    const piece = head.subarray(at, at + PIECE_BYTES);
    // Further on, two Cyrillic letters would pass for a byte-order mark, and zeros that pad a file for UTF-32.
    if (at > 0 && !piece.includes(0)) continue;
    const wanted = at === 0 ? /^UTF-(16|32)/ : /^UTF-16/;
    const match = analyse(piece).find(({ name }) => wanted.test(name));
    if (match && match.confidence >= LEAST_CONFIDENCE) return match.name.toLowerCase();
  }
  return undefined;
}

/** Without any byte-order mark. */
export function decodeAs(bytes: Buffer, encoding: string): string {
  return iconv.decode(bytes, encoding);
}

/** A file's text, and the way back to its own encoding, which keeps every byte that was not edited. */
export function openEditable(bytes: Buffer): { text: string; encode(text: string): Buffer } {
  const guess = unicodeFormOf(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  const read = (encoding: string): string => iconv.decode(bytes, encoding, { stripBOM: false });
  // Latin-1 has a character for every byte, which Windows-1252 has not.
  const encoding = iconv.encode(read(guess), guess).equals(bytes) ? guess : 'latin1';
  return { text: read(encoding), encode: (text) => iconv.encode(text, encoding) };
}
