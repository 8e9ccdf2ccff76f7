import { deriveSeed, minOf, sumOf } from '@simkrig/stats';
import type { Domain } from '../space/domain.js';
import type { Point, Space } from '../space/space.js';
import { drawFor } from './draws.js';
import { Entry, type Hidden, type Tally } from './entry.js';
import type { Distributions } from './input-panel.js';
import type { Place } from './place.js';
import type { Replication } from './replication.js';
import { SharedSeeds } from './seeds.js';

/** A finished run. `outputs` is missing if it failed. */
export interface Run<Settings = Point> extends Omit<Replication<Settings>, 'inputs'> {
  readonly draw?: number;
  readonly outputs?: Readonly<Record<string, number>>;
  readonly error?: string;
}

interface LedgerSetting<Site> {
  readonly space: Space;
  /** Without one, every point is eligible. */
  readonly domain?: Domain;
  readonly draws?: readonly Point[];
  /** The distributions that a run is to draw its inputs from. */
  inputsOf?(run: { readonly draw?: number; readonly seed: number }): Distributions | undefined;
  /** Of a run at this point. Default 1. */
  costOf?(point: Point): number;
  /** For an output whose value at one place depends on the runs at others. */
  revise?(tallies: readonly Tally[]): Tally[];
  siteOf(tally: Tally): Site;
}

/** The record of every replication that a study has planned, and of how each ended. */
export class Ledger<Site = unknown> {
  finished = 0;
  successes = 0;
  readonly errors: Map<number, string> = new Map();
  readonly shared: SharedSeeds;
  readonly #entries = new Map<string, Entry<Site>>();
  readonly #entryOf: Entry<Site>[] = [];
  readonly #numberOf: number[] = [];
  readonly #ended: boolean[] = [];
  #firstOpen = 0;
  /** For each cost, how many runs are planned and how many have finished. Sums of these do not depend on any order. */
  readonly #byCost = new Map<number, { planned: number; finished: number }>();
  #revised: { readonly horizon: number; readonly sites: Site[] } | undefined;

  constructor(
    private readonly setting: LedgerSetting<Site>,
    private readonly seed: number,
  ) {
    this.shared = new SharedSeeds(seed);
  }

  get planned(): number {
    return this.#entryOf.length;
  }

  get hasCosts(): boolean {
    return this.setting.costOf !== undefined;
  }

  get plannedCost(): number {
    return sumOf([...this.#byCost], ([cost, { planned }]) => cost * planned);
  }

  /** The cost of the finished runs. */
  get spent(): number {
    return Number(sumOf([...this.#byCost], ([cost, { finished }]) => cost * finished).toPrecision(12));
  }

  /** Every run before this id has finished. */
  get firstOpen(): number {
    while (this.#ended[this.#firstOpen]) this.#firstOpen++;
    return this.#firstOpen;
  }

  /** Of the failed run with the lowest id. */
  get firstError(): { id: number; error: string } | undefined {
    const id = minOf([...this.errors.keys()]);
    const error = this.errors.get(id);
    return error === undefined ? undefined : { id, error };
  }

  isFinished(id: number): boolean {
    return this.#ended[id];
  }

  /**
   * Plans one more run at each place in turn until all have their counts, so that early results cover them all.
   * With a block they share its seeds.
   */
  issue(
    requests: readonly { point: Point; draw?: number; count: number; block?: number }[],
    ofRound?: number,
  ): void {
    let open = requests.map(({ point, draw, count, block = ofRound }) => ({
      entry: this.#entryAt(point, draw),
      count,
      block,
    }));
    for (let pass = 0; open.length > 0; pass++) {
      open = open.filter(({ count }) => count > pass);
      for (const { entry, block } of open) {
        if (block !== undefined) entry.seeds[entry.issued] = this.#sharedSeed(entry, block);
        this.#entryOf.push(entry);
        this.#numberOf.push(entry.issued++);
        this.#ended.push(false);
        this.#countsOf(entry).planned++;
        this.#touch(entry);
      }
    }
  }

  replication(id: number): Replication {
    const { place } = this.#entryOf[id];
    const replication = this.#numberOf[id];
    const seed = this.#entryOf[id].seedOf(replication);
    const inputs = this.setting.inputsOf?.({ draw: place.draw, seed });
    const { space, draws } = this.setting;
    const point = { ...space.nest(place.point), ...(draws && drawFor(seed, draws)) };
    return { id, point, replication, seed, ...(inputs && { inputs }) };
  }

  pointOf(id: number): Point {
    return this.#entryOf[id].place.point;
  }

  drawOf(id: number): number | undefined {
    return this.#entryOf[id].place.draw;
  }

  /** `result` is the outputs, or the reason for a failure. */
  record(id: number, result: Record<string, number> | string): void {
    this.#ended[id] = true;
    this.finished++;
    this.#countsOf(this.#entryOf[id]).finished++;
    if (typeof result === 'string') this.errors.set(id, result);
    this.#store(this.#entryOf[id], this.#numberOf[id], result);
  }

  /** Makes a failed run pending again. */
  reopen(id: number): void {
    const entry = this.#entryOf[id];
    this.errors.delete(id);
    this.#ended[id] = false;
    this.#firstOpen = Math.min(this.#firstOpen, id);
    this.finished--;
    entry.finished--;
    entry.failures--;
    this.#countsOf(entry).finished--;
    this.#touch(entry);
  }

  /** A run from before the study, which has no id and costs no budget. Without a result it stays pending. */
  recordEarlier(
    { point, draw }: Pick<Place, 'point' | 'draw'>,
    result: Record<string, number> | string | undefined,
    seed?: number,
  ): void {
    const entry = this.#entryAt(point, draw);
    if (seed !== undefined) {
      entry.seeds[entry.issued] = seed;
      entry.earlierSeeds.add(seed);
      this.shared.pass(seed);
    }
    const replication = entry.issued++;
    if (result !== undefined) this.#store(entry, replication, result);
  }

  /** The runs from id `horizon` on count as pending, whether or not they have finished. */
  sites(horizon: number = this.planned): Site[] {
    const hiddenAt = new Map<Entry<Site>, Hidden>();
    for (let id = horizon; id < this.planned; id++) {
      if (!this.#ended[id]) continue;
      const hidden = hiddenAt.get(this.#entryOf[id]) ?? { runs: new Set(), failures: 0 };
      hidden.runs.add(this.#numberOf[id]);
      hidden.failures += Number(this.errors.has(id));
      hiddenAt.set(this.#entryOf[id], hidden);
    }
    const { revise, siteOf } = this.setting;
    if (revise) {
      const tallies = (): Tally[] =>
        Array.from(this.#entries.values(), (own) => own.tally(hiddenAt.get(own)));
      if (this.#revised?.horizon !== horizon)
        this.#revised = { horizon, sites: revise(tallies()).map(siteOf) };
      return [...this.#revised.sites];
    }
    return [...this.#entries.values()].map((entry) => {
      if (hiddenAt.has(entry)) return this.setting.siteOf(entry.tally(hiddenAt.get(entry)));
      entry.snapshot ??= this.setting.siteOf(entry.tally());
      return entry.snapshot;
    });
  }

  *runs(): Generator<Run> {
    for (let id = 0; id < this.planned; id++) {
      if (!this.#ended[id]) continue;
      const { inputs: _, ...run } = this.replication(id);
      const { place, outputs } = this.#entryOf[id];
      const error = this.errors.get(id);
      const values = [...outputs]
        .map(([name, all]) => [name, all[run.replication]] as const)
        .filter(([, value]) => Number.isFinite(value));
      yield {
        ...run,
        ...(place.draw === undefined ? {} : { draw: place.draw }),
        ...(error === undefined ? { outputs: Object.fromEntries(values) } : { error }),
      };
    }
  }

  #touch(entry: Entry<Site>): void {
    entry.snapshot = undefined;
    this.#revised = undefined;
  }

  #countsOf({ place }: Entry<Site>): { planned: number; finished: number } {
    const cost = this.setting.costOf?.(place.point) ?? 1;
    const counts = this.#byCost.get(cost) ?? { planned: 0, finished: 0 };
    this.#byCost.set(cost, counts);
    return counts;
  }

  #sharedSeed(entry: Entry<Site>, block: number): number {
    let seed = this.shared.take(entry, block);
    while (entry.earlierSeeds.has(seed)) seed = this.shared.take(entry, block);
    return seed;
  }

  #store(entry: Entry<Site>, replication: number, result: Record<string, number> | string): void {
    entry.finished++;
    this.#touch(entry);
    if (typeof result === 'string') {
      entry.failures++;
      return;
    }
    this.successes++;
    entry.succeeded.add(replication);
    for (const name in result) {
      const values = entry.outputs.get(name) ?? [];
      entry.outputs.set(name, values);
      while (values.length < replication) values.push(Number.NaN);
      values[replication] = result[name];
    }
  }

  #entryAt(point: Point, draw: number | undefined): Entry<Site> {
    const { space, domain } = this.setting;
    const key = `${space.key(point)}${draw ?? ''}`;
    const entry =
      this.#entries.get(key) ??
      new Entry<Site>(
        { point, x: space.encode(point), draw },
        domain?.contains(point) ?? true,
        deriveSeed(this.seed, key),
      );
    this.#entries.set(key, entry);
    return entry;
  }
}
