import { availableParallelism } from 'node:os';
import type { Replication } from '@simkrig/optimize';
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

/** Calls `expire` after that many seconds, unless the returned function is called first. */
export function deadline(seconds: number | undefined, expire: () => void): () => void {
  const timer = seconds === undefined ? undefined : setTimeout(expire, Math.min(1000 * seconds, 2 ** 31 - 1));
  return () => clearTimeout(timer);
}

/** The last characters of a stream of text, so that endless output costs no memory. */
export class Tail {
  text = '';

  constructor(private readonly size: number = 2000) {}

  add(chunk: string): void {
    this.text = (this.text + chunk).slice(-this.size);
  }

  /** The reason for a failure, followed by this text. */
  explain(reason: string): Error {
    return new Error(this.text.trim() ? `${reason}\n${this.text.trim()}` : reason);
  }
}
