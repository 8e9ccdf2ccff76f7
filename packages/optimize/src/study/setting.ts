// Turns a study's options into what its method is told.

import { flatSettings } from '@simkrig/models';
import {
  budgetWithEarlier,
  checkInSpace,
  Formulas,
  InputScenarios,
  type MemorySlot,
  memorySlot,
  Space,
} from '@simkrig/study/internal';
import * as z from 'zod/mini';
import type { Constraint } from '../measures/chance.js';
import type { Method, Setting } from '../method.js';
import type { StudyOptions } from './options.js';

/** A study that began without this entry has the paper's prior, and keeps it. */
export const PRIOR: MemorySlot<'reaching'> = memorySlot('prior', z.literal('reaching'));

/** A study that began without this entry has its fixed variables in its rows and its seeds, and keeps them there. */
export const HOLDS_FIXED: MemorySlot<true> = memorySlot('holdsFixed', z.literal(true));

const signOf = (goal: string | undefined): 1 | -1 => (goal === 'maximize' ? -1 : 1);

/** A fixed variable is held, unless an earlier run had another value of it or a method of the user's expects its column. */
export function spaceOf({ space, method, runs = [] }: StudyOptions, memory?: Record<string, unknown>): Space {
  const isOwnMethod = typeof method === 'object' && typeof method?.plan === 'function';
  if (isOwnMethod || (memory && !HOLDS_FIXED.read({ memory }))) return new Space(space);
  return new Space(space, (name, only) =>
    runs.some(({ point }) => String(flatSettings(point ?? {})[name]) !== String(only)),
  );
}

/** A chance constraint reaches a method as a margin. */
function limitsOf([name, { min, max, probability }]: [string, Constraint]): Setting['constraints'][number] {
  if (probability !== undefined) return { name, max: 0, probability };
  return { name, ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
}

function scenariosOf(
  { inputData, seed = 1, runs = [] }: StudyOptions,
  method: Method,
  memory?: Record<string, unknown>,
): InputScenarios | undefined {
  if (!inputData || Object.keys(inputData).length === 0) return undefined;
  const reaches = ['auto', 'imse'].includes(method.name) && (!memory || PRIOR.read({ memory }) !== undefined);
  return new InputScenarios(inputData, seed, reaches ? 'reaching' : 'paper', reaches || runs.length > 0);
}

function formulasOf(
  { derived, objective, objectives, constraints = {} }: StudyOptions,
  { space, domain }: Pick<Setting, 'space' | 'domain'>,
): Formulas | undefined {
  if (derived === undefined) return undefined;
  const formulas = new Formulas(derived, space);
  checkInSpace(formulas, domain, space);
  const loose = formulas.names.find((name) => !Object.hasOwn(constraints, name) && !formulas.userOf(name));
  if (loose !== undefined && objective === undefined && !objectives)
    throw new RangeError(
      `objective is missing, and may be "${loose}" or an output. Set it to the name of what is to be optimised.`,
    );
  return formulas;
}

function checkHandled(
  { constraints, scenarios }: Setting,
  { name, handles }: Method,
  { guarantee }: StudyOptions,
): void {
  if (constraints.length > 0 && !handles?.constraints)
    throw new RangeError(`The method "${name}" cannot handle constraints. Use "auto", or drop them.`);
  if (scenarios && handles?.inputData && guarantee)
    throw new RangeError(
      'guarantee cannot be used with uncertain inputData, since no number of runs certifies what the observations leave open. Drop it, or use the method "plugin".',
    );
}

/** `memory` is the first round's, of a study that has begun. */
export function settingOf(
  options: StudyOptions,
  method: Method,
  where: Pick<Setting, 'space' | 'domain' | 'start'>,
  memory?: Record<string, unknown>,
): Setting {
  const { budget, runs = [], risk } = options;
  const objectives =
    options.objectives &&
    Object.entries(options.objectives).map(([name, goal]) => ({ name, sign: signOf(goal) }));
  const setting: Setting = {
    ...where,
    budget: budgetWithEarlier(budget, runs.length),
    constraints: Object.entries(options.constraints ?? {}).map(limitsOf),
    confidence: options.confidence,
    derived: formulasOf(options, where),
    scenarios: scenariosOf(options, method, memory),
    model: options.model ?? {},
    sign: objectives?.[0].sign ?? signOf(options.goal),
    objectives,
    risk,
    sharesSeeds: options.seeds === 'shared' && Boolean(method.handles?.sharedSeeds),
  };
  checkHandled(setting, method, options);
  return setting;
}
