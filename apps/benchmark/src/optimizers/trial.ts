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
import { PAPER_SCENARIOS, type Scenario } from './scenarios.js';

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

const built = new Map<string, Scenario>();

export function scenarioNamed(name: string): Scenario {
  const scenario = built.get(name) ?? { name, ...(PAPER_SCENARIOS[name] ?? ADDED_SCENARIOS[name])() };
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

/** One macro-replication. TSSO and MTSSO make the same runs, so a trial of the first scores both. */
export async function optimizerTrial({
  scenario: name,
  method,
  seed,
}: Trial): Promise<Score & { modified?: Score }> {
  const scenario = scenarioNamed(name);
  const { problem, budget, candidates, initial, noise } = scenario;
  const told = noise && ['sko', 'ckg', 'eqi'].includes(method) ? { name: method, noise } : method;
  const options = {
    ...problem,
    budget,
    candidates,
    initial,
    seed,
    method: ABLATIONS[method] ?? told,
  } as OptimizeOptions;
  const began = cpuSeconds();
  const result = await optimize(options);
  const own = score(scenario, result, result.study, cpuSeconds() - began);
  if (method !== 'tsso') return own;
  const twin = createStudy({ ...options, method: 'mtsso' }, result.study.rounds);
  twin.tell([...result.study.runs()].map(({ id, outputs = {} }) => ({ id, value: outputs })));
  return { ...own, modified: score(scenario, twin.result(), twin, own.seconds) };
}
