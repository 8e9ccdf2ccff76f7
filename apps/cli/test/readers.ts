// The commands that only read what a study has stored.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { folderWith } from './helpers.js';
import { inProcess } from './in-process.js';

/** What the command prints on stdout. It throws what the command shows as an error. */
export async function printedBy(...parameters) {
  const { code, stdout, stderr } = await inProcess(process.cwd(), parameters);
  if (code !== 0) throw new Error(stderr);
  return stdout;
}

/** The `mean` column of `predict`, for a table of points. */
export async function predictedMeans(model, table) {
  const points = join(folderWith(), 'points.csv');
  writeFileSync(points, table);
  const [header, ...rows] = (await printedBy('predict', model, points, '--interval')).trim().split('\n');
  return rows.map((row) => Number.parseFloat(row.split(',')[header.split(',').indexOf('mean')]));
}

/** Takes a study's folder through `status`, `runs` and `report`, and each of its models through `predict`. */
export async function expectReadable(folder, { runs, models = 0 }) {
  expect(await printedBy('status', folder)).toContain('runs are done');
  const table = await printedBy('runs', folder);
  expect(table.trim().split('\n')).toHaveLength(runs + 1);

  const page = join(folderWith(), 'report.html');
  await printedBy('report', folder, '--out', page);
  const html = readFileSync(page, 'utf8');
  expect([html.includes('<svg'), html.includes('No answer yet')]).toEqual([true, false]);

  const saved = readdirSync(folder).filter((name) => /^model\b.*json$/.test(name));
  expect(saved.length).toBeGreaterThanOrEqual(models);
  for (const name of saved)
    expect((await predictedMeans(join(folder, name), table)).filter(Number.isFinite)).toHaveLength(runs);
}
