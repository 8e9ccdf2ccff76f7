import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { inProcess } from './in-process.js';

export const COMMAND = fileURLToPath(new URL('../bin/simkrig.js', import.meta.url));
export const ROOT = fileURLToPath(new URL('../../../', import.meta.url));

/** A new folder with these files. Objects are written as JSON. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'simkrig-test-'));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof contents === 'string' || Buffer.isBuffer(contents) ? contents : JSON.stringify(contents),
    );
  }
  return folder;
}

export function launch(program, parameters, options = {}) {
  const child = spawn(program, parameters, options);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (chunk) => {
      output[stream] += chunk;
    });
  }
  onTestFinished(() => void child.kill('SIGKILL'));
  return {
    child,
    output,
    ended: new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output }))),
  };
}

/** `line` is split at spaces. */
export const start = (cwd, line, env = process.env) =>
  launch(process.execPath, [COMMAND, ...line.split(' ')], { cwd, env });
/** In this process, unless it has an environment of its own. */
export const simkrig = (cwd, line, env?) =>
  env ? start(cwd, line, env).ended : inProcess(cwd, line.split(' '));

export async function until(condition) {
  for (const deadline = Date.now() + 60000; !condition(); await sleep(5)) {
    if (Date.now() > deadline) throw new Error(`Timed out waiting for ${condition}`);
  }
}

export const linesOf = (path) =>
  existsSync(path) ? readFileSync(path, 'utf8').split('\n').filter(Boolean) : [];

/** The first of the commands that works. Without one the tests that need it are skipped, except under .ci/run. */
export function findTool(name, commands) {
  const found = commands.find(([program, ...parameters]) => spawnSync(program, parameters).status === 0);
  if (!found && process.env.SIMKRIG_REQUIRE_TOOLS)
    throw new Error(`${name} is required, but is not installed.`);
  if (!found) process.stderr.write(`Skipping the tests that need ${name}, which is not installed.\n`);
  return found?.[0];
}

/** A study whose simulator takes a moment and logs the seed of every run it starts. */
export function loggedStudy(budget, milliseconds, more = {}) {
  return folderWith({
    'sim.mjs': `import { appendFileSync } from 'node:fs';
      export default async ({ a, b }, { rng, seed }) => {
        appendFileSync('calls.log', seed + '\\n');
        console.log('chatter');
        await new Promise((resolve) => setTimeout(resolve, ${milliseconds}));
        return (a - 1) ** 2 + b * b + rng.normal();
      };`,
    'study.json': {
      space: { a: { min: -2, max: 3 }, b: { min: -2, max: 2 } },
      simulator: { module: './sim.mjs' },
      budget,
      ...more,
    },
  });
}

/** A study of one variable, whose simulator is a shell script that gets it and the seed. */
export function shellStudy(script, study = {}, simulator = {}) {
  return folderWith({
    'sim.sh': script,
    'study.json': {
      space: { x: { min: 0, max: 5 } },
      simulator: { command: ['sh', 'sim.sh', '{x}', '{seed}'], ...simulator },
      ...study,
    },
  });
}

export const outcomesIn = (folder) =>
  linesOf(join(folder, 'out/journal.jsonl'))
    .filter((line) => line.startsWith('{"id"'))
    .map((line) => JSON.parse(line));

/** A zombie has ended. */
export function isRunning(pid) {
  try {
    return !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
}
