import type { Metamodel, NestedSettings } from '@simkrig/models';
import type { AskTell, Point } from '@simkrig/study';
import type { Context } from '../method.js';
import type { Result } from './result.js';

/** A search that does no I/O: `ask` gives replications to run, and `tell` takes their outcomes, in any order. */
export interface Study<Settings = Point> extends AskTell<Settings> {
  /** With `inputData`: which of the study's distributions a run has. A later study's `runs` take it back. */
  drawOf(id: number): number | undefined;
  /** The answer so far. Needs one successful run. */
  result(): Result<Settings>;
  /**
   * The posterior behind the result, of any objective, constrained output, formula or output that a formula uses.
   * It takes the conditions and a scenario's values beside the settings. Default: the objective, or the first. The name `failed` gives the chance that a run fails.
   */
  model(output?: string): Metamodel;
  /** With `conditions`: the best settings for these values of them. */
  plan(conditions: NestedSettings): Settings;
  /** The chance that every constraint holds at a point, which has any conditions too. With scenarios, that it does so in each. */
  feasibility(point: Settings | NestedSettings): number;
  /** What the method would be told now, for conclusions of your own. */
  context(): Context;
}
