// A run as one line of JSON. Python and others take 2 for a whole number, so a real variable is written 2.0.
import type { Replication } from '@simkrig/study';

const asReal = (value: unknown): string =>
  Array.isArray(value) ? `[${value.map(asReal)}]` : JSON.stringify(value).replace(/^-?\d+$/, '$&.0');

const objectOf = (entries: readonly (readonly [string, string])[]): string =>
  `{${entries.map(([name, text]) => `${JSON.stringify(name)}:${text}`)}}`;

const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** `reals` names the variables that can have a fraction. */
export function requestLine(replication: Replication, reals: readonly string[] = []): string {
  const point = Object.entries(replication.point).map(
    ([name, value]) => [name, (reals.includes(name) ? asReal : JSON.stringify)(value)] as const,
  );
  const inputs = Object.entries(replication.inputs ?? {}).map(([name, { atoms, weights }]) => {
    const values = Array.from(atoms);
    const written = values.every(Number.isInteger) ? JSON.stringify(values) : asReal(values);
    return [
      name,
      objectOf([
        ['atoms', written],
        ['weights', asReal(Array.from(weights))],
      ]),
    ] as const;
  });
  const own: Record<string, string> = { point: objectOf(point), inputs: objectOf(inputs) };
  const given = Object.entries(replication).filter(([, value]) => value !== undefined);
  const line = objectOf(given.map(([name, value]) => [name, own[name] ?? JSON.stringify(value)]));
  // A program on Windows may read its input in any code page, and all of those agree on ASCII.
  return process.platform === 'win32' ? line.replace(/[^ -~]/g, escaped) : line;
}
