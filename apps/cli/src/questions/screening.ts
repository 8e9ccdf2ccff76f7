import type { Screening } from '@simkrig/optimize';
import { NEXT_STEP, sharesTable, spaceLines } from '@simkrig/report/text';
import { toCsv } from '@simkrig/tables/internal';
import { align } from '../terminal.js';

export function screeningLines({ outputs, space }: Screening, findings: readonly string[]): string[] {
  const tables = Object.entries(outputs).flatMap(([name, own]) => [
    '',
    `For ${name}`,
    ...align(sharesTable(own)),
  ]);
  return [...findings, ...tables, '', NEXT_STEP, ...spaceLines(space)];
}

export function sharesCsv({ outputs }: Screening): string {
  const rows = Object.entries(outputs).flatMap(([output, { inputs }]) =>
    inputs.map(({ name, total, interval, first, direction, verdict }) => [
      output,
      name,
      total,
      ...interval,
      first,
      direction,
      verdict,
    ]),
  );
  return toCsv([['output', 'input', 'total', 'low', 'high', 'alone', 'direction', 'verdict'], ...rows]);
}
