import { AVERAGE_DISTRIBUTION, type Kernel } from '@simkrig/kernels';
import { type DenseMatrix, type MatrixLike, toRows, zeros } from '@simkrig/linalg';
import { createRandom, Moments, normalQuantile, quantile, sobol, sumOf } from '@simkrig/stats';
import { type Input, settingsOf } from '../data/inputs.js';
import { intoRange, type Kind, REAL } from '../data/kind.js';
import type { FittedHyperparameters } from '../data/options.js';
import { readPoints } from '../data/points.js';
import type { LeaveOneOut } from '../fit/state.js';
import {
  addCovariance,
  compileFormula,
  type Expansion,
  expand,
  type Formula,
  type OfParts,
} from '../formula/formula.js';
import { once } from '../once.js';
import type { KrigingJSON } from '../store/single.js';
import type { KrigingModel, Prediction } from './model-types.js';
import type { KrigingPosterior } from './posterior.js';
import { checkProbability, nearestOfKind } from './single-runs.js';

export interface FormulaState {
  readonly formula: Formula;
  readonly inputs: readonly Input[];
  /** At each point that was run: the formula of the outputs' own means, with the noise that those give it. */
  readonly data: KrigingModel['data'];
  readonly kind: Kind;
}

/** A formula is stored as version 6 of a kriging model, with each of its parts in that part's own version. */
export interface StoredFormula extends KrigingJSON, FormulaState {
  readonly parts: readonly KrigingJSON[];
}
export const FORMULA_VERSION = 6;

/** The parts' errors are drawn so often for an interval, and so often for a mean. */
const [INTERVAL_DRAWS, MEAN_DRAWS] = [512, 128];

/** A part is drawn no further than this share of the way to a bound of its range. */
const MOST_OF_ROOM = 0.8;

/** Normal scores in mirrored pairs, so that the mean of a linear formula is exact. */
function drawScores(dimension: number): number[][] {
  const shares = sobol(INTERVAL_DRAWS / 2, dimension, createRandom('formula'));
  return shares.flatMap((own) => [1, -1].map((sign) => own.map((share) => sign * normalQuantile(share))));
}

/** The posterior of a formula of other posteriors, which are its parts. With no part it is exact. */
export class FormulaPosterior implements KrigingModel {
  readonly #state: FormulaState;
  readonly #at: ReturnType<typeof compileFormula>;
  readonly #scores = once(() => (this.parts.length > 0 ? drawScores(this.parts.length) : [[]]));
  /** A plain model of `data`. It describes single runs, and speaks where the formula has no value. */
  readonly #ofRuns: () => KrigingModel;

  /** One comes from a study, or from JSON. */
  constructor(
    state: FormulaState,
    readonly parts: readonly KrigingModel[],
    fitRuns: () => KrigingModel,
    /** What predictions have in a column past the inputs. Default: the average over drawn distributions. */
    private readonly further: number = AVERAGE_DISTRIBUTION,
  ) {
    this.#state = state;
    this.#at = compileFormula(state.formula);
    this.#ofRuns = once(fitRuns);
  }

  get data(): KrigingModel['data'] {
    return this.#state.data;
  }

  get kind(): Kind {
    return this.#state.kind;
  }

  get focus(): KrigingModel['focus'] {
    return this.parts[0]?.focus;
  }

  get kernel(): Kernel {
    return this.#ofRuns().kernel;
  }

  get hyperparameters(): FittedHyperparameters {
    return this.#ofRuns().hyperparameters;
  }

  get logLikelihood(): number {
    return sumOf(this.parts, (part) => part.logLikelihood);
  }

  get jitter(): number {
    return Math.max(0, ...this.parts.map((part) => part.jitter));
  }

  get degreesOfFreedom(): number {
    return Math.min(...this.parts.map((part) => part.degreesOfFreedom));
  }

  get hasNormalRuns(): boolean {
    return this.parts.every((part) => part.hasNormalRuns);
  }

  get warnings(): string[] {
    return [...new Set(this.parts.flatMap((part) => part.warnings))];
  }

  predict(points: MatrixLike): Prediction {
    const rows = this.#read(points);
    const each = this.parts.map((part) => part.predict(rows));
    const valueAt = (i: number, k: number, z: number): number => {
      const [mean, { min = -Infinity, max = Infinity }] = [each[k].mean[i], this.parts[k].kind ?? REAL];
      // A divisor that cannot be 0 must not be drawn there. The cut is the same on both sides, to keep the mean.
      const reach = MOST_OF_ROOM * Math.min(mean - min, max - mean);
      return mean + Math.max(-reach, Math.min(reach, z * Math.sqrt(each[k].variance[i])));
    };
    const moments = rows.map((row, i) => {
      const values = this.#draw(row, MEAN_DRAWS, (k, z) => valueAt(i, k, z));
      if (values.length > 0) return Moments.of(values);
      const { mean, variance } = this.#ofRuns().predict([row]);
      return { mean: mean[0], variance: variance[0] };
    });
    const noise = once(() => this.predictNoise(rows));
    return {
      mean: Float64Array.from(moments, ({ mean }) => intoRange(mean, this.kind)),
      variance: Float64Array.from(moments, ({ variance }) => variance),
      get noiseVariance(): Float64Array {
        return noise();
      },
    };
  }

  predictMean(points: MatrixLike): Float64Array {
    return this.predict(points).mean;
  }

  /**
   * Far quicker than drawing: the formula of the parts' means. Its interval adds in squares how far each
   * part's own interval moves it. Without `withInterval` that has no width.
   */
  atMeans(points: MatrixLike, withInterval: boolean): Record<'mean' | 'low' | 'high', Float64Array> {
    const rows = this.#read(points);
    const each = this.parts.map((part) => ({
      mean: part.predictMean(rows),
      ends: withInterval ? part.interval(rows) : undefined,
    }));
    const figures = rows.map((row, i) => {
      const [ofParts, means] = [this.#ofParts(row), each.map(({ mean }) => mean[i])];
      const mean = ofParts(means);
      const moves = each.map(({ ends }, k) =>
        (ends ? [ends.low[i], ends.high[i]] : []).map((end) => ofParts(means.with(k, end)) - mean),
      );
      const [below, above] = [Math.min, Math.max].map((endOf) =>
        Math.hypot(...moves.map((own) => endOf(0, ...own))),
      );
      if (Number.isFinite(mean + below + above)) return [mean, mean - below, mean + above];
      const { low, high } = this.interval([row]);
      return [this.predictMean([row])[0], low[0], high[0]];
    });
    const [mean, low, high] = [0, 1, 2].map((k) => Float64Array.from(figures, (own) => own[k]));
    return { mean, low, high };
  }

  predictNoise(points: MatrixLike): Float64Array {
    const rows = this.#read(points);
    return this.parts.length > 0 ? this.#ofRuns().predictNoise(rows) : new Float64Array(rows.length);
  }

  /** Each part's error is drawn so that its own interval at this level holds, however lopsided that is. */
  interval(points: MatrixLike, level: number = 0.95): { low: Float64Array; high: Float64Array } {
    checkProbability('level', level);
    const rows = this.#read(points);
    const each = this.parts.map((part) => ({ mean: part.predictMean(rows), ...part.interval(rows, level) }));
    const means = this.predictMean(rows);
    const reach = normalQuantile(0.5 + level / 2);
    const ends = rows.map((row, i) => {
      const values = this.#draw(row, INTERVAL_DRAWS, (k, z) => {
        const { mean, low, high } = each[k];
        return mean[i] + (z / reach) * (z > 0 ? high[i] - mean[i] : mean[i] - low[i]);
      });
      if (values.length === 0) {
        const { low, high } = this.#ofRuns().interval([row], level);
        return [low[0], high[0]];
      }
      // A curved formula, such as a sum of squares, is biased by the errors in the parts' means, and as much again by
      // the draws. The interval reaches back by both.
      const atMeans = this.#ofParts(row)(each.map(({ mean }) => mean[i]));
      const bias = means[i] - atMeans || 0;
      const [low, high] = [0.5 - level / 2, 0.5 + level / 2].map((end) => quantile(values, end));
      return [low - 2 * Math.max(0, bias), high - 2 * Math.min(0, bias)];
    });
    const [low, high] = [0, 1].map((side) =>
      Float64Array.from(ends, (own) => intoRange(own[side], this.kind)),
    );
    return { low, high };
  }

  runInterval(points: MatrixLike, level: number = 0.95): { low: Float64Array; high: Float64Array } {
    checkProbability('level', level);
    return {
      low: this.runQuantile(points, 0.5 - level / 2),
      high: this.runQuantile(points, 0.5 + level / 2),
    };
  }

  runQuantile(points: MatrixLike, probability: number): Float64Array {
    checkProbability('probability', probability);
    const means = this.predictMean(points);
    if (this.parts.length === 0) return means;
    const [centres, quantiles] = [
      this.#ofRuns().predictMean(points),
      this.#ofRuns().runQuantile(points, probability),
    ];
    return means.map((mean, i) => nearestOfKind(mean + quantiles[i] - centres[i], this.kind));
  }

  covariance(points: MatrixLike, others: MatrixLike = points): DenseMatrix {
    const lists = [points, others].map((own) => this.#read(own));
    const each = lists.map((rows) => this.parts.map((part) => part.predict(rows)));
    const expansions = lists.map((rows, side) => rows.map((row, i) => this.#expand(row, each[side], i)));
    const total = zeros(lists[0].length, lists[1].length);
    for (const [k, part] of this.parts.entries()) {
      const { data } = part.covariance(lists[0], lists[1]);
      const correlation = (i: number, j: number): number =>
        data[i * total.columns + j] / Math.sqrt(each[0][k].variance[i] * each[1][k].variance[j]) || 0;
      addCovariance(total.data, expansions, k, correlation);
    }
    return total;
  }

  /** Each part predicts the point from its other points, and their errors are weighed as the formula weighs them. */
  leaveOneOut(): LeaveOneOut {
    const { x } = this.data;
    const each = this.parts.map((part) => {
      const [left, whole] = [part.leaveOneOut(), part.predict(x)];
      const positions = new Map(part.data.x.map((row, i) => [row.join(), i]));
      const pick = (own: Float64Array, otherwise: Float64Array): Float64Array =>
        otherwise.map((value, i) => own[positions.get(x[i].join()) ?? -1] ?? value);
      const standardized = pick(left.standardized, new Float64Array(x.length));
      return {
        mean: pick(left.mean, whole.mean),
        variance: pick(left.variance, whole.variance),
        standardized,
      };
    });
    const all = x.map((row, i) => this.#expand(row, each, i));
    const errorAt = ({ slopes }: Expansion, i: number): number =>
      sumOf(slopes, (slope, k) => slope * each[k].standardized[i]) / Math.hypot(...slopes) || 0;
    return {
      mean: Float64Array.from(all, ({ mean }) => mean),
      variance: Float64Array.from(all, ({ variance }) => variance),
      standardized: Float64Array.from(all, errorAt),
    };
  }

  levelCorrelations(column: number): number[][] {
    return this.#ofRuns().levelCorrelations(column);
  }

  update(): never {
    throw new RangeError('A model of a formula has no runs of its own to add to. Pass the runs to a study.');
  }

  thinned(): FormulaPosterior {
    return this;
  }

  toJSON(): KrigingJSON {
    if (this.#state.formula.steps.some(({ value }) => typeof value === 'function'))
      return this.#standIn().toJSON();
    const parts = this.parts.map((part) => part.toJSON());
    const stored: StoredFormula = {
      format: 'simkrig-kriging',
      version: FORMULA_VERSION,
      ...this.#state,
      parts,
    };
    return stored;
  }

  /** A function cannot be stored. This agrees with it at the points that were run, and is a plain model elsewhere. */
  #standIn(): KrigingModel {
    const { data, inputs } = this.#state;
    const x = data.x.map((row) => row.map((value, j) => (j < inputs.length ? value : this.further)));
    const [mean, { low, high }] = [this.predictMean(x), this.interval(x)];
    return (this.#ofRuns() as KrigingPosterior).knowing(
      x.map((row, i) => ({ x: row, mean: mean[i], interval: [low[i], high[i]] })),
    );
  }

  #ofParts(row: readonly number[]): OfParts {
    return this.#at(settingsOf(row, this.#state.inputs));
  }

  /** The formula's finite values under the first draws. */
  #draw(row: readonly number[], count: number, valueAt: (part: number, z: number) => number): number[] {
    const ofParts = this.#ofParts(row);
    const scores = this.#scores().slice(0, count);
    return scores.map((own) => ofParts(own.map((z, k) => valueAt(k, z)))).filter(Number.isFinite);
  }

  #expand(row: readonly number[], each: readonly Omit<Prediction, 'noiseVariance'>[], i: number): Expansion {
    const valueAt = (k: number, sds: number): number =>
      each[k].mean[i] + sds * Math.sqrt(each[k].variance[i]);
    const own = expand(this.#ofParts(row), each.length, valueAt);
    if (Number.isFinite(own.mean + own.variance)) return own;
    const none = new Float64Array(each.length);
    return { mean: this.#ofRuns().predictMean([row])[0], variance: 0, slopes: none, bends: none };
  }

  #read(points: MatrixLike): number[][] {
    return toRows(readPoints(points, 'points', this.data.x[0].length));
  }
}
