// A study that this process runs to its end, asking the client for each run.
import type { Replication } from '@simkrig/optimize';
import {
  type Executor,
  type QuestionName,
  questionName,
  type RunOptions,
  runStudy,
  SetupError,
  SimulatorChangedError,
  type Sources,
} from '@simkrig/runner';
import { InputError } from '../errors.js';
import { checkFolder, hasResult } from '../folder/out-folder.js';
import { noteChange } from '../folder/stale-files.js';
import type { AnyStudy } from '../questions/question.js';
import { QUESTIONS } from '../questions/questions.js';
import { realVariables } from '../study-file/columns.js';
import type { Written } from '../study-file/load.js';
import type { FileOptions } from '../study-file/study-file.js';
import { note, warn } from '../terminal.js';
import { type Answer, answerOf } from './answers.js';
import type { Connection } from './connection.js';
import { optionsFrom } from './options.js';

export interface WholeStudy
  extends Pick<RunOptions, 'retries' | 'retryFailed' | 'earlierRuns' | 'patience' | 'recheck'> {
  /** Tells this study from others of the same client, in `stop` and in all that is sent about it. */
  readonly study?: string | number;
  readonly options?: Written;
  /** How many runs the client can make at once. */
  readonly slots?: number;
  readonly out?: string;
  readonly sources?: Sources;
}

/** A client's error with this code is not that of one run, and ends the study. */
const SETUP_FAULT = 2;
const PROGRESS_MS = 100;

/** Throws unless the options ask this question and no other. */
function checkAsked(name: QuestionName, options: FileOptions): void {
  const [asked, { keys }] = [questionName(options), QUESTIONS[name]];
  if (asked === name) return;
  if (asked === 'optimize') throw new InputError(`${keys[0]} is missing. Give what the real system did.`);
  throw new InputError(`${QUESTIONS[asked].keys[0]} is for ${asked}. Use that, or leave it out.`);
}

export async function runWhole(
  name: QuestionName,
  {
    options: given,
    study: label,
    slots = 1,
    out,
    sources,
    retries,
    retryFailed,
    earlierRuns,
    patience,
    recheck,
  }: WholeStudy,
  connection: Connection,
  signal: AbortSignal,
): Promise<Answer | null> {
  const { peer } = connection;
  const file = await optionsFrom(given, connection, name === 'compare');
  const { options, earlierValues } = file;
  checkAsked(name, options);
  if (!(Number.isInteger(slots) && slots >= 1))
    throw new RangeError(`slots is ${slots}. Use a whole number, at least 1.`);
  if (out !== undefined) checkFolder(out, file);
  const reals = realVariables(options);
  let running = 0;
  const executor: Executor = {
    slots,
    async close() {
      if (running > 0) peer.notify('abandon', { study: label });
    },
    async run(replication: Replication) {
      running++;
      try {
        return await peer.request('run', { ...replication, reals, study: label });
      } catch (cause) {
        const { code, message } = cause as { code: number; message: string };
        throw code === SETUP_FAULT ? new SetupError(message) : new Error(message);
      } finally {
        running--;
      }
    },
  };
  let due = 0;
  const study: AnyStudy = await runStudy(options, {
    ...{
      executor,
      folder: out,
      sources,
      earlierValues,
      retries,
      retryFailed,
      earlierRuns,
      patience,
      recheck,
      signal,
    },
    onProgress(progress) {
      if (performance.now() < due && (progress.spent ?? progress.used) <= progress.budget - 1) return;
      due = performance.now() + PROGRESS_MS;
      peer.notify('progress', { ...progress, study: label });
    },
    onWarning: warn,
    onNote: note,
    onChange: noteChange(out),
  }).catch((error) => {
    throw error instanceof SimulatorChangedError
      ? new SetupError(`${error.finding} Undo the change, or set earlierRuns to "set-aside" or "keep".`)
      : error;
  });
  if (!study.done && !hasResult(study)) return null;
  try {
    if (out !== undefined) QUESTIONS[name].save(study, options, out);
  } catch (error) {
    // The journal has every run, and a locked file must not cost the answer.
    if (!(error instanceof InputError)) throw error;
    warn(error.message);
  }
  return answerOf(study, options);
}
