import { type NumberInput, valueAt } from '@simkrig/models';
import type { Point } from '@simkrig/optimize';
import { createRandom } from '@simkrig/stats';
import { GP_RIVALS, searchByGp } from '../harness/gp-rivals.js';
import { LOCAL_RIVALS, searchLocally } from '../harness/local-rivals.js';
import { PythonPeer } from '../harness/python.js';
import type { FieldProblem } from './problems.js';
import { leastOnLogScale, type RivalSetting } from './rival-settings.js';
import { sum } from './simulators/simulator.js';

/** Optuna's time grows with the square of its trials. */
const MOST_TRIALS = 300;

type Message<Best> = { shares: number[]; firstSeed: number; runs: number } | { best: Best };

export const classicRivals: PythonPeer = new PythonPeer(
  'field_rivals.py',
  'They need python3-scipy, python3-cmaes and python3-optuna.',
);

export function exchange<Best = number[]>(sent: unknown): Promise<Message<Best>> {
  return classicRivals.exchange(sent);
}

/** A rival's shares are proportions, so it meets a sum by construction and a wide box costs it nothing. */
function scaledToTotal(shares: readonly number[], inputs: readonly NumberInput[], total: number): number[] {
  const scaledBy = (factor: number): number[] =>
    inputs.map(({ min, max }, j) => Math.min(max, min + factor * (shares[j] + 1e-9) * (max - min)));
  let [low, high] = [0, 1e10];
  for (let step = 0; step < 100; step++) {
    if (sum(scaledBy((low + high) / 2)) > total) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  const values = scaledBy(low);
  if (inputs[0].type !== 'integer') return values;
  const wholes = values.map(Math.floor);
  const byRemainder = [...values.keys()].sort((a, b) => (values[b] % 1) - (values[a] % 1));
  for (const j of byRemainder.slice(0, total - sum(wholes))) wholes[j]++;
  return wholes;
}

/** The share of the range that lies at this share of its logarithm. */
function fromLogShare({ min, max }: NumberInput, share: number): number {
  const logRatio = Math.log(max / leastOnLogScale({ min, max }));
  return Math.expm1(logRatio * share) / Math.expm1(logRatio);
}

/** The point that a rival in Python returns. */
export async function searchByRival(
  { rival, effort, isLog }: RivalSetting,
  problem: FieldProblem,
  seed: number,
): Promise<Point> {
  const inputs: NumberInput[] = Object.entries(problem.space).map(
    ([key, range]) => ({ name: key, ...range }) as NumberInput,
  );
  const pointAt = (shares: readonly number[]): Point => {
    const values =
      problem.total === undefined
        ? inputs.map((input, j) => valueAt(input, isLog ? fromLogShare(input, shares[j]) : shares[j]))
        : scaledToTotal(shares, inputs, problem.total);
    return Object.fromEntries(inputs.map(({ name: key }, j) => [key, values[j]]));
  };
  const evaluations = Math.min(effort * (inputs.length + 1), rival === 'optuna' ? MOST_TRIALS : Infinity);
  function meanAt(shares: readonly number[], firstSeed: number, runs: number): number {
    const point = pointAt(shares);
    const values = Array.from({ length: runs }, (_, run) =>
      problem.simulate(point, { rng: createRandom(seed, firstSeed + run) }),
    );
    return sum(values) / runs;
  }
  const { budget } = problem;
  const runsEach = Math.floor(budget / evaluations);
  let made = 0;
  const freshMeanAt = (shares: readonly number[]): number => meanAt(shares, runsEach * made++, runsEach);
  if (LOCAL_RIVALS.includes(rival))
    return pointAt(await searchLocally({ rival, dimension: inputs.length, evaluations, seed }, freshMeanAt));
  if (GP_RIVALS.includes(rival)) {
    const job = { rival, steps: inputs.map(() => 0), evaluations, limits: 0, seed };
    return pointAt((await searchByGp(job, (shares) => [freshMeanAt(shares)])).best);
  }
  let message = await exchange({ rival, dimension: inputs.length, budget, evaluations, seed });
  while ('shares' in message)
    message = await exchange(meanAt(message.shares, message.firstSeed, message.runs));
  return pointAt(message.best);
}
