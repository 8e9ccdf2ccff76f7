// A queue with impatient callers and few lines, as a birth and death chain that starts in its steady state.
import { type Random, sumOf } from '@simkrig/stats';

export interface CallQueue {
  /** Calls in the time that one takes to serve. */
  readonly load: number;
  readonly agents: number;
  readonly waitingLines: number;
  readonly duration: number;
}

export interface CallTotals {
  readonly calls: number;
  readonly answered: number;
  readonly waiting: number;
}

const GIVING_UP_RATE = 0.5;

function steadyState({ load, agents, waitingLines }: CallQueue): number[] {
  const weights = [1];
  for (let n = 1; n <= agents + waitingLines; n++)
    weights.push((weights[n - 1] * load) / (Math.min(n, agents) + GIVING_UP_RATE * Math.max(0, n - agents)));
  const total = sumOf(weights);
  return weights.map((weight) => weight / total);
}

export function expectedCalls(queue: CallQueue): CallTotals {
  const { load, agents, duration } = queue;
  const chances = steadyState(queue);
  return {
    calls: load * duration,
    answered: duration * sumOf(chances, (chance, n) => chance * Math.min(n, agents)),
    waiting: duration * sumOf(chances, (chance, n) => chance * Math.max(0, n - agents)),
  };
}

export function runCalls(queue: CallQueue, rng: Random): CallTotals {
  const { load, agents, waitingLines, duration } = queue;
  const chances = steadyState(queue);
  let present = 0;
  for (let left = rng.uniform() - chances[0]; left > 0 && present < chances.length - 1; )
    left -= chances[++present];
  let [calls, lost, waiting] = [0, 0, 0];
  for (let time = 0; ; ) {
    const queued = Math.max(0, present - agents);
    const rate = load + (present - queued) + GIVING_UP_RATE * queued;
    const pause = rng.exponential(1 / rate);
    waiting += queued * Math.min(pause, duration - time);
    time += pause;
    if (time >= duration) return { calls, answered: calls - lost, waiting };
    const event = rng.uniform(0, rate);
    if (event >= load) {
      present--;
      lost += Number(event < load + GIVING_UP_RATE * queued);
      continue;
    }
    calls++;
    if (present < agents + waitingLines) present++;
    else lost++;
  }
}
