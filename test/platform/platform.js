// What differs between systems, tried on the installed wheel and its command. It needs only Node, so it runs under Wine too.
// Usage: node test/platform/platform.js PYTHON
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT, run } from '../../scripts/workspace.js';

const [python = 'python'] = process.argv.slice(2);
const onWindows = { skip: process.platform !== 'win32' };
const PATIENCE_MS = 120_000;

function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'simkrig é '));
  for (const [name, contents] of Object.entries(files))
    writeFileSync(join(folder, name), typeof contents === 'string' ? contents : JSON.stringify(contents));
  return folder;
}

const runPython = (cwd, ...parameters) =>
  spawnSync(python, parameters, { cwd, encoding: 'utf8', timeout: PATIENCE_MS });

function simkrig(cwd, line, expected = 0) {
  const ended = runPython(cwd, '-m', 'simkrig', ...line.split(' '));
  assert.equal(ended.status, expected, `${line}\n${ended.stderr}`);
  return ended;
}

const resultOf = (cwd, flags = '') =>
  JSON.parse(simkrig(cwd, `optimize study.json --json --workers 2${flags}`).stdout);
const studyOf = (simulator, more = {}) => ({
  space: { x: { min: 0, max: 5 } },
  simulator,
  budget: 8,
  ...more,
});
const BOWL =
  'import time\ndef run(point, seed):\n    time.sleep(0.05)\n    return (point["x"] - 2) ** 2 + seed % 100 / 1000\n';

test('the tutorial', () => {
  const folder = folderWith();
  cpSync(join(ROOT, 'examples/staffing'), join(folder, 'examples/staffing'), {
    recursive: true,
    filter: () => true,
  });
  const lines = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8').matchAll(
    /^simkrig ([a-z]+ \S*[^\s.]( \S+){0,2})$/gm,
  );
  assert.match([...lines].map(([, line]) => simkrig(folder, line).stdout).join(), /agents = 23/);
  assert.ok(existsSync(join(folder, 'staffing.simkrig/report.html')));
});

test('init writes a command that this system can run', () => {
  const folder = folderWith();
  simkrig(folder, 'init --language command');
  assert.match(simkrig(folder, 'check study.json').stdout, /The same seed reproduces a run/);
});

test('a level keeps its letters on the way to Python, which may print any', () => {
  const model =
    'import json\ncity = json.loads(input())["point"]["city"]\nprint("λ")\nprint(0 if city == "Zürich" else 1 + len(city))\n';
  const space = { city: { levels: ['Bern', 'Zürich', 'Łódź'] } };
  const { best, mean, failed } = resultOf(
    folderWith({ 'model.py': model, 'study.json': studyOf({ command: ['python3', 'model.py'] }, { space }) }),
  );
  assert.deepEqual([best.city, Math.round(mean), failed], ['Zürich', 0, 0]);
});

test('a batch file gets its arguments as they are, or not at all', onWindows, () => {
  const model = '@echo off\r\nif %1==plain (echo 2) else if "%~1"=="two words" (echo 1) else (echo 3)\r\n';
  const withLevels = (...levels) =>
    folderWith({
      'my model.bat': model,
      'study.json': studyOf(
        { command: ['my model.bat', '{kind}'], scratch: true },
        { space: { kind: { levels } } },
      ),
    });
  const { best, runnersUp } = resultOf(withLevels('plain', 'two words', 'a,b'));
  assert.deepEqual([best.kind, runnersUp[0].point.kind], ['two words', 'plain']);
  assert.match(
    simkrig(withLevels('plain', 'R&D'), 'optimize study.json', 2).stderr,
    /"R&D" cannot be passed safely/,
  );
});

test('a simulator that hangs is ended, even where taskkill fails', () => {
  const model =
    'import time\ndef run(point, seed):\n    time.sleep(600 if point["x"] > 4 else 0)\n    return point["x"]\n';
  const { failed } = resultOf(
    folderWith({
      'model.py': model,
      'study.json': studyOf({ python: 'model.py:run', timeout: 1, retries: 0 }),
    }),
  );
  assert.ok(failed > 0);
});

test("a run counts though its helper still holds a file in the run's folder", () => {
  const model = `import subprocess, sys
open("data/given.txt").close()
held = open("held.txt", "w")
subprocess.Popen([sys.executable, "-c", "import time; time.sleep(3)"], stdin=subprocess.DEVNULL, stdout=held, stderr=held)
print(sys.argv[1])`;
  const study = studyOf({ command: ['python3', 'model.py', '{x}'], files: ['data'] }, { budget: 4 });
  const folder = folderWith({ 'model.py': model, 'study.json': study });
  mkdirSync(join(folder, 'data'));
  writeFileSync(join(folder, 'data/given.txt'), '');
  assert.equal(resultOf(folder, ' --out out').failed, 0);
});

test('the answer is printed though runs.csv is open in another program', onWindows, async () => {
  const folder = folderWith({ 'model.py': BOWL, 'study.json': studyOf({ python: 'model.py:run' }) });
  const first = resultOf(folder, ' --out out');
  const holder = spawn(python, ['-c', 'held = open("out/runs.csv"); print(flush=True); input()'], {
    cwd: folder,
  });
  await once(holder.stdout, 'data');
  try {
    const { stdout, stderr } = simkrig(folder, 'optimize study.json --json --out out', 2);
    assert.deepEqual(JSON.parse(stdout), first);
    assert.match(stderr, /runs\.csv: .*open in another program/);
  } finally {
    holder.kill();
  }
});

test('a study that is killed resumes, with a torn journal and a lock whose number is in use again', async () => {
  const folder = folderWith({
    'model.py': BOWL,
    'study.json': studyOf({ python: 'model.py:run' }, { budget: 40 }),
  });
  const [journal, lock] = ['journal.jsonl', 'lock'].map((name) => join(folder, 'out', name));
  const ended = once(
    spawn(python, ['-m', 'simkrig', 'optimize', 'study.json', '--out', 'out', '--workers', '1'], {
      cwd: folder,
      stdio: 'ignore',
    }),
    'exit',
  );
  while (!existsSync(journal) || readFileSync(journal, 'utf8').split('\n').length < 15) await sleep(20);
  process.kill(JSON.parse(readFileSync(lock, 'utf8')).pid, 'SIGKILL');
  await ended;
  appendFileSync(journal, '{"id":39,"val');
  writeFileSync(lock, JSON.stringify({ pid: process.pid, host: hostname() }));
  utimesSync(lock, new Date(0), new Date(0));
  assert.deepEqual(resultOf(folder, ' --out out'), resultOf(folder));
});

test('the Python client has rules, workers, a timeout and Ctrl-C', () => {
  const script = `import _thread, threading, time, simkrig
space = {"x": {"min": 0, "max": 9, "type": "integer"}}
def run(point, seed):
    print("λ")
    time.sleep(600 if point["x"] > 7 else 0)
    return point["x"]
result = simkrig.optimize(run, space, 12, where=lambda point: point["x"] > 2, workers=2, timeout=1, retries=0)
assert result.best == {"x": 3} and "timed out after 1 s" in str(result.warnings), (result, result.warnings)
def slow(point, seed):
    time.sleep(0.3)
    return point["x"] + seed % 7
threading.Timer(8, _thread.interrupt_main).start()
assert 0 < simkrig.optimize(slow, space, 500, workers=2).used < 500
`;
  const { status, stderr } = runPython(folderWith({ 'script.py': script }), 'script.py');
  assert.equal(status, 0, stderr);
});

test('the scripts run a tool under a folder with a space', onWindows, () => {
  const folder = folderWith({ 'tool.cmd': '@echo %~1' });
  assert.equal(run(folder, join(folder, 'tool.cmd'), 'two words').trim(), 'two words');
});
