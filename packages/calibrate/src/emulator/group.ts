// The likelihood of the observations that are means of equally many runs. Each summary of them has a kriging model.
// Its miss from the observations has the variance noise / runs + emulator's error + error of measurement.
import { cholesky, multiplyVector } from '@simkrig/linalg';
import { fitKriging, type KrigingModel, type KrigingOptions } from '@simkrig/models';
import { argMax, type Random, sumOf } from '@simkrig/stats';
import { fitMixture, logDensities, type Mixture } from '../numerics/mixture.js';
import {
  centred,
  columnOf,
  type Rows,
  range,
  scatterOf,
  shrunk,
  solved,
  squaredLength,
  times,
  transposed,
} from '../numerics/rows.js';
import { once } from '../once.js';
import { ownersOf, type RunSite } from '../outputs/sites.js';
import type { Summaries } from '../summaries/summaries.js';

/** How the misses scatter, in units of their sds. */
interface Shape {
  readonly mixture: Mixture;
  readonly degrees: number;
}

const MOST_COMPONENTS = 10;
const TAIL_DEGREES = [4, 6, 10, 20, 50, 200];
/** Errors of measurement are drawn again and again, until there are so many misses. */
const FEWEST_MISSES = 1000;

export class GroupEmulator {
  readonly #runs: number;
  /** Of each run's parameters. */
  readonly #rows: Rows;
  readonly #summaries: Summaries;
  readonly #models: readonly KrigingModel[];
  /** Normal, with the misses' correlations. */
  readonly #plain: Shape;
  /** With their skew, lumps and tails. */
  readonly #own: () => Shape;

  /** The summaries are of the sites' runs, and the observations are means of so many `runs`. */
  constructor(
    sites: readonly RunSite[],
    summaries: Summaries,
    runs: number,
    structure: KrigingOptions,
    rng: Random,
  ) {
    const owners = ownersOf(sites);
    this.#runs = runs;
    this.#summaries = summaries;
    const x = owners.map((i) => [...sites[i].row]);
    this.#rows = x;
    const trend = sites.length > 3 * x[0].length + 6 ? 'linear' : 'constant';
    this.#models = this.#summaries.errors.map((_, k) =>
      fitKriging({ x, y: columnOf(this.#summaries.misses, k) }, { ...structure, trend, kind: 'real' }),
    );
    const misses = this.#leftOutMisses(sites, rng);
    const size = this.#models.length;
    // So many runs cannot fix every correlation, and the sds are meant to be 1.
    const doubt = (size + 1) / (owners.length + size + 1);
    const covariance = scatterOf(misses).map((row, i) =>
      row.map((value, j) => (1 - doubt) * value + (i === j ? doubt : 0)),
    );
    this.#plain = { mixture: [{ weight: 1, mean: range(size).map(() => 0), covariance }], degrees: Infinity };
    this.#own = once(() => this.#shapeOf(misses, owners.length, rng));
  }

  /** Up to a constant. With `isPlain` the misses are taken to be normal. */
  logLikelihoods(rows: Rows, isPlain: boolean): Float64Array {
    const { mixture, degrees } = isPlain ? this.#plain : this.#own();
    const logSds = new Float64Array(rows.length);
    const scores = this.#models.map((model, k) => {
      const { mean, variance, noiseVariance } = model.predict(rows);
      return Array.from(mean, (own, i) => {
        const sd = Math.sqrt(this.#varianceOf(k, noiseVariance[i], variance[i]));
        logSds[i] += Math.log(sd);
        return -own / sd;
      });
    });
    return logDensities(mixture, transposed(scores), degrees).map((density, i) => density - logSds[i]);
  }

  /** For each summary, the share of its variance at these rows that more runs would remove. */
  emulatorShares(rows: Rows): number[] {
    return this.#models.map((model, k) => {
      const { variance, noiseVariance } = model.predict(rows);
      return sumOf(variance, (own, i) => own / this.#varianceOf(k, noiseVariance[i], own)) / rows.length;
    });
  }

  /** For each parameter, the variance that the summaries leave it by a plain regression. Infinite if none can say. */
  regressedVariances(): number[] {
    const { misses, errors } = this.#summaries;
    const terms = centred(misses);
    const covariance = scatterOf(terms).map((row, i) =>
      row.map((value, j) => value + errors[i][j] + (i === j ? 1e-9 : 0)),
    );
    const degrees = misses.length - errors.length - 1;
    return transposed(centred(this.#rows)).map((offsets) => {
      const whole = squaredLength(offsets) / offsets.length;
      const [shared] = times([offsets], terms).map((row) => row.map((total) => total / offsets.length));
      const explained = sumOf(solved(covariance, [shared])[0], (own, k) => own * shared[k]);
      const left = ((whole - explained) * misses.length) / degrees;
      // The runs' own narrow spread is knowledge too, which the observations do not give.
      return this.#runs === 1 && degrees > 0 && left < whole / 2 ? 1 / (1 / left - 1 / whole) : Infinity;
    });
  }

  #varianceOf(summary: number, noise: number, ofEmulator: number): number {
    return noise / this.#runs + ofEmulator + this.#summaries.errors[summary][summary];
  }

  /** Each run as if it were the observations, against a model without its site. */
  #leftOutMisses(sites: readonly RunSite[], rng: Random): Rows {
    const { misses, errors } = this.#summaries;
    const owners = ownersOf(sites);
    const each = this.#models.map((model, k) => {
      const positions = new Map(model.data.x.map((row, i) => [row.join(), i]));
      const [{ mean, variance }, noise] = [model.leaveOneOut(), model.predictNoise(model.data.x)];
      const atSites = sites.map(({ row }) => positions.get(row.join()) as number);
      return owners.map((owner, run) => {
        const i = atSites[owner];
        const unsure = Math.min(variance[i], 1e100);
        const asMean = Math.sqrt((noise[i] / this.#runs + unsure) / (noise[i] + unsure)) || 0;
        return {
          miss: asMean * (misses[run][k] - mean[i]),
          sd: Math.sqrt(this.#varianceOf(k, noise[i], unsure)),
        };
      });
    });
    const factor = cholesky(shrunk(errors, 1e-6)).lower();
    const repeats = errors.some((row, k) => row[k] > 0.01) ? Math.ceil(FEWEST_MISSES / owners.length) : 1;
    return range(repeats).flatMap(() =>
      owners.map((_, run) => {
        const error = multiplyVector(
          factor,
          Float64Array.from(errors, () => rng.normal()),
        );
        return each.map((own, k) => (own[run].miss + error[k]) / own[run].sd);
      }),
    );
  }

  #shapeOf(misses: Rows, evidence: number, rng: Random): Shape {
    // A mean of several runs is near normal, but its variance is only an estimate.
    const estimated = Math.max(TAIL_DEGREES[0], evidence / 2);
    if (this.#runs > 1) return { ...this.#plain, degrees: estimated };
    const lumps = fitMixture(misses, MOST_COMPONENTS, rng, evidence);
    const mixture = lumps.length > 1 ? lumps : this.#plain.mixture;
    const fits = TAIL_DEGREES.map((degrees) => sumOf(logDensities(mixture, misses, degrees)));
    return {
      mixture,
      degrees: Math.min(TAIL_DEGREES[argMax(fits)], Math.max(TAIL_DEGREES[0], estimated / mixture.length)),
    };
  }
}
