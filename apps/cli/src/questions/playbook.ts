import { flatSettings } from '@simkrig/models';
import type { ConditionRange, Result } from '@simkrig/optimize';
import { toCsv } from '@simkrig/tables/internal';

const cellsOf = (range: ConditionRange): unknown[] =>
  'levels' in range ? [range.levels.join(', ')] : [range.min, range.max];

export function playbookCsv({ playbook = [] }: Result): string {
  const [{ conditions, settings, feasibility }] = playbook;
  const header = [
    ...Object.entries(conditions).flatMap(([name, range]) =>
      'levels' in range ? name : [`${name} from`, `${name} to`],
    ),
    ...Object.keys(flatSettings(settings)),
    ...(feasibility === undefined ? [] : ['feasibility']),
  ];
  const rows = playbook.map((row) => [
    ...Object.values(row.conditions).flatMap(cellsOf),
    ...Object.values(flatSettings(row.settings)),
    ...(row.feasibility === undefined ? [] : [row.feasibility]),
  ]);
  return toCsv([header, ...rows]);
}
