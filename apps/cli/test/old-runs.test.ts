import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readStatus } from '@simkrig/runner';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { loadStudyFile } from '../dist/study-file/load.js';
import { redirectNotes } from '../dist/terminal.js';
import { COMMAND, folderWith, linesOf, ROOT, simkrig } from './helpers.js';

const space = { x: { min: 0, max: 10 } };
const SIMULATOR = `import { appendFileSync } from 'node:fs';
export default ({ x, rate = 7 }) => (appendFileSync('calls.log', 'x\\n'), { cost: (x - rate) ** 2, w: x });`;
const OPTIMIZE = 'optimize study.json --out out --workers 1';

/** The study with its tables read, and what it was warned of. */
async function load(folder, study) {
  const warnings = [];
  redirectNotes((level, message) => level === 'warning' && warnings.push(message));
  onTestFinished(() => redirectNotes());
  writeFileSync(join(folder, 'next.json'), JSON.stringify({ space, budget: 5, ...study }));
  return { ...(await loadStudyFile(join(folder, 'next.json'))).options, warnings: warnings.join('\n') };
}

test("a changed study leaves none of the old one's files, and the flag overrules the file's recheck", async () => {
  const simulator = { module: 'sim.mjs', recheck: 1 };
  const objectives = { cost: 'minimize', w: 'minimize' };
  const folder = folderWith({
    'sim.mjs': SIMULATOR,
    'study.json': { space, simulator, objectives, budget: 6 },
  });
  await simkrig(folder, OPTIMIZE);
  cpSync(join(folder, 'out/model.json'), join(folder, 'out/model.mine.json'));
  writeFileSync(join(folder, 'out/report.html'), 'Of two objectives');
  writeFileSync(
    join(folder, 'study.json'),
    JSON.stringify({ space, simulator, objective: 'cost', budget: 6 }),
  );
  await simkrig(folder, OPTIMIZE);
  const kept = ['journal.jsonl', 'model.json', 'model.mine.json', 'model.w.json', 'result.json', 'runs.csv'];
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(kept);
  writeFileSync(join(folder, 'out/front.csv'), 'left by an older simkrig');
  await simkrig(folder, `${OPTIMIZE} --recheck 2`);
  expect([readdirSync(join(folder, 'out')).sort(), linesOf(join(folder, 'calls.log')).length]).toEqual([
    kept,
    6 + 1 + 2,
  ]);
});

describe('runs that were made under draws', () => {
  const ratesOf = (...rates) => rates.map((rate) => ({ rate }));
  const draws = ratesOf(1.9, 2, 2.1);
  const folder = folderWith({
    'sim.mjs': SIMULATOR,
    'study.json': { space, simulator: { module: 'sim.mjs' }, objective: 'cost', draws, budget: 8 },
    'bare.csv': 'x,cost\n1,1\n2,0\n',
  });
  beforeAll(() => {
    execFileSync(process.execPath, [COMMAND, ...OPTIMIZE.split(' ')], { cwd: folder, stdio: 'ignore' });
    cpSync(join(folder, 'out/runs.csv'), join(folder, 'copy.csv'));
  });

  test.each(['out', 'out/runs.csv', 'copy.csv'])(
    'serve the same draws from %s, and no others',
    async (runs) => {
      const same = await load(folder, { objective: 'cost', runs, draws });
      expect([same.runs.filter(({ point }) => point.rate > 1).length, same.warnings]).toEqual([8, '']);
      await expect(load(folder, { objective: 'cost', runs, draws: ratesOf(8, 9) })).rejects.toThrow(
        'do not hold',
      );
    },
  );

  test('are refused by a study without draws, and doubted where their values cannot tell', async () => {
    await expect(load(folder, { objective: 'cost', runs: 'out' })).rejects.toThrow('other draws');
    const wider = await load(folder, {
      objective: 'cost',
      runs: 'copy.csv',
      draws: [...ratesOf(8, 9), ...draws],
    });
    expect(wider.warnings).toContain('have another of the draws');
    expect((await load(folder, { runs: 'bare.csv', draws })).warnings).toContain('do not say which rate');
  });
});

test("a calibration's draws are doubted once it has been taken further, and refused once it has changed", async () => {
  const folder = folderWith({ 'c/posterior.csv': 'rate\n2\n3\n' });
  cpSync(join(ROOT, 'test/formats/journal-v2-calibration'), join(folder, 'c'), { recursive: true });
  const { used, changes } = readStatus(join(folder, 'c'));
  writeFileSync(join(folder, 'c/result.json'), JSON.stringify({ samples: [{ rate: 2 }], used, changes }));
  const add = (entry) => appendFileSync(join(folder, 'c/journal.jsonl'), `${JSON.stringify(entry)}\n`);
  add({ budget: 500 });
  expect((await load(folder, { draws: 'c' })).warnings).toContain('has been taken further');
  add({ format: 'simkrig-journal', version: 2, simulator: { what: 'sim.mjs', verdict: 'keep' } });
  for (const draws of ['c', 'c/posterior.csv'])
    await expect(load(folder, { draws })).rejects.toThrow('has been changed since its result was written');
});

test('a table of runs keeps its values though its variables and its output are named as its details are', async () => {
  const folder = folderWith({
    'runs.csv': 'error,seed,output seed,replication,run seed,run error\n1,2,3.5,0,77,\n4,5,,0,78,crashed\n',
  });
  expect(await load(folder, { space: { error: space.x, seed: space.x }, runs: 'runs.csv' })).toMatchObject({
    objective: 'seed',
    runs: [
      { point: { error: 1, seed: 2 }, seed: 77, value: 3.5 },
      { seed: 78, error: 'row 3' },
    ],
  });
});
