// Draws of a simulator's uncertain parameters. A run's seed picks one, so the mean over runs is the mean over them too.
import { deriveSeed } from '@simkrig/stats';
import type { Point, Space } from '../space/space.js';

const isValue = (value: unknown): boolean =>
  Number.isFinite(value) || ['string', 'boolean'].includes(typeof value);

export function checkDraws(draws: readonly Point[], space: Space): void {
  const names = Array.isArray(draws) ? Object.keys(draws[0] ?? {}) : [];
  if (names.length === 0 || typeof draws[0] !== 'object')
    throw new RangeError("draws has no values. Give a list of points, such as a calibration's samples.");
  const taken = space.groups.find(({ name }) => names.includes(name));
  if (taken)
    throw new RangeError(
      `"${taken.name}" is a variable of the space, and is in draws too. A value is either chosen or drawn, so remove one.`,
    );
  for (const [i, draw] of draws.entries()) {
    const lacking = names.find((name) => ![draw?.[name]].flat().every(isValue));
    if (lacking !== undefined)
      throw new RangeError(
        `draws[${i}] has ${lacking} = ${draw?.[lacking]}. Give every draw a finite number or a level by that name.`,
      );
  }
}

/** Runs that share a seed share the draw, so its effect cancels between them. */
export function drawFor(seed: number, draws: readonly Point[]): Point {
  return structuredClone(draws[deriveSeed(seed, 'draw') % draws.length]);
}
