// Who is left of a shortlist after its fresh runs: KN selection, and under limits AK+ (Andradóttir & Kim 2010).

import { type Guarantee, knRule } from '@simkrig/selection';
import { Moments, maxOf } from '@simkrig/stats';
import { lowest } from '../space/ranking.js';
import { type Excess, feasibilityCheck } from './feasibility-check.js';

/** The fresh runs of one point. */
export interface Entrant {
  readonly objective: readonly number[];
  /** One for each constraint. */
  readonly constrained: readonly (readonly number[])[];
}

export interface Rules extends Required<Guarantee> {
  readonly firstStage: number;
  /** The numbers of runs after which the rules are applied. */
  readonly checks: readonly number[];
  readonly excesses: readonly Excess[];
  /** For each constraint, the room within its limits from which a point must be found feasible. */
  readonly spare: readonly number[];
}

export interface Standing {
  readonly alive: readonly number[];
  /** The points that were shown to meet every limit. */
  readonly feasible: readonly number[];
  /** The runs of each by which all is decided. */
  readonly mostRuns: number;
}

const meanOf = (values: readonly number[], runs: number): number => Moments.of(values.slice(0, runs)).mean;

/** Every entrant must have its first stage. */
export function contest(entrants: readonly Entrant[], rules: Rules): Standing {
  const { delta, confidence, firstStage, checks, excesses, spare } = rules;
  // Under limits, half of the error goes to checks. A point may pass wrongly, the best may fail each limit wrongly,
  // and another may wrongly be found as good as the best.
  const ofComparisons = excesses.length > 0 ? (1 + confidence) / 2 : confidence;
  const error = (ofComparisons - confidence) / (2 * entrants.length + excesses.length);
  const comparison = knRule(
    entrants.map(({ objective }) => objective.slice(0, firstStage)),
    { delta, confidence: ofComparisons },
  );
  let openLimits = entrants.map(({ constrained }) =>
    excesses.map(({ constraint, excessOf, leastVariance }) => {
      const values = constrained[constraint].map(excessOf);
      const settings = { spare: spare[constraint], error, leastVariance };
      return { values, ...feasibilityCheck(values.slice(0, firstStage), settings) };
    }),
  );
  const isFeasible = (i: number): boolean => openLimits[i].length === 0;
  /** Whether the one is shown to be within delta of the other, whose feasibility then does not matter. */
  function isAsGood(one: number, other: number, runs: number): boolean {
    const surplus = entrants[one].objective.map(
      (value, run) => value - entrants[other].objective[run] - delta,
    );
    const check = feasibilityCheck(surplus.slice(0, firstStage), {
      spare: delta / 2,
      error,
      leastVariance: 0,
    });
    return check.verdict(meanOf(surplus, runs), runs) === true;
  }
  const beatenBy = entrants.map(() => new Set<number>());
  let alive = [...entrants.keys()];

  for (const runs of checks) {
    if (alive.some((i) => entrants[i].objective.length < runs)) break;
    const verdicts = openLimits.map((own, i) =>
      own.map(({ verdict, values }) => alive.includes(i) && verdict(meanOf(values, runs), runs)),
    );
    alive = alive.filter((i) => !verdicts[i].includes(false));
    openLimits = openLimits.map((own, i) => own.filter((_, e) => verdicts[i][e] !== true));

    const means = entrants.map(({ objective }) => meanOf(objective, runs));
    for (const i of alive) {
      for (const j of alive.filter((other) => other > i)) {
        if (beatenBy[i].has(j) || beatenBy[j].has(i)) continue;
        const [winner, undecided] = comparison.survivors([i, j], means, runs);
        if (undecided === undefined) beatenBy[winner === i ? j : i].add(winner);
      }
    }
    // Only a feasible point puts another out. The worst go first, while their betters are still in.
    for (const i of lowest(alive, (own) => -means[own])) {
      const isOut = alive
        .filter(isFeasible)
        .some((j) => beatenBy[i].has(j) || (!isFeasible(i) && isAsGood(j, i, runs)));
      if (isOut) alive = alive.filter((j) => j !== i);
    }
  }
  const ofLimits = alive.flatMap((i) => openLimits[i].map(({ mostRuns }) => mostRuns));
  return {
    alive,
    feasible: [...entrants.keys()].filter(isFeasible),
    mostRuns: maxOf([comparison.mostRuns(alive), ...ofLimits]),
  };
}
