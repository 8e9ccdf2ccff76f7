// The default beside figures that were recorded before: the published methods' and the other libraries'.
import { readFileSync } from 'node:fs';
import { type Moments, sumOf } from '@simkrig/stats';
import { geometricMean } from '../harness/output.js';

/** For each scenario and method, the mean GAP and its standard error. */
export type RecordedGaps = Readonly<Record<string, Readonly<Record<string, readonly [number, number]>>>>;

/** From the table in the docs, which has many more macro-replications than a run beside the default can afford. */
export function publishedGaps(): RecordedGaps {
  const page = readFileSync(new URL('../../../../docs/results/published.md', import.meta.url), 'utf8');
  const table = page.split('## Mean GAP (standard error)')[1].split('##')[0].trim().split('\n');
  const [[, ...methods], , ...rows] = table.map((line) => line.split(/ *\| */).slice(1, -1));
  const figuresIn = (cell: string): [number, number] =>
    cell.split(' (').map((own) => Number.parseFloat(own)) as [number, number];
  return Object.fromEntries(
    rows.map(([scenario, ...cells]) => [
      scenario,
      Object.fromEntries(cells.map((cell, k) => [methods[k], figuresIn(cell)])),
    ]),
  );
}

export const RECORDED_COLUMNS: readonly string[] = ['scenarios', 'ratio of mean GAP', 'won', 'lost'];

/** The ratio's standard error is by the delta method. A scenario is won or lost by two standard errors. */
export function againstRecorded(
  ours: ReadonlyMap<string, Moments>,
  recorded: RecordedGaps,
  rival: string,
): (string | number)[] {
  const cells = [...ours].flatMap(([scenario, own]) => {
    if (!recorded[scenario]?.[rival]) return [];
    const [mean, error] = recorded[scenario][rival];
    // Where every run found the best, the gap is 0 and has no error.
    const relativeError = own.mean > 0 ? own.standardError / own.mean : 0;
    return {
      scenario,
      ratio: own.mean / mean,
      logVariance: relativeError ** 2 + (error / mean) ** 2,
      score: (own.mean - mean) / Math.hypot(own.standardError, error),
    };
  });
  const ratio = geometricMean(cells.map((own) => own.ratio));
  const error = (ratio * Math.sqrt(sumOf(cells, (own) => own.logVariance))) / cells.length;
  const lost = cells.filter(({ score }) => score > 2).map(({ scenario }) => scenario);
  return [
    cells.length,
    `${ratio.toFixed(2)} (${error.toFixed(2)})`,
    cells.filter(({ score }) => score < -2).length,
    lost.join(', ') || 'none',
  ];
}
