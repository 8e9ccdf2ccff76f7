import iconv from 'iconv-lite';
import { Parser } from 'saxen';
import { unicodeFormOf } from './charset.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Element names come without their namespace. */
export interface XmlListener {
  open(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const PIECE_BYTES = 1 << 16;
const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Parses a piece each time that it is advanced. */
export function* parseInPieces(bytes: Uint8Array, listener: XmlListener): Generator<void> {
  const parser = new Parser();
  parser.on('openTag', (name, attributes, decode) =>
    listener.open(localName(name), () => {
      const found = attributes();
      for (const key in found) if (found[key].includes('&')) found[key] = decode(found[key]);
      return found;
    }),
  );
  parser.on('text', (text, decode) => listener.text?.(decode(text)));
  parser.on('cdata', (text) => listener.text?.(text));
  parser.on('closeTag', (name) => listener.close?.(localName(name)));
  const decoder = iconv.getDecoder((unicodeFormOf(bytes) ?? 'utf-8') as iconv.Encoding);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    parser.write(decoder.write(Buffer.from(bytes.subarray(at, at + PIECE_BYTES))));
    yield;
  }
  parser.end();
}

export function parseWhole(bytes: Uint8Array | undefined, listener: XmlListener): void {
  if (bytes) Array.from(parseInPieces(bytes, listener));
}

/** The attributes of every element of one name, or of those directly in a parent. */
export function elementsNamed(bytes: Uint8Array | undefined, wanted: string, parent?: string): Attributes[] {
  const found: Attributes[] = [];
  const path: string[] = [];
  parseWhole(bytes, {
    open(name, attributes) {
      if (name === wanted && (parent === undefined || path.at(-1) === parent)) found.push(attributes());
      path.push(name);
    },
    close: () => path.pop(),
  });
  return found;
}
