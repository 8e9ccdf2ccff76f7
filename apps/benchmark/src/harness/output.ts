import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatValue } from '@simkrig/report/text';
import { Moments } from '@simkrig/stats';
import type { Flags } from './jobs.js';

export function markdownTable(
  header: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): string {
  return [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

export function mean(values: readonly (number | boolean)[]): number {
  return Moments.of(values.map(Number)).mean;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

/** The mean, with its standard error in brackets. */
export function withError(values: readonly number[]): string {
  if (values.length === 1) return formatValue(values[0], 3);
  const { mean: average, standardError } = Moments.of(values);
  return `${formatValue(average, 3)} (${formatValue(standardError, 2)})`;
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items)
    (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item)))?.push(item);
  return groups;
}

/** Plots side by side, each under its title, as one SVG. */
export function panels(plots: Readonly<Record<string, string>>, columns: number): string {
  const [width, height] = ['width', 'height'].map(
    (side) => Number(new RegExp(`${side}="([\\d.]+)"`).exec(Object.values(plots)[0])?.[1]) + 24,
  );
  const cells = Object.entries(plots).map(
    ([title, svg], i) =>
      `<g transform="translate(${(i % columns) * width},${Math.floor(i / columns) * height})"><text x="10" y="16" font-weight="600">${title}</text><g transform="translate(0,20)">${svg}</g></g>`,
  );
  const size = `width="${Math.min(columns, cells.length) * width}" height="${Math.ceil(cells.length / columns) * height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="system-ui, sans-serif" font-size="13"><rect ${size} fill="#fff"/>${cells.join('')}</svg>`.replace(
    /(\.\d)\d+(?=[,)"CLMZ])/g,
    (whole, kept) => (whole.length > 4 ? kept : whole),
  );
}

/** Prints an experiment's tables, and writes them with its data and plots. */
export function publish(
  name: string,
  flags: Flags,
  sections: readonly string[],
  data: unknown,
  plots: Readonly<Record<string, string>> = {},
): void {
  const text = `${sections.join('\n\n')}\n`;
  mkdirSync(flags.out, { recursive: true });
  writeFileSync(join(flags.out, `${name}.md`), text);
  writeFileSync(join(flags.out, `${name}.json`), JSON.stringify(data));
  for (const [plot, svg] of Object.entries(plots)) writeFileSync(join(flags.out, `${plot}.svg`), svg);
  process.stdout.write(text);
  process.stderr.write(`Wrote ${name}.md and ${name}.json to ${flags.out}\n`);
}
