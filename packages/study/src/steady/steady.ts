// Outputs that a run returns as a series over time, and of which the long-run mean counts.
import { sumOf } from '@simkrig/stats';
import type { InnerNoise, Tally, WarmUp } from '../runs/entry.js';
import { isNamed, MismatchError, quoted, toNumber } from '../runs/outcome.js';
import type { Space } from '../space/space.js';
import { innerNoiseOf, meansOfParts } from './batch-means.js';
import { averageOf, findWarmUp, meanAfter } from './warm-up.js';

/** A series is kept as the means of so many equal blocks, so that no record grows with its length. Journals depend on it. */
export const BLOCKS = 40;
/** A place with fewer runs borrows those of its neighbours, within this share of each range. */
const [ENOUGH_RUNS, NEAR_SHARE] = [8, 0.04];
/** Their series must not be longer or shorter by more than this factor. */
const LIKE_LENGTH = 1.5;

const lengthKey = (name: string): string => `${name}.length`;
const blockKeys = (name: string): string[] => Array.from({ length: BLOCKS }, (_, k) => `${name}.block[${k}]`);

export const isSeries = (given: unknown): given is ArrayLike<unknown> =>
  Array.isArray(given) || ArrayBuffer.isView(given);

/** The runs of one output at one place. */
interface Course {
  readonly x: readonly number[];
  readonly length: number;
  readonly runs: readonly number[][];
}

export class Steady {
  readonly names: readonly string[];
  readonly #kept: ReadonlySet<string>;

  constructor(names: readonly string[]) {
    if (!(Array.isArray(names) && names.every((name) => typeof name === 'string')))
      throw new RangeError(`steady is ${quoted(names)}. List the outputs that are series, such as ["wait"].`);
    this.names = [...new Set(names)];
    this.#kept = new Set(names.flatMap((name) => [lengthKey(name), ...blockKeys(name)]));
  }

  /** Whether it is the name of a number that only stands for part of a series. */
  isKept(name: string): boolean {
    return this.#kept.has(name);
  }

  /**
   * Gives `read` the outputs with one number for each series, its mean after the warm-up that this run alone shows,
   * and adds the blocks to what that returns. What comes out can be read again. An earlier run may have a number
   * in place of a series, as a table does, and that is taken for its long-run mean.
   */
  read(
    returned: unknown,
    read: (outputs: unknown) => Record<string, number>,
    isEarlier: boolean = false,
  ): Record<string, number> {
    if (isEarlier && typeof returned === 'number') return read(returned);
    const outputs = isNamed(returned) && !isSeries(returned) ? returned : { [this.names[0]]: returned };
    const others = Object.entries(outputs).filter(([name]) => !this.isKept(name));
    const names = this.names.filter(
      (name) => !isEarlier || isSeries(outputs[name]) || lengthKey(name) in outputs,
    );
    const kept = names.map((name) => ({ name, ...blocksIn(outputs, name) }));
    const means = kept.map(({ name, blocks }) => [name, meanAfter(blocks, findWarmUp([blocks]).cut)]);
    const numbers = kept.flatMap(({ name, length, blocks }) => [
      [lengthKey(name), length],
      ...blockKeys(name).map((key, k) => [key, blocks[k]]),
    ]);
    return { ...read(Object.fromEntries([...others, ...means])), ...Object.fromEntries(numbers) };
  }

  /** The same runs, with each series cut where all runs at and near its place suggest. */
  revise(tallies: readonly Tally[], space: Space): Tally[] {
    const cuts = this.names.map((name) => cutsOf(name, tallies, space));
    return tallies.map((tally, i) => {
      const own = new Map(this.names.flatMap((name, k) => (cuts[k][i] ? [[name, cuts[k][i]] as const] : [])));
      return {
        ...tally,
        names: tally.names.filter((name) => !this.isKept(name)),
        columnOf: (name) => own.get(name)?.column ?? tally.columnOf(name),
        warmUps: Object.fromEntries([...own].map(([name, { warmUp }]) => [name, warmUp])),
        innerNoise: Object.fromEntries([...own].map(([name, { noise }]) => [name, noise])),
      };
    });
  }
}

export function readSteady({ steady }: { readonly steady?: readonly string[] }): Steady | undefined {
  const found = steady === undefined ? undefined : new Steady(steady);
  return found?.names.length ? found : undefined;
}

function blocksIn(outputs: Record<string, unknown>, name: string): { length: number; blocks: number[] } {
  const series = Object.hasOwn(outputs, name) ? outputs[name] : undefined;
  const stored = [lengthKey(name), ...blockKeys(name)].map((key) => toNumber(outputs[key]));
  if (!isSeries(series) && !stored.includes(undefined))
    return { length: stored[0] as number, blocks: stored.slice(1) as number[] };
  if (series === undefined)
    throw new MismatchError(
      `steady names "${name}", which is no output. The simulator returned: ${Object.keys(outputs).join(', ') || 'none'}. Use one of those. A series of over a million values is left out.`,
    );
  if (!isSeries(series))
    throw new MismatchError(
      `The simulator returned ${quoted(series)} for "${name}", which steady names as a series. It must return all its values in the order of time, such as each customer's wait, and no more than a million.`,
    );
  const { length } = series;
  if (length < BLOCKS)
    throw new MismatchError(
      `The simulator returned ${length} values for "${name}", which is too short to judge a warm-up. It must return at least ${BLOCKS}: run longer, or record more often.`,
    );
  return { length, blocks: meansOfParts(numbersIn(series, name), BLOCKS) };
}

function numbersIn(series: ArrayLike<unknown>, name: string): Float64Array {
  return Float64Array.from(series, (given, t) => {
    const value = toNumber(given);
    if (value === undefined)
      throw new RangeError(
        `The simulator returned ${quoted(given)} at position ${t} of "${name}". It must return finite numbers.`,
      );
    return value;
  });
}

function cutsOf(
  name: string,
  tallies: readonly Tally[],
  space: Space,
): ({ column: number[]; warmUp: WarmUp; noise: InnerNoise } | undefined)[] {
  const keys = blockKeys(name);
  const courses = tallies.map(({ place, columnOf }) => {
    const [lengths, columns] = [columnOf(lengthKey(name)), keys.map(columnOf)];
    const each = lengths.map((length, run) => (length > 0 ? columns.map((own) => own[run]) : undefined));
    const runs = each.filter((own) => own !== undefined);
    return {
      x: place.x,
      means: columnOf(name),
      each,
      runs,
      length: sumOf(lengths, (own) => own || 0) / runs.length,
    };
  });
  return courses.map((course) => {
    const { means, each, runs, length } = course;
    if (runs.length === 0) return undefined;
    const { cut, startUp, settled } = findWarmUp(withNeighbours(course, courses, space));
    return {
      column: each.map((blocks, run) => (blocks ? meanAfter(blocks, cut) : means[run])),
      noise: innerNoiseOf(
        runs.map((blocks) => blocks.slice(startUp)),
        BLOCKS - cut,
      ),
      warmUp: {
        length: Math.round(length),
        warmUp: Math.ceil((cut * length) / BLOCKS),
        settled,
        series: averageOf(runs),
      },
    };
  });
}

function withNeighbours(course: Course, all: readonly Course[], space: Space): number[][] {
  const runs = [...course.runs];
  if (runs.length >= ENOUGH_RUNS) return runs;
  const distanceTo = ({ x }: Course): number => space.squaredDistance(x, course.x);
  const near = all.filter(
    (own) =>
      own !== course &&
      Math.max(own.length / course.length, course.length / own.length) < LIKE_LENGTH &&
      distanceTo(own) < Math.min(1, NEAR_SHARE ** 2 * space.dimension),
  );
  for (const own of near.sort((a, b) => distanceTo(a) - distanceTo(b)))
    runs.push(...own.runs.slice(0, Math.max(0, ENOUGH_RUNS - runs.length)));
  return runs;
}
