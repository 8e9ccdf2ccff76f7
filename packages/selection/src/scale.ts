import { maxOf, minOf, sumOf } from '@simkrig/stats';
import type { Replications, Shape } from './replications.js';

/** What all alternatives' runs say about an output. */
export interface Scale {
  /** No mean lies beyond these. */
  readonly min: number;
  readonly max: number;
  /** Whether a run gives one of those two, and nothing else. */
  readonly isFlag: boolean;
  /** How far a run moves when it departs from the usual value. 0 if none has. */
  readonly jump: number;
}

/** Fewer runs have one sign by chance. */
const FEWEST_FOR_RANGE = 5;
const PERCENT = 100;

/** 2 E[d²] / E|d|, for deviations d from the mean. That is the size of a rare event, and 1 for a flag. */
export function jumpOf(shapes: readonly Shape[]): number {
  return (2 * sumOf(shapes, ({ squares }) => squares)) / sumOf(shapes, ({ distances }) => distances) || 0;
}

/** Runs that are all 0 or all 1 are taken for a flag, whose other value may yet come. A loss written as a negative gain is the same output. */
export function scaleOf(all: readonly Replications[]): Scale {
  const shapes = all.filter(({ values }) => values.length > 0).map(({ shape }) => shape);
  const unbounded = { min: -Infinity, max: Infinity, isFlag: false, jump: jumpOf(shapes) };
  const [least, most] = [minOf(shapes, (own) => own.least), maxOf(shapes, (own) => own.most)];
  if (shapes.length === 0 || (least < 0 && most > 0)) return unbounded;
  const farthest = least < 0 ? least : most;
  const fromZeroTo = (size: number): Pick<Scale, 'min' | 'max'> =>
    least < 0 ? { min: -size, max: 0 } : { min: 0, max: size };
  if (shapes.every(({ areFlags }) => areFlags)) return { ...fromZeroTo(1), isFlag: true, jump: 1 };
  if (sumOf(all, ({ values }) => values.length) < FEWEST_FOR_RANGE) return unbounded;
  const size = Math.abs(farthest);
  const isPercent =
    size === PERCENT && sumOf(all, ({ values }) => values.filter((own) => own === farthest).length) > 2;
  return { ...unbounded, ...fromZeroTo(size <= 1 ? 1 : isPercent ? PERCENT : Infinity) };
}
