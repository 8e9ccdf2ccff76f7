import { groupBy, mean } from '../harness/output.js';
import { bootstrapVariance, type Choice, GAP_FLOOR } from '../harness/rivals.js';
import { storedRivals } from './field-rivals.js';
import { type Box, optimumOf, SIMULATORS } from './problems.js';
import { RIVALS } from './rival-settings.js';
import { type FieldScore, type FieldTrial, SHARED } from './trial.js';

type Trial = FieldTrial & FieldScore;
/** A mean GAP for each simulator, box and method. NaN where the method was not run. */
export type Gaps = (simulator: string, box: Box, method: string) => number;

const keyOf = (simulator: string, box: Box, method: string): string => `${simulator} ${box} ${method}`;

/** The trials of this project's methods, beside the stored ones of the rivals. */
export class Results {
  readonly simulators: string[];
  readonly #cells: Map<string, Trial[]>;
  readonly #stored = Object.entries(storedRivals().gaps);

  constructor(
    readonly trials: readonly Trial[],
    readonly methods: readonly string[],
  ) {
    this.simulators = [...new Set(trials.map(({ simulator }) => simulator))];
    this.#cells = groupBy(trials, ({ simulator, box, method }) => keyOf(simulator, box, method));
  }

  of(simulator: string, box: Box, method: string): Trial[] {
    return this.#cells.get(keyOf(simulator, box, method)) ?? [];
  }

  /** The GAP on each seed. Of a rival, at the setting that has the lowest mean here. */
  sample(simulator: string, box: Box, method: string): { setting?: string; gaps: readonly number[] } {
    if (!(method in RIVALS)) return { gaps: this.of(simulator, box, method).map(({ gap }) => gap) };
    const prefix = `${keyOf(simulator, box, method)}:`;
    const [best] = this.#stored
      .filter(([key]) => key.startsWith(prefix))
      .sort((a, b) => mean(a[1]) - mean(b[1]));
    return { setting: best?.[0].slice(prefix.length), gaps: best?.[1] ?? [] };
  }

  gaps(choose: Choice = (all) => all): Gaps {
    return (simulator, box, method) => {
      const { gaps } = this.sample(simulator, box, method);
      const floor = GAP_FLOOR * Math.abs(optimumOf(SIMULATORS[simulator]));
      return gaps.length > 0 ? mean(choose(gaps)) + floor : Number.NaN;
    };
  }

  /** A figure with its bootstrap standard error. Empty where it lacks a method. */
  estimate(figure: (gaps: Gaps) => number): string {
    const value = figure(this.gaps());
    if (Number.isNaN(value)) return '';
    const variance = bootstrapVariance((choose) => figure(this.gaps(choose)));
    // One seed has no error to show.
    return `${value.toFixed(2)}${variance > 1e-20 ? ` (${Math.sqrt(variance).toFixed(2)})` : ''}`;
  }

  /** The default's mean GAP over a rival's. It has shared seeds if the rival has. */
  over(gaps: Gaps, simulator: string, box: Box, rival: string): number {
    return gaps(simulator, box, RIVALS[rival].sharesSeeds ? SHARED : 'auto') / gaps(simulator, box, rival);
  }

  /** The default with shared seeds over the rival whose mean GAP is lowest, whether or not that one can share them. */
  sharedOverBest(gaps: Gaps, simulator: string, box: Box): number {
    const rivals = Object.keys(RIVALS).map((rival) => gaps(simulator, box, rival));
    return gaps(simulator, box, SHARED) / Math.min(...rivals.filter((gap) => !Number.isNaN(gap)));
  }

  /** That ratio for the rival against which it is highest. */
  overToughest(
    gaps: Gaps,
    simulator: string,
    box: Box,
    among: readonly string[] = Object.keys(RIVALS),
  ): number {
    const run = among.filter((rival) => this.sample(simulator, box, rival).gaps.length > 0);
    return run.length > 0
      ? Math.max(...run.map((rival) => this.over(gaps, simulator, box, rival)))
      : Number.NaN;
  }
}
