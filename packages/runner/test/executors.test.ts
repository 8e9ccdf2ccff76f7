import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { commandExecutor, moduleExecutor, persistentExecutor, SetupError } from '../dist/index.js';

const folder = mkdtempSync(join(tmpdir(), 'simkrig-test-'));
const node = (script, ...parameters) => [process.execPath, '-e', script, ...parameters];

function using(executor) {
  onTestFinished(() => executor.close());
  let id = 0;
  return (point = {}) => executor.run({ id: id++, point, replication: 0, seed: 7 }, 0);
}

function moduleOf(source, options, extension = 'ts') {
  const path = join(folder, `${crypto.randomUUID()}.${extension}`);
  writeFileSync(path, source);
  return using(moduleExecutor(path, options));
}

test("a level's text reaches a command as one untouched argument", async () => {
  const rule = `a b; echo $HOME "{seed}" $& 'c'`;
  const run = using(
    commandExecutor(
      node(
        'console.log("noise\\n" + JSON.stringify({ got: process.argv.slice(1) }))',
        '{rule}',
        's={seed}',
        '{other}',
      ),
    ),
  );
  expect(await run({ rule })).toEqual({ got: [rule, 's=7', '{other}'] });
});

test.each([
  [
    'console.error("x".repeat(1e6) + "the end"); process.exitCode = 3',
    /exited with code 3\.\nx{1900,2000}the end$/,
  ],
  ['console.log("done")', /last line is "done"/],
  ['', /last line is ""/],
  ['console.log("1".repeat(1e6))', /last line is/],
  ['process.kill(process.pid, "SIGKILL")', /ended by SIGKILL/],
])('a command that does %j fails with the reason', async (script, message) => {
  await expect(using(commandExecutor(node(script)))()).rejects.toThrow(message);
});

test('endless chatter before the answer is no problem', async () => {
  expect(await using(commandExecutor(node('console.log("log line\\n".repeat(3e6) + " -1.5e2 ")')))()).toBe(
    -150,
  );
});

test.each([false, true])('a timeout ends the whole process tree (own group: %s)', async (detached) => {
  const beat = join(folder, `beat-${detached}`);
  const grandchild = `setInterval(() => require('fs').appendFileSync(${JSON.stringify(beat)}, '.'), 20); setTimeout(process.exit, 20000)`;
  const script = `require('child_process').spawn(process.execPath, ['-e', ${JSON.stringify(grandchild)}], { detached: ${detached} })`;
  await expect(using(commandExecutor(node(script), { timeout: 2 }))()).rejects.toThrow('timed out after 2 s');
  expect(existsSync(beat)).toBe(true);
  await sleep(100);
  const beats = readFileSync(beat, 'utf8');
  await sleep(300);
  expect(readFileSync(beat, 'utf8')).toBe(beats);
});

test('a long-lived command is started once, and again after it dies or hangs', async () => {
  const script = `require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
    const { id, point } = JSON.parse(line);
    console.log('thinking');
    if (point.act === 'die') process.exit(4);
    if (point.act !== 'hang') console.log(JSON.stringify(point.act ? { id, error: 'no good' } : { id, value: process.pid }));
  })`;
  const run = using(persistentExecutor(node(script), { timeout: 1 }));
  const first = await run();
  await expect(run({ act: 'refuse' })).rejects.toThrow('no good');
  expect(await run()).toBe(first);
  await expect(run({ act: 'die' })).rejects.toThrow('exited with code 4');
  const second = await run();
  await expect(run({ act: 'hang' })).rejects.toThrow('timed out');
  expect(new Set([first, second, await run()]).size).toBe(3);
});

test('a module goes on after an exception, an exit, an endless loop and a stray error', async () => {
  const run = moduleOf(
    `export default async ({ act }: { act?: string }, { seed }) => {
      if (act === 'throw') { console.error('state was 5'); throw new Error('boom'); }
      if (act === 'exit') process.exit(2);
      if (act === 'stray') await new Promise(() => setTimeout(() => { throw new Error('late'); }));
      while (act === 'loop');
      return { seed, helper() {} };
    }`,
    { timeout: 1 },
  );
  for (const [act, message] of Object.entries({
    throw: 'boom\nstate was 5',
    exit: 'process.exit(2)',
    loop: 'timed out',
    stray: 'late',
  })) {
    await expect(run({ act })).rejects.toThrow(message);
    expect(await run()).toEqual({ seed: 7 });
  }
});

test('a CommonJS module works', async () => {
  expect(await moduleOf('module.exports = () => 5', {}, 'cjs')()).toBe(5);
});

test('a fault in the set-up is not a failed run', async () => {
  await expect(using(commandExecutor(['no-such-program']))()).rejects.toThrow(SetupError);
  await expect(using(persistentExecutor(['no-such-program']))()).rejects.toThrow(SetupError);
  await expect(moduleOf('export const x = 1')()).rejects.toThrow('default export');
  await expect(moduleOf('export default (')()).rejects.toThrow(SetupError);
});

test.each([
  ['[1] 3.2', 3.2],
  ['  0.1000D+03', 100],
  ['1.0000-120', 1e-120],
  ['1.0E10', 1e10],
  ['\ufeff3.2\r', 3.2],
  ['step 1\n{\n "cost": 3.2,\n "in": {"a": 1}\n}', { cost: 3.2, in: { a: 1 } }],
  ['{"cost":[3.2]}', { cost: 3.2 }],
  ["{'cost': np.float64(3.2), 'ok': True}", { cost: 3.2, ok: true }],
])('%j is read', async (printed, value) => {
  expect(await using(commandExecutor(['printf', '%s\n', printed]))()).toEqual(value);
});

test('a pattern takes its last match, and a failure keeps the end of stdout', async () => {
  const result = { pattern: 'cost = (\\S+)' };
  expect(await using(commandExecutor(['printf', 'cost = 1\ncost = 2\ndone'], { result }))()).toBe(2);
  await expect(using(commandExecutor(['sh', '-c', 'echo no mesh; exit 1']))()).rejects.toThrow('no mesh');
});

const answering = (answer) =>
  node(
    `require('readline').createInterface({ input: process.stdin }).on('line', (line) => { const { id } = JSON.parse(line); console.log(${answer}); })`,
  );

test.each([
  `"{'id': " + id + ", 'value': 4}"`,
  'JSON.stringify({ id: [id], value: [4] })',
  `'...' + JSON.stringify({ id, value: 4 })`,
  'JSON.stringify({ id, value: 4, trace: Array(1e5).fill(1.5) })',
  'JSON.stringify({ id, value: 4 }, null, 2)',
])('a long-lived command may answer with %s', async (answer) => {
  const run = using(persistentExecutor(answering(answer)));
  expect([await run(), await run()]).toEqual([4, 4]);
});

test('a long-lived command that prints no answer is told what was seen', async () => {
  const warning = await new Promise((onWarning) =>
    using(persistentExecutor(answering('4.5'), { onWarning }))().catch(() => {}),
  );
  expect(warning).toContain('It printed "4.5", which is no answer');
});

test("a module's exception has its file and line", async () => {
  await expect(moduleOf('\n\nexport default (point: any) => point.a.b')()).rejects.toThrow(/At .*\.ts:3$/);
});
