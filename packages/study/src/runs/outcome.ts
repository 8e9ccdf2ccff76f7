// How a run ended, and the numbers in what it returned.

/** What a simulator returns: one number, or several by name. See `WithSeries` for those that `steady` names. */
export type Outputs = number | Readonly<Record<string, number>>;

export type WithSeries = ArrayLike<number> | Readonly<Record<string, number | ArrayLike<number>>>;

/** One replication's end: what it returned, or why it failed. */
export type Outcome =
  | { readonly id: number; readonly value: Outputs | WithSeries }
  | { readonly id: number; readonly error: string };

/** Thrown when a study has nothing to go on. */
export class SimulatorFailedError extends Error {
  constructor(runs: number, point: unknown, firstError: string) {
    super(`All ${runs} runs failed. The first, at ${JSON.stringify(point)}: ${firstError}`);
    this.name = 'SimulatorFailedError';
  }
}

/** A run lacks an output that the study needs, or has it in another shape. If no run has had it, the study is at fault. */
export class MismatchError extends RangeError {
  override readonly name: string = 'MismatchError';
}

export function quoted(value: unknown): string {
  return typeof value === 'string' || (typeof value === 'object' && value !== null)
    ? JSON.stringify(value).slice(0, 200)
    : String(value);
}

/** True and false count as 1 and 0. The bound keeps squares finite. */
export function toNumber(value: unknown): number | undefined {
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'number' && Math.abs(value) < 1e150 ? value : undefined;
}

export function numbersIn(given: object): Record<string, number> {
  return Object.fromEntries(
    Object.entries(given).flatMap(([name, value]) => {
      const number = toNumber(value);
      return number === undefined ? [] : [[name, number]];
    }),
  );
}

export const isNamed = (given: unknown): given is Record<string, unknown> =>
  typeof given === 'object' && given !== null && !Array.isArray(given);
