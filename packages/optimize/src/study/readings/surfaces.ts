// A study's metamodels, read together. They need none of its runs, so they answer the same once they are stored.
import { FormulaPosterior, type Metamodel, type MetamodelJSON, metamodelFromJSON } from '@simkrig/models';
import { argMax, createRandom, maxOf, normalQuantile, sumOf } from '@simkrig/stats';
import { type Box, type Point, wholeBox } from '@simkrig/study/internal';
import { correlationAt, type Figure, tightestOf, weightedFigure } from '../../posteriors/assess.js';
import { beliefOf } from '../../posteriors/metamodels.js';
import { confidenceIn, type Marginals, type Outlook } from '../../posteriors/outlook.js';
import type { Limit } from '../../posteriors/outputs.js';
import { type Seeking, seekSettings } from '../../search/best-settings.js';
import { worthOf } from '../../search/worth.js';
import type { StudyOptions } from '../options.js';
import { type Places, placesOf } from '../places.js';

const KEPT = [
  'space',
  'conditions',
  'scenarios',
  'weights',
  'over',
  'goal',
  'confidence',
  'candidates',
  'start',
  'where',
] as const;
type Asked = Pick<StudyOptions, (typeof KEPT)[number]>;

/** A constraint, as limits on what its model predicts. */
export interface LimitOn<Model> {
  readonly model: Model;
  readonly min?: number;
  readonly max?: number;
  readonly over?: 'mean' | 'worst';
}

interface Models<Model> {
  readonly objective: Model;
  readonly limits: readonly LimitOn<Model>[];
  /** The chance that a run fails, if all have failed at some point. */
  readonly failure?: Model;
  /** Of a plan: where its settings are sought. Elsewhere the models are coarse. */
  readonly box?: Box;
}

const VERSION = 1;

export interface SurfacesJSON extends Models<MetamodelJSON> {
  readonly version: number;
  readonly options: Asked;
}

/** How closely a plan's settings are sought: the points of a wide and a near pass for each variable, and the near ones' distances. */
export interface Care {
  readonly each: readonly [number, number];
  readonly radii: readonly number[];
}

const THOROUGH: Care = { each: [30, 12], radii: [0.2, 0.08, 0.03, 0.012, 0.005, 0.002] };

function mapModels<From, To>(
  { objective, limits, failure, box }: Models<From>,
  map: (model: From) => To,
): Models<To> {
  return {
    objective: map(objective),
    limits: limits.map((own) => ({ ...own, model: map(own.model) })),
    failure: failure && map(failure),
    box,
  };
}

export class Surfaces {
  readonly places: Places;
  readonly confidence: number;
  /** The objective times this is to be low. */
  readonly sign: 1 | -1;
  /** The points that were run. */
  readonly #known: readonly Point[];
  readonly #scenarios: readonly { readonly point: Point; readonly weight: number }[];
  readonly #options: Asked;

  constructor(
    options: Asked,
    readonly models: Models<Metamodel>,
  ) {
    const { objective } = models;
    this.#options = Object.fromEntries(KEPT.map((name) => [name, options[name]])) as Asked;
    this.#known = objective.kriging.data.x.map((row) => objective.decode(row));
    this.places = placesOf({ ...this.#options, budget: 0 }, this.#known);
    this.#scenarios = this.places.namedScenarios?.each ?? [{ point: {}, weight: 1 }];
    this.confidence = confidenceIn(options);
    this.sign = options.goal === 'maximize' ? -1 : 1;
  }

  /** A rule that is a function is not stored, so `where` gives the rules again. */
  static fromJSON(stored: SurfacesJSON, where: Asked['where'] = stored.options.where): Surfaces {
    if (stored.version !== VERSION)
      throw new RangeError(`These models have format version ${stored.version}. Use a newer simkrig.`);
    return new Surfaces(
      { ...stored.options, where },
      mapModels(stored, (own) => metamodelFromJSON(own)),
    );
  }

  toJSON(): SurfacesJSON {
    const where =
      this.#options.where && [this.#options.where].flat().filter((rule) => typeof rule === 'string');
    const options = { ...this.#options, where };
    return { version: VERSION, options, ...mapModels(this.models, (own) => own.toJSON()) };
  }

  /** The best settings for these conditions, with arrays whole. */
  plan(given: Point): Point {
    const { conditions } = this.places;
    if (!conditions)
      throw new RangeError(
        'This study has no plan. Give it conditions, or take the best point of its result.',
      );
    const stray = Object.keys(given ?? {}).find(
      (name) => !conditions.space.groups.some((own) => own.name === name.replace(/\[\d+\]$/, '')),
    );
    if (stray !== undefined)
      throw new RangeError(
        `"${stray}" is no condition. Use: ${conditions.space.groups.map(({ name }) => name).join(', ')}.`,
      );
    const values = conditions.space.read(given, 'The conditions');
    for (const input of conditions.space.inputs) {
      const value = values[input.name] as number;
      if ('min' in input && !input.values && (value < input.min || value > input.max))
        throw new RangeError(
          `${input.name} is ${value}, and the plan is for ${input.min} to ${input.max}. Widen that condition, and run the study further.`,
        );
    }
    const [settings] = this.bestSettings([values], THOROUGH);
    return conditions.settings.nest(settings);
  }

  /** The chance that every limit holds at a point, and with scenarios in each. */
  feasibility(point: Point): number {
    if (this.models.limits.length === 0)
      throw new RangeError('This study has no constraints, so every point is feasible. Give it some.');
    return this.chancesAt([this.places.space.read(point, 'The point')])[0];
  }

  chancesAt(points: readonly Point[]): Float64Array {
    return worthOf(this.outlookAt(points)).logFeasible.map(Math.exp);
  }

  bestSettings(cases: readonly Point[], { each, radii }: Care, tidy?: Seeking['tidy']): Point[] {
    const conditions = this.places.conditions as Seeking['conditions'];
    const [wide, near] = each.map((count) => count * (1 + Math.min(conditions.settings.dimension, 8)));
    const { box } = this.models;
    const found = seekSettings(cases, {
      // Earlier runs may have given the study a column for a fixed variable.
      box: box?.low.length === conditions.joint.dimension ? box : wholeBox(conditions.joint),
      ...{ conditions, radii, tidy, tries: [wide, near], known: this.#known, rng: createRandom('plan') },
      outlookAt: (candidates) => this.outlookAt(candidates.map(({ point }) => point)),
    });
    return found.map((passes) => conditions.settingsIn(passes[passes.length - 1].best.point).point);
  }

  /** The objective's means alone, turned so that less is better, and a limit for each scenario that must keep it. */
  outlookAt(points: readonly Point[]): Outlook {
    const { objective, limits, failure } = this.models;
    const exact = (mean: Float64Array): Marginals => ({ mean, variance: new Float64Array(points.length) });
    const costs = this.#meansAt(objective, points).map((own) =>
      sumOf(this.#sharesOf(own), (share, s) => this.sign * share * own[s]),
    );
    const outputs = [exact(Float64Array.from(costs))];
    const limited = (
      marginals: Marginals,
      { min = -Infinity, max = Infinity }: Omit<LimitOn<unknown>, 'model'>,
    ): Limit => ({
      output: outputs.push(marginals) - 1,
      min,
      max,
    });
    const all = [...limits, ...(failure ? [{ model: failure, max: 0.5 }] : [])].flatMap((limit) => {
      const figures = this.limitedAt(limit, points);
      return (figures[0] ?? []).map((_, s) =>
        limited(
          facing(
            figures.map((own) => own[s]),
            limit,
          ),
          limit,
        ),
      );
    });
    const scale = maxOf(costs, Math.abs) || 1;
    return {
      outputs,
      objectives: [{ scale, fromLinked: Number, sharesNoise: false }],
      limits: all,
      confidence: this.confidence,
    };
  }

  /** For each point, the figures that must keep the limit: one in each scenario, or their mean. */
  limitedAt({ model, over }: LimitOn<Metamodel>, points: readonly Point[]): Figure[][] {
    const all = figuresOf(model, this.#rowsAt(model, points), true);
    const { length } = this.#scenarios;
    const each = points.map((_, i) => all.slice(i * length, (i + 1) * length));
    if (over !== 'mean') return each;
    // A covariance at every point would cost too much, so that of the latest run stands for all.
    const correlation = correlationAt(model, this.#rowsAt(model, this.#known.slice(-1)));
    return each.map((own) => [
      weightedFigure(
        own,
        this.#scenarios.map(({ weight }) => weight),
        correlation,
      ),
    ]);
  }

  /** The name of the limit that is least likely to hold at a point. */
  weakestAt(point: Point): string {
    const { limits } = this.models;
    const excesses = limits.map((limit) => {
      const [figures] = this.limitedAt(limit, [point]);
      const { min = -Infinity, max = Infinity } = limit;
      const { mean, variance } = facing([figures[tightestOf(figures, { min, max })]], limit);
      return Math.max(min - mean[0], mean[0] - max) / Math.sqrt(variance[0]) || 0;
    });
    return limits[argMax(excesses)].model.response;
  }

  /** Σ weight × objective over these points, in the user's units. */
  sum(points: readonly Point[], weights: readonly number[]): Figure {
    const { objective } = this.models;
    const shares = this.#meansAt(objective, points).flatMap((own, i) =>
      this.#sharesOf(own).map((share) => share * weights[i]),
    );
    const terms = new Map<string, { row: number[]; weight: number }>();
    for (const [i, row] of this.#rowsAt(objective, points).entries())
      terms.set(row.join(), { row, weight: (terms.get(row.join())?.weight ?? 0) + shares[i] });
    const kept = [...terms.values()].filter(({ weight }) => weight !== 0);
    if (kept.length === 0) return { mean: 0, interval: [0, 0] };
    const rows = kept.map(({ row }) => row);
    return weightedFigure(
      figuresOf(objective, rows),
      kept.map(({ weight }) => weight),
      correlationAt(objective, rows),
    );
  }

  /** How much each scenario counts in the objective, given its means in them. */
  #sharesOf(means: readonly number[]): number[] {
    const worst = this.#options.over === 'worst' ? argMax(means.map((mean) => this.sign * mean)) : undefined;
    return this.#scenarios.map(({ weight }, s) => (worst === undefined ? weight : Number(s === worst)));
  }

  #rowsAt(model: Metamodel, points: readonly Point[]): number[][] {
    return points.flatMap((point) => this.#scenarios.map((own) => model.encode({ ...point, ...own.point })));
  }

  /** For each point, in each scenario. */
  #meansAt(model: Metamodel, points: readonly Point[]): number[][] {
    const [{ kriging }, rows, { length }] = [model, this.#rowsAt(model, points), this.#scenarios];
    const means =
      kriging instanceof FormulaPosterior ? kriging.atMeans(rows, false).mean : kriging.predictMean(rows);
    return points.map((_, i) => [...means.subarray(i * length, (i + 1) * length)]);
  }
}

function figuresOf({ kriging }: Metamodel, rows: number[][], areMany: boolean = false): Figure[] {
  const { mean, low, high } =
    areMany && kriging instanceof FormulaPosterior ? kriging.atMeans(rows, true) : beliefOf(kriging, rows);
  return rows.map((_, i) => ({ mean: mean[i], interval: [low[i], high[i]] }));
}

/** As normals. An interval may be lopsided, so only the part of it that faces the limit counts. */
function facing(
  figures: readonly Figure[],
  { min = -Infinity, max = Infinity }: Omit<LimitOn<unknown>, 'model'>,
): Marginals {
  const sdOf = ({ mean, interval }: Figure): number => {
    const nearest = mean - min < max - mean ? min : max;
    return (interval[Number(nearest > mean)] - mean) / normalQuantile(0.975);
  };
  return {
    mean: Float64Array.from(figures, ({ mean }) => mean),
    variance: Float64Array.from(figures, (own) => sdOf(own) ** 2),
  };
}
