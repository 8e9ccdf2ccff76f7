import { InputError, nearest } from '../errors.js';
import { type DecimalMark, isMissing, nameKey, numberOf, textOf } from './cells.js';
import { findLayout, isBlank, isComment, type Layout } from './layout.js';
import { count, LIMITS } from './limits.js';
import { type Cell, openGrids, type SourceOptions } from './source.js';

export interface TableOptions extends SourceOptions {
  readonly decimal?: DecimalMark;
}

export interface Column {
  readonly name: string;
  readonly index: number;
}

export interface NumericColumn extends Column {
  readonly mark: DecimalMark;
}

export interface Row {
  /** As a spreadsheet would number it. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** What R, pandas and readr call an index that had no name. */
const UNNAMED = /^(|Unnamed: \d+(\.\d+)?|\.\.\.\d+)$/;

/** A table of any form that people save. Its rows are streamed, and can be read more than once. */
export class Table {
  /** The named columns. */
  readonly columns: readonly Column[];

  private constructor(
    readonly path: string,
    private readonly layout: Layout,
    readonly options: TableOptions,
  ) {
    this.columns = layout.names
      .map((name, index) => ({ name, index }))
      .filter(({ name }) => !UNNAMED.test(name));
  }

  /** `wanted` names columns that are expected, which helps to find the header. */
  static async open(path: string, wanted: readonly string[], options: TableOptions): Promise<Table> {
    const layout = findLayout(await openGrids(path, options), wanted);
    if (!layout) throw new InputError(`${path} is empty. It needs a header row, then the data.`);
    if (layout.names.some((name) => name.includes('\0')))
      throw new InputError(`${path} is not a table. Give CSV or xlsx.`);
    return new Table(path, layout, options);
  }

  get separator(): string | undefined {
    return this.layout.grid.separator;
  }

  /** The positions of columns that hold data but have no name, other than an index at the left. */
  get nameless(): number[] {
    const { names, grid, headerRow } = this.layout;
    const first = this.columns[0]?.index ?? 0;
    return [...names.keys()].filter(
      (j) =>
        j > first &&
        UNNAMED.test(names[j]) &&
        grid.sample.slice(headerRow + 1).some((row) => textOf(row[j]) !== ''),
    );
  }

  /** An exact match wins over one that differs in case or spacing. */
  find(name: string): Column | undefined {
    const exact = this.columns.filter((column) => column.name === name.trim());
    const matches =
      exact.length > 0 ? exact : this.columns.filter((column) => nameKey(column.name) === nameKey(name));
    if (matches.length > 1)
      throw new InputError(`${this.path} has ${matches.length} columns named "${name}". Rename all but one.`);
    return matches[0];
  }

  /** One column for each name. Names that differ only in case, such as s and S, cannot share one. */
  require(...names: string[]): Column[] {
    const columns = names.map((name) => this.find(name));
    return columns.map((column, i) => {
      if (column && (column.name === names[i] || columns.filter((other) => other === column).length === 1))
        return column;
      const known = this.columns.map(({ name }) => name);
      const hint = known.length > 0 && !column ? ` Did you mean "${nearest(names[i], known)}"?` : '';
      throw new InputError(
        `${this.path} has no column "${names[i]}".${hint} The header reads: ${known.slice(0, 70).join(', ').slice(0, 1000)}.`,
      );
    });
  }

  *rows(): Generator<Row> {
    const { grid, headerRow, names } = this.layout;
    const [first] = this.columns;
    let number = 0;
    for (const cells of grid.rows()) {
      if (++number <= headerRow + 1 || isBlank(cells) || isComment(cells, this.columns.length)) continue;
      // Files joined end to end repeat their header.
      if (
        textOf(cells[first.index]) === first.name &&
        this.columns.every(({ name, index }) => textOf(cells[index]) === name)
      )
        continue;
      if (number > LIMITS.rows + headerRow + 1)
        throw new InputError(
          `${this.path} has more than ${count(LIMITS.rows)} rows, which is the limit. Give one row for each point, with mean, sd and n.`,
        );
      // Between spaces a gap leaves no trace, so a short row would shift its cells unseen.
      const shifted = grid.separator === ' ' && cells.length < names.length;
      if (shifted || (cells.length > names.length && !isBlank(cells.slice(names.length)))) {
        const cure = shifted
          ? 'Write NA for a missing value.'
          : 'Name every column, and quote any cell that holds the separator.';
        throw new InputError(
          `${this.path}, row ${number} has ${cells.length} cells and the header has ${names.length}. ${cure}`,
        );
      }
      yield { number, cells };
    }
  }

  fault(row: Pick<Row, 'number'>, column: Column, problem: string): InputError {
    return new InputError(`${this.path}, row ${row.number}, column "${column.name}": ${problem}`);
  }

  /** Undefined for a missing value. */
  optionalNumber(
    row: Row,
    column: NumericColumn,
    cure: string = 'Correct it, or leave it empty.',
  ): number | undefined {
    const value = numberOf(row.cells[column.index], column.mark);
    if (Number.isFinite(value)) return value;
    const text = textOf(row.cells[column.index]);
    if (isMissing(text)) return undefined;
    if (Number.isFinite(numberOf(text, column.mark === '.' ? ',' : '.'))) {
      throw this.fault(
        row,
        column,
        `"${text}" does not fit the decimal mark "${column.mark}" of this column. Use one mark throughout, or set --decimal.`,
      );
    }
    throw this.fault(row, column, `"${text.slice(0, 80)}" is not a finite number. ${cure}`);
  }

  number(row: Row, column: NumericColumn, cure: string = 'Correct it.'): number {
    const value = this.optionalNumber(row, column, cure);
    if (value === undefined)
      throw this.fault(row, column, 'the value is missing. Fill it in, or remove the row.');
    return value;
  }

  /** An output of a run: a number, or true or false. */
  response(row: Row, column: NumericColumn): number | undefined {
    const cell = row.cells[column.index];
    if (typeof cell === 'string' && /^\s*(true|false)\s*$/i.test(cell)) return Number(/t/i.test(cell));
    return this.optionalNumber(row, column);
  }

  text(row: Row, column: Column): string {
    const text = textOf(row.cells[column.index]);
    if (text === '') throw this.fault(row, column, 'the value is missing. Fill it in, or remove the row.');
    return text;
  }
}
