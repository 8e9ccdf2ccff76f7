/** Runs that a worker failed and another then made, with no success of its own between, after which it is set aside. */
const MOST_BLAMES = 3;

/** What the results say about each worker. */
export class Reputations {
  readonly #lastWorked = new Map<string, boolean>();
  readonly #blames = new Map<string, number>();

  /** One that is failing, or has never worked. */
  isSuspect(worker: string): boolean {
    return !this.#lastWorked.get(worker);
  }

  failed(worker: string): void {
    this.#lastWorked.set(worker, false);
  }

  /** `failedOn` had the same run before. Gives those of them that now prove to be broken. */
  succeeded(worker: string, failedOn: readonly string[]): string[] {
    this.#lastWorked.set(worker, true);
    this.#blames.delete(worker);
    const blamed = failedOn.filter((other) => other !== worker && this.isSuspect(other));
    for (const other of blamed) this.#blames.set(other, (this.#blames.get(other) ?? 0) + 1);
    return blamed.filter((other) => this.#blames.get(other) === MOST_BLAMES);
  }
}
