/** What a simulator is made of: a digest for each file, by name. */
export type Sources = Readonly<Record<string, string>>;

const MOST_NAMED = 5;

/** The names whose digests differ, or that only one side has. */
export function differingNames(one: Sources, other: Sources): string[] {
  return [...new Set([...Object.keys(one), ...Object.keys(other)])].filter(
    (name) => one[name] !== other[name],
  );
}

/** The same, as a list to show. Empty if there are none. */
export function differingSources(one: Sources, other: Sources): string {
  const names = differingNames(one, other);
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return names.slice(0, MOST_NAMED).join(', ') + more;
}
