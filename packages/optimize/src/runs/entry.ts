import type { Formulas } from '../derived/formulas.js';
import { type Column, onSingleRuns, standIns } from '../derived/stand-ins.js';
import { type Place, type Site, summaryOfColumn } from './site.js';

/** What a site is to hold. */
export interface SiteSetting {
  readonly constraints: readonly { readonly name: string; readonly probability?: number }[];
  readonly sign: number;
  readonly objectives?: readonly { readonly name: string; readonly sign: number }[];
  readonly risk?: unknown;
  readonly derived?: Formulas;
  readonly sharesSeeds?: boolean;
  readonly observes?: readonly string[];
}

/** Finished runs at one place that are to count as pending, and how many of them failed. */
export interface Hidden {
  readonly runs: Set<number>;
  failures: number;
}

/** The runs at one place, by replication number, so that the order of their arrival cannot matter. */
export class Entry {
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

  toSite(objective: string | undefined, setting: SiteSetting, hidden?: Hidden): Site {
    const { sign, objectives, constraints, risk, derived, sharesSeeds } = setting;
    const counts = Array.from(
      { length: this.issued },
      (_, run) => this.succeeded.has(run) && !hidden?.runs.has(run),
    );
    // A tail is one of single runs, so a formula is then applied to each.
    const columnOf = (name: string, isOfTail: boolean = false): Column => {
      if (!derived?.has(name)) {
        const values = this.outputs.get(name) ?? [];
        return counts.map((isCounted, run) => (isCounted ? (values[run] ?? Number.NaN) : Number.NaN));
      }
      const formula = derived.formulaOf(name);
      const columns = formula.parts.map((part) => columnOf(part));
      return (isOfTail ? onSingleRuns : standIns)(formula, this.place.point, columns, counts);
    };
    const own = columnOf(objective ?? '', Boolean(risk));
    const named = derived
      ? [...derived.outputs, ...derived.names, ...derived.divisors.map(({ name }) => name)]
      : setting.observes;
    const ofParts = derived?.has(objective ?? '')
      ? derived.outputsOf(objective ?? '').map((name) => columnOf(name))
      : undefined;
    const isValueless = (value: number, run: number): boolean =>
      counts[run] && Number.isNaN(value) && Boolean(ofParts?.every((column) => !Number.isNaN(column[run])));
    return {
      ...this.place,
      ...summaryOfColumn(own, sign),
      pending: this.issued - this.finished + (hidden?.runs.size ?? 0),
      failures: this.failures - (hidden?.failures ?? 0),
      eligible: this.eligible,
      constrained: constraints.map(({ name, probability }) =>
        summaryOfColumn(columnOf(name, Boolean(probability))),
      ),
      ...(objectives && {
        objectives: objectives.map((each) => summaryOfColumn(columnOf(each.name, Boolean(risk)), each.sign)),
      }),
      ...(derived && {
        parts: derived.outputs.map((name) => summaryOfColumn(columnOf(name))),
        valueless: own.filter(isValueless).length,
      }),
      ...(named && { columns: Object.fromEntries(named.map((name) => [name, columnOf(name)])) }),
      ...(sharesSeeds && {
        seeds: [...own.keys()]
          .filter((run) => !Number.isNaN(own[run]))
          .map((run) => this.seeds[run] ?? Number.NaN),
      }),
    };
  }
}
