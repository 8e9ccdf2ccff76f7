// What the draws say about each parameter, beside the prior's.

import { Moments, quantile, sumOf } from '@simkrig/stats';
import type { Candidate } from '@simkrig/study';
import type { Context } from '../context.js';
import {
  centred,
  columnOf,
  meanSquares,
  type Row,
  type Rows,
  range,
  scatterOf,
  shrunk,
  solved,
  thinned,
} from '../numerics/rows.js';
import type { Parameters } from '../parameters.js';
import type { Input } from '../prior-axis.js';
import type { Calibration, LevelEstimate, NumberEstimate } from './result.js';

export interface Draws {
  readonly posterior: readonly Candidate[];
  readonly prior: readonly Candidate[];
}

/** A parameter is not told by the data if they narrow it by less than this, and move it by less than this many prior sds. */
const [LITTLE_NARROWED, LITTLE_MOVED] = [0.12, 0.35];
/** Parameters cannot be told apart if one stays this wide, as a share of its prior, though the others leave it this little room. */
const [STAYS_WIDE, LITTLE_ROOM] = [0.3, 0.3];
/** A posterior presses on a bound if this share lies within so many sds of it. That is 0.07 if flat, and 0.12 if the peak is there. */
const [PRESSING_SHARE, NEAR_SDS] = [0.115, 0.25];
const MOST_ROWS = 1000;

export const middleOf = (values: Row): [number, number] => [quantile(values, 0.025), quantile(values, 0.975)];
const sdOf = (values: Row): number => Math.sqrt(Moments.of(values).variance);

function labelsOf(input: Input): readonly unknown[] | undefined {
  if ('levels' in input) return input.levels;
  return input.values?.every((value) => typeof value === 'number') ? undefined : input.values;
}

const narrowing = (after: number, before: number): number =>
  before > 0 ? Math.max(0, 1 - after / before) : 0;

export class Estimates {
  readonly #inputs: readonly Input[];
  /** The draws on the priors' own scales. */
  readonly #after: Rows;
  readonly #before: Rows;

  constructor(
    private readonly draws: Draws,
    parameters: Parameters,
    private readonly space: Context['space'],
  ) {
    this.#inputs = space.inputs;
    [this.#after, this.#before] = [draws.posterior, draws.prior].map((own) =>
      own.map((draw) => parameters.rowOf(draw)),
    );
  }

  get parameters(): Calibration['parameters'] {
    const entries = this.space.groups.map(({ name, inputs, isArray }) => {
      const each = inputs.map((input) => this.#estimateOf(this.#inputs.indexOf(input)));
      return [name, isArray ? each : each[0]];
    });
    return Object.fromEntries(entries);
  }

  get unidentified(): string[][] {
    const varying = range(this.#inputs.length).filter((j) => sdOf(columnOf(this.#before, j)) > 0);
    const together = this.#confounded(varying.filter((j) => !labelsOf(this.#inputs[j])));
    const alone = varying.filter((j) => !together.flat().includes(j) && this.#isUntold(j));
    return [...together, ...alone.map((j) => [j])].map((group) => group.map((j) => this.#inputs[j].name));
  }

  get atBounds(): Calibration['atBounds'] {
    const pressed = this.#inputs.flatMap((input, j) => {
      if ('levels' in input || input.values || input.min === input.max || this.#isUntold(j)) return [];
      const [after, before] = [this.draws.posterior, this.draws.prior].map((own) => own.map(({ x }) => x[j]));
      const near = NEAR_SDS * sdOf(after);
      const shareAt = (values: Row, end: number): number =>
        sumOf(values, (value) => Number(Math.abs(value - end) <= near)) / values.length;
      // A whole number's bound has a share of its own, and presses only if it is the likeliest value.
      const least = input.step || input.type === 'integer' ? 0.35 : PRESSING_SHARE;
      const end = [0, 1].find((own) => shareAt(after, own) > Math.max(least, 1.5 * shareAt(before, own)));
      return end === undefined ? [] : [[input.name, end === 0 ? 'min' : 'max']];
    });
    return Object.fromEntries(pressed);
  }

  #estimateOf(j: number): NumberEstimate | LevelEstimate {
    const { name } = this.#inputs[j];
    const [after, before] = [this.draws.posterior, this.draws.prior].map((own) =>
      own.map(({ point }) => point[name]),
    );
    const labels = labelsOf(this.#inputs[j]);
    if (labels) {
      const chancesIn = (values: readonly unknown[]): number[] =>
        labels.map((label) => sumOf(values, (value) => Number(value === label)) / values.length);
      // The root of the chance that two draws differ.
      const spreadOf = (values: readonly unknown[]): number =>
        Math.sqrt(Math.max(0, 1 - sumOf(chancesIn(values), (chance) => chance ** 2)));
      const chances = Object.fromEntries(chancesIn(after).map((chance, k) => [String(labels[k]), chance]));
      return { chances, narrowed: narrowing(spreadOf(after), spreadOf(before)) };
    }
    const [values, priorValues] = [after, before].map((own) => own.map(Number));
    return {
      mean: Moments.of(values).mean,
      sd: sdOf(values),
      interval: middleOf(values),
      priorInterval: middleOf(priorValues),
      narrowed: narrowing(sdOf(columnOf(this.#after, j)), sdOf(columnOf(this.#before, j))),
    };
  }

  #isUntold(j: number): boolean {
    const labels = labelsOf(this.#inputs[j]);
    if (labels) {
      const [after, before] = [this.#after, this.#before].map((own) =>
        labels.map((_, k) => sumOf(own, (row) => Number(row[j] === k)) / own.length),
      );
      return sumOf(after, (chance, k) => Math.abs(chance - before[k])) / 2 < LITTLE_NARROWED;
    }
    const [after, before] = [this.#after, this.#before].map((own) => Moments.of(columnOf(own, j)));
    const moved = Math.abs(after.mean - before.mean) / Math.sqrt(before.variance);
    // Two modes at opposite ends are wider than the prior, and say much.
    const isAsWide = after.variance < (1 + LITTLE_NARROWED) ** 2 * before.variance;
    return this.#estimateOf(j).narrowed < LITTLE_NARROWED && moved < LITTLE_MOVED && isAsWide;
  }

  /** Groups of parameters of which the data fix only a combination. */
  #confounded(columns: Row): number[][] {
    const groups: number[][] = [];
    for (const j of columns) {
      const isWide = sdOf(columnOf(this.#after, j)) > STAYS_WIDE * sdOf(columnOf(this.#before, j));
      if (!isWide || groups.flat().includes(j)) continue;
      // A rule of the space ties parameters in the prior already.
      const areTied = (others: Row): boolean =>
        roomLeft(this.#after, j, others) < LITTLE_ROOM && roomLeft(this.#before, j, others) > 2 * LITTLE_ROOM;
      let partners = columns.filter((other) => other !== j);
      if (!areTied(partners)) continue;
      for (const other of partners)
        if (areTied(partners.filter((own) => own !== other)))
          partners = partners.filter((own) => own !== other);
      groups.push([j, ...partners].sort((a, b) => a - b));
    }
    return groups;
  }
}

/** The share of one column's sd that a cubic in each of the others leaves unexplained. */
function roomLeft(all: Rows, j: number, others: Row): number {
  const rows = centred(thinned(all, MOST_ROWS));
  const sds = meanSquares(rows).map((variance) => Math.sqrt(variance) || 1);
  const terms = rows.map((row) => [
    row[j] / sds[j],
    ...others.flatMap((k) => [1, 2, 3].map((power) => (row[k] / sds[k]) ** power)),
  ]);
  const covariance = shrunk(
    scatterOf(centred(terms)),
    0,
    terms[0].map(() => 1e-8),
  );
  const [[precision]] = solved(covariance, [terms[0].map((_, k) => Number(k === 0))]);
  return precision ** -0.5;
}
