import {
  type Cell,
  type DecimalMark,
  flagOf,
  isFilled,
  isMissing,
  isWord,
  minutesOf,
  nameKey,
  numberOf,
  textOf,
  whyNoNumber,
} from './cells.js';
import { InputError, nearest } from './errors.js';
import { checkWidth, swallowsRows } from './layout/broken-rows.js';
import { type Choice, chooseLayout } from './layout/choose.js';
import type { Layout } from './layout/header.js';
import { refuseDecimalCommas } from './layout/row-names.js';
import { classifyRows, type Row, type RowKind } from './layout/rows.js';
import { Shape } from './layout/shape.js';
import { count, LIMITS } from './limits.js';
import { Omissions } from './omissions.js';
import { type Grid, SAMPLE_ROWS } from './source/grid.js';
import { openGrids, type SourceOptions } from './source/open.js';

export type { Row };

export interface TableOptions extends SourceOptions {
  readonly decimal?: DecimalMark;
  /** Counts from 1. */
  readonly headerRow?: number;
}

export interface Column {
  readonly name: string;
  readonly index: number;
}

export interface NumericColumn extends Column {
  readonly mark: DecimalMark;
}

export class EmptyTableError extends InputError {}

/** What the last pass over the rows met. */
export interface Pass {
  used: number;
  readonly omitted: Omissions;
  /** The first row with a cell that spans lines which look like rows. */
  swallowing?: number;
  hidden: number;
}

/** Of a table that was made of another's rows, in the way that `how` says. */
interface Origin {
  readonly table: Table;
  readonly rows: readonly Row[];
  readonly how: string;
}

/** What R, pandas and readr call an index that had no name. */
const UNNAMED = /^(|Unnamed: \d+(\.\d+)?|\.\.\.\d+)$/;

export const FIRST_COLUMN = 'column 1';

/** A table of any form that people save. Its rows are streamed, and can be read more than once. */
export class Table {
  /** The named columns, and a nameless first one whose labels repeat, which no index does. */
  readonly columns: readonly Column[];
  readonly layout: Layout;
  readonly otherSheets: readonly string[];
  /** The first rows of data. */
  readonly sample: readonly (readonly Cell[])[];
  /** Rows that turned out to sum up others. */
  readonly summaryRows: Set<number> = new Set();
  /** The columns in which durations were read. */
  readonly durations: Set<string> = new Set();
  /** Warnings that its rows may not be the runs that they seem. */
  readonly doubts: string[];
  pass: Pass = { used: 0, hidden: 0, omitted: new Omissions() };
  readonly #byKey = new Map<string, Column[]>();

  private constructor(
    readonly path: string,
    { layout, otherSheets }: Choice,
    readonly options: TableOptions,
    readonly origin?: Origin,
  ) {
    this.doubts = origin?.table.doubts ?? [];
    [this.layout, this.otherSheets] = [layout, otherSheets];
    const isData = ({ kind }: { kind: RowKind }): boolean => kind === 'data';
    const first =
      origin?.rows.slice(0, SAMPLE_ROWS) ?? [...classifyRows(layout, layout.grid.sample())].filter(isData);
    this.sample = first.map(({ cells }) => cells);
    const labels = this.sample.map(([first]) => first);
    const isLabelled = labels.every(isWord) && 2 * new Set(labels).size <= labels.length && labels.length > 0;
    this.columns = layout.names
      .map((name, index) => ({
        name: index === 0 && isLabelled && UNNAMED.test(name) ? FIRST_COLUMN : name,
        index,
      }))
      .filter(({ name }) => !UNNAMED.test(name));
    for (const column of this.columns) {
      const key = nameKey(column.name);
      if (!this.#byKey.get(key)?.push(column)) this.#byKey.set(key, [column]);
    }
  }

  /** `wanted` names columns that are expected, which helps to find the header. */
  static async open(path: string, wanted: readonly string[], options: TableOptions): Promise<Table> {
    return Table.among(await openGrids(path, options), path, wanted, options);
  }

  static among(
    grids: readonly Grid[],
    path: string,
    wanted: readonly string[],
    options: TableOptions,
  ): Table {
    const choice = chooseLayout(grids, wanted, path, options.headerRow);
    if (!choice && options.headerRow !== undefined)
      throw new InputError(
        `--header-row is ${options.headerRow}. It must be a row of ${path}, among its first 300.`,
      );
    if (!choice) throw new EmptyTableError(`${path} is empty. It needs a header row, then the data.`);
    if (choice.layout.names.some((name) => name.includes('\0')))
      throw new InputError(`${path} is not a table. Give CSV or xlsx.`);
    const table = new Table(path, choice, options);
    if (choice.layout.rowNames === 'likely' && table.separator === ',')
      refuseDecimalCommas(table.sample, path, options.decimal);
    return table;
  }

  /** Another table, made of this one's cells. Each row keeps the number of a row that it came from. */
  reshaped(names: readonly string[], rows: readonly Row[], how: string): Table {
    const { separator } = this.layout.grid;
    const shape = new Shape(
      names.length,
      rows.slice(0, SAMPLE_ROWS).map(({ cells }) => cells),
    );
    const grid = { separator, sample: () => [], rows: () => [] };
    const layout = { grid, headerRow: this.layout.headerRow, lowerRows: [], isMerged: false, names, shape };
    return new Table(this.path, { layout, otherSheets: [] }, this.options, { table: this, rows, how });
  }

  note(message: string): void {
    this.options.onNote(message);
  }

  warn(message: string): void {
    this.options.onWarning(message);
  }

  get separator(): string | undefined {
    return this.layout.grid.separator;
  }

  /** The positions of columns that hold data but have no name. */
  get nameless(): number[] {
    const named = new Set(this.columns.map(({ index }) => index));
    return [...this.layout.names.keys()].filter(
      (j) => !named.has(j) && this.sample.some((row) => isFilled(row[j])),
    );
  }

  /** An exact match wins over one that differs in case or spacing. */
  find(name: string): Column | undefined {
    const alike = this.#byKey.get(nameKey(name)) ?? [];
    const exact = alike.filter((column) => column.name === name.trim());
    const matches = exact.length > 0 ? exact : alike;
    if (matches.length > 1)
      throw new InputError(`${this.path} has ${matches.length} columns named "${name}". Rename all but one.`);
    return matches[0];
  }

  /** One column for each name. Names that differ only in case, such as s and S, cannot share one. */
  require(...names: string[]): Column[] {
    const columns = names.map((name) => this.find(name));
    return columns.map((column, i) => {
      if (column && (column.name === names[i] || columns.indexOf(column) === columns.lastIndexOf(column)))
        return column;
      const known = this.columns.map(({ name }) => name.slice(0, 200));
      const hint = known.length > 0 && !column ? ` Did you mean "${nearest(names[i], known)}"?` : '';
      throw new InputError(
        `${this.path} has no column "${names[i]}".${hint} The header, in row ${this.layout.headerRow + 1}, reads: ${known.slice(0, 70).join(', ').slice(0, 1000)}.`,
      );
    });
  }

  /** The columns of a flag's lists. A comma parts two names unless a column has it in its own. */
  listed(lists: readonly string[]): Column[] {
    const names = lists.flatMap((list) => {
      const pieces = list.split(',');
      const found: string[] = [];
      while (pieces.length > 0) {
        const last = pieces.findLastIndex((_, i) => i === 0 || this.find(pieces.slice(0, i + 1).join(',')));
        found.push(
          pieces
            .splice(0, last + 1)
            .join(',')
            .trim(),
        );
      }
      return found.filter(Boolean);
    });
    return this.require(...names);
  }

  *rows(): Generator<Row> {
    const pass: Pass = { used: 0, hidden: 0, omitted: new Omissions() };
    this.pass = pass;
    const { grid } = this.layout;
    for (const row of this.origin?.rows ?? classifyRows(this.layout, grid.rows())) {
      const kind = this.summaryRows.has(row.number)
        ? 'summary'
        : ((row as { kind?: RowKind }).kind ?? 'data');
      if (kind !== 'data') {
        pass.omitted.add(kind, row.number);
        continue;
      }
      if (++pass.used > LIMITS.rows)
        throw new InputError(
          `${this.path} has more than ${count(LIMITS.rows)} rows, which is the limit. Give one row for each point, with mean, sd and n.`,
        );
      if (this.separator && row.cells.length !== this.layout.names.length)
        checkWidth(row, this.layout, this.path);
      if (row.cells.some((cell) => swallowsRows(cell, this.layout))) pass.swallowing ??= row.number;
      if (grid.hiddenRows?.has(row.number)) pass.hidden++;
      yield row;
    }
  }

  /** Leaves out a row that `rows` has just given. */
  drop({ number }: Row, reason: string): void {
    this.pass.used--;
    this.pass.omitted.add(reason, number);
  }

  /** The likely cause of a column's empty cells, as a sentence, or nothing. */
  whyEmpty({ index }: Column): string {
    return this.layout.grid.unsavedFormulas?.has(index)
      ? ' It has formulas with no saved values: open the workbook in a spreadsheet, and save it.'
      : '';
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
    if (Number.isFinite(minutesOf(text))) {
      this.durations.add(column.name);
      return minutesOf(text);
    }
    throw this.fault(row, column, whyNoNumber(text, column.mark, cure));
  }

  number(row: Row, column: NumericColumn, cure: string = 'Correct it.'): number {
    const value = this.optionalNumber(row, column, cure);
    if (value === undefined) throw this.#missing(row, column);
    return value;
  }

  /** An output of a run: a number, or true or false. */
  response(row: Row, column: NumericColumn): number | undefined {
    return flagOf(row.cells[column.index]) ?? this.optionalNumber(row, column);
  }

  text(row: Row, column: Column): string {
    const text = textOf(row.cells[column.index]);
    if (text === '') throw this.#missing(row, column);
    return text;
  }

  #missing(row: Row, column: Column): InputError {
    return this.fault(
      row,
      column,
      `the value is missing.${this.whyEmpty(column) || ' Fill it in, or remove the row.'}`,
    );
  }
}
