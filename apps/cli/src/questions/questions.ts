import { type QuestionName, questionName } from '@simkrig/runner';
import { InputError } from '../errors.js';
import type { FileOptions, StudyFile } from '../study-file/study-file.js';
import { calibration } from './calibration.js';
import { comparison } from './comparison.js';
import type { Found, Question } from './question.js';
import { search } from './search.js';

/** By the names of their commands, and of their methods in the protocol. */
export const QUESTIONS = { optimize: search, calibrate: calibration, compare: comparison } as Record<
  QuestionName,
  Question
>;

export const questionOf = (options: FileOptions): Question => QUESTIONS[questionName(options)];

/** What the command prints of a result, under any title. */
export function linesOf(result: Found, options: FileOptions): string[] {
  return [...(options.title === undefined ? [] : [options.title, '']), ...questionOf(options).lines(result)];
}

/** Throws unless the file asks this question and no other. */
export function checkQuestion(name: QuestionName, { path, options }: StudyFile): void {
  const { keys, lack, refused } = QUESTIONS[name];
  if (lack && options[keys[0]] === undefined) throw new InputError(`${path} has no "${keys[0]}". ${lack}`);
  const unasked = refused?.find((key) => key in options);
  if (unasked)
    throw new InputError(`${path} has "${unasked}", which "simkrig ${name}" does not take. Remove it.`);
  for (const [other, question] of Object.entries(QUESTIONS)) {
    const key = question.keys.find((own) => options[own] !== undefined);
    if (other !== name && key)
      throw new InputError(
        `${path} has "${key}", which is for "simkrig ${other}". Use that command, or remove it.`,
      );
  }
}
