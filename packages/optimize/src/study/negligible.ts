// Earlier runs may have varied what a study holds fixed. Where they show that to make no difference, they count as made
// at the fixed value. The model then has the few variables that matter, and all of those runs.
import { flatSettings, inputShares } from '@simkrig/models';
import {
  type EarlierRun,
  isNamed,
  type MemorySlot,
  memorySlot,
  numbersIn,
  type Point,
  Space,
} from '@simkrig/study/internal';
import * as z from 'zod/mini';
import { neededOutputs } from '../runs/outputs.js';
import type { StudyOptions } from './options.js';

/** A study that began without this entry has those variables in its model, and keeps them there. */
export const IGNORED: MemorySlot<string[]> = memorySlot('ignoresFixed', z.array(z.string()));

const FEWEST_RUNS = 30;
/** A share that is this likely small is no reason to keep a variable, even if the runs cannot prove it. */
const SLIGHT_SHARE = 0.01;

/** The one value of each fixed variable. */
const fixedIn = ({ space }: StudyOptions): Point => new Space(space, () => false).held;

function outputsOf({ value, outputs = value }: EarlierRun): Record<string, number> {
  return numbersIn(isNamed(outputs) ? outputs : { value: outputs });
}

export function negligibleFixed(options: StudyOptions): string[] {
  const { space, conditions, scenarios, fidelity, runs = [] } = options;
  if (runs.length < FEWEST_RUNS || scenarios || fidelity) return [];
  const points = runs.map(({ point }) => flatSettings(point ?? {}));
  const varied = Object.entries(fixedIn(options)).flatMap(([name, only]) =>
    points.some((own) => own[name] !== only) ? name : [],
  );
  if (varied.length === 0) return [];
  const names = new Space({ ...space, ...conditions }).inputs.map(({ name }) => name);
  if (points.some((point) => names.some((name) => point[name] === undefined))) return [];
  const inputs = names.map((name) => {
    const levels = [...new Set(points.map((own) => own[name]))];
    const numbers = levels.filter((own) => typeof own === 'number');
    return numbers.length < levels.length
      ? { name, levels }
      : { name, min: Math.min(...numbers), max: Math.max(...numbers) };
  });
  const x = points.map((point) =>
    inputs.map(({ name, levels }) => levels?.indexOf(point[name]) ?? Number(point[name])),
  );
  const values = runs.map(outputsOf);
  const needed = neededOutputs(options).filter((name) => values.some((own) => name in own));
  const shares = (
    needed.length > 0 && options.objective ? needed : [...new Set(values.flatMap(Object.keys))]
  ).flatMap((output) => {
    const rows = [...values.keys()].filter((i) => output in values[i]);
    const data = { x: rows.map((i) => x[i]), mean: rows.map((i) => values[i][output]), n: rows.map(() => 1) };
    return inputShares(inputs, data).inputs;
  });
  const isSlight = (name: string): boolean =>
    shares.every(
      (own) =>
        own.name !== name ||
        (own.interval[0] === 0 && own.total < SLIGHT_SHARE && own.interval[1] < 10 * SLIGHT_SHARE),
    );
  return shares.length > 0 ? varied.filter(isSlight) : [];
}

export function atFixedValues(options: StudyOptions, names: readonly string[]): StudyOptions['runs'] {
  if (names.length === 0) return options.runs;
  const fixed = Object.entries(fixedIn(options)).filter(([name]) => names.includes(name));
  return options.runs?.map((run) => ({
    ...run,
    point: { ...flatSettings(run.point), ...Object.fromEntries(fixed) },
  }));
}
