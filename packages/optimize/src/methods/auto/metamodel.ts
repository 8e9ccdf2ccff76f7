import { fitFocused, type Metamodel } from '@simkrig/models';
import type { Assessment, Context } from '../../method.js';
import { naturalData, naturalRow, toMetamodel } from '../../parts/metamodel.js';
import { structureOf, targetRows } from '../../parts/rows.js';
import { type Box, isWhole } from '../../space/box.js';
import { distinct } from '../../space/domain.js';
import { restrict } from '../../space/restrict.js';
import { kernelOf, type Posteriors } from './posteriors.js';
import { hasManyVariables } from './schedule.js';
import { thinOut } from './spread.js';
import { MOST_SITES, STEPS_FOR_MANY } from './tuning.js';

/** Besides the sites, the model follows the posterior at this many points from all over the box. */
const FILLING_POINTS = 60;

/** A model of all runs that, inside the box, says what the answer's posterior says. */
export function focusedModel(
  context: Context,
  response: string,
  ranking: readonly Assessment[],
  posteriors: Posteriors,
): Metamodel {
  const { space, domain, sign, rng, scenarios } = context;
  const { box, context: local } = posteriors;
  const filling = local.safe(restrict(domain, space, box, local.sites).sample(FILLING_POINTS, rng));
  const unranked = [...thinOut(local.sites, MOST_SITES, context), ...filling];
  const appraisal = posteriors.appraise(unranked);
  const assessed = unranked.map((each, i) => posteriors.assess(each, appraisal, i));
  const followed = distinct([...ranking.slice(0, 20), ...assessed]);
  const [best] = ranking;
  const ends = best.interval?.map((end) => sign * end).sort((a, b) => a - b);
  const corners = [0, 1].map((side) =>
    naturalAt(
      space.inputs.map(() => side),
      context,
    ),
  );
  const bad = sign > 0 ? 'high' : 'low';
  const kriging = fitFocused(naturalData(context), {
    ...structureOf(context, kernelOf(context)),
    ...(hasManyVariables(context) && { mostSteps: 3 * STEPS_FOR_MANY, starts: 1 }),
    bad: scenarios ? undefined : bad,
    ranges: space.inputs.map((_, j) => [corners[0][j], corners[1][j]]),
    focus: isWhole(box) ? undefined : rangesOf(box, best, context),
    runVariances: posteriors.objective.losses > 0 ? runVariances(context, posteriors) : undefined,
    known: {
      x: followed.map(({ point, x }) => naturalRow({ point, x }, context)),
      mean: followed.map(({ mean }) => sign * mean),
      interval: ends && [ends[0], ends[1]],
    },
  });
  return toMetamodel(kriging, context, response);
}

/** The posterior's at the sites that it models, and elsewhere the sites' own. */
function runVariances({ sites }: Context, { context: local, objective }: Posteriors): number[] {
  const rows = targetRows(local.sites, local);
  const { mean } = objective.marginals(rows, 1);
  const natural = objective.runVariance(rows).map((variance, i) => {
    const step = 1e-3 * Math.sqrt(variance);
    return ((objective.fromLinked(mean[i] + step) - objective.fromLinked(mean[i])) / 1e-3) ** 2;
  });
  return sites.map((site) => natural[local.sites.indexOf(site)] ?? site.variance);
}

/** A side of the box that lies on a bound is open. */
function rangesOf({ low, high }: Box, best: Assessment, context: Context): [number, number][] {
  const ends = [
    low.map((value, j) => Math.min(value, best.x[j])),
    high.map((value, j) => Math.max(value, best.x[j])),
  ];
  const [from, to] = ends.map((x) => naturalAt(x, context));
  return low.map((_, j) => [low[j] > 0 ? from[j] : -Infinity, high[j] < 1 ? to[j] : Infinity]);
}

function naturalAt(x: readonly number[], context: Context): number[] {
  return naturalRow({ point: context.space.decode(x), x }, context);
}
