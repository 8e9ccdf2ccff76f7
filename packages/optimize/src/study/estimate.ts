import type { Estimate } from '@simkrig/study';
import type { Assessment, Setting } from '../method.js';
import { turned } from '../posteriors/intervals.js';

/** In the user's sign, and with arrays whole. */
export function toEstimate(
  assessment: Assessment,
  { sign, space }: Pick<Setting, 'sign' | 'space'>,
): Estimate {
  return { point: space.nest(assessment.point), ...turned(assessment, sign) };
}
