// Alternatives from a table, which has a row for each.
import { account, isFilled, nameKey, profileColumns, Table } from '@simkrig/tables/internal';
import { InputError } from '../errors.js';
import { drawnValue, nested, tableOptionsOf } from './data-tables.js';
import type { TableSource } from './study-file.js';

export interface AlternativesTable extends TableSource {
  /** The column of names. */
  readonly names?: string;
}

const NAME = /^(name|alternative|scenario|plan|option|label|case)( name)?$/;

/** As rows that have their settings, and their `name` if the table has names. */
export async function readAlternatives(source: AlternativesTable): Promise<object[]> {
  const table = await Table.open(source.file, source.names ? [source.names] : [], tableOptionsOf(source));
  const columns = profileColumns(table, table.columns).filter(({ empty }) => !empty);
  const told = source.names === undefined ? undefined : table.require(source.names)[0];
  const names = told
    ? columns.find(({ index }) => index === told.index)
    : (columns.find(({ name }) => nameKey(name) === 'name') ??
      columns.find(({ name }) => NAME.test(nameKey(name))));
  const settings = columns.filter((column) => column !== names);
  const rows = Array.from(table.rows(), (row) => {
    const lacking = [...(names ? [names] : []), ...settings].find(({ index }) => !isFilled(row.cells[index]));
    if (lacking)
      throw table.fault(
        row,
        lacking,
        'the cell is empty. Give every alternative a name and all the settings.',
      );
    const point = nested(
      Object.fromEntries(settings.map((column) => [column.name, drawnValue(table, row, column)])),
    );
    return names ? { ...point, name: table.text(row, names) } : point;
  });
  if (rows.length === 0) throw new InputError(`${source.file} has no alternatives. Give a row for each.`);
  account(table, { inputs: settings, others: [names], areChosen: false });
  return rows;
}
