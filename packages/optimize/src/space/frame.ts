// A box has coordinates of its own, in which it is upright. Those of a tilted box are its slabs' weighted sums.

import { type Box, slabsOf, weightedSum } from '@simkrig/study/internal';
import { inverse, Matrix } from 'ml-matrix';

type Row = readonly number[];

export class Frame {
  /** The ends of each coordinate. */
  readonly low: Row;
  readonly high: Row;
  /** For each coordinate: how the row changes as it alone grows by 1. */
  readonly directions: readonly Row[];
  readonly #weights: readonly Row[];

  constructor(private readonly box: Box) {
    const slabs = slabsOf(box);
    this.low = slabs.map(({ low }) => low);
    this.high = slabs.map(({ high }) => high);
    this.#weights = slabs.map(({ weights }) => weights);
    this.directions = box.tilt
      ? inverse(new Matrix(this.#weights as number[][]))
          .transpose()
          .to2DArray()
      : this.#weights;
  }

  coordinatesOf(x: Row): Row {
    return this.box.tilt ? this.#weights.map((weights) => weightedSum(weights, x)) : x;
  }

  /**
   * The row at these coordinates. A move from `origin` that would leave the box is shortened along its own line,
   * since cutting it off variable by variable would climb the wall of the valley.
   */
  rowAt(coordinates: Row, origin: Row): Row {
    const { low, high, tilt } = this.box;
    if (!tilt) return coordinates;
    const from = this.coordinatesOf(origin);
    const move = origin.map(() => 0);
    for (const k of tilt.columns)
      for (const j of tilt.columns) move[j] += (coordinates[k] - from[k]) * this.directions[k][j];
    const rooms = tilt.columns.map((j) =>
      move[j] === 0 ? 1 : ((move[j] > 0 ? high : low)[j] - origin[j]) / move[j],
    );
    const share = Math.max(0, Math.min(1, ...rooms));
    return coordinates.map((value, j) => (tilt.columns.includes(j) ? origin[j] + share * move[j] : value));
  }
}
