import { optimize, type Point, type Result, type Variables } from '@simkrig/optimize';
import { createRandom, sumOf } from '@simkrig/stats';
import { cpuSeconds } from '../harness/jobs.js';
import { PythonPeer } from '../harness/python.js';
import { QUEUES } from './queues.js';
import { lowestOf, MISLEADING, USEFUL } from './two-models.js';

export interface Trial {
  readonly problem: string;
  readonly method: string;
  readonly seed: number;
}

export interface Scored {
  readonly gap: number;
  readonly covered?: boolean;
  readonly warned?: boolean;
  readonly helped?: boolean;
  readonly runs?: number;
  /** Of CPU, without the simulator's. */
  readonly seconds?: number;
}

export const [SHORTEST, LONGEST, QUEUE_BUDGET] = [300, 30_000, 24];
/** An unstable answer has no long-run cost, and counts as this much worse than the optimum. */
export const UNSTABLE_GAP = 100;

export const botorch: PythonPeer = new PythonPeer(
  'fidelity_rival.py',
  "Set SIMKRIG_GP_PYTHON to a Python that has conda-forge's botorch.",
  process.env.SIMKRIG_GP_PYTHON,
);

const lowest = new Map<string, number>();

function scored(
  { interval: [low, high], warnings, used, fidelity }: Result,
  truth: number,
): Omit<Scored, 'gap'> {
  const slack = 1e-9 * Math.abs(low);
  return {
    covered: low - slack <= truth && truth <= high + slack,
    warned: warnings.length > 0,
    helped: fidelity?.helped,
    runs: used,
  };
}

/** The method `plain N` is a study of N fine runs, which is only timed. */
export async function twoModelTrial({ problem, method, seed }: Trial): Promise<Scored> {
  const models = USEFUL[problem] ?? MISLEADING[problem];
  const { dimension, fine, coarse, ratio, sds, budget } = models;
  if (!lowest.has(problem)) lowest.set(problem, lowestOf(models));
  const gapAt = (u: readonly number[]): number => Math.max(0, fine(u) - Number(lowest.get(problem)));
  const run = (u: readonly number[], isFine: boolean, normal: number): number =>
    isFine ? fine(u) + sds[0] * normal : coarse(u) + sds[1] * normal;
  if (method === 'botorch') {
    const rng = createRandom(seed, 'botorch');
    type Message = { best: number[] } | { shares: number[]; fine: boolean };
    let message = await botorch.exchange<Message>({
      dimension,
      ratio,
      budget,
      seed,
      noiseless: sds[0] === 0,
    });
    while ('shares' in message)
      message = await botorch.exchange(run(message.shares, message.fine, rng.normal()));
    return { gap: gapAt(message.best) };
  }
  const space: Variables = Object.fromEntries(
    Array.from({ length: dimension }, (_, j) => [`x${j}`, { min: 0, max: 1 }]),
  );
  const rowOf = (point: Point): number[] => Object.keys(space).map((name) => Number(point[name]));
  const began = cpuSeconds();
  const result = await optimize({
    ...{ space, seed, budget: Number(method.split(' ')[1] ?? budget) },
    ...(method === 'both' && { fidelity: { mesh: { values: ['coarse', 'fine'], costs: [1, ratio] } } }),
    simulate: (point: Point, { rng }) => run(rowOf(point), point.mesh !== 'coarse', rng.normal()),
  });
  const seconds = cpuSeconds() - began;
  return { gap: gapAt(rowOf(result.best)), ...scored(result, fine(rowOf(result.best))), seconds };
}

/** The method is `steady`, or a length and the share of it that is cut. */
export async function queueTrial({ problem, method, seed }: Trial): Promise<Scored> {
  const { space, cost, series, truth, optimum } = QUEUES[problem];
  const [length, cut] = method.split(' ').map(Number);
  const common = { space, seed, derived: { cost }, objective: 'cost' };
  const result = await (method === 'steady'
    ? optimize({
        ...{ ...common, budget: QUEUE_BUDGET, steady: ['loss'] },
        fidelity: { customers: { min: SHORTEST, max: LONGEST, type: 'integer' } },
        simulate: (point, { rng }) => ({
          loss: series(point as Record<string, number>, point.customers, rng),
        }),
      })
    : optimize({
        ...{ ...common, budget: (QUEUE_BUDGET * LONGEST) / length },
        simulate(point, { rng }) {
          const kept = series(point as Record<string, number>, length, rng).subarray(cut * length);
          return { loss: sumOf(kept) / kept.length };
        },
      }));
  const own = truth(result.best as Record<string, number>);
  return { gap: Math.min(UNSTABLE_GAP, own - optimum), ...scored(result, own) };
}
