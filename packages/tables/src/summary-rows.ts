// Finds the rows of totals, means and sds. A label alone does not prove one, since "mean" or "max" may be a level.
import { Moments } from '@simkrig/stats';
import { type Cell, isFilled, numberOf, textOf } from './cells.js';
import { isRunNumber, wordsOf } from './names.js';
import type { Column, Row, Table } from './table.js';

const SURE =
  /(^| )((sub|grand ?)?totals?|sum|mean|average|avg|st ?d(ev| dev| err(or)?)?|sd|standard (deviation|error)|variance|half ?width)$/;
const LIKELY =
  /^(overall|all|median|min(imum)?|max(imum)?|count|n|var|se|sem|range|ci|.*confidence.*|95% .*)$/;
const LONGEST_LABEL = 80;
const NO_LABEL = '';

interface Suspect {
  readonly number: number;
  readonly label: string;
  /** Its label is a statistic's name that stands where numbers should. */
  readonly isPlain: boolean;
  addsUp?: boolean;
}

/** Gives a row's label, if it has a statistic's name, or a gap where rows are numbered. */
function labeller(
  table: Table,
  response: Column,
  textual: readonly Column[],
): (row: Row) => Suspect | undefined {
  const { numeric } = table.layout.shape;
  const numbering = [0, ...table.columns.filter(isRunNumber).map(({ index }) => index)].filter(
    (j) =>
      j !== response.index && 2 * table.sample.filter((row) => isFilled(row[j])).length > table.sample.length,
  );
  const labels = new Map<string, string | undefined>();
  function labelOf(cell: Cell): string | undefined {
    if (typeof cell === 'number' || cell.length > LONGEST_LABEL || !/[a-z]{2}|^n$/i.test(cell))
      return undefined;
    if (labels.has(cell)) return labels.get(cell);
    const words = wordsOf(textOf(cell));
    const label = SURE.test(words) || LIKELY.test(words) ? words : undefined;
    if (labels.size < 10_000) labels.set(cell, label);
    return label;
  }
  return ({ number, cells }) => {
    const at = cells.findIndex((cell, j) => j !== response.index && labelOf(cell));
    if (at < 0)
      return numbering.some((j) => !isFilled(cells[j]))
        ? { number, label: NO_LABEL, isPlain: false }
        : undefined;
    const label = labelOf(cells[at]) as string;
    return {
      number,
      label,
      isPlain:
        SURE.test(label) &&
        numeric[at] &&
        at < Math.max(2, response.index) &&
        !textual.some(({ index }) => index === at),
    };
  };
}

function agreesWith(runs: Moments, cell: Cell | undefined, value: number, label: string): boolean {
  const decimals = /[.,](\d+)$/.exec(textOf(cell))?.[1].length ?? 0;
  const tolerance = 0.51 * 10 ** -decimals + 1e-9 * Math.abs(value);
  const { count, mean, variance } = runs;
  // A level such as "average" may well lie in the middle of two others, or agree with them to a digit or two.
  const isTelling = label === NO_LABEL || (count > 2 && tolerance < 0.01 * Math.abs(value));
  const statistics = [count * mean, ...(isTelling ? [mean, Math.sqrt(variance), variance] : [])];
  return count > 1 && statistics.some((statistic) => Math.abs(statistic - value) <= tolerance);
}

/** Holds each suspect against the runs since the last one, and against all so far. */
function checkSums(table: Table, response: Column, suspects: ReadonlyMap<number, Suspect>): void {
  const readings = (['.', ','] as const).map((mark) => ({ mark, all: new Moments(), block: new Moments() }));
  let followsSuspect = false;
  for (const { number, cells } of table.rows()) {
    const [cell, suspect] = [cells[response.index], suspects.get(number)];
    for (const reading of readings) {
      const value = numberOf(cell, reading.mark);
      if (followsSuspect && !suspect) reading.block = new Moments();
      for (const runs of Number.isNaN(value) ? [] : [reading.all, reading.block]) {
        if (suspect) suspect.addsUp ||= agreesWith(runs, cell, value, suspect.label);
        else runs.add(value);
      }
    }
    followsSuspect = suspect !== undefined;
  }
}

/** Marks them in the table. A label counts only if it is proved wherever it stands, by itself or by a row beside it. */
export function leaveOutSummaryRows(table: Table, response: Column, textual: readonly Column[] = []): void {
  const suspects = new Map<number, Suspect>();
  const suspectOf = labeller(table, response, textual);
  const levels = new Set<string>();
  let last = 0;
  for (const row of table.rows()) {
    const suspect = suspectOf(row);
    last = row.number;
    if (!suspect || levels.has(suspect.label)) continue;
    // No summary is stated twice in a row, though several without a label may follow each other.
    if (suspect.label && suspects.get(row.number - 1)?.label === suspect.label) levels.add(suspect.label);
    suspects.set(row.number, suspect);
  }
  for (const [number, { label }] of suspects) if (levels.has(label)) suspects.delete(number);
  if (suspects.size === 0) return;
  checkSums(table, response, suspects);

  const all = [...suspects.values()];
  const proved = new Set(
    all
      .filter(({ isPlain, addsUp, label }) => isPlain || (addsUp && !/^(min|max|n$|count)/.test(label)))
      .map(({ number }) => number),
  );
  for (const number of proved)
    for (const next of [number - 1, number + 1]) if (suspects.has(next)) proved.add(next);
  for (const { number, label } of all) if (!proved.has(number)) levels.add(label);
  for (const { number, label } of all) if (!levels.has(label)) table.summaryRows.add(number);
  const closing = suspects.get(last);
  if (
    closing &&
    levels.has(closing.label) &&
    SURE.test(closing.label) &&
    all.filter(({ label }) => label === closing.label).length === 1
  )
    table.warn(
      `${table.path}, row ${last} is labelled "${closing.label}", but does not sum up the rows above, so it counts as a run. Remove it if it is none.`,
    );
}
