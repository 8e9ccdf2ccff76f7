// What a journal's lines add up to.
import type { Round, Run } from '@simkrig/study';
import type { Change, Definition, Entry, Header, Recorded, RuleRecord, SimulatorChange } from './entries.js';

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
  rules: RuleRecord | undefined;
  /** Whether the runs that count were begun by a command that set earlier ones aside. */
  isAfresh: boolean;
  /** The ids of the runs that were kept from a simulator which is known to have changed since. */
  outdated: ReadonlySet<number> = new Set();
  /** The outputs that changed while the study did not use them, each with how that showed. */
  mixedOutputs: ReadonlyMap<string, string> = new Map();

  constructor(header: Definition & Pick<Header, 'session' | 'rules' | 'afresh'>) {
    const { options, studyFile, identity, revision, sources, session, rules, afresh = false } = header;
    this.definition = { options, studyFile, identity, revision, sources };
    [this.session, this.rules, this.isAfresh] = [session, rules, afresh];
  }

  /** 0 if the journal does not say. */
  secondsOf(id: number): number {
    return (this.outcomes.get(id) ?? this.pastOutcomes.get(id))?.seconds ?? 0;
  }

  /** In seconds, of the runs that have worked. */
  get longestRun(): number | undefined {
    const worked = [...this.pastOutcomes.values(), ...this.outcomes.values()].filter((own) => 'value' in own);
    return worked.length > 0
      ? worked.reduce((most, { seconds = 0 }) => Math.max(most, seconds), 0)
      : undefined;
  }

  /** The last that was recorded of the simulator, unless a run has ended since or the study has started again. */
  get freshVerdict(): SimulatorChange | undefined {
    const event = this.events.findLast((own) => 'simulator' in own || own.change.setsAside);
    return event && 'simulator' in event && event.used === this.past.length + this.outcomes.size
      ? event.simulator
      : undefined;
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
      const light = entry.light && {
        title: undefined,
        labels: undefined,
        tolerance: undefined,
        ...entry.light,
      };
      const options = {
        ...this.definition.options,
        ...light,
        budget: entry.budget ?? undefined,
        time: entry.time,
      };
      this.definition = { ...this.definition, options } as Definition;
    } else if ('retry' in entry) for (const id of entry.retry) this.outcomes.delete(id);
    else if (!this.outcomes.has(entry.id)) this.outcomes.set(entry.id, entry);
  }

  #change({ options, session, change, rules }: Header, used: number): void {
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
    if (change.setsAside) [this.isAfresh, this.mixedOutputs] = [true, new Map()];
    this.rules = rules;
    [this.rounds, this.outcomes, this.firstId] = [[], new Map(), change.firstId];
    [this.definition, this.session] = [{ ...this.definition, options }, session];
    this.events.push({ used, change });
  }

  #changeSimulator(simulator: SimulatorChange, used: number): void {
    const { identity, revision, sources, verdict, unproven, outputs = [], difference = '' } = simulator;
    if (verdict !== 'differ') this.definition = { ...this.definition, identity, revision, sources };
    this.mixedOutputs = new Map([
      ...this.mixedOutputs,
      ...outputs.map((name) => [name, difference] as const),
    ]);
    if (verdict === 'keep' && !unproven) {
      this.outdated = new Set([...this.pastOutcomes.keys(), ...this.outcomes.keys()]);
      this.mixedOutputs = new Map();
    }
    this.events.push({ used, simulator });
  }
}
