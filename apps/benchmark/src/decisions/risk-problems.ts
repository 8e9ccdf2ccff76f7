import type { Risk } from '@simkrig/optimize';
import { normalQuantile } from '@simkrig/stats';

export type Settings = { readonly a: number; readonly b: number };

/** A simulator by its quantile function, which gives every exact answer. Both settings run from 0 to 1. */
export type Quantiles = (settings: Settings, level: number) => number;

const exponential = (level: number): number => -Math.log(1 - level);
const bowl = ({ a, b }: Settings): number => 10 * ((a - 0.25) ** 2 + (b - 0.6) ** 2);

/** In each, the lowest mean and the lowest tail lie well apart. */
export const TAILS: Record<string, Quantiles> = {
  'exponential noise': (at, level) => bowl(at) + (0.3 + 3 * (1 - at.a) ** 2) * (exponential(level) - 1),
  'log-normal noise whose skew varies': (at, level) => {
    const spread = 1.1 - 0.9 * at.a;
    return 0.6 * bowl(at) + 2 * Math.exp(spread * normalQuantile(level) - (spread * spread) / 2);
  },
  'breakdowns that cost much': (at, level) => {
    const chance = 0.3 - 0.25 * at.a;
    const lost = level > 1 - chance ? 3 * exponential((level - 1 + chance) / chance) : 0;
    return 0.5 * bowl(at) + level + lost;
  },
};
export const RISKS: Record<string, Risk> = { 'quantile 0.9': { quantile: 0.9 }, 'CVaR 0.9': { cvar: 0.9 } };

/** The cost is a + 2b² with normal noise. Each output must stay at or under `max` with this probability. */
export const CHANCES: Record<string, { output: Quantiles; max: number; probability: number }> = {
  'exponential wait': {
    output: ({ a, b }, level) => exponential(level) / (0.1 + a + b),
    max: 3,
    probability: 0.95,
  },
  'log-normal wait': {
    output: ({ a, b }, level) => Math.exp(2 - 2 * a - 1.5 * b + (0.4 + 0.5 * b) * normalQuantile(level)),
    max: 3,
    probability: 0.9,
  },
  'count of stockouts': {
    output: ({ a, b }, level) => Math.floor(exponential(level) / (0.2 + 2 * a + 2 * b)),
    max: 0,
    probability: 0.9,
  },
};
