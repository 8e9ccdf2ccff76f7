// Which alternative is best, from the runs so far. The rule keeps no state, so it may be asked at any time.
//
// Only the pairs of the true best with each other alternative can make the answer wrong. While none of their bounds
// is wrong, the best is never out, and a leader that is shown to be within delta of all who are in is within delta of it.
import { argMax } from '@simkrig/stats';
import { type Bounds, runsToSettle } from './bounds.js';
import { differenceOf, type Evidence } from './evidence.js';
import type { Replications } from './replications.js';
import type { Scale } from './scale.js';

/** Whether an alternative keeps the limits: surely, by its means, not by its means, or surely not. */
export type Feasibility = 'met' | 'likely' | 'unlikely' | 'broken';

export interface Entrant {
  readonly runs: Replications;
  /** Default `met`. */
  readonly feasibility?: Feasibility;
}

export interface Rule {
  readonly scale: Scale;
  /** 1 if less is better, and -1 if more is. */
  readonly sign: number;
  readonly delta: number;
  /** Its risk must be that of the whole answer, over the number of other alternatives. */
  readonly bounds: Bounds;
}

/** One that is `close` may be best, but not by more than delta. It needs no runs while the leader stays. */
export type Standing = 'leader' | 'open' | 'close' | 'out';

export interface Race {
  /** Undefined while no alternative seems to keep the limits. */
  readonly leader?: number;
  /** The positions of the alternatives, from the best on. */
  readonly order: readonly number[];
  readonly standings: readonly Standing[];
  readonly certified: boolean;
  /** For one that is open: about how many runs it and the leader need in all, for it to be close. */
  runsNeeded(index: number): number;
}

/** Each is held against so many of the best. Fewer comparisons can only rule out fewer. */
const MOST_RIVALS = 3;

export function race(entrants: readonly Entrant[], { scale, sign, delta, bounds }: Rule): Race {
  const feasibility = entrants.map((own) => own.feasibility ?? 'met');
  const lagOf = (i: number, rival: number): Evidence =>
    sign > 0
      ? differenceOf(entrants[i].runs, entrants[rival].runs, scale)
      : differenceOf(entrants[rival].runs, entrants[i].runs, scale);
  // Means of different seeds do not compare, so each is set against the alternative that has run the most.
  const longest = argMax(entrants.map(({ runs }) => runs.count));
  const lags = entrants.map((_, i) => (i === longest ? 0 : lagOf(i, longest).mean));
  const order = [...entrants.keys()].sort((a, b) => lags[a] - lags[b]);
  const leader = order.find((i) => ['met', 'likely'].includes(feasibility[i]));
  const rivals = order.filter((i) => feasibility[i] === 'met').slice(0, MOST_RIVALS);

  function standingOf(i: number): Standing {
    if (i === leader) return 'leader';
    if (feasibility[i] === 'broken') return 'out';
    if (rivals.some((rival) => rival !== i && bounds(lagOf(i, rival))[0] > 0)) return 'out';
    return leader !== undefined && bounds(lagOf(i, leader))[0] >= -delta ? 'close' : 'open';
  }

  function runsNeeded(i: number): number {
    if (leader === undefined) return 0;
    const lag = lagOf(i, leader);
    // If it turns out to be ahead, it will be the one to lead.
    return runsToSettle({ ...lag, mean: Math.abs(lag.mean) }, bounds, ([least]) => least >= -delta);
  }

  const standings = entrants.map((_, i) => standingOf(i));
  const certified = leader !== undefined && feasibility[leader] === 'met' && !standings.includes('open');
  return { leader, order, standings, certified, runsNeeded };
}
