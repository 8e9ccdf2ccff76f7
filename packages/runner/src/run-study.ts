import type { CalibrationOptions, CalibrationStudy } from '@simkrig/calibrate';
import type { ComparisonStudy } from '@simkrig/compare';
import type { Study, StudyOptions, Timed } from '@simkrig/optimize';
import { SetupError } from './executor.js';
import { Journal } from './journal/journal.js';
import {
  type AnyStudy,
  beginStudy,
  type GivenOptions,
  type NamedComparisonOptions,
  spelt,
} from './questions.js';
import type { RunOptions } from './run-options.js';
import { Sitting } from './sitting.js';

function checkRunOptions({ retries = 1, patience, recheck = 0, earlierRuns = 'keep' }: RunOptions): void {
  if (!(Number.isInteger(retries) && retries >= 0))
    throw new SetupError(`retries is ${retries}. Use a whole number, 0 or more.`);
  if (!(Number.isInteger(recheck) && recheck >= 0))
    throw new SetupError(
      `recheck is ${JSON.stringify(recheck)}. Use a whole number of runs, or 0 to repeat none.`,
    );
  if (patience !== undefined && !(patience >= 0))
    throw new SetupError(`patience is ${patience}. Use a number of seconds, 0 or more.`);
  if (!['keep', 'set-aside'].includes(earlierRuns))
    throw new SetupError(`earlierRuns is ${JSON.stringify(earlierRuns)}. Use "keep" or "set-aside".`);
}

/**
 * Runs a search, a calibration or a comparison to its end, resuming it if the folder has its journal. Unless it has `time` or was
 * changed on the way, the result depends on its options alone.
 */
export function runStudy(options: Timed<CalibrationOptions>, running: RunOptions): Promise<CalibrationStudy>;
export function runStudy(options: NamedComparisonOptions, running: RunOptions): Promise<ComparisonStudy>;
export function runStudy(options: Timed<StudyOptions>, running: RunOptions): Promise<Study>;
export async function runStudy(
  given: GivenOptions,
  running: RunOptions,
): Promise<AnyStudy | ComparisonStudy> {
  const { folder, executor, onWarning = () => {} } = running;
  let journal: Journal | undefined;
  try {
    checkRunOptions(running);
    const options = spelt(given);
    // A study that is refused leaves no folder behind. One that has begun is judged by its journal.
    if (folder !== undefined && !Journal.exists(folder)) beginStudy(options);
    journal = await Journal.open(folder, onWarning);
    return await new Sitting(options, running, journal).run();
  } finally {
    journal?.close();
    if (typeof executor !== 'function') await executor.close();
  }
}
