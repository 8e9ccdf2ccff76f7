import type { Place } from './place.js';
import { seedAt } from './seeds.js';

export interface WarmUp {
  /** How many values a run has on average, and how many of the first are left out. */
  readonly length: number;
  readonly warmUp: number;
  /** If not, the runs are too short to show a long-run mean, or there is none. */
  readonly settled: boolean;
  /** The average of the runs, in equal blocks from their start to their end. */
  readonly series: readonly number[];
}

/** The variance of one run's mean, as the scatter within the runs' own series shows it. */
export interface InnerNoise {
  readonly variance: number;
  readonly degrees: number;
}

/** The runs at one place as they stand, by replication number. Each question makes its own summary of them. */
export interface Tally {
  readonly place: Place;
  /** False for an earlier run outside the domain. */
  readonly eligible: boolean;
  readonly pending: number;
  readonly failures: number;
  /** For each run, whether it has succeeded. */
  readonly succeeded: readonly boolean[];
  /** Of the outputs that any run here has returned. */
  readonly names: readonly string[];
  /** One output's value in each run, with NaN for a gap. */
  columnOf(name: string): number[];
  /** The seed that a run shares or came with. Undefined where it has this place's own. */
  givenSeed(run: number): number | undefined;
  seedOf(run: number): number;
  /** Of each output in `steady`, whose column then has each run's mean after that warm-up. */
  readonly warmUps?: Readonly<Record<string, WarmUp>>;
  readonly innerNoise?: Readonly<Record<string, InnerNoise>>;
}

/** Finished runs at one place that are to count as pending, and how many of them failed. */
export interface Hidden {
  readonly runs: Set<number>;
  failures: number;
}

/** The runs at one place, by replication number, so that the order of their arrival cannot matter. */
export class Entry<Site> {
  /** NaN where a run is pending or failed. */
  readonly outputs: Map<string, number[]> = new Map();
  readonly succeeded: Set<number> = new Set();
  /** Of the runs that do not take theirs from `firstSeed`. */
  readonly seeds: number[] = [];
  /** Of its runs from before the study, which are never repeated. */
  readonly earlierSeeds: Set<number> = new Set();
  issued = 0;
  finished = 0;
  failures = 0;
  snapshot: Site | undefined;

  constructor(
    readonly place: Place,
    readonly eligible: boolean,
    readonly firstSeed: number,
  ) {}

  seedOf(run: number): number {
    return this.seeds[run] ?? seedAt(this.firstSeed, run);
  }

  tally(hidden?: Hidden): Tally {
    const succeeded = Array.from(
      { length: this.issued },
      (_, run) => this.succeeded.has(run) && !hidden?.runs.has(run),
    );
    return {
      place: this.place,
      eligible: this.eligible,
      pending: this.issued - this.finished + (hidden?.runs.size ?? 0),
      failures: this.failures - (hidden?.failures ?? 0),
      succeeded,
      names: [...this.outputs.keys()],
      columnOf: (name) => {
        const values = this.outputs.get(name) ?? [];
        return succeeded.map((counts, run) => (counts ? (values[run] ?? Number.NaN) : Number.NaN));
      },
      givenSeed: (run) => this.seeds[run],
      seedOf: (run) => this.seedOf(run),
    };
  }
}
