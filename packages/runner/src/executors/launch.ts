import { type ChildProcess, spawn } from 'node:child_process';
import { SetupError } from '../executor.js';
import { killTree } from './process-tree.js';
import { announceLaunch, guard, startReaper } from './reaper.js';
import { onWindows } from './windows.js';

export interface Launched {
  readonly child: ChildProcess;
  /** Resolves, once its output is read, to how it ended: undefined for success. Rejects if it cannot start. */
  readonly ended: Promise<string | undefined>;
  onOutput(listener: (stream: 'stdout' | 'stderr', chunk: string) => void): void;
  /** Ends it and all that it started. */
  kill(): Promise<void>;
}

export interface LaunchOptions {
  readonly cwd?: string;
  /** Variables that are set unless the environment has them. */
  readonly defaults?: Readonly<Record<string, string>>;
  /** Opens Node's channel for messages. */
  readonly ipc?: boolean;
}

/** How long to wait for output that a finished program's own children may be holding open. */
const LINGER_MS = 1000;

/** Python would order a set of texts differently in each process, and so draw its random numbers in another order. */
const REPEATABLE = { PYTHONHASHSEED: '0' };
/** On Windows, Python would take its pipes to have the machine's old code page. */
const UTF_8 = { PYTHONIOENCODING: 'utf-8' };

const OUT_OF_FILES =
  'simkrig has too many files open. Use fewer --workers, or raise the limit with "ulimit -n"';
const OUT_OF_ROOM = 'This machine has no room for another process. Use fewer --workers';
const CURES: Record<string, string> = {
  EMFILE: OUT_OF_FILES,
  ENFILE: OUT_OF_FILES,
  EAGAIN: OUT_OF_ROOM,
  ENOMEM: OUT_OF_ROOM,
};

function cannotStart(program: string, cause: NodeJS.ErrnoException): SetupError {
  const cure = CURES[cause.code ?? ''] ?? 'Check that it is installed, executable and on PATH';
  return new SetupError(`Cannot start "${program}" (${cause.code}). ${cure}.`, { cause });
}

/** Starts a program without a shell, in a process group of its own. */
export function launch([program, ...parameters]: readonly string[], options: LaunchOptions): Launched {
  startReaper();
  const child = start(program, parameters, options);
  const release = child.pid === undefined ? undefined : guard(child.pid);
  const end = (): void => {
    if (child.pid !== undefined) killTree(child.pid, child.exitCode === null && child.signalCode === null);
  };
  // A program need not read its input. One that could not start has no streams.
  child.stdin?.on('error', () => {});
  const ended = new Promise<string | undefined>((resolve, reject) => {
    child.on('error', (cause) => child.pid === undefined && reject(cannotStart(program, cause)));
    child.on('exit', () => {
      const timer = setTimeout(() => {
        end();
        child.stdout?.destroy();
        child.stderr?.destroy();
      }, LINGER_MS);
      child.on('close', () => clearTimeout(timer));
    });
    child.on('close', (code, signal) => {
      release?.();
      resolve(signal ? `was ended by ${signal}` : code ? `exited with code ${code}` : undefined);
    });
  });
  return {
    child,
    ended,
    onOutput(listener) {
      for (const stream of ['stdout', 'stderr'] as const)
        child[stream]?.setEncoding('utf8').on('data', (chunk: string) => listener(stream, chunk));
    },
    async kill() {
      end();
      await ended.catch(() => {});
    },
  };
}

function start(
  program: string,
  parameters: readonly string[],
  { cwd, defaults, ipc }: LaunchOptions,
): ChildProcess {
  const line =
    process.platform === 'win32'
      ? onWindows(program, parameters, cwd)
      : { program, parameters, isVerbatim: false };
  try {
    return spawn(line.program, line.parameters, {
      cwd,
      windowsVerbatimArguments: line.isVerbatim,
      env: { ...REPEATABLE, ...UTF_8, ...defaults, ...process.env, ...announceLaunch() },
      stdio: ipc ? ['ignore', 'pipe', 'pipe', 'ipc'] : 'pipe',
      serialization: 'advanced',
      detached: process.platform !== 'win32',
      windowsHide: true,
    });
  } catch (cause) {
    const error = cause as NodeJS.ErrnoException;
    throw Object.hasOwn(CURES, error.code ?? '') ? cannotStart(program, error) : error;
  }
}
