// How many runs each alternative should have: after the next round, and in the end.
import { levelOf, runsToSettle } from '@simkrig/selection/internal';
import { maxOf, sumOf } from '@simkrig/stats';
import { placeInSeries } from './outputs.js';
import { type LimitCheck, type Standing, USUAL_RISK } from './standing.js';

/** A round of a race adds this share to an alternative's runs. More wastes runs, and less waits for more rounds. */
const RACE_GROWTH = 1 / 8;

export const issuedIn = ({ tried }: Standing): number[] => tried.map((own) => own?.issued ?? 0);

export interface Shortfall {
  readonly index: number;
  readonly name: string;
  /** About how many times its runs would do. */
  factor(): number;
}

/** Each output of each alternative that needs more runs for its precision. */
export function shortOfPrecision(standing: Standing): Shortfall[] {
  const { precision, races } = standing.goals;
  if (!precision) return [];
  const all = [
    ...standing.outputs.filter((name) => !placeInSeries(name)),
    ...(standing.formulas?.names ?? []),
  ];
  const wanted =
    typeof precision === 'function' ? all.map((name) => [name, precision] as const) : [...precision];
  const { entrants = [], standings = [] } = (races && standing.contest) || {};
  const out = new Set(entrants.filter((_, k) => standings[k] === 'out'));
  const bounds = standing.looks(USUAL_RISK);
  return wanted.flatMap(([name, allowance]) => {
    const { runs, scale } = standing.column(name);
    return runs.flatMap((own, index) => {
      if (own.count === 0 || out.has(index)) return [];
      const evidence = levelOf(own, scale);
      const isShort = ([low, high]: readonly number[]): boolean =>
        Math.max(own.mean - low, high - own.mean) <= allowance(own.mean);
      const factor = (): number => runsToSettle(evidence, bounds, isShort) / own.count;
      return isShort(bounds(evidence)) ? [] : { index, name, factor };
    });
  });
}

/** For each alternative, the most that any of its needs asks for, and no fewer than it has. */
class Targets {
  readonly runs: number[];

  constructor(issued: readonly number[]) {
    this.runs = [...issued];
  }

  raise(index: number, runs: number): void {
    this.runs[index] = Math.max(this.runs[index], Math.ceil(runs));
  }
}

/** The runs that each alternative should have after the next round. */
export function nextTargets(standing: Standing): number[] {
  const issued = issuedIn(standing);
  const targets = new Targets(issued);
  // A variance from few runs may be far too large, so the runs at most double.
  for (const { index, factor } of shortOfPrecision(standing))
    targets.raise(index, issued[index] * Math.min(2, factor()));
  const {
    entrants = [],
    standings = [],
    order = [],
    leader,
  } = (standing.goals.races && standing.contest) || {};
  const grow = (index: number, from: number): void => targets.raise(index, from * (1 + RACE_GROWTH));
  let isBehindLeader = false;
  for (const k of order) {
    const index = entrants[k];
    const feasibility = standing.feasibilityOf(index);
    const awaitsLimits =
      k === leader ? feasibility !== 'met' : standings[k] === 'open' && feasibility === 'unlikely';
    if (awaitsLimits) grow(index, issued[index]);
    // A pair says no more than its shorter side does.
    const pair = standings[k] === 'open' && isBehindLeader ? [index, entrants[leader as number]] : [];
    for (const own of pair) grow(own, Math.min(...pair.map((side) => issued[side])));
    isBehindLeader ||= k === leader;
  }
  for (const index of standing.references) targets.raise(index, maxOf(targets.runs));
  return targets.runs.map((runs, index) => Math.max(issued[index], Math.min(runs, standing.goals.most)));
}

/** About how many more runs would reach every goal, if they looked like those so far. Infinity if none would. */
export function runsToFinish(standing: Standing): number {
  const { goals, bounds, contest } = standing;
  const issued = issuedIn(standing);
  const targets = new Targets(issued);
  for (const index of issued.keys()) targets.raise(index, goals.least < Infinity ? goals.least : 0);
  for (const { index, factor } of shortOfPrecision(standing)) targets.raise(index, issued[index] * factor());
  const toSettle = ({ evidence, verdictOn }: LimitCheck): number =>
    runsToSettle(evidence, bounds, (interval) => verdictOn(interval) !== 'unsure');
  for (const [k, index] of goals.races && contest ? contest.entrants.entries() : []) {
    const { standings, leader, entrants, runsNeeded } = contest as NonNullable<typeof contest>;
    const checks = standing.limitsOf(index);
    const failing = checks.filter(({ feasibility }) => feasibility === 'unlikely');
    if (standings[k] === 'leader') targets.raise(index, maxOf([0, ...checks.map(toSettle)]));
    if (standings[k] !== 'open') continue;
    if (failing.length > 0) targets.raise(index, Math.min(...failing.map(toSettle)));
    else if (leader !== undefined)
      for (const own of [index, entrants[leader]]) targets.raise(own, runsNeeded(k));
  }
  return sumOf(targets.runs) - sumOf(issued);
}

/** The further runs of each, up to `most` in all. Those who have the fewest come first. */
export function levelled(issued: readonly number[], targets: readonly number[], most: number): number[] {
  const upTo = (level: number): number[] =>
    issued.map((own, i) => Math.max(0, Math.min(targets[i], level) - own));
  let [fits, exceeds] = [0, maxOf(issued) + most + 1];
  while (exceeds - fits > 1) {
    const middle = Math.floor((fits + exceeds) / 2);
    if (sumOf(upTo(middle)) <= most) fits = middle;
    else exceeds = middle;
  }
  const [counts, next] = [upTo(fits), upTo(fits + 1)];
  let left = most - sumOf(counts);
  return counts.map((count, i) => (next[i] > count && left-- > 0 ? next[i] : count));
}
