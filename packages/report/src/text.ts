// Results in words. It loads no plotting library, so a command line can use it cheaply.

import { describeKind, flatSettings, type NestedSettings } from '@simkrig/models';
import { isItWorthGoingOn, whyNotCheaper } from './decision-text.js';
import { formatChance, formatEstimate, formatPercent, formatValue, isExact } from './format.js';
import {
  ON_AVERAGE_ONLY,
  overWords,
  planFindings,
  playbookTable,
  regionFindings,
  roomTable,
  scenarioTable,
} from './given-text.js';
import { worded, wordedCalibration } from './labels.js';
import { showEstimate } from './limits.js';
import { describeCourse, describeFidelity } from './long-run-text.js';
import type {
  CalibrationOutcome,
  Constrained,
  Estimate,
  ParameterEstimate,
  StudyOutcome,
} from './outcome.js';
import { describeShares } from './shares-text.js';

export { summarizeComparison } from './comparison-text.js';
export { describeSettings, formatEstimate, formatPercent, formatValue } from './format.js';
export { worded } from './labels.js';
export { formatShare, NEXT_STEP, sharesTable, spaceLines, verdictOf } from './shares-text.js';

/** What an estimate is of: "expected cost", or "0.9 quantile of cost". */
export function describeMeasure(output: string, measure?: string): string {
  return measure ? `${measure} of ${output}` : `expected ${output}`;
}

/** The same, to begin a sentence. */
export function opening(output: string, measure?: string): string {
  return measure ? `The ${describeMeasure(output, measure)}` : `Expected ${output}`;
}

function describeRisk(risk: NonNullable<StudyOutcome['risk']>): string {
  const percent = (share: number): string => `${formatValue(100 * share, 6)}%`;
  return 'cvar' in risk
    ? `That is the mean of the worst ${percent(1 - risk.cvar)} of single runs.`
    : `Only ${percent(1 - risk.quantile)} of single runs are worse than that.`;
}

function limitsInWords({ min, max }: Constrained): string {
  return [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`]
    .filter(Boolean)
    .join(' and ');
}

function describeConstraint(name: string, own: Constrained): string {
  const { mean, interval, probability, scenario, over } = own;
  const limits = limitsInWords(own);
  const [where, inEach] =
    scenario === undefined
      ? [overWords({ over }), '']
      : [` in "${scenario}", the tightest scenario`, ' in each'];
  const estimate = showEstimate({ mean, interval });
  return probability === undefined
    ? `Expected ${name}${where}: ${estimate}; it must be ${limits}${inEach}.`
    : `The probability that a run's ${name} is ${limits}${where}: ${estimate}; it must be at least ${probability}${inEach}.`;
}

/** A unit of a share is all of it, so the step is a round number near the width of the interval. */
function describePrice(name: string, own: Constrained, objective: string): string[] {
  const {
    binding,
    price,
    interval: [low, high],
  } = own;
  if (binding === undefined || price === undefined) return [];
  const step = 10 ** Math.round(Math.log10(high - low || Math.abs(own.mean) / 100 || 1));
  const [move, change] = [
    binding === 'max' ? 'Lowering' : 'Raising',
    step * price * (binding === 'max' ? -1 : 1),
  ];
  return [
    `The limit on ${name} binds${own.scenario === undefined ? '' : ` in "${own.scenario}"`}. ${move} its ${binding} by ${formatValue(step)} would ${change > 0 ? 'raise' : 'lower'} ${objective} by about ${formatValue(Math.abs(change), 2)}.`,
  ];
}

function describeValue(
  name: string,
  { mean, interval, measure }: Estimate & { readonly measure?: string },
  isFormula: boolean,
  taken: Pick<StudyOutcome, 'over' | 'worstScenario'>,
): string {
  if (taken.over === 'regret')
    return `The worst regret in ${describeMeasure(name, measure)}, with its 95% interval: ${formatEstimate(mean, interval)}. No scenario would gain more than that from settings of its own.`;
  if (isFormula && interval[0] === interval[1])
    return `By its formula, ${name}${overWords(taken)}${taken.worstScenario === undefined ? '' : ','} is ${formatValue(mean)}.`;
  return isExact(mean, interval)
    ? `${opening(name, measure)}${overWords(taken)}: ${formatValue(mean)}. The runs show no noise.`
    : `${opening(name, measure)}${overWords(taken)}, with its 95% interval: ${formatEstimate(mean, interval)}.`;
}

function describeImprovement(
  { mean, interval }: Estimate,
  objective: string,
  { goal, measure }: { readonly goal: string; readonly measure?: string },
  over?: StudyOutcome['over'],
): string {
  const [low, high] = interval;
  if (low === 0 && high === 0) return 'Nothing was found that beats the start point, so it is the answer.';
  const [better, worse] =
    goal === 'maximize' && over !== 'regret' ? ['higher', 'lower'] : ['lower', 'higher'];
  const sized = (size: number, ends: readonly [number, number]): string =>
    low === high ? formatValue(size) : formatEstimate(size, ends);
  const change = mean < 0 ? `${sized(-mean, [-high, -low])} ${worse}` : `${sized(mean, interval)} ${better}`;
  const doubt = low < 0 && high > 0 ? ' That is within the noise.' : '';
  const subject =
    over === 'regret'
      ? `The worst regret in ${objective}`
      : opening(objective, measure) + overWords({ over });
  return `${subject} is ${change} than at the start point.${doubt}`;
}

/** Plain numbers, positive or not, are not worth a sentence. */
function describeKinds({ kinds = {} }: StudyOutcome<NestedSettings>): string[] {
  return Object.entries(kinds)
    .filter(([, kind]) => kind.step || kind.max !== undefined)
    .map(([name, kind]) => `${name} is taken to be ${describeKind(kind)}.`);
}

function describeSpent({
  used,
  budget,
  spent,
  stopped,
}: Pick<StudyOutcome, 'used' | 'budget' | 'spent' | 'stopped'>): string {
  if (spent !== undefined && stopped !== 'time')
    return `${used} runs, which cost ${formatValue(spent, 3)} of ${budget}`;
  return stopped === 'time' ? `${used} runs in the time allowed` : `${used} of ${budget} runs`;
}

function parameterRow(name: string, estimate: ParameterEstimate): string[] {
  const narrowed = formatPercent(Math.min(estimate.narrowed, 0.999));
  if (!('chances' in estimate)) {
    const prior = estimate.priorInterval.map((end) => formatValue(end, 3)).join(' to ');
    const isKnown = estimate.interval[0] === estimate.interval[1];
    return [
      name,
      isKnown ? formatValue(estimate.mean, 3) : formatEstimate(estimate.mean, estimate.interval),
      prior,
      narrowed,
    ];
  }
  const likely = Object.entries(estimate.chances)
    .sort((a, b) => b[1] - a[1])
    .filter(([, chance], k) => k < 4 && chance >= 0.005);
  return [
    name,
    likely.map(([level, chance]) => `${level} ${formatPercent(chance)}`).join(', '),
    'any level',
    narrowed,
  ];
}

/** A heading, a table of the parameters with its header, and one sentence for each other thing that a calibration says. */
export function summarizeCalibration(given: CalibrationOutcome): {
  heading: string;
  table: string[][];
  findings: string[];
} {
  const result = wordedCalibration(given);
  const { parameters, fits, stopped, emulatorShare } = result;
  const rows = Object.entries(parameters).flatMap(([name, own]) =>
    Array.isArray(own)
      ? own.map((each, i) => parameterRow(`${name}[${i}]`, each))
      : [parameterRow(name, own as ParameterEstimate)],
  );
  const found = stopped === 'unfinished' ? 'What the data allow, so far' : 'What the data allow';
  const widening = formatPercent(1 - Math.sqrt(1 - emulatorShare));
  return {
    heading: fits === false ? 'No parameters fit the observations. The nearest miss' : found,
    table: [['parameter', 'mean (95% interval)', 'before the data', 'narrowed by'], ...rows],
    findings: [
      ...(fits ? ['Runs at these parameters look like the observations.'] : []),
      `${describeSpent(result)}.${fits ? ` The emulator's own error makes up ${widening} of the intervals' width at most.` : ''}`,
    ],
  };
}

function describeDrawn({ drawn, feasibility }: StudyOutcome<NestedSettings>): string[] {
  if (!drawn) return [];
  return [
    `Every figure allows for the uncertainty in ${drawn.join(', ')}.`,
    ...(feasibility === undefined ? [] : [ON_AVERAGE_ONLY]),
  ];
}

function describePromises({ constraints = {} }: StudyOutcome<NestedSettings>): string {
  const each = Object.entries(constraints).map(([name, own]) => {
    const often = own.probability === undefined ? '' : ` in ${formatValue(100 * own.probability)}% of runs`;
    return `${name} must be ${limitsInWords(own)}${often}${own.scenario === undefined ? overWords(own) : ' in each scenario'}`;
  });
  return `The limits: ${each.join('; ')}.`;
}

/** A result's playbook, its room around the start, or its scenarios. The first row is a header, and it may have none. */
export function mainTable(given: StudyOutcome<NestedSettings>): string[][] {
  const result = worded(given);
  if (result.playbook) return playbookTable(result);
  if (result.region) return roomTable(result.region, flatSettings(result.region.start?.point ?? {}));
  return result.scenarios ? scenarioTable(result) : [];
}

function describeRuns(result: StudyOutcome<NestedSettings>): string[] {
  const { points } = result;
  return [
    ...Object.entries(result.steady ?? {}).map(([name, own]) =>
      describeCourse(`At these settings, ${name}`, own),
    ),
    ...describeFidelity(result),
    `${describeSpent(result)}, ${result.fidelity ? 'with true runs ' : ''}at ${points} distinct points, by the method "${result.method}".`,
  ];
}

function describeUncertainty({ uncertainty }: StudyOutcome<NestedSettings>): string[] {
  if (!uncertainty) return [];
  const advice =
    uncertainty.inputShare > 0.5 ? 'More input data would help most.' : 'More runs would help most.';
  return [
    `Uncertainty (sd): ${formatValue(uncertainty.simulation, 2)} from simulation noise, which the interval shows, and ${formatValue(uncertainty.input, 2)} from the input data. ${advice}`,
  ];
}

const describePrices = ({ constraints = {}, objective }: StudyOutcome<NestedSettings>): string[] =>
  Object.entries(constraints).flatMap(([name, own]) => describePrice(name, own, objective));

/** @internal Of the findings, those that a page keeps for the analyst. */
export function technicalFindings(result: StudyOutcome<NestedSettings>): string[] {
  return [
    ...describePrices(result),
    ...describeUncertainty(result),
    ...describeKinds(result),
    ...describeRuns(result),
  ];
}

/** A heading, and one sentence for each thing that a result says. */
export function summarize(given: StudyOutcome<NestedSettings>): { heading: string; findings: string[] } {
  const result = worded(given);
  const { objective, guarantee, feasibility, surfaceError } = result;
  const spent = describeRuns(result);
  if (result.screening) {
    const { outputs, threshold } = result.screening;
    return {
      heading: result.stopped === 'unfinished' ? 'Which inputs matter, so far' : 'Which inputs matter',
      findings: [
        ...Object.entries(outputs).flatMap(([name, own]) => describeShares(name, own, threshold)),
        `${describeSpent(result)}${result.stopped === 'early' ? ', since every verdict was in' : ''}.`,
      ],
    };
  }
  if (surfaceError !== undefined) {
    return {
      heading: `A model of ${result.measure ? `the ${describeMeasure(objective, result.measure)}` : objective}`,
      findings: [`Its root mean square error is about ${formatValue(surfaceError, 2)}.`, ...spent],
    };
  }
  const last = [...describeDrawn(result), ...describeKinds(result), ...spent];
  const soFar = result.stopped === 'unfinished' ? ', so far' : '';
  if (result.plan)
    return {
      heading: `A playbook${soFar}`,
      findings: [
        ...planFindings(result, opening(objective, result.measure)),
        ...(result.constraints ? [describePromises(result)] : []),
        ...last,
      ],
    };
  if (result.region)
    return {
      heading: `Where the limits hold${soFar}`,
      findings: [...regionFindings(result.region), describePromises(result), ...last],
    };
  const objectives = Object.entries(result.objectives ?? { [objective]: result });
  const improvements = objectives.flatMap(([name, own]) =>
    own.improvement ? describeImprovement(own.improvement, name, own, result.over) : [],
  );
  const { constraints = {}, derived = {} } = result;
  const further = Object.entries(derived).filter(
    ([name]) => !Object.hasOwn(constraints, name) && objectives.every(([own]) => own !== name),
  );
  const findings = [
    ...new Set(improvements),
    ...objectives.map(([name, own]) =>
      describeValue(name, own, Object.hasOwn(derived, name), {
        over: result.over,
        worstScenario: name === objective ? result.worstScenario : undefined,
      }),
    ),
    ...(result.risk ? [describeRisk(result.risk)] : []),
    ...Object.entries(constraints).map(([name, own]) => describeConstraint(name, own)),
    ...further.map(([name, own]) => describeValue(name, own, true, { over: result.over && 'mean' })),
  ];
  if (feasibility !== undefined)
    findings.push(`The chance that every constraint is met: ${formatChance(feasibility)}.`);
  findings.push(...describePrices(result), ...whyNotCheaper(result), ...isItWorthGoingOn(result));
  if (result.failureShare !== undefined)
    findings.push(`Of the runs at these settings, ${formatPercent(result.failureShare)} failed.`);
  if (guarantee?.certified) {
    findings.push(
      `Certified on fresh runs: ${result.constraints ? 'feasible, and ' : ''}within ${guarantee.delta} of the best of ${guarantee.shortlist.length} shortlisted points, with ${formatPercent(guarantee.confidence)} confidence.`,
    );
  }
  findings.push(...describeDrawn(result), ...describeUncertainty(result));
  const best = result.front ? 'Best compromise' : 'Best settings';
  const found = result.stopped === 'unfinished' ? `${best} so far` : best;
  const heading = (feasibility ?? 1) < 0.5 ? 'Nothing feasible was found. The nearest miss' : found;
  return {
    heading: result.name === undefined ? heading : `${heading}: ${result.name}`,
    findings: [...findings, ...describeKinds(result), ...spent],
  };
}
