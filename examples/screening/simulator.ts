import type { SimulationContext } from '@simkrig/optimize';

type Settings = Record<'nurses' | 'doctors' | 'triage' | 'exam' | 'tests', number> &
  Record<'walk' | 'paperwork' | 'cleaning', number[]>;

/** A day in a walk-in clinic. Its cost is that of the staff, of quicker work and of the patients' time. */
export default function clinic(settings: Settings, { rng }: SimulationContext): { cost: number } {
  const { nurses, doctors, triage, exam, tests, walk, paperwork } = settings;
  const staff = [nurses, doctors].map((count) => new Array<number>(count).fill(0));
  let [now, minutes] = [0, 0];
  for (let patient = 0; patient < 200; patient++) {
    now += rng.stream('arrivals').exponential(7);
    let time = now + walk[patient % walk.length];
    for (const [stage, free] of staff.entries()) {
      const first = free.indexOf(Math.min(...free));
      time = Math.max(time, free[first]) + rng.stream('work').gamma(4, [triage, exam][stage] / 4);
      free[first] = time;
    }
    minutes += time - now + paperwork[patient % paperwork.length] + 60 * tests;
  }
  return { cost: 900 * nurses + 1500 * doctors + 90_000 / triage + 250_000 / exam + 500 / tests + minutes };
}
