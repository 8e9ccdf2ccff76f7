import { createRandom, Moments } from '@simkrig/stats';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { last, rawWorkbook, read } from './table-helpers.js';

const NAMES = [
  ['rate', 'rule'],
  ['arrival rate', 'queue rule'],
  ['% busy', 'line, main'],
  ['x 1', 'größe'],
];
const LEVELS = [
  ['fifo', 'lifo'],
  ['first come', 'Scenario 2'],
  ['#1', '#2'],
  ['max', 'mean'],
  ['a, b', 'c; "d"'],
  ['café', 'none'],
];

/** One table of runs, and a file that holds it in a random mixture of forms. */
function randomCase(seed) {
  const rng = createRandom(seed);
  const pick = (items) => items[rng.integer(items.length)];
  const chance = (probability = 0.25) => rng.uniform() < probability;
  const [names, levels] = [pick(NAMES), pick(LEVELS)];
  const repeats = pick([2, 3, 90]);
  const points = [0.5, 12].flatMap((rate) =>
    levels.map((level) => ({
      rate,
      level,
      costs: Array.from({ length: repeats }, () => rng.integer(9000) / 100),
    })),
  );
  const order = pick([
    [0, 1, 2],
    [1, 0, 2],
    [2, 1, 0],
  ]);
  const arrange = (row) => order.map((j) => row[j]);
  const costs = points.flatMap((point) => point.costs);
  const total = Number((costs.length * Moments.of(costs).mean).toFixed(2));
  const separator = pick([',', ', ', ';', '\t', '|', ' ', '    ', 'xlsx']);
  const isSpaced = separator.trim() === '' && separator !== '\t';

  let header = arrange([...names, 'cost']);
  let runs = points.flatMap(({ rate, level, costs }) => costs.map((cost) => arrange([rate, level, cost])));
  let units = chance() ? [arrange(['1/h', isSpaced ? '-' : '', 'EUR'])] : [];
  let totals = chance() ? [arrange([isSpaced ? 'NA' : '', 'Total', total])] : [];
  if (chance() && !isSpaced) {
    header = [pick(['', 'Unnamed: 0', '[run number]', 'Rep']), ...header];
    runs = runs.map((row, i) => [i + 1, ...row]);
    [units, totals] = [units, totals].map((rows) => rows.map((row) => ['', ...row]));
  }
  if (chance()) runs.splice(repeats, 0, pick([header, [], [{ raw: '# second batch, cost only' }]]));
  const above = pick([
    [],
    [],
    [[{ raw: 'Results of 3 May' }], []],
    [[{ raw: '# cost by rule' }]],
    [['response', 'cost'], ['seed', 4], []],
    [[{ raw: '% cost in euros' }]],
  ]);
  const below = pick([
    [],
    [],
    [[], [{ raw: 'Best runs' }], ['rank', 'cost'], [1, 3.5], [2, 4.5]],
    [[], ['measure', 'value', 'unit', 'note'], ['time', 3, 's', 'wall']],
  ]);
  const rows = [...above, header, ...units, ...runs, ...totals, ...below];
  const expected = points.map(({ rate, level, costs }) => {
    const { count, mean, variance } = Moments.of(costs);
    return [
      ...arrange([rate, level]).filter((value) => value !== undefined),
      count,
      expect.closeTo(mean, 9),
      expect.closeTo(variance, 6),
    ];
  });
  const inputs = arrange(names).filter(Boolean);
  if (separator === 'xlsx') {
    const sheet = { name: 'Runs', rows: rows.map((row) => row.map((cell) => cell.raw ?? cell)) };
    const before = pick([
      [],
      [{ name: 'Chart' }],
      [{ name: 'Notes', rows: [['About']] }],
      [{ name: 'Old', state: 'hidden', rows: [header, runs[0]] }],
    ]);
    return { contents: rawWorkbook([...before, sheet]), expected, inputs, rows };
  }

  const quote = (text) => `"${text.replaceAll('"', '""')}"`;
  const [quotesAll, hasDecimalComma] = [chance(), !separator.includes(',') && chance()];
  function cellText(cell) {
    if (typeof cell === 'number') return String(cell).replace('.', hasDecimalComma ? ',' : '.');
    if (cell.raw) return cell.raw;
    const mustQuote =
      cell.includes('"') || (isSpaced && cell[0] === '%') || cell.includes(separator.trim() || separator);
    return quotesAll || mustQuote ? quote(cell) : cell;
  }
  const wrap = !isSpaced && chance(0.1) ? (line) => line && quote(line) : (line) => line;
  const text = rows.map((row) => wrap(row.map(cellText).join(separator))).join(pick(['\n', '\r\n', '\r']));
  const [encoding, addBOM] = pick([
    ['utf-8', false],
    ['utf-8', true],
    ['utf-16le', true],
    ['windows-1252', false],
  ]);
  return { contents: iconv.encode(text, encoding, { addBOM }), expected, inputs, rows: text };
}

test('a table in any mixture of forms is read back as it was, or now and then refused with a row and a cure', async () => {
  const cases = Number(process.env.CASES ?? 150);
  let refused = 0;
  for (let seed = 1; seed <= cases; seed++) {
    const { contents, expected, inputs, rows } = randomCase(seed);
    const shown = `seed ${seed}: ${JSON.stringify(rows).slice(0, 500)}`;
    const found = await read(contents).catch((error) => error);
    if (found instanceof Error) {
      refused++;
      expect(found.message, shown).toMatch(/row \d+.*\. [A-Z]|--[a-z]+/);
    } else expect([last.inputs, found], shown).toEqual([inputs, expected]);
  }
  expect(refused).toBeLessThan(0.02 * cases);
});
