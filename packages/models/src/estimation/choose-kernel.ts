import {
  effects,
  exchangeable,
  gaussian,
  hypersphere,
  type Kernel,
  kernelFromJSON,
  levelScales,
  matern32,
  matern52,
  multiplicative,
  namedKernel,
  onColumns,
  product,
  sameLevel,
  sum,
} from '@simkrig/kernels';
import type { KrigingOptions, LevelKernelName } from '../data/options.js';
import { plainColumns, type Scaling } from '../data/scaling.js';
import type { Screen } from '../screening/screen.js';
import type { Contender } from './estimate.js';

const LEVEL_KERNELS = { exchangeable, multiplicative, hypersphere };

interface Factor {
  readonly column: number;
  readonly levels: number;
}

function factorsOf(scaling: Scaling): Factor[] {
  return scaling.columns.flatMap((scaled, column) =>
    scaled.kind === 'level' && scaled.levels.length > 1 ? [{ column, levels: scaled.levels.length }] : [],
  );
}

/** The kernels that the data chooses between: one if the user named it, or gave or started from hyperparameters. */
export function chooseKernels(
  options: KrigingOptions,
  scaling: Scaling,
  points: number,
  screen?: Screen,
): Contender[] {
  const { kernel, hyperparameters, start } = options;
  const complete = (
    numeric: Kernel,
    handicap: number = 0,
    perLevel: boolean = options.perLevel ?? false,
  ): Contender => ({
    kernel: withLevels(numeric, { ...options, perLevel }, scaling, points),
    handicap,
  });
  if (kernel !== undefined) return [complete(typeof kernel === 'string' ? namedKernel(kernel) : kernel)];
  const given = hyperparameters ?? start;
  if (given)
    return [given.kernel ? { kernel: kernelFromJSON(given.kernel), handicap: 0 } : complete(matern52())];
  const families: [Kernel, number][] = [
    [matern52({ warp: true }), 0],
    [gaussian({ warp: true }), 0.5],
    [matern32({ warp: true }), 1],
  ];
  const factors = factorsOf(scaling).length;
  // A mean and scale for each level must earn their extra parameters.
  const triesBoth = options.perLevel === undefined && factors > 0 && factors <= 6;
  const choices = triesBoth ? [false, true] : [options.perLevel ?? false];
  const dense = families.flatMap(([numeric, handicap]) =>
    choices.map((perLevel) => complete(numeric, handicap + (perLevel ? 3 : 0), perLevel)),
  );
  if (!screen) return dense;
  const sparse = families.slice(0, 2).map(([numeric, handicap]) => ({
    kernel: screened(numeric, options, scaling, points, screen),
    handicap:
      handicap + screen.cost - COST_EACH_LENGTHSCALE * (scaling.columns.length - screen.shaped.length),
  }));
  const straight = {
    kernel: effects(screen.effects),
    handicap: screen.cost - COST_EACH_LENGTHSCALE * scaling.columns.length,
  };
  return [...(triesDense(scaling, screen) ? dense : []), ...sparse, ...(screen.isStraight ? [straight] : [])];
}

/** The log density that a free lengthscale gains from noise alone (Akaike 1974). */
const COST_EACH_LENGTHSCALE = 1;

/** With more inputs than this that have shown no shape, a lengthscale for each cannot pay, and is slow to estimate. */
const MOST_UNSHAPED = 8;

export function triesDense({ columns }: Scaling, screen?: Screen): boolean {
  return !screen || columns.length - screen.shaped.length <= MOST_UNSHAPED;
}

/** The kernel of the inputs that have a shape, plus the effects that the runs allow. */
function screened(
  numeric: Kernel,
  options: KrigingOptions,
  scaling: Scaling,
  points: number,
  screen: Screen,
): Kernel {
  const { shaped, effects: listed } = screen;
  const own = { ...scaling, columns: shaped.map((column) => scaling.columns[column]) };
  const categorical = shaped.flatMap((column, j) => (options.categorical?.includes(column) ? j : []));
  const surface = onColumns(
    withLevels(numeric, { perLevel: true, ...options, categorical }, own, points),
    shaped,
  );
  return listed.length > 0 ? sum(effects(listed), surface) : surface;
}

/** The default's family with the fewest parameters. */
export function plainKernel(
  options: KrigingOptions,
  scaling: Scaling,
  points: number,
  screen?: Screen,
): Kernel {
  const { levelKernel = 'exchangeable' } = options;
  if (screen && !triesDense(scaling, screen))
    return screened(matern52(), { ...options, levelKernel }, scaling, points, screen);
  return withLevels(matern52(), { ...options, levelKernel }, scaling, points);
}

/** m levels take m(m - 1)/2, m or 1 parameters, and each should have a few points behind it. */
function affordableKernel(levels: number, points: number): Exclude<LevelKernelName, 'hypersphere-general'> {
  if (levels <= 8 && points >= levels * (levels - 1)) return 'hypersphere';
  return levels <= 16 && points >= 4 * levels ? 'multiplicative' : 'exchangeable';
}

function withLevels(numeric: Kernel, options: KrigingOptions, scaling: Scaling, points: number): Kernel {
  const plain = plainColumns(scaling.columns.length, options.categorical);
  if (plain.length === scaling.columns.length) return numeric;
  const factors = factorsOf(scaling);
  const { levelKernel, perLevel } = options;
  const each = (build: (levels: number) => Kernel, some: Factor[] = factors): Kernel[] =>
    some.map(({ column, levels }) => onColumns(build(levels), [column]));
  const correlations =
    levelKernel !== 'hypersphere-general'
      ? each((levels) =>
          LEVEL_KERNELS[levelKernel ?? affordableKernel(levels, plain.length && points / factors.length)](
            levels,
          ),
        )
      : generalHypersphere(factors);
  const surface = [onColumns(numeric, plain), ...correlations];
  if (!perLevel || plain.length === 0) return product(...surface);
  const scaled = factors.filter(({ levels }) => levels <= 16 && points >= 4 * levels);
  return sum(product(...surface, ...each(levelScales, scaled)), ...each(sameLevel));
}

function generalHypersphere(factors: readonly Factor[]): Kernel[] {
  if (factors.length === 0) return [];
  const combinations = factors.reduce((all, { levels }) => all * levels, 1);
  if (combinations > 24) {
    throw new RangeError(
      `hypersphere-general takes up to 24 combinations of levels, not ${combinations}. Use "hypersphere".`,
    );
  }
  return [
    onColumns(
      hypersphere(...factors.map(({ levels }) => levels)),
      factors.map(({ column }) => column),
    ),
  ];
}

/** The kernel of the log noise variance. It ignores index columns. */
export function noiseKernel(scaling: Scaling, screen?: Screen): Kernel {
  if (screen && !triesDense(scaling, screen))
    return onColumns(
      noiseKernel({ ...scaling, columns: screen.noisy.map((j) => scaling.columns[j]) }),
      screen.noisy,
    );
  const numeric = matern52();
  const numbers = scaling.columns.flatMap(({ kind }, column) => (kind === 'number' ? [column] : []));
  if (numbers.length === scaling.columns.length) return numeric;
  return product(
    onColumns(numeric, numbers),
    ...factorsOf(scaling).map(({ column, levels }) => onColumns(exchangeable(levels), [column])),
  );
}

/** The kernel's default values, with each lengthscale multiplied by `stretch`. */
export function stretchedValues(kernel: Kernel, dimension: number, stretch: number): Float64Array {
  return Float64Array.from(kernel.parameters(dimension), ({ name, prior }) =>
    name === 'logLengthscale' ? prior.mean + Math.log(stretch) : prior.mean,
  );
}
