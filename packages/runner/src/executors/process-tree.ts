import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

const TASKKILL_MS = 10_000;

/** The fields of /proc/PID/stat from the state on; undefined where there is no such file. */
export function processStatus(pid: number | string): string[] | undefined {
  if (process.platform === 'win32') return undefined;
  try {
    const text = readFileSync(`/proc/${pid}/stat`, 'utf8');
    return text.slice(text.lastIndexOf(')') + 2).split(' ');
  } catch {
    return undefined;
  }
}

function allProcesses(): string[] {
  // That path is then a folder of the current drive.
  if (process.platform === 'win32') return [];
  try {
    return readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  } catch {
    // There is no /proc, or no file descriptor to read it with. The signal to the group must do.
    return [];
  }
}

/** The processes that have this NAME=VALUE in their environment. */
export function processesWith(variable: string): number[] {
  const hasIt = (pid: string): boolean => {
    try {
      return readFileSync(`/proc/${pid}/environ`, 'latin1').includes(variable);
    } catch {
      // It has ended, or is another user's.
      return false;
    }
  };
  return allProcesses().filter(hasIt).map(Number);
}

/** Finds the children that left their process group, which a signal to the group would miss. */
function descendants(root: number): number[] {
  const pids = allProcesses();
  const parents = pids.map((pid) => Number(processStatus(pid)?.[1]));
  const found = [root];
  for (const parent of found) found.push(...pids.filter((_, i) => parents[i] === parent).map(Number));
  return found;
}

/** Ends the leader of a process group and all that it started. Once it has exited, its number may be another's. */
export function killTree(pid: number, isRunning: boolean): void {
  const isWindows = process.platform === 'win32';
  // If taskkill is missing or barred, the process itself is still ended.
  if (isWindows && isRunning)
    spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], {
      windowsHide: true,
      stdio: 'ignore',
      timeout: TASKKILL_MS,
    });
  for (const target of [...(isWindows ? [] : [-pid]), ...(isRunning ? descendants(pid) : [])]) {
    try {
      process.kill(target, 'SIGKILL');
    } catch {
      // It has already ended.
    }
  }
}
