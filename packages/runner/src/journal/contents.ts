// What a journal's lines add up to.
import type { Round, Run } from '@simkrig/optimize';
import type { Change, Definition, Entry, Header, Recorded, SimulatorChange } from './entries.js';

/** `used` is the number of runs that counted when it happened. */
export type Event = { readonly used: number } & (
  | { readonly change: Change }
  | { readonly simulator: SimulatorChange }
);

export class Contents {
  /** The options and the code that now hold. */
  definition: Definition;
  session: string;
  /** The rounds and the outcomes since the last change. The first outcome for an id counts. */
  rounds: Round[] = [];
  outcomes: Map<number, Recorded> = new Map();
  firstId = 0;
  /** The runs from before it. */
  past: Run[] = [];
  setAside: Run[] = [];
  readonly pastOutcomes: Map<number, Recorded> = new Map();
  readonly events: Event[] = [];
  /** The study's own time. */
  seconds = 0;
  /** Whether it has ended short of its budget. */
  isEnded = false;

  constructor({ options, identity, revision, sources, session }: Definition & Pick<Header, 'session'>) {
    this.definition = { options, identity, revision, sources };
    this.session = session;
  }

  get hasSuccess(): boolean {
    return (
      this.past.some(({ outputs }) => outputs) ||
      [...this.outcomes.values()].some((outcome) => 'value' in outcome)
    );
  }

  /** A copy that has these lines too. */
  after(...entries: Entry[]): Contents {
    const { rounds, outcomes, pastOutcomes, events } = this;
    const own = {
      rounds: [...rounds],
      outcomes: new Map(outcomes),
      pastOutcomes: new Map(pastOutcomes),
      events: [...events],
    };
    const copy = Object.assign(new Contents({ ...this.definition, session: this.session }), this, own);
    for (const entry of entries) copy.apply(entry);
    return copy;
  }

  apply(entry: Entry): void {
    const used = this.past.length + this.outcomes.size;
    if (!('simulator' in entry)) this.isEnded = 'ended' in entry;
    if ('at' in entry) this.seconds = Math.max(this.seconds, entry.at ?? 0);
    if ('session' in entry) this.#change(entry, used);
    else if ('simulator' in entry) this.#changeSimulator(entry.simulator, entry.simulator.used ?? used);
    else if ('round' in entry) this.rounds.push(entry.round);
    else if ('budget' in entry) {
      const options = { ...this.definition.options, budget: entry.budget ?? undefined, time: entry.time };
      this.definition = { ...this.definition, options } as Definition;
    } else if ('retry' in entry) for (const id of entry.retry) this.outcomes.delete(id);
    else if (!this.outcomes.has(entry.id)) this.outcomes.set(entry.id, entry);
  }

  #change({ options, session, change }: Header, used: number): void {
    if (!change) return;
    const ended = change.runs.map((run): Run => {
      const outcome = this.outcomes.get(run.id) ?? {
        id: run.id,
        error: 'Its outcome is not in the journal.',
      };
      this.pastOutcomes.set(run.id, outcome);
      return {
        ...run,
        ...('value' in outcome ? { outputs: outcome.value as Run['outputs'] } : { error: outcome.error }),
      };
    });
    const all = [...this.past, ...ended]
      .filter(({ id }) => !change.forgiven?.includes(id))
      .map((run) => ({ ...run, point: { ...run.point, ...change.values } }));
    this.past = change.setsAside ? [] : all;
    if (change.setsAside) [this.setAside, this.seconds] = [[...this.setAside, ...all], 0];
    [this.rounds, this.outcomes, this.firstId] = [[], new Map(), change.firstId];
    [this.definition, this.session] = [{ ...this.definition, options }, session];
    this.events.push({ used, change });
  }

  #changeSimulator(simulator: SimulatorChange, used: number): void {
    const { identity, revision, sources, verdict } = simulator;
    if (verdict !== 'differ') this.definition = { ...this.definition, identity, revision, sources };
    this.events.push({ used, simulator });
  }
}
