// The commands that only read what a study has stored. They run in this process, which spares each its start.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { createProgram } from '../dist/program.js';
import { folderWith } from './helpers.js';

/** What the command prints on stdout. It throws what the command would show as an error. */
export async function printedBy(...parameters) {
  let printed = '';
  const spies = [
    vi.spyOn(process.stderr, 'write').mockReturnValue(true),
    vi.spyOn(process.stdout, 'write').mockImplementation((text) => {
      printed += text;
      return true;
    }),
  ];
  try {
    await createProgram().parseAsync(parameters, { from: 'user' });
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
  return printed;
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
