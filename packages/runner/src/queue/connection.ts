import type { Replication } from '@simkrig/optimize';
import type { ConnectionOptions } from 'bullmq';
import { SetupError } from '../executor.js';

export interface QueueOptions {
  /** `redis://` or `rediss://`, with any password. It is never logged or stored. */
  readonly url: string;
  /** The study's `fingerprint`. Workers and coordinator meet only if theirs are equal. */
  readonly study: string;
  onWarning?(message: string): void;
}

/** All that a job carries: data, never code or a command. */
export interface JobData {
  readonly study: string;
  readonly replication: Replication;
}

export type JobResult = { readonly value: unknown } | { readonly error: string };

export interface Link {
  readonly bullmq: typeof import('bullmq');
  readonly name: string;
  readonly connection: ConnectionOptions;
  /** Warns of a lost connection, at most once in a while. */
  onError(error: Error): void;
}

const QUIET_MS = 30_000;

/** Loads BullMQ, which is optional, and checks once that Redis answers, so that a wrong address fails at once. */
export async function connect({ url, study, onWarning }: QueueOptions): Promise<Link> {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (!address?.hostname || !['redis:', 'rediss:'].includes(address.protocol)) {
    throw new SetupError(
      'The Redis address is not a redis:// or rediss:// URL. Write redis://HOST:PORT, with any password percent-encoded.',
    );
  }
  const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]).catch((cause) => {
    throw new SetupError('A queue needs two more packages: npm install bullmq ioredis', { cause });
  });
  const password = decodeURIComponent(address.password) || (address.searchParams.get('password') ?? '');
  const connection = {
    host: address.hostname.replace(/^\[|\]$/g, ''),
    port: Number(address.port || 6379),
    db: Number(address.pathname.slice(1) || 0),
    username: decodeURIComponent(address.username) || undefined,
    password: password || undefined,
    tls: address.protocol === 'rediss:' ? {} : undefined,
  };
  // Only a message ever leaves here: the client's errors carry the command that failed, password and all.
  const reasonOf = (error: Error): string => {
    const reason = error.message || (error as NodeJS.ErrnoException).code || error.name;
    return password ? reason.replaceAll(password, '***') : reason;
  };

  const probe = new Redis({
    ...connection,
    lazyConnect: true,
    retryStrategy: () => null,
    commandTimeout: 10_000,
  });
  let firstError: Error | undefined;
  probe.on('error', (error) => {
    firstError ??= error;
  });
  try {
    await probe.connect();
    await probe.ping();
  } catch (error) {
    throw new Error(
      `Cannot use Redis at ${address.host}: ${reasonOf(firstError ?? (error as Error))}. Check the address and password, and that it is running.`,
    );
  } finally {
    probe.disconnect();
  }

  let warned = 0;
  return {
    bullmq,
    name: `simkrig-${study}`,
    connection: {
      ...connection,
      maxRetriesPerRequest: null,
      retryStrategy: (times: number) => Math.min(200 * times, 2000),
    },
    onError(error) {
      if (Date.now() - warned < QUIET_MS) return;
      warned = Date.now();
      onWarning?.(
        `Trouble with Redis at ${address.host} (${reasonOf(error)}). Trying again; no run is lost.`,
      );
    },
  };
}

/** Closing needs Redis, which may be gone. */
export async function briefly(work: Promise<unknown>): Promise<void> {
  await Promise.race([work.catch(() => {}), new Promise((resolve) => setTimeout(resolve, 2000).unref())]);
}
