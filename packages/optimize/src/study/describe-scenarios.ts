// Every output of the answer in every scenario.

import type { Metamodel } from '@simkrig/models';
import { argMax, argMin, sumOf } from '@simkrig/stats';
import { type Candidate, totalRuns } from '@simkrig/study/internal';
import type { NamedScenarios } from '../given/scenarios.js';
import type { Assessment, Context } from '../method.js';
import { tightestOf } from '../posteriors/assess.js';
import { constrainedAt } from '../posteriors/constrained.js';
import { intervalOf, turned } from '../posteriors/intervals.js';
import { jointContext } from '../posteriors/joint.js';
import { assessRuns, surfaceModel } from '../posteriors/metamodels.js';
import { columnOutput, isExact, type Output, sitesWith } from '../posteriors/outputs.js';
import { sitesAt } from '../posteriors/rows.js';
import { kindsOf } from '../runs/kinds.js';
import { lowest } from '../space/ranking.js';
import type { Conclusion } from './conclusion.js';
import type { InScenario, ObjectiveEstimate, Result } from './result.js';

/** Each costs a fit. */
const MOST_UNUSED = 12;
const DISAGREEING_ERRORS = 2;

/**
 * The model's figures at the answer in each scenario. One that does not bind has had few runs, and its figure leans on
 * the others. So where the nearest runs in it clearly disagree with the model, the interval reaches to what they say.
 */
function checkedAt(
  places: readonly Candidate[],
  model: Metamodel,
  output: Output,
  joint: Context,
): Assessment[] {
  const { space } = joint;
  const repeated = sitesWith(output, joint).filter((site) => output.summaryAt(site).count > 1);
  const beliefs = assessRuns(model, output, places, joint);
  return beliefs.map((belief, s) => {
    const varying = places[s].x.flatMap((value, j) => (places.some(({ x }) => x[j] !== value) ? j : []));
    const alike = repeated.filter(({ x }) => varying.every((j) => x[j] === places[s].x[j]));
    const [site] = lowest(alike, ({ x }) => space.squaredDistance(x, places[s].x), 1);
    if (!site || alike.length > repeated.length / 2) return belief;
    const { mean, variance, count } = output.summaryAt(site);
    const [there] = assessRuns(model, output, [site], joint);
    const [[low, high], [least, most]] = [there, belief].map(intervalOf);
    const reach = DISAGREEING_ERRORS * Math.sqrt(variance / count);
    if (mean + reach >= low && mean - reach <= high) return belief;
    const { min = -Infinity, max = Infinity } = output.heldKind;
    const byRuns = Math.max(
      min,
      Math.min(max, mean === min || mean === max ? mean : belief.mean + mean - there.mean),
    );
    return { ...belief, interval: [Math.min(least, byRuns), Math.max(most, byRuns)] };
  });
}

/** The outputs that the search had no use for, each by a model of its own. The steps of a series are left out. */
function unusedAt(
  places: readonly Candidate[],
  used: readonly string[],
  joint: Context,
): [string, ObjectiveEstimate[]][] {
  const returned = new Set(joint.sites.flatMap(({ columns = {} }) => Object.keys(columns)));
  const names = [...returned].filter(
    (name) => !used.includes(name) && !joint.derived?.has(name) && !name.endsWith(']'),
  );
  return names.slice(0, MOST_UNUSED).flatMap((name) => {
    const runs = joint.sites.map(({ columns }) => columns?.[name]?.filter(Number.isFinite) ?? []);
    const context = { ...joint, model: {}, cheaper: [], kinds: kindsOf([[name, runs]]).kinds };
    const output = columnOutput(name, context);
    if (sitesWith(output, context).length === 0) return [];
    const model = surfaceModel(context, output, isExact(context, output));
    return [[name, checkedAt(places, model, output, context).map((own) => turned(own, 1))]];
  });
}

export function describeScenarios(
  conclusion: Conclusion,
  scenarios: NamedScenarios,
  constraints: Result['constraints'],
): Pick<Result, 'over' | 'scenarios' | 'bindingScenario' | 'worstScenario' | 'constraints'> {
  const { context, observed, ranking } = conclusion;
  const [[best], joint, { each, over }] = [ranking, jointContext(context), scenarios];
  const places = scenarios.inEach(best);
  // Under a chance constraint the model is of a margin, and the output's own mean needs another.
  const modelled = [...observed.outputs, ...observed.further].filter(
    (own) => own.isObjective || !own.measure,
  );
  const figures = modelled.map((output): [string, ObjectiveEstimate[]] => [
    output.name,
    checkedAt(places, conclusion.model(output), output, joint).map((own) => turned(own, output.unit.scale)),
  ]);
  const outputs = [...new Map([...figures.toReversed(), ...figures.slice(0, observed.objectives.length)])]
    .toReversed()
    .concat(
      unusedAt(
        places,
        modelled.map(({ name }) => name),
        joint,
      ),
    );
  const limited = constrainedAt(joint);
  const described = each.map(({ name, values, weight }, s): [string, InScenario] => {
    const constrained = best.constrained?.map((own) => own.inScenarios?.[s] as Assessment);
    // A limit on a mean has the output's own figure.
    const figureOf = (own: Context['constraints'][number], c: number): ObjectiveEstimate =>
      (own.probability === undefined &&
        !context.risk &&
        outputs.find(([output]) => output === own.name)?.[1][s]) ||
      ofLimits[c];
    const ofLimits = limited({ ...best, ...places[s], constrained });
    const regret = over === 'regret' && best.inScenarios?.[s];
    return [
      name,
      {
        values,
        weight,
        runs: totalRuns(context.sites.filter(({ draw }) => draw === s)),
        outputs: Object.fromEntries(outputs.map(([output, all]) => [output, all[s]])),
        ...(constrained && {
          constraints: Object.fromEntries(context.constraints.map((own, c) => [own.name, figureOf(own, c)])),
        }),
        ...(regret && { regret: turned(regret, 1) }),
      },
    ];
  });
  const tightest = context.constraints.map(({ name, over: own }, c) => {
    const beliefs = best.constrained?.[c].inScenarios ?? [];
    return [
      name,
      own === 'mean' ? { over: own } : { scenario: each[tightestOf(beliefs, observed.limits[c])].name },
    ] as const;
  });
  const limits = tightest.map(
    ([name, own]) => ({ ...constraints?.[name], ...own }) as NonNullable<typeof constraints>[string],
  );
  const inEach = limits.filter(({ scenario }) => scenario !== undefined);
  const weakest = inEach[argMin(inEach.map(({ chance = 1, binding }) => chance - Number(Boolean(binding))))];
  const worst =
    over === 'mean' ? undefined : each[argMax((best.inScenarios ?? []).map(({ mean }) => mean))].name;
  const bindingScenario = weakest?.binding ? weakest.scenario : (worst ?? weakest?.scenario);
  return {
    ...(!context.seeksRegion && { over }),
    scenarios: Object.fromEntries(described),
    ...(bindingScenario !== undefined && { bindingScenario }),
    ...(worst !== undefined && { worstScenario: worst }),
    ...(constraints && { constraints: Object.fromEntries(tightest.map(([name], c) => [name, limits[c]])) }),
  };
}

/** A scenario's figures are a guess until it has runs of its own. */
export function scenarioWarnings({ context, ranking: [best] }: Conclusion): string[] {
  const { namedScenarios, sites, failing = [] } = context;
  const unrun = (namedScenarios?.each ?? []).filter((_, s) => !sites.some(({ draw }) => draw === s));
  const failed = (namedScenarios?.each ?? []).filter(
    (own, s) =>
      !unrun.includes(own) &&
      sumOf(sitesAt(best, { ...context, sites: failing }), ({ draw }) => Number(draw === s)) > 0,
  );
  const quoted = (some: typeof unrun): string => some.map(({ name }) => `"${name}"`).join(', ');
  return [
    unrun.length > 0 &&
      `No run has succeeded in ${quoted(unrun)}, so its figures are a guess from the other scenarios. Check that it can be run, or raise the budget.`,
    failed.length > 0 &&
      `Every run of the answer in ${quoted(failed)} failed, so its figures there are a guess from other settings.`,
  ].filter((sentence) => typeof sentence === 'string');
}
