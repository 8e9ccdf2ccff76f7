import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createRandom } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { COMMAND, folderWith, launch, linesOf, loggedStudy, simkrig, start, until } from './helpers.js';

const RESUMABLE = 'optimize study.json --json --out out --workers 2 --recheck 0';

test('killed at 12 random moments, a study ends with the unbroken result, repeating only runs in flight', async () => {
  const unbroken = await simkrig(loggedStudy(240, 0), 'optimize study.json --json --workers 1');
  const folder = loggedStudy(240, 15);
  const calls = () => linesOf(join(folder, 'calls.log'));
  const rng = createRandom(1);
  const allowedAgain = [];
  for (let kill = 0; kill < 12; kill++) {
    const before = calls().length;
    const { child, ended } = start(folder, RESUMABLE);
    // Every fourth kill falls in the start-up, the rest among the runs and the planning.
    if (kill % 4 > 0) await until(() => calls().length > before + (kill % 7));
    await sleep(rng.uniform(0, kill % 4 > 0 ? 40 : 400));
    child.kill('SIGKILL');
    expect((await ended).code).toBeNull();
    const recorded = linesOf(join(folder, 'out/journal.jsonl')).filter((line) =>
      line.startsWith('{"id"'),
    ).length;
    allowedAgain.push(new Set(calls()).size - recorded);
  }
  expect((await simkrig(folder, RESUMABLE)).stdout).toBe(unbroken.stdout);
  expect(Math.max(...allowedAgain)).toBeLessThanOrEqual(2);
  expect(new Set(calls()).size).toBe(240);
  expect(calls().length - 240).toBeLessThanOrEqual(allowedAgain.reduce((a, b) => a + b));
}, 240000);

test('a module, a command and a long-lived command give one result', async () => {
  const formula = '(a - 0.3) ** 2 + (seed % 1000) / 1e4';
  const simulators = [
    { module: 'sim.ts' },
    {
      command: [
        process.execPath,
        '-p',
        `const [a, seed] = process.argv.slice(1); ${formula}`,
        '{a}',
        '{seed}',
      ],
    },
    {
      persistent: true,
      command: [
        process.execPath,
        '-e',
        `require('readline').createInterface({ input: process.stdin }).on('line', (line) => { const { id, seed, point: { a } } = JSON.parse(line); console.log(JSON.stringify({ id, value: ${formula} })); })`,
      ],
    },
  ];
  const printed = [];
  for (const [i, simulator] of simulators.entries()) {
    const folder = folderWith({
      'sim.ts': `export default ({ a }, { seed }) => ${formula}`,
      'study.json': { space: { a: { min: 0, max: 1 } }, budget: 30, simulator },
    });
    printed.push(JSON.parse((await simkrig(folder, `optimize study.json --json --workers ${i + 1}`)).stdout));
  }
  expect(printed.slice(1)).toEqual([printed[0], printed[0]]);
});

test('Ctrl-C ends the children, keeps the runs and prints the best so far; meanwhile the folder is taken', async () => {
  const script = `const fs = require('fs'); fs.appendFileSync('pids', process.pid + '\\n');
    if (fs.readFileSync('pids', 'utf8').split('\\n').length > 7) setTimeout(() => {}, 60000); else console.log(process.argv[1])`;
  const folder = folderWith({
    'study.json': {
      space: { a: { min: 0, max: 1 } },
      budget: 100,
      simulator: { command: [process.execPath, '-e', script, '{a}'] },
    },
  });
  const { child, ended } = start(folder, 'optimize study.json --json --out out --workers 1');
  await until(() => linesOf(join(folder, 'pids')).length === 7);
  expect(await simkrig(folder, RESUMABLE)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`in use by process ${child.pid}`),
  });
  expect((await simkrig(folder, 'report out')).code).toBe(0);
  child.kill('SIGINT');
  const { code, stdout } = await ended;
  expect([code, JSON.parse(stdout)]).toMatchObject([1, { used: 6, failed: 0, stopped: 'unfinished' }]);
  expect(readFileSync(join(folder, 'out/report.html'), 'utf8')).toContain('Best settings so far');
  expect(() => process.kill(Number(linesOf(join(folder, 'pids')).at(-1)), 0)).toThrow('ESRCH');
});

test('a disk that fills stops the study with a clear message, and it resumes afterwards', async () => {
  const folder = loggedStudy(150, 0);
  // A limit on file size cuts a write short and then refuses it, as a full disk does.
  const limited = launch(
    'sh',
    ['-c', 'trap "" XFSZ; ulimit -f 12; exec "$@"', 'sh', process.execPath, COMMAND, ...RESUMABLE.split(' ')],
    { cwd: folder },
  );
  expect(await limited.ended).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('the disk is full'),
  });
  writeFileSync(join(folder, 'calls.log'), '');
  const resumed = await simkrig(folder, RESUMABLE);
  expect(linesOf(join(folder, 'calls.log')).length).toBeLessThan(140);
  expect(resumed.stdout).toBe((await simkrig(folder, 'optimize study.json --json')).stdout);
});
