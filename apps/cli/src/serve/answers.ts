// All that a client gets of a study. It is plain data, so it outlives this process.
import { ourWork } from '@simkrig/study/faults';
import { runRows } from '../folder/run-rows.js';
import type { AnyStudy, Found, Particulars } from '../questions/question.js';
import { linesOf, QUESTIONS, questionOf } from '../questions/questions.js';
import { realVariables } from '../study-file/columns.js';
import type { FileOptions } from '../study-file/study-file.js';

export interface Answer extends Particulars {
  readonly result: Found;
  /** What the command would print. */
  readonly text: string;
  /** The rows of runs.csv, under their header. */
  readonly runs: unknown[][];
  /** The variables that can have a fraction, which JSON does not show of a whole number. */
  readonly reals: readonly string[];
}

export function answerOf(study: AnyStudy, options: FileOptions): Answer {
  const { particulars } = questionOf(options);
  const result = study.result();
  return {
    result,
    text: linesOf(result, options).join('\n'),
    runs: [...runRows(study, options)],
    reals: realVariables(options),
    ...particulars(study, options),
  };
}

/** Of an answer, or of `models` alone. */
export async function pageOf({
  result,
  models = {},
  forReport = {},
  surfaces,
  title,
}: Partial<Answer> & { readonly title?: string }): Promise<string> {
  const pages = await import('@simkrig/report');
  const question =
    Object.values(QUESTIONS).find(({ resultKey }) => result && resultKey in result) ?? QUESTIONS.optimize;
  return ourWork(() =>
    question.pageFromData(result as Found, { models, forReport, surfaces }, { title }, pages),
  );
}
