import { flatSettings } from '@simkrig/models';
import type { Result } from '@simkrig/optimize';
import { describeMeasure, formatEstimate, formatValue } from '@simkrig/report/text';
import { toCsv } from '@simkrig/tables/internal';
import { align } from '../terminal.js';

const MOST_PRINTED = 15;

/** Points from end to end of the front, the compromise among them. */
export function frontLines({ front, objectives = {}, best }: Result): string[] {
  if (!front) return [];
  const compromise = front.findIndex(({ point }) => JSON.stringify(point) === JSON.stringify(best));
  const spread = Array.from({ length: MOST_PRINTED - 1 }, (_, i) =>
    Math.round((i * (front.length - 1)) / (MOST_PRINTED - 2)),
  );
  const shown = [...front.keys()].filter(
    (i) => front.length <= MOST_PRINTED || i === compromise || spread.includes(i),
  );
  const header = [
    '',
    ...Object.keys(best),
    ...Object.entries(objectives).map(([name, { measure }]) => describeMeasure(name, measure)),
  ];
  const rows = shown.map((i) => [
    i === compromise ? '*' : '',
    ...Object.values(front[i].point).map((value) => formatValue(value)),
    ...Object.values(front[i].objectives).map(({ mean, interval }) => formatEstimate(mean, interval)),
  ]);
  const part =
    shown.length < front.length
      ? `: ${shown.length} of its ${front.length} points. --json and front.csv have them all`
      : '';
  return ['', `The front${part}. The star marks the compromise.`, ...align([header, ...rows])];
}

export function frontCsv({ front = [], objectives = {}, best }: Result): string {
  const columns = Object.entries(objectives).flatMap(([name, { measure }]) =>
    ['', ' low', ' high'].map((end) => (measure ? `${name} ${measure}` : name) + end),
  );
  const rows = front.map((each) => [
    ...Object.values(flatSettings(each.point)),
    ...Object.values(each.objectives).flatMap(({ mean, interval }) => [mean, ...interval]),
  ]);
  return toCsv([[...Object.keys(flatSettings(best)), ...columns], ...rows]);
}
