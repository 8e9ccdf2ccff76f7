// The runs that are under way when a study's time is up may finish. One that hangs must not keep it from ending.
import { type Replication, secondsAllowed } from '@simkrig/study/internal';

const TICK_SECONDS = 0.1;

/** Knows the runs under way, and for how long. */
export class Overtime {
  /** Counted in ticks, so that a process which was suspended does not take its runs for hung. */
  #watched = 0;
  readonly #began = new Map<Replication, number>();

  constructor(private longest: number | undefined) {}

  begin(replication: Replication): void {
    this.#began.set(replication, this.#watched);
  }

  end(replication: Replication): void {
    this.#began.delete(replication);
  }

  worked(seconds: number): void {
    this.longest = Math.max(this.longest ?? 0, seconds);
  }

  /** Calls `giveUp` once the time is up and only overdue runs are left, unless the returned function is called first. */
  watch(isTimeUp: () => boolean, giveUp: (overdue: { id: number; seconds: number }[]) => void): () => void {
    const timer = setInterval(() => {
      this.#watched += TICK_SECONDS;
      if (!isTimeUp()) return;
      const open = [...this.#began].map(([{ id }, began]) => ({ id, seconds: this.#watched - began }));
      if (open.some(({ seconds }) => seconds < secondsAllowed(this.longest))) return;
      clearInterval(timer);
      giveUp(open);
    }, 1000 * TICK_SECONDS);
    return () => clearInterval(timer);
  }
}
