// What the comparisons with stored rivals share. Rivals do not change with this project's code, so they are run once.
import { readFileSync } from 'node:fs';
import { formatValue } from '@simkrig/report/text';
import { createRandom, Moments } from '@simkrig/stats';

/** Added to every mean gap in a ratio, as a share of the optimum, so that two all but exact answers tie. */
export const GAP_FLOOR = 1e-4;
const RESAMPLES = 300;

export interface Stored {
  readonly command: string;
  readonly versions: Readonly<Record<string, string>>;
}

export function readStored<Results extends Stored>(name: string): Results {
  return JSON.parse(readFileSync(new URL(`../../stored/${name}.json`, import.meta.url), 'utf8'));
}

/** Appends the gap on a further seed, to the digits that are stored. */
export function addGap(gaps: Map<string, readonly number[]>, key: string, gap: number): void {
  gaps.set(key, [...(gaps.get(key) ?? []), +gap.toPrecision(4)]);
}

/** Where stored results came from, as a sentence. */
export function describeStored({ command, versions }: Stored): string {
  const libraries = Object.entries(versions).map((entry) => entry.join(' '));
  return `The rivals' results are stored, from \`${command}\` with ${libraries.join(', ')}.`;
}

/** Which of the seeds' gaps a figure is worked from. */
export type Choice = (gaps: readonly number[]) => readonly number[];

/** The variance of a figure when every list of gaps is drawn again with replacement. */
export function bootstrapVariance(figure: (choose: Choice) => number): number {
  const rng = createRandom('bootstrap');
  const resample: Choice = (gaps) => gaps.map(() => gaps[rng.integer(gaps.length)]);
  return Moments.of(Array.from({ length: RESAMPLES }, () => figure(resample))).variance;
}

/** A figure with its bootstrap standard error. */
export function withBootstrapError(figure: (choose: Choice) => number): string {
  const variance = bootstrapVariance(figure);
  return `${formatValue(
    figure((all) => all),
    2,
  )} (${formatValue(Math.sqrt(variance), 1)})`;
}
