import type { SimulationContext } from '@simkrig/optimize';

/** One server that starts idle, with a customer a minute on average. It gives the wait of each in turn. */
export default function server(
  { rate, customers }: { rate: number; customers: number },
  { rng }: SimulationContext,
): { wait: number[] } {
  const wait = [0];
  while (wait.length < customers)
    wait.push(Math.max(0, wait[wait.length - 1] + rng.exponential() / rate - rng.exponential()));
  return { wait };
}
