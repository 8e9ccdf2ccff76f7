import { neededOutputs, type Result, type Study, type StudyOptions } from '@simkrig/optimize';

/** The objectives, constrained outputs and formulas of a study, besides the one that `model.json` is of. */
function furtherOutputs({ objective, objectives, constraints, derived }: Result): string[] {
  return Object.keys({ ...objectives, ...constraints, ...derived }).filter((name) => name !== objective);
}

/** Each is a fit. The library models any other when asked. */
const MOST_UNUSED = 8;

/** Those, the outputs that formulas use, and the first few others that runs return. The steps of a series are left out. */
export function modelledOutputs(study: Study, options: StudyOptions): string[] {
  const result = study.result();
  const used = new Set([result.objective, ...furtherOutputs(result), ...neededOutputs(options)]);
  const { outputs = {} } = [...study.runs()].findLast((run) => run.outputs) ?? {};
  const isOfSeries = (name: string): boolean =>
    /\[\d+\]$/.test(name) || Boolean(options.steady?.some((own) => name.startsWith(`${own}.`)));
  const unused = Object.keys(outputs).filter((name) => !used.has(name) && !isOfSeries(name));
  return [...used, ...unused.slice(0, MOST_UNUSED)].slice(1);
}

/** An output's name may hold anything, so all but letters, digits, _ and - are written as their codes. */
export function modelFileOf(output: string): string {
  const safe = output.replace(
    /[^\p{L}\p{N}_-]/gu,
    (character) => `%${character.codePointAt(0)?.toString(16)}`,
  );
  return `model.${safe}.json`;
}
