export interface Token {
  /** A `name` is bare or in backticks. `text` is in quotes, and may stand for a name too. */
  readonly kind: 'number' | 'name' | 'text' | 'symbol';
  readonly text: string;
}

const LETTER = /[\w$\u0080-\uffff]/;
const WORD = /^[A-Za-z_$\u0080-\uffff][\w$\u0080-\uffff]*/;
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i;
const QUOTED = /^(["'`])((?:\\.|(?!\1)[^\\])*)\1/s;
const SYMBOL = /^(\*\*|[=!]==|[<>=!]=|&&|\|\||[-+*/%<>!(),])/;
const WORDS: Record<string, string> = { and: '&&', or: '||', not: 'not' };
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
const ADVICE: Record<string, string> = {
  '^': 'a power is written x**2, not x^2',
  '=': 'equality is written ==, not =',
  '&': 'two conditions are joined by "and", not &',
  '|': 'alternatives are joined by "or", not |',
};

/** Names such as `arrival-rate` or `share[0]` need no quotes, unless they begin with another variable's. */
export function tokenize(formula: string, names: readonly string[]): Token[] {
  const isUnusual = (name: string): boolean => {
    const first = WORD.exec(name)?.[0];
    return first !== undefined && !names.includes(first);
  };
  const unusual = names.filter(isUnusual).sort((a, b) => b.length - a.length);
  const tokens: Token[] = [];
  for (let rest = formula.trim(); rest !== ''; ) {
    const name = unusual.find((each) => rest.startsWith(each) && !LETTER.test(rest[each.length] ?? ' '));
    const [token, length] = name
      ? [{ kind: 'name' as const, text: name }, name.length]
      : firstToken(rest, names);
    tokens.push(token);
    rest = rest.slice(length).trimStart();
  }
  return tokens;
}

function firstToken(rest: string, names: readonly string[]): [Token, number] {
  const number = NUMBER.exec(rest)?.[0];
  if (number) return [{ kind: 'number', text: number }, number.length];
  const word = WORD.exec(rest)?.[0];
  if (word) {
    const key = word.toLowerCase();
    if (Object.hasOwn(WORDS, key) && !names.includes(word))
      return [{ kind: 'symbol', text: WORDS[key] }, word.length];
    const text = word + (/^\[[^\]]*\]/.exec(rest.slice(word.length))?.[0] ?? '');
    return [{ kind: 'name', text: text.replace(/\s/g, '') }, text.length];
  }
  const quoted = QUOTED.exec(rest);
  if (quoted) {
    const text = quoted[2].replace(/\\(.)/gs, (_, letter: string) => ESCAPES[letter] ?? letter);
    return [{ kind: quoted[1] === '`' ? 'name' : 'text', text }, quoted[0].length];
  }
  const symbol = SYMBOL.exec(rest)?.[0];
  if (symbol) return [{ kind: 'symbol', text: symbol.slice(0, 2) }, symbol.length];
  if (/["'`]/.test(rest[0])) throw new RangeError(`the quote ${rest[0]} is never closed`);
  throw new RangeError(ADVICE[rest[0]] ?? `"${rest[0]}" has no meaning in a formula`);
}
