import {
  createStudy,
  type MethodChoice,
  type OptimizeOptions,
  optimize,
  type Point,
  type Result,
  type Study,
} from '@simkrig/optimize';
import { cpuSeconds } from '../harness/jobs.js';
import { ADDED_SCENARIOS } from './added.js';
import { matchedCkg } from './matched.js';
import { PAPER_SCENARIOS, type Scenario, UNRELATED_SCENARIOS } from './scenarios.js';

export interface Trial {
  readonly scenario: string;
  readonly method: string;
  readonly seed: number;
}

export interface Score {
  readonly gap: number;
  /** The gap of the truly best point that was run: perfect identification. */
  readonly bestVisitedGap: number;
  readonly covered: boolean;
  /** (estimate - truth) / the interval's sd. */
  readonly error?: number;
  readonly points: number;
  readonly seconds: number;
}

/** The default with one part taken out. */
export const ABLATIONS: Record<string, MethodChoice> = {
  'auto-no-regressor': { name: 'auto', noiseRegressor: false },
  'auto-no-averaging': { name: 'auto', averaging: false },
  'auto-aei': { name: 'auto', knowledgeGradient: false },
};

const SCENARIOS = { ...PAPER_SCENARIOS, ...UNRELATED_SCENARIOS, ...ADDED_SCENARIOS };
const built = new Map<string, Scenario>();

export function scenarioNamed(name: string): Scenario {
  const scenario = built.get(name) ?? { name, ...SCENARIOS[name]() };
  built.set(name, scenario);
  return scenario;
}

function score({ problem, optimum }: Scenario, result: Result, study: Study, seconds: number): Score {
  const truth = (point: Point): number => problem.mean(point as Record<string, number>);
  const visited = study.rounds.flatMap((round) => round.requests.map(({ point }) => truth(point)));
  const value = truth(result.best);
  const covered = result.interval[0] <= value && value <= result.interval[1];
  return {
    gap: value - optimum,
    bestVisitedGap: Math.min(...visited) - optimum,
    covered,
    error: (3.92 * (result.mean - value)) / (result.interval[1] - result.interval[0]),
    points: result.points,
    seconds,
  };
}

function methodFor(name: string, { noise }: Scenario): MethodChoice {
  if (name === 'ckg-matched') return matchedCkg();
  const isTold = noise && ['sko', 'ckg', 'eqi'].includes(name);
  return ABLATIONS[name] ?? { name, ...(isTold && { noise }) };
}

/** One macro-replication. TSSO and MTSSO make the same runs, so a trial of the first scores both. */
export async function optimizerTrial({
  scenario: name,
  method,
  seed,
}: Trial): Promise<Score & { modified?: Score }> {
  const scenario = scenarioNamed(name);
  const { problem, budget, candidates, initial } = scenario;
  const options = {
    ...problem,
    budget,
    candidates,
    initial,
    seed,
    method: methodFor(method, scenario),
  } as OptimizeOptions;
  const began = cpuSeconds();
  const result = await optimize(options);
  const own = score(scenario, result, result.study, cpuSeconds() - began);
  if (method !== 'tsso') return own;
  const twin = createStudy({ ...options, method: 'mtsso' }, result.study.rounds);
  twin.tell([...result.study.runs()].map(({ id, outputs = {} }) => ({ id, value: outputs })));
  return { ...own, modified: score(scenario, twin.result(), twin, own.seconds) };
}
