import type { Estimate } from '@simkrig/study';
import type { Assessment, Setting } from '../method.js';
import { turned } from '../posteriors/intervals.js';

/** An objective is shown in the user's sign. A regret is a loss, whatever the goal. */
export function signShown(sign: number, { namedScenarios }: Pick<Setting, 'namedScenarios'>): number {
  return namedScenarios?.over === 'regret' ? 1 : sign;
}

/** In the user's sign, and with arrays whole. */
export function toEstimate(
  assessment: Assessment,
  setting: Pick<Setting, 'sign' | 'space' | 'namedScenarios'>,
): Estimate {
  return {
    point: setting.space.nest(assessment.point),
    ...turned(assessment, signShown(setting.sign, setting)),
  };
}
