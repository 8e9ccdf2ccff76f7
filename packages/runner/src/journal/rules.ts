// A journal cannot hold a rule that is a function, so it holds what the rule says of some points.
import { createHash } from 'node:crypto';
import type { Point, Variable, Variables } from '@simkrig/study';
import { type AnyOptions, variablesIn } from '../questions.js';
import type { RuleRecord } from './entries.js';

type Rule = (point: Point) => unknown;

/** Stored digests depend on this number, and on `probeOf`. */
const PROBES = 256;

const functionsOf = ({ where }: AnyOptions): Rule[] =>
  [where ?? []].flat().filter((rule) => typeof rule === 'function') as Rule[];
export const hasFunctionRule = (options: AnyOptions): boolean => functionsOf(options).length > 0;

/** Without any drawn parameters. */
const settingsIn = (point: Point, space: Variables): Point =>
  Object.fromEntries(Object.keys(space).map((name) => [name, point[name]]));

/** The value that lies this share of the way through a variable. */
function valueAt(variable: Variable, share: number): unknown {
  if (!('min' in variable)) {
    const listed = 'levels' in variable ? variable.levels : variable.values;
    return listed[Math.floor(share * listed.length)];
  }
  const { min, max, scale, type, step = type === 'integer' ? 1 : 0 } = variable;
  const value = scale === 'log' ? min * (max / min) ** share : min + share * (max - min);
  return step ? Math.min(max, min + step * Math.round((value - min) / step)) : value;
}

function probeOf(space: Variables, i: number): Point {
  const share = (name: string, k: number): number =>
    createHash('sha256').update(`${i} ${k} ${name}`).digest().readUInt32BE() / 2 ** 32;
  return Object.fromEntries(
    Object.entries(space).map(([name, variable]) => {
      const values = Array.from({ length: variable.size ?? 1 }, (_, k) => valueAt(variable, share(name, k)));
      return [name, variable.size === undefined ? values[0] : values];
    }),
  ) as Point;
}

/** `points` are those of the study's own runs. Undefined if no rule is a function. */
export function recordOfRules(options: AnyOptions, points: readonly Point[]): RuleRecord | undefined {
  const rules = functionsOf(options);
  if (rules.length === 0) return undefined;
  function allows(point: Point): boolean {
    try {
      return rules.every((rule) => rule(point));
    } catch {
      // The study may never have asked about this point. If it does, it reports the error.
      return false;
    }
  }
  const space = variablesIn(options);
  const answers = Array.from({ length: PROBES }, (_, i) => Number(allows(probeOf(space, i))));
  const all = [...[...(options.runs ?? [])].map(({ point }) => nested(point, space)), ...points];
  const distinct = new Set(all.map((point) => JSON.stringify(settingsIn(point, space))));
  return {
    digest: createHash('sha256').update(answers.join('')).digest('hex').slice(0, 16),
    barred: [...distinct].map((text) => JSON.parse(text) as Point).filter((point) => !allows(point)),
  };
}

/** A table's run has `share[0]`, `share[1]` and so on, where a rule gets an array. */
function nested(point: Point, space: Variables): Point {
  const arrays = Object.entries(space).flatMap(([name, { size }]) =>
    size === undefined || name in point
      ? []
      : [[name, Array.from({ length: size }, (_, k) => point[`${name}[${k}]`])]],
  );
  return { ...point, ...Object.fromEntries(arrays) };
}

/** An older journal has no record, so a rule counts as new there only if it bars a run. */
export function rulesDiffer(stored: RuleRecord | undefined, now: RuleRecord | undefined): boolean {
  if (!stored) return Boolean(now?.barred.length);
  return JSON.stringify(stored) !== JSON.stringify(now);
}

/** For a reader who lacks the functions: the options with a rule that bars the same runs. */
export function withBarred(options: AnyOptions, record: RuleRecord | undefined): AnyOptions {
  if (!record?.barred.length) return options;
  const space = variablesIn(options);
  const barred = new Set(record.barred.map((point) => JSON.stringify(point)));
  const avoidsBarred = (point: Point): boolean => !barred.has(JSON.stringify(settingsIn(point, space)));
  return { ...options, where: [options.where ?? [], avoidsBarred].flat() };
}
