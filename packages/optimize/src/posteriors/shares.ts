// Which inputs matter to each output of a study.
import { inputShares, type Shares } from '@simkrig/models';
import { Moments, sumOf } from '@simkrig/stats';
import { type MemorySlot, memorySlot } from '@simkrig/study/internal';
import * as z from 'zod/mini';
import type { Context } from '../method.js';
import { type Site, summaryOfColumn } from '../runs/site.js';
import { perContext } from './metamodels.js';

/** Pairs of points that differ only in inputs not known to matter, each given by `markOf`. */
export const TWINS: MemorySlot<number[][]> = memorySlot('twins', z.array(z.array(z.number())));

/** Each is a fit. */
export const MOST_OUTPUTS = 10;

/** A number that tells a point from the others, and is far shorter to store. */
export const markOf = ({ x }: Pick<Site, 'x'>): number => sumOf(x, (value, j) => value * Math.sin(j + 1));

/** The objective, then the formulas and the other outputs. */
export function outputsIn({ sites, objective = '', derived }: Context): string[] {
  const names = sites.flatMap(({ columns = {} }) => Object.keys(columns));
  const divisors = derived?.divisors
    .map(({ name }) => name)
    .filter((name) => !derived.outputs.includes(name) && !derived.names.includes(name));
  return [...new Set([objective, ...(derived?.names ?? []), ...names])].filter(
    (name) => !divisors?.includes(name),
  );
}

function sharesOf(name: string, context: Context): Shares {
  const { space, sharesSeeds, threshold } = context;
  const summaries = context.sites.map((site) => ({ site, ...summaryOfColumn(site.columns?.[name] ?? []) }));
  const run = summaries.filter(({ count }) => count > 0);
  const positions = new Map(
    run.flatMap(({ site, count }, i) => (count === 1 ? [[markOf(site), i] as const] : [])),
  );
  const twins = (TWINS.read(context) ?? []).map(
    (pair) => pair.map((mark) => positions.get(mark) ?? -1) as [number, number],
  );
  const degrees = sumOf(run, ({ count }) => count - 1);
  const variance = sumOf(run, (own) => own.variance * (own.count - 1)) / degrees;
  const data = {
    x: run.map(({ site }) => space.whole.naturalRow(site.point)),
    mean: run.map(({ mean }) => mean),
    n: run.map(({ count }) => count),
  };
  // Repeats that differ by rounding alone have no noise.
  const isExact = variance <= 1e-20 * Moments.of(data.mean).variance;
  return inputShares(space.modelInputs, data, {
    ...{ threshold, sharesSeeds },
    noise: degrees > 0 ? { variance: isExact ? 0 : variance, degrees } : undefined,
    twins: twins.filter((pair) => !pair.includes(-1)),
  });
}

export const sharesIn: (context: Context) => Map<string, Shares> = perContext(
  (context) =>
    new Map(
      outputsIn(context)
        .slice(0, MOST_OUTPUTS)
        .map((name) => [name, sharesOf(name, context)]),
    ),
);
