// What a calibration runs next: draws from the prior, waves that close in on the posterior, and last draws from it.
import type { Candidate, Request, Step } from '@simkrig/study/internal';
import * as z from 'zod/mini';
import type { Context } from './context.js';
import type { Target } from './observed/targets.js';
import type { Parameters } from './parameters.js';
import { canEmulate, Posterior, type Region } from './posterior.js';

const numbers = z.array(z.number());
const MEMORY = z.object({
  region: z.optional(
    z.object({
      mixture: z.array(z.object({ weight: z.number(), mean: numbers, covariance: z.array(numbers) })),
      reach: z.number(),
    }),
  ),
  closedAt: z.optional(z.number()),
});

export interface Memory {
  readonly region?: Region;
  /** Set in a round of last runs, to the budget that they were planned for. */
  readonly closedAt?: number;
}

/** Empty if it has another shape, as one stored by another release may. */
export const memoryOf = ({ memory }: Pick<Context, 'memory'>): Memory => MEMORY.safeParse(memory).data ?? {};

/** Of the budget: the runs that are drawn from the prior, those of each wave, and the last. */
const [PRIOR_SHARE, WAVE_SHARE, LAST_SHARE] = [0.2, 0.14, 0.12];
const [FEWEST_LAST, MOST_LAST] = [5, 80];
/** Kriging's work grows with the points and not the runs, so a large wave repeats its points. */
const [MOST_PRIOR_POINTS, MOST_WAVE_POINTS, MOST_EXACT_POINTS] = [100, 36, 60];
/** Of a wave's runs, this share at least are repeats, which tell noise from surface. */
const REPEATED_SHARE = 1 / 3;
/** A simulator with no noise stops once the emulator has less than this share of the variance. */
const NEGLIGIBLE_SHARE = 0.005;
const FEWEST_AGREEING = 4;
const LAST_PARTICLES = 400;

export function looksNoiseless({ sites }: Pick<Context, 'sites'>): boolean {
  const repeated = sites.filter(({ count }) => count > 1);
  const agree = (runs: readonly number[]): boolean => new Set(runs.filter(Number.isFinite)).size === 1;
  // Small counts agree by chance.
  const areFine = sites.some(({ columns }) =>
    Object.values(columns).some((runs) => runs.some((value) => value % 1)),
  );
  const enough = areFine ? FEWEST_AGREEING : 5 * FEWEST_AGREEING;
  return repeated.length >= enough && repeated.every(({ columns }) => Object.values(columns).every(agree));
}

/** The runs, spread evenly over the first few candidates. */
function spread(runs: number, points: number, candidates: readonly Candidate[]): Request[] {
  const chosen = candidates.slice(0, points);
  return chosen.map((candidate, k) => ({ ...candidate, count: Math.ceil((runs - k) / chosen.length) }));
}

const pointsFor = (runs: number, most: number): number =>
  Math.min(most, Math.ceil((1 - REPEATED_SHARE) * runs));

export function planWave(context: Context, targets: readonly Target[], parameters: Parameters): Step {
  const { budget, remaining, sites, pending, failing, rng } = context;
  const memory = memoryOf(context);
  if (memory.closedAt === budget) return { requests: [] };
  // One run shows whether the outputs match the observations.
  if (sites.length + pending.length + failing.length === 0)
    return { requests: spread(1, 1, parameters.draw(1, rng)) };
  if (!canEmulate(context, parameters)) {
    const runs = Math.min(
      remaining,
      Math.max(Math.round(PRIOR_SHARE * budget), 2 * parameters.dimension + 10),
    );
    const points = pointsFor(runs, MOST_PRIOR_POINTS);
    return {
      requests: pending.length > points / 2 ? [] : spread(runs, points, parameters.draw(points, rng)),
    };
  }

  const posterior = new Posterior(context, targets, parameters, memory.region);
  const { draws, region } = posterior.narrow();
  const isNoiseless = looksNoiseless(context);
  const last = Math.min(MOST_LAST, Math.max(FEWEST_LAST, Math.round(LAST_SHARE * budget)));
  const isSharp =
    isNoiseless && posterior.emulator.share(draws.map((draw) => parameters.rowOf(draw))) < NEGLIGIBLE_SHARE;
  if (draws.length > 0 && (remaining <= last || isSharp)) {
    const runs = Math.min(remaining, last);
    Object.assign(context.memory, { region, closedAt: budget } satisfies Memory);
    return { requests: spread(runs, runs, posterior.sample(runs, LAST_PARTICLES)) };
  }
  Object.assign(context.memory, { region, closedAt: undefined } satisfies Memory);
  const searching = Math.max(1, remaining - last);
  const share = Math.ceil(searching / Math.max(1, Math.round(searching / (WAVE_SHARE * budget))));
  const runs = isNoiseless ? Math.min(share, MOST_EXACT_POINTS) : share;
  const points = isNoiseless ? runs : pointsFor(runs, MOST_WAVE_POINTS);
  return { requests: spread(runs, points, draws.length > 0 ? draws : parameters.draw(points, rng)) };
}
