/** A workbook knows which cells are numbers; text does not. */
export type Cell = string | number;

export type DecimalMark = '.' | ',';

/** The text of a cell: trimmed, unquoted, and without the apostrophe that keeps a spreadsheet from running it. */
export function textOf(cell: Cell | undefined): string {
  const text = String(cell ?? '').trim();
  if (/^[\w.+-]*$/.test(text)) return text;
  // Ctrl-Z ends some files from Windows.
  const visible = text
    .replace(/[\u200b\ufeff]/g, '')
    .replace('\x1a', '')
    .trim();
  const unquoted = /^=?".*"$/s.test(visible)
    ? visible
        .slice(visible.indexOf('"') + 1, -1)
        .replaceAll('""', '"')
        .trim()
    : visible;
  return unquoted.replace(/^'(?=[=+\-@\d])/, '').normalize('NFC');
}

/** Names are compared without case, and with spaces, dots, dashes and underscores alike. */
export function nameKey(name: string): string {
  return name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_.-]+/g, ' ')
    .trim();
}

/** Levels are the same if they differ only in Unicode form or in the kind of space. */
export function levelKey(text: string): string {
  return textOf(text).replace(/\p{Zs}/gu, ' ');
}

/** The marks of a missing value that nobody would choose for a level, as they might "none". */
export function isNotAvailable(text: string): boolean {
  return /^(NA|NaN|nan|#N\/A|<NA>)$/.test(text);
}

export function isMissing(text: string): boolean {
  return /^(|[+-]?nan|n\/?a|#n\/a|<na>|null|none|missing|[-–—.?])$/i.test(text);
}

/** What a cell is worth under each decimal mark; NaN where that mark cannot read it. */
export type Readings = Readonly<Record<DecimalMark, number>>;

const LONGEST_NUMBER = 400;
const NOT_A_NUMBER: Readings = { '.': Number.NaN, ',': Number.NaN };
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;
const GROUPED = {
  '.': /^([1-9]\d{0,2}([,'’ ]\d{3})+|[1-9]\d?(,\d\d)+,\d{3}|\d*)(\.\d*)?$/,
  ',': /^([1-9]\d{0,2}([.'’ ]\d{3})+|\d*)(,\d*)?$/,
};

/** Takes thousands separators, currency signs, percentages and accountants' brackets. */
export function readingsOf(text: string): Readings {
  if (text.length > LONGEST_NUMBER || !/\d/.test(text)) return NOT_A_NUMBER;
  const bare = text
    .replace(/[−–]/g, '-')
    .replace(/\s/g, ' ')
    .replace(/ ?\p{Sc} ?/u, '')
    .replace(/^\((.*)\)$/, '-$1');
  const parts = /^([+-]?)([\d.,'’ ]*?)(?:[eEdD]([+-]?\d+))?( ?%)?$/.exec(bare);
  if (!parts || !/\d/.test(parts[2])) return NOT_A_NUMBER;
  const [, sign, digits, exponent = '0', percent] = parts;
  const under = (mark: DecimalMark): number => {
    if (
      !GROUPED[mark].test(digits) ||
      (parts[3] !== undefined && digits.includes(mark === '.' ? ',' : '.') && !digits.includes(mark))
    )
      return Number.NaN;
    const plain = digits
      .split(mark)
      .map((part) => part.replace(/\D/g, ''))
      .join('.');
    return Number(`${sign}${plain}e${Number(exponent) - (percent ? 2 : 0)}`);
  };
  return { '.': under('.'), ',': under(',') };
}

/** 1 for true and 0 for false, in any case. */
export function flagOf(cell: Cell | undefined): number | undefined {
  return typeof cell === 'string' && /^\s*(true|false)\s*$/i.test(cell) ? Number(/t/i.test(cell)) : undefined;
}

/** Of hours, minutes and seconds, such as 2:30:00. NaN for anything else, since 2:30 could be either pair. */
export function minutesOf(text: string): number {
  const [, sign, hours, minutes, seconds = ''] = /^(-?)(\d+):([0-5]\d):([0-5]\d([.,]\d+)?)$/.exec(text) ?? [];
  return (sign ? -1 : 1) * (60 * Number(hours) + Number(minutes) + Number(seconds.replace(',', '.')) / 60);
}

/** NaN if the cell is not a number. */
export function numberOf(cell: Cell | undefined, mark: DecimalMark): number {
  if (typeof cell === 'number') return cell;
  return mark === '.' && cell !== undefined && PLAIN.test(cell)
    ? Number(cell)
    : readingsOf(textOf(cell))[mark];
}

export function looksNumeric(cell: Cell): boolean {
  return !Number.isNaN(numberOf(cell, '.')) || !Number.isNaN(numberOf(cell, ','));
}

/** Text that is neither a number nor a mark for a missing one. */
export function isWord(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && !looksNumeric(cell) && !isMissing(textOf(cell));
}

export function isFilled(cell: Cell | undefined): boolean {
  return textOf(cell) !== '';
}

/** The cells up to the last that is filled. */
export function extentOf(row: readonly Cell[]): number {
  return row.findLastIndex(isFilled) + 1;
}

const SHORT_DURATION = /^-?\d+:\d\d([.,]\d+)?$/;

/** What is wrong with a text that was to be a number, and what to do. `cure` serves where nothing better is known. */
export function whyNoNumber(text: string, mark: DecimalMark, cure: string): string {
  if (Number.isFinite(numberOf(text, mark === '.' ? ',' : '.')))
    return `"${text}" does not fit the decimal mark "${mark}" of this column. Use one mark throughout, or set --decimal.`;
  if (SHORT_DURATION.test(text))
    return `"${text}" is a duration or a time of day. Write it as a number, or with hours, minutes and seconds.`;
  return `"${text.slice(0, 80)}" is not a finite number. ${cure}`;
}
