import { deriveSeed } from '@simkrig/stats';

/** Stored studies depend on these exact values. An odd multiplier never repeats a seed, and spreads neighbours far apart. */
export function seedAt(first: number, position: number): number {
  return (first + Math.imul(position, 0x9e3779b1)) & 0x7fffffff;
}

/** The inverse of the multiplier, modulo 2³². */
const INVERSE = 0x0e8b2f51;

/** Every number has a position. Another study's seed seldom has one as early as this, and then does no harm. */
const FARTHEST_POSITION = 2 ** 24;

/** One sequence of seeds for all points. In a block of it, each point's first run takes the first seed, and so on. */
export class SharedSeeds {
  /** The position at which the latest block starts, and the first that no run has used. */
  latestBlock = 0;
  unused = 0;
  readonly #first: number;
  /** For each block, the runs that each place has had in it. */
  readonly #taken = new Map<number, Map<unknown, number>>();

  constructor(studySeed: number) {
    this.#first = deriveSeed(studySeed, 'shared');
  }

  /** The seed of a place's next run in the block that starts at this position. */
  take(place: unknown, block: number): number {
    const taken = this.#taken.get(block) ?? new Map<unknown, number>();
    const position = block + (taken.get(place) ?? 0);
    this.#taken.set(block, taken.set(place, position - block + 1));
    this.latestBlock = block;
    this.unused = Math.max(this.unused, position + 1);
    return seedAt(this.#first, position);
  }

  /** Keeps later blocks clear of an earlier run's seed, if it is of this sequence. */
  pass(seed: number): void {
    this.unused = Math.max(this.unused, (this.positionOf(seed) ?? -1) + 1);
  }

  /** Undefined for a seed that is not of this sequence. */
  positionOf(seed: number): number | undefined {
    const position = Math.imul(seed - this.#first, INVERSE) & 0x7fffffff;
    return Number.isInteger(seed) && position < FARTHEST_POSITION ? position : undefined;
  }
}
