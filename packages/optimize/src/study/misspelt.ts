// Options that are not known are ignored, since programs may keep their own beside them. Near misses get a warning.
import { distance } from 'fastest-levenshtein';
import type { StudyOptions } from './options.js';

const OF_OPTIMIZE = ['simulate', 'concurrency', 'onProgress', 'signal'];
const OF_A_STUDY: Record<keyof StudyOptions, readonly string[]> = {
  space: [],
  budget: [],
  time: [],
  draws: [],
  scenarios: [],
  weights: [],
  over: [],
  conditions: [],
  fidelity: [],
  steady: [],
  objective: [],
  objectives: [],
  risk: [],
  goal: [],
  constraints: [],
  confidence: [],
  derived: [],
  kinds: [],
  where: [],
  start: [],
  seed: [],
  seeds: [],
  method: [],
  model: ['kernel', 'nu'],
  initial: ['points', 'replications'],
  candidates: [],
  inputData: [],
  guarantee: ['delta', 'confidence'],
  targetError: [],
  threshold: [],
  tolerance: [],
  title: [],
  labels: [],
  batch: [],
  runs: [],
};

/** What other optimisers call them. */
const SYNONYMS = new Map([
  ...['direction', 'maximize', 'maximise', 'minimize', 'minimise'].map((name) => [name, 'goal'] as const),
  ['x0', 'start'],
  ['algorithm', 'method'],
  ['workers', 'concurrency'],
  ['randomState', 'seed'],
]);

export function misspeltOptions(options: Pick<StudyOptions, 'constraints'>): string[] {
  const given = new Map<string, unknown>(Object.entries(options));
  const inner = Object.entries(OF_A_STUDY).flatMap(([name, keys]) =>
    nearMisses(given.get(name), keys, `${name}.`),
  );
  const limits = Object.entries(options.constraints ?? {}).flatMap(([name, own]) =>
    nearMisses(own, ['min', 'max', 'probability', 'over'], `constraints.${name}.`),
  );
  return [...nearMisses(options, [...Object.keys(OF_A_STUDY), ...OF_OPTIMIZE], ''), ...inner, ...limits];
}

/** A single text cannot be meant as `labels`. */
function isOwnLabel(key: string, options: { label?: unknown }): boolean {
  return key === 'label' && typeof options.label === 'string';
}

function nearMisses(options: unknown, known: readonly string[], prefix: string): string[] {
  if (known.length === 0 || typeof options !== 'object' || options === null) return [];
  return Object.keys(options)
    .filter((key) => !known.includes(key) && !isOwnLabel(key, options))
    .flatMap((key) => {
      const synonym = known.find((name) => name === SYNONYMS.get(key));
      const meant =
        synonym ??
        known.filter((name) => isNearMiss(key, name)).sort((a, b) => distance(key, a) - distance(key, b))[0];
      return meant
        ? [`The option "${prefix}${key}" is not known, and was ignored. Did you mean "${prefix}${meant}"?`]
        : [];
    });
}

/** One slip in a short name or two in a long one, swapped letters, or the name with more after it. */
function isNearMiss(key: string, name: string): boolean {
  const [given, known] = [key, name].map((text) => text.toLowerCase().replace(/[_-]/g, ''));
  const letters = (text: string): string => [...text].sort().join('');
  const mostSlips = known.length > 5 || letters(given) === letters(known) ? 2 : 1;
  return distance(given, known) <= mostSlips || (known.length > 4 && given.startsWith(known));
}
