import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import {
  COMMAND,
  folderWith,
  isRunning,
  launch,
  linesOf,
  outcomesIn,
  shellStudy,
  simkrig,
  start,
  until,
} from './helpers.js';

const OPTIMIZE = 'optimize study.json --json --out out --workers 3';
const HANGS = 'echo $$ >>pids; exec sleep 100';
const BOWL = 'awk "BEGIN { print ($1 - 2) ^ 2 + ($2 % 100) / 100 }"';

async function allEnd(folder) {
  const pids = linesOf(join(folder, 'pids'));
  expect(pids.length).toBeGreaterThan(0);
  await until(() => !pids.some(isRunning));
}

test('SIGKILL leaves no simulator running', async () => {
  const folder = shellStudy(HANGS, { budget: 20 });
  const { child } = start(folder, OPTIMIZE);
  await until(() => linesOf(join(folder, 'pids')).length === 3);
  child.kill('SIGKILL');
  await allEnd(folder);
});

test("a module's timeout ends the program that it waits for", async () => {
  const folder = folderWith({
    'sim.mjs': `import { execSync } from 'node:child_process'; export default () => execSync('${HANGS}')`,
    'study.json': {
      space: { x: { min: 0, max: 5 } },
      simulator: { module: 'sim.mjs', timeout: 1, retries: 0 },
      budget: 3,
    },
  });
  expect((await simkrig(folder, OPTIMIZE)).stderr).toContain('timed out after 1 s');
  await allEnd(folder);
});

test('a study that is suspended, and loses its terminal, goes on with no false timeout and tells how far it is', async () => {
  const folder = shellStudy(
    'echo x >>calls; until [ -f go ]; do sleep 0.1; done; [ -f go/$1 ] || sleep 1; echo $1',
    { budget: 6, batch: 3 },
    { timeout: 8, retries: 0 },
  );
  const { child, ended } = start(folder, OPTIMIZE);
  await until(() => linesOf(join(folder, 'calls')).length === 3);
  child.kill('SIGHUP');
  child.kill('SIGSTOP');
  await sleep(10000);
  writeFileSync(join(folder, 'go'), '');
  child.kill('SIGCONT');
  const { code, stdout, stderr } = await ended;
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { used: 6, failed: 0 }]);
  expect(stderr).toMatch(/^0 of 6 runs, 3 running, 3 workers \(\d+ s\)$/m);
});

test('too few file descriptors are named as the cause, and fail no run', async () => {
  const folder = shellStudy(HANGS, { budget: 900, batch: 90 });
  const command = [process.execPath, COMMAND, ...'optimize study.json --out out --workers 90'.split(' ')];
  const { stderr } = await launch('sh', ['-c', 'ulimit -n 256; exec "$@"', 'sh', ...command], { cwd: folder })
    .ended;
  expect(stderr).toMatch(/too many files open.*--workers/);
  expect(outcomesIn(folder)).toEqual([]);
  await allEnd(folder);
});

test('an outage stops a study with its budget intact, and it resumes', async () => {
  const script = `echo x >>calls; [ -f back ] || [ $(wc -l <calls) -le 20 ] || { echo no licence >&2; exit 1; }; ${BOWL}`;
  const folder = shellStudy(script, { budget: 60 }, { patience: 0.4 });
  const { code, stderr } = await simkrig(folder, OPTIMIZE);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/is down.*no licence.*same command resumes/s)]);
  writeFileSync(join(folder, 'back'), '');
  const resumed = await simkrig(folder, OPTIMIZE);
  expect(JSON.parse(resumed.stdout)).toMatchObject({ used: 60, failed: 0 });
});

test('--retry-failed makes only the failed runs again, and each run has its time and host', async () => {
  const folder = shellStudy(
    `echo x >>calls; [ -f mended ] || [ $(($2 % 6)) != 0 ] || exit 1; ${BOWL}`,
    { budget: 40 },
    { retries: 0 },
  );
  const { failed } = JSON.parse((await simkrig(folder, OPTIMIZE)).stdout);
  expect(failed).toBeGreaterThan(0);
  writeFileSync(join(folder, 'mended'), '');
  writeFileSync(join(folder, 'calls'), '');
  expect(JSON.parse((await simkrig(folder, `${OPTIMIZE} --retry-failed --recheck 0`)).stdout)).toMatchObject({
    used: 40,
    failed: 0,
  });
  expect(linesOf(join(folder, 'calls'))).toHaveLength(failed);
  const [header, first] = (await simkrig(folder, 'runs out --timing')).stdout
    .split(/\r?\n/)
    .map((line) => line.split(','));
  expect(Number(first[header.indexOf('run seconds')])).toBeGreaterThan(0);
  expect(first[header.indexOf('run host')]).toBe(hostname());
});

test("a folder with the user's own files of the results' names is refused", async () => {
  const folder = shellStudy('echo 1', { budget: 5 });
  writeFileSync(join(folder, 'model.json'), 'mine');
  expect(await simkrig(folder, 'optimize study.json --out .')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('model.json'),
  });
  expect([
    readFileSync(join(folder, 'model.json'), 'utf8'),
    existsSync(join(folder, 'journal.jsonl')),
  ]).toEqual(['mine', false]);
});

test('the results are saved though stdout is closed, and no header of runs.csv comes twice', async () => {
  const script = `echo '{"error": '$1', "seed": 1, "x": 2}'`;
  const folder = shellStudy(script, { budget: 8, objective: 'error' });
  const running = start(folder, 'optimize study.json --out out');
  running.child.stdout.destroy();
  await running.ended;
  expect(JSON.parse(readFileSync(join(folder, 'out/result.json'), 'utf8')).objective).toBe('error');
  expect(linesOf(join(folder, 'out/runs.csv'))[0]).toBe(
    'x,output error,output seed,output x,replication,seed,error',
  );
  const { stderr, code } = await simkrig(folder, 'suggest study.json out/runs.csv');
  expect([code, stderr.includes('failed')]).toEqual([0, false]);
});
