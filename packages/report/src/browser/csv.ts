// A table as it is shown, with numbers as numbers. An estimate with its interval becomes three columns.

const NUMBER = '(-?\\d+(?:\\.\\d+)?(?:e[+-]?\\d+)?%?)';
const FIGURE = new RegExp(`^${NUMBER}(?: \\(${NUMBER} to ${NUMBER}\\)(?: (.+))?)?$`, 's');

const numberOf = (text: string): string =>
  text.endsWith('%') ? String(Number(`${text.slice(0, -1)}e-2`)) : text;

/** A spreadsheet would run a text that begins like a formula. */
function textOf(text: string): string {
  const safe = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function columnsOf([name, ...cells]: readonly string[]): string[][] {
  const parts = cells.map((cell) => {
    const [text, remark = ''] = cell.split('\n');
    const [, value, low, high, rest = remark] = FIGURE.exec(text) ?? [];
    if (value === undefined) return [textOf(cell.replaceAll('\n', ', ')), '', '', ''];
    return [...[value, low, high].map((own = '') => numberOf(own)), textOf(rest)];
  });
  const bare = name.replace(/ \(95% interval\)$/, '');
  return ['', ' low', ' high', ' remark']
    .map((ending, k) => [textOf(bare + ending), ...parts.map((own) => own[k])])
    .filter(([, ...values], k) => k === 0 || values.some(Boolean));
}

/** In a cell, a new line begins a remark. */
export function csvOf(rows: readonly (readonly string[])[]): string {
  const columns = rows[0].flatMap((_, j) => columnsOf(rows.map((row) => row[j] ?? '')));
  // Without this mark, Excel would take the file for another encoding.
  return `\ufeff${rows.map((_, i) => `${columns.map((own) => own[i]).join(',')}\r\n`).join('')}`;
}
