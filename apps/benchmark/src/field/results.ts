import { createRandom, Moments } from '@simkrig/stats';
import { groupBy, mean } from '../harness/output.js';
import { type Box, optimumOf, SIMULATORS } from './problems.js';
import { type FieldScore, type FieldTrial, IGNORED, SHARED } from './trial.js';

type Trial = FieldTrial & FieldScore;
/** A mean GAP for each simulator, box and method. */
export type Gaps = (simulator: string, box: Box, method: string) => number;

/** Added to every mean GAP in a ratio, as a share of the optimum, so that two all but exact answers tie. */
const GAP_FLOOR = 1e-4;
const RESAMPLES = 300;

const keyOf = (simulator: string, box: Box, method: string): string => `${simulator} ${box} ${method}`;

export class Results {
  readonly simulators: string[];
  readonly rivals: string[];
  readonly #cells: Map<string, Trial[]>;

  constructor(
    readonly trials: readonly Trial[],
    readonly methods: readonly string[],
  ) {
    this.simulators = [...new Set(trials.map(({ simulator }) => simulator))];
    this.rivals = methods.slice(1).filter((method) => method !== SHARED && method !== IGNORED);
    this.#cells = groupBy(trials, ({ simulator, box, method }) => keyOf(simulator, box, method));
  }

  of(simulator: string, box: Box, method: string = this.methods[0]): Trial[] {
    return this.#cells.get(keyOf(simulator, box, method)) ?? [];
  }

  gaps(choose: (trials: Trial[]) => Trial[] = (all) => all): Gaps {
    return (simulator, box, method) =>
      mean(choose(this.of(simulator, box, method)).map(({ gap }) => gap)) +
      GAP_FLOOR * Math.abs(optimumOf(SIMULATORS[simulator]));
  }

  /** A figure with its bootstrap standard error. */
  estimate(figure: (gaps: Gaps) => number): string {
    const rng = createRandom('bootstrap');
    const resample = (trials: Trial[]): Trial[] => trials.map(() => trials[rng.integer(trials.length)]);
    const spread = Moments.of(Array.from({ length: RESAMPLES }, () => figure(this.gaps(resample))));
    return `${figure(this.gaps()).toFixed(2)} (${Math.sqrt(spread.variance).toFixed(2)})`;
  }

  /** A method's mean GAP over that of the best of these. */
  overBest(gaps: Gaps, simulator: string, box: Box, method: string, others: readonly string[]): number {
    return gaps(simulator, box, method) / Math.min(...others.map((other) => gaps(simulator, box, other)));
  }
}
