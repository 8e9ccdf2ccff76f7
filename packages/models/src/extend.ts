import { NotPositiveDefiniteError } from '@simkrig/linalg';
import { rowsOf } from './blocks.js';
import { Conditioned, condition, type Observations, PIVOT_TOLERANCE } from './conditioning.js';
import { mergeSites, type Site } from './data.js';

/** Old sites keep their places and new ones follow. `changed` holds the places that got runs. */
export function mergeInto(
  old: readonly Site[],
  added: readonly Site[],
): { sites: Site[]; changed: Set<number> } {
  const sites = [...old];
  const places = new Map(old.map((site, i) => [site.x.join(), i]));
  const changed = new Set<number>();
  for (const site of added) {
    const place = places.get(site.x.join()) ?? sites.length;
    sites[place] = place < old.length ? mergeSites(old[place], site) : site;
    changed.add(place);
  }
  return { sites, changed };
}

/** Conditions on data that begins with the points already fitted, by changing the factor and not remaking it. */
export function extend(fit: Conditioned, data: Observations): Conditioned {
  const { process } = fit;
  const { jitter } = fit.factorization;
  const before = fit.data.y.length;
  let { factor } = fit.factorization;
  try {
    for (let i = 0; i < before; i++) {
      const change = (data.noise[i] - fit.data.noise[i]) / process.variance;
      if (change !== 0)
        factor = factor.update(
          fit.data.y.map((_, j) => (j === i ? 1 : 0)),
          change,
        );
    }
    for (let i = before; i < data.y.length; i++) {
      const row = process.kernel.fill(process.values, rowsOf(data.x, i, 1), rowsOf(data.x, 0, i + 1)).data;
      row[i] += jitter * row[i] + data.noise[i] / process.variance;
      factor = factor.append(row, PIVOT_TOLERANCE);
    }
  } catch (error) {
    if (error instanceof NotPositiveDefiniteError) return condition(process, data, jitter);
    throw error;
  }
  return new Conditioned(process, data, { factor, jitter });
}
