// The user's code runs inside a study, and its errors must not be taken for simkrig's.
import { usersOwn } from '../faults.js';
import type { StudyOptions } from './options.js';

/** The same options, with rules and formulas whose errors reach the user as they are. */
export function withUsersCodeMarked(options: StudyOptions): StudyOptions {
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

/** With a method, a part of one or a kernel of the user's, nobody can say whose fault an error in planning is. */
export function plansWithUsersCode({ method, model }: StudyOptions): boolean {
  const hasFunction = Object.values(method ?? {}).some((own) => typeof own === 'function');
  const isOwnMethod = typeof method === 'object' && typeof method?.plan === 'function';
  return hasFunction || isOwnMethod || typeof model?.kernel === 'object';
}
