import { type DenseMatrix, scaleAndAdd } from '@simkrig/linalg';
import { logWarp } from './log-warp.js';
import { mainEffects } from './main-effects.js';
import { type Quadratics, quadraticsOf } from './quadratic-terms.js';
import { scratch } from './scratch.js';
import { type AdditiveMaternOptions, type Terms, termsOf } from './terms.js';

/** Points as each term sees them. */
export interface Features {
  readonly terms: Terms;
  readonly points: DenseMatrix;
  readonly warped: DenseMatrix;
  readonly forMatern: DenseMatrix;
  readonly effects: DenseMatrix;
  readonly quadratics?: Quadratics;
  readonly forGaussian?: DenseMatrix;
}

function areEqual(a: Float64Array, b: Float64Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/**
 * The features of one set of points at a time, valid until the next. A prediction and a gradient each ask twice in a
 * row, so the last are remembered. They are recognised by content, since callers reuse their arrays.
 */
export class FeatureSlot {
  #last?: { readonly values: Float64Array; readonly features: Features };
  readonly #room = {
    values: scratch(),
    points: scratch(),
    warped: scratch(),
    forMatern: scratch(),
    forGaussian: scratch(),
    effects: scratch(),
    linear: scratch(),
    bowl: scratch(),
  };

  /** `known` are the terms of these values, if they are at hand. */
  of(values: Float64Array, points: DenseMatrix, options: AdditiveMaternOptions, known?: Terms): Features {
    const last = this.#last;
    const isSameKernel =
      last?.features.terms.quadratic === options.quadratic &&
      last?.features.terms.smooth === options.smooth &&
      last?.features.points.columns === points.columns &&
      areEqual(last.values, values);
    // Points of no columns, as in a space of levels alone, differ only in their number.
    const isSameSize = isSameKernel && last.features.points.rows === points.rows;
    if (isSameSize && areEqual(last.features.points.data, points.data)) return last.features;
    const terms = known ?? (isSameKernel ? last.features.terms : termsOf(values, points.columns, options));
    const features = this.#prepare(points, terms);
    const kept = this.#room.values(1, values.length).data;
    kept.set(values);
    this.#last = { values: kept, features };
    return features;
  }

  #prepare({ rows, columns, data }: DenseMatrix, terms: Terms): Features {
    const room = this.#room;
    const [points, warped, forMatern] = [room.points, room.warped, room.forMatern].map((own) =>
      own(rows, columns),
    );
    points.data.set(data);
    for (let column = 0; column < columns; column++) {
      const [curvature, growth, rate] = [
        terms.curvatures[column],
        terms.growths[column],
        terms.rates[column],
      ];
      for (let at = column; at < data.length; at += columns) {
        warped.data[at] = logWarp(data[at], curvature, growth);
        forMatern.data[at] = warped.data[at] * rate;
      }
    }
    const effects = mainEffects(warped, terms.sizes, room.effects(rows, terms.sizes.length));
    const quadratics = terms.quadratic
      ? quadraticsOf(warped, terms.byInput, {
          linear: room.linear(rows, columns),
          bowl: room.bowl(rows, 1).data,
        })
      : undefined;
    const forGaussian = terms.smooth ? room.forGaussian(rows, columns) : undefined;
    if (forGaussian) scaleAndAdd(forGaussian.data.fill(0), 1, forMatern.data, terms.gaussianRate);
    return { terms, points, warped, forMatern, effects, quadratics, forGaussian };
  }
}
