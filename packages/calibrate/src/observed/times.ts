// Where each value of an observed series stands in the simulator's series.
import { maxOf, minOf, quantile, sumOf } from '@simkrig/stats';

/** A number, or a date such as 2026-01-31 or 2026-01-31T08:30. */
export type Time = number | string;

export interface Timing {
  /** When each value was observed, in any order. Steps that are skipped are gaps. */
  readonly times?: readonly Time[];
  /** The time of the simulator's first value, after which its series may go on past the observations. Default: the earliest time. */
  readonly from?: Time;
  /** From one of the simulator's values to the next, in days for dates. With `row`, it gives one for each observed time. */
  readonly step?: number | 'row';
}

const DAY_MS = 86_400_000;
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(?<zone>Z|[+-]\d\d:?\d\d)?)?$/;
/** Months differ in length, and so do days when the clocks change: by less than this share. */
const SLACK = 0.15;

/** A date is counted in days. One without a zone is taken as it stands, wherever this runs. */
function clockOf(time: unknown): number {
  if (typeof time !== 'string') return typeof time === 'number' ? time : Number.NaN;
  const match = ISO_DATE.exec(time);
  if (!match) return Number.NaN;
  return Date.parse(time.replace(' ', 'T') + (match[1] && !match.groups?.zone ? 'Z' : '')) / DAY_MS;
}

const isWhole = (steps: number): boolean => Math.abs(steps - Math.round(steps)) <= SLACK;

/** The shortest interval, if most are that long and the rest are its multiples. */
function usualStep(intervals: readonly number[]): number | undefined {
  const shortest = minOf(intervals);
  if (!(quantile(intervals, 0.5) <= (1 + SLACK) * shortest)) return undefined;
  const single = intervals.filter((own) => own <= (1 + SLACK) * shortest);
  const step = sumOf(single) / single.length;
  return intervals.every((own) => isWhole(own / step)) ? step : undefined;
}

/** For each of `count` values, its position in the simulator's series. `fault` makes an error of a problem. */
export function positionsOf(
  count: number,
  { times, from, step }: Timing,
  fault: (problem: string) => Error,
): number[] {
  const stamps = times ?? Array.from({ length: count }, (_, i) => i);
  if (!Array.isArray(stamps) || stamps.length !== count)
    throw fault(`has ${count} values and ${stamps.length ?? 1} times. Give one time for each value.`);
  const stray = [...stamps, from ?? stamps[0]].findIndex(
    (own) => !Number.isFinite(clockOf(own)) || typeof own !== typeof stamps[0],
  );
  if (stray >= 0)
    throw fault(
      `has ${stray < count ? `the time ${JSON.stringify(stamps[stray])}` : `from ${JSON.stringify(from)}`}. Its times and its from must all be numbers, or all be dates such as "2026-01-31".`,
    );
  if (!(step === undefined || step === 'row' || (step > 0 && step < Infinity)))
    throw fault(`has the step ${JSON.stringify(step)}. Use a positive number, or "row".`);

  const clocks = stamps.map(clockOf);
  const order = [...clocks.keys()].sort((a, b) => clocks[a] - clocks[b]);
  const intervals = order.slice(1).map((own, k) => clocks[own] - clocks[order[k]]);
  if (intervals.includes(0))
    throw fault(
      `has the time ${stamps[order[intervals.indexOf(0)]]} twice. Keep one value for each time, or make several observations of them.`,
    );
  const length = typeof step === 'number' ? step : times ? usualStep(intervals) : 1;
  const lead = clocks[order[0]] - clockOf(from ?? stamps[order[0]]);
  if (lead < 0)
    throw fault(
      `begins at ${stamps[order[0]]}, before its from, ${from}. Leave out what was observed before the simulator's series begins.`,
    );
  if (length === undefined && lead > 0)
    throw fault(`has from ${from}, but its times are not evenly spaced. Give the simulator's step too.`);
  const moves = length ? [lead, ...intervals].map((own) => own / length) : [0, ...intervals.map(() => 1)];
  const between = moves.findIndex((own, k) => !isWhole(own) || (k > 0 && own < 1 - SLACK));
  if (between >= 0)
    throw fault(
      `has the time ${stamps[order[between]]}, which lies between two of the simulator's steps. Check that time, from and step.`,
    );
  const positions = new Array<number>(count);
  for (const [k, own] of order.entries())
    positions[own] = (positions[order[k - 1]] ?? 0) + Math.round(moves[k]);
  return positions;
}

/** What to try when the simulator's series has `returned` values, and the observed one needs another number. */
export function lengthCure({ times, from }: Timing, positions: readonly number[], returned: number): string {
  const length = maxOf(positions) + 1;
  if (returned < length || from !== undefined)
    return 'Make them the same length; null marks a gap in the observations.';
  const first = times?.[positions.indexOf(0)] ?? 0;
  return `Make them the same length, or say where the simulator's series begins: "from": ${JSON.stringify(first)} if the two begin together.${times ? ' If its steps are shorter, give "step" too.' : ''}`;
}
