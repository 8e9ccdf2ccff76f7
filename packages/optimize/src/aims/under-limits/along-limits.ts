// The answer lies just inside the limits that bind, where random points seldom fall. These points are solved for.

import { shuffled, sumOf } from '@simkrig/stats';
import { type Box, type Candidate, candidatesAt, distinct } from '@simkrig/study/internal';
import type { Context } from '../../method.js';
import { confidenceIn } from '../../posteriors/outlook.js';
import type { Posteriors } from '../../posteriors/posteriors.js';
import { targetRows } from '../../posteriors/rows.js';
import type { Price } from '../../search/lookahead.js';
import { mayBeFeasible, worthOf } from '../../search/worth.js';
import { lowest } from '../../space/ranking.js';
import { marginFor } from './gains.js';
import { type LocalModel, localModelAt } from './local-model.js';
import { solveLocally } from './solve-locally.js';

/**
 * Margins that are tried, in sds more than one limit alone would need. The best is about half an sd more, where several
 * limits bind. So the rungs are (1 + sinh u) / 2 at even steps of u: close together there, and reaching from -1.3 to 3.1.
 */
const RUNGS = Array.from({ length: 14 }, (_, k) => (1 + Math.sinh(k / 3 - 2)) / 2);
/** How far each step may go, in widths of the box. */
const RADII = [0.3, 0.15, 0.1];
/** The rises of the Lagrangian, in standard errors of a batch, at which further points along the limits are offered. */
const RISES = [0.02, 0.1, 0.4, 1.5];
const [AXIS_RISES, MOST_AXES] = [[0.15, 2], 12];
/** Whole numbers are rounded up or down at random, so often for each variable that has steps. */
const ROUNDINGS_EACH = 16;
const [DRAWS, MOST_RANKED] = [3, 8];

/** Of the limits that bind at the best point near this one. */
export function pricesIn(model: LocalModel, context: Context): Price[] {
  const solve = (limits: number): number[] =>
    solveLocally(
      model,
      model.ends.map(() => marginFor(confidenceIn(context), limits)),
      RADII[0],
    ).prices;
  const prices = solve(solve(1).filter(Boolean).length);
  return model.ends.flatMap(({ output, end, side }, k) =>
    prices[k] > 0 ? { output, end, side, price: prices[k] } : [],
  );
}

/** The variance that one run's noise in the limited outputs has at their prices. */
export function pricedNoise(
  prices: readonly Price[],
  at: Candidate,
  { each, exact, context }: Posteriors,
): number {
  const rows = targetRows([at], context);
  return sumOf(prices, ({ output, price }) =>
    exact[output] ? 0 : price ** 2 * each[output].runVariance(rows)[0],
  );
}

/** The best point for each margin. Those of a variable with steps fall between them, so some are rounded either way. */
function ladder(model: LocalModel, radius: number, context: Context): Candidate[] {
  const { rng, domain } = context;
  const least = marginFor(confidenceIn(context), 1);
  const rows = RUNGS.map(
    (rung) =>
      solveLocally(
        model,
        model.ends.map(() => least + rung),
        radius,
      ).row,
  );
  const stepped = model.axes.filter(({ step }) => step > 0);
  const rounded = Array.from({ length: ROUNDINGS_EACH * Math.min(stepped.length, 8) }, (_, n) => {
    const nudges = stepped.map(({ step }) => step * rng.uniform(-0.7, 0.7));
    return rows[n % rows.length].map(
      (value, j) => value + sumOf(stepped, ({ direction }, a) => nudges[a] * direction[j]),
    );
  });
  return candidatesAt([...rows, ...rounded], domain);
}

/** Where the optimum would be if the slopes and levels were somewhat off. `error` is that of a batch. */
function alternatives(model: LocalModel, error: number, context: Context): Candidate[] {
  const { rng, domain } = context;
  const { curvatures } = solveLocally(
    model,
    model.ends.map(() => 0),
    RADII[0],
  );
  const tiltFor = (rise: number, curvature: number): number => Math.sqrt(2 * rise * error * curvature);
  const solveWith = (tilts: readonly number[], spread: number): number[] =>
    solveLocally(
      model,
      model.ends.map(() => rng.normal(0.5, spread)),
      2 * RADII[0],
      tilts,
    ).row;
  const inAll = RISES.flatMap((rise) =>
    Array.from({ length: Math.min(2 + curvatures.length, 8) }, () =>
      solveWith(
        curvatures.map((curvature) => rng.normal() * tiltFor(rise / curvatures.length, curvature)),
        1 + rise,
      ),
    ),
  );
  // One variable alone moves further, and may leave a bound.
  const inOne = shuffled([...curvatures.keys()], rng)
    .slice(0, MOST_AXES)
    .flatMap((axis) =>
      [-1, 1].flatMap((side) =>
        AXIS_RISES.map((rise) =>
          solveWith(
            curvatures.map((own, j) => (j === axis ? side * tiltFor(rise, own) : 0)),
            0,
          ),
        ),
      ),
    );
  const rows = [...inAll, ...inOne];
  return candidatesAt(rows, domain);
}

/** Descends from `start` along the limits, and gives the points that are worth comparing around where that ends. */
export function alongLimits(
  start: Candidate,
  box: Box,
  posteriors: Posteriors,
  context: Context,
  batch: number,
): { candidates: Candidate[]; prices: Price[] } {
  let [centre, found] = [start, [start]];
  let model = localModelAt(centre, box, posteriors, context);
  for (const radius of RADII) {
    if (model.centre !== centre) model = localModelAt(centre, box, posteriors, context);
    const pool = distinct([centre, ...context.safe(ladder(model, radius, context))]);
    const outlook = posteriors.at(pool, DRAWS);
    const { risk, logFeasible } = worthOf(outlook);
    const ranked = lowest([...pool.keys()], risk);
    const { mean } = outlook.outputs[0];
    const cheaper = ranked.filter((i) => mean[i] < mean[ranked[0]] && mayBeFeasible(logFeasible[i]));
    centre = pool[ranked[0]];
    found = [
      ...pool.slice(0, RUNGS.length + 1),
      ...[ranked, cheaper].flatMap((own) => own.slice(0, MOST_RANKED).map((i) => pool[i])),
    ];
  }
  const prices = pricesIn(model, context);
  const ofObjective = posteriors.exact[0]
    ? 0
    : posteriors.each[0].runVariance(targetRows([centre], context))[0];
  const error = Math.sqrt((ofObjective + pricedNoise(prices, centre, posteriors)) / batch);
  return {
    candidates: distinct([centre, ...found, ...context.safe(alternatives(model, error, context))]),
    prices,
  };
}
