// Each rival is run at several settings, and is judged by the best of them on each simulator and box.
import type { Box } from './problems.js';
import type { FieldSimulator } from './simulators/simulator.js';

interface Rival {
  /** The points that it may try, over the variables plus one. For `ckg-matched`, its batches over the default's. */
  readonly efforts: readonly number[];
  readonly sharesSeeds: boolean;
  /** It takes up to minutes for a study, so it gets fewer seeds, and no simulator above ten variables. */
  readonly isSlow: boolean;
  /** It is a local search, which a wide box would lose. */
  readonly needsTightBox?: boolean;
}

export const RIVALS: Record<string, Rival> = {
  'nelder-mead': { efforts: [5, 10, 20], sharesSeeds: true, isSlow: false },
  cobyla: { efforts: [5, 10, 20], sharesSeeds: true, isSlow: false },
  'cma-es': { efforts: [20, 50, 120], sharesSeeds: false, isSlow: false },
  optuna: { efforts: [6, 12, 24], sharesSeeds: false, isSlow: true },
  'ckg-matched': { efforts: [0.25, 0.5, 1], sharesSeeds: false, isSlow: true },
  botorch: { efforts: [10], sharesSeeds: false, isSlow: true },
  'optuna-gp': { efforts: [10], sharesSeeds: false, isSlow: true },
  pybads: { efforts: [20], sharesSeeds: false, isSlow: true, needsTightBox: true },
  'py-bobyqa': { efforts: [10, 20], sharesSeeds: false, isSlow: true, needsTightBox: true },
};

export interface RivalSetting {
  readonly rival: string;
  readonly effort: number;
  readonly isLog: boolean;
}

/** A log scale that starts at 0 spans this ratio. */
const WIDEST_RATIO = 1000;

export function leastOnLogScale({ min, max }: { readonly min: number; readonly max: number }): number {
  return Math.max(min, max / WIDEST_RATIO);
}

/** In a wide box of positive quantities, each effort is tried on log scales too. A rival of one effort has those alone. */
export function settingsOf(rival: string, { variables, total }: FieldSimulator, box: Box): RivalSetting[] {
  const hasLogs = box === 'wide' && total === undefined && variables.every(({ wide: [min] }) => min >= 0);
  const { efforts, needsTightBox } = RIVALS[rival];
  if (needsTightBox && box === 'wide') return [];
  const scales = hasLogs && efforts.length > 1 ? [false, true] : [hasLogs];
  return efforts.flatMap((effort) => scales.map((isLog) => ({ rival, effort, isLog })));
}

export function nameOfSetting({ rival, effort, isLog }: RivalSetting): string {
  return `${rival}:${effort}${isLog ? ':log' : ''}`;
}

const rivalsThat = (isSlow: boolean): string[] =>
  Object.keys(RIVALS).filter((name) => RIVALS[name].isSlow === isSlow);
export const [FAST_RIVALS, SLOW_RIVALS]: readonly string[][] = [rivalsThat(false), rivalsThat(true)];
