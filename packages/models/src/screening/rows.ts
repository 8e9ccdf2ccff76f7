// Runs whose residuals are not alike, turned into rows whose residuals are.
import { sumOf } from '@simkrig/stats';

export interface ScreenedRuns {
  /** For each site: its position on each axis, its mean, and the runs behind that. */
  readonly positions: readonly (readonly number[])[];
  readonly mean: ArrayLike<number>;
  readonly n: ArrayLike<number>;
  /** The variance of one run, as far as repeats or a model have shown it. */
  readonly noise?: { readonly variance: number; readonly degrees: number };
  /** Pairs of sites that differ in some inputs only, and may share a seed. Much of their residuals then cancels. */
  readonly twins?: readonly (readonly [number, number])[];
}

/** Even twins that agree exactly count as differing by this share of a residual's variance. */
const LEAST_TWIN_SHARE = 1e-3;
const FEWEST_TWINS = 4;

/** Half the mean squared difference of twins' residuals. */
export function twinVariance({ twins = [] }: ScreenedRuns, residuals: Float64Array): number {
  return sumOf(twins, ([a, b]) => (residuals[a] - residuals[b]) ** 2) / (2 * twins.length);
}

/**
 * A linear map after which each residual has the variance of one run's. It is symmetric. A mean of n runs keeps the misfit
 * and 1 / n of the `noise`. Twins become their sum and their difference, each over its own sd, and are turned back.
 */
export function whitening(
  runs: ScreenedRuns,
  residuals: Float64Array,
  noise: number,
): (values: Float64Array) => Float64Array {
  const { n, twins = [] } = runs;
  const misfit = Math.max(0, sumOf(residuals, (own, i) => own ** 2 - noise / n[i]) / residuals.length);
  const ofRun = misfit + noise;
  const weights = residuals.map((_, i) => Math.sqrt(ofRun / (misfit + noise / n[i])) || 1);
  const doubtful = (twinVariance(runs, residuals) / ofRun) * (1 + FEWEST_TWINS / twins.length);
  const share = twins.length >= FEWEST_TWINS && doubtful < 1 ? Math.max(LEAST_TWIN_SHARE, doubtful) : 1;
  return (values) => {
    const white = values.map((value, i) => value * weights[i]);
    for (const [a, b] of share < 1 ? twins : []) {
      const sum = (values[a] + values[b]) / 2 / Math.sqrt(2 - share);
      const difference = (values[a] - values[b]) / 2 / Math.sqrt(share);
      [white[a], white[b]] = [sum + difference, sum - difference];
    }
    return white;
  };
}

/** An input is silent if so many twins that differ in it agree exactly, and that is no rarer than for any other input. */
const [FEWEST_SILENT, SILENT_SHARE] = [6, 0.5];

/** The inputs that the simulator seems never to read. Outputs that often tie by themselves cannot show that. */
export function silentInputs(
  { x, mean }: { readonly x: readonly (readonly number[])[]; readonly mean: ArrayLike<number> },
  twins: ScreenedRuns['twins'] = [],
): Set<number> {
  const agreeing = twins.filter(([a, b]) => mean[a] === mean[b]);
  const values = new Set(Array.from(mean)).size;
  if (values < 0.95 * (x.length - agreeing.length)) return new Set();
  const counts = x[0].map((_, j) => agreeing.filter(([a, b]) => x[a][j] !== x[b][j]).length);
  const least = Math.max(FEWEST_SILENT, SILENT_SHARE * Math.max(...counts));
  return new Set([...counts.keys()].filter((j) => counts[j] >= least));
}
