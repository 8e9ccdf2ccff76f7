import type { Kernel } from '@simkrig/kernels';
import type { DenseMatrix, MatrixLike } from '@simkrig/linalg';
import { type Random, sumOf } from '@simkrig/stats';
import { describeKind, intoRange, type Kind, REAL } from '../data/kind.js';
import type { FittedHyperparameters } from '../data/options.js';
import { readPoints } from '../data/points.js';
import { sampleOf } from '../data/sample.js';
import { type KrigingData, mergeInto, readSites, toSummaries } from '../data/sites.js';
import { toHyperparameters } from '../estimation/hyperparameters.js';
import {
  type LeaveOneOut,
  levelCorrelations,
  logLikelihoodOf,
  type ModelState,
  THINNED_SITES,
  thinState,
} from '../fit/state.js';
import { NORMAL_TAILS, type Tails } from '../noise/tails.js';
import { once } from '../once.js';
import { type Belief, type Caution, degreesOf } from '../posterior/belief.js';
import { updateLayer } from '../posterior/layer.js';
import { beliefAt, covarianceAt, leaveOutOfLayers, meanAt, noiseAtPoints } from '../posterior/predict.js';
import {
  isInBox,
  isPlain,
  type KnownPoint,
  type PosteriorState,
  toModel,
  toModelRow,
  toModelSite,
  toUser,
  type Units,
  withHeld,
} from '../posterior/state.js';
import { drawSurfaces } from '../posterior/surfaces.js';
import { writePosterior } from '../store/posterior.js';
import type { KrigingJSON } from '../store/single.js';
import { isBounded, LOG, stretchAt } from '../transform/link.js';
import { constancyWarnings } from './diagnostics.js';
import type { KrigingModel, Prediction } from './model-types.js';
import {
  checkProbability,
  eventQuantiles,
  LOG_RUNS,
  nearestOfKind,
  PLAIN_RUNS,
  type RunScale,
  runQuantiles,
  tailsOf,
} from './single-runs.js';

/** The posterior of one output. Every model is one: a plain fit has one layer with one draw. It never changes. */
export class KrigingPosterior implements KrigingModel {
  readonly #state: PosteriorState;
  readonly #tails = once(() => this.#state.tails?.() ?? this.#fitTails());
  readonly #leftOut = once(() => leaveOutOfLayers(this.#state));
  readonly #thinned = once(() => this.#thin());

  /** @internal One comes from a fit, or from JSON. */
  constructor(state: PosteriorState) {
    this.#state = state;
  }

  get data(): KrigingModel['data'] {
    return toSummaries(this.#state.sites);
  }

  get focus(): KrigingModel['focus'] {
    const { close, units } = this.#state;
    if (!close?.ranges.flat().some(Number.isFinite)) return undefined;
    const ranges = close.ranges.map(
      (ends, j) => ends.map((end) => toUser(end, units?.columns[j])) as [number, number],
    );
    return withHeld<[number, number]>(ranges, units, () => [-Infinity, Infinity]);
  }

  get kind(): Kind {
    return this.#state.kind ?? REAL;
  }

  /** What describes the fit is of the wide layer's best single model. */
  get #single(): ModelState {
    return this.#state.wide().state;
  }

  get kernel(): Kernel {
    return this.#single.fit.process.kernel;
  }

  get hyperparameters(): FittedHyperparameters {
    const { scaling } = this.#single.frame;
    const columns = scaling.columns.map((column, j) => {
      const unit = this.#state.units?.columns[j];
      return unit && column.kind === 'number' && !column.logFrom
        ? { ...column, factor: column.factor / unit.scale }
        : column;
    });
    const own = toHyperparameters(this.#single.fit.process, { ...scaling, columns });
    const { link } = this.#state.wide();
    if (isBounded(link)) return { ...own, kind: this.kind };
    return link === LOG ? { ...own, log: { ...own.log, response: true } } : own;
  }

  get logLikelihood(): number {
    const { link } = this.#state.wide();
    const { x, mean } = this.data;
    const levels = link === LOG || isBounded(link) ? this.predictMean(x) : mean;
    const logJacobian = sumOf(levels, (level) =>
      Math.log(stretchAt(link, toModel(level, this.#state.units?.response))),
    );
    return logLikelihoodOf(this.#single) - logJacobian;
  }

  get jitter(): number {
    return this.#single.fit.factorization.jitter;
  }

  get degreesOfFreedom(): number {
    return degreesOf(this.#state.wide());
  }

  get inducingPoints(): number | undefined {
    return this.#single.approximation && this.#single.fit.data.y.length;
  }

  /** Even log-normal runs are skewed. */
  get hasNormalRuns(): boolean {
    return !this.#isOfEvents && this.#runScale === PLAIN_RUNS && this.#tails().length === 1;
  }

  get warnings(): string[] {
    const { notes, sites } = this.#single;
    const jitter = `A jitter of ${this.jitter} times the process variance was added to keep the fit stable.`;
    const alone = 'There is only one distinct point, so the uncertainty away from it is a guess.';
    return [
      ...notes,
      ...(this.jitter > 0 ? [jitter] : []),
      ...(sites.length === 1 ? [alone] : constancyWarnings(this.data)),
    ];
  }

  /** The mean and its variance, with its interval at this level. */
  belief(points: MatrixLike, level: number = 0.95): Belief {
    checkProbability('level', level);
    return beliefAt(this.#state, this.#read(points), level);
  }

  predict(points: MatrixLike): Prediction {
    const { mean, variance } = this.belief(points);
    const noise = once(() => this.predictNoise(points));
    return {
      mean,
      variance,
      get noiseVariance(): Float64Array {
        return noise();
      },
    };
  }

  /** With `draws`, from that many of the averaged models only, which is quicker. */
  predictMean(points: MatrixLike, draws?: number): Float64Array {
    return meanAt(this.#state, this.#read(points), draws);
  }

  predictNoise(points: MatrixLike): Float64Array {
    return noiseAtPoints(this.#state, this.#read(points));
  }

  interval(points: MatrixLike, level?: number): { low: Float64Array; high: Float64Array } {
    const { low, high } = this.belief(points, level);
    return { low, high };
  }

  runInterval(points: MatrixLike, level: number = 0.95): { low: Float64Array; high: Float64Array } {
    checkProbability('level', level);
    const prediction = this.predict(points);
    const [low, high] = [0.5 - level / 2, 0.5 + level / 2].map((end) => this.#quantiles(prediction, end));
    return { low, high };
  }

  runQuantile(points: MatrixLike, probability: number): Float64Array {
    checkProbability('probability', probability);
    return this.#quantiles(this.predict(points), probability);
  }

  covariance(points: MatrixLike, others: MatrixLike = points): DenseMatrix {
    const read = this.#read(points);
    return covarianceAt(this.#state, read, others === points ? read : this.#read(others));
  }

  /** @internal Surfaces that the runs allow, at these points. A study's model, which is finer in a box, gives none. */
  drawSurfaces(points: MatrixLike, rng: Random): Float64Array[] {
    const { wide, close, units } = this.#state;
    return close || units ? [] : drawSurfaces(wide(), this.#read(points), rng);
  }

  leaveOneOut(): LeaveOneOut {
    const { mean, variance, standardized } = this.#leftOut();
    return { mean: mean.slice(), variance: variance.slice(), standardized: standardized.slice() };
  }

  levelCorrelations(column: number): number[][] {
    const { held = [] } = this.#state.units ?? {};
    if (held.includes(column)) return [[1]];
    return levelCorrelations(this.#single, column - held.filter((own) => own < column).length);
  }

  update(data: KrigingData): KrigingPosterior {
    const { sites, close, units, known, rough } = this.#state;
    const added = readSites(data, sites[0].x.length, this.#single.noise === 'sample');
    const stray = added.find(({ mean }) => intoRange(mean, this.kind) !== mean);
    if (stray && this.#isOfEvents)
      throw new RangeError(
        `A mean of ${stray.mean} does not suit ${describeKind(this.kind)}. Fit all the data again.`,
      );
    const own = added.map((site) => toModelSite(site, units));
    const wide = updateLayer(this.#state.wide(), own);
    const near = close ? own.filter(({ x }) => isInBox(x, close)) : own;
    return this.#with({
      sites: mergeInto(sites, added).sites,
      wide: () => wide,
      close: close && updateLayer(close, near),
      known: known?.filter(({ x }) => !added.some((site) => site.x.join() === x.join())),
      rough: rough && updateLayer({ ...rough, link: (close ?? wide).link }, near),
      tails: this.#tails,
      kind: stray ? REAL : this.kind,
    });
  }

  thinned(): KrigingPosterior {
    return this.#thinned();
  }

  toJSON(): KrigingJSON {
    return writePosterior(this.#state, this.#tails());
  }

  /** In other units. `rows` are the points of its data in those units, in any order, and `kind` is in them too. */
  inUnits(units: Units, rows: readonly number[][], kind: Kind = REAL): KrigingPosterior {
    const rowAt = new Map(rows.map((row) => [toModelRow(row, units).join(), row]));
    const sites = this.#state.sites.map((site) => ({
      ...site,
      x:
        rowAt.get(site.x.join()) ??
        withHeld(
          site.x.map((value, j) => toUser(value, units.columns[j])),
          units,
          (column) => rows[0][column],
        ),
      mean: toUser(site.mean, units.response),
      values: site.values.map((value) => toUser(value, units.response)),
    }));
    return this.#with({ sites, units, kind, hasLogRuns: this.#state.hasLogRuns && kind.min === 0 });
  }

  /** With wider intervals. `rough` is a plain model of the finest layer's own sites, with a rougher kernel. */
  widened(caution: Caution, rough?: KrigingPosterior): KrigingPosterior {
    const roughLayer = rough ? rough.#state.wide() : this.#state.rough;
    return this.#with({ caution: { ...this.#state.caution, ...caution }, rough: roughLayer });
  }

  /** It says exactly this at these points. */
  knowing(points: readonly KnownPoint[]): KrigingPosterior {
    return points.length > 0 ? this.#with({ known: [...(this.#state.known ?? []), ...points] }) : this;
  }

  #with(changes: Partial<PosteriorState>): KrigingPosterior {
    return new KrigingPosterior({ ...this.#state, ...changes });
  }

  #thin(): KrigingPosterior {
    const isOneModel = isPlain(this.#state) || (this.#isOfEvents && !this.#state.units);
    if (!(isOneModel && this.inducingPoints)) return this;
    const layer = { ...this.#state.wide(), state: thinState(this.#single) };
    return this.#with({ sites: sampleOf(this.#state.sites, THINNED_SITES), wide: () => layer });
  }

  get #isOfEvents(): boolean {
    return isBounded((this.#state.close ?? this.#state.wide()).link);
  }

  get #runScale(): RunScale {
    const { close, wide, units, hasLogRuns } = this.#state;
    const isTurned = units?.response.scale === -1;
    return hasLogRuns || (!close && wide().link === LOG && !isTurned) ? LOG_RUNS : PLAIN_RUNS;
  }

  #quantiles(prediction: Prediction, probability: number): Float64Array {
    const { kind } = this;
    const quantiles = this.#isOfEvents
      ? eventQuantiles(prediction, probability, kind)
      : runQuantiles(prediction, probability, this.#tails(), this.#runScale);
    return quantiles.map((value) => nearestOfKind(value, kind));
  }

  #fitTails(): Tails {
    if (this.#isOfEvents) return NORMAL_TAILS;
    const thinned = this.thinned();
    return tailsOf(thinned, thinned.#state.sites, this.#runScale);
  }

  #read(points: MatrixLike): DenseMatrix {
    return readPoints(points, 'points', this.#state.sites[0].x.length);
  }
}
