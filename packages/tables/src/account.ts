// Says what was read from a table, so that no row or column vanishes without a word.
import { textOf } from './cells.js';
import { count } from './limits.js';
import { type Column, FIRST_COLUMN, type Row, type Table } from './table.js';

const MOST_NAMED = 12;

export function quotedNames(columns: readonly Pick<Column, 'name'>[]): string {
  const more = columns.length > MOST_NAMED ? ` and ${count(columns.length - MOST_NAMED)} more` : '';
  return (
    columns
      .slice(0, MOST_NAMED)
      .map(({ name }) => `"${name.slice(0, 80)}"`)
      .join(', ') + more
  );
}

/** The nameless columns at the left whose values never repeat, or count up and start over. */
function indexColumns(table: Table): number[] {
  const isIndex = (j: number): boolean => {
    const labels = table.sample.map((row) => textOf(row[j]));
    return labels.every((label, i) => i === 0 || label !== labels[i - 1]);
  };
  return table.nameless.filter((j) => j < (table.columns[0]?.index ?? 0) && isIndex(j));
}

function doubts(table: Table, inputs: readonly Column[], areChosen: boolean): string[] {
  const { path, layout, pass, otherSheets, columns } = table;
  const [second, title, repeat] = ['second header', 'note', 'repeated header'].map((kind) =>
    pass.omitted.of(kind),
  );
  const indices = indexColumns(table);
  const nameless = areChosen ? [] : table.nameless.filter((j) => !indices.includes(j));
  const unsaved = columns.filter((column) => table.whyEmpty(column));
  const sentences = [
    otherSheets.length > 0 &&
      `${path} has these columns on other sheets too: ${otherSheets.join(', ')}. Only "${layout.grid.sheet?.name}" is read; choose with --sheet.`,
    second &&
      `${path} has a second table from row ${second.first}, which is left out. To read that one, give its --header-row.`,
    title &&
      repeat &&
      `${path} repeats its header after the title in row ${title.first}. The runs under each are pooled; if the titles tell them apart, make that a column.`,
    layout.rowNames === 'likely' &&
      `The rows of ${path} have one cell more than its header, so column 1 is dropped as R's row names. If it is data, name every column.`,
    inputs.some(({ name, index }) => name === FIRST_COLUMN && layout.names[index] !== name) &&
      `Column 1 of ${path} has no name, but its labels repeat, so it is no index. It is the input "${FIRST_COLUMN}".`,
    nameless.length > 0 &&
      `Column ${nameless
        .slice(0, MOST_NAMED)
        .map((j) => j + 1)
        .join(', ')} of ${path} has no name and is left out.`,
    unsaved.length > 0 &&
      `${path} has formulas with no saved values under ${quotedNames(unsaved)}, which count as empty. Open it in a spreadsheet, and save it.`,
    pass.hidden > 0 &&
      `${count(pass.hidden)} of the rows that were read from ${path} are hidden, by a filter or by hand. They count as runs: to leave them out, copy the visible rows to a new sheet.`,
    pass.swallowing &&
      `${path}, row ${pass.swallowing} has a quoted cell that spans lines which look like rows. If a quote (") there is a ditto mark or an inch, those runs are lost: remove it.`,
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}

export interface Use {
  readonly inputs: readonly Column[];
  /** The other columns that were read. */
  readonly others?: readonly (Column | undefined)[];
  /** The user named the inputs, so that other columns are no surprise. */
  readonly areChosen: boolean;
}

/** The table of the file, and then each that was made of it. */
const stagesOf = (table: Table): Table[] => [...(table.origin ? stagesOf(table.origin.table) : []), table];

/** After a whole pass over the rows: one line, and any warnings. */
export function account(table: Table, { inputs, others = [], areChosen }: Use): void {
  const stages = stagesOf(table);
  const { path, pass, columns, durations } = table;
  const { layout } = stages[0];
  const { sheet, isUnwrapped, sideColumns } = layout.grid;
  const read = new Set([...inputs, ...others].map((column) => column?.index));
  const unread = columns.filter(({ index }) => !read.has(index));
  const lastHeaderRow = Math.max(...layout.lowerRows) + 1;
  const omitted = [
    ...stages.flatMap((stage) => stage.pass.omitted.phrases()),
    ...(sideColumns ? [`another table from column ${Math.min(...sideColumns) + 1}`] : []),
    ...indexColumns(table).map((j) => `column ${j + 1} (index)`),
    ...(unread.length > 0 ? [`${unread.length > 1 ? 'columns' : 'column'} ${quotedNames(unread)}`] : []),
  ];
  const parts = [
    sheet && `${sheet.isHidden ? 'hidden ' : ''}sheet "${sheet.name}"`,
    isUnwrapped && 'each line is one quoted cell, and is split again',
    layout.isMerged
      ? `header in rows ${layout.headerRow + 1} to ${lastHeaderRow}`
      : `header in row ${layout.headerRow + 1}`,
    ...stages.map(({ origin }) => origin?.how),
    `${count(pass.used)} ${table.origin ? 'run' : 'row'}${pass.used === 1 ? '' : 's'} used`,
    durations.size > 0 && `${quotedNames([...durations].map((name) => ({ name })))} in minutes`,
    inputs.length > 0 && `${inputs.length > 1 ? 'inputs' : 'input'} ${quotedNames(inputs)}`,
    omitted.length > 0 && `left out: ${omitted.join(', ')}`,
  ];
  table.note(`Read ${path}: ${parts.filter(Boolean).join('; ')}.`);
  for (const doubt of doubts(stages[0], inputs, areChosen)) table.warn(doubt);
}

const missing = (name: string): string => `no "${name}"`;

/** Leaves out a row that has no value there. `warnDropped` tells of them all. */
export function dropMissing(table: Table, row: Row, name: string): void {
  table.drop(row, missing(name));
}

export function warnDropped(table: Table, name: string): void {
  const { pass, path } = table;
  const { rows = 0, first } = pass.omitted.of(missing(name)) ?? {};
  if (rows === 0) return;
  table.warn(
    `${count(rows)} ${rows === 1 ? 'row' : 'rows'} of ${path} with a missing "${name}" ${rows === 1 ? 'is' : 'are'} dropped (the first is row ${first}).`,
  );
}
