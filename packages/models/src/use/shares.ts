// Which inputs matter: Sobol indices with intervals, from the posterior of a sparse expansion.
import { createRandom, Moments, maxOf, quantile, sumOf } from '@simkrig/stats';
import { encodeValue, type Input } from '../data/inputs.js';
import { sampleRows } from '../data/sample.js';
import type { Level } from '../data/settings.js';
import { type Axis, levelAxis, orderedAxis } from '../screening/axes.js';
import { type Expansion, expand } from '../screening/expansion.js';
import { Misfit } from '../screening/misfit.js';
import { type ScreenedRuns, silentInputs } from '../screening/rows.js';
import { valueAt } from './sensitivity.js';

type Interval = [number, number];

/** Of the variance of the expected output, with each input uniform over its range. */
export interface Share {
  readonly name: string;
  /** With all its interactions. The interval is 95%. */
  readonly total: number;
  readonly interval: Interval;
  /** Whether that interval lies above the threshold, below it, or neither. */
  readonly verdict: 'matters' | 'negligible' | 'unsure';
}

export interface InputShare extends Share {
  /** What it causes alone. */
  readonly first: number;
  readonly firstInterval: Interval;
  /** How the output moves as it rises. `mixed` is by a bend, by its level or with other inputs. */
  readonly direction: 'up' | 'down' | 'mixed' | 'none';
  /** If it matters: how far the output is from its mean at some values of it, on average over the other inputs. */
  readonly curve?: readonly { readonly value: Level; readonly mean: number; readonly interval: Interval }[];
}

export interface Shares {
  /** In the order of the inputs. */
  readonly inputs: readonly InputShare[];
  /** Each array as a whole. */
  readonly groups: readonly Share[];
  /** The strongest, with what they add to their inputs' own effects. */
  readonly interactions: readonly {
    readonly names: readonly string[];
    readonly share: number;
    readonly interval: Interval;
  }[];
  /** The simulator's own noise, as a share of the variance of single runs. */
  readonly noise: { readonly share: number; readonly interval: Interval };
  /** The share whose shape was not found. The intervals allow for it. */
  readonly unexplained: number;
  /** Whether twins show that some of that is due to inputs with no known effect. None is then called negligible. */
  readonly isHidden: boolean;
}

export interface SharesOptions extends Pick<ScreenedRuns, 'noise' | 'twins'> {
  /** Default 0.01. */
  readonly threshold?: number;
  /** Whether twins were run on one seed. */
  readonly sharesSeeds?: boolean;
}

const USUAL_THRESHOLD = 0.01;
const [DRAWS, MOST_SITES, FEWEST_SITES] = [200, 4000, 6];
const [MOST_INTERACTIONS, CURVE_POINTS, MOST_STEPS] = [5, 21, 1000];
/** An interval that starts under this share starts at 0. */
const LEAST_SHARE = 1e-3;
/** An input has a direction if a straight line is this much of its own effect, and that is so much of its total. */
const [STRAIGHT_SHARE, OWN_SHARE] = [0.7, 0.3];

function axisOf(input: Input): { axis: Axis; positionOf(encoded: number): number } {
  if ('levels' in input) {
    const count = input.levels.length;
    const isOrdered = input.ordered || count === 2;
    return isOrdered
      ? { axis: orderedAxis(count), positionOf: (own) => own / (count - 1) }
      : { axis: levelAxis(count), positionOf: Number };
  }
  const onScale = (encoded: number): number => (input.loggedByModel ? Math.log(encoded) : encoded);
  const [low, high] = [input.min, input.max].map((end) => onScale(encodeValue(input, end)));
  const steps = Math.round((input.max - input.min) / (input.step ?? Number(input.type === 'integer'))) + 1;
  const isEven = steps <= MOST_STEPS && (input.scale !== 'log' || steps === 2);
  return {
    axis: orderedAxis(low === high ? 1 : isEven ? steps : Infinity),
    positionOf: (own) => (onScale(own) - low) / (high - low) || 0,
  };
}

const rangeOf = (draws: ArrayLike<number>): Interval => [quantile(draws, 0.025), quantile(draws, 0.975)];

/** The variances of one draw. What was not explained goes to inputs that have shown an effect, the strongest most. */
class Variances {
  readonly whole: number;
  readonly noise: number;
  readonly misfit: number;
  readonly explained: readonly { readonly columns: readonly number[]; readonly variance: number }[];
  readonly total: Float64Array;
  readonly first: Float64Array;
  /** The share of the misfit that involves each input. */
  readonly involved: Float64Array;

  constructor({ terms, suspects, resolutions, draws }: Expansion, index: number, misfit: Misfit) {
    const [draw, rng] = [draws[index], createRandom('shares', index)];
    this.explained = draw.terms.slice(1).map((t, a) => ({
      columns: terms[t].term.map(([column]) => column),
      variance: draw.coefficients[a + 1] ** 2,
    }));
    [this.total, this.first] = [0, 1].map(() => new Float64Array(resolutions.length));
    for (const { columns, variance } of this.explained) {
      for (const column of columns) this.total[column] += variance;
      if (columns.length === 1) this.first[columns[0]] += variance;
    }
    ({ noise: this.noise, misfit: this.misfit } = misfit.split(draw.variance, rng));
    this.whole = sumOf(this.explained, ({ variance }) => variance) + this.misfit;
    const strongest = maxOf(this.total);
    this.involved = this.total.map(
      (own, column) =>
        rng.uniform() *
        (strongest > 0 ? Math.max(Math.sqrt(own / strongest), suspects.includes(column) ? 0.5 : 0) : 1),
    );
  }

  shareOf(columns: readonly number[]): number {
    const explained =
      columns.length === 1
        ? this.total[columns[0]]
        : sumOf(this.explained, (own) =>
            own.columns.some((column) => columns.includes(column)) ? own.variance : 0,
          );
    const apart = columns.reduce((rest, column) => rest * (1 - this.involved[column]), 1);
    return (explained + this.misfit * (1 - apart)) / this.whole || 0;
  }
}

function withoutEvidence(inputs: readonly Input[], isConstant: boolean): Shares {
  const interval = (): Interval => [0, Number(!isConstant)];
  const verdict = isConstant ? 'negligible' : 'unsure';
  return {
    inputs: inputs.map(({ name }) => ({
      name,
      total: 0,
      interval: interval(),
      verdict,
      first: 0,
      firstInterval: interval(),
      direction: 'none',
    })),
    ...{
      groups: [],
      interactions: [],
      noise: { share: 0, interval: interval() },
      unexplained: Number(!isConstant),
      isHidden: false,
    },
  };
}

/** `x` has the sites as a metamodel of these inputs encodes them. */
export function inputShares(
  inputs: readonly Input[],
  data: {
    readonly x: readonly (readonly number[])[];
    readonly mean: ArrayLike<number>;
    readonly n: ArrayLike<number>;
  },
  { threshold = USUAL_THRESHOLD, noise, twins, sharesSeeds = false }: SharesOptions = {},
): Shares {
  const isConstant = Moments.of(Array.from(data.mean)).variance === 0;
  if (isConstant || data.x.length < FEWEST_SITES)
    return withoutEvidence(inputs, isConstant && data.x.length >= FEWEST_SITES && !noise?.variance);
  const silent = silentInputs(data, twins);
  const scales = inputs.map((input, j) =>
    silent.has(j) ? { axis: orderedAxis(1), positionOf: Number } : axisOf(input),
  );
  const rows = twins ? [...data.x.keys()] : sampleRows(data.x.length, MOST_SITES);
  const runs = {
    positions: rows.map((i) => scales.map(({ positionOf }, j) => positionOf(data.x[i][j]))),
    mean: rows.map((i) => data.mean[i]),
    n: rows.map((i) => data.n[i]),
    noise,
    twins,
  };
  const expansion = expand(
    runs,
    scales.map(({ axis }) => axis),
    DRAWS,
  );
  const misfit = new Misfit(runs, expansion, sharesSeeds);
  const draws = expansion.draws.map((_, index) => new Variances(expansion, index, misfit));
  const typical = (figure: (draw: Variances) => number): number => quantile(draws.map(figure), 0.5);
  const whole = typical((own) => own.whole);
  const isHidden = misfit.hidden > threshold * whole;

  /** A share that is too small to be seen is not thereby 0. */
  function rangeFor(columns: readonly number[], shares: readonly number[]): Interval {
    const varied = columns.filter((column) => scales[column].axis.degrees > 0);
    if (varied.length === 0) return [0, columns.some((column) => silent.has(column)) ? LEAST_SHARE / 2 : 0];
    const unseen =
      sumOf(varied, (column) => expansion.resolutions[column]) * typical((own) => own.noise + own.misfit);
    const [low, high] = rangeOf(shares);
    const doubt = Math.max(LEAST_SHARE / 2, (unseen + (isHidden ? misfit.hidden : 0)) / whole);
    return [low < LEAST_SHARE ? 0 : low, Math.min(1, high + doubt)];
  }

  function shareOf(name: string, columns: readonly number[]): Share {
    const live = columns.filter((column) => scales[column].axis.degrees > 0);
    const shares = draws.map((own) => own.shareOf(live));
    const interval = rangeFor(columns, shares);
    const verdict = interval[0] > threshold ? 'matters' : interval[1] < threshold ? 'negligible' : 'unsure';
    return { name, total: Math.min(interval[1], quantile(shares, 0.5)), interval, verdict };
  }

  const each = inputs.map((input, j): InputShare => {
    const share = shareOf(input.name, [j]);
    const firsts = draws.map((own) => own.first[j] / own.whole || 0);
    const first = Math.min(share.total, quantile(firsts, 0.5));
    const [low, high] = rangeFor([j], firsts);
    const line = expansion.terms.find(
      ({ term }) => term.length === 1 && term[0][0] === j && term[0][1] === 1,
    );
    const isStraight =
      scales[j].axis.isOrdered &&
      line &&
      line.mean ** 2 > STRAIGHT_SHARE * first * whole &&
      first > OWN_SHARE * share.total;
    const direction =
      share.interval[0] === 0 ? 'none' : isStraight ? (line.mean > 0 ? 'up' : 'down') : 'mixed';
    return {
      ...share,
      ...{ first, firstInterval: [Math.min(low, first), Math.min(high, share.interval[1])], direction },
      ...(share.verdict === 'matters' && { curve: curveOf(input, j, expansion) }),
    };
  });
  const arrays = [...new Set(inputs.flatMap(({ name }) => /^(.+)\[\d+\]$/.exec(name)?.[1] ?? []))];
  const noises = draws.map((own) => own.noise / (own.noise + own.whole));
  return {
    inputs: each,
    groups: arrays.map((array) =>
      shareOf(
        array,
        inputs.flatMap(({ name }, j) => (name.startsWith(`${array}[`) ? j : [])),
      ),
    ),
    interactions: interactionsIn(draws, inputs).filter(({ share }) => share >= threshold),
    noise: { share: quantile(noises, 0.5), interval: rangeOf(noises) },
    unexplained: typical((own) => own.misfit / own.whole || 0),
    isHidden,
  };
}

function interactionsIn(draws: readonly Variances[], inputs: readonly Input[]): Shares['interactions'] {
  const bySet = new Map<string, Float64Array>();
  for (const [d, { explained, whole }] of draws.entries())
    for (const { columns, variance } of explained.filter((own) => own.columns.length > 1)) {
      const shares = bySet.get(columns.join()) ?? new Float64Array(draws.length);
      shares[d] += variance / whole;
      bySet.set(columns.join(), shares);
    }
  return [...bySet]
    .map(([key, shares]) => ({
      names: key.split(',').map((j) => inputs[Number(j)].name),
      share: quantile(shares, 0.5),
      interval: rangeOf(shares),
    }))
    .sort((a, b) => b.share - a.share)
    .slice(0, MOST_INTERACTIONS);
}

function curveOf(input: Input, column: number, { terms, draws, scale }: Expansion): InputShare['curve'] {
  const { axis, positionOf } = axisOf(input);
  const spread = Array.from({ length: CURVE_POINTS }, (_, k) => valueAt(input, k / (CURVE_POINTS - 1)));
  return [...new Set('levels' in input ? input.levels : spread)].map((value) => {
    const position = positionOf(encodeValue(input, value));
    const effects = draws.map((draw) =>
      sumOf(draw.terms, (t, a) => {
        const { term } = terms[t];
        return term.length === 1 && term[0][0] === column
          ? scale * draw.coefficients[a] * axis.valueAt(term[0][1], position)
          : 0;
      }),
    );
    return { value, mean: Moments.of(effects).mean, interval: rangeOf(effects) };
  });
}
