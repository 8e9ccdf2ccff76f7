import type { Point, Space } from '@simkrig/study/internal';
import type { StudyOptions } from './options.js';

export function listedCandidates({ candidates }: StudyOptions): readonly Point[] | undefined {
  return typeof candidates === 'object' && candidates && !Array.isArray(candidates)
    ? Object.values(candidates)
    : (candidates as Point[]);
}

/** Gives the name of a point as a result has it, or nothing. Of candidates with the same settings, the first counts. */
export function candidateNamer(
  { candidates = [], space: variables }: StudyOptions,
  space: Space,
): (point: Point) => { name?: string } {
  const named: (readonly [unknown, Point])[] = Array.isArray(candidates)
    ? candidates.map((point) => [Object.hasOwn(variables, 'name') ? undefined : point.name, point])
    : Object.entries(candidates);
  const keyOf = (point: Point): string => space.key(space.read(point, 'The point'));
  const names = new Map(
    named
      .filter(([name]) => name !== undefined)
      .map(([name, point]) => [keyOf(point), String(name)] as const)
      .reverse(),
  );
  return (point) => (names.has(keyOf(point)) ? { name: names.get(keyOf(point)) } : {});
}
