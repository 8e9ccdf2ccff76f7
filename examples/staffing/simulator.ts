// Two hours at a help desk. A caller who finds every agent busy waits on a line if one is free, and may hang up.
// The demand is in calls an hour.

interface Context {
  rng: { exponential(mean: number): number; uniform(from: number, to: number): number };
}

const [MINUTES, TALK_MINUTES, PATIENCE_MINUTES] = [120, 5, 10];

export default function simulate(
  { agents, lines, demand = 240 }: { agents: number; lines: number; demand?: number },
  { rng }: Context,
): Record<string, number> {
  const callsAMinute = demand / 60;
  let present = Math.min(agents, callsAMinute * TALK_MINUTES);
  let [calls, lost, waiting] = [0, 0, 0];
  for (let clock = 0; clock < MINUTES; ) {
    const queued = Math.max(0, present - agents);
    const hangUpRate = queued / PATIENCE_MINUTES;
    const eventRate = callsAMinute + hangUpRate + (present - queued) / TALK_MINUTES;
    const pause = rng.exponential(1 / eventRate);
    clock += pause;
    waiting += queued * pause;
    const event = rng.uniform(0, eventRate);
    if (event < callsAMinute) {
      calls++;
      if (present < agents + lines) present++;
      else lost++;
    } else {
      present--;
      if (event < callsAMinute + hangUpRate) lost++;
    }
  }
  return { calls, answered: calls - lost, waiting };
}
