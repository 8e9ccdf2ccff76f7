import { drive, type Timed, type Variables } from '@simkrig/study';
import { type CalibrateOptions, checkOptions } from './options.js';
import type { Calibration } from './result/result.js';
import { type CalibrationStudy, createCalibration } from './study.js';

/** Finds the parameters of a noisy simulator that the observations allow. The result's `study` has the runs. */
export async function calibrate<const Space extends Variables>(
  options: Timed<CalibrateOptions<Space>>,
): Promise<Calibration<Space> & { readonly study: CalibrationStudy<Space> }> {
  const study = createCalibration(options);
  // The result has these too, but may be days away.
  for (const warning of checkOptions(options as CalibrateOptions)) console.warn(`simkrig: ${warning}`);
  await drive(study, options);
  // Hidden from JSON and from printing, which show the result alone.
  return Object.defineProperty({ ...study.result(), study }, 'study', { enumerable: false });
}
