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

/** Runs that are all 0 or all 1 are taken for a flag, whose other value may yet come. */
export function scaleOf(all: readonly Replications[]): Scale {
  const shapes = all.filter(({ values }) => values.length > 0).map(({ shape }) => shape);
  if (shapes.length > 0 && shapes.every(({ areFlags }) => areFlags))
    return { min: 0, max: 1, isFlag: true, jump: 1 };
  const unbounded = { min: -Infinity, max: Infinity, isFlag: false, jump: jumpOf(shapes) };
  if (sumOf(all, ({ values }) => values.length) < FEWEST_FOR_RANGE) return unbounded;
  const [least, most] = [minOf(shapes, (own) => own.least), maxOf(shapes, (own) => own.most)];
  if (least < 0) return most <= 0 ? { ...unbounded, max: 0 } : unbounded;
  const isPercent =
    most === PERCENT && sumOf(all, ({ values }) => values.filter((own) => own === PERCENT).length) > 2;
  return { ...unbounded, min: 0, max: most <= 1 ? 1 : isPercent ? PERCENT : Infinity };
}
