// The ledger has a run's fidelity in its point. A search sees the settings alone, and the position of a lower level.
import type { Fidelity, Place, Request } from '@simkrig/study/internal';

/** Of a place of the ledger, whose last column is the fidelity. */
export function withoutFidelity({ point, x, draw }: Place, fidelity: Fidelity): Place {
  const { [fidelity.name]: _, ...settings } = point;
  return { point: settings, x: x.slice(0, -1), draw, fidelity: fidelity.levelOf(point) || undefined };
}

export function withFidelity(request: Request, { name, levels }: Fidelity): Request {
  return { ...request, point: { ...request.point, [name]: levels[request.fidelity ?? 0].value } };
}

export function cheapRequest(
  { point, x, draw }: Place,
  level: number,
  count: number,
  { levels }: Fidelity,
): Request {
  return { point, x, draw, count, fidelity: level, cost: levels[level].cost };
}

/** The positions of all levels but the highest. */
export const lowerLevels = ({ levels }: Fidelity): number[] => [...levels.keys()].slice(1);
