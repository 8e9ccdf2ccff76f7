// Draws of a simulator's uncertain parameters. A run's seed picks one, so the mean over runs is the mean over them too.
import { flatSettings } from '@simkrig/models';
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

/** Every draw counts the same, which a column of weights would have the user forget. */
export function unweightedDraws(draws: readonly object[] = []): string[] {
  return Object.keys(draws[0] ?? {})
    .filter((name) => /^(weights?|probability)$/i.test(name))
    .map(
      (name) =>
        `The draws have "${name}", which goes to the simulator as their other values do. Every draw counts the same. To weigh them, give them as scenarios, with weights.`,
    );
}

/** A spreadsheet may have rounded a drawn value to this share. */
const ROUNDING = 1e-5;

/** A run stands for the average over the draws that it was made under, so it cannot serve a study with others. */
export function strayDraws(points: readonly Point[], draws: readonly Point[]): string[] {
  const flat = draws.map((draw) => flatSettings(draw));
  const names = Object.keys(flat[0]);
  const isAlike = (given: unknown, drawn: unknown): boolean =>
    typeof drawn === 'number'
      ? Math.abs(Number(given) - drawn) <= ROUNDING * Math.abs(drawn)
      : String(given).toLowerCase() === String(drawn).toLowerCase();
  const stray = points
    .map((point) => flatSettings(point))
    .filter((point) => names.every((name) => point[name] !== undefined))
    .find((point) => !flat.some((draw) => names.every((name) => isAlike(point[name], draw[name]))));
  if (!stray) return [];
  const values = names.map((name) => `${name} = ${stray[name]}`).join(', ');
  return [
    `An earlier run was made with ${values}, which is not among this study's draws, so those runs do not hold for it. Give the draws that they were made under, or leave the runs out.`,
  ];
}

/** Runs that share a seed share the draw, so its effect cancels between them. */
export function drawFor<Draw>(seed: number, draws: readonly Draw[]): Draw {
  return structuredClone(draws[deriveSeed(seed, 'draw') % draws.length]);
}
