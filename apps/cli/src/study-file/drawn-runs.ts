// A run under `draws` stands for the average over them, so it cannot serve a study with other draws.

import { flatSettings, type NestedSettings } from '@simkrig/models';
import { type EarlierRun, neededOutputs, type StudyOptions } from '@simkrig/optimize';
import { drawFor, variablesOf } from '@simkrig/study/internal';
import { count } from '@simkrig/tables/internal';
import { InputError } from '../errors.js';
import { warn } from '../terminal.js';
import { drawnColumns } from './columns.js';

/** Values are compared to this many digits, since a spreadsheet may have rounded them. */
const DIGITS = 6;

/** Undefined if the settings lack one of these values. */
function keyOf(settings: object, names: readonly string[]): string | undefined {
  const flat = flatSettings(settings as NestedSettings);
  if (names.some((name) => flat[name] === undefined || flat[name] === null)) return undefined;
  const texts = names.map((name) => String(flat[name]).toLowerCase());
  return JSON.stringify(
    texts.map((text) => (Number.isFinite(Number(text)) ? Number(text).toPrecision(DIGITS) : text)),
  );
}

/** Throws unless the study of these runs had the same draws, or drew only what is now a variable. */
export function checkSameDraws(theirs: StudyOptions, own: StudyOptions, source: string): void {
  const keysOf = (options: StudyOptions): string => {
    const names = drawnColumns(options).sort();
    return [names, (options.draws ?? []).map((draw) => keyOf(draw, names)).sort()].join();
  };
  const areVariables = Object.keys(theirs.draws?.[0] ?? {}).every((name) =>
    Object.hasOwn(variablesOf(own), name),
  );
  if (keysOf(theirs) === keysOf(own) || (areVariables && !own.draws)) return;
  throw new InputError(
    `The runs in ${source} were made under other draws than this study's, so they do not hold for it. Give both studies the same draws, or leave out "runs".`,
  );
}

/** For runs that come without their study: judges by the drawn values and the seed of each. */
export function checkDrawnValues(runs: readonly EarlierRun[], options: StudyOptions, source: string): void {
  const names = drawnColumns(options);
  if (!options.draws || names.length === 0) return;
  const keys = options.draws.map((draw) => keyOf(draw, names));
  const known = new Set(keys);
  let [unknown, otherwise] = [0, 0];
  for (const { point, seed, pending } of runs) {
    if (pending) continue;
    const key = keyOf(point ?? {}, names);
    if (key === undefined) unknown++;
    else if (!known.has(key)) {
      const values = names.map((name) => `${name} = ${flatSettings(point)[name]}`).join(', ');
      throw new InputError(
        `A run in ${source} was made with ${values}, which is not among this study's draws, so those runs do not hold for it. Give the draws that they were made under, or leave the runs out.`,
      );
    } else if (Number.isInteger(seed) && key !== drawFor(seed as number, keys)) otherwise++;
  }
  const cure = 'They are taken to have been made under the same draws. If they were not, leave them out.';
  if (unknown > 0)
    warn(
      `${count(unknown)} of the runs in ${source} do not say which ${names.join(', ')} they were given. ${cure}`,
    );
  if (otherwise > 0)
    warn(
      `${count(otherwise)} of the runs in ${source} have another of the draws than this study would give their seed. ${cure}`,
    );
}

/** Checks runs that are given as a list. A client that has not read the draws takes their columns for outputs. */
export function listedRuns(given: readonly EarlierRun[], options: StudyOptions): readonly EarlierRun[] {
  if (!options.draws) return given;
  const needed = neededOutputs(options);
  const names = drawnColumns(options).filter((name) => !needed.includes(name));
  const runs = given.map((run) => {
    const outputs = Object.entries(typeof run.value === 'object' ? (run.value ?? {}) : {});
    const drawn = outputs.filter(([name]) => names.includes(name) && run.point?.[name] === undefined);
    if (drawn.length === 0 || drawn.length === outputs.length) return run;
    const value = Object.fromEntries(outputs.filter((output) => !drawn.includes(output)));
    return { ...run, point: { ...run.point, ...Object.fromEntries(drawn) }, value } as EarlierRun;
  });
  checkDrawnValues(runs, options, '"runs"');
  return runs;
}
