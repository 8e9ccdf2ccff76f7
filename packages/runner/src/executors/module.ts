import { resolve } from 'node:path';
import { Tinypool } from 'tinypool';
import { type Executor, type LocalOptions, SetupError } from '../executor.js';
import { deadline, pooled } from './slots.js';

/** Runs the default export of a TypeScript or JavaScript module on worker threads. */
export function moduleExecutor(path: string, options: LocalOptions = {}): Executor {
  // A pool for each slot, so that a thread which replaces an ended one loads the module before its time starts.
  return pooled(options, () => {
    let pool: Tinypool | undefined;

    async function close(): Promise<void> {
      const ending = pool;
      pool = undefined;
      await ending?.destroy();
    }

    async function open(): Promise<Tinypool> {
      const opened = new Tinypool({
        filename: new URL('./module-thread.js', import.meta.url).href,
        minThreads: 1,
        maxThreads: 1,
        useAtomics: false,
      });
      pool = opened;
      // If the thread dies between runs, the next run gets a new one.
      opened.on('error', () => void (pool === opened && close()));
      try {
        await opened.run(resolve(path), { name: 'load' });
      } catch (cause) {
        await close();
        throw new SetupError(`Cannot load the simulator ${path}: ${(cause as Error).message}`, { cause });
      }
      return opened;
    }

    return {
      close,
      async run(replication) {
        const thread = pool ?? (await open());
        let late = false;
        const cancel = deadline(options.timeout, () => {
          late = true;
          void close();
        });
        const answer = await thread.run(replication, { name: 'run' }).catch(async (error: Error) => {
          await close();
          return { error: late ? `The simulator timed out after ${options.timeout} s.` : error.message };
        });
        cancel();
        if ('error' in answer) throw new Error(answer.error);
        return answer.value;
      },
    };
  });
}
