// One day at a walk-in clinic. A nurse sees each patient first, and then a doctor does. Times are in minutes.

interface Context {
  rng: { exponential(mean: number): number };
}

const [HOURS, NURSE_MINUTES, DOCTOR_MINUTES] = [8, 8, 15];
const ARRIVALS_BY_HOUR = [9, 14, 14, 10, 8, 10, 12, 7];

interface Plan {
  readonly nurses: number;
  readonly doctors: number;
  readonly rule: 'arrival' | 'shortest';
}

interface Patient {
  readonly hour: number;
  readonly needs: readonly [nurse: number, doctor: number];
  ready: number;
  waited: number;
}

/** Takes every patient through one stage. */
function serve(patients: readonly Patient[], stage: 0 | 1, staff: number, rule: Plan['rule']): void {
  const free: number[] = new Array(staff).fill(0);
  const queue = patients.toSorted((a, b) => a.ready - b.ready);
  while (queue.length > 0) {
    const server = free.indexOf(Math.min(...free));
    const now = Math.max(free[server], queue[0].ready);
    const present = queue.filter(({ ready }) => ready <= now);
    const [next] = rule === 'shortest' ? present.sort((a, b) => a.needs[stage] - b.needs[stage]) : present;
    queue.splice(queue.indexOf(next), 1);
    next.waited += now - next.ready;
    next.ready = now + next.needs[stage];
    free[server] = next.ready;
  }
}

const meanWait = (patients: readonly Patient[]): number =>
  patients.reduce((sum, { waited }) => sum + waited, 0) / patients.length;

export default function day(
  { nurses, doctors, rule }: Plan,
  { rng }: Context,
): Record<string, number | number[]> {
  // The patients are drawn first, so that every plan meets the same day on the same seed.
  const patients: Patient[] = [];
  for (const [hour, rate] of ARRIVALS_BY_HOUR.entries())
    for (let time = rng.exponential(60 / rate); time < 60; time += rng.exponential(60 / rate)) {
      const needs = [rng.exponential(NURSE_MINUTES), rng.exponential(DOCTOR_MINUTES)] as const;
      patients.push({ hour, needs, ready: 60 * hour + time, waited: 0 });
    }
  serve(patients, 0, nurses, 'arrival');
  serve(patients, 1, doctors, rule);
  return {
    wait: meanWait(patients),
    overtime: Math.max(0, ...patients.map(({ ready }) => ready - 60 * HOURS)),
    waitByHour: ARRIVALS_BY_HOUR.map((_, hour) => meanWait(patients.filter((own) => own.hour === hour))),
  };
}
