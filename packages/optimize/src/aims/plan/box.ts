// The best settings move with the conditions, so the points that matter lie in a valley across the space. The model is
// fitted to a box that is tilted along it, and sees each setting as its distance from the plan.
import { Moments, quantile, sumOf } from '@simkrig/stats';
import { type Candidate, wholeBox } from '@simkrig/study/internal';
import type { Conditions } from '../../given/conditions.js';
import type { Posteriors } from '../../posteriors/posteriors.js';
import { targetRows } from '../../posteriors/rows.js';
import type { Aim, Search } from '../../search/aim.js';
import type { Pass } from '../../search/best-settings.js';
import {
  CONTENDING_ERRORS,
  CONTENDING_HEIGHT,
  fewestContenders,
  LIMITS_WEIGHT,
} from '../../search/contenders.js';
import { boxAround } from '../../search/enclose.js';
import { worthOf } from '../../search/worth.js';
import { lowest } from '../../space/ranking.js';
import { pricesAmong } from './prices.js';

type Row = readonly number[];

const DRAWS = 2;

/** For each column, its slope in each of the conditions' columns over the leaders. It is 0 unless both are numbers. */
function slopesOf(
  leaders: readonly Row[],
  isSetting: readonly boolean[],
  isNumber: readonly boolean[],
): number[][] {
  const columns = isSetting.map((_, j) => Moments.of(leaders.map((row) => row[j])));
  return columns.map((own, j) =>
    columns.map((other, c) => {
      if (!(isSetting[j] && !isSetting[c] && isNumber[j] && isNumber[c])) return 0;
      return sumOf(leaders, (row) => (row[j] - own.mean) * (row[c] - other.mean)) / other.sumOfSquares || 0;
    }),
  );
}

export function boxAlongPlan(
  found: readonly (readonly Pass[])[],
  conditions: Conditions,
  posteriors: Posteriors,
  search: Search,
): ReturnType<Aim['contenders']> {
  const { space, usualBatch } = search;
  const sites = posteriors.context.sites.filter((site) => site.eligible);
  const lasts = found.map((passes) => passes[passes.length - 1]);
  // Where no setting in the box keeps the limits, one outside may.
  if (lasts.some(({ outlook }) => !worthOf(outlook).anyFeasible))
    return { leader: sites[0], box: wholeBox(space) };
  const isSetting = space.inputs.map(({ name }) => !conditions.space.inputs.some((own) => own.name === name));
  const isNumber = space.inputs.map((input) => 'min' in input && input.min < input.max);
  const leaders = lasts.map(({ best }) => best.x);
  const slopes = slopesOf(leaders, isSetting, isNumber);
  const nearestTo = (row: Row): number =>
    lowest(
      [...leaders.keys()],
      (g) =>
        space.squaredDistance(
          row,
          leaders[g].map((own, j) => (isSetting[j] ? row[j] : own)),
        ),
      1,
    )[0];
  /** The plan under a row's conditions, as the nearest leader and the slopes have it. */
  function plannedAt(row: Row): Candidate {
    const leader = leaders[nearestTo(row)];
    const x = leader.map((own, j) => {
      const moved = own + sumOf(slopes[j], (slope, c) => slope * (row[c] - leader[c]));
      return isSetting[j] ? (isNumber[j] ? Math.max(0, Math.min(1, moved)) : own) : row[j];
    });
    return { point: space.decode(x), x };
  }

  const prices = found.map((passes) => pricesAmong(passes[Math.min(1, passes.length - 1)].outlook));
  const [own, planned] = [sites, sites.map(({ x }) => plannedAt(x))].map(
    (some) => posteriors.at(some, DRAWS).outputs,
  );
  const noises = posteriors.each.map((each, k) => {
    const variances = each.runVariance(
      targetRows(
        lasts.map(({ best }) => best),
        search,
      ),
    );
    return variances.map((variance) => (posteriors.exact[k] ? 0 : variance / usualBatch));
  });
  const cases = sites.map(({ x }) => nearestTo(x));
  // A site beyond a limit saves its price, so twice that is added.
  const regrets = sites.map((_, i) => {
    const riseIn = (output: number): number => own[output].mean[i] - planned[output].mean[i];
    return (
      riseIn(0) +
      2 * sumOf(prices[cases[i]], ({ output, side, price }) => price * Math.max(0, side * riseIn(output)))
    );
  });
  const errors = cases.map((g) =>
    Math.sqrt(
      noises[0][g] +
        sumOf(prices[g], ({ output, price }) => (LIMITS_WEIGHT * price) ** 2 * noises[output][g]),
    ),
  );
  // Once the box has narrowed, the high ground lies outside it.
  const highest = sites.length < search.sites.length ? Infinity : CONTENDING_HEIGHT * quantile(regrets, 0.8);
  const close = sites.filter((_, i) => regrets[i] <= Math.min(CONTENDING_ERRORS * errors[i], highest));
  const nearest = lowest(sites, regrets, fewestContenders(search));
  // Each setting is highest and lowest in some corner of the conditions.
  const corners = [slopes[0].map(() => 1), ...slopes.filter((row) => row.some(Boolean))].flatMap((row) =>
    [1, -1].map((side) =>
      plannedAt(leaders[0].map((value, c) => (isNumber[c] ? Number(side * row[c] > 0) : value))),
    ),
  );
  const columns = [...isNumber.keys()].filter((j) => isNumber[j]);
  const axes = columns.map((j) => slopes[j].map((slope, c) => Number(c === j) - slope));
  const held = [...nearest, ...close, ...lasts.map(({ best }) => best), ...corners];
  return {
    leader: nearest[0],
    box: boxAround(held, search, slopes.flat().some(Boolean) ? { columns, axes } : undefined),
  };
}
