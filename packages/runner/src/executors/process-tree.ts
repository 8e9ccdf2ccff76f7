import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { SetupError } from '../executor.js';

/** The fields of /proc/PID/stat from the state on; undefined where there is no such file. */
export function processStatus(pid: number | string): string[] | undefined {
  try {
    const text = readFileSync(`/proc/${pid}/stat`, 'utf8');
    return text.slice(text.lastIndexOf(')') + 2).split(' ');
  } catch {
    return undefined;
  }
}

/** Finds the children that left their process group, which a signal to the group would miss. */
function descendants(root: number): number[] {
  const pids = existsSync('/proc/self/stat') ? readdirSync('/proc').filter((name) => /^\d+$/.test(name)) : [];
  const parents = pids.map((pid) => Number(processStatus(pid)?.[1]));
  const found = [root];
  for (const parent of found) found.push(...pids.filter((_, i) => parents[i] === parent).map(Number));
  return found;
}

/** Ends a process started by `launch`, and all that it started. */
export function killTree(child: ChildProcessWithoutNullStreams): void {
  if (child.pid === undefined) return;
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
    return;
  }
  const running = child.exitCode === null && child.signalCode === null;
  for (const target of [-child.pid, ...(running ? descendants(child.pid) : [])]) {
    try {
      process.kill(target, 'SIGKILL');
    } catch {
      // It has already ended.
    }
  }
}

export interface Launched {
  readonly child: ChildProcessWithoutNullStreams;
  /** Resolves, once its output is read, to how it ended: undefined for success. Rejects if it cannot start. */
  readonly ended: Promise<string | undefined>;
}

/** How long to wait for output that a finished program's own children may be holding open. */
const LINGER_MS = 1000;

/** Starts a program without a shell, in a process group of its own. */
export function launch([program, ...parameters]: readonly string[], cwd: string | undefined): Launched {
  const child = spawn(program, parameters, {
    cwd,
    detached: process.platform !== 'win32',
    windowsHide: true,
  });
  child.stdout.setEncoding('utf8');
  child.stderr.setEncoding('utf8');
  // A program need not read its input.
  child.stdin.on('error', () => {});
  const ended = new Promise<string | undefined>((resolve, reject) => {
    child.on('error', (cause: NodeJS.ErrnoException) =>
      reject(
        new SetupError(
          `Cannot start "${program}" (${cause.code}). Check that it is installed, executable and on PATH.`,
          { cause },
        ),
      ),
    );
    child.on('exit', () => {
      const timer = setTimeout(() => {
        killTree(child);
        child.stdout.destroy();
        child.stderr.destroy();
      }, LINGER_MS);
      child.on('close', () => clearTimeout(timer));
    });
    child.on('close', (code, signal) =>
      resolve(signal ? `was ended by ${signal}` : code ? `exited with code ${code}` : undefined),
    );
  });
  return { child, ended };
}
