import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Tinypool } from 'tinypool';

/** The flags that every experiment takes. */
export interface Flags {
  readonly quick?: boolean;
  /** Ignore results kept from an earlier run. */
  readonly fresh?: boolean;
  readonly replications?: number;
  readonly firstSeed: number;
  readonly workers: number;
  readonly cache: string;
  readonly out: string;
}

/** The seeds of the macro-replications. */
export function seedsFor(flags: Flags, usual: number): number[] {
  return Array.from(
    { length: flags.replications ?? (flags.quick ? 3 : usual) },
    (_, i) => flags.firstSeed + i,
  );
}

function readCache(file: string): Map<string, unknown> {
  const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [];
  return new Map(
    lines.flatMap((line) => {
      try {
        return [JSON.parse(line) as [string, unknown]];
      } catch {
        // Blank, or cut short by an interruption.
        return [];
      }
    }),
  );
}

/**
 * Calls `task`, which the module at `url` must export, for every job, on all cores. Each result is kept as it
 * arrives, so the same command resumes. Workers are processes, so that each can read its own CPU time.
 */
export async function runJobs<Job, Outcome>(
  url: string,
  task: (job: Job) => Outcome | Promise<Outcome>,
  jobs: readonly Job[],
  flags: Flags,
): Promise<(Job & Outcome)[]> {
  mkdirSync(flags.cache, { recursive: true });
  const file = join(flags.cache, `${task.name}.jsonl`);
  const known = flags.fresh ? new Map<string, unknown>() : readCache(file);
  const open = jobs.filter((job) => !known.has(JSON.stringify(job)));
  const pool = new Tinypool({
    filename: url,
    runtime: 'child_process',
    env: process.env as Record<string, string>,
    minThreads: 1,
    maxThreads: flags.workers,
  });
  const began = Date.now();
  let [done, shown] = [0, 0];
  const queue = open.values();
  const work = async (): Promise<void> => {
    for (const job of queue) {
      const outcome: unknown = await pool.run(job, { name: task.name });
      known.set(JSON.stringify(job), outcome);
      appendFileSync(file, `\n${JSON.stringify([JSON.stringify(job), outcome])}`);
      if (++done < open.length && Date.now() - shown < (process.stderr.isTTY ? 500 : 20000)) continue;
      shown = Date.now();
      const left = Math.round((((shown - began) / done) * (open.length - done)) / 1000);
      process.stderr.write(
        `${task.name}: ${done} of ${open.length}, about ${left} s left ${process.stderr.isTTY && done < open.length ? '\r' : '\n'}`,
      );
    }
  };
  try {
    await Promise.all(Array.from({ length: 2 * flags.workers }, work));
  } finally {
    await pool.destroy();
  }
  return jobs.map((job) => ({ ...job, ...(known.get(JSON.stringify(job)) as Outcome) }));
}

export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
