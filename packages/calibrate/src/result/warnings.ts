// Reasons to doubt a calibration, each with what to do about it.
import { labelOf } from '../observed/targets.js';
import type { Calibration } from './result.js';
import type { Verdict } from './verdict.js';

/** With this share of the variance, the emulator's error widens the intervals by a tenth. */
const NOTABLE_SHARE = 0.17;
/** A regression takes the noise to be the same everywhere, which may make it this much too sure. */
const NOTABLE_EXCESS = 1.5;
const MOST_NAMED = 5;

const brief = (value: number): string => String(Number(value.toPrecision(4)));

function listed(names: readonly string[]): string {
  const shown =
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
}

const STRANGENESS = {
  whole: 'lies further from the runs than they do from each other',
  values: 'has other highs and lows than the runs',
  roughness: 'is rougher or smoother than the runs',
  rhythm: 'swings otherwise than the runs',
  timing: 'is timed otherwise than the runs',
};

function describeCause({ target, nearest, aspect }: Verdict['causes'][number]): string {
  const [label, value] = [labelOf(target), brief(target.value)];
  if (aspect) return `Taken as a whole, ${target.name} ${STRANGENESS[aspect]}.`;
  return nearest === undefined
    ? `The observations conflict, and ${label} = ${value} is most at odds with the rest.`
    : `${label.replace(/^the spread/, 'The spread')} was observed as ${value}, and no run came nearer than ${brief(nearest)}.`;
}

export function misfitWarnings({ fits, causes }: Verdict): string[] {
  if (fits === undefined)
    return ['Too few runs lie near the result to check it against the observations. Raise the budget.'];
  if (fits) return [];
  const [first, ...rest] = causes.map(({ target, aspect }) =>
    aspect ? `${target.name} as a whole` : labelOf(target),
  );
  const others = [...new Set(rest)].filter((own) => own !== first);
  const more = others.length > 0 ? ` The runs miss ${listed(others)} too.` : '';
  const check = causes[0].aspect ? 'the order and the units of its values' : 'that value and its units';
  return [
    `No parameters fit the observations, so do not use this result. ${describeCause(causes[0])}${more} Check ${check}, widen the bounds, or mend the simulator. If a miss of that size is to be expected, give the observation an sd.`,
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
          `The data say little about ${listed(alone)}: what they allow is much like what was believed before. Observe an output that depends on ${alone.length > 1 ? 'them' : 'it'}.`,
        ]
      : []),
    ...combinations.map(
      (names) =>
        `The data cannot tell ${listed(names)} apart: very different values fit equally well, as long as they change together. Use the draws, and not the means.`,
    ),
    ...Object.entries(atBounds).map(
      ([name, end]) =>
        `The estimate of ${name} presses on its ${end}. If values beyond it are possible, widen the space there.`,
    ),
  ];
}

export function emulatorWarnings(share: number, excessWidth: number, isExact: boolean): string[] {
  if (isExact)
    return [
      "The simulator has no noise and no observation has an sd, so the intervals show only the emulator's error. Give each observation the sd of its error.",
    ];
  if (excessWidth > NOTABLE_EXCESS)
    return [
      `The observations say more than this result shows: with more runs to learn their summaries from, an interval could be about ${Number(excessWidth.toPrecision(2))} times narrower. Raise the budget.`,
    ];
  const narrowing = Math.round(100 * (1 - Math.sqrt(1 - share)));
  return share > NOTABLE_SHARE
    ? [
        `More runs would change the result: they could narrow the intervals by up to ${narrowing}%. Raise the budget.`,
      ]
    : [];
}
