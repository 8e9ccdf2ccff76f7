// Which way a valley runs. Near a minimum the objective is a quadratic, and its Hessian has the valley's directions.
import { maxOf, minOf, sumOf } from '@simkrig/stats';
import { type Box, type Candidate, isInBox, weightedSum, widened } from '@simkrig/study/internal';
import { EigenvalueDecomposition } from 'ml-matrix';
import type { Context } from '../../method.js';
import { fitPart } from '../../posteriors/parts.js';
import { MOST_SITES, type Posteriors } from '../../posteriors/posteriors.js';
import type { Site } from '../../runs/site.js';
import type { Valley } from '../../search/enclose.js';
import { SITES_EACH_COEFFICIENT } from '../../search/focus.js';
import { lowest } from '../../space/ranking.js';
import { type Regression, regressOnSites } from './regression.js';

type Row = readonly number[];

/** A bowl whose curvatures differ by less than this, once each variable has its own scale, has no valley to follow. */
const LEAST_CONDITION = 4;
/** In log likelihood. */
const LEAST_GAIN = 2;

/** The best of those in the box, which is widened until they are enough. */
function sitesAround({ low, high }: Box, count: number, all: readonly Site[]): Site[] {
  for (let margin = 0; ; margin = 1.5 * margin + 0.1) {
    const box = widened({ low, high }, margin);
    const inside = all.filter((site) => isInBox(box, site));
    if (inside.length >= Math.min(count, all.length)) return lowest(inside, ({ mean }) => mean, MOST_SITES);
  }
}

const pairsOf = (columns: Row): number[][] =>
  columns.flatMap((j) => columns.filter((k) => k <= j).map((k) => [j, k]));

/** The full quadratic, with its products first. Undefined if a polynomial of each variable alone does as well. */
function fitQuadratic(
  sites: readonly Site[],
  leader: Candidate,
  varied: Row,
  categorical: Row,
): Regression | undefined {
  const levels = categorical.flatMap((j) =>
    [...new Set(sites.map(({ x }) => x[j]))].slice(1).map((level) => ({ j, level })),
  );
  const regressOn = (curved: (offsets: Row) => number[]): Regression | undefined => {
    const terms = sites.map(({ x }) => {
      const offsets = x.map((value, j) => value - leader.x[j]);
      return [
        ...curved(offsets),
        1,
        ...varied.map((j) => offsets[j]),
        ...levels.map(({ j, level }) => Number(x[j] === level)),
      ];
    });
    return regressOnSites(terms, sites);
  };
  const pairs = pairsOf(varied);
  const together = regressOn((offsets) => pairs.map(([j, k]) => offsets[j] * offsets[k]));
  const isBeatenBy = (powers: Row): boolean => {
    const alone = regressOn((offsets) => varied.flatMap((j) => powers.map((power) => offsets[j] ** power)));
    return !(Number(together?.score) < (alone?.score ?? Infinity));
  };
  return [[2], [2, 3], [2, 3, 4]].some(isBeatenBy) ? undefined : together;
}

function eigenOf(symmetric: number[][]): { values: number[]; vectors: number[][] } {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetric, {
    assumeSymmetric: true,
  });
  return { values: realEigenvalues, vectors: eigenvectorMatrix.transpose().to2DArray() };
}

/** The highest curvature over the lowest. A curvature counts as no lower than its standard error. */
function conditionOf(hessian: readonly Row[], errorAlong: (move: Row) => number): number {
  const sizes = hessian.map((row, a) =>
    Math.sqrt(Math.max(Math.abs(row[a]), errorAlong(row.map((_, b) => Number(a === b))))),
  );
  if (!sizes.every((size) => size > 0)) return 1;
  const { values, vectors } = eigenOf(
    hessian.map((row, a) => row.map((bend, b) => bend / sizes[a] / sizes[b])),
  );
  const curvatures = values.map((value, e) =>
    Math.max(Math.abs(value), errorAlong(vectors[e].map((own, a) => own / sizes[a]))),
  );
  return maxOf(curvatures) / minOf(curvatures);
}

/** Undefined unless the variables plainly act together. */
export function findValley(leader: Candidate, box: Box, context: Context): Valley | undefined {
  const { categorical, levelCounts, inputs } = context.space;
  const numbers = [...inputs.keys()].filter((j) => !categorical.includes(j));
  const inside = context.sites.filter(({ x }) => numbers.every((j) => x[j] >= 0 && x[j] <= 1));
  const size = 1 + numbers.length + pairsOf(numbers).length + sumOf(levelCounts, (count) => count - 1);
  if (Math.min(inside.length, MOST_SITES) < size + numbers.length + 2) return undefined;
  const sites = sitesAround(box, SITES_EACH_COEFFICIENT * size, inside);
  const varied = numbers.filter((j) => sites.some(({ x }) => x[j] !== sites[0].x[j]));
  // A variable on its bound cannot follow a valley both ways.
  const columns = varied.filter((j) => leader.x[j] > 0 && leader.x[j] < 1);
  const quadratic = columns.length > 1 && fitQuadratic(sites, leader, varied, categorical);
  if (!quadratic) return undefined;

  const { coefficients, standardError } = quadratic;
  const pairs = pairsOf(varied).map((pair) => pair.map((j) => columns.indexOf(j)));
  const bendAt = (a: number, b: number): number =>
    coefficients[pairs.findIndex(([j, k]) => j === Math.max(a, b) && k === Math.min(a, b))] /
    (a === b ? 1 : 2);
  const hessian = columns.map((_, a) => columns.map((_, b) => bendAt(a, b)));
  const errorAlong = (move: Row): number =>
    standardError(
      coefficients.map((_, p) => (pairs[p] ? (move[pairs[p][0]] ?? 0) * (move[pairs[p][1]] ?? 0) : 0)),
    );
  if (!(conditionOf(hessian, errorAlong) > LEAST_CONDITION)) return undefined;
  // The sign of an axis is arbitrary, and one that stays the same lets a fit start from the last.
  const axes = eigenOf(hessian).vectors.map((vector) =>
    leader.x.map((_, j) => (sumOf(vector) < 0 ? -1 : 1) * (vector[columns.indexOf(j)] ?? 0)),
  );
  return { columns, axes };
}

/** Whether the sites are likelier under a kernel along the valley than under one along the variables. */
export function fitsBetterTilted({ columns, axes }: Valley, posteriors: Posteriors): boolean {
  const { box, context, settings, parts } = posteriors.fitted;
  const [{ output, exact, posterior }] = parts;
  const slabs = axes.map((weights) => {
    const sums = context.sites.map(({ x }) => weightedSum(weights, x));
    return { weights, low: minOf(sums), high: maxOf(sums) };
  });
  if (slabs.some(({ low, high }) => low === high)) return false;
  const other = { ...box, tilt: box.tilt ? undefined : { columns, slabs } };
  const trial = { ...settings, purpose: 'round', mostDraws: 0, prefix: 'trial ' } as const;
  const fitted = fitPart(output, exact, { box: other, context, everywhere: context }, trial);
  const gain = fitted.posterior.toModel().logLikelihood - posterior.toModel().logLikelihood;
  return (box.tilt ? -gain : gain) > LEAST_GAIN;
}
