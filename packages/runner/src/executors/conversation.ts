import type { Replication } from '@simkrig/study';
import { SetupError } from '../executor.js';
import type { CommandOptions } from './command.js';
import { deadline } from './deadline.js';
import { type Launched, launch } from './launch.js';
import type { Slot } from './slots.js';
import { Printed } from './tail.js';

export interface PersistentOptions extends CommandOptions {
  /** Seconds that a process has to start, beyond the timeout of its first run. Default 60. */
  readonly startup?: number;
}

export interface Answer {
  readonly id?: unknown;
  readonly value?: unknown;
  readonly error?: unknown;
  /** No run can work, as when the simulator does not load. */
  readonly fatal?: string;
  /** The simulator has loaded, and the run begins. */
  readonly loaded?: boolean;
}

/** How a long-lived process is asked, and how it answers. */
export interface Protocol {
  /** What messages call the process. */
  readonly subject: string;
  /** The first run's own time can then be told from that of starting. */
  readonly saysWhenLoaded?: boolean;
  /** A process that has worked is replaced after so many failures in a row. */
  readonly mostFailures: number;
  request(replication: Replication): string;
  /** For one process: takes each line that it prints, and gives an answer or says that the line is its own chatter. */
  reader(): (line: string) => Answer | undefined;
  /** Called for each request. The returned function is called once it is settled. */
  watch?(printed: Printed): (answered: boolean) => void;
}

const GOODBYE_SECONDS = 1;
const LONGEST_LINE = 64_000_000;
const SHOWN_CHARACTERS = 2000;
/** Python holds back what it prints into a pipe, so an answer that is not flushed would never come. */
const UNBUFFERED = { PYTHONUNBUFFERED: '1' };

/** One process that answers run after run. It is started again if it dies, or fails after it has worked, as a leak makes it. */
export class Conversation implements Slot {
  #process: Launched | undefined;
  #printed = new Printed();
  /** In a row, since this process last made a run. Undefined if it never has. */
  #failures: number | undefined;
  #awaited: number | undefined;
  #listener: ((answer: Answer) => void) | undefined;
  #onEnd: ((problem: string | Error) => void) | undefined;

  constructor(
    private readonly command: readonly string[],
    private readonly protocol: Protocol,
    private readonly options: PersistentOptions,
  ) {}

  run(replication: Replication): Promise<unknown> {
    const { timeout, startup = 60 } = this.options;
    const { subject, request, watch, saysWhenLoaded, mostFailures } = this.protocol;
    const allowed = timeout === undefined ? undefined : timeout + (this.#process ? 0 : startup);
    const launched = this.#process ?? this.#start();
    this.#printed = new Printed();
    this.#awaited = replication.id;
    const unwatch = watch?.(this.#printed);
    let answered = false;
    let cancel: (() => void) | undefined;
    return new Promise((resolve, reject) => {
      const fail = (reason: string): void => reject(this.#printed.explain(reason));
      const abandon = (): void => {
        this.#process = undefined;
        void launched.kill();
      };
      const allow = (seconds: number | undefined): void => {
        cancel?.();
        cancel = deadline(seconds, () => {
          abandon();
          fail(`${subject} timed out after ${seconds} s.`);
        });
      };
      allow(allowed);
      this.#onEnd = (problem) =>
        problem instanceof Error ? reject(problem) : fail(`${subject} ${problem} before it answered.`);
      this.#listener = (answer) => {
        if (saysWhenLoaded && answer.loaded) return allow(timeout);
        if (answer.fatal) reject(new SetupError(answer.fatal));
        if (answer.id === undefined) fail('The answer has no "id". Repeat the id of the request.');
        if (String(answer.id) !== String(replication.id)) return;
        answered = true;
        if (!answer.error) this.#failures = 0;
        else if (this.#failures !== undefined && ++this.#failures >= mostFailures) abandon();
        if (answer.error) fail(String(answer.error).slice(0, SHOWN_CHARACTERS));
        else if ('value' in answer) resolve(answer.value);
        else fail('The answer has no "value". Print {"id": ..., "value": ...}.');
      };
      launched.child.stdin?.write(`${request(replication)}\n`);
    }).finally(() => {
      cancel?.();
      unwatch?.(answered);
      this.#listener = undefined;
      this.#onEnd = undefined;
    });
  }

  async close(): Promise<void> {
    if (!this.#process) return;
    const { child, ended, kill } = this.#process;
    // An idle process gets a moment to end by itself, which it should at the end of its input.
    const cancel = deadline(this.#listener ? 0 : GOODBYE_SECONDS, kill);
    child.stdin?.end();
    await ended.catch(() => {}).finally(cancel);
  }

  #start(): Launched {
    const launched = launch(this.command, { cwd: this.options.cwd, defaults: UNBUFFERED });
    const isCurrent = (): boolean => this.#process === launched;
    const read = this.protocol.reader();
    let partial = '';
    launched.onOutput((stream, chunk) => {
      if (!isCurrent()) return;
      if (stream === 'stderr') return this.#printed.stderr.add(chunk);
      const lines = chunk.split('\n');
      lines[0] = partial + lines[0];
      partial = lines.pop() as string;
      if (partial.length > LONGEST_LINE) partial = '';
      for (const line of lines) {
        const answer = read(line);
        if (!answer || (answer.id !== this.#awaited && !answer.loaded)) this.#printed.stdout.add(`${line}\n`);
        if (answer) this.#listener?.(answer);
      }
      this.#printed.unended = partial;
    });
    const onEnd = (problem: string | Error = 'exited'): void => {
      if (!isCurrent()) return;
      this.#process = undefined;
      this.#onEnd?.(problem);
    };
    launched.ended.then(onEnd, onEnd);
    [this.#process, this.#failures] = [launched, undefined];
    return launched;
  }
}
