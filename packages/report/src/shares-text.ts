// Which inputs matter, in words and as a table.
import type { InputShare, Share, Shares } from '@simkrig/models';
import { formatValue } from './format.js';

const VERDICTS: Record<Share['verdict'], string> = {
  matters: 'matters',
  negligible: 'negligible',
  unsure: 'cannot tell yet',
};
const DIRECTIONS: Record<InputShare['direction'], string> = {
  up: 'raises it',
  down: 'lowers it',
  mixed: 'it depends',
  none: '',
};
const MOST_NAMED = 8;

/** Small shares keep a decimal, since the threshold is one. */
export const formatShare = (share: number): string => `${(100 * share).toFixed(share < 0.095 ? 1 : 0)}%`;
const withRange = (share: number, interval: readonly number[]): string =>
  `${formatShare(share)} (${interval.map(formatShare).join(' to ')})`;

export const verdictOf = ({ verdict }: Share): string => VERDICTS[verdict];

function named(inputs: readonly Share[]): string {
  const names = inputs.slice(0, MOST_NAMED).map(({ name }) => name);
  return inputs.length > MOST_NAMED
    ? `${names.join(', ')} and ${inputs.length - MOST_NAMED} more`
    : names.join(', ');
}

/** Under a header: the inputs that are not negligible, and the arrays. */
export function sharesTable({ inputs, groups }: Shares): string[][] {
  const rows = inputs
    .filter(({ verdict }) => verdict !== 'negligible')
    .map((own) => [
      own.name,
      withRange(own.total, own.interval),
      formatShare(own.first),
      DIRECTIONS[own.direction],
      verdictOf(own),
    ]);
  const ofGroups = groups.map((own) => [
    `all of ${own.name}`,
    withRange(own.total, own.interval),
    '',
    '',
    verdictOf(own),
  ]);
  return [['input', 'share (95% interval)', 'alone', 'more of it', 'verdict'], ...rows, ...ofGroups];
}

export function describeShares(
  output: string,
  { inputs, interactions, noise }: Shares,
  threshold: number,
): string[] {
  const [matter, negligible, unsure] = ['matters', 'negligible', 'unsure'].map((own) =>
    inputs.filter(({ verdict }) => verdict === own),
  );
  const together = interactions.map(({ names, share }) => `${names.join(' with ')} (${formatShare(share)})`);
  return [
    matter.length > 0
      ? `Of ${inputs.length} ${inputs.length === 1 ? 'input' : 'inputs'}, ${matter.length} ${matter.length === 1 ? 'matters' : 'matter'} for ${output}: ${named(matter)}.`
      : `No input has been shown to matter for ${output}.`,
    negligible.length > 0 &&
      `Under ${formatValue(100 * threshold)}% of its variation, and so negligible: ${named(negligible)}.`,
    unsure.length > 0 && `The runs cannot yet tell about ${named(unsure)}.`,
    together.length > 0 && `These act together, beyond what each does alone: ${together.join(', ')}.`,
    noise.interval[1] > 0 &&
      `The simulator's own noise is ${withRange(noise.share, noise.interval)} of the variation between single runs.`,
  ].filter((own) => typeof own === 'string');
}

/** As a study file has it, with a line for each variable. */
export function spaceLines(space: Readonly<Record<string, object>>): string[] {
  const entries = Object.entries(space).map(
    ([name, own]) => `  ${JSON.stringify(name)}: ${JSON.stringify(own)}`,
  );
  return ['"space": {', ...entries.map((line, i) => (i < entries.length - 1 ? `${line},` : line)), '}'];
}

export const NEXT_STEP =
  'To go on, search this space, in which the negligible inputs are fixed. Give these runs as "runs", and they count there too.';
