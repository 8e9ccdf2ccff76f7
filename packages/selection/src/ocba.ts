import { argMax, argMin } from '@simkrig/stats';
import { checkSamples, type Sample } from './sample.js';

/** OCBA's shares of all runs (Chen et al. 2000): Nᵢ ∝ (sᵢ / gapᵢ)², and N_best = s_best √Σ (Nᵢ / sᵢ)². */
export function ocbaShares(samples: readonly Sample[]): number[] {
  checkSamples(samples, 1);
  const best = argMin(samples.map((sample) => sample.mean));
  const unit = Math.sqrt(samples.reduce((largest, { variance }) => Math.max(largest, variance), 0)) || 1;
  // Tiny floors turn ties and zero variances into their limits.
  const sds = samples.map(({ variance }) => Math.max(Math.sqrt(variance) / unit, 1e-12));
  const sizes = samples.map(({ mean }, i) =>
    i === best ? 0 : (sds[i] / Math.min(1e30, Math.max((mean - samples[best].mean) / unit, 1e-9))) ** 2,
  );
  sizes[best] = sds[best] * Math.sqrt(sizes.reduce((sum, size, i) => sum + (size / sds[i]) ** 2, 0)) || 1;
  const total = sizes.reduce((sum, size) => sum + size);
  return sizes.map((size) => size / total);
}

/** Whole numbers of further runs, `extra` in all, that bring the counts closest to the shares. No run is taken back. */
export function topUp(counts: readonly number[], shares: ArrayLike<number>, extra: number): number[] {
  if (!(Number.isInteger(extra) && extra >= 0))
    throw new RangeError(`${extra} more runs were asked for. Use a whole number, 0 or more.`);
  let open = [...counts.keys()];
  let wanted: number[];
  for (;;) {
    const runs = open.reduce((sum, i) => sum + counts[i], extra);
    const share = open.reduce((sum, i) => sum + shares[i], 0);
    wanted = counts.map(() => 0);
    for (const i of open) wanted[i] = (runs * shares[i]) / share - counts[i];
    const short = open.filter((i) => wanted[i] >= -1e-9);
    if (short.length === open.length) break;
    open = short;
  }
  const added = wanted.map((amount) => Math.floor(Math.max(0, amount)));
  for (let left = added.reduce((rest, count) => rest - count, extra); left > 0; left--) {
    added[argMax(wanted.map((amount, i) => amount - added[i]))]++;
  }
  return added;
}

/** One OCBA allocation: how many of `extra` further runs each system gets. */
export function ocbaAllocation(samples: readonly Sample[], extra: number): number[] {
  return topUp(
    samples.map((sample) => sample.count),
    ocbaShares(samples),
    extra,
  );
}
