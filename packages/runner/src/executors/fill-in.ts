import type { Replication } from '@simkrig/study';

/**
 * Replaces `{variable}`, `{seed}`, `{id}` and `{replication}` in one pass, so that a level's text is never read again.
 * An array is joined by commas, and `{share[0]}` is its first value. Other braces stay.
 */
export function fillIn(text: string, { id, point, seed, replication }: Replication): string {
  const members = Object.entries(point).flatMap(([name, value]) =>
    Array.isArray(value) ? value.map((each, i) => [`${name}[${i}]`, each]) : [],
  );
  const values: Record<string, unknown> = { id, seed, replication, ...Object.fromEntries(members), ...point };
  return text.replace(/\{([^{}]+)\}/g, (whole, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : whole,
  );
}
