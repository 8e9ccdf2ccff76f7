// Tables that are cut into the right cells, and could still be misunderstood.
import { describe, expect, test } from 'vitest';
import { readRuns } from '../dist/index.js';
import { inFile, last, rawWorkbook, read } from './table-helpers.js';

const csv = (header, rows) => [header, ...rows.map((row) => row.join(','))].join('\n');
const RUNS = [
  [1, 10],
  [1, 12],
  [2, 20],
  [2, 24],
];
const POINTS = [
  [1, 2, 11, 2],
  [2, 2, 22, 8],
];
const shifted = (by) => POINTS.map(([x, n, mean, variance]) => [x, n, mean + by, variance]);

describe('a row for each step', () => {
  /** Run, step, x, cost, and another output. The cost ends at the run's, and its mean is 2 lower. */
  const steps = (idOf = (i) => i) =>
    RUNS.flatMap(([x, cost], i) =>
      [0, 1, 2].map((step) => [idOf(i), step, x, cost - 4 + 2 * step, step * x]),
    );
  const HEADER = 'RunId,Step,x,cost,queue';

  test.each([
    ['one after the other', HEADER, steps()],
    ['interleaved', '[run number],[step],x,cost,queue', steps().sort((a, b) => a[1] - b[1])],
    ['numbered anew at each point', 'rep,day,x,cost,queue', steps((i) => i % 2)],
    ['counted with a decimal point', HEADER, steps().map((row) => row.with(1, `${row[1]}.0`))],
    ['under units', 'RunId,Step (s),x,cost,queue', steps()],
    ['after an empty row of dashes', HEADER, [['', '-', '-', '-', '-'], ...steps()]],
    ['named by their seeds', 'seed,time,x,cost,queue', steps()],
    ['with no numbers', 'tick,x,cost,queue', steps().map((row) => row.slice(1))],
    ['with a row for each customer', 'run,customer,x,cost,queue', steps()],
  ])('counts runs that are %s once', async (_name, header, rows) => {
    expect(await read(csv(header, rows), { inputs: ['x'] })).toEqual(POINTS);
    expect(last.said).toMatch(/Warning: Each .* has several rows, as many as 3/);
    expect(await read(csv(header, rows), { inputs: ['x'], steps: 'mean' })).toEqual(shifted(-2));
    expect(last.said).not.toContain('several rows');
  });

  test('takes what varies within a run for no input', async () => {
    expect(await read(csv(HEADER, steps()), { steps: 'last' })).toEqual(POINTS);
    expect(await read(csv('case,Step,x,cost,queue', steps()), { steps: 'last', run: 'case' })).toEqual(
      POINTS,
    );
  });

  test('averages the agents of the last step', async () => {
    const agents = steps().flatMap((row) => [-1, 1].map((by) => row.with(3, row[3] + by)));
    expect(await read(csv(HEADER, agents), { steps: 'last' })).toEqual(POINTS);
  });

  test('warns where the step is an input, and refuses a word among the values', async () => {
    expect(await read(csv(HEADER, steps()), { inputs: ['x,Step'] })).toHaveLength(6);
    expect(last.said).toContain('the intervals are too narrow');
    const spoilt = steps().with(0, [0, 0, 1, 'oops', 0]);
    await expect(read(csv(HEADER, spoilt), { steps: 'mean' })).rejects.toThrow(
      '"oops" is not a finite number',
    );
    await expect(read(csv('x,cost', RUNS), { steps: 'mean' })).rejects.toThrow('Name it with --run');
  });

  test.each([
    ['a period that is an input', 'rep,period,x,cost,queue', steps((i) => i % 2), ['period,x']],
    [
      'the same, with no inputs named',
      'rep,period,x,cost',
      steps((i) => i % 2).map((row) => row.slice(0, 4)),
    ],
    ['numbered points', 'run,x,cost', RUNS.map((run) => [run[0], ...run]), ['x']],
    ['a time that is an output', 'rep,x,cost,time', RUNS.map((run, i) => [1, ...run, 3 + i]), ['x']],
  ])('leaves %s alone', async (_name, header, rows, inputs?) => {
    const points = await read(csv(header, rows), { inputs });
    expect(points.reduce((sum, point) => sum + point.at(-3), 0)).toBe(rows.length);
    expect(last.said).not.toContain('several rows');
  });
});

describe('a long table', () => {
  const long = RUNS.flatMap(([x, cost], i) => [
    [`G-${i}`, x, 'Net.sink', 'cost', cost],
    [`G-${i}`, x, 'Net.sink', 'sent', 1000],
  ]);
  const LONG = csv('run,x,module,name,value', long);
  const records = (...measures) =>
    csv(
      'run,type,module,name,attrname,attrvalue,value',
      RUNS.flatMap(([x, cost], i) => [
        [`G-${i}`, 'runattr', '', '', 'network', 'Net', ''],
        [`G-${i}`, 'itervar', '', '', 'x', x, ''],
        ...measures.map(([module, name], k) => [`G-${i}`, 'scalar', module, name, '', '', cost + k]),
      ]),
    );

  test('is read by the name of a measure', async () => {
    expect(await read(LONG)).toEqual(POINTS);
    expect(last.said).not.toContain('Warning');
    const melted = long.map(([, x, , name, value]) => [x, name, value]);
    expect(await read(csv('x,variable,value', melted), { inputs: ['x'] })).toEqual(POINTS);
    const all = RUNS.flatMap(([x, cost], i) => [`${i},x,${x}`, `${i},cost,${cost}`]);
    expect(await read(`run,name,value\n${all.join('\n')}`)).toEqual(POINTS);
  });

  test('misses a run that lacks the measure', async () => {
    await read(LONG.replace('cost', 'cots'));
    expect(last.said).toContain('with a missing "cost" is dropped');
  });

  test('warns where its measures would be averaged', async () => {
    await read(LONG, { response: 'value', inputs: ['x'] });
    expect(last.said).toMatch(/Warning: "name" .* several measures for each run: "cost", "sent"/);
  });

  test('may have its inputs in rows too', async () => {
    expect(await read(records(['a', 'cost']), { response: 'value' })).toEqual(POINTS);
    const two = records(['a', 'cost'], ['b', 'cost']);
    expect(await read(two, { response: 'b.cost', inputs: ['x'] })).toEqual(shifted(1));
    await expect(read(two)).rejects.toThrow('"a.cost", "b.cost"');
  });
});

test('a seed that is run again counts once, unless it gives other results', async () => {
  const again = [...RUNS, ...RUNS].map(([x, cost]) => [x, cost, cost]);
  expect(await read(csv('x,seed,cost', again))).toEqual(POINTS);
  expect(last.said).toContain('4 rows repeat');
  const oneLabel = again.map((row) => row.with(1, 42));
  expect((await read(csv('x,seed,cost', oneLabel)))[0][1]).toBe(4);
});

test('outputs beside a full grid are noticed, and the generator of a fraction is not', async () => {
  const warningsOf = async (fourth) => {
    const rows = Array.from({ length: 8 }, (_, i) => [i & 1, (i >> 1) & 1, i >> 2, fourth(i), i]);
    const text = csv('a,b,c,d,cost', rows.toReversed());
    return (await inFile(text, (path) => readRuns(path, { response: 'cost' }))).warnings;
  };
  expect(await warningsOf((i) => (i * i) % 7)).toEqual([expect.stringMatching(/full grid, so "d" may be/)]);
  expect(await warningsOf((i) => (i ^ (i >> 1) ^ (i >> 2)) & 1)).toEqual([]);
});

test('a cell too many is asked about where it could be a decimal comma', async () => {
  const text = 'x,cost\n1,1,10\n2,1,12\n3,2,20\n4,2,24';
  await expect(read(text)).rejects.toThrow('If "1,10" is one number');
  expect(await read(text, { decimal: '.' })).toEqual(POINTS);
  expect(await read(text.replace(/$/gm, '.0').replace('cost.0', 'cost'))).toEqual(POINTS);
});

describe('a workbook', () => {
  const sheet = (rows, more = {}) => rawWorkbook([{ name: 'A', rows, ...more }]);
  const HEADER = ['x', 'cost'];

  test('may hold a value twice, and escape any character', async () => {
    const twice = (x) => ({ xml: `<c t="inlineStr"><v>${x}</v><is><t>${x}</t></is></c>` });
    expect(await read(sheet([['a_x0020_b', 'cost'], ...RUNS.map(([x, cost]) => [twice(x), cost])]))).toEqual(
      POINTS,
    );
    expect(last.inputs).toEqual(['a b']);
  });

  test('has its merged labels filled in, and tells of hidden rows', async () => {
    const rows = [HEADER, ...RUNS.map(([x, cost], i) => [i % 2 ? { xml: '<c/>' } : x, cost])];
    const after = '<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="A4:A5"/></mergeCells>';
    expect(await read(sheet(rows, { after, hidden: [2, 4] }))).toEqual(POINTS);
    expect(last.said).toMatch(/Warning: 2 of the rows .* are hidden/);
  });

  test('gives durations in minutes', async () => {
    const minutes = (value) => ({ xml: `<c s="1"><v>${value / 1440}</v></c>` });
    expect(await read(sheet([HEADER, ...RUNS.map((run) => run.map(minutes))]))).toEqual(POINTS);
    expect(last.said).toMatch(/"cost", "x" in minutes/);
  });

  test('loses a pivot beside the runs, but not the outputs beyond an empty column', async () => {
    const pivot = [['x', 'Average of cost'], [1, 11], [2, 22], [], []];
    expect(await read(sheet([HEADER, ...RUNS].map((row, i) => [...row, '', ...pivot[i]])))).toEqual(POINTS);
    expect(last.said).toContain('another table from column 4');
    expect(await read(sheet([HEADER, ...RUNS].map(([x, cost]) => [x, '', cost])))).toEqual(POINTS);
  });
});
