import { count } from './limits.js';

/** The rows that were left out, by reason. */
export class Omissions {
  readonly #byReason = new Map<string, { rows: number; first: number }>();

  add(reason: string, row: number): void {
    const { rows = 0, first = row } = this.#byReason.get(reason) ?? {};
    this.#byReason.set(reason, { rows: rows + 1, first: Math.min(first, row) });
  }

  of(reason: string): { rows: number; first: number } | undefined {
    return this.#byReason.get(reason);
  }

  /** Such as "row 2 (units)" and "3 rows from row 9 (summary)". */
  phrases(): string[] {
    return [...this.#byReason].map(
      ([reason, { rows, first }]) => `${rows > 1 ? `${count(rows)} rows from ` : ''}row ${first} (${reason})`,
    );
  }
}
