import { createHash } from 'node:crypto';
import type { StudyOptions } from '@simkrig/optimize';
import { differingSources } from '../sources.js';
import type { Header } from './read.js';

export type Definition = Pick<Header, 'options' | 'identity' | 'revision' | 'sources'>;

/** JSON with sorted keys. The order of the variables does count, since it shapes the design. */
function canonical(value: unknown): string {
  const sort = (_key: string, part: unknown): unknown =>
    typeof part === 'object' && part !== null && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part;
  return JSON.stringify(value ?? null, sort);
}

/** JSON would drop a formula that is a function without a trace, so an empty text marks its place. */
export function storable(options: StudyOptions): StudyOptions {
  if (!options.derived) return options;
  const formulas = Object.entries(options.derived).map(([name, own]) => [
    name,
    typeof own === 'string' ? own : '',
  ]);
  return { ...options, derived: Object.fromEntries(formulas) };
}

/** What makes two studies the same: everything but the budget. */
function essentials({ options, identity }: Definition): Record<string, unknown> {
  const {
    budget: _,
    space,
    seed = 1,
    goal = 'minimize',
    method = 'auto',
    batch = 1,
    seeds,
    ...rest
  } = storable(options);
  const sharing = seeds === 'independent' ? undefined : seeds;
  return {
    ...rest,
    seeds: sharing,
    space: Object.entries(space),
    seed,
    goal,
    method,
    batch,
    simulator: identity,
  };
}

/** The same for the same study, whatever its budget. */
export function fingerprint(definition: Definition): string {
  return createHash('sha256')
    .update(canonical(essentials(definition)))
    .digest('hex')
    .slice(0, 24);
}

/** The names of the options that differ. */
export function changedOptions(stored: Definition, given: Definition): string[] {
  const [before, now] = [essentials(stored), JSON.parse(JSON.stringify(essentials(given)))];
  return [...new Set([...Object.keys(before), ...Object.keys(now)])].filter(
    (key) => canonical(before[key]) !== canonical(now[key]),
  );
}

/** What has changed in the simulator's code. Empty if nothing has. */
export function changedCode(stored: Definition, given: Definition): string {
  if (stored.sources && given.sources) return differingSources(stored.sources, given.sources);
  return stored.revision === given.revision ? '' : 'its source';
}
