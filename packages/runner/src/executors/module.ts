import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Replication } from '@simkrig/study';
import { type Executor, type LocalOptions, SetupError } from '../executor.js';
import { deadline } from './deadline.js';
import { type Launched, launch } from './launch.js';
import type { ModuleAnswer } from './module-process.js';
import { pooled, type Slot } from './slots.js';
import { Printed } from './tail.js';

const HOST_SCRIPT = fileURLToPath(new URL('./module-process.js', import.meta.url));

class ModuleSlot implements Slot {
  #process: Launched | undefined;
  #printed = new Printed();
  #hasWorked = false;
  #settle: (answer: ModuleAnswer | SetupError) => void = () => {};

  constructor(
    private readonly path: string,
    private readonly timeout: number | undefined,
  ) {}

  /** A process that replaces an ended one loads the module before the run's time starts. */
  async run(replication: Replication): Promise<unknown> {
    const { child } = this.#process ?? (await this.#start());
    this.#printed = new Printed();
    const cancel = deadline(this.timeout, () => {
      this.#settle({ error: `The simulator timed out after ${this.timeout} s.` });
      void this.close();
    });
    child.send(replication);
    const answer = await this.#nextAnswer().finally(cancel);
    const mayLeak = 'error' in answer && this.#hasWorked;
    this.#hasWorked = !('error' in answer);
    if (!('error' in answer)) return answer.value;
    const failure = this.#printed.explain(answer.error);
    // A process that fails after it has worked may have run out of something, so the next run gets a new one.
    if (mayLeak) await this.close();
    throw failure;
  }

  async close(): Promise<void> {
    const ending = this.#process;
    this.#process = undefined;
    this.#settle({ error: 'The simulator was stopped.' });
    await ending?.kill();
  }

  #nextAnswer(): Promise<ModuleAnswer> {
    return new Promise((fulfil, reject) => {
      this.#settle = (answer) => (answer instanceof SetupError ? reject(answer) : fulfil(answer));
    });
  }

  async #start(): Promise<Launched> {
    const launched = launch([process.execPath, HOST_SCRIPT, resolve(this.path)], { ipc: true });
    this.#process = launched;
    const onEnd = (answer: ModuleAnswer | SetupError): void => {
      if (this.#process !== launched) return;
      this.#process = undefined;
      this.#settle(answer);
    };
    launched.ended.then((problem = 'exited') => onEnd({ error: `The simulator ${problem}.` }), onEnd);
    launched.onOutput((stream, chunk) => this.#printed[stream].add(chunk));
    launched.child.on(
      'message',
      (answer: ModuleAnswer) => this.#process === launched && this.#settle(answer),
    );
    const loaded = await this.#nextAnswer();
    if (!('error' in loaded)) return launched;
    await this.close();
    throw new SetupError(
      this.#printed.explain(`Cannot load the simulator ${this.path}: ${loaded.error}`).message,
    );
  }
}

/** Runs the default export of a TypeScript or JavaScript module, in one process for each slot. */
export function moduleExecutor(path: string, options: LocalOptions = {}): Executor {
  return pooled(options, () => new ModuleSlot(path, options.timeout));
}
