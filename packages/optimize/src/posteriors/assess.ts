// What a metamodel says of an output at some settings. With scenarios, the figure is made of those in each.
import type { Metamodel } from '@simkrig/models';
import { argMax, maxOf, normalQuantile, sumOf } from '@simkrig/stats';
import type { Candidate } from '@simkrig/study/internal';
import type { NamedScenarios } from '../given/scenarios.js';
import type { Assessment, Context } from '../method.js';
import { intervalOf } from './intervals.js';
import { jointContext } from './joint.js';
import { assessRuns, naturalRow } from './metamodels.js';
import type { Output } from './outputs.js';
import { leastSlot } from './over-scenarios.js';

export interface Figure {
  readonly mean: number;
  readonly interval: readonly [number, number];
}

/** Covariances are worked out for about so many rows at a time. */
const ROWS_AT_ONCE = 120;

/** Σ weight × figure. Each end adds the intervals' reaches that way, as far as they go together (Zou & Donner 2008). */
export function weightedFigure(
  figures: readonly Figure[],
  weights: readonly number[],
  correlation: (first: number, second: number) => number,
): Figure {
  const mean = sumOf(figures, (own, i) => weights[i] * own.mean);
  // What two figures have in common must cancel, however lopsided it is.
  const isDifference = weights.some((weight) => weight < 0);
  const [below, above] = [0, 1].map((side) => {
    const reaches = figures.map(
      ({ mean: own, interval }, i) =>
        weights[i] * (isDifference ? (interval[1] - interval[0]) / 2 : Math.abs(interval[side] - own)),
    );
    const squared = sumOf(reaches, (a, i) =>
      a === 0 ? 0 : sumOf(reaches, (b, j) => a * b * correlation(i, j)),
    );
    return Math.sqrt(Math.max(0, squared));
  });
  return { mean, interval: [mean - below, mean + above] };
}

/** Of the model's errors at these rows, by their positions. */
export function correlationAt(
  { kriging }: Metamodel,
  rows: number[][],
): (first: number, second: number) => number {
  const { data } = kriging.covariance(rows);
  const sds = rows.map((_, i) => Math.sqrt(data[i * (rows.length + 1)]));
  return (i, j) =>
    i === j ? 1 : Math.max(-1, Math.min(1, data[i * rows.length + j] / (sds[i] * sds[j]) || 0));
}

const highestOf = (figures: readonly Figure[]): Figure => ({
  mean: maxOf(figures, ({ mean }) => mean),
  interval: [maxOf(figures, ({ interval }) => interval[0]), maxOf(figures, ({ interval }) => interval[1])],
});

/** The position of the figure that goes farthest beyond the limits, or comes nearest to them. */
export function tightestOf(
  figures: readonly Pick<Figure, 'mean'>[],
  { min, max }: { min: number; max: number },
): number {
  return argMax(figures.map(({ mean }) => Math.max(min - mean, mean - max)));
}

/** The joint points of each scenario's own best setting. */
function leastIn(output: Output, scenarios: NamedScenarios, context: Context): Candidate[] {
  const rows = leastSlot(output).read(context) ?? [];
  return rows.map((x, s) => scenarios.jointAt({ point: context.space.decode(x), x }, s));
}

function overScenarios(
  model: Metamodel,
  output: Output,
  candidates: readonly Candidate[],
  scenarios: NamedScenarios,
  context: Context,
): Assessment[] {
  const [{ over = 'mean', limits }, { count, each }, joint] = [output, scenarios, jointContext(context)];
  const least = over === 'regret' ? leastIn(output, scenarios, context) : [];
  const places = [...candidates.flatMap((own) => scenarios.inEach(own)), ...least];
  const beliefs = assessRuns(model, output, places, joint);
  const figures = beliefs.map((own): Figure => ({ mean: own.mean, interval: intervalOf(own) }));
  const correlation =
    over === 'worst'
      ? () => 0
      : correlationAt(
          model,
          places.map((own) => naturalRow(own, joint)),
        );
  const sumAt = (positions: readonly number[], weights: readonly number[]): Figure =>
    weightedFigure(
      positions.map((i) => figures[i]),
      weights,
      (a, b) => correlation(positions[a], positions[b]),
    );
  const regretAt = (position: number, s: number): Figure => {
    const { mean, interval } = sumAt([position, candidates.length * count + s], [1, -1]);
    return { mean: Math.max(0, mean), interval: [Math.max(0, interval[0]), Math.max(0, interval[1])] };
  };
  const assessed = ({ point, x }: Candidate, { mean, interval }: Figure): Assessment => ({
    ...{ point, x, mean, interval },
    sd: (interval[1] - interval[0]) / (2 * normalQuantile(0.975)),
  });
  return candidates.map((candidate, i) => {
    const positions = each.map((_, s) => i * count + s);
    const own = positions.map((at, s) => (over === 'regret' ? regretAt(at, s) : figures[at]));
    const worst = limits ? own[tightestOf(own, limits)] : highestOf(own);
    const taken =
      over === 'mean'
        ? sumAt(
            positions,
            each.map(({ weight }) => weight),
          )
        : worst;
    return {
      ...assessed(candidate, taken),
      inScenarios: own.map((figure, s) => assessed(places[positions[s]], figure)),
    };
  });
}

/** Turned as the sites hold the output. */
export function assessBy(
  model: Metamodel,
  output: Output,
  candidates: readonly Candidate[],
  context: Context,
): Assessment[] {
  const { namedScenarios } = context;
  if (!namedScenarios) return assessRuns(model, output, candidates, context);
  const size = Math.ceil(ROWS_AT_ONCE / namedScenarios.count);
  return Array.from({ length: Math.ceil(candidates.length / size) }, (_, n) =>
    overScenarios(model, output, candidates.slice(n * size, (n + 1) * size), namedScenarios, context),
  ).flat();
}
