// What a result says of a region: how much of the space keeps the limits, and how far the start can move.
import type { Level } from '@simkrig/models';
import { createRandom } from '@simkrig/stats';
import { type Candidate, distinct, type Point } from '@simkrig/study/internal';
import type { Edge, Region, Room } from '../result.js';
import type { Surfaces } from './surfaces.js';

const SAMPLED = 1000;
/** A line is read at so many points, and then again between the two at which its verdict changes. */
const STEPS = 24;

/** The farthest point on the way from the start to a bound up to which the chance is at least this, and the first beyond. */
function reach(
  start: Candidate,
  j: number,
  bound: number,
  least: number,
  surfaces: Surfaces,
): { last: Candidate; beyond?: Point } {
  const { space, rules } = surfaces.places;
  const { name } = space.inputs[j];
  let [last, end, beyond] = [start, bound, undefined as Point | undefined];
  for (let pass = 0; pass < 2; pass++) {
    const line = distinct(
      Array.from({ length: STEPS }, (_, i): Candidate => {
        const moved = space.decode(start.x.with(j, last.x[j] + ((i + 1) / STEPS) * (end - last.x[j])));
        const point = { ...start.point, [name]: moved[name] };
        return { point, x: space.encode(point) };
      }),
    );
    const chances = surfaces.chancesAt(line.map(({ point }) => point));
    const first = line.findIndex(({ point }, i) => chances[i] < least || rules.broken(point));
    if (first < 0) return { last: line[line.length - 1], beyond };
    [last, end, beyond] = [line[first - 1] ?? last, line[first].x[j], line[first].point];
  }
  return { last, beyond: beyond && rules.broken(beyond) ? undefined : beyond };
}

function roomAt(start: Candidate, j: number, surfaces: Surfaces): Room {
  const { confidence, places } = surfaces;
  const input = places.space.inputs[j];
  const { name } = input;
  if ('levels' in input) {
    const points = input.levels.map((level) => ({ ...start.point, [name]: level }));
    const chances = surfaces.chancesAt(points);
    return {
      levels: input.levels.filter((_, i) => chances[i] >= confidence && !places.rules.broken(points[i])),
    };
  }
  const [down, up] = [0, 1].map((bound): Edge => {
    const [sure, likely] = [confidence, 0.5].map((least) => reach(start, j, bound, least, surfaces));
    return {
      sure: sure.last.point[name] as Level,
      likely: likely.last.point[name] as Level,
      ...(sure.beyond && { constraint: surfaces.weakestAt(likely.beyond ?? sure.beyond) }),
    };
  });
  return { down, up };
}

export function describeRegion(surfaces: Surfaces): Region {
  const { confidence, places } = surfaces;
  const { space, domain, start } = places;
  const chances = surfaces.chancesAt(
    domain.sample(SAMPLED, createRandom('region')).map(({ point }) => point),
  );
  const shareWith = (has: (chance: number) => boolean): number => chances.filter(has).length / chances.length;
  const sure = Math.max(confidence, 1 - confidence);
  const shares = {
    holds: shareWith((chance) => chance >= sure),
    doubtful: shareWith((chance) => chance < sure && chance > 1 - sure),
    fails: shareWith((chance) => chance < sure && chance <= 1 - sure),
  };
  if (!start) return { confidence, ...shares };
  const [feasibility] = surfaces.chancesAt([start.point]);
  // A part of a fixed sum cannot move alone.
  const summed = space.groups.flatMap(({ sum, inputs }) => (sum === undefined ? [] : inputs));
  const free =
    feasibility >= 0.5 ? [...space.inputs.entries()].filter(([, input]) => !summed.includes(input)) : [];
  const room = Object.fromEntries(free.map(([j, { name }]) => [name, roomAt(start, j, surfaces)]));
  const breaks = feasibility < confidence && { constraint: surfaces.weakestAt(start.point) };
  return { confidence, ...shares, start: { point: space.nest(start.point), feasibility, ...breaks, room } };
}
