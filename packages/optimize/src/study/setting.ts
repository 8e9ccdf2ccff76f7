// Turns a study's options into what its method is told.

import { sumOf } from '@simkrig/stats';
import {
  budgetWithEarlier,
  checkInSpace,
  Formulas,
  InputPanel,
  type MemorySlot,
  memorySlot,
  readFidelity,
} from '@simkrig/study/internal';
import * as z from 'zod/mini';
import type { Constraint } from '../measures/chance.js';
import type { Method, Setting } from '../method.js';
import type { StudyOptions } from './options.js';
import type { Places } from './places.js';

/** A study that began without this entry has the paper's prior, and keeps it. */
export const PRIOR: MemorySlot<'reaching'> = memorySlot('prior', z.literal('reaching'));

const USUAL_THRESHOLD = 0.01;

const signOf = (goal: string | undefined): 1 | -1 => (goal === 'maximize' ? -1 : 1);

/** The limit that stands in for a region's objective is turned so that its bad side is high. */
function signIn({ goal, constraints = {} }: StudyOptions): 1 | -1 {
  return goal === 'region' && Object.values(constraints)[0].max === undefined ? -1 : signOf(goal);
}

/** A chance constraint reaches a method as a margin. */
function limitsOf([name, { min, max, probability, over }]: [
  string,
  Constraint,
]): Setting['constraints'][number] {
  if (probability !== undefined) return { name, max: 0, probability };
  return {
    name,
    ...(min !== undefined && { min }),
    ...(max !== undefined && { max }),
    ...(over && { over }),
  };
}

function inputPanelOf(
  { inputData, seed = 1, runs = [] }: StudyOptions,
  method: Method,
  memory?: Record<string, unknown>,
): InputPanel | undefined {
  if (!inputData || Object.keys(inputData).length === 0) return undefined;
  const reaches = ['auto', 'imse'].includes(method.name) && (!memory || PRIOR.read({ memory }) !== undefined);
  return new InputPanel(inputData, seed, reaches ? 'reaching' : 'paper', reaches || runs.length > 0);
}

function formulasOf(
  { derived, objective, objectives, goal, constraints = {} }: StudyOptions,
  { space, domain }: Pick<Setting, 'space' | 'domain'>,
): Formulas | undefined {
  if (derived === undefined) return undefined;
  const formulas = new Formulas(derived, space);
  checkInSpace(formulas, domain, space);
  const loose = formulas.names.find((name) => !Object.hasOwn(constraints, name) && !formulas.userOf(name));
  if (
    loose !== undefined &&
    objective === undefined &&
    !objectives &&
    goal !== 'region' &&
    goal !== 'sensitivity'
  )
    throw new RangeError(
      `objective is missing, and may be "${loose}" or an output. Set it to the name of what is to be optimised.`,
    );
  return formulas;
}

function checkHandled(
  { constraints, inputPanel, namedScenarios, conditions, seeksRegion, fidelity }: Setting,
  { name, handles }: Method,
  { guarantee }: StudyOptions,
): void {
  const asked = Object.entries({ scenarios: namedScenarios, conditions, 'the goal "region"': seeksRegion });
  const [unhandled] = asked.find(([, own]) => own && !handles?.givenInputs) ?? [];
  if (unhandled) throw new RangeError(`The method "${name}" cannot handle ${unhandled}. Leave method out.`);
  if (fidelity && !handles?.fidelity)
    throw new RangeError(`The method "${name}" cannot handle fidelity. Leave method out.`);
  if (constraints.length > 0 && !handles?.constraints)
    throw new RangeError(`The method "${name}" cannot handle constraints. Use "auto", or drop them.`);
  if (inputPanel && handles?.inputData && guarantee)
    throw new RangeError(
      'guarantee cannot be used with uncertain inputData, since no number of runs certifies what the observations leave open. Drop it, or use the method "plugin".',
    );
}

/** `memory` is the first round's, of a study that has begun. */
export function settingOf(
  options: StudyOptions,
  method: Method,
  { space, domain, start, namedScenarios, conditions }: Places,
  memory?: Record<string, unknown>,
): Setting {
  const { budget, runs = [], risk } = options;
  const objectives =
    options.objectives &&
    Object.entries(options.objectives).map(([name, goal]) => ({ name, sign: signOf(goal) }));
  const given = readFidelity(options);
  const isScreening = options.goal === 'sensitivity';
  const fidelity = given && given.levels.length > 1 && !isScreening ? given : undefined;
  const seeksRegion = options.goal === 'region';
  const panel = inputPanelOf(options, method, memory);
  // Where the search has other inputs to choose, a run's seed picks its distributions.
  const inputPanel =
    namedScenarios || conditions || seeksRegion || fidelity || isScreening ? undefined : panel;
  const setting: Setting = {
    ...{ space, domain, start, namedScenarios, conditions, seeksRegion, fidelity },
    cutsWarmUp: Boolean(options.steady?.length),
    keepsCliffs: seeksRegion || conditions !== undefined,
    budget: budgetWithEarlier(
      Math.floor(budget),
      sumOf(runs, ({ point }) => fidelity?.costOf(point) ?? 1),
    ),
    constraints: Object.entries(options.constraints ?? {}).map(limitsOf),
    confidence: options.confidence,
    ...(isScreening && { threshold: options.threshold ?? USUAL_THRESHOLD }),
    derived: formulasOf(options, namedScenarios ?? { space, domain }),
    inputPanel,
    scenarios: inputPanel,
    inputsOf: panel && (({ draw, seed }) => (inputPanel ? panel.distributions(draw) : panel.pickedBy(seed))),
    model: options.model ?? {},
    sign: objectives?.[0].sign ?? signIn(options),
    objectives,
    risk,
    sharesSeeds: options.seeds === 'shared' && Boolean(method.handles?.sharedSeeds),
  };
  checkHandled(setting, method, options);
  return setting;
}
