// Whether the earlier runs are of the same simulator as the study's own. They are fitted as if of another fidelity,
// and the two surfaces are compared where the study ran.
import { matern52, multiFidelity } from '@simkrig/kernels';
import { fitKriging } from '@simkrig/models';
import { createRandom, shuffled } from '@simkrig/stats';
import type { Point, Space } from '@simkrig/study/internal';

export interface RunValues {
  readonly point: Point;
  readonly values: Readonly<Record<string, number>>;
}

/** Of each source: the fewest runs that can be compared, and the most that are. */
const [FEWEST_RUNS, MOST_RUNS] = [3, 120];
/** The surfaces are compared at so many points, and differ if they are so many sds apart at two. One may be an extreme run. */
const [PLACES, CLEAR_SDS] = [10, 4];
/** A difference under this share of the spread of the runs is the model's own rounding. */
const SLIGHT_SHARE = 0.01;

/** How much higher the earlier runs are, where that is clear. Undefined if it is not. */
function differenceIn(
  name: string,
  sources: readonly (readonly RunValues[])[],
  space: Space,
): number | undefined {
  const rng = createRandom('earlier');
  const having = sources.map((runs) =>
    shuffled(
      runs.filter(({ values }) => Object.hasOwn(values, name)),
      rng,
    ).slice(0, MOST_RUNS),
  );
  const y = having.flat().map(({ values }) => values[name]);
  if (having.some(({ length }) => length < FEWEST_RUNS) || y.every((value) => value === y[0]))
    return undefined;
  const rows = having.map((runs, source) => runs.map(({ point }) => [...space.encode(point), source]));
  const { categorical, levelCounts } = space;
  const kernel = multiFidelity(matern52({ warp: true }), [1]);
  const model = fitKriging(
    { x: rows.flat(), y },
    { kernel, categorical, levelCounts, starts: 1, log: false, kind: 'real' },
  );
  const spread = Math.max(...y) - Math.min(...y);
  const differences = rows[0].slice(0, PLACES).map((row) => {
    const pair = [row, row.with(-1, 1)];
    const [[own, earlier], { data }] = [model.predictMean(pair), model.covariance(pair)];
    const variance =
      Math.max(0, data[0] + data[3] - 2 * data[1]) + (SLIGHT_SHARE * spread) ** 2 / CLEAR_SDS ** 2;
    return { size: earlier - own, sds: Math.abs(earlier - own) / Math.sqrt(variance) };
  });
  const { size, sds } = differences.sort((a, b) => b.sds - a.sds)[1];
  return sds > CLEAR_SDS ? size : undefined;
}

export function earlierRunsWarning(
  names: readonly string[],
  own: readonly RunValues[],
  earlier: readonly RunValues[],
  space: Space,
): string | undefined {
  for (const name of names) {
    const size = differenceIn(name, [own, earlier], space);
    if (size !== undefined)
      return `The earlier runs disagree with the new ones: at like settings their "${name}" is about ${Number(Math.abs(size).toPrecision(2))} ${size > 0 ? 'higher' : 'lower'}. Both were taken for true, so the answer and its interval may be wrong. If they are of a cheaper model or of shorter runs, say so with fidelity. Otherwise leave them out.`;
  }
  return undefined;
}
