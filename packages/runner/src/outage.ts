// Many failures in a row may be a bad region, or a simulator that is down. A run that worked before tells which.
import { setTimeout as sleep } from 'node:timers/promises';

/** The simulator fails even where it worked before. Those failures have cost no budget. */
export class OutageError extends Error {
  override readonly name: string = 'OutageError';
}

export interface OutageChecks {
  /** Repeats a run that worked, and gives the error if it now fails. */
  probe(): Promise<string | undefined>;
  /** Takes back the recorded failures of these runs. */
  forgive(ids: readonly number[]): void;
  /** How long to wait for the simulator to come back. */
  patienceSeconds(): number;
  warn(message: string): void;
  readonly signal: AbortSignal;
}

/** Fewer would cost a check after each patch of bad luck. */
const SUSPICIOUS_FAILURES = 5;
const [FIRST_WAIT_SECONDS, FEWEST_CHECKS] = [1, 4];

export class OutageWatch {
  /** The check under way, if any. No run should start meanwhile. It says whether there was an outage. */
  checking: Promise<boolean> | undefined;
  /** How many outages have ended. A run that began before one did may have been its victim. */
  ended = 0;
  #streak: number[] = [];

  constructor(private readonly checks: OutageChecks) {}

  succeeded(): void {
    if (!this.checking) this.#streak = [];
  }

  /** Whether a failure is the run's own, and is to be recorded. Throws if the simulator stays down. */
  async isOwn(id: number, endedAtStart: number): Promise<boolean> {
    if (this.#streak.length + 1 >= SUSPICIOUS_FAILURES && endedAtStart === this.ended)
      this.checking ??= this.#check().finally(() => {
        this.checking = undefined;
      });
    if (this.checking) return !(await this.checking) && endedAtStart === this.ended;
    if (endedAtStart !== this.ended) return false;
    this.#streak.push(id);
    return true;
  }

  async #check(): Promise<boolean> {
    const { probe, forgive, patienceSeconds, warn, signal } = this.checks;
    const recorded = this.#streak;
    this.#streak = [];
    let error = await probe();
    if (error === undefined || signal.aborted) return false;
    forgive(recorded);
    const patience = patienceSeconds();
    warn(
      `The simulator fails even where it worked before. Waiting up to ${Math.round(patience)} s for it. ${error}`,
    );
    let waited = 0;
    for (let wait = FIRST_WAIT_SECONDS; error !== undefined; wait *= 2) {
      if (waited >= patience)
        throw new OutageError(`The simulator is down: a run that worked before now fails. ${error}`);
      const seconds = Math.min(wait, patience / FEWEST_CHECKS);
      await sleep(1000 * seconds, undefined, { signal });
      waited += seconds;
      error = await probe();
    }
    warn('The simulator works again. The runs that failed meanwhile are made again.');
    this.ended++;
    return true;
  }
}
