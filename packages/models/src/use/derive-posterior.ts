// The posterior of a formula, for a search: the formula is applied to its parts' posteriors (Astudillo & Frazier 2019).

import { zeros } from '@simkrig/linalg';
import { Moments, maxOf, quantile, sumOf } from '@simkrig/stats';
import type { Settings } from '../data/settings.js';
import { addCovariance, compileFormula, type Expansion, expand, type Formula } from '../formula/formula.js';
import { type BentLink, fromLinked, IDENTITY, toLinked } from '../transform/link.js';
import type { StorablePosterior } from './fit-posterior.js';

type Rows = number[][];
type Marginals = ReturnType<StorablePosterior['marginals']>;
type Reading = 'marginals' | 'joint' | 'runVariance' | 'runCorrelation';

/** What a search reads of a posterior, whether it is of an output or of a formula. */
export type Quantity = Pick<
  StorablePosterior,
  'scale' | 'losses' | 'isOfEvents' | 'sharesNoise' | 'toLinked' | 'fromLinked'
> & { [Name in Reading]: (rows: Rows, draws?: number) => ReturnType<StorablePosterior[Name]> };

export interface DerivedOptions {
  settingsAt(row: readonly number[]): Settings;
  /** The formula of each site's own means. */
  readonly observed: readonly number[];
  /** The direction in which it is bad, and the value up to which its scale must be its own. Default: the best observed. */
  readonly bad: 'high' | 'low';
  readonly knee?: number;
}

const NOISE_DRAWS = 3;
/** Where a formula has no value, it is taken to be this many spreads worse than at any site. */
const HOPELESS_SPREADS = 3;

/** A part that explodes makes the formula explode, and a normal with such an sd would promise gains there. */
function linkFor({ observed, bad, knee }: DerivedOptions): BentLink {
  const side = bad === 'high' ? 1 : -1;
  const from = knee ?? quantile(observed, bad === 'high' ? 0 : 1);
  const distances = observed.map((value) => Math.abs(value - from));
  const width = 2 * quantile(distances, 0.5);
  return width > 0 ? { knee: from, width: side * width } : IDENTITY;
}

export function derivePosterior(
  formula: Formula,
  parts: readonly Quantity[],
  options: DerivedOptions,
): Quantity {
  const at = compileFormula(formula);
  const link = parts.length > 0 ? linkFor(options) : IDENTITY;
  const linked = options.observed.map((value) => toLinked(link, value));
  const scale = Math.sqrt(Moments.of(linked).variance) || 1;
  const side = options.bad === 'high' ? 1 : -1;
  const none = new Float64Array(parts.length);
  const worst = side * (maxOf(linked, (value) => side * value) + HOPELESS_SPREADS * scale);

  function expandAt(rows: Rows, each: readonly Marginals[]): Expansion[] {
    return rows.map((row, i) => {
      const ofParts = at(options.settingsAt(row));
      const own = expand(
        (values) => toLinked(link, ofParts(values)),
        parts.length,
        (k, sds) => parts[k].fromLinked(each[k].mean[i] + sds * Math.sqrt(each[k].variance[i])),
      );
      return Number.isFinite(own.mean + own.variance)
        ? own
        : { mean: worst, variance: 0, slopes: none, bends: none };
    });
  }

  const marginalsOf = (all: readonly Expansion[]): Marginals => ({
    mean: Float64Array.from(all, ({ mean }) => mean),
    variance: Float64Array.from(all, ({ variance }) => variance),
  });

  /** For each part and point, the sd that a run's noise in that part gives the formula. */
  function noiseByPart(rows: Rows): Float64Array[] {
    const each = parts.map((part) => part.marginals(rows, NOISE_DRAWS));
    const all = expandAt(rows, each);
    return parts.map((part, k) =>
      part.runVariance(rows).map((variance, i) => {
        const { slopes, bends } = all[i];
        const perSd = (slopes[k] < 0 ? -1 : 1) * Math.sqrt(slopes[k] ** 2 + bends[k] ** 2 / 2);
        return each[k].variance[i] > 0 ? perSd * Math.sqrt(variance / each[k].variance[i]) : 0;
      }),
    );
  }

  const totalNoise = (byPart: readonly Float64Array[], count: number): Float64Array =>
    new Float64Array(count).map((_, i) => sumOf(byPart, (sds) => sds[i] ** 2));

  return {
    scale,
    losses: sumOf(parts, ({ losses }) => losses),
    isOfEvents: false,
    sharesNoise: parts.some(({ sharesNoise }) => sharesNoise),
    toLinked: (value) => toLinked(link, value),
    fromLinked: (value) => fromLinked(link, value),
    marginals: (rows, draws) =>
      marginalsOf(
        expandAt(
          rows,
          parts.map((part) => part.marginals(rows, draws)),
        ),
      ),
    joint(rows) {
      const each = parts.map((part) => part.joint(rows));
      const all = expandAt(rows, each);
      const covariance = zeros(rows.length, rows.length);
      for (const [k, own] of each.entries()) {
        const perSd = own.variance.map((variance) => (variance > 0 ? variance ** -0.5 : 0));
        const { data } = own.covariance;
        addCovariance(
          covariance.data,
          [all, all],
          k,
          (i, j) => data[i * rows.length + j] * perSd[i] * perSd[j],
        );
      }
      return { ...marginalsOf(all), covariance };
    },
    runVariance: (rows) => totalNoise(noiseByPart(rows), rows.length),
    runCorrelation(rows) {
      const byPart = noiseByPart(rows);
      const each = parts.map((part) => part.runCorrelation(rows).data);
      const sds = totalNoise(byPart, rows.length).map(Math.sqrt);
      const correlation = zeros(rows.length, rows.length);
      for (let i = 0, cell = 0; i < rows.length; i++)
        for (let j = 0; j < rows.length; j++, cell++) {
          const shared = sumOf(byPart, (own, k) => own[i] * own[j] * each[k][cell]);
          correlation.data[cell] = i === j ? 1 : shared / (sds[i] * sds[j]) || 0;
        }
      return correlation;
    },
  };
}
