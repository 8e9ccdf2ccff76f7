import { nameKey } from '../cells.js';

/** `outputs` are the names that the wanted outputs may have, and `inputs` those of the inputs, if they are known. */
export interface Wanted {
  readonly outputs: readonly string[];
  readonly inputs?: readonly string[];
}

/** Gives the test of whether a name is in the list, in any case and spacing. */
export function isAmong(list: readonly string[] = []): (name: string) => boolean {
  const keys = new Set(list.map(nameKey));
  return (name) => keys.has(nameKey(name));
}
