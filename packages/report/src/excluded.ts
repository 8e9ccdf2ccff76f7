// The parts of a plot that could not be the answer.
import type { Metamodel, Settings } from '@simkrig/models';
import { limitsOnModel } from './limits.js';
import type { Limits } from './outcome.js';

export type Exclusion = 'ruled out' | 'infeasible' | undefined;

/** Says of each point why it could not be the answer, if it could not. */
export type Exclusions = (points: readonly Settings[]) => Exclusion[];

export const SHADES: Readonly<Record<NonNullable<Exclusion>, { fill: string; fillOpacity: number }>> = {
  infeasible: { fill: '#b3261e', fillOpacity: 0.22 },
  'ruled out': { fill: '#777', fillOpacity: 0.55 },
};

export function exclusionsOf(
  models: readonly Metamodel[],
  constraints: Readonly<Record<string, Limits>> = {},
  allows?: (point: Settings) => boolean,
): Exclusions {
  const limited = models.filter(({ response }) => Object.hasOwn(constraints, response));
  return (points) => {
    const breaks = limited.map((model) => {
      const { min = -Infinity, max = Infinity } = limitsOnModel(constraints[model.response], model.measure);
      return Array.from(
        model.kriging.predictMean(points.map((point) => model.encode(point))),
        (mean) => mean < min || mean > max,
      );
    });
    return points.map((point, i) =>
      allows?.(point) === false ? 'ruled out' : breaks.some((own) => own[i]) ? 'infeasible' : undefined,
    );
  };
}

/** The stretches of neighbours that are excluded for one reason, by their first and last positions. */
export function stretchesOf(
  exclusions: readonly Exclusion[],
): { from: number; to: number; why: NonNullable<Exclusion> }[] {
  return exclusions.flatMap((why, from) => {
    if (!why || exclusions[from - 1] === why) return [];
    const end = exclusions.findIndex((own, i) => i > from && own !== why);
    return [{ from, to: (end < 0 ? exclusions.length : end) - 1, why }];
  });
}

/** A sentence on the shades that these plots have. */
export function aboutShades(svgs: readonly string[]): string {
  const has = (why: NonNullable<Exclusion>): boolean =>
    svgs.some((svg) => svg.includes(`aria-description="${why}"`));
  return (
    (has('infeasible') ? ' Red marks where a limit is expected to be broken.' : '') +
    (has('ruled out') ? ' Grey marks what the rules do not allow.' : '')
  );
}
