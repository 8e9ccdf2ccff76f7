// Named inputs, and the rows that stand for their values in a kriging model.

import type { Level, Settings } from './settings.js';

/** `min` and `max` are the range of interest. Predictions are not confined to it. */
export interface NumberInput {
  readonly name: string;
  readonly min: number;
  readonly max: number;
  readonly type?: 'integer';
  readonly scale?: 'log';
  /** With a log scale: the kriging model takes the logarithm itself, and refuses no value. */
  readonly loggedByModel?: boolean;
  /** Only min, min + step, and so on are of interest. */
  readonly step?: number;
  /** The array that it is in, if that has a fixed sum, and the least that each of its values can be. */
  readonly partOf?: { readonly array: string; readonly sum: number; readonly least: number };
}

export interface LevelInput {
  readonly name: string;
  readonly levels: readonly Level[];
  /** Their positions are then modelled as a number. */
  readonly ordered?: boolean;
}

export type Input = NumberInput | LevelInput;

const isEncodedAsLog = ({ scale, loggedByModel }: NumberInput): boolean => scale === 'log' && !loggedByModel;

export function encodeValue(input: Input, value: Level | undefined): number {
  if (value === undefined) throw new RangeError(`The input "${input.name}" is missing. Give it a value.`);
  if ('levels' in input) {
    const exact = input.levels.indexOf(value);
    const position = exact >= 0 ? exact : input.levels.map(String).indexOf(String(value));
    if (position >= 0) return position;
    throw new RangeError(
      `"${input.name}" has no level "${value}". The known levels are: ${input.levels.join(', ')}.`,
    );
  }
  if (typeof value !== 'number' || !Number.isFinite(value) || (isEncodedAsLog(input) && value <= 0)) {
    throw new RangeError(
      `"${input.name}" is ${value}. Use a ${isEncodedAsLog(input) ? 'positive' : 'finite'} number.`,
    );
  }
  return isEncodedAsLog(input) ? Math.log(value) : value;
}

export function settingsOf(row: ArrayLike<number>, inputs: readonly Input[]): Settings {
  const decodeValue = (input: Input, value: number): Level => {
    if ('levels' in input) return input.levels[value];
    return isEncodedAsLog(input) ? Number(Math.exp(value).toPrecision(14)) : value;
  };
  return Object.fromEntries(inputs.map((input, j) => [input.name, decodeValue(input, row[j])]));
}

/** As `fitKriging` is told of them. A model then knows every level, whether or not it was run. */
export function levelColumnsOf(inputs: readonly Input[]): { categorical: number[]; levelCounts: number[] } {
  const isCategorical = (input: Input): input is LevelInput => 'levels' in input && !input.ordered;
  return {
    categorical: inputs.flatMap((input, j) => (isCategorical(input) ? [j] : [])),
    levelCounts: inputs.filter(isCategorical).map(({ levels }) => levels.length),
  };
}
