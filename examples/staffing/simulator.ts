// Two hours at a help desk. A caller who finds every agent busy waits on a line if one is free, and may hang up.

interface Context {
  rng: { exponential(mean: number): number; uniform(from: number, to: number): number };
}

const [MINUTES, CALLS_A_MINUTE, TALK_MINUTES, PATIENCE_MINUTES] = [120, 4, 5, 10];

export default function simulate(
  { agents, lines }: { agents: number; lines: number },
  { rng }: Context,
): Record<string, number> {
  let present = Math.min(agents, CALLS_A_MINUTE * TALK_MINUTES);
  let [calls, lost, waiting] = [0, 0, 0];
  for (let clock = 0; clock < MINUTES; ) {
    const queued = Math.max(0, present - agents);
    const hangUpRate = queued / PATIENCE_MINUTES;
    const eventRate = CALLS_A_MINUTE + hangUpRate + (present - queued) / TALK_MINUTES;
    const pause = rng.exponential(1 / eventRate);
    clock += pause;
    waiting += queued * pause;
    const event = rng.uniform(0, eventRate);
    if (event < CALLS_A_MINUTE) {
      calls++;
      if (present < agents + lines) present++;
      else lost++;
    } else {
      present--;
      if (event < CALLS_A_MINUTE + hangUpRate) lost++;
    }
  }
  return { calls, answered: calls - lost, waiting };
}
