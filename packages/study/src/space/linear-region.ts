// The points that meet the linear rules. Others are moved to meet them, where chance would never do it.
import { createRandom, latinHypercube, type Random, sumOf } from '@simkrig/stats';
import type { Box } from './box.js';
import { type Coordinate, coordinateOf } from './coordinates.js';
import type { LinearComparison } from './formula/linear.js';
import { linearRules } from './linear-rules.js';
import { project } from './polytope/project.js';
import { roundToGrids } from './polytope/round.js';
import { allHold, type Bounds, excessOf, type LinearRule, totalOf } from './polytope/rules.js';
import { type Direction, directionsAmong, walk } from './polytope/walk.js';
import { nearestNumber, type Point, type Space } from './space.js';
import type { RangeInput } from './variables.js';

/** A candidate that needs more is dropped. The start of a walk is worth far more. */
const [MOST_SWEEPS, MOST_SWEEPS_TO_START] = [100, 20_000];
/** Of a step. It settles which of several equal whole numbers gives way. */
const DITHER = 0.2;

/** With the terms of these variables moved to the other side. */
function withValues(comparison: LinearComparison, values: Point): LinearComparison {
  const terms = [...comparison.weights];
  const isKnown = (name: string): boolean => Object.hasOwn(values, name);
  const known = sumOf(terms, ([name, weight]) => (isKnown(name) ? weight * Number(values[name]) : 0));
  const weights = new Map(terms.filter(([name]) => !isKnown(name)));
  return { ...comparison, weights, low: comparison.low - known, high: comparison.high - known };
}

export class LinearRegion {
  readonly #coordinates: Coordinate[];
  readonly #rules: LinearRule[];
  readonly #bounds = new WeakMap<Box, Bounds>();
  #directions: Direction[] | undefined;

  constructor(
    private readonly space: Space,
    comparisons: readonly LinearComparison[],
  ) {
    const numeric = space.inputs.flatMap((input, column) => coordinateOf(input, column) ?? []);
    const usable = comparisons
      .map((each) => withValues(each, space.held))
      .filter(
        ({ weights }) =>
          weights.size > 0 &&
          [...weights.keys()].every((name) => numeric.some(({ input }) => input.name === name)),
      );
    this.#coordinates = numeric.filter(({ input }) => usable.some(({ weights }) => weights.has(input.name)));
    this.#rules = linearRules(usable, this.#coordinates);
  }

  get hasRules(): boolean {
    return this.#rules.length > 0;
  }

  /** Up to two points of the box near this row, the one with round numbers first. They may still break a rule. */
  nearest(row: readonly number[], box: Box): Point[] {
    const target = this.#coordinates.map(({ numberAt, column }) => numberAt(row[column]));
    return this.#pointsNear(target, this.space.decode(row), box);
  }

  /** For each of `count` places spread over the region inside the box, its points as `nearest` gives them. */
  spread(count: number, rng: Random, box: Box): Point[][] {
    const { space } = this;
    const bounds = this.#boundsOf(box);
    const centre = bounds.low.map((low, j) => (low + bounds.high[j]) / 2);
    const scales = bounds.low.map((low, j) => bounds.high[j] - low);
    const start = project(centre, { ...bounds, scales, rules: this.#rules }, MOST_SWEEPS_TO_START);
    this.#directions ??= directionsAmong(this.#rules, this.#movable(), createRandom('directions'));
    const targets = walk(start, { ...bounds, rules: this.#rules, directions: this.#directions }, count, rng);
    return latinHypercube(count, space.dimension, rng).map((shares, i) => {
      const others = space.at(shares.map((share, j) => box.low[j] + share * (box.high[j] - box.low[j])));
      return this.#pointsNear(targets[i], others, box);
    });
  }

  #movable(): number[] {
    const isMovable = ({ between }: Coordinate): boolean => new Set(between(0, 1)).size > 1;
    return [...this.#coordinates.keys()].filter((j) => isMovable(this.#coordinates[j]));
  }

  #boundsOf(box: Box): Bounds {
    const known = this.#bounds.get(box);
    if (known) return known;
    const ends = this.#coordinates.map(({ between, column }) => between(box.low[column], box.high[column]));
    const bounds = { low: ends.map(([low]) => low), high: ends.map(([, high]) => high) };
    this.#bounds.set(box, bounds);
    return bounds;
  }

  #pointsNear(target: readonly number[], others: Point, box: Box): Point[] {
    const [coordinates, rules] = [this.#coordinates, this.#rules];
    const bounds = this.#boundsOf(box);
    const scales = coordinates.map(({ input }, j) => {
      const [low, high] = [bounds.low[j], bounds.high[j]];
      return 'scale' in input ? Math.min(high, Math.max(low, target[j])) * Math.log(high / low) : high - low;
    });
    let values = project(target, { ...bounds, scales, rules }, MOST_SWEEPS);
    const grids = coordinates.map(({ grid }) => grid);
    if (grids.some(Boolean)) {
      const rounded = roundToGrids(this.#dithered(values), { ...bounds, grids, rules });
      const ofContinuous = scales.map((scale, j) => (grids[j] ? 0 : scale));
      values = project(rounded, { ...bounds, scales: ofContinuous, rules }, MOST_SWEEPS);
    }
    const toPoint = (numbers: readonly number[]): Point => {
      const point = { ...others };
      for (const [j, { input }] of coordinates.entries()) point[input.name] = numbers[j];
      return point;
    };
    const tidied = this.#tidied(values, bounds);
    return (allHold(rules, tidied) ? [tidied] : [tidied, values]).map(toPoint);
  }

  #dithered(values: readonly number[]): number[] {
    const rng = createRandom(values.reduce((mixed, value, j) => mixed + value * Math.sqrt(j + 2), 0));
    return this.#coordinates.map(({ grid }, j) => {
      if (!grid) return values[j];
      const nearest = grid.nearest(values[j]);
      return (
        values[j] + DITHER * rng.uniform() * (grid.next(nearest, rng.uniform() < 0.5 ? 1 : -1) - nearest)
      );
    });
  }

  /** Continuous values are rounded as usual. What an equality then lacks goes to the one with the most room. */
  #tidied(values: readonly number[], { low, high }: Bounds): number[] {
    const coordinates = this.#coordinates;
    const tidied = coordinates.map(({ input, grid }, j) =>
      grid ? values[j] : nearestNumber(input as RangeInput, values[j]),
    );
    const roomAt = (at: number): number =>
      coordinates[at].grid ? 0 : Math.min(tidied[at] - low[at], high[at] - tidied[at]);
    for (const rule of this.#rules) {
      const total = totalOf(rule, tidied);
      if (rule.low < rule.high || excessOf(rule, total) === 0) continue;
      const { at, weight } = rule.terms.reduce((best, term) =>
        roomAt(term.at) > roomAt(best.at) ? term : best,
      );
      const change = (rule.low - total) / weight;
      if (Math.abs(change) >= roomAt(at)) continue;
      const exact = tidied[at] + change;
      const round = nearestNumber(coordinates[at].input as RangeInput, exact);
      tidied[at] = Math.abs(weight * (round - exact)) <= rule.tolerance ? round : exact;
    }
    return tidied;
  }
}
