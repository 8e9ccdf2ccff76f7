import { calibrate, type Observed } from '@simkrig/calibrate';
import { createRandom, createSampler, maxOf, minOf, quantile, type Random } from '@simkrig/stats';
import { pointAt } from '../calibration/simulators.js';
import { cpuSeconds } from '../harness/jobs.js';
import { PythonPeer } from '../harness/python.js';
import { LONGEST, MODELS, type RankedModel } from './models.js';

type Point = Readonly<Record<string, number>>;

export interface Trial {
  readonly model: string;
  readonly seed: number;
  readonly spoiler?: string;
}

/** For each parameter: whether its 90% interval holds the truth, and that interval's width over the exact one's. */
export interface Score {
  readonly covered: readonly boolean[];
  readonly widths: readonly number[];
  /** Whether the exact interval holds the truth, which shows how lucky these truths are. */
  readonly exactlyCovered?: readonly boolean[];
}

export interface Judged extends Score {
  readonly saysMisfit: boolean;
  readonly asksForRuns: boolean;
  readonly seconds: number;
  readonly megabytes: number;
}

export const neural: PythonPeer = new PythonPeer(
  'neural_posterior.py',
  "Set SIMKRIG_GP_PYTHON to a Python that has conda-forge's sbi.",
  process.env.SIMKRIG_GP_PYTHON,
);

const [DRAWS, ZOOMS, NEGLIGIBLE_LOG] = [2000, 2, 14];

function valuesIn({ y }: Observed): number[] {
  return [typeof y === 'object' && 'value' in y ? y.value : y].flat() as number[];
}

/** From a grid over the prior's shares, which zooms to the cells that hold any of the posterior. */
function exactDraws(model: RankedModel, y: readonly number[], rng: Random): Point[] {
  let box = Object.keys(model.space).map(() => [0, 1]);
  for (let zoom = 0; ; zoom++) {
    const sides = box.length === 1 ? [4000] : [100, 30];
    const widths = box.map(([low, high], j) => (high - low) / sides[j]);
    const cells = Array.from({ length: sides[0] * (sides[1] ?? 1) }, (_, k) =>
      box.map(([low], j) => low + ((j === 0 ? k % sides[0] : Math.floor(k / sides[0])) + 0.5) * widths[j]),
    );
    const heights = cells.map(
      (cell) =>
        model.logLikelihood?.(
          pointAt(model, (j) => cell[j]),
          y,
        ) ?? 0,
    );
    const highest = maxOf(heights);
    if (zoom === ZOOMS) {
      const cellOf = createSampler({
        atoms: [...cells.keys()],
        weights: heights.map((own) => Math.exp(own - highest)),
      });
      return Array.from({ length: DRAWS }, () => cells[cellOf(rng)]).map((cell) =>
        pointAt(model, (j) => cell[j] + widths[j] * rng.uniform(-0.5, 0.5)),
      );
    }
    const held = cells.filter((_, k) => heights[k] > highest - NEGLIGIBLE_LOG);
    box = widths.map((width, j) => [
      Math.max(0, minOf(held, (cell) => cell[j]) - 2 * width),
      Math.min(1, maxOf(held, (cell) => cell[j]) + 2 * width),
    ]);
  }
}

function worldOf({ model: name, seed, spoiler }: Trial): {
  model: RankedModel;
  observed: Observed;
  score(draws: readonly Point[]): Score;
} {
  const model = MODELS[name] ?? LONGEST;
  const rng = createRandom('truth', name, seed);
  const truth = pointAt(model, () => rng.uniform());
  const observed = (model.spoilers?.[spoiler ?? ''] ?? model.observe ?? model.run)(truth, rng);
  const intervalsOf = (draws: readonly Point[]): number[][] =>
    Object.keys(truth).map((own) =>
      [0.05, 0.95].map((level) =>
        quantile(
          draws.map((draw) => draw[own]),
          level,
        ),
      ),
    );
  function score(draws: readonly Point[]): Score {
    const intervals = intervalsOf(draws);
    const exact =
      model.logLikelihood && !spoiler ? intervalsOf(exactDraws(model, valuesIn(observed), rng)) : [];
    return {
      covered: Object.values(truth).map((value, j) => intervals[j][0] <= value && value <= intervals[j][1]),
      exactlyCovered: exact.map(
        ([low, high], j) => low <= Object.values(truth)[j] && Object.values(truth)[j] <= high,
      ),
      widths: exact.map(([low, high], j) => (intervals[j][1] - intervals[j][0]) / (high - low)),
    };
  }
  return { model, observed, score };
}

export async function rankTrial(trial: Trial): Promise<Judged> {
  const { model, observed, score } = worldOf(trial);
  const began = cpuSeconds();
  const { samples, fits, warnings } = await calibrate({
    ...{ space: model.space, observed, budget: model.budget, seed: trial.seed },
    simulate: (point, { rng }) => model.run(point, rng),
  });
  const cost = { seconds: cpuSeconds() - began, megabytes: process.resourceUsage().maxRSS / 1024 };
  return {
    ...score(samples),
    saysMisfit: fits === false,
    asksForRuns: /Raise the budget/.test(warnings.join()),
    ...cost,
  };
}

/** The rival works in the prior's shares, and asks for its runs round by round. */
export async function neuralTrial(trial: Trial): Promise<Score> {
  const { model, observed, score } = worldOf(trial);
  const rng = createRandom('neural', trial.seed);
  const pointOf = (shares: readonly number[]): Point => pointAt(model, (j) => shares[j]);
  type Reply = { rows: number[][]; isLast?: boolean };
  let reply = await neural.exchange<Reply>({
    ...{ dimension: Object.keys(model.space).length, observed: valuesIn(observed) },
    ...{ budget: model.budget, seed: trial.seed },
  });
  while (!reply.isLast)
    reply = await neural.exchange<Reply>(reply.rows.map((row) => valuesIn(model.run(pointOf(row), rng))));
  return score(reply.rows.map(pointOf));
}
