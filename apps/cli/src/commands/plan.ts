// Questions to the models of a stored search.
import { flatSettings } from '@simkrig/models';
import type { Point } from '@simkrig/optimize';
import { type Surfaces, surfacesOf } from '@simkrig/optimize/internal';
import { formatPercent, formatValue, mainTable } from '@simkrig/report/text';
import { readStatus, readStudy } from '@simkrig/runner';
import { InputError } from '../errors.js';
import { align, printJSON, printLines, warn } from '../terminal.js';

interface Flags {
  readonly json?: boolean;
}

/** From words such as demand=55, day=Monday or shifts=3,4,2. A level is known by its text, so it may look like a number. */
function pointOf(words: readonly string[], { places: { space } }: Surfaces): Point {
  const entries = words.map((word) => {
    const [, name, text] = /^([^=]+)=(.+)$/s.exec(word) ?? [];
    if (name === undefined)
      throw new InputError(`"${word}" has no name or no value. Write each as NAME=VALUE, such as demand=55.`);
    const group = space.whole.groups.find(
      (own) => own.name === name || own.inputs.some((input) => input.name === name),
    );
    if (!group)
      throw new InputError(
        `"${name}" is not in the study. It has: ${space.whole.groups.map((own) => own.name).join(', ')}.`,
      );
    const [input] = group.inputs;
    const read = (own: string): unknown =>
      'levels' in input || input.values || !(own.trim() && Number.isFinite(Number(own))) ? own : Number(own);
    return [
      name,
      group.isArray && group.name === name
        ? text
            .replace(/^\[|\]$/g, '')
            .split(',')
            .map(read)
        : read(text),
    ];
  });
  return Object.fromEntries(entries);
}

function open(folder: string): ReturnType<typeof readStudy>['study'] {
  const { study } = readStudy(folder);
  if (readStatus(folder).state !== 'finished')
    warn(`The study in ${folder} has not finished, so this is by its runs so far.`);
  return study;
}

const describeChance = (chance: number): string =>
  `The chance that every constraint is met: ${formatPercent(Math.min(chance, 0.999))}.`;

export async function planCommand(folder: string, words: readonly string[], { json }: Flags): Promise<void> {
  const study = open(folder);
  const surfaces = surfacesOf(study);
  if (!surfaces.places.conditions)
    throw new InputError(`The study in ${folder} has no plan. Give it "conditions".`);
  if (words.length === 0)
    return json ? printJSON(study.result().playbook) : printLines(align(mainTable(study.result())));
  const conditions = pointOf(words, surfaces);
  const settings = study.plan(conditions);
  const point = surfaces.places.space.read(
    { ...flatSettings(conditions), ...flatSettings(settings) },
    'The point',
  );
  const { mean, interval } = surfaces.sum([point], [1]);
  const feasibility = surfaces.models.limits.length > 0 ? study.feasibility(point) : undefined;
  if (Number(feasibility) < surfaces.confidence)
    warn('No setting is as sure of the constraints there as was asked. This is the nearest miss.');
  if (json) return printJSON({ settings, mean, interval, feasibility });
  await printLines([
    ...align(Object.entries(settings).map(([name, value]) => [name, formatValue(value)])),
    ...(feasibility === undefined ? [] : [describeChance(feasibility)]),
  ]);
}

export async function feasibilityCommand(
  folder: string,
  words: readonly string[],
  { json }: Flags,
): Promise<void> {
  const study = open(folder);
  const feasibility = study.feasibility(pointOf(words, surfacesOf(study)));
  await (json ? printJSON({ feasibility }) : printLines([describeChance(feasibility)]));
}
