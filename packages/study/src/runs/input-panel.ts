import { type Kernel, onColumns, product, wasserstein } from '@simkrig/kernels';
import {
  createRandom,
  type DirichletPosterior,
  type DirichletPrior,
  type Distribution,
  deriveSeed,
  dirichletPosterior,
  distributionMean,
  shuffled,
} from '@simkrig/stats';
import { gapPosterior } from './gap-posterior.js';

/** For each random input, its observations, alone or with a prior. */
export type InputData = Readonly<
  Record<string, readonly number[] | (DirichletPrior & { readonly data: readonly number[] })>
>;

export type Distributions = Readonly<Record<string, Distribution>>;

/** Stored studies name draws by position, so these two and the streams below are part of their format. */
const DRAWS = 256;
/** With many observations the draws are alike and costly, so there is less to choose between. */
const drawsPerStratum = (atoms: number): number => (atoms > 200 ? 4 : 16);

/** `paper` is that of Wang, Ng & Zhang (2020), which allows no value above the largest seen. */
export type DefaultPrior = 'paper' | 'reaching';

/** A fixed panel of draws from the inputs' posteriors. The objective is the average over it. */
export class InputPanel {
  readonly count: number = DRAWS;
  readonly #posteriors: [string, DirichletPosterior][];
  #panels: Distribution[][] | undefined;
  #kernel: Kernel | undefined;

  constructor(
    data: InputData,
    private readonly seed: number,
    readonly prior: DefaultPrior,
    /** Whether the last of the panel is the observed distribution, under which earlier runs were made. */
    private readonly holdsObserved: boolean,
  ) {
    this.#posteriors = Object.entries(data).map(([name, given]) => {
      try {
        const described = typeof given === 'object' && given !== null && 'data' in given;
        const { data: observed, ...own } = described ? given : { data: given };
        const isGiven = Object.values(own).some((setting) => setting !== undefined);
        return [
          name,
          prior === 'paper' || isGiven ? dirichletPosterior(observed, own) : gapPosterior(observed),
        ];
      } catch (cause) {
        throw new RangeError(`inputData "${name}": ${(cause as Error).message}`, { cause });
      }
    });
  }

  /** The distributions of one draw, or without one the plain observed distributions. */
  distributions(draw: number | undefined): Distributions {
    return Object.fromEntries(
      this.#posteriors.map(([name, posterior], i) => [
        name,
        draw === undefined ? posterior.empirical : this.#drawn()[i][draw],
      ]),
    );
  }

  /** For a study that does not choose among the draws. The mean over runs is then the mean over them too. */
  pickedBy(seed: number): Distributions {
    return this.distributions(deriveSeed(seed, 'inputs') % this.count);
  }

  /** The position of an earlier run's distributions. */
  readDraw(draw: number = DRAWS - 1): number {
    if (Number.isInteger(draw) && draw >= 0 && draw < DRAWS) return draw;
    throw new RangeError(`draw is ${draw}. Use the one that the study gave, from 0 to ${DRAWS - 1}.`);
  }

  /** On one column, which holds the draw. */
  kernel(column: number): Kernel {
    this.#kernel ??= product(...this.#drawn().map(wasserstein));
    return onColumns(this.#kernel, [column]);
  }

  /** Stratified by their means, which makes the panel's average far closer to the posterior's than chance would. */
  #drawn(): Distribution[][] {
    this.#panels ??= this.#posteriors.map(([name, posterior]) => {
      const each = drawsPerStratum(posterior.empirical.atoms.length);
      const drawAt = (index: number): Distribution =>
        posterior.draw(createRandom(this.seed, 'input', name, index));
      const means = Array.from({ length: DRAWS * each }, (_, index) => distributionMean(drawAt(index)));
      const order = [...means.keys()].sort((a, b) => means[a] - means[b]);
      const middles = Array.from(
        { length: DRAWS },
        (_, stratum) => order[stratum * each + each / 2 - (stratum % 2)],
      );
      const panel = shuffled(middles, createRandom(this.seed, 'panel', name)).map(drawAt);
      return this.holdsObserved ? panel.with(DRAWS - 1, posterior.empirical) : panel;
    });
    return this.#panels;
  }
}
