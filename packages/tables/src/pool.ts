import type { Level, Settings } from '@simkrig/models';
import { Moments, sumOf } from '@simkrig/stats';
import { account, dropMissing, warnDropped } from './account.js';
import { isNotAvailable, levelKey } from './cells.js';
import { InputError } from './errors.js';
import { count, LIMITS } from './limits.js';
import type { Profile } from './profile.js';
import type { Roles } from './roles.js';
import { seedReader } from './seeds.js';
import { readSummary } from './summary-columns.js';
import type { Column, Row, Table } from './table.js';

/** All the runs at one point. */
export interface Group {
  readonly point: Settings;
  readonly moments: Moments;
  /** Each run and its seed. Empty unless the table has seeds, and few enough rows to keep. */
  readonly runs: { readonly value: number; readonly seed: number }[];
  /** The first few runs, which show the shape of the noise. */
  readonly values: number[];
}

const [VALUES_AT_POINT, VALUES_IN_ALL] = [200, 100_000];
/** How many spellings of a row's inputs are remembered. */
const REMEMBERED_ROWS = 24_000;

/** Gives each level in the spelling in which it first came. */
function levelReader(table: Table): (row: Row, input: Profile) => string {
  const spellings = new Map<string, string>();
  return (row, input) => {
    const text = table.text(row, input);
    if (isNotAvailable(text) && !input.isDeclared)
      throw table.fault(
        row,
        input,
        `the value is missing (${text}). Fill it in, or pass --categorical "${input.name}" if that is a level.`,
      );
    const key = `${input.index} ${levelKey(text)}`;
    if (!spellings.has(key)) spellings.set(key, text);
    return spellings.get(key) as string;
  };
}

/** Reads the rows once, keeping a summary for each distinct point and each run only if it has a seed. */
export function poolRows(
  table: Table,
  { response, inputs, areChosen, summary, seeds, bookkeeping }: Roles,
  mostPoints: number = LIMITS.points,
): Group[] {
  const groups = new Map<string, Group>();
  // Most rows repeat an earlier row's inputs letter for letter, and need not be parsed again.
  const byText = new Map<string, Group>();
  const valueFor = (row: Row, input: Profile): Level =>
    input.categorical
      ? levelIn(row, input)
      : table.number(
          row,
          input,
          `Correct it, or pass --categorical "${input.name}" if the column holds labels.`,
        ) + 0;
  const levelIn = levelReader(table);
  let [seeded, kept] = [0, 0];
  const seedOf = seeds && seedReader(seeds);

  function groupOf(row: Row): Group {
    const values = inputs.map((input) => valueFor(row, input));
    const key = JSON.stringify(values);
    const group = groups.get(key) ?? {
      point: Object.fromEntries(inputs.map(({ name }, j) => [name, values[j]])),
      moments: new Moments(),
      runs: [],
      values: [],
    };
    if (groups.set(key, group).size <= mostPoints) return group;
    const suspect =
      bookkeeping.length > 0 ? ` "${bookkeeping[0].name}" looks like a run number or seed.` : '';
    throw new InputError(
      `${table.path} has more than ${count(mostPoints)} distinct points, which is the limit.${suspect} Choose the inputs with --inputs, round them, or fit a sample.`,
    );
  }

  for (const row of table.rows()) {
    const value = table.response(row, response);
    if (value === undefined) {
      dropMissing(table, row, response.name);
      continue;
    }
    const text = inputs.map(({ index }) => row.cells[index]).join('\0');
    const group = byText.get(text) ?? groupOf(row);
    if (byText.size < REMEMBERED_ROWS) byText.set(text, group);
    if (summary) group.moments.merge(readSummary(table, row, value, summary));
    else group.moments.add(value);
    if (!summary && group.values.length < VALUES_AT_POINT && kept++ < VALUES_IN_ALL) group.values.push(value);
    if (seedOf && seeded++ < LIMITS.pairedRows) group.runs.push({ value, seed: seedOf(row) });
  }
  if (seeded > LIMITS.pairedRows) {
    table.warn(
      `Runs are paired by "${seeds?.name}" in tables of up to ${count(LIMITS.pairedRows)} rows. These count as independent.`,
    );
    for (const { runs } of groups.values()) runs.length = 0;
  }
  const pooled = withoutCopies([...groups.values()], table, seeds);
  account(table, { inputs, others: [response, seeds, summary?.spread, summary?.count], areChosen });
  warnDropped(table, response.name);
  for (const input of inputs.filter(({ categorical }) => categorical))
    checkLevels(table, input, [
      ...new Set([...groups.values()].map(({ point }) => String(point[input.name]))),
    ]);
  return pooled;
}

/** Where a seed always gives the same value at a point, running it again says nothing of the noise. */
function withoutCopies(groups: Group[], table: Table, seeds?: Column): Group[] {
  const distinct = groups.map(({ runs }) => {
    const bySeed = new Map(runs.map((run, i) => [Number.isNaN(run.seed) ? `${i}` : run.seed, run]));
    const agree = runs.every(({ seed, value }) => (bySeed.get(seed)?.value ?? value) === value);
    return agree ? [...bySeed.values()] : undefined;
  });
  const copies = sumOf(groups, ({ runs }, i) => runs.length - (distinct[i] ?? runs).length);
  if (copies === 0 || distinct.includes(undefined)) return groups;
  table.warn(
    `${count(copies)} ${copies === 1 ? 'row repeats' : 'rows repeat'} the inputs, "${seeds?.name}" and result of an earlier row, and count${copies === 1 ? 's' : ''} as that run. Give each repeat its own seed.`,
  );
  return groups.map(({ point, values: { length: kept } }, i) => {
    const runs = distinct[i] ?? [];
    const values = runs.map(({ value }) => value);
    return { point, runs, moments: Moments.of(values), values: values.slice(0, kept) };
  });
}

function checkLevels(table: Table, { name }: Profile, levels: readonly string[]): void {
  const folded = levels.map((level) =>
    level
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s\0_.]/g, ''),
  );
  const seen = new Set<string>();
  const twin = folded.findIndex((level) => seen.has(level) || !seen.add(level));
  if (twin >= 0)
    table.warn(
      `"${name}" has the levels "${levels[folded.indexOf(folded[twin])]}" and "${levels[twin]}", which count as different. Spell them alike if they are one.`,
    );
  if (levels.length > 5 && levels.every((level) => /^\W?\d/.test(level))) {
    table.warn(
      `"${name}" in ${table.path} is read as ${levels.length} labels, such as "${levels[0].slice(0, 80)}". If it is a quantity, write plain numbers.`,
    );
  }
}

/** How many seeds were run at more than one point. */
export function countSharedSeeds(groups: readonly Group[]): number {
  const points = new Map<number, number>();
  for (const { runs } of groups)
    for (const seed of new Set(runs.map((run) => run.seed))) points.set(seed, (points.get(seed) ?? 0) + 1);
  points.delete(Number.NaN);
  return [...points.values()].filter((count) => count > 1).length;
}
