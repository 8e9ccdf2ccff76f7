// Scenarios, plans and regions, in words and tables.
import type { NestedSettings } from '@simkrig/models';
import { describeSettings, formatChance, formatEstimate, formatPercent, formatValue } from './format.js';
import type { ConditionRange, Edge, Estimate, RegionOutcome, StudyOutcome } from './outcome.js';

type Outcome = StudyOutcome<NestedSettings>;

export const ON_AVERAGE_ONLY =
  'The limits hold on average only, and may be broken under some of those values. To keep them under each, give the values as scenarios.';

/** A figure that is as good as exact has no interval to show. */
function shown({ mean, interval: [low, high] }: Estimate): string {
  return high - low <= 1e-4 * Math.abs(mean) ? formatValue(mean, 4) : formatEstimate(mean, [low, high]);
}

/** What an objective's figure is of, after its name. */
export function overWords({ over, worstScenario }: Pick<Outcome, 'over' | 'worstScenario'>): string {
  const named = worstScenario === undefined ? '' : `, "${worstScenario}"`;
  return over
    ? { mean: ' averaged over the scenarios', worst: ` in the worst scenario${named}`, regret: '' }[over]
    : '';
}

/** A column for each scenario, under a header. */
export function scenarioTable({
  scenarios = {},
  constraints = {},
  objectives,
  objective,
  measure,
  over,
}: Outcome): string[][] {
  const each = Object.values(scenarios);
  const rowOf = (label: string, cell: (own: (typeof each)[number]) => string): string[] => [
    label,
    ...each.map(cell),
  ];
  const labelOf = (name: string): string => {
    const own = objectives?.[name]?.measure ?? (name === objective ? measure : undefined);
    return own ? `${own} of ${name}` : name;
  };
  const chances = Object.keys(constraints).filter((name) => constraints[name].probability !== undefined);
  const areWeighted = over === 'mean' || Object.values(constraints).some((own) => own.over);
  return [
    ['', ...Object.keys(scenarios)],
    ...Object.keys(each[0].values).map((name) => rowOf(name, ({ values }) => formatValue(values[name]))),
    ...(areWeighted ? [rowOf('weight', ({ weight }) => formatPercent(weight))] : []),
    ...Object.keys(each[0].outputs).map((name) =>
      rowOf(labelOf(name), ({ outputs }) => shown(outputs[name])),
    ),
    ...chances.map((name) =>
      rowOf(`share of runs that keep the limit on ${name}`, (own) =>
        shown(own.constraints?.[name] as Estimate),
      ),
    ),
    ...(over === 'regret' ? [rowOf('regret', ({ regret }) => shown(regret as Estimate))] : []),
    rowOf('runs', ({ runs }) => String(runs)),
  ];
}

/** Where a row shares a value with the one before it, that one has it. */
function describeRange(own: ConditionRange, all: readonly ConditionRange[]): string {
  if ('levels' in own) return own.levels.join(', ');
  const ranges = all.filter((other) => 'min' in other);
  const [isLowest, isHighest] = [
    ranges.every(({ min }) => min >= own.min),
    ranges.every(({ max }) => max <= own.max),
  ];
  const [min, max] = [own.min, own.max].map((end) => formatValue(end));
  if (own.min === own.max) return min;
  if (isLowest) return isHighest ? 'any' : `up to ${max}`;
  return ranges.some((other) => other.max === own.min) ? `over ${min}, up to ${max}` : `${min} to ${max}`;
}

/** A row for each of the playbook's, under a header. */
export function playbookTable({ playbook = [] }: Outcome): string[][] {
  const [conditions, settings] = [playbook[0].conditions, playbook[0].settings].map((own) =>
    Object.keys(own),
  );
  const rows = playbook.map((row) => [
    ...conditions.map((name) =>
      describeRange(
        row.conditions[name],
        playbook.map((own) => own.conditions[name]),
      ),
    ),
    ...settings.map((name) => formatValue(row.settings[name])),
    ...(row.feasibility === undefined ? [] : [formatChance(row.feasibility)]),
  ]);
  const chance = playbook[0].feasibility === undefined ? [] : ['least chance of keeping the limits'];
  return [
    [...conditions.map((name) => `when ${name} is`), ...settings.map((name) => `set ${name} to`), ...chance],
    ...rows,
  ];
}

/** `subject` is what the objective's figures are of, such as "Expected cost". */
export function planFindings(result: Outcome, subject: string): string[] {
  const { plan, playbook = [], best, goal, feasibility = 1, improvement } = result;
  if (!plan) return [];
  const [better, worse] = goal === 'maximize' ? ['higher', 'lower'] : ['lower', 'higher'];
  const { loss, gain } = plan.playbook;
  const change = ({ mean, interval: [low, high] }: Estimate, positive: string, negative: string): string =>
    mean < 0
      ? `${shown({ mean: -mean, interval: [-high, -low] })} ${negative}`
      : `${shown({ mean, interval: [low, high] })} ${positive}`;
  const single = `the best single setting, ${describeSettings(best)}`;
  const doubt = feasibility < 0.5 ? ' That setting does not keep the limits under all conditions.' : '';
  return [
    `${subject}${overWords(result)}, averaged over the conditions, is ${shown(plan.playbook)} by this playbook.`,
    `That is ${change(loss, worse, better)} than by the full plan, which has a setting for every condition.`,
    playbook.length > 1
      ? `It is ${change(gain, better, worse)} than with ${single}.${doubt}`
      : 'One setting serves all conditions about as well as several would.',
    ...(improvement
      ? [
          `It is ${change(improvement, better, worse)} than with the start point under all conditions, whether or not that keeps any limits.`,
        ]
      : []),
  ];
}

function describeEdge({ sure, likely, constraint }: Edge): string {
  if (constraint === undefined) return `${formatValue(sure, 4)}, as far as is allowed`;
  const [surely, probably] = [sure, likely].map((end) => formatValue(end, 4));
  return `${surely}${probably === surely ? '' : ` (probably ${probably})`}, then ${constraint} breaks`;
}

/** A row for each variable, under a header. Empty without a start that keeps the limits. */
export function roomTable({ start }: RegionOutcome<NestedSettings>, flat: NestedSettings): string[][] {
  const rows = Object.entries(start?.room ?? {}).map(([name, own]) => [
    name,
    formatValue(flat[name]),
    ...('levels' in own
      ? [`can be ${own.levels.join(', ') || 'no level for sure'}`, '']
      : [own.down, own.up].map(describeEdge)),
  ]);
  return rows.length > 0 ? [['variable', 'at the start', 'can fall to', 'can rise to'], ...rows] : [];
}

export function regionFindings({
  confidence,
  holds,
  fails,
  doubtful,
  start,
}: RegionOutcome<NestedSettings>): string[] {
  const weakest =
    start?.constraint === undefined ? '' : ` The limit on ${start.constraint} is the least likely to hold.`;
  // The three percentages are to add up as they are shown.
  const shown = [holds, fails].map((share) => Number.parseFloat(formatPercent(share)) / 100);
  const rest = doubtful > 0 ? Math.max(0, 1 - shown[0] - shown[1]) : 0;
  return [
    `With ${formatPercent(confidence)} confidence at each point, the limits hold in ${formatPercent(holds)} of the space and fail in ${formatPercent(fails)}. The other ${formatPercent(rest)} is in doubt.`,
    ...(start
      ? [`The chance that they hold at the start: ${formatChance(start.feasibility)}.${weakest}`]
      : []),
  ];
}
