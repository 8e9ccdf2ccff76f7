import { distance } from 'fastest-levenshtein';

/** Something that the user can mend in a file or an option. */
export class InputError extends Error {}

const IN_USE =
  'it is protected, or open in another program such as Excel. Close it, and run the same command again';

export function fileError(path: string, cause: unknown, verb: 'read' | 'write' = 'read'): Error {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  const reasons: Record<string, string> = {
    ENOENT:
      verb === 'read' ? 'there is no such file. Check the path' : 'its folder does not exist. Check the path',
    EISDIR: 'it is a folder. Name a file',
    ENOTDIR: 'part of the path is not a folder. Check the path',
    EACCES: 'permission is denied',
    EPERM: IN_USE,
    EBUSY: IN_USE,
  };
  if (reasons[code]) return new InputError(`Cannot ${verb} ${path}: ${reasons[code]}.`);
  return new Error(
    `Cannot ${verb} ${path}: ${code === 'ENOSPC' ? 'the disk is full. Free some space and run the same command again' : message}.`,
  );
}

export function nearest(name: string, known: readonly string[]): string {
  const sorted = (text: string): string => [...text.toLowerCase()].sort().join('');
  // The second term breaks ties in favour of swapped letters.
  const gap = (other: string): number =>
    distance(name.toLowerCase(), other.toLowerCase()) + distance(sorted(name), sorted(other)) / 100;
  return known.reduce((best, other) => (gap(other) < gap(best) ? other : best), known[0]);
}
