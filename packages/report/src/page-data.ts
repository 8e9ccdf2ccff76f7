// What a page's script is given.
import type { Expression, MetamodelJSON, Settings, SobolIndex } from '@simkrig/models';
import type { Constrained, Limits } from './outcome.js';

/** A rule of `where` that is written out, and so can be checked in the page. */
export interface WrittenRule {
  readonly words: string;
  readonly condition: Expression;
}

export interface PageData {
  readonly model: MetamodelJSON;
  readonly others: readonly MetamodelJSON[];
  /** Where the controls begin. */
  readonly start: Settings;
  /** Of the inputs, as the rules have them. */
  readonly names: readonly string[];
  readonly rules: readonly WrittenRule[];
  /** Whether the first model can say how single runs scatter. */
  readonly hasRuns: boolean;
  /** For each model, with the chance that the answer keeps them. */
  readonly limits: readonly ((Limits & { readonly chance?: number }) | undefined)[];
  readonly front?: {
    readonly points: readonly Settings[];
    readonly compromise: number;
    /** The positions of the models whose slices go through the chosen point. */
    readonly sliced: readonly number[];
    readonly indices: readonly SobolIndex[];
    readonly constraints?: Readonly<Record<string, Constrained>>;
    readonly today?: Settings;
  };
}
