import { createHash } from 'node:crypto';
import type { StudyOptions } from '@simkrig/optimize';
import { type AnyOptions, formulasOf, type GivenOptions, questionOf, spelt } from '../questions.js';
import { differingSources } from '../sources.js';
import type { Code, Definition } from './entries.js';

/** JSON with sorted keys. The order of the variables does count, since it shapes the design. */
function canonical(value: unknown): string {
  const sort = (_key: string, part: unknown): unknown =>
    typeof part === 'object' && part !== null && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part;
  return JSON.stringify(value ?? null, sort);
}

/** JSON would drop a formula that is a function without a trace, so an empty text marks its place. */
export function storable(given: AnyOptions): AnyOptions {
  const where = Array.isArray(given.where)
    ? given.where.filter((rule) => typeof rule === 'string')
    : given.where;
  const options = { ...given, ...(where && { where }) };
  const derived = formulasOf(given);
  if (!derived) return options;
  const formulas = Object.entries(derived).map(([name, own]) => [name, typeof own === 'string' ? own : '']);
  return { ...options, derived: Object.fromEntries(formulas) };
}

/** What makes two studies the same: everything but when it ends, its words and the size of the result. */
function essentials(options: AnyOptions): Record<string, unknown> {
  const { defaults, inessential } = questionOf(options);
  const {
    space,
    seed = 1,
    goal = 'minimize',
    method = 'auto',
    batch = 1,
    ...rest
  } = storable(options) as StudyOptions;
  const all = Object.entries({ ...rest, space: Object.entries(space), seed, goal, method, batch });
  const left = ['budget', 'time', 'tolerance', 'title', 'labels', ...inessential];
  return Object.fromEntries(all.filter(([name, value]) => !left.includes(name) && value !== defaults[name]));
}

/** The same for the same study, whatever its budget. */
export function fingerprint({ options, identity }: Code & { readonly options: GivenOptions }): string {
  return createHash('sha256')
    .update(canonical({ ...essentials(spelt(options)), simulator: identity }))
    .digest('hex')
    .slice(0, 24);
}

/** The names of the options that differ. */
export function changedOptions(stored: Definition, given: Definition): string[] {
  const [before, now] = [stored, given].map(({ options }) => JSON.parse(JSON.stringify(essentials(options))));
  return [...new Set([...Object.keys(before), ...Object.keys(now)])].filter(
    (key) => canonical(before[key]) !== canonical(now[key]),
  );
}

/** What is known to have changed in the simulator. Empty if nothing is. */
export function changedCode(stored: Code, given: Code): string {
  const byRevision =
    stored.revision && given.revision && stored.revision !== given.revision ? 'its source' : '';
  const files =
    stored.sources && given.sources ? differingSources(stored.sources, given.sources) : byRevision;
  return [canonical(stored.identity) !== canonical(given.identity) && 'its entry in the study', files]
    .filter(Boolean)
    .join(', ');
}
