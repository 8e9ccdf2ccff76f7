// Where a study may run, from its options.
import { flatSettings } from '@simkrig/models';
import { createRandom } from '@simkrig/stats';
import {
  type Candidate,
  checkSearched,
  createDomain,
  distinct,
  type Earlier,
  fidelityVariables,
  isNamed,
  type MemorySlot,
  memorySlot,
  type Point,
  quoted,
  type Rules,
  readEarlier,
  readRules,
  readScenarios,
  rulesGiven,
  Space,
  scenarioVariables,
} from '@simkrig/study/internal';
import * as z from 'zod/mini';
import { Conditions } from '../given/conditions.js';
import { NamedScenarios } from '../given/scenarios.js';
import type { Setting } from '../method.js';
import { listedCandidates } from './candidates.js';
import { type StudyOptions, seeksBest } from './options.js';
import { readStarts } from './start.js';

/** A study that began without this entry has its fixed variables in its rows and its seeds, and keeps them there. */
export const HOLDS_FIXED: MemorySlot<true> = memorySlot('holdsFixed', z.literal(true));

/** A list of candidates is run under so many values of the conditions, or fewer if that would make more points than this. */
const [MOST_CONDITIONS, MOST_POINTS, FEWEST_CONDITIONS] = [200, 4096, 8];

export interface Places
  extends Pick<Setting, 'space' | 'domain' | 'start' | 'namedScenarios' | 'conditions'> {
  /** The points that the design begins with. */
  readonly starts: readonly Candidate[];
  readonly earlier: Earlier;
  /** Of a run's point: the settings, any scenarios' values, and last any fidelity. */
  readonly ofRuns: Space;
  /** With scenarios, a rule must hold in each. */
  readonly rules: Rules;
}

/** Whether the answer is a plan. A region or a surface takes conditions for variables like any other. */
export const seeksPlan = (options: Pick<StudyOptions, 'conditions' | 'goal'>): boolean =>
  options.conditions !== undefined && seeksBest(options);

/** A fixed variable is held, unless an earlier run had another value of it or a method of the user's expects its column. */
function spaceOf(
  { space, conditions, method, runs = [] }: StudyOptions,
  memory?: Record<string, unknown>,
): Space {
  if (conditions !== undefined && !(isNamed(conditions) && Object.keys(conditions).length > 0))
    throw new RangeError(
      `conditions is ${quoted(conditions)}. Write it like a space, such as { demand: { min: 20, max: 80 } }.`,
    );
  const variables = conditions ? { ...space, ...conditions } : space;
  const isOwnMethod = typeof method === 'object' && typeof method?.plan === 'function';
  if (isOwnMethod || (memory && !HOLDS_FIXED.read({ memory }))) return new Space(variables);
  return new Space(variables, (name, only) =>
    runs.some(({ point }) => String(flatSettings(point ?? {})[name]) !== String(only)),
  );
}

/** The candidates and the starts of a plan are settings alone, and are run under any conditions. */
function pointsOfPlan(
  options: StudyOptions,
  space: Space,
  rules: Rules,
): { conditions: Conditions; starts: Point[]; candidates?: Point[] } {
  const settings = new Space(options.space);
  const starts = readStarts(options.start, settings, readRules(undefined, settings));
  const listed = listedCandidates(options)?.map((own, i) => settings.readInside(own, `candidates[${i}]`));
  const decisions = { ...options, conditions: options.conditions ?? {}, starts, candidates: listed };
  const conditions = new Conditions(space, rules, decisions);
  const count = Math.max(FEWEST_CONDITIONS, Math.min(MOST_CONDITIONS, MOST_POINTS / (listed?.length || 1)));
  const values = createDomain(conditions.space, readRules(undefined, conditions.space))
    .design(Math.floor(listed ? count : FEWEST_CONDITIONS), createRandom(options.seed ?? 1, 'conditions'))
    .map(({ point }) => point);
  const underEach = (point: Point): Point[] =>
    values.map((own) => ({ ...point, ...own })).filter((own) => !rules.broken(own));
  return {
    conditions,
    starts: starts.flatMap((point) => underEach(point).slice(0, 1)),
    candidates: listed && [...listed, ...starts].flatMap(underEach),
  };
}

/** `planned` are the points of any rounds that the study goes on from, and `memory` is the first round's. */
export function placesOf(
  options: StudyOptions,
  planned: readonly Point[] = [],
  memory?: Record<string, unknown>,
): Places {
  const { runs = [], over = 'mean' } = options;
  const scenarios = readScenarios(options);
  const space = spaceOf(options, memory);
  if (options.goal !== 'sensitivity') checkSearched(space.dimension);
  const ofScenarios = scenarioVariables(
    scenarios,
    runs.map(({ point }) => point),
  );
  const isSearched = (name: string): boolean => space.inputs.some((input) => input.name === name);
  const joint =
    scenarios.length > 0
      ? new Space({ ...options.space, ...options.conditions, ...ofScenarios }, isSearched)
      : space;
  const written = readRules(options.where, joint, planned.length > 0);
  const rules =
    joint === space
      ? written
      : rulesGiven(
          written,
          scenarios.map(({ point }) => point),
        );
  const { conditions, starts, candidates } = seeksPlan(options)
    ? pointsOfPlan(options, space, rules)
    : {
        conditions: undefined,
        starts: readStarts(options.start, space, rules),
        candidates: listedCandidates(options),
      };
  const mustSee = (name: string): boolean => !Object.hasOwn(joint.held, name);
  const ofRuns = options.fidelity
    ? new Space(
        { ...options.space, ...options.conditions, ...ofScenarios, ...fidelityVariables(options) },
        mustSee,
      )
    : joint;
  const earlier = readEarlier(runs, ofRuns);
  const searched = (points: readonly Point[]): readonly Point[] =>
    ofRuns === space ? points : points.map((point) => space.whole.pointWith(({ name }) => point[name]));
  const domain = createDomain(space, rules, {
    candidates,
    starts,
    earlier: searched(earlier.points),
    planned: searched(planned),
  });
  const places = distinct(starts.map((point) => ({ point, x: space.encode(point) })));
  return {
    space,
    domain,
    conditions,
    namedScenarios:
      joint === space ? undefined : new NamedScenarios(scenarios, over, joint, { space, domain }),
    start: conditions ? undefined : places[0],
    starts: places,
    earlier,
    ofRuns,
    rules,
  };
}
