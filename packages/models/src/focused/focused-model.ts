import type { Kernel } from '@simkrig/kernels';
import { type DenseMatrix, type MatrixLike, selectRows, zeros } from '@simkrig/linalg';
import { type KrigingData, readPoints, readSites, type Site, toSummaries } from '../data.js';
import { mergeInto } from '../extend.js';
import { fromLinked, linkSummaries, stretchAt } from '../link.js';
import type { KrigingJSON, KrigingModel, LeaveOneOut, Prediction } from '../model-types.js';
import { PLAIN_RUNS, runIntervals, runQuantiles } from '../noise/single-runs.js';
import { NORMAL_TAILS, type Tails } from '../noise/tails.js';
import type { FittedHyperparameters } from '../options.js';
import { writeFocused } from './json.js';
import { closeness, type Layer, layerInterval, layerMean, layerNoise, sdFactors } from './layer.js';
import type { FocusedState } from './state.js';

/** A layer, the rows of some points at which it has a say, and its weight at each of those. */
interface Share {
  readonly layer: Layer;
  readonly rows: readonly number[];
  readonly points: DenseMatrix;
  readonly weights: readonly number[];
}

/** A wide model of all runs, and a close one where a search ended up. What describes the fit is the wide one's. */
export class FocusedModel implements KrigingModel {
  readonly #state: FocusedState;
  readonly kernel: Kernel;
  readonly hyperparameters: FittedHyperparameters;
  readonly logLikelihood: number;
  readonly jitter: number;
  readonly degreesOfFreedom: number;
  readonly warnings: readonly string[];

  constructor(state: FocusedState) {
    this.#state = state;
    const { model, link } = state.wide;
    const logJacobian = state.sites.reduce((sum, { mean }) => sum + Math.log(stretchAt(link, mean)), 0);
    this.kernel = model.kernel;
    this.hyperparameters = model.hyperparameters;
    this.logLikelihood = model.logLikelihood - logJacobian;
    this.jitter = model.jitter;
    this.degreesOfFreedom = model.degreesOfFreedom;
    this.warnings = model.warnings;
  }

  get data(): KrigingModel['data'] {
    return toSummaries(this.#state.sites);
  }

  get focus(): KrigingModel['focus'] {
    return this.#state.close?.ranges;
  }

  get inducingPoints(): number | undefined {
    return this.#state.wide.model.inducingPoints;
  }

  get hasNormalRuns(): boolean {
    return this.#tails().length === 1;
  }

  predict(points: MatrixLike): Prediction {
    const variance = this.#blend(points, (layer, own) => {
      const factors = sdFactors(layer, own);
      return layer.model.predict(own).variance.map((linked, i) => linked * factors[i] ** 2);
    });
    return { mean: this.predictMean(points), variance, noiseVariance: this.predictNoise(points) };
  }

  predictMean(points: MatrixLike): Float64Array {
    return this.#blend(points, layerMean);
  }

  predictNoise(points: MatrixLike): Float64Array {
    return this.#blend(points, layerNoise);
  }

  interval(points: MatrixLike, level: number = 0.95): { low: Float64Array; high: Float64Array } {
    const [low, high] = (['low', 'high'] as const).map((end) =>
      this.#blend(points, (layer, own) => layerInterval(layer, own, level)[end]),
    );
    return { low, high };
  }

  runInterval(points: MatrixLike, level: number = 0.95): { low: Float64Array; high: Float64Array } {
    return runIntervals(this.predict(points), level, this.#tails(), PLAIN_RUNS);
  }

  runQuantile(points: MatrixLike, probability: number): Float64Array {
    return runQuantiles(this.predict(points), probability, this.#tails(), PLAIN_RUNS);
  }

  /** The layers are taken as independent. */
  covariance(points: MatrixLike, others: MatrixLike = points): DenseMatrix {
    const [a, b] = [this.#read(points), this.#read(others)];
    const out = zeros(a.rows, b.rows);
    const factorsOf = (share: Share): Float64Array =>
      sdFactors(share.layer, share.points).map((factor, i) => factor * Math.sqrt(share.weights[i]));
    for (const left of this.#shares(a)) {
      const right = this.#shares(b).find(({ layer }) => layer === left.layer);
      if (!right) continue;
      const { data, columns } = left.layer.model.covariance(left.points, right.points);
      const [down, across] = [factorsOf(left), factorsOf(right)];
      data.forEach((value, at) => {
        const [i, j] = [Math.floor(at / columns), at % columns];
        out.data[left.rows[i] * b.rows + right.rows[j]] += down[i] * value * across[j];
      });
    }
    return out;
  }

  /** Each point is left out of the close layer if that has it. */
  leaveOneOut(): LeaveOneOut {
    const { sites, wide, close } = this.#state;
    const byPoint = new Map<string, Record<keyof LeaveOneOut, number>>();
    for (const { model, link } of close ? [wide, close] : [wide]) {
      const { mean, variance, standardized } = model.leaveOneOut();
      model.data.x.forEach((row, i) => {
        const level = fromLinked(link, mean[i]);
        byPoint.set(row.join(), {
          mean: level,
          variance: variance[i] * stretchAt(link, level) ** 2,
          standardized: standardized[i],
        });
      });
    }
    const column = (key: keyof LeaveOneOut): Float64Array =>
      Float64Array.from(sites, ({ x }) => byPoint.get(x.join())?.[key] as number);
    return { mean: column('mean'), variance: column('variance'), standardized: column('standardized') };
  }

  levelCorrelations(column: number): number[][] {
    return this.#state.wide.model.levelCorrelations(column);
  }

  update(data: KrigingData): KrigingModel {
    const { sites, wide, close } = this.#state;
    const added = readSites(data, sites[0].x.length);
    const grow = <Each extends Layer>(layer: Each, own: readonly Site[]): Each =>
      own.length > 0
        ? { ...layer, model: layer.model.update(linkSummaries(toSummaries(own), layer.link)) }
        : layer;
    const isClose = ({ x }: Site): boolean =>
      (close?.ranges ?? []).every(([low, high], j) => x[j] >= low && x[j] <= high);
    return new FocusedModel({
      ...this.#state,
      sites: mergeInto(sites, added).sites,
      wide: grow(wide, added),
      close: close && grow(close, added.filter(isClose)),
    });
  }

  thinned(): KrigingModel {
    return this;
  }

  toJSON(): KrigingJSON {
    return writeFocused(this.#state);
  }

  #tails(): Tails {
    return this.#state.tails?.() ?? NORMAL_TAILS;
  }

  #read(points: MatrixLike): DenseMatrix {
    return readPoints(points, 'points', this.#state.sites[0].x.length);
  }

  #shares(points: DenseMatrix): Share[] {
    const { wide, close } = this.#state;
    const near = close ? closeness(points, close.ranges, close.widths) : new Float64Array(points.rows);
    const shareOf = (layer: Layer, weights: Float64Array): Share => {
      const rows = [...weights.keys()].filter((i) => weights[i] > 0);
      return { layer, rows, points: selectRows(points, rows), weights: rows.map((i) => weights[i]) };
    };
    const shares = [
      shareOf(
        wide,
        near.map((weight) => 1 - weight),
      ),
      ...(close ? [shareOf(close, near)] : []),
    ];
    return shares.filter(({ rows }) => rows.length > 0);
  }

  #blend(given: MatrixLike, quantity: (layer: Layer, points: DenseMatrix) => Float64Array): Float64Array {
    const points = this.#read(given);
    const out = new Float64Array(points.rows);
    for (const share of this.#shares(points)) {
      quantity(share.layer, share.points).forEach((value, i) => {
        out[share.rows[i]] += share.weights[i] * value;
      });
    }
    return out;
  }
}
