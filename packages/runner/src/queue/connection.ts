import { isIP } from 'node:net';
import type { Replication } from '@simkrig/study';
import type { ConnectionOptions } from 'bullmq';
import type { Redis as Client } from 'ioredis';
import { type RunDetails, SetupError } from '../executor.js';
import { deadline } from '../executors/deadline.js';
import type { Sources } from '../sources.js';

export interface QueueOptions {
  /** `redis://` or `rediss://`, with any password. It is never logged or stored. */
  readonly url: string;
  /** The study's `fingerprint`. Workers and coordinator meet only if theirs are equal. */
  readonly study: string;
  /** What the simulator is made of. A worker whose files differ from the coordinator's makes no runs. */
  readonly sources?: Sources;
  onWarning?(message: string): void;
}

/** All that a job carries: data, never code or a command. */
export interface JobData {
  readonly study: string;
  readonly replication: Replication;
  readonly sources?: Sources;
  /** Workers that are to leave it to the others, if there are any. */
  readonly avoid?: readonly string[];
  /** The coordinator's process. A later one may ask under the same job id, and means a failed run to be made again. */
  readonly asker?: string;
}

/** `differs` names the files in which the worker's simulator does. A worker of version 0.1 gives no name. */
export type JobResult = (
  | { readonly value: unknown }
  | { readonly error: string }
  | { readonly differs: string }
) &
  Partial<RunDetails> & { readonly worker?: string; readonly asker?: string };

export interface Link {
  readonly bullmq: typeof import('bullmq');
  readonly name: string;
  readonly connection: ConnectionOptions;
  /** For commands of our own. Whoever connected disconnects it. */
  readonly client: Client;
  /** Warns of a lost connection, at most once in a while. */
  onError(error: Error): void;
}

const QUIET_MS = 30_000;
const FROZEN_SECONDS = 10;

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw new SetupError(
      'The Redis user or password has a % that is not percent-encoding. Write a % as %25.',
    );
  }
}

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
  const password = decoded(address.password) || (address.searchParams.get('password') ?? '');
  const host = address.hostname.replace(/^\[|\]$/g, '');
  // Hosted Redis picks the certificate, and often the database, by the server's name.
  const tls = isIP(host) ? {} : { servername: host };
  const connection = {
    host,
    port: Number(address.port || 6379),
    db: Number(address.pathname.slice(1) || 0),
    username: decoded(address.username) || undefined,
    password: password || undefined,
    tls: address.protocol === 'rediss:' ? tls : undefined,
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
  let [isCluster, shards] = [false, 1];
  try {
    await probe.connect();
    await probe.ping();
    // A hosted server may bar INFO.
    isCluster = /cluster_enabled:1/.test(await probe.info('cluster').catch(() => ''));
    if (isCluster)
      shards = Number(
        /cluster_size:(\d+)/.exec(String(await probe.cluster('INFO').catch(() => '')))?.[1] ?? 1,
      );
  } catch (error) {
    throw new Error(
      `Cannot use Redis at ${address.host}: ${reasonOf(firstError ?? (error as Error))}. Check the address and password, and that it is running.`,
    );
  } finally {
    probe.disconnect();
  }

  if (shards > 1)
    throw new SetupError(
      `Redis at ${address.host} is a cluster of ${shards} shards, and a queue needs all its keys on one server. Use a single server, or a cluster of one shard.`,
    );

  let warned = 0;
  function onError(error: Error): void {
    if (Date.now() - warned < QUIET_MS) return;
    warned = Date.now();
    onWarning?.(`Trouble with Redis at ${address?.host} (${reasonOf(error)}). Trying again; no run is lost.`);
  }
  const lasting = {
    ...connection,
    maxRetriesPerRequest: null,
    retryStrategy: (times: number) => Math.min(200 * times, 2000),
  };
  const client = new Redis(lasting).on('error', onError);
  // In cluster mode, the keys of one script must share a hash tag. Elsewhere the name stays that of older workers.
  const name = isCluster ? `{simkrig-${study}}` : `simkrig-${study}`;
  return { bullmq, name, connection: lasting, client, onError };
}

/** Does the work again and again, with pauses, until the returned function is called. A frozen Redis is warned of. */
export function poll({ onError }: Link, pauseMs: number, work: () => Promise<void>): () => void {
  let [stopped, cancel] = [false, (): void => {}];
  async function once(): Promise<void> {
    if (stopped) return;
    cancel = deadline(FROZEN_SECONDS, () => onError(new Error(`no answer for ${FROZEN_SECONDS} s`)));
    await work().catch((error) => stopped || onError(error));
    cancel();
    setTimeout(once, pauseMs).unref();
  }
  void once();
  return () => {
    stopped = true;
    cancel();
  };
}

/** Closing needs Redis, which may be gone. */
export async function briefly(work: Promise<unknown>): Promise<void> {
  await Promise.race([work.catch(() => {}), new Promise((resolve) => setTimeout(resolve, 2000).unref())]);
}
