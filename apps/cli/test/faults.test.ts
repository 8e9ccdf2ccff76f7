// A fault is planted in the built packages, as the command starts.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { multiplyTransposed, zeros } from '../../../packages/linalg/dist/index.js';
import { isBadInput } from '../dist/errors.js';
import { hasResult } from '../dist/folder/out-folder.js';
import { folderWith, outcomesIn, ROOT, shellStudy, simkrig, start, until } from './helpers.js';

const OURS = 'This is a fault in simkrig, and not in your study';
const MISFIT = 'The product is 8 by 8, and does not fit into 9 by 9.';

/** An environment in which a method of a class runs `fault` first. */
function planted(file, method, fault) {
  const plant = join(folderWith(), 'plant.mjs');
  const [Class, name] = method.split('.');
  writeFileSync(
    plant,
    `import { ${Class} } from '${pathToFileURL(join(ROOT, 'packages', file))}';
    const sound = ${Class}.prototype.${name};
    ${Class}.prototype.${name} = function (...given) { ${fault}; return sound.apply(this, given); };`,
  );
  return { ...process.env, NODE_OPTIONS: `--import ${pathToFileURL(plant)}` };
}

const inPlanning = (fault) =>
  planted('optimize/dist/study/planner.js', 'Planner.plan', `if (this.ledger.finished > 0) ${fault}`);

test('a fault in planning or in the report exits 1 and is called ours, and the runs are kept', async () => {
  const folder = shellStudy('echo $1', { budget: 8 });
  const line = 'optimize study.json --out out';
  const broken = await simkrig(folder, line, inPlanning(`throw new RangeError('${MISFIT}')`));
  expect(broken.code).toBe(1);
  for (const part of [OURS, MISFIT, 'every finished run is kept', 'Please report it'])
    expect(broken.stderr).toContain(part);
  const kept = outcomesIn(folder).length;

  // The study has not ended, and yet this is no lack of runs.
  const inReport = planted('models/dist/index.js', 'Metamodel.toJSON', 'new Array(-1)');
  const report = await simkrig(folder, 'report out', inReport);
  expect([report.code, existsSync(join(folder, 'out/report.html'))]).toEqual([1, false]);
  for (const part of [OURS, 'Invalid array length', 'The runs are kept in out.'])
    expect(report.stderr).toContain(part);

  const resumed = await simkrig(folder, line);
  expect([resumed.code, kept > 0]).toEqual([0, true]);
  expect(resumed.stderr).toContain(`Resuming with ${kept} of 8 runs done.`);
});

test('a fault in a fit is called ours', async () => {
  const env = planted('models/dist/index.js', 'Metamodel.toJSON', 'new Array(-1)');
  const folder = folderWith({ 'runs.csv': 'x,y\n1,2\n2,3\n3,5\n4,4\n' });
  const { code, stderr } = await simkrig(folder, 'fit runs.csv --response y --out model.json', env);
  expect([code, stderr]).toEqual([1, expect.stringContaining(OURS)]);
});

test('a fault in a calibration is called ours', async () => {
  const folder = shellStudy('echo $1', { budget: 20, observed: { size: 2 } });
  const { code, stderr } = await simkrig(
    folder,
    'calibrate study.json',
    planted('calibrate/dist/question.js', 'WhatFits.plan', 'if (this.ledger.finished > 0) null.length'),
  );
  expect([code, stderr]).toEqual([1, expect.stringContaining(OURS)]);
});

test.each([
  [1, 'runs failed', 'exit 3', {}],
  [
    2,
    'divides by what may be 0',
    `echo '{"a": 1, "b": 0}'`,
    { derived: { r: 'a / b' }, objective: 'a', constraints: { r: { max: 1 } }, budget: 60 },
  ],
])('exit %i for "%s" is not called ours', async (expected, message, script, study) => {
  const { code, stderr } = await simkrig(shellStudy(script, { budget: 12, ...study }), 'optimize study.json');
  expect([code, stderr]).toEqual([expected, expect.stringContaining(message)]);
  expect(stderr).not.toContain(OURS);
});

test('serve gives a fault the code 1, and a request of the wrong shape the code 2', async () => {
  const env = planted('optimize/dist/study/planner.js', 'Planner.plan', 'null.length');
  const { child, output } = start(ROOT, 'serve', env);
  let id = 0;
  async function ask(method, params) {
    child.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', id: ++id, method, params })}\n`);
    await until(() => output.stdout.split('\n').length > id);
    return JSON.parse(output.stdout.split('\n')[id - 1]);
  }
  const { result } = await ask('study.open', { options: { space: { x: { min: 0, max: 1 } }, budget: 9 } });
  expect((await ask('study.ask', result)).error).toMatchObject({
    code: 1,
    message: expect.stringContaining(OURS),
  });
  expect((await ask('study.tell', result)).error.code).toBe(2);
  expect((await ask('study.answer', result)).error).toMatchObject({
    code: 2,
    message: expect.stringContaining('No run in the search space'),
  });
});

test("outside a study, JavaScript's own RangeErrors and matrices that do not fit are no bad input", () => {
  const isBlamed = (work) => {
    try {
      return work();
    } catch (error) {
      return [error.name, isBadInput(error)];
    }
  };
  const faults = [
    () => new Array(-1),
    () => (1).toFixed(200),
    () => multiplyTransposed([[1]], [[1]], zeros(2, 2)),
  ];
  expect(faults.map(isBlamed)).toEqual(faults.map(() => ['RangeError', false]));
  expect(isBadInput(new RangeError('budget is 0. Use a whole number, at least 3.'))).toBe(true);
});

test('a fault is not taken for a lack of runs', () => {
  expect(() => hasResult({ result: () => new Array(-1) })).toThrow('Invalid array length');
});
