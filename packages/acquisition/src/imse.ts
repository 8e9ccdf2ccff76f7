import { argMax } from '@simkrig/stats';
import { type Noise, noiseOf, type Posterior } from './posterior.js';

/** A rule for averaging over the region of interest. Weights sum to 1 and default to equal. */
export interface Quadrature<Points> {
  readonly nodes: Points;
  readonly weights?: ArrayLike<number>;
}

/** IMSE: the posterior variance, averaged over the region. */
export function integratedVariance<Points>(
  posterior: Posterior<Points>,
  { nodes, weights }: Quadrature<Points>,
): number {
  const { variance } = posterior.predict(nodes);
  let total = 0;
  for (let u = 0; u < variance.length; u++) total += variance[u] * (weights?.[u] ?? 1 / variance.length);
  return total;
}

/** What more runs at some points would do to the IMSE. That does not depend on their results. */
export class VarianceForecast {
  private constructor(
    private readonly size: number,
    private readonly among: Float64Array,
    /** Covariances with the nodes, times the roots of their weights. */
    private readonly across: Float64Array,
  ) {}

  static of<Points>(
    posterior: Posterior<Points>,
    points: Points,
    { nodes, weights }: Quadrature<Points>,
  ): VarianceForecast {
    const among = Float64Array.from(posterior.covariance(points, points).data);
    const across = Float64Array.from(posterior.covariance(points, nodes).data);
    const size = Math.round(Math.sqrt(among.length));
    const width = across.length / size;
    for (let at = 0; at < across.length; at++) across[at] *= Math.sqrt(weights?.[at % width] ?? 1 / width);
    return new VarianceForecast(size, among, across);
  }

  /** ∫ c(x, u)² du for each point x. */
  reach(): Float64Array {
    const { size, across } = this;
    const width = across.length / size;
    const out = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      let total = 0;
      for (let at = i * width; at < (i + 1) * width; at++) total += across[at] * across[at];
      out[i] = total;
    }
    return out;
  }

  /** The fall in IMSE from a batch at each point, new or old: ∫ c(x, u)² du / (s²(x) + noise). */
  reductions(noise: Noise): Float64Array {
    return this.reach().map((reach, i) => {
      const total = this.among[i * (this.size + 1)] + noiseOf(noise, i);
      return total > 0 ? reach / total : 0;
    });
  }

  /** The forecast once a batch with this noise has been run at one of the points. */
  after(index: number, noise: number): VarianceForecast {
    const { size, among } = this;
    const total = among[index * (size + 1)] + noise;
    if (!(total > 0)) return this;
    const reduce = (matrix: Float64Array): Float64Array => {
      const width = matrix.length / size;
      const out = new Float64Array(matrix.length);
      for (let i = 0; i < size; i++) {
        const gain = among[i * size + index] / total;
        for (let j = 0; j < width; j++)
          out[i * width + j] = matrix[i * width + j] - gain * matrix[index * width + j];
      }
      return out;
    };
    return new VarianceForecast(size, reduce(among), reduce(this.across));
  }
}

/**
 * Explore or replicate: the index of the point to run next. With `horizon` 0 the largest fall in IMSE decides.
 * Otherwise, among paths of horizon + 1 batches with exactly one new point, it replicates now if delaying
 * the new point ends lower (Binois et al. 2019).
 */
export function exploreOrReplicate(
  forecast: VarianceForecast,
  noise: Noise,
  visited: ArrayLike<boolean>,
  horizon: number = 0,
): number {
  const best = (falls: Float64Array, wanted: (i: number) => boolean): number =>
    argMax(falls.map((fall, i) => (wanted(i) ? fall : -1)));
  const now = forecast.reductions(noise);
  const [firstOld, firstNew] = [best(now, (i) => visited[i]), best(now, (i) => !visited[i])];
  if (horizon === 0 || !visited[firstOld] || visited[firstNew] || now[firstOld] >= now[firstNew])
    return argMax(now);

  const totals = Array.from({ length: horizon + 1 }, (_, delay) => {
    let state = forecast;
    let opened = -1;
    let total = 0;
    for (let step = 0; step <= horizon; step++) {
      const falls = step === 0 ? now : state.reductions(noise);
      const index = best(falls, (i) => (step === delay ? !visited[i] : visited[i] || i === opened));
      if (step === delay) opened = index;
      total += falls[index];
      if (step < horizon) state = state.after(index, noiseOf(noise, index));
    }
    return total;
  });
  // Paths that visit the same points in another order differ by rounding only.
  return Math.max(...totals.slice(1)) > totals[0] * (1 + 1e-9) ? firstOld : firstNew;
}

/**
 * The shares of all runs that minimise the IMSE (Ankenman, Nelson & Staum 2010): nᵢ ∝ √(Vᵢ Cᵢ), where Cᵢ is
 * the integral of point i's squared kriging weight, c(xᵢ, u) nᵢ / Vᵢ. The forecast is of the design points.
 */
export function replicationShares(
  forecast: VarianceForecast,
  runVariance: ArrayLike<number>,
  counts: ArrayLike<number>,
): Float64Array {
  const sizes = forecast
    .reach()
    .map((reach, i) => (runVariance[i] > 0 ? counts[i] * Math.sqrt(reach / runVariance[i]) : 0));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  return sizes.map((size) => (total > 0 ? size / total : 1 / sizes.length));
}
