import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import { fileURLToPath } from 'node:url';

let input: Socket | undefined;

/** Starts the one reaper of this process, if need be. It does not keep this process alive. */
export function startReaper(): void {
  if (input) return;
  const script = fileURLToPath(new URL('./reaper-process.js', import.meta.url));
  const child = spawn(process.execPath, [script], {
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Without a reaper runs still work, and the next one tries again.
  const forget = (): void => {
    input = undefined;
  };
  child.on('error', forget).on('exit', forget).unref();
  input = child.stdin as Socket | undefined;
  input?.on('error', forget).unref();
}

/** We may die between starting a process and telling its number, so the reaper first gets a mark to find it by. */
export function announceLaunch(): Record<string, string> {
  const mark = `SIMKRIG_LAUNCH=${randomUUID()}`;
  input?.write(`${mark}\n`);
  return Object.fromEntries([mark.split('=')]);
}

/** Has this process group ended should we die, until the returned function is called. */
export function guard(pid: number): () => void {
  input?.write(`${pid}\n`);
  return () => void input?.write(`${-pid}\n`);
}
