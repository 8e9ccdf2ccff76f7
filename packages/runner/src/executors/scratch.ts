import {
  closeSync,
  constants,
  cpSync,
  fstatSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, isAbsolute, join, normalize, resolve, sep } from 'node:path';
import type { Replication } from '@simkrig/study';
import { decodeAs, openEditable, unicodeFormOf } from '@simkrig/tables/text';
import { SetupError } from '../executor.js';
import { fillIn } from './fill-in.js';
import { LONGEST_OUTPUT } from './result.js';

/** A folder for each run. Paths of the files to bring are relative to the command's `cwd`. */
export interface ScratchOptions {
  /** Where the folders are made. Default: the system's temporary folder. */
  readonly root?: string;
  /** For each file to write there, the template to fill in. */
  readonly templates?: Readonly<Record<string, string>>;
  /** Files and folders to copy there. */
  readonly files?: readonly string[];
}

interface Template {
  readonly name: string;
  readonly text: string;
  encode(text: string): Buffer;
}

export function checkInside(name: string): string {
  if (isAbsolute(name) || normalize(name).split(sep)[0] === '..')
    throw new SetupError(`${name} would lie outside the run's folder. Use a path inside it.`);
  return name;
}

export class Scratch {
  readonly #templates: readonly Template[];
  readonly #files: readonly string[];

  constructor(
    private readonly options: ScratchOptions,
    private readonly cwd: string = '.',
  ) {
    this.#files = (options.files ?? []).map(checkInside);
    this.#templates = Object.entries(options.templates ?? {}).map(([name, source]) => {
      const bytes = asSetup(`read the template ${source}`, () => readFileSync(resolve(cwd, source)));
      return { name: checkInside(name), ...openEditable(bytes) };
    });
  }

  /** Makes the run's folder and gives its path. */
  prepare(replication: Replication): string {
    const root = resolve(this.options.root ?? tmpdir());
    return asSetup(`prepare a run's folder in ${root}`, () => {
      mkdirSync(root, { recursive: true });
      const folder = mkdtempSync(join(root, `run-${replication.id}-`));
      // Without a filter, Node 22 on Windows garbles the path of a folder that has an accent.
      const copying = {
        recursive: true,
        dereference: true,
        mode: constants.COPYFILE_FICLONE,
        filter: () => true,
      };
      for (const name of this.#files) cpSync(resolve(this.cwd, name), join(folder, name), copying);
      for (const { name, text, encode } of this.#templates) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), encode(fillIn(text, replication)));
      }
      return folder;
    });
  }
}

const stuck = new Set<string>();

function isRemoved(folder: string): boolean {
  try {
    rmSync(folder, { recursive: true, force: true });
    return true;
  } catch {
    return false;
  }
}

/** On Windows a simulator's helper may still hold a file there. The run is good all the same, and its folder goes later. */
export function removeFolder(folder: string): void {
  if (isRemoved(folder)) return;
  if (stuck.size === 0) process.once('exit', () => stuck.forEach(isRemoved));
  stuck.add(folder);
}

/** Enough of a file to show its encoding. */
const HEAD_BYTES = 512;

function readBytes(descriptor: number, from: number, count: number): Buffer {
  const bytes = Buffer.alloc(count);
  return bytes.subarray(0, readSync(descriptor, bytes, 0, count, from));
}

/** The end of a file that a run was to write. As on stdout, bytes that are not UTF-8 spoil only themselves. */
export function readResultFile(folder: string, name: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(join(folder, name), 'r');
    const { size } = fstatSync(descriptor);
    const count = Math.min(size, LONGEST_OUTPUT);
    const encoding = unicodeFormOf(readBytes(descriptor, 0, HEAD_BYTES)) ?? 'utf-8';
    return decodeAs(readBytes(descriptor, size - count, count), encoding);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new Error(code === 'ENOENT' ? `The command wrote no ${name}.` : `Cannot read ${name}: ${message}`, {
      cause,
    });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A full disk or a missing template is no fault of one run. */
function asSetup<Value>(task: string, work: () => Value): Value {
  try {
    return work();
  } catch (cause) {
    throw new SetupError(`Cannot ${task}: ${(cause as Error).message}`, { cause });
  }
}
