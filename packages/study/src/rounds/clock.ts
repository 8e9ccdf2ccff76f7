// A study with `time` has a budget that is worked out again for every round, from the pace of the runs so far.

export interface Reading {
  /** Since the study began, over all the sittings in which it ran. */
  readonly seconds: number;
  /** The runs that had finished. */
  readonly used: number;
}

const UNITS: Readonly<Record<string, number>> = { s: 1, sec: 1, m: 60, min: 60, h: 3600, d: 86_400 };
/** The pace is that of the latest runs, back to this share of the time so far. */
const RECENT_SHARE = 0.3;
/** The answer takes about this many rounds' planning to fit, and this share of the time is kept in hand besides. */
const [ANSWER_IN_PLANS, SPARE_SHARE] = [3, 0.01];
/** However quick the simulator, more runs than this would only fill the memory. */
export const MOST_TIMED_RUNS = 1_000_000;

/** `time` in seconds. It is a number of them, or a text such as "8h" or "1h 30m". */
export function secondsOf(time: number | string): number {
  const parts = typeof time === 'string' ? [...time.matchAll(/\s*(\d+(?:\.\d+)?)\s*([a-z]+)\s*/gy)] : [];
  const isWhole = parts.map(([part]) => part).join('') === time;
  const written = parts.reduce(
    (sum, [, count, unit]) => sum + Number(count) * (Object.hasOwn(UNITS, unit) ? UNITS[unit] : Number.NaN),
    0,
  );
  const seconds = typeof time === 'number' ? time : isWhole ? written : Number.NaN;
  if (seconds > 0 && seconds < Infinity) return seconds;
  throw new RangeError(
    `time is ${JSON.stringify(time)}. Give a number of seconds, or a text such as "90s", "45m", "8h" or "2d".`,
  );
}

export class Clock {
  readonly #began = performance.now();
  /** From this sitting only, since the next may have other workers. */
  readonly #readings: Reading[] = [];
  #planSeconds = 0;

  constructor(
    private readonly limit: number,
    private readonly spent: number,
  ) {}

  get seconds(): number {
    return this.spent + (performance.now() - this.#began) / 1000;
  }

  /** Until runs must stop, so that the answer is ready in time. */
  get secondsLeft(): number {
    return (1 - SPARE_SHARE) * this.limit - ANSWER_IN_PLANS * this.#planSeconds - this.seconds;
  }

  /** How many more runs can finish. Undefined until a run of this sitting has. */
  affordable(used: number): number | undefined {
    const now = { seconds: this.seconds, used };
    const earlier = this.#readings.filter((reading) => reading.used < used);
    const cutoff = now.seconds - RECENT_SHARE * (now.seconds - this.spent);
    const since = earlier.findLast((reading) => reading.seconds <= cutoff) ?? earlier[0];
    this.#readings.push(now);
    return since && Math.ceil((this.secondsLeft * (used - since.used)) / (now.seconds - since.seconds));
  }

  /** Times the planning of a round. */
  timed<Value>(plan: () => Value): Value {
    const began = this.seconds;
    const value = plan();
    this.#planSeconds = (this.#planSeconds + this.seconds - began) / 2;
    return value;
  }
}
