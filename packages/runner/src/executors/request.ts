// A run as one line of JSON. Python and others take 2 for a whole number, so a real variable is written 2.0.
import type { Replication } from '@simkrig/study';

const asReal = (value: unknown): string =>
  Array.isArray(value) ? `[${value.map(asReal)}]` : JSON.stringify(value).replace(/^-?\d+$/, '$&.0');

const objectOf = (entries: readonly (readonly [string, string])[]): string =>
  `{${entries.map(([name, text]) => `${JSON.stringify(name)}:${text}`)}}`;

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
  return objectOf(given.map(([name, value]) => [name, own[name] ?? JSON.stringify(value)]));
}
