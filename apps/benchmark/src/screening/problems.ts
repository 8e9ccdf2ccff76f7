// Simulators of many inputs, of which few matter. Each takes a point of the unit cube.
import { createRandom, Moments, type RandomStreams, sumOf } from '@simkrig/stats';

export interface Screened {
  readonly dimension: number;
  run(u: readonly number[], rng: RandomStreams): number;
  /** The inputs that the expected output depends on. */
  readonly active: readonly number[];
  /** If there is no formula for it, the truth is found from pairs of runs. */
  mean?(u: readonly number[]): number;
}

/** The inputs that matter are spread over all the positions. */
function amongInert(
  dimension: number,
  count: number,
  sd: number,
  mean: (v: readonly number[]) => number,
): Screened {
  const active = Array.from({ length: count }, (_, k) => Math.floor(((k + 0.5) * dimension) / count));
  const ofAll = (u: readonly number[]): number => mean(active.map((j) => u[j]));
  return {
    dimension,
    active,
    mean: ofAll,
    run: (u, rng) => ofAll(u) + sd * (0.5 + u[active[0]]) * rng.normal(),
  };
}

const centred = (v: readonly number[]): number[] => v.map((own) => 2 * own - 1);

/** The mean time in a clinic of three desks with one, two and three servers. The later inputs are read only for a log. */
function clinic(u: readonly number[], rng: RandomStreams): number {
  const [arrivals, services] = [rng.stream('arrivals'), rng.stream('services')];
  const means = [0.4 + 0.45 * u[1], 0.9 + 0.7 * u[4], 1.5 + 0.9 * u[7]];
  const free = means.map((_, desk) => new Array<number>(desk + 1).fill(0));
  let [now, total] = [0, 0];
  for (let patient = 0; patient < 400; patient++) {
    now += arrivals.exponential(1.35 - 0.35 * u[10]);
    let time = now;
    for (const [desk, servers] of free.entries()) {
      const [work, isSent] = [services.exponential(means[desk]), services.uniform() < 0.5 + 0.5 * u[13]];
      if (desk === 2 && !isSent) continue;
      const first = servers.indexOf(Math.min(...servers));
      time = Math.max(time, servers[first]) + work;
      servers[first] = time;
      time += 0.1 + 0.2 * u[16];
    }
    total += time - now;
  }
  return total / 400;
}

/** The throughput of a line of twelve machines with blocking. Each has a speed and a chance of a jam, and three are slow. */
function line(u: readonly number[], rng: RandomStreams): number {
  const done = new Array<number>(12).fill(0);
  for (let part = 0; part < 150; part++)
    for (let m = 0; m < 12; m++) {
      const usual = m % 4 === 1 ? 0.6 + 0.7 * u[4 * m] : 0.3 + 0.1 * u[4 * m];
      const [work, jam] = [
        usual * rng.uniform(0.5, 1.5),
        rng.uniform() < (m === 6 ? 0.1 : 0.01) * u[4 * m + 1],
      ];
      done[m] = Math.max(Math.max(done[m], done[m - 1] ?? 0) + work + (jam ? 4 : 0), done[m + 1] ?? 0);
    }
  return 150 / done[11];
}

export const PROBLEMS: Readonly<Record<string, Screened>> = {
  ishigami: amongInert(10, 3, 0.5, (v) => {
    const [a, b, c] = centred(v).map((own) => Math.PI * own);
    return Math.sin(a) * (1 + 0.1 * c ** 4) + 7 * Math.sin(b) ** 2;
  }),
  'g function': amongInert(20, 6, 0, (v) =>
    v.reduce((all, own, k) => all * (1 + (Math.abs(4 * own - 2) - 1) / [1, 1.5, 2.5, 4, 10, 30][k]), 1),
  ),
  clinic: { dimension: 20, run: clinic, active: [1, 4, 7, 10, 13, 16] },
  line: { dimension: 48, run: line, active: Array.from({ length: 24 }, (_, k) => 4 * (k >> 1) + (k % 2)) },
  linear: amongInert(50, 12, 1, (v) => sumOf(centred(v), (own, k) => own * (-0.75) ** k * 2)),
  interacting: amongInert(100, 8, 0.3, (v) => {
    const t = centred(v);
    return 3 * t[0] * t[1] + 1.5 * t[2] * t[3] + 2.5 * t[4] * t[5] * t[6] + 0.6 * t[7];
  }),
  bent: amongInert(200, 10, 1, (v) => {
    const t = centred(v);
    return (
      10 * Math.sin(Math.PI * v[0] * v[1]) +
      5 * t[2] ** 2 +
      5 * t[3] +
      2 * Math.cos(5 * t[4]) +
      Math.exp(1.5 * t[5]) +
      sumOf(t.slice(6), (own) => 0.7 * own)
    );
  }),
};

/**
 * The total index of each input, by Jansen's (1999) estimator. For a noisy simulator, the differences on two seeds are
 * multiplied, so that the noise drops out.
 */
export function trueTotals({ dimension, run, mean, active }: Screened): number[] {
  const [rng, count] = [createRandom('truth'), mean ? 100_000 : 12_000];
  const [levels, others, totals] = [[] as number[], [] as number[], new Array<number>(dimension).fill(0)];
  for (let i = 0; i < count; i++) {
    const valuesAt = (u: readonly number[]): number[] =>
      mean ? [mean(u)] : [0, 1].map((k) => run(u, createRandom('truth', i, k)));
    const u = new Array<number>(dimension).fill(0);
    for (const j of active) u[j] = rng.uniform();
    const [first, second = first] = valuesAt(u);
    levels.push(first);
    others.push(second);
    for (const j of active) {
      const [a, b = a] = valuesAt(u.with(j, rng.uniform()));
      totals[j] += ((a - first) * (b - second)) / (2 * count);
    }
  }
  const centre = Moments.of(levels).mean;
  const variance = sumOf(levels, (own, i) => (own - centre) * (others[i] - centre)) / count;
  return totals.map((total) => Math.max(0, total / variance));
}
