import type { CommonOptions, Driving, EarlierRun, PointOf, Variables } from '@simkrig/study';
import { closest, distance } from 'fastest-levenshtein';
import type { Observed, RunOutputs } from './observed/observations.js';
import type { Priors } from './parameters.js';

/** As in `optimize`, but its outputs may be series. */
export interface EarlierCalibrationRun<Settings>
  extends Pick<EarlierRun<Settings>, 'point' | 'error' | 'seed' | 'id' | 'replication'> {
  readonly value?: RunOutputs;
  readonly outputs?: RunOutputs;
}

export interface CalibrationOptions<Space extends Variables = Variables> extends CommonOptions<Space> {
  /** What the real system did, under the names of the simulator's outputs. */
  readonly observed: Observed;
  /** What was believed before the data. Default: uniform on each variable's scale. */
  readonly priors?: Priors;
  /** How many draws from the posterior the result has. Default 2000. */
  readonly samples?: number;
  /** Earlier runs to start from. They cost no budget, and may have been made anywhere. */
  readonly runs?: Iterable<EarlierCalibrationRun<PointOf<Space>>>;
}

export interface CalibrateOptions<Space extends Variables = Variables>
  extends CalibrationOptions<Space>,
    Driving<PointOf<Space>, RunOutputs> {}

const KNOWN = [
  'space',
  'budget',
  'time',
  'where',
  'seed',
  'batch',
  'observed',
  'priors',
  'samples',
  'title',
  'labels',
  'runs',
  'simulate',
  'concurrency',
  'onProgress',
  'signal',
];
const OF_OPTIMIZE = [
  'objective',
  'objectives',
  'goal',
  'constraints',
  'derived',
  'risk',
  'start',
  'method',
  'guarantee',
  'tolerance',
  'inputData',
  'candidates',
  'draws',
];
const MOST_SAMPLES = 100_000;

/** Throws for a bad option. An unknown one is ignored, since programs may keep their own, but a near miss gets a warning. */
export function checkOptions(options: CalibrationOptions): string[] {
  const { samples = 1, seeds = 'independent' } = options as CalibrationOptions & { seeds?: unknown };
  if (!(Number.isInteger(samples) && samples >= 1 && samples <= MOST_SAMPLES))
    throw new RangeError(`samples is ${samples}. Use a whole number from 1 to ${MOST_SAMPLES}.`);
  if (seeds !== 'independent')
    throw new RangeError(
      `seeds is ${JSON.stringify(seeds)}, but shared seeds would bias a calibration. Leave it out.`,
    );
  const [refused] =
    Object.entries(options).find(([name, own]) => ['fidelity', 'steady'].includes(name) && own) ?? [];
  if (refused)
    throw new RangeError(
      `${refused} is for optimize and compare. A calibration needs every run to be like the real system, as it was observed. Leave it out.`,
    );
  return Object.entries(options).flatMap(([name, value]) => {
    if (KNOWN.includes(name) || name === 'seeds' || value === undefined) return [];
    if (OF_OPTIMIZE.includes(name)) return [`The option "${name}" is for optimize, and was ignored.`];
    const meant = name === 'observations' ? 'observed' : closest(name, KNOWN);
    return distance(name, meant) <= 2
      ? [`The option "${name}" is not known, and was ignored. Did you mean "${meant}"?`]
      : [];
  });
}
