// What the terms leave over is partly noise, and partly a surface that they do not describe.
import { chiSquareCdf, Moments, type Random, sumOf } from '@simkrig/stats';
import type { Expansion } from './expansion.js';
import { type ScreenedRuns, twinVariance } from './rows.js';

/** The noise's share of a residual's variance has the prior Beta(½, ½), on a grid of so many equally likely values. */
const GRID = 60;
/** Twins that differ as much by chance less often than this show an effect of the inputs in which they differ. */
const RARE = 0.005;

export class Misfit {
  /** The variance that twins show to be due to inputs in which they differ, and that no term explains. */
  readonly hidden: number = 0;
  readonly #noise: { variance: number; degrees: number };
  /** Of the residuals' variance. Heavy tails leave it fewer. */
  readonly #degrees: number;

  constructor(runs: ScreenedRuns, { residuals, scale }: Expansion, sharesSeeds: boolean) {
    const squares = Moments.of(residuals.map((own) => own ** 2));
    const excess = Math.max(2, squares.variance / squares.mean ** 2 || 2);
    this.#degrees = (2 * residuals.length) / excess;
    const { variance = 0, degrees = 0 } = runs.noise ?? {};
    this.#noise = { variance: variance / scale ** 2, degrees: (2 * degrees) / excess };
    const twins = (2 * (runs.twins?.length ?? 0)) / excess;
    if (twins === 0 || degrees === 0) return;
    const [own, ofTwins] = [this.#noise, twinVariance(runs, residuals)];
    if (chiSquareCdf((own.degrees * own.variance) / ofTwins, own.degrees) < RARE)
      this.hidden = ofTwins - own.variance;
    // On seeds of their own, twins are as good as repeats.
    else if (!sharesSeeds && variance > 0)
      this.#noise = {
        variance: (own.variance * own.degrees + ofTwins * twins) / (own.degrees + twins),
        degrees: own.degrees + twins,
      };
  }

  /** One draw of both parts, from one of the residuals' variance. */
  split(residual: number, rng: Random): { noise: number; misfit: number } {
    const { variance, degrees } = this.#noise;
    const whole = (residual * this.#degrees) / rng.gamma(this.#degrees / 2, 2);
    if (variance === 0 && degrees > 0) return { noise: 0, misfit: whole };
    const shares = Array.from({ length: GRID }, (_, k) => Math.sin((Math.PI * (k + 0.5)) / (2 * GRID)) ** 2);
    const logs = shares.map((share) => (-degrees / 2) * (Math.log(share) + variance / (share * whole)));
    const weights = logs.map((log) => Math.exp(log - Math.max(...logs)));
    let left = rng.uniform() * sumOf(weights);
    const share = shares.find((_, k) => {
      left -= weights[k];
      return left <= 0;
    });
    return { noise: (share ?? 1) * whole, misfit: (1 - (share ?? 1)) * whole };
  }
}
