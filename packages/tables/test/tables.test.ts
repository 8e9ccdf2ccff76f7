import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { toCsv } from '../dist/write.js';
import { last, read } from './table-helpers.js';

const HEADER = ['rate', 'rule', 'cost'];
const ROWS = [
  [0.5, 'café €', 1200.5],
  [0.5, 'café €', 1210.5],
  [1.25, 'last in', -3],
  [1.25, 'last in', 5],
];
const EXPECTED = [
  [0.5, 'café €', 2, 1205.5, 50],
  [1.25, 'last in', 2, 1, 32],
];

const textOf = (separator = ',', cell = String, rows = [HEADER, ...ROWS]) =>
  `${rows.map((row) => row.map(cell).join(separator)).join('\n')}\n`;
const CLEAN = textOf();
const quoted = (value) => `"${value}"`;
const inLocale = (locale) => (value) => value.toLocaleString(locale);
const eachLine = (change) => CLEAN.trim().split('\n').map(change).join('\n');
const workbook = (sheets) =>
  writeXlsx(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

test.each(
  Object.entries({
    commas: CLEAN,
    semicolons: textOf(';'),
    tabs: textOf('\t'),
    bars: textOf('|'),
    spaces: textOf('   ', (value) => (typeof value === 'string' ? quoted(value) : value)),
    'quotes after spaces': textOf(', ', (value) => quoted(inLocale('en-US')(value))),
    'decimal commas and thousands points': textOf(';', inLocale('de-DE')),
    'quoted decimal commas': textOf(',', (value) => quoted(inLocale('de-DE')(value))),
    'thousands spaces': textOf('\t', inLocale('fr-FR')),
    'thousands apostrophes': textOf(';', inLocale('de-CH')),
    'exponents and a Unicode minus': CLEAN.replace('1200.5', '1.2005E+03').replace('-3', '−3'),
    'currency and percentages': CLEAN.replace('1200.5', '"$1,200.50"')
      .replace('-3', '($3.00)')
      .replace('0.5', '50%'),
    'a BOM': `\ufeff${CLEAN}`,
    'UTF-16': iconv.encode(textOf('\t'), 'utf-16le', { addBOM: true }),
    'big-endian UTF-16 without a BOM': iconv.encode(CLEAN, 'utf-16be'),
    'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    CR: CLEAN.replaceAll('\n', '\r'),
    'no last line end': CLEAN.trim(),
    'a title': `Runs of 3 May, cost in euros,,\n,,\n${CLEAN}`,
    'metadata that names the response': `response,cost\nseed,4\n\n${CLEAN}`,
    'comments above and among the rows': `# model 2, cost only\n${CLEAN.replace('1.25', '# second batch\n1.25')}`,
    'a header as a comment': `# ${CLEAN}`,
    "Excel's separator line": `sep=;\n${textOf(';')}`,
    'empty rows and columns': eachLine((line) => `,${line.replace(',', ',,')},\n,,,,,\n`),
    'header case and stray spaces': CLEAN.replace('cost', ' COST ').replaceAll(',', ' , '),
    'the index of pandas': eachLine((line, i) => `${i ? i - 1 : ''},${line}`),
    'the index of pandas, saved twice': eachLine((line, i) => `${i ? i - 1 : 'Unnamed: 0'},${line}`),
    'the index of write.csv': eachLine((line, i) => `"${i || ''}",${line}`),
    'the index of write.table': textOf(' ', quoted, [HEADER, ...ROWS.map((row, i) => [i + 1, ...row])]),
    'a repeated header': CLEAN.replace('1.25', `${HEADER}\n1.25`),
    'mean, variance and n': 'rate,rule,cost,variance,n\n0.5,café €,1205.5,50,2\n1.25,last in,1,32,2',
    xlsx: workbook({ runs: [HEADER, ...ROWS] }),
    'xlsx with a title, on its second sheet': workbook({
      notes: [['About']],
      runs: [['Runs'], [], HEADER, ...ROWS],
    }),
  }),
)('%s gives the clean result', async (_name, contents) => {
  expect(await read(contents)).toEqual(EXPECTED);
});

test('a summary may give the sd, under names made from the response', async () => {
  expect(await read('x,cost_mean,cost_sd,runs\n1,5,3,4\n2,6,NA,1')).toEqual([
    [1, 4, 5, 9],
    [2, 1, 6, 0],
  ]);
  expect(await read('n,sd,cost\n1,5,3', { inputs: ['n', 'sd'] })).toEqual([[1, 5, 1, 3, 0]]);
});

test('names that differ only in case stay apart', async () => {
  expect(await read('s,S,cost\n1,2,3', { inputs: ['S'] })).toEqual([[2, 1, 3, 0]]);
});

test('missing responses drop their rows, and are counted', async () => {
  expect(await read(`${CLEAN}9,x,\n9,x,NA\n9,x,NaN\n9,x`)).toEqual(EXPECTED);
  expect(last.said).toMatch(/4 rows .* dropped \(the first is row 6\)/);
});

test('a truly ambiguous number is refused until the flag, or any other number, settles it', async () => {
  await expect(read('x;cost\n1;1,234')).rejects.toThrow(
    /row 2, column "cost": "1,234" is ambiguous.*--decimal/,
  );
  expect((await read('x;cost\n1;1,234', { decimal: '.' }))[0][2]).toBe(1234);
  expect((await read('x;cost\n0,5;1,234'))[0][2]).toBe(1.234);
  expect((await read(`x;cost\n${'1;1.234\n'.repeat(30000)}2;0,5`))[0][2]).toBe(1234);
  expect((await read('x,cost\n1,1.234'))[0][2]).toBe(1.234);
});

test.each([
  [CLEAN.replace('1.25', 'high'), /row 4, column "rate": "high" is not a finite number/],
  [CLEAN.replace('1210.5', 'Inf'), /row 3, column "cost": "Inf"/],
  [CLEAN.replace('1.25', ''), /row 4, column "rate": the value is missing/],
  [CLEAN.replace('1.25', '1,25'), /row 4 has 4 cells/],
  [CLEAN.replace('1.25', '"1.25'), /row 4 never ends/],
  [CLEAN.replace('cost', 'costs'), /no column "cost". Did you mean "costs"/],
  [CLEAN.replace('rule', 'rate'), /2 columns named "rate"/],
  ['x;cost\n1;0.5\n2;0.25\n3;0,75', /row 4.*decimal mark/],
  ['x,cost\n', /no values/],
  ['', /is empty/],
  [
    `x,cost\n${Array.from({ length: 250_001 }, (_, i) => `${i},1`).join('\n')}`,
    /more than 250,000 distinct points/,
  ],
  [
    `${Array.from({ length: 301 }, (_, i) => `x${i}`)},cost\n${new Array(302).fill(1)}`,
    /301 inputs; the limit is 300/,
  ],
])('fault %# is named', async (contents, message) => {
  await expect(read(contents)).rejects.toThrow(message);
});

test('characters and quoted cells survive the borders between chunks', async () => {
  const groups = await read(`rule,cost\r\n${'"é€\r\n😀",1\r\n'.repeat(70000)}`);
  expect(groups).toEqual([['é€\n😀', 70000, 1, 0]]);
});

test('text cannot become a formula, and is read back as it was', async () => {
  const text = toCsv([
    ['rule', 'cost'],
    ['=cmd|x', -2],
    ['@a', 1],
  ]);
  expect(text).toBe(`rule,cost\n"'=cmd|x",-2\n"'@a",1\n`);
  expect((await read(text)).map(([rule]) => rule)).toEqual(['=cmd|x', '@a']);
});
