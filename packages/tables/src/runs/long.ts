// A long table has a row for each measure of a run, with its name and its value. OMNeT++ has rows for the inputs too.
import { quotedNames } from '../account.js';
import { type Cell, isFilled, nameKey, textOf } from '../cells.js';
import { InputError } from '../errors.js';
import { isRunNumber } from '../names.js';
import type { Column, Row, Table } from '../table.js';
import { isAmong, type Wanted } from './wanted.js';

const NAME = /^(name|key|(variable|metric|measure|statistic|output|indicator|scalar|kpi)( name)?)$/;
/** These say more about a measure, and nothing about its run. */
const OF_MEASURE = /^(module|units?|type|attrname|attrvalue)$/;
const MOST_MEASURES = 10_000;

interface LongForm {
  readonly table: Table;
  readonly name: Column;
  readonly value: Column;
  /** Together they say which run a row is of. */
  readonly keys: readonly Column[];
  /** With records: whether a row is an input or a measure, and the input's name and value. */
  readonly records?: readonly [type: Column, name: Column, value: Column];
}

interface Entry {
  readonly name: string;
  readonly module: string;
  readonly value: Cell;
  readonly isInput: boolean;
}

export function longFormOf(table: Table): LongForm | undefined {
  const named = (pattern: RegExp): Column | undefined =>
    table.columns.find((column) => pattern.test(nameKey(column.name)));
  const [name, value] = [named(NAME), named(/^value$/)];
  if (!name || !value || table.layout.shape.numeric[name.index]) return undefined;
  const [type, attribute, setting] = [/^type$/, /^attrname$/, /^attrvalue$/].map(named);
  const run = table.columns.find(isRunNumber);
  if (type && attribute && setting && run)
    return { table, name, value, keys: [run], records: [type, attribute, setting] };
  const isKey = (column: Column): boolean =>
    column !== name && column !== value && (column === type || !OF_MEASURE.test(nameKey(column.name)));
  return { table, name, value, keys: table.columns.filter(isKey) };
}

function entryReader({ table, name, value, records }: LongForm): (row: Row) => Entry | undefined {
  const module = table.find('module');
  return ({ cells }) => {
    const [type, input] = (records ?? []).map(({ index }) => textOf(cells[index]));
    if (records && type === 'itervar')
      return { name: input, module: '', value: cells[records[2].index] ?? '', isInput: true };
    if (!isFilled(cells[name.index]) || (records && type !== 'scalar')) return undefined;
    const where = module ? textOf(cells[module.index]) : '';
    return {
      name: textOf(cells[name.index]),
      module: where,
      value: cells[value.index] ?? '',
      isInput: false,
    };
  };
}

/** A measure that several modules have gets its module's name before its own. */
function namesIn(form: LongForm): { inputs: string[]; measures: string[]; nameOf(entry: Entry): string } {
  const entryOf = entryReader(form);
  const [inputs, modules] = [new Set<string>(), new Map<string, Set<string>>()];
  for (const row of form.table.rows()) {
    const entry = entryOf(row);
    if (entry?.isInput) inputs.add(entry.name);
    else if (entry) modules.set(entry.name, (modules.get(entry.name) ?? new Set<string>()).add(entry.module));
    if (modules.size > MOST_MEASURES) break;
  }
  const nameOf = ({ name, module }: Pick<Entry, 'name' | 'module'>): string =>
    Number(modules.get(name)?.size) > 1 && module ? `${module}.${name}` : name;
  const measures = [...modules].flatMap(([name, own]) => [...own].map((module) => nameOf({ name, module })));
  return { inputs: [...inputs], measures, nameOf };
}

/** Rows with the same keys are of one run, until a name comes again. */
function pivot(form: LongForm, names: readonly string[], nameOf: (entry: Entry) => string): Row[] {
  const { table, keys } = form;
  const entryOf = entryReader(form);
  const runs = new Map<string, { rows: { number: number; cells: Cell[] }[]; seen: number[] }>();
  for (const row of table.rows()) {
    const entry = entryOf(row);
    if (!entry) continue;
    const own = keys.map(({ index }) => row.cells[index] ?? '');
    const alike = runs.get(own.join('\0')) ?? { rows: [], seen: names.map(() => 0) };
    runs.set(own.join('\0'), alike);
    // A run that has other measures only still gets its row, so that it is missed.
    const at = names.indexOf(nameOf(entry));
    const position = at < 0 ? 0 : alike.seen[at]++;
    alike.rows[position] ??= { number: row.number, cells: [...own, ...names.map(() => '')] };
    if (at >= 0) alike.rows[position].cells[keys.length + at] = entry.value;
  }
  return [...runs.values()].flatMap(({ rows }) => rows).sort((a, b) => a.number - b.number);
}

/** The table with a column for each wanted name, or a doubt if its measures stay mixed. Neither if it is fine as it stands. */
export function widen(form: LongForm, { outputs, inputs }: Wanted): { widened?: Table; doubt?: string } {
  const { table, name, value, keys, records } = form;
  const [isInput, isOutput] = [isAmong(inputs), isAmong(outputs)];
  if (isInput(name.name) || keys.some((column) => isOutput(column.name))) return {};
  const { inputs: settings, measures, nameOf } = namesIn(form);
  const wantsValue = isOutput(value.name);
  const listed = quotedNames(measures.map((each) => ({ name: each })));
  const several = `"${name.name}" in ${table.path} holds several measures for each run: ${listed}.`;
  const cure = `Choose one, as with --response "${measures[0]}".`;
  if (wantsValue && !records) {
    // With no --inputs the names become levels, which keeps the measures apart.
    const areMixed = measures.length > 1 && (inputs || table.find('module'));
    const effect = inputs ? 'They are averaged together' : 'They count as levels';
    return areMixed ? { doubt: `${several} ${effect}. ${cure}` } : {};
  }
  const chosen = wantsValue || outputs.length === 0 ? measures : measures.filter(isOutput);
  if (measures.length === 0) return {};
  if (wantsValue && chosen.length > 1) throw new InputError(`${several} ${cure}`);
  if (chosen.length === 0)
    throw new InputError(`${table.path} has no column "${outputs[0]}", and no such measure among ${listed}.`);

  // Where no other column could be an input, the inputs must be among the names.
  const hasOwnInputs = settings.length > 0 || keys.some((column) => !isRunNumber(column));
  const further = measures.filter((own) => (inputs ? isInput(own) : !hasOwnInputs));
  const names = [...new Set([...settings, ...further, ...chosen])];
  const header = [...keys.map((column) => column.name), ...names];
  const widened = table.reshaped(
    wantsValue ? header.with(-1, value.name) : header,
    pivot(form, names, nameOf),
    `a run has a row for each "${name.name}", of which ${quotedNames(chosen.map((each) => ({ name: each })))} is read`,
  );
  return { widened };
}
