// Whether a series as a whole looks like one more run at the posterior. Every value may be usual, and the series still be too
// rough, or peak too late. The observations and the runs are measured in the very same way, so that any one of them could be the odd one.
import { argMax, Moments, maxOf, quantile, type Random, studentCdf, sumOf } from '@simkrig/stats';
import type { Group } from '../emulator/emulator.js';
import { columnOf, type Row, type Rows, range } from '../numerics/rows.js';
import { blocksOf, seriesOf } from '../observed/series.js';
import type { Target } from '../observed/targets.js';
import { onScales } from '../outputs/scales.js';
import { runsOf } from '../outputs/sites.js';
import { Smoother } from '../outputs/smoother.js';
import { scoresOf, traitsIn } from '../summaries/features.js';
import { measured } from '../summaries/summaries.js';
import { type Aspect, SHORTEST_WITH_TRAITS } from '../summaries/traits.js';
import type { Misfit } from './fit-check.js';

/** How often normal traits would raise a false alarm together, as would the distance of the whole. Real ones do so two or three times as often. */
const ALARM = 0.004;
/** The furthest of some dozen normal values lies about so many sds out. Runs that go further show a heavy tail. */
const NORMAL_REACH = 2.5;
const SDS_IN_IQR = 1.349;
/** A tenth of normal values lie beyond so many sds. */
const NORMAL_DECILE = 1.645;

/** The chance that one more run lies as far out on that side as the first of these values, which is the observations'. */
function chanceOf([observed, ...others]: Row): number {
  const { count, mean, variance } = Moments.of(others);
  const [low, middle, high] = [0.25, 0.5, 0.75].map((level) => quantile(others, level));
  const outwards = (value: number): number =>
    (Math.sign(observed - middle) * (value - middle) * SDS_IN_IQR) / (high - low);
  const furthest = maxOf(others, (value) => Math.abs(outwards(value)));
  if (!(outwards(observed) > furthest * Math.max(1, furthest / NORMAL_REACH))) return 1;
  // A skewed trait, such as the highest value, spreads further on one side than its sd says.
  const side = others.filter((value) => outwards(value) > 0);
  const ofSide = sumOf(side, (value) => (value - middle) ** 2) / side.length || 0;
  const square = Math.min((observed - mean) ** 2 / variance, (observed - middle) ** 2 / ofSide);
  return studentCdf(-Math.sqrt(square / (1 + 1 / count)), count - 1);
}

/** A run's wild value would swell an sd that it is measured by, and the observations' would not. A quantile treats them alike. */
function evened(misses: Rows, targets: readonly Target[]): Rows {
  const scores = scoresOf(misses);
  const scales = blocksOf(targets).flatMap((block) => {
    const sizes = scores.flatMap((row) => block.map((j) => Math.abs(row[j])));
    const rootMeanSquare = Math.sqrt(sumOf(sizes, (size) => size ** 2) / sizes.length);
    const scale = quantile(sizes, 0.9) / NORMAL_DECILE || rootMeanSquare || 1;
    return block.map(() => scale);
  });
  return misses.map((row) => row.map((value, j) => value / scales[j]));
}

/** For a group of single runs. */
export function strangeSeries({ targets, sites }: Group, rng: Random): Misfit[] {
  const long = seriesOf(targets).filter(({ length }) => length >= SHORTEST_WITH_TRAITS);
  if (long.length === 0 || targets[0].runs > 1) return [];
  const runs = measured(runsOf(sites), targets, rng);
  const smoother = new Smoother(sites, false);
  const exact = targets.map((target) => ({ ...target, sd: 0 }));
  const misses = evened(onScales(runs, exact, smoother).misses, targets);
  const scores = scoresOf(misses);
  return traitsIn(runs, misses, targets).flatMap(({ columns, traits }): Misfit[] => {
    const sizes = scores.map((row) => columns.map((j) => Math.abs(row[j])));
    const target = targets[columns[argMax(sizes[0])]];
    const isFar = (distances: Row): boolean =>
      distances[0] > quantile(distances, 0.5) && chanceOf(distances) < ALARM / long.length;
    const blame = maxOf(sizes[0]);
    const whole = sizes.map((own) => Math.log(sumOf(own, (size) => Math.log1p(size ** 2 / 4))));
    // An sd may be meant as room for a model that is not quite right, and then the data need not be as rough as it says.
    const aspects = columns.some((j) => targets[j].sd > 0) ? [] : (Object.keys(traits[0]) as Aspect[]);
    const chances = aspects.flatMap((aspect) =>
      range(traits[0][aspect].length).map((k) => ({
        aspect,
        chance: chanceOf(
          columnOf(
            traits.map((own) => own[aspect]),
            k,
          ),
        ),
      })),
    );
    const rarest = chances[argMax(chances.map(({ chance }) => -chance))];
    const highest = sizes.map((own) => maxOf(own));
    const next = sizes[0].toSorted((a, b) => b - a)[1];
    if (blame > 2 * next && isFar(highest)) return [{ target, blame }];
    if (rarest && 2 * rarest.chance * chances.length * long.length < ALARM)
      return [{ target, blame, aspect: rarest.aspect }];
    return isFar(whole) ? [{ target, blame, aspect: 'whole' }] : [];
  });
}
