import type { Random } from '@simkrig/stats';

export const logistic = (linked: number): number => 1 / (1 + Math.exp(-linked));

export function poisson(rng: Random, mean: number): number {
  let count = 0;
  for (let time = rng.exponential(); time < mean; time += rng.exponential()) count++;
  return count;
}

export function binomial(rng: Random, trials: number, chance: number): number {
  return Array.from({ length: trials }).filter(() => rng.uniform() < chance).length;
}
