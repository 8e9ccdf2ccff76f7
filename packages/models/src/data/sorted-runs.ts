// A search fits many models to the same sites, which may have a million runs, so each site's are sorted once.
const ascending = new WeakMap<readonly number[], Float64Array>();
const negated = new WeakMap<readonly number[], Float64Array>();

/** The runs times `side`, in increasing order. Neither the runs nor the result may be changed. */
export function sortedRuns(runs: readonly number[], side: number): Float64Array {
  const cache = side > 0 ? ascending : negated;
  const known = cache.get(runs);
  if (known?.length === runs.length) return known;
  const sorted =
    side > 0
      ? Float64Array.from(runs).sort()
      : sortedRuns(runs, 1)
          .map((value) => -value)
          .reverse();
  cache.set(runs, sorted);
  return sorted;
}

/** As `quantile` of @simkrig/stats, without its sort. */
export function quantileOfSorted(sorted: Float64Array, level: number): number {
  const position = (sorted.length - 1) * level;
  const below = sorted[Math.floor(position)];
  return below + (position % 1) * (sorted[Math.ceil(position)] - below);
}

/** How many of the sorted values are at most the limit. */
export function countUpTo(sorted: Float64Array, limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
