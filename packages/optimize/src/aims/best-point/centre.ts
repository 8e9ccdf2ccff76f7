// A floor is flat, so slight errors move a model's lowest point far along it. A real valley is more nearly convex than
// the model knows, and the average of the places where its minimum may lie is then the better guess.

import { type DenseMatrix, scaleAndAdd } from '@simkrig/linalg';
import { drawErrors } from '@simkrig/models';
import { argMin, type Random, sumOf } from '@simkrig/stats';
import { type Candidate, candidatesAt, distinct } from '@simkrig/study/internal';
import type { Context } from '../../method.js';
import type { Posteriors } from '../../posteriors/posteriors.js';
import { targetRows, visited } from '../../posteriors/rows.js';
import { downhillToBounds } from '../../search/bounds.js';
import { lowest } from '../../space/ranking.js';

type Row = readonly number[];

/** The minimum is looked for among so many of the best points, on so many surfaces drawn from the posterior. */
const [MOST_PLACES, SURFACES] = [100, 400];
/** Their errors count this many times. More trusts the valley's shape further, and the model less. */
const DOUBT = 2;
/** Shares of the way from the leader to the centre. */
const SHARES = [1, 0.75, 0.5, 0.25];
/** In sds of the difference: by how much the centre may look worse than the leader before its runs, and after them. */
const [MOST_LOSS_TO_RUN, MOST_LOSS_TO_RETURN] = [0.6, 1];

/**
 * Without noise the runs speak for themselves. With rare losses the posterior
 * is skewed, and normal surfaces would be lowest just where losses are least known.
 */
function hasCentre({ isNoiseless, each }: Posteriors): boolean {
  return !isNoiseless && each[0].losses === 0;
}

function partWay(from: Row, to: Row, share: number): number[] {
  return to.map((value, j) => value + (1 - share) * (from[j] - value));
}

/** The leader, and the best points that were run on its levels and have no ridge between them and it. */
function basinOf(leader: Candidate, posteriors: Posteriors): Candidate[] {
  const { context } = posteriors;
  const meansAt = (places: readonly Candidate[]): Float64Array => posteriors.at(places).outputs[0].mean;
  const isAlike = ({ x }: Candidate): boolean => context.space.categorical.every((j) => x[j] === leader.x[j]);
  const alike = distinct([leader, ...visited(context).filter(isAlike)]);
  const places = distinct([leader, ...lowest(alike, meansAt(alike), MOST_PLACES)]);
  const atEnds = meansAt(places);
  const halfway = meansAt(places.map((place) => ({ ...place, x: partWay(leader.x, place.x, 0.5) })));
  return places.filter((_, i) => i === 0 || halfway[i] <= Math.max(atEnds[0], atEnds[i]));
}

/** For each point, the share of drawn surfaces that are lowest there. */
export function chancesOfLowest(mean: Float64Array, covariance: DenseMatrix, rng: Random): number[] {
  const chances = Array.from(mean, () => 0);
  for (const surface of drawErrors(covariance, SURFACES, rng)) {
    scaleAndAdd(surface, DOUBT, mean, 1);
    chances[argMin(surface)] += 1 / SURFACES;
  }
  return chances;
}

/** The weighted mean of each variable. One that has most of the weight at a single value, as on a bound, keeps that. */
export function centreOf(rows: readonly Row[], weights: readonly number[]): number[] {
  return rows[0].map((_, j) => {
    const weightAt = (value: number): number => sumOf(rows, (row, i) => (row[j] === value ? weights[i] : 0));
    return rows.find((row) => weightAt(row[j]) > 0.5)?.[j] ?? sumOf(rows, (row, i) => weights[i] * row[j]);
  });
}

/** The posterior of how much higher the objective is at each of the other points than at one. */
function risesFrom(
  base: Candidate,
  others: readonly Candidate[],
  { each, context }: Posteriors,
): { mean: number; sd: number }[] {
  const { mean, variance, covariance } = each[0].joint(targetRows([base, ...others], context));
  return others.map((_, i) => ({
    mean: mean[i + 1] - mean[0],
    sd: Math.sqrt(Math.max(0, variance[0] + variance[i + 1] - 2 * covariance.data[i + 1])),
  }));
}

/** Where the objective's minimum is expected, or as near to that as looks hardly worse than the leader. */
export function expectedMinimum(leader: Candidate, posteriors: Posteriors, context: Context): Candidate {
  if (!hasCentre(posteriors)) return leader;
  const basin = basinOf(leader, posteriors);
  const { mean, covariance } = posteriors.each[0].joint(targetRows(basin, context));
  const rows = basin.map(({ x }) => x);
  const centre = centreOf(rows, chancesOfLowest(mean, covariance, context.rng));
  const steps = SHARES.map((share) => partWay(leader.x, centre, share));
  const allowed = candidatesAt(steps, context.domain).map((own) =>
    downhillToBounds(own, posteriors, context),
  );
  const tries = posteriors.context.safe([...allowed, leader]);
  const rises = risesFrom(leader, tries, posteriors);
  return tries.find((_, i) => rises[i].mean <= MOST_LOSS_TO_RUN * rises[i].sd) ?? leader;
}

/** Of the modelled points that are as good as the first, the position of the one most like the expected minimum. */
export function mostCentral(ranked: readonly Candidate[], posteriors: Posteriors, context: Context): number {
  if (!hasCentre(posteriors)) return 0;
  const best = ranked.slice(0, MOST_PLACES);
  const [fromLeader, fromCentre] = [best[0], expectedMinimum(best[0], posteriors, context)].map((base) =>
    risesFrom(base, best, posteriors),
  );
  const isAsGood = (i: number): boolean =>
    i === 0 || fromLeader[i].mean <= MOST_LOSS_TO_RETURN * fromLeader[i].sd;
  return argMin(fromCentre.map(({ mean, sd }, i) => (isAsGood(i) ? Math.hypot(mean, sd) : Infinity)));
}
