import type { Cell } from '../cells.js';
import { InputError } from '../errors.js';
import { count, LIMITS } from '../limits.js';
import type { CellFormat } from './cell-formats.js';
import { columnOf, MergedCells } from './merged.js';
import { type Attributes, parseWhole, type XmlListener } from './xml.js';

/** Gathers a string's text, which may be in several runs, and leaves out its phonetic reading. */
class TextOfElements {
  #text = '';
  #earlier = '';
  #isInside = false;
  #isPhonetic = false;

  toggle(name: string, isOpen: boolean): void {
    // Some programs write a cell's value both ways.
    if (isOpen && (name === 'is' || name === 'v')) [this.#earlier, this.#text] = [this.#text, ''];
    if (name === 'rPh') this.#isPhonetic = isOpen;
    if (name === 't' || name === 'v') this.#isInside = isOpen && !this.#isPhonetic;
  }

  add(text: string): void {
    if (this.#isInside) this.#text += text;
  }

  take(): string {
    const text = this.#text || this.#earlier;
    [this.#earlier, this.#text] = ['', ''];
    const character = (_: string, code: string): string => String.fromCharCode(Number.parseInt(code, 16));
    return text.includes('_x') ? text.replace(/_x([\dA-Fa-f]{4})_/g, character) : text;
  }
}

export function sharedStrings(bytes: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const gathered = new TextOfElements();
  parseWhole(bytes, {
    open: (name) => gathered.toggle(name, true),
    text: (text) => gathered.add(text),
    close: (name) => (name === 'si' ? strings.push(gathered.take()) : gathered.toggle(name, false)),
  });
  return strings;
}

/** Turns a worksheet's XML into rows. */
export class SheetReader implements XmlListener {
  readonly rows: Cell[][] = [];
  readonly unsavedFormulas: Set<number> = new Set();
  readonly hiddenRows: Set<number> = new Set();
  merged: MergedCells = new MergedCells();
  readonly #gathered = new TextOfElements();
  #row: Cell[] = [];
  #cell: Attributes = {};
  #column = -1;
  #hasFormula = false;
  #cells = 0;

  constructor(
    private readonly strings: readonly string[],
    private readonly formats: readonly CellFormat[],
    private readonly path: string,
    /** A program that cannot calculate stores 0 for each formula, and asks the spreadsheet to calculate on opening. */
    private readonly hasPlaceholders: boolean,
  ) {}

  open(name: string, attributes: () => Attributes): void {
    if (name === 'c') {
      this.#cell = attributes();
      this.#column = this.#cell.r ? columnOf(this.#cell.r) : this.#column + 1;
      this.#hasFormula = false;
    } else if (name === 'row') {
      const { r, hidden } = attributes();
      const number = Number(r ?? 0);
      this.#spend(Math.max(0, number - 1 - this.rows.length));
      while (this.rows.length < number - 1) this.rows.push([]);
      if (hidden === '1' || hidden === 'true') this.hiddenRows.add(this.rows.length + 1);
      [this.#row, this.#column] = [[], -1];
    } else if (name === 'f') this.#hasFormula = true;
    else this.#gathered.toggle(name, true);
  }

  text(text: string): void {
    this.#gathered.add(text);
  }

  close(name: string): void {
    if (name === 'c') this.#store(this.#gathered.take());
    else if (name === 'row') this.merged.fill(this.#row, this.rows.push(this.#row) - 1);
    else this.#gathered.toggle(name, false);
  }

  #store(stored: string): void {
    const text = this.hasPlaceholders && this.#hasFormula && stored === '0' ? '' : stored;
    if (text === '' && this.#hasFormula && this.#cell.t !== 'str') this.unsavedFormulas.add(this.#column);
    if (text === '') return;
    this.#spend(Math.max(0, this.#column + 1 - this.#row.length));
    while (this.#row.length < this.#column) this.#row.push('');
    this.#row[this.#column] = this.#valueOf(text);
  }

  #valueOf(text: string): Cell {
    const { t: type = 'n', s: style } = this.#cell;
    if (type === 's') return this.strings[Number(text)] ?? '';
    if (type === 'e') return '#N/A';
    if (type === 'b') return String(text === '1' || text === 'true');
    const number = Number(text);
    if (type !== 'n' || Number.isNaN(number)) return text;
    return this.formats[Number(style ?? 0)]?.(number) ?? number;
  }

  #spend(cells: number): void {
    this.#cells += cells;
    if (this.#cells > LIMITS.sheetCells)
      throw new InputError(
        `${this.path} has a sheet of over ${count(LIMITS.sheetCells)} cells, which is the limit. Save it as CSV.`,
      );
  }
}
