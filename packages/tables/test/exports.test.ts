import { createRandom } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { otherOutputsWarning } from '../dist/other-outputs.js';
import { last, rawWorkbook, read } from './table-helpers.js';

const RUNS = '1,10\n1,12\n2,20\n2,24\n';
const PLAIN = `x,cost\n${RUNS}`;
const POINTS = [
  [1, 2, 11, 2],
  [2, 2, 22, 8],
];
const CELLS = [
  ['x', 'cost'],
  [1, 10],
  [1, 12],
  [2, 20],
  [2, 24],
];
const spaced = (text) => text.replaceAll(',', ' ');
const numbered = (name, label = (i) => i) =>
  `${name},x,cost\n${RUNS.trim()
    .split('\n')
    .map((line, i) => `${label(i + 1)},${line}\n`)
    .join('')}`;

test.each([
  [
    'a title as wide as a commented header',
    spaced(`# cost today\n# x cost\n${RUNS}`),
    /header in row 2.*row 1 \(above/,
  ],
  ["MATLAB's comments", spaced(`% made today\n% x cost\n${RUNS}`), /header in row 2/],
  ['a row of units', `x,cost\n1/h,EUR\n${RUNS}`, /row 2 \(units\)/],
  [
    'a line of dashes',
    `| x | cost |\n|---|---|\n${RUNS.replace(/(.*),(.*)/g, '| $1 | $2 |')}`,
    /4 rows used/,
  ],
  ['a row that groups the names', `Inputs,Outputs\n${PLAIN}`, /header in row 2/],
  ['lines quoted whole', PLAIN.replace(/.+/g, '"$&"'), /each line is one quoted cell/],
  [
    "R's row names in any order",
    `"x" "cost"\n"4" 1 10\n"2" 1 12\n"3" 2 20\n"1" 2 24`,
    /^Read.*column 1 \(index\)\.\n$/,
  ],
  [
    'one cell more than the header',
    'x,cost\n1,1,10.0\n2,1,12.0\n4,2,20.0\n8,2,24.0',
    /Warning: .*column 1 is dropped/,
  ],
  [
    'rows of statistics',
    `${numbered('run')}Mean,1.5,16.5\nSt. dev.,0.6,6.6\nMax,2,24`,
    /3 rows from row 6 \(summary\)/,
  ],
  ['a total without a label', `${PLAIN},66`, /row 6 \(summary\)/],
  [
    'a mean under each scenario',
    'x,Replication,cost\n1,1,10\n1,2,12\n1,,11\n2,1,20\n2,2,24\n2,,22',
    /2 rows from row 4 \(summary\)/,
  ],
  ['a second, wider table', `${PLAIN}\nBest\nx,cost,rank\n1,10,1\n1,12,2`, /second table from row 8/],
  ['a second table with no gap', `${PLAIN}cost,share\n5,0.1`, /second table from row 6/],
  ['a footer', `${PLAIN}Made by a simulator`, /row 6 \(note\)/],
  [
    "NetLogo's run number",
    numbered('[run number]', (i) => 5 - i),
    /"\[run number\]" looks like a run number/,
  ],
  ['a two-row header', ',cost,,\n,mean,var,count\nx,,,\n1,11,2,2\n2,22,8,2', /header in rows 1 to 3/],
  ['standard errors', 'x,cost,SEM,n\n1,11,1,2\n2,22,2,2', /standard error "SEM"/],
  ['an empty column', PLAIN.replace('cost', 'cost,remark'), /column "remark"/],
  [
    'hidden, chart and later sheets',
    rawWorkbook([
      { name: 'Old', state: 'hidden', rows: CELLS.slice(0, 4) },
      { name: 'Chart' },
      { name: 'Runs', rows: CELLS },
      {
        name: 'Pilot',
        rows: [
          ['x', 'y', 'cost'],
          [1, 1, 1],
        ],
      },
    ]),
    /sheet "Runs".*other sheets too: Old, Pilot/s,
  ],
  [
    'a remark beside a sheet',
    rawWorkbook([{ name: 'A', rows: CELLS.map((row, i) => (i === 2 ? [...row, '', 'odd'] : row)) }]),
    /Column 4 .* no name/,
  ],
  [
    'formulas with no values',
    rawWorkbook([
      { name: 'A', rows: CELLS.map((row, i) => [...row, i ? { xml: '<c><f>A2</f></c>' } : 'load']) },
    ]),
    /no saved values under "load"/,
  ],
])('%s: the runs are read, and what else there was is said', async (_name, contents, said) => {
  expect(await read(contents)).toEqual(POINTS);
  expect(last.said).toMatch(said);
});

test.each([
  [
    'spaces in a TSV',
    'queue rule\tcost\nrule 1\t10\nrule 1\t12\nrule 2\t20\nrule 2\t24',
    ['rule 1', 'rule 2'],
  ],
  [
    'aligned columns',
    'queue rule   cost\nrule 1   10\nrule 1   12\nrule 2   20\nrule 2   24',
    ['rule 1', 'rule 2'],
  ],
  ['levels with #', 'line,cost,note\n#1,10,\n#1,12\n# later\n#2,20,ok\n#2,24,', ['#1', '#2']],
  ['levels named like statistics', 'rule,cost\nmax,10\nmean,20\nmax,12\nmean,24', ['max', 'mean']],
  ['a total of levels', 'rule,cost\na,10\na,12\nb,20\nb,24\nGrand Total,66', ['a', 'b']],
  ['labels without a name', ',cost\na,10\na,12\nb,20\nb,24', ['a', 'b']],
  ['levels in two Unicode forms', 'site,cost\né a,10\ne\u0301\u00a0a,12\nnone,20\nnone,24', ['é a', 'none']],
  [
    'durations and dates',
    rawWorkbook([
      {
        name: 'A',
        rows: CELLS.map(([x, cost], i) => [
          i ? { xml: `<c s="${x}"><v>${x === 1 ? 1.25 : 45000}</v></c>` } : x,
          cost,
        ]),
      },
    ]),
    ['30:00:00', '2023-03-15'],
    { categorical: ['x'] },
  ],
])('%s', async (_name, contents, levels, flags = {}) => {
  expect(await read(contents, contents.includes('note') ? { inputs: ['line'] } : flags)).toEqual(
    POINTS.map(([, ...moments], i) => [levels[i], ...moments]),
  );
});

test.each([
  'rule,cost\ncost,3\ntime,5\nspace,6',
  'rule,cost\nlow,2\nhigh,4\naverage,3',
  'rule,cost\n% high,2\n% mid,3\nlow,4',
  '  x   cost\n  1   2.5\n100 1000.5\n 10  20.5',
])('every row of %j is a run', async (contents) => {
  expect(await read(contents)).toHaveLength(3);
});

test('a half-width is turned into a variance by t', async () => {
  // t(0.975, 9) is 2.262157.
  const [[, count, mean, variance]] = await read('x,Reps,Average,Half Width\n1,10,5,2.262157', {
    response: 'Average',
  });
  expect([count, mean, variance]).toEqual([10, 5, expect.closeTo(10, 4)]);
  expect(await read('n,ci,cost\n1,5,3')).toEqual([[1, 5, 1, 3, 0]]);
});

test('a flag settles each doubt that is refused', async () => {
  const twoTables = `${PLAIN}\nx,y,cost\n${'3,1,5\n'.repeat(6)}`;
  await expect(read(twoTables)).rejects.toThrow('rows 1 and 7. Choose with --header-row');
  expect([await read(twoTables, { headerRow: 1 }), await read(twoTables, { headerRow: 7 })]).toEqual([
    POINTS,
    [[3, 1, 6, 5, 0]],
  ]);
  const twoWays = 'a;cost;b,cost,c\n1;2;3,4,5';
  await expect(read(twoWays)).rejects.toThrow('--separator');
  expect(await read(twoWays, { separator: ',' })).toEqual([['1;2;3', 5, 1, 4, 0]]);
  await expect(read('region,cost\nEU,1\nNA,2')).rejects.toThrow(/row 3.*missing \(NA\).*--categorical/);
  expect(await read('region,cost\nEU,1\nNA,2', { categorical: ['region'] })).toHaveLength(2);
  expect(await read('"a, b",c,d,cost\n1,2,3,4', { inputs: ['a, b,d'] })).toEqual([[1, 3, 1, 4, 0]]);
});

test.each([
  ['x,cost,note\n1,1,"hot" start\n2,2,\n3,3,said "no"\n', {}, /row 2 has a stray quote/],
  [Buffer.from('x,cost\na,1\n\xe1\xe2,2', 'latin1'), { encoding: 'utf-8' }, /not UTF-8: line 3/],
  ['x,cost\n1,12:00', {}, /is a duration/],
  [
    rawWorkbook([{ name: 'A', rows: [CELLS[0], [1, { xml: '<c><f>A2</f><v/></c>' }]] }]),
    {},
    /no saved values/,
  ],
  [`x,cost,trace\n1,2,"${'1.5 '.repeat(1.2e6)}"\n`, {}, /row 2 is longer than 4,200,000/],
  [`${Array.from({ length: 20000 }, (_, i) => `x${i}`)},cost\n${Array(20001).fill(1)}`, {}, /20,000 inputs/],
])('refusal %# names its cause', async (contents, flags, message) => {
  await expect(read(contents, flags)).rejects.toThrow(message);
});

test('ditto marks, and a total that does not add up, are warned of', async () => {
  await read('x,cost,note\n1,10,ok\n1,12,"\n2,20,\n2,24,"\n', { inputs: ['x'] });
  expect(last.said).toMatch(/row 3 has a quoted cell that spans lines/);
  await read('rule,cost\na,10\na,12\nTotal,99');
  expect(last.said).toMatch(/row 4 is labelled "total"/);
});

test('a sheet is read to its end, however many pieces it takes', async () => {
  const rows = [['x', 'cost'], ...Array(30000).fill(['é & €', 2])];
  expect(await read(rawWorkbook([{ name: 'A', rows }]))).toEqual([['é & €', 30000, 2, 0]]);
});

test('other outputs are noticed, and inputs drawn at random are not', () => {
  const rng = createRandom(1);
  const warningFor = (pointAt) =>
    otherOutputsWarning(
      Array.from({ length: 24 }, (_, i) => ({ point: pointAt(i) })),
      [{ name: 'servers' }, { name: 'other' }],
    );
  expect(warningFor((i) => ({ servers: i % 4, other: rng.normal(i % 4, 0.3) }))).toContain(
    '"other" varies where "servers" repeats',
  );
  expect(warningFor((i) => ({ servers: i >> 2, other: rng.normal() }))).toContain('"other" varies');
  for (let trial = 0; trial < 50; trial++)
    expect(warningFor(() => ({ servers: rng.integer(4), other: rng.uniform() }))).toBeUndefined();
});
