// Who serves a queue. BullMQ's own list needs a command that hosted Redis often forbids.
import type { Link } from './connection.js';

/** A worker that has not been heard from for this long counts as gone. */
const PRESENCE_MS = 8000;
const ASIDE_SECONDS = 3600;

export class Roster {
  constructor(private readonly link: Link) {}

  /** Says that the worker is there. Gives the reason if it has been set aside. */
  async attend(worker: string): Promise<string | undefined> {
    const { client } = this.link;
    const [reason] = await Promise.all([
      this.reasonAgainst(worker),
      client.set(this.#key('worker', worker), '', 'PX', PRESENCE_MS),
      client.sadd(this.#key('workers'), worker),
      client.pexpire(this.#key('workers'), PRESENCE_MS),
    ]);
    return reason;
  }

  async reasonAgainst(worker: string): Promise<string | undefined> {
    return (await this.link.client.get(this.#key('aside', worker))) ?? undefined;
  }

  async leave(worker: string): Promise<void> {
    const { client } = this.link;
    await Promise.all([
      client.srem(this.#key('workers'), worker),
      ...['worker', 'aside'].map((kind) => client.del(this.#key(kind, worker))),
    ]);
  }

  async setAside(worker: string, reason: string): Promise<void> {
    await this.link.client.set(this.#key('aside', worker), reason, 'EX', ASIDE_SECONDS);
  }

  /** Those that are there and not set aside. */
  async present(): Promise<string[]> {
    const { client } = this.link;
    const names = await client.smembers(this.#key('workers'));
    const serves = async (name: string): Promise<boolean> =>
      (await client.exists(this.#key('worker', name))) > 0 && !(await this.reasonAgainst(name));
    const serving = await Promise.all(names.map(serves));
    return names.filter((_, i) => serving[i]);
  }

  #key(...parts: string[]): string {
    return [this.link.name, ...parts].join(':');
  }
}
