// The user's code runs inside a study, and its errors must not be taken for simkrig's.
import { usersOwn } from '../faults.js';

/** The same options, with rules and formulas whose errors reach the user as they are. */
export function withUsersCodeMarked<Options extends { readonly where?: unknown; readonly derived?: object }>(
  options: Options,
): Options {
  const { where, derived } = options;
  const marked = Object.entries(derived ?? {})
    .filter(([, own]) => typeof own === 'function')
    .map(([name, own]) => [name, usersOwn(own)]);
  return {
    ...options,
    where: Array.isArray(where) ? where.map(usersOwn) : usersOwn(where),
    ...(marked.length > 0 &&
      !Array.isArray(derived) && { derived: { ...derived, ...Object.fromEntries(marked) } }),
  };
}
