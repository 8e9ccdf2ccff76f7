// The shape of one run's noise, as a mixture of normals in units of its sd.
import { logNormalPdf, logSumExp, normalCdf, normalQuantile, quantile } from '@simkrig/stats';

export interface Component {
  readonly weight: number;
  readonly mean: number;
  readonly sd: number;
}

export type Tails = readonly Component[];

export const NORMAL_TAILS: Tails = [{ weight: 1, mean: 0, sd: 1 }];

/** Noise over its sd, plus a normal error of prediction whose variance in those units is `blur`. */
export interface Residual {
  readonly value: number;
  readonly blur: number;
}

const [FEWEST_RESIDUALS, MOST_COMPONENTS, MOST_STEPS] = [30, 5, 60];
const NARROWEST = 0.02;

/** Adds components while the Bayesian information criterion says that they earn their three parameters. */
export function fitTails(residuals: readonly Residual[]): Tails {
  if (residuals.length < FEWEST_RESIDUALS) return NORMAL_TAILS;
  const cost = 1.5 * Math.log(residuals.length);
  let best = maximize(residuals, NORMAL_TAILS);
  while (best.tails.length < MOST_COMPONENTS) {
    const grown = withOneMore(best.tails, residuals).map((start) => maximize(residuals, start));
    const next = grown.reduce((a, b) => (b.logLikelihood > a.logLikelihood ? b : a));
    if (!(next.logLikelihood > best.logLikelihood + cost)) break;
    best = next;
  }
  return best.tails.length > 1 ? best.tails : NORMAL_TAILS;
}

/** Starts with a further component: in either tail, around both, or narrow in the middle. */
function withOneMore(tails: Tails, residuals: readonly Residual[]): Tails[] {
  const values = residuals.map(({ value }) => value);
  const [low, middle, high] = [0.03, 0.5, 0.97].map((share) => quantile(values, share));
  const further = [
    { weight: 0.1, mean: low, sd: 0.7 },
    { weight: 0.1, mean: high, sd: 0.7 },
    { weight: 0.1, mean: 0, sd: 3 },
    { weight: 0.4, mean: middle, sd: 0.3 },
  ];
  return further.map((one) => [
    ...tails.map((own) => ({ ...own, weight: own.weight * (1 - one.weight) })),
    one,
  ]);
}

/** Expectation-maximisation for values seen through known errors (Bovy, Hogg & Roweis 2011). */
function maximize(residuals: readonly Residual[], start: Tails): { tails: Tails; logLikelihood: number } {
  let [tails, logLikelihood] = [start, -Infinity];
  for (let step = 0; step < MOST_STEPS; step++) {
    const sums = tails.map(() => ({ weight: 0, first: 0, second: 0 }));
    let total = 0;
    for (const { value, blur } of residuals) {
      const logs = tails.map(({ weight, mean, sd }) => {
        const spread = Math.sqrt(sd * sd + blur);
        return Math.log(weight / spread) + logNormalPdf((value - mean) / spread);
      });
      const logDensity = logSumExp(logs);
      total += logDensity;
      tails.forEach(({ mean, sd }, k) => {
        const share = Math.exp(logs[k] - logDensity);
        const trust = (sd * sd) / (sd * sd + blur);
        const noise = mean + trust * (value - mean);
        sums[k].weight += share;
        sums[k].first += share * noise;
        sums[k].second += share * (noise * noise + trust * blur);
      });
    }
    const gain = total - logLikelihood;
    logLikelihood = total;
    if (gain < 0.02) break;
    tails = sums
      .filter(({ weight }) => weight > 1e-6)
      .map(({ weight, first, second }) => ({
        weight: weight / residuals.length,
        mean: first / weight,
        sd: Math.sqrt(Math.max(NARROWEST ** 2, second / weight - (first / weight) ** 2)),
      }));
  }
  return { tails, logLikelihood };
}

/** Of noise with this shape and `noiseVariance`, plus a normal error with `variance`. By bisection. */
export function tailQuantile(
  tails: Tails,
  probability: number,
  variance: number,
  noiseVariance: number,
): number {
  const parts = tails.map(({ weight, mean, sd }) => ({
    weight,
    mean: mean * Math.sqrt(noiseVariance),
    sd: Math.sqrt(variance + sd * sd * noiseVariance),
  }));
  const z = normalQuantile(probability);
  const ends = parts.map(({ mean, sd }) => mean + z * sd);
  let [low, high] = [Math.min(...ends), Math.max(...ends)];
  for (let step = 0; step < 40 && low < high; step++) {
    const middle = (low + high) / 2;
    const below = parts.reduce(
      (sum, { weight, mean, sd }) => sum + weight * normalCdf((middle - mean) / sd),
      0,
    );
    if (below < probability) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
