// Numbers and objects as Python, R, Fortran and Java print them.

/** Fortran writes D for E, and drops the letter before an exponent of three digits. */
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[edq]([+-]?\d+)|([+-]\d{3}))?$/i;
const R_INDEX = /^\[1\]\s+/;

export function parseNumber(text: string): number | undefined {
  const bare = text.trim().replace(R_INDEX, '');
  const [, mantissa, exponent, letterless] = NUMBER.exec(bare) ?? [];
  if (mantissa !== undefined) return Number(`${mantissa}e${exponent ?? letterless ?? 0}`);
  if (/^[+-]?(nan|na)$/i.test(bare)) return Number.NaN;
  return /^[+-]?inf(inity)?$/i.test(bare) ? (bare.startsWith('-') ? -Infinity : Infinity) : undefined;
}

const WORDS: Record<string, string> = { true: 'true', false: 'false', true_: 'true', false_: 'false' };
/** Strings, NumPy's wrapped numbers, and bare words or numbers. */
const TOKEN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\b(?:np|numpy)\.\w+\(([^()]*)\)|[\w.+-]+/g;

function toJsonToken(token: string, wrapped: string | undefined): string {
  if (token.startsWith('"')) return token;
  if (token.startsWith("'")) return JSON.stringify(token.slice(1, -1).replace(/\\(['\\])/g, '$1'));
  const word = (wrapped ?? token).replace(/^(np|numpy)\./, '');
  const number = parseNumber(word);
  // JSON has no word for infinity, but a number that overflows reads as it.
  if (number !== undefined)
    return Math.abs(number) === Infinity ? `${Math.sign(number)}e999` : JSON.stringify(number);
  if (word === 'None') return 'null';
  return Object.hasOwn(WORDS, word.toLowerCase()) ? WORDS[word.toLowerCase()] : token;
}

/** R's jsonlite writes every number as a list of one. */
function unbox(_key: string, value: unknown): unknown {
  return Array.isArray(value) && value.length === 1 && typeof value[0] !== 'string' ? value[0] : value;
}

/** A number, JSON or a Python dict. Undefined for other text. Inside an object, NaN becomes null. */
export function parseValue(text: string): unknown {
  const number = parseNumber(text);
  if (number !== undefined) return number;
  for (const convert of [(same: string) => same, (other: string) => other.replace(TOKEN, toJsonToken)]) {
    try {
      return JSON.parse(convert(text.trim()), unbox);
    } catch {
      // It is not in this notation.
    }
  }
  return undefined;
}

/** Of the braces that could open the last object, so many are tried. */
const MOST_OPENINGS = 200;

/** The object that the text ends with, which may span lines or follow other text. */
export function trailingObject(text: string): Record<string, unknown> | undefined {
  const trimmed = text.trimEnd();
  if (!trimmed.endsWith('}')) return undefined;
  let at = trimmed.length;
  for (let tries = 0; tries < MOST_OPENINGS && at > 0; tries++) {
    at = trimmed.lastIndexOf('{', at - 1);
    const value = at < 0 ? undefined : parseValue(trimmed.slice(at));
    if (value !== undefined) return value as Record<string, unknown>;
  }
  return undefined;
}
