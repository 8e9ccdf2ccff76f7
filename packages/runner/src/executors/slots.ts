import { availableParallelism } from 'node:os';
import type { Replication } from '@simkrig/study';
import { type Executor, type LocalOptions, SetupError } from '../executor.js';

/** Makes one run at a time. */
export interface Slot {
  run(replication: Replication): Promise<unknown>;
  close(): Promise<void>;
}

/** An executor of slots, each opened when it is first needed. */
export function pooled(
  { workers = availableParallelism(), timeout }: LocalOptions,
  open: () => Slot,
): Executor {
  if (!(Number.isInteger(workers) && workers >= 1))
    throw new SetupError(`workers is ${workers}. Use a whole number, at least 1.`);
  if (timeout !== undefined && !(timeout > 0))
    throw new SetupError(`timeout is ${timeout}. Use a positive number of seconds.`);
  const all: Slot[] = [];
  const idle: Slot[] = [];
  let closed = false;
  return {
    slots: workers,
    async run(replication) {
      if (closed) throw new SetupError('The executor is closed.');
      const slot = idle.pop() ?? all[all.push(open()) - 1];
      try {
        return await slot.run(replication);
      } finally {
        idle.push(slot);
      }
    },
    async close() {
      closed = true;
      await Promise.all(all.map((slot) => slot.close()));
    },
  };
}
