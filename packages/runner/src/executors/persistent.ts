import type { Replication } from '@simkrig/optimize';
import type { Executor } from '../executor.js';
import { type CommandOptions, LONGEST_LINE, parseLine } from './command.js';
import { killTree, type Launched, launch } from './process-tree.js';
import { deadline, pooled, type Slot, Tail } from './slots.js';

export interface PersistentOptions extends CommandOptions {
  /** Seconds added to the timeout of a process's first run. Default 60. */
  readonly startup?: number;
}

interface Answer {
  readonly id?: number;
  readonly value?: unknown;
  readonly error?: unknown;
}

const GOODBYE_SECONDS = 1;

class Conversation implements Slot {
  #process: Launched | undefined;
  #stderr = new Tail();
  #listener: ((answer: Answer) => void) | undefined;
  #onEnd: ((problem: string | Error) => void) | undefined;

  constructor(
    private readonly command: readonly string[],
    private readonly options: PersistentOptions,
  ) {}

  run(replication: Replication): Promise<unknown> {
    const { timeout, startup = 60 } = this.options;
    const allowed = timeout === undefined ? undefined : timeout + (this.#process ? 0 : startup);
    const { child } = this.#process ?? this.#start();
    this.#stderr = new Tail();
    let cancel: (() => void) | undefined;
    return new Promise((resolve, reject) => {
      const fail = (reason: string): void => reject(this.#stderr.explain(reason));
      cancel = deadline(allowed, () => {
        this.#process = undefined;
        killTree(child);
        fail(`The command timed out after ${allowed} s.`);
      });
      this.#onEnd = (problem) =>
        problem instanceof Error ? reject(problem) : fail(`The command ${problem} before it answered.`);
      this.#listener = (answer) => {
        if (answer.id === undefined && ('value' in answer || 'error' in answer))
          fail('The answer has no "id". Repeat the id of the request.');
        if (answer.id !== replication.id) return;
        if (answer.error) fail(String(answer.error).slice(0, 2000));
        else if ('value' in answer) resolve(answer.value);
        else fail('The answer has no "value". Print {"id": ..., "value": ...}.');
      };
      child.stdin.write(`${JSON.stringify(replication)}\n`);
    }).finally(() => {
      cancel?.();
      this.#listener = undefined;
      this.#onEnd = undefined;
    });
  }

  async close(): Promise<void> {
    if (!this.#process) return;
    const { child, ended } = this.#process;
    // An idle process gets a moment to end by itself, which it should at the end of its input.
    const cancel = deadline(this.#listener ? 0 : GOODBYE_SECONDS, () => killTree(child));
    child.stdin.end();
    await ended.catch(() => {}).finally(cancel);
  }

  #start(): Launched {
    const launched = launch(this.command, this.options.cwd);
    const isCurrent = (): boolean => this.#process === launched;
    let partial = '';
    launched.child.stderr.on('data', (chunk: string) => this.#stderr.add(chunk));
    launched.child.stdout.on('data', (chunk: string) => {
      const lines = (partial + chunk).split('\n');
      partial = (lines.pop() as string).slice(-LONGEST_LINE);
      for (const line of lines) {
        // Anything else that it prints is its own chatter.
        const answer = line.trimStart().startsWith('{') ? parseLine(line) : undefined;
        if (answer && isCurrent()) this.#listener?.(answer);
      }
    });
    const onEnd = (problem: string | Error = 'exited'): void => {
      if (!isCurrent()) return;
      this.#process = undefined;
      this.#onEnd?.(problem);
    };
    launched.ended.then(onEnd, onEnd);
    this.#process = launched;
    return launched;
  }
}

/**
 * Keeps one process for each slot, and starts it again if it dies. It reads a replication per line as JSON,
 * and answers each with a line `{"id": ..., "value": ...}` or `{"id": ..., "error": "..."}`.
 */
export function persistentExecutor(command: readonly string[], options: PersistentOptions = {}): Executor {
  return pooled(options, () => new Conversation(command, options));
}
