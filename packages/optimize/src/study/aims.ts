// Checks the options that say what a point is worth, and refuses the pairs of them that have no sound answer.
import type { Constraint } from '../measures/chance.js';

interface Aims {
  readonly objective?: string;
  readonly goal?: string;
  readonly objectives?: Readonly<Record<string, string>>;
  readonly risk?: Readonly<Record<string, unknown>>;
  readonly constraints?: Readonly<Record<string, Constraint>>;
  readonly confidence?: number;
  readonly guarantee?: unknown;
  readonly scenarios?: object;
  readonly over?: string;
  readonly conditions?: object;
  readonly budget: number;
  readonly time?: unknown;
  readonly runs?: readonly unknown[];
}

const [FEWEST_OBJECTIVES, MOST_OBJECTIVES] = [2, 4];
const isProbability = (value: unknown): boolean => typeof value === 'number' && value > 0 && value < 1;

function checkObjectives({ objectives = {}, objective, goal, guarantee }: Aims): void {
  const goals = Object.values(objectives ?? {});
  const isSound =
    !Array.isArray(objectives) && goals.every((each) => each === 'minimize' || each === 'maximize');
  if (!isSound || goals.length < FEWEST_OBJECTIVES || goals.length > MOST_OBJECTIVES)
    throw new RangeError(
      `objectives is ${JSON.stringify(objectives)}. Give two to four outputs, each with "minimize" or "maximize". For one, use objective.`,
    );
  if (objective !== undefined || goal !== undefined)
    throw new RangeError('objectives names each output with its goal. Leave out objective and goal.');
  if (guarantee)
    throw new RangeError('guarantee certifies one best point, and objectives has a front of them. Drop it.');
}

function checkRisk({ risk, guarantee }: Aims): void {
  const [only, ...others] = Object.entries(risk ?? {});
  if (!(only && others.length === 0 && ['quantile', 'cvar'].includes(only[0]) && isProbability(only[1])))
    throw new RangeError(
      `risk is ${JSON.stringify(risk)}. Give { quantile: 0.9 } or { cvar: 0.9 }, with a level between 0 and 1.`,
    );
  if (guarantee)
    throw new RangeError('guarantee compares means, and risk is a measure of the tail. Drop one of them.');
}

function checkGivenInputs(aims: Aims): void {
  const { goal, scenarios, conditions, over, guarantee, budget, runs = [] } = aims;
  const [isRegion, count] = [goal === 'region', Object.keys(scenarios ?? {}).length];
  const faults = [
    isRegion &&
      Object.keys(aims.constraints ?? {}).length === 0 &&
      'The goal "region" finds where the constraints hold, and there are none. Give one, such as { wait: { max: 2 } }.',
    isRegion &&
      (aims.risk || (over ?? 'mean') !== 'mean') &&
      `${aims.risk ? 'risk' : 'over'} is about an objective, and the goal "region" has none. Leave it out. A constraint can have a probability, and its own over.`,
    guarantee &&
      (isRegion || conditions) &&
      `guarantee certifies one best point, and the answer is a ${isRegion ? 'region' : 'plan'}. Drop it.`,
    guarantee &&
      scenarios &&
      'guarantee compares the runs of one situation, and there are scenarios. Drop it, and certify the answer afterwards with compare.',
    (goal === 'predict' || goal === 'sensitivity') &&
      scenarios &&
      `The goal "${goal}" has no answer to take over scenarios. Give their values as variables of the space.`,
    goal === 'sensitivity' &&
      aims.risk &&
      'The goal "sensitivity" is about means, and risk is a measure of the tail. Drop it, or return that measure as an output.',
    conditions &&
      aims.objectives &&
      'A plan has one setting for each condition, and objectives has a front of them. Weigh the objectives in a formula, or limit all but one.',
    conditions &&
      over === 'regret' &&
      'A regret is against the best setting of a scenario, and with conditions no one setting is best. Use over "mean" or "worst".',
    aims.time === undefined &&
      budget + runs.length < count &&
      `budget is ${budget}, but each of the ${count} scenarios needs a run. Use ${2 * count} or more.`,
  ];
  const fault = faults.find((own) => typeof own === 'string');
  if (fault) throw new RangeError(fault);
}

export function checkAims(aims: Aims): void {
  checkGivenInputs(aims);
  const { objectives, risk, constraints = {}, confidence } = aims;
  if (confidence !== undefined && !isProbability(confidence))
    throw new RangeError(`confidence is ${confidence}. Use a number between 0 and 1, such as 0.9.`);
  if (objectives !== undefined) checkObjectives(aims);
  if (risk !== undefined) checkRisk(aims);
  for (const [name, { probability }] of Object.entries(constraints)) {
    if (probability !== undefined && !isProbability(probability))
      throw new RangeError(
        `The probability for "${name}" is ${probability}. Use a number between 0 and 1, such as 0.95.`,
      );
  }
}
