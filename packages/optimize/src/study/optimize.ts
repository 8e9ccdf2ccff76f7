import {
  type Driving,
  drive,
  type EarlierRun,
  type Fidelities,
  type Outputs,
  type PointOf,
  type Timed,
  type Variables,
  type WithSeries,
} from '@simkrig/study/internal';
import { misspeltOptions } from './misspelt.js';
import type { GivenOptions, StudyOptions } from './options.js';
import type { Result } from './result.js';
import { createStudy } from './study.js';
import type { Study } from './study-types.js';

type FidelityOf<Levels> = {
  -readonly [Name in keyof Levels]: Levels[Name] extends { readonly values: readonly (infer Value)[] }
    ? Value
    : number;
};

export interface OptimizeOptions<
  Space extends Variables = Variables,
  Runs = readonly EarlierRun<PointOf<Space>>[],
  Drawn extends object = object,
  Candidates = readonly PointOf<Space>[],
  Values extends object = object,
  Conditions extends Variables = Record<never, never>,
  Levels extends Fidelities = Record<never, never>,
> extends StudyOptions<Space, Runs, Candidates>,
    Driving<PointOf<Space>, Outputs | WithSeries, Drawn & Values & PointOf<Conditions> & FidelityOf<Levels>> {
  readonly fidelity?: Levels;
  readonly draws?: readonly Drawn[];
  readonly scenarios?: Readonly<Record<string, Values>> | readonly Values[];
  readonly conditions?: Conditions;
}

/** Finds the best settings of a noisy simulator. The result's `study` has the runs and the metamodel. */
export async function optimize<
  const Space extends Variables,
  Drawn extends object = object,
  Values extends object = object,
  const Conditions extends Variables = Record<never, never>,
  const Levels extends Fidelities = Record<never, never>,
>(
  options: Timed<
    OptimizeOptions<
      Space,
      GivenOptions<Space>['runs'],
      Drawn,
      GivenOptions<Space>['candidates'],
      Values,
      Conditions,
      Levels
    >
  >,
): Promise<Result<PointOf<Space>> & { readonly study: Study<PointOf<Space>> }> {
  const study = createStudy(options);
  // The result has these too, but may be days away.
  for (const warning of misspeltOptions(options)) console.warn(`simkrig: ${warning}`);
  await drive(study, options as Driving<PointOf<Space>>);
  // Hidden from JSON and from printing, which show the result alone.
  return Object.defineProperty(study.result(), 'study', { value: study }) as Result<PointOf<Space>> & {
    study: Study<PointOf<Space>>;
  };
}
