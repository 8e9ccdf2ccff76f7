import { differingNames, type Sources } from './sources.js';

/** A file that changes during so many comparisons in a row is written by the simulator itself. */
const MOST_RESTLESS = 2;

/** The simulator's sources as they are now, less the changes that it makes to them itself. */
export class SourceWatch {
  readonly #restless = new Map<string, number>();

  constructor(
    private readonly first: Sources | undefined,
    private readonly look: (() => Sources) | undefined,
  ) {}

  get now(): Sources | undefined {
    const own = [...this.#restless]
      .filter(([, times]) => times >= MOST_RESTLESS)
      .map(([name]) => [name, this.first?.[name]]);
    return this.look ? { ...this.look(), ...Object.fromEntries(own) } : this.first;
  }

  differsFrom(sources: Sources | undefined): boolean {
    return differingNames(this.now ?? {}, sources ?? {}).length > 0;
  }

  /** To be called after runs that agreed with earlier ones, with the sources that they began on. Gives the files that are no longer watched. */
  noteAgreement(before: Sources | undefined): string[] {
    const touched = differingNames(this.now ?? {}, before ?? {});
    for (const [name, times] of this.#restless)
      if (times < MOST_RESTLESS && !touched.includes(name)) this.#restless.delete(name);
    for (const name of touched) this.#restless.set(name, (this.#restless.get(name) ?? 0) + 1);
    return touched.filter((name) => this.#restless.get(name) === MOST_RESTLESS);
  }
}
