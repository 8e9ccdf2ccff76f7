// Alternatives or scenarios from a table, which has a row for each.
import { account, isFilled, nameKey, profileColumns, Table } from '@simkrig/tables/internal';
import { InputError } from '../errors.js';
import { warn } from '../terminal.js';
import { drawnValue, nested, tableOptionsOf } from './data-tables.js';
import type { TableSource } from './study-file.js';

export interface NamedTable extends TableSource {
  /** The column of names. */
  readonly names?: string;
}

const NAME = /^(name|alternative|scenario|plan|option|label|case)( name)?$/;
const TOTAL = /^(grand )?(totals?|sum)$/;
const WEIGHT = /^(weights?|probability)$/;

/** As rows that have their values, their `name` if the table has names, and a scenario's `weight` if it has those. */
export async function readNamedRows(source: NamedTable, noun: 'alternative' | 'scenario'): Promise<object[]> {
  const table = await Table.open(source.file, source.names ? [source.names] : [], tableOptionsOf(source));
  const columns = profileColumns(table, table.columns).filter(({ empty }) => !empty);
  const told = source.names === undefined ? undefined : table.require(source.names)[0];
  const names = told
    ? columns.find(({ index }) => index === told.index)
    : (columns.find(({ name }) => nameKey(name) === 'name') ??
      columns.find(({ name }) => NAME.test(nameKey(name))));
  const settings = columns.filter((column) => column !== names);
  const parts = noun === 'scenario' ? 'values' : 'settings';
  const keyOf = (name: string): string =>
    noun === 'scenario' && WEIGHT.test(nameKey(name)) ? 'weight' : name;
  const all = [...table.rows()];
  const lastName =
    names && all.length > 1 && isFilled(all.at(-1)?.cells[names.index])
      ? table.text(all[all.length - 1], names)
      : '';
  const endsInTotal = TOTAL.test(nameKey(lastName));
  if (endsInTotal)
    warn(
      `${source.file} ends with the row "${lastName}", which was left out. If it is a real ${noun}, rename it.`,
    );
  const rows = all.slice(0, endsInTotal ? -1 : undefined).map((row) => {
    const lacking = [...(names ? [names] : []), ...settings].find(({ index }) => !isFilled(row.cells[index]));
    if (lacking)
      throw table.fault(row, lacking, `the cell is empty. Give every ${noun} a name and all the ${parts}.`);
    const point = nested(
      Object.fromEntries(settings.map((column) => [keyOf(column.name), drawnValue(table, row, column)])),
    );
    return names ? { ...point, name: table.text(row, names) } : point;
  });
  if (rows.length === 0) throw new InputError(`${source.file} has no ${noun}s. Give a row for each.`);
  account(table, { inputs: settings, others: [names], areChosen: false });
  return rows;
}
