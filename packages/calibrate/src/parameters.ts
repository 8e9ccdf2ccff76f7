// The parameters' joint prior under the rules of the space. A *place* is a point in coordinates that the prior spreads evenly.

import { createRandom, latinHypercube, type Random, sumOf } from '@simkrig/stats';
import type { Candidate } from '@simkrig/study';
import { refusal } from '@simkrig/study/faults';
import { closest } from 'fastest-levenshtein';
import type { Context } from './context.js';
import { type Mixture, normalOf } from './numerics/mixture.js';
import {
  centred,
  meanOf,
  meanSquares,
  principalAxes,
  type Row,
  type Rows,
  scatterOf,
} from './numerics/rows.js';
import { Sampler } from './numerics/sampler.js';
import { type Axis, axisOf, type Prior } from './prior-axis.js';

export type Priors = Readonly<Record<string, Prior>>;

const PILOT_DRAWS = 1000;
/** When the rules let fewer of the prior's draws through than this share, a sampler draws in their place. */
const THIN_SHARE = 0.02;
/** A direction with less variance than this is fixed by an equality. Points are rounded to a millionth of the range. */
const [NO_VARIANCE, ROUNDING] = [1e-7, 2e-5];

export class Parameters {
  /** A rough likeness of the prior, for a sampler to start from. */
  readonly guess: Mixture;
  readonly #axes: readonly Axis[];
  readonly #isThin: boolean;
  readonly #centre: Row;
  /** Each coordinate's share in each direction of a place, and the reverse. */
  readonly #forth: Rows;
  readonly #back: Rows;

  constructor(
    readonly setting: Pick<Context, 'space' | 'domain'>,
    priors: Priors = {},
  ) {
    const { space, domain } = setting;
    const rng = createRandom('prior');
    const allowed = this.#byRejection(axesOf(setting, priors, false), PILOT_DRAWS, rng);
    this.#isThin = allowed.length < THIN_SHARE * PILOT_DRAWS;
    this.#axes = axesOf(setting, priors, this.#isThin);
    const pilot = this.#isThin
      ? domain.sample(PILOT_DRAWS, rng).map((candidate) => this.#coordinatesOf(candidate))
      : allowed.map((values) => values.map((value, j) => this.#axes[j].coordinateOf(value)));
    this.#centre = meanOf(pilot);
    const sds = meanSquares(centred(pilot)).map((variance, j) =>
      variance > 1e-24 * this.#centre[j] ** 2 ? Math.sqrt(variance) : 0,
    );
    const standard = centred(pilot).map((row) => row.map((value, j) => (sds[j] > 0 ? value / sds[j] : 0)));
    const directions = principalAxes(scatterOf(standard)).filter(({ variance }) => variance > NO_VARIANCE);
    if (directions.length === 0 || domain.all?.length === 1)
      throw new RangeError(
        `The space has one point only. Give ${space.inputs[0].name} or another variable a range.`,
      );
    this.#forth = directions.map(({ direction }) =>
      direction.map((share, j) => (sds[j] > 0 ? share / sds[j] : 0)),
    );
    this.#back = sds.map((sd, j) => directions.map(({ direction }) => sd * direction[j]));
    this.guess = [normalOf(pilot.map((row) => this.#placeAt(row)))];
  }

  /** Of places: the number of parameters that are free to vary. */
  get dimension(): number {
    return this.#forth.length;
  }

  placeOf(candidate: Candidate): number[] {
    return this.#placeAt(this.#coordinatesOf(candidate));
  }

  /** What an emulator takes: each number on its prior's scale, and each level as its position. */
  rowOf(candidate: Candidate): number[] {
    return this.#coordinatesOf(candidate);
  }

  /** The point at a place, with the log of the prior's density there. Undefined where that density is 0. */
  at(place: Row): { candidate: Candidate; logPrior: number } | undefined {
    const coordinates = this.#back.map(
      (shares, j) => this.#centre[j] + sumOf(shares, (share, k) => share * place[k]),
    );
    const logPrior = sumOf(this.#axes, (axis, j) =>
      this.#back[j].some(Boolean) ? axis.logDensity(coordinates[j]) : 0,
    );
    if (!(logPrior > -Infinity)) return undefined;
    const candidate = this.#candidateWith(coordinates.map((own, j) => this.#axes[j].valueAt(own)));
    return candidate && { candidate, logPrior };
  }

  candidatesAt(places: Rows): Candidate[] {
    return places.flatMap((place) => this.at(place)?.candidate ?? []);
  }

  /** Draws from the prior, which are well spread if the rules allow. */
  draw(count: number, rng: Random): Candidate[] {
    if (this.#isThin) {
      const logPriors = (places: Rows): number[] =>
        places.map((place) => this.at(place)?.logPrior ?? -Infinity);
      const sampler = new Sampler(logPriors, this.guess, Math.max(count, PILOT_DRAWS), rng);
      if (sampler.draws.length === 0)
        throw refusal(
          new RangeError(
            '"where" leaves too thin a region to draw parameters from. Work out one variable from the others in the simulator, and drop that rule.',
          ),
        );
      sampler.multiply(count, 20);
      return this.candidatesAt(sampler.draws);
    }
    const drawn: number[][] = [];
    while (drawn.length < count) drawn.push(...this.#byRejection(this.#axes, count, rng));
    return drawn.slice(0, count).flatMap((values) => this.#candidateWith(values) ?? []);
  }

  #byRejection(axes: readonly Axis[], tries: number, rng: Random): number[][] {
    const { space, domain } = this.setting;
    return latinHypercube(tries, axes.length, rng)
      .map((shares) => shares.map((share, j) => axes[j].quantile(share)))
      .filter((values) => domain.contains(space.decode(this.#encode(values))));
  }

  #encode(values: Row): number[] {
    const { inputs, units } = this.setting.space;
    return inputs.map((input, j) => {
      if ('levels' in input) return Math.min(input.levels.length - 1, Math.max(0, Math.round(values[j])));
      const scaled = input.scale === 'log' ? Math.log(Math.max(input.min, values[j])) : values[j];
      return (scaled - units[j].offset) / units[j].scale;
    });
  }

  #candidateWith(values: Row): Candidate | undefined {
    const { space, domain } = this.setting;
    const row = this.#encode(values);
    const point = space.decode(row);
    if (domain.contains(point)) return { point, x: space.encode(point) };
    // Rounding may break an equality by a hair.
    const mended = this.#isThin ? domain.nearest(row) : undefined;
    return mended?.x.every((value, j) => Math.abs(value - row[j]) < ROUNDING) ? mended : undefined;
  }

  #coordinatesOf({ point }: Candidate): number[] {
    const { space } = this.setting;
    return space.naturalRow(point).map((natural, j) => {
      const input = space.inputs[j];
      const value = 'scale' in input && input.scale === 'log' ? Math.exp(natural) : natural;
      const coordinate = this.#axes[j].coordinateOf(value);
      // A bound of 0 has no logarithm.
      return Number.isFinite(coordinate)
        ? coordinate
        : this.#axes[j].coordinateOf(this.#axes[j].quantile(1e-4));
    });
  }

  #placeAt(coordinates: Row): number[] {
    return this.#forth.map((shares) =>
      sumOf(shares, (share, j) => share * (coordinates[j] - this.#centre[j])),
    );
  }
}

/** The prior of an array holds for each of its values, unless one has its own under a name such as `share[0]`. */
function axesOf({ space }: Pick<Context, 'space'>, priors: Priors, straight: boolean): Axis[] {
  const given = new Map(Object.entries(priors));
  const names = [...space.groups, ...space.inputs].map(({ name }) => name);
  const stray = [...given.keys()].find((name) => !names.includes(name));
  if (stray !== undefined)
    throw new RangeError(
      `priors names "${stray}", which is no variable of the space. Did you mean "${closest(stray, names)}"?`,
    );
  return space.groups.flatMap((group) =>
    group.inputs.map((input) =>
      axisOf(input, input.name, given.get(input.name) ?? given.get(group.name), straight),
    ),
  );
}
