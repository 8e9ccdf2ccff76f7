// A plain function in Python or R, called through an adapter that stays alive.
import { fileURLToPath } from 'node:url';
import type { Replication } from '@simkrig/study';
import type { Executor } from '../executor.js';
import { type Answer, Conversation, type PersistentOptions, type Protocol } from './conversation.js';
import { parseValue } from './notation.js';
import { requestLine } from './request.js';
import { pooled } from './slots.js';

export interface FunctionOptions extends PersistentOptions {
  /** The program, with any arguments of its own. Default: `python3`, or `Rscript`. */
  readonly interpreter?: string | readonly string[];
}

/** The adapters put this before each answer, so that nothing the simulator prints can pass for one. */
const MARK = '\x1esimkrig:';

function readMarked(line: string): Answer | undefined {
  const at = line.indexOf(MARK);
  return at < 0 ? undefined : (parseValue(line.slice(at + MARK.length)) as Answer | undefined);
}

function adapterExecutor(
  [usual, adapter]: readonly [string, string],
  target: readonly [string, string],
  request: Protocol['request'],
  options: FunctionOptions,
): Executor {
  const script = fileURLToPath(new URL(`../../adapters/${adapter}`, import.meta.url));
  const command = [options.interpreter ?? usual, script, ...target].flat();
  const protocol = {
    subject: 'The simulator',
    request,
    reader: () => readMarked,
    saysWhenLoaded: true,
    mostFailures: 1,
  };
  return pooled(options, () => new Conversation(command, protocol, options));
}

/** Calls `name(point, seed)` of a Python file. It returns a number, or a dict of them. */
export function pythonExecutor(file: string, name: string, options: FunctionOptions = {}): Executor {
  const usual = process.platform === 'win32' ? 'python' : 'python3';
  return adapterExecutor(
    [usual, 'adapter.py'],
    [file, name],
    (each) => requestLine(each, options.reals),
    options,
  );
}

/** Calls `name(point, seed)` of an R file. It returns a number, or a named list or vector of them. */
export function rExecutor(file: string, name: string, options: FunctionOptions = {}): Executor {
  return adapterExecutor(['Rscript', 'adapter.R'], [file, name], (each: Replication) => toR(each), options);
}

/** R has no JSON reader of its own. Text goes as code points, so that none of it is ever parsed. */
function toR(value: unknown): string {
  if (typeof value === 'string') return `intToUtf8(c(${[...value].map((each) => each.codePointAt(0))}))`;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'object' || value === null) return String(Number(value));
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return `c(${Array.from(value as ArrayLike<unknown>, toR)})`;
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  return `structure(list(${entries.map(([, part]) => toR(part))}),names=${toR(entries.map(([key]) => key))})`;
}
