import type { NestedSettings } from '@simkrig/models';
import { type Driving, drive, type PointOf, type Variables } from '@simkrig/study';
import { type CompareOptions, ignoredOptions, type RunOutputs } from './options.js';
import type { Comparison } from './result.js';
import { type ComparisonStudy, createComparison } from './study.js';

type Compared<Settings> = Promise<Comparison<Settings> & { readonly study: ComparisonStudy<Settings> }>;

/** Runs alternatives side by side, and says how they differ. The result's `study` has the runs. */
export function compare<
  const Space extends Variables,
  Drawn extends object = object,
  Values extends object = object,
>(
  options: CompareOptions<PointOf<Space>, Drawn, Values> & {
    readonly space: Space;
    readonly alternatives?: undefined;
  },
): Compared<PointOf<Space>>;
export function compare<
  Settings extends object = NestedSettings,
  Drawn extends object = object,
  Values extends object = object,
>(options: CompareOptions<Settings, Drawn, Values>): Compared<Settings>;
export async function compare(given: object): Promise<object> {
  const options = given as CompareOptions;
  const study = createComparison(options);
  // The result has these too, but may be days away.
  for (const warning of ignoredOptions(options)) console.warn(`simkrig: ${warning}`);
  await drive(study, options as Driving<NestedSettings, RunOutputs>);
  // Hidden from JSON and from printing, which show the result alone.
  return Object.defineProperty({ ...study.result(), study }, 'study', { enumerable: false });
}
