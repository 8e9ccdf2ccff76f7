// A table with a row for each step of a run looks like one of many runs, and its errors then look far too small.
import { nameKey } from './cells.js';
import type { Roles } from './roles.js';
import type { Table } from './table.js';

const RUN = /^\[?run ?(id|number|no)?\]?$/;
const STEP = /^\[?(step|tick|time|period|day)s?\]?$/;

/** Judged by the first rows: one run has several, at one point, which differ in a step that is no input. */
export function stepWarnings(table: Table, { inputs, response }: Roles): string[] {
  const used = [...inputs, response].map(({ index }) => index);
  const [run, step] = [RUN, STEP].map((pattern) =>
    table.columns.find(({ name }) => pattern.test(nameKey(name))),
  );
  if (!run || !step || used.includes(step.index)) return [];
  const stepsOfRun = new Map<string, Set<unknown>>();
  for (const cells of table.sample) {
    const key = [run, ...inputs].map(({ index }) => cells[index]).join('\0');
    stepsOfRun.set(key, (stepsOfRun.get(key) ?? new Set()).add(cells[step.index]));
  }
  const most = Math.max(...[...stepsOfRun.values()].map(({ size }) => size));
  if (most < 2) return [];
  return [
    `Each "${run.name}" has several rows, as many as ${most}, one for each "${step.name}". They count as independent runs, so the intervals are too narrow. Keep one row for each run, such as its last.`,
  ];
}
