// Reasons to doubt a calibration, each with what to do about it.
import type { Calibration } from './result.js';
import type { Verdict } from './verdict.js';

/** With this share of the variance, the emulator's error widens the intervals by a tenth. */
const NOTABLE_SHARE = 0.17;
const MOST_NAMED = 5;

const brief = (value: number): string => String(Number(value.toPrecision(4)));

function listed(names: readonly string[]): string {
  const shown =
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
}

export function misfitWarnings({ fits, causes }: Verdict): string[] {
  if (fits === undefined)
    return ['Too few runs lie in the posterior to check it against the observations. Raise the budget.'];
  if (fits) return [];
  const [{ target, nearest }] = causes;
  const others = causes.slice(1).map((cause) => cause.target.column);
  const cause =
    nearest === undefined
      ? `The observations conflict, and ${target.column} = ${brief(target.value)} is most at odds with the rest.`
      : `${target.column} was observed as ${brief(target.value)}, and no run came nearer than ${brief(nearest)}.`;
  const more = others.length > 0 ? ` The runs miss ${listed(others)} too.` : '';
  return [
    `No parameters fit the observations, so do not use this posterior. ${cause}${more} Check that value and its units, widen the bounds, or mend the simulator. If a miss of that size is to be expected, give the observation an sd.`,
  ];
}

export function parameterWarnings({
  unidentified,
  atBounds,
}: Pick<Calibration, 'unidentified' | 'atBounds'>): string[] {
  const alone = unidentified.filter(({ length }) => length === 1).flat();
  const combinations = unidentified.filter(({ length }) => length > 1);
  return [
    ...(alone.length > 0
      ? [
          `The data say little about ${listed(alone)}: the posterior is much like the prior. Observe an output that depends on ${alone.length > 1 ? 'them' : 'it'}.`,
        ]
      : []),
    ...combinations.map(
      (names) =>
        `The data cannot tell ${listed(names)} apart: very different values fit equally well, as long as they change together. Use the draws, and not the means.`,
    ),
    ...Object.entries(atBounds).map(
      ([name, end]) =>
        `The posterior of ${name} presses on its ${end}. If values beyond it are possible, widen the space there.`,
    ),
  ];
}

export function emulatorWarnings(share: number, isExact: boolean): string[] {
  if (isExact)
    return [
      "The simulator has no noise and no observation has an sd, so the intervals show only the emulator's error. Give each observation the sd of its error.",
    ];
  const narrowing = Math.round(100 * (1 - Math.sqrt(1 - share)));
  return share > NOTABLE_SHARE
    ? [
        `More runs would change the result: they could narrow the intervals by up to ${narrowing}%. Raise the budget.`,
      ]
    : [];
}
