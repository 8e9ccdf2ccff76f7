import {
  createRandom,
  createSampler,
  type Distribution,
  type Random,
  type RandomStreams,
} from '@simkrig/stats/sampling';
import type { Point } from '../space/space.js';
import type { Distributions } from './input-panel.js';

/** One run to make. It is plain data, so it can be sent to another process. */
export interface Replication<Settings = Point> {
  /** Counts from 0 over the whole study. `tell` takes it back. */
  readonly id: number;
  readonly point: Settings;
  /** Counts from 0 at this point. */
  readonly replication: number;
  /** From 0 to 2³¹ - 1. Unless seeds are shared, it depends only on the study's seed, the point and `replication`. */
  readonly seed: number;
  /** With `inputData`: the distribution to draw each input from. */
  readonly inputs?: Distributions;
}

export interface SimulationContext {
  readonly rng: RandomStreams;
  readonly seed: number;
  /** Every run of a study has its own. Name files by this, since runs may share a seed. */
  readonly id?: number;
  readonly inputs: Readonly<Record<string, Distribution & { sample(): number }>>;
}

const samplers = new WeakMap<Distribution, (rng: Random) => number>();

/** The second argument of a simulator, for this replication. */
export function simulationContext({
  id,
  seed,
  inputs = {},
}: Pick<Replication, 'seed' | 'inputs'> & { readonly id?: number }): SimulationContext {
  const rng = createRandom(seed);
  const samplable = Object.entries(inputs).map(([name, distribution]) => {
    const sampler = samplers.get(distribution) ?? createSampler(distribution);
    samplers.set(distribution, sampler);
    return [name, { ...distribution, sample: () => sampler(rng) }];
  });
  return { rng, seed, id, inputs: Object.fromEntries(samplable) };
}
