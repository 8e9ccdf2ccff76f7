import type { Input, Level, Settings } from '@simkrig/models';
import { levelKey, numberOf } from './cells.js';
import { type Profile, profileColumns } from './profile.js';
import type { Row, Table } from './table.js';

/** Reads known inputs from a table's rows, by name. `extra` are the profiles of further columns. */
export function pointReader(
  table: Table,
  inputs: readonly Input[],
  extraNames: readonly string[] = [],
): { read(row: Row): Settings; columns: Profile[]; extra: Profile[] } {
  const columns = table.require(...inputs.map(({ name }) => name), ...extraNames);
  const profiles = profileColumns(
    table,
    columns,
    columns.filter((_, j) => inputs[j] && 'levels' in inputs[j]),
  );

  function valueFor(row: Row, input: Input, column: Profile): Level {
    if (!('levels' in input)) {
      const value = table.number(row, column);
      if (input.scale === 'log' && !input.loggedByModel && value <= 0)
        throw table.fault(row, column, `${value} is not positive, as its log scale needs.`);
      return value;
    }
    const text = table.text(row, column);
    const key = levelKey(text);
    const same =
      input.levels.find((known) => String(known) === text) ??
      input.levels.find((known) => levelKey(String(known)) === key);
    if (same !== undefined) return same;
    // A spreadsheet rewrites true as TRUE, and 0.5 as 0,5.
    const alike = input.levels.filter(
      (level) =>
        levelKey(String(level)).toLowerCase() === key.toLowerCase() ||
        (typeof level === 'number' && level === numberOf(text, column.mark)),
    );
    if (alike.length !== 1)
      throw table.fault(
        row,
        column,
        `"${text.slice(0, 80)}" is not a known level. The known levels are: ${input.levels.join(', ').slice(0, 1000)}.`,
      );
    return alike[0];
  }

  return {
    read: (row) =>
      Object.fromEntries(inputs.map((input, j) => [input.name, valueFor(row, input, profiles[j])])),
    columns: profiles.slice(0, inputs.length),
    extra: profiles.slice(inputs.length),
  };
}
