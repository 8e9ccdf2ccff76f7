import { randomUUID } from 'node:crypto';
import { readFileSync, readlinkSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '../executor.js';
import { processStatus } from '../executors/process-tree.js';

interface Holder {
  readonly pid: number;
  readonly host: string;
  /** Tells the process from a later one that got its number. */
  readonly started?: string;
  /** Process numbers mean something only within this. A container may have its host's name, and has its own. */
  readonly namespace?: string;
  readonly token?: string;
}

export interface Lock {
  /** Throws if another process has taken the folder, as it may while this one is suspended. */
  check(): void;
  release(): void;
}

function ownNamespace(): string | undefined {
  try {
    return readlinkSync('/proc/self/ns/pid');
  } catch {
    // Only Linux has them.
    return undefined;
  }
}

const START_TIME = 19;
const HEARTBEAT_MS = 10_000;
/** A process on another machine or in another container cannot be asked after, so its lock lasts this long past its last heartbeat. */
const SILENCE_MS = 120_000;

function isAlive({ pid, host, started, namespace = ownNamespace() }: Holder, file: string): boolean {
  const isBeating = Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) < SILENCE_MS;
  if (host !== hostname() || namespace !== ownNamespace()) return isBeating;
  const status = processStatus(pid);
  if (status) return status[0] !== 'Z' && status[START_TIME] === started;
  // Without /proc, a process of that number may be a later one.
  if (!isBeating) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function holderOf(file: string): Holder | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
}

export function isLocked(folder: string): boolean {
  const file = join(folder, 'lock');
  const holder = holderOf(file);
  return holder !== undefined && isAlive(holder, file);
}

/** Claims a folder for this process. */
export async function lockFolder(folder: string): Promise<Lock> {
  const file = join(folder, 'lock');
  const own: Holder = {
    pid: process.pid,
    host: hostname(),
    started: processStatus(process.pid)?.[START_TIME],
    namespace: ownNamespace(),
    token: randomUUID(),
  };
  for (let tookOver = false; ; ) {
    try {
      writeFileSync(file, JSON.stringify(own), { flag: 'wx' });
      if (!tookOver) break;
      // Two processes may both have cleared one dead lock; only the later writer goes on.
      await sleep(50);
      if (holderOf(file)?.token === own.token) break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    // An empty lock may be one that is being written.
    if (!holderOf(file)) await sleep(200);
    const holder = holderOf(file);
    if (holder && isAlive(holder, file)) {
      throw new SetupError(
        `${folder} is in use by process ${holder.pid} on ${holder.host}. Stop that one, or use another folder.`,
      );
    }
    rmSync(file, { force: true });
    tookOver = true;
  }
  const heartbeat = setInterval(() => {
    try {
      utimesSync(file, new Date(), new Date());
    } catch {
      // A folder that cannot be written shows at the journal's next line.
    }
  }, HEARTBEAT_MS).unref();
  return {
    check() {
      const holder = holderOf(file);
      if (holder && holder.token !== own.token)
        throw new SetupError(
          `${folder} has been taken over by process ${holder.pid} on ${holder.host}, so this one stops.`,
        );
    },
    release() {
      clearInterval(heartbeat);
      if (holderOf(file)?.token === own.token) rmSync(file, { force: true });
    },
  };
}
