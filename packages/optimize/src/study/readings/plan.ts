// What a result says of a plan: its playbook, and how that stands to the full plan and to one setting for all.
import { argMin, createRandom, maxOf, minOf, shuffled, sumOf } from '@simkrig/stats';
import { type Candidate, type Domain, distinct, type Point, type Space } from '@simkrig/study/internal';
import type { Conditions } from '../../given/conditions.js';
import type { Figure } from '../../posteriors/assess.js';
import { outlookAt } from '../../posteriors/outlook.js';
import { worthOf } from '../../search/worth.js';
import { lowest } from '../../space/ranking.js';
import type { ConditionRange, ObjectiveEstimate, PlaybookRow, Result } from '../result.js';
import {
  type Axis,
  axesOf,
  growRows,
  isInCell,
  type Leaf,
  nodesOf,
  roundedTo,
  roundStep,
  valuesAt,
} from './playbook.js';
import type { Care, Surfaces } from './surfaces.js';

/** Averages are over so many conditions, and the playbook's settings are those of up to so many nodes besides. */
const [CASES, MOST_SOUGHT] = [36, 24];
const QUICK: Care = { each: [10, 5], radii: [0.15, 0.05, 0.02, 0.006] };
/** A playbook's setting is rounded to about this share of its range, or on a log scale of its size. */
const ROUNDING = 0.002;
/** Being wholly unsure of the limits counts as so many times the range of all costs, and breaking a rule as so many of that. */
const [UNSURE, BARRED] = [1e3, 1e3];

function tidyIn(space: Space): (settings: Candidate, choices: Domain) => Candidate {
  return (settings, choices) => {
    const point = space.pointWith((input) => {
      const value = settings.point[input.name];
      if ('levels' in input || input.values || input.step || input.type || input.min === input.max)
        return value;
      const step = roundStep(ROUNDING * (input.scale ? (value as number) : input.max - input.min));
      return Math.max(input.min, Math.min(input.max, roundedTo(value as number, step)));
    });
    return choices.contains(point) ? { point, x: space.encode(point) } : settings;
  };
}

/** Evenly over the conditions that leave some setting. One number is taken at the middles of equal parts. */
function casesOf({ places: { domain } }: Surfaces, conditions: Conditions): Point[] {
  const { space } = conditions;
  const all = space.enumerate(CASES);
  const line = Array.from({ length: space.dimension === 1 ? CASES : 0 }, (_, i) =>
    space.at([(i + 0.5) / CASES]),
  );
  const even = (all ?? line).filter((values) => conditions.allows(values));
  return even.length > 0
    ? even
    : domain.design(CASES, createRandom('cases')).map(({ point }) => conditions.valuesIn(point));
}

/** For each setting and node: the cost, its chance of keeping the limits, and the cost with what it lacks of those. */
function tableOf(
  settings: readonly Point[],
  nodes: readonly Point[],
  surfaces: Surfaces,
): Record<'costs' | 'chances' | 'scores', number[][]> {
  const points = settings.flatMap((own) => nodes.map((values) => ({ ...own, ...values })));
  const outlook = surfaces.outlookAt(points);
  const { mean } = outlook.outputs[0];
  const [least, range] = [minOf(mean), maxOf(mean) - minOf(mean) || 1];
  const byNode = nodes.map((_, n) => {
    const positions = settings.map((_, k) => k * nodes.length + n);
    const { logFeasible, anyFeasible, risk } = worthOf(outlookAt(outlook, positions));
    const isBarred = positions.map((i) => surfaces.places.rules.broken(points[i]) !== undefined);
    const chances = Array.from(logFeasible, (log, k) => (isBarred[k] ? 0 : Math.exp(log)));
    const needed = Math.min(surfaces.confidence, maxOf(chances));
    // Where nothing keeps the limits, the nearest miss is wanted.
    const lacks = chances.map((chance, k) =>
      anyFeasible ? Math.max(0, needed - chance) : (risk[k] - minOf(risk)) / (maxOf(risk) || 1),
    );
    const costs = positions.map((i) => mean[i] - least);
    return {
      costs,
      chances,
      scores: costs.map((cost, k) => cost + UNSURE * range * (isBarred[k] ? BARRED : lacks[k])),
    };
  });
  const bySetting = (key: keyof (typeof byNode)[number]): number[][] =>
    settings.map((_, k) => byNode.map((own) => own[key][k]));
  return { costs: bySetting('costs'), chances: bySetting('chances'), scores: bySetting('scores') };
}

function rangeOf({ values, isOrdered }: Axis, covered: readonly number[]): ConditionRange {
  const own = covered.map((i) => values[i]);
  const areNumbers = isOrdered && own.every((value) => typeof value === 'number');
  return areNumbers ? { min: own[0] as number, max: own.at(-1) as number } : { levels: own };
}

export const covers = ({ conditions }: Pick<PlaybookRow, 'conditions'>, values: Point): boolean =>
  Object.entries(conditions).every(([name, own]) =>
    'levels' in own
      ? own.levels.includes(values[name])
      : Number(values[name]) >= own.min && Number(values[name]) <= own.max,
  );

const toEstimate = ({ mean, interval: [low, high] }: Figure): ObjectiveEstimate => ({
  mean: mean + 0,
  interval: [low + 0, high + 0],
});

type PlanFindings = Pick<
  Result,
  'best' | 'mean' | 'interval' | 'feasibility' | 'improvement' | 'playbook' | 'plan'
>;

export function describePlan(surfaces: Surfaces, conditions: Conditions): PlanFindings {
  const { sign, models } = surfaces;
  const { settings: space, start } = conditions;
  const rng = createRandom('playbook');
  const axes = axesOf(conditions.space);
  const nodes = nodesOf(axes, rng).filter((node) => conditions.allows(valuesAt(node, axes)));
  const cases = casesOf(surfaces, conditions);
  const planned = surfaces.bestSettings(cases, QUICK);

  // A limit is hardest to keep in some corner, so the corners come first.
  const inwardness = (node: readonly number[]): number =>
    sumOf(node, (i, j) => Number(i > 0 && i < axes[j].values.length - 1));
  const sought = lowest(shuffled(nodes, rng), inwardness, MOST_SOUGHT).map((node) => valuesAt(node, axes));
  const tidy = tidyIn(space);
  const between = planned.map(
    (own, g) => tidy(conditions.settingsIn(own), conditions.choicesAt(cases[g])).point,
  );
  const offered = [...surfaces.bestSettings(sought, QUICK, tidy), ...between];
  const settings = distinct(offered.map((own) => conditions.settingsIn(own))).map(({ point }) => point);
  const { costs, chances, scores } = tableOf(
    settings,
    nodes.map((node) => valuesAt(node, axes)),
    surfaces,
  );
  const ofPlan = sumOf(nodes, (_, n) => costs[argMin(scores.map((own) => own[n]))][n]);
  const ofSingle = sumOf(costs[argMin(scores.map((own) => sumOf(own)))]);
  const { single, rows } = growRows(axes, nodes, scores, Math.abs(ofSingle - ofPlan) / nodes.length);

  const isLimited = models.limits.length > 0;
  const leastChanceOf = ({ cell, choice }: Leaf): { feasibility?: number } =>
    isLimited
      ? { feasibility: minOf(nodes, (node, n) => (isInCell(node, cell) ? chances[choice][n] : 1)) }
      : {};
  const playbook = rows.map((row) => ({
    conditions: Object.fromEntries(axes.map((axis, j) => [axis.name, rangeOf(axis, row.cell[j])])),
    settings: space.nest(settings[row.choice]),
    ...leastChanceOf(row),
  }));

  const under = (settingsFor: (values: Point, g: number) => Point): Point[] =>
    cases.map((values, g) => ({ ...settingsFor(values, g), ...values }));
  const byPlan = under((_, g) => planned[g]);
  const byRows = under((values) => settings[rows[playbook.findIndex((row) => covers(row, values))].choice]);
  const bySingle = under(() => settings[single.choice]);
  const shares = (factor: number): number[] => cases.map(() => factor / cases.length);
  const average = (points: readonly Point[]): ObjectiveEstimate =>
    toEstimate(surfaces.sum(points, shares(1)));
  const gain = (before: readonly Point[], after: readonly Point[]): ObjectiveEstimate =>
    toEstimate(surfaces.sum([...before, ...after], [...shares(sign), ...shares(-sign)]));
  const planChances = surfaces.chancesAt(byPlan);
  return {
    best: space.nest(settings[single.choice]),
    ...average(bySingle),
    ...leastChanceOf(single),
    ...(start && {
      improvement: gain(
        under(() => start),
        byRows,
      ),
    }),
    playbook,
    plan: {
      ...average(byPlan),
      playbook: { ...average(byRows), loss: gain(byRows, byPlan), gain: gain(bySingle, byRows) },
      points: cases.map((values, g) => ({
        conditions: conditions.space.nest(values),
        settings: space.nest(planned[g]),
        ...(isLimited && { feasibility: planChances[g] }),
      })),
    },
  };
}
