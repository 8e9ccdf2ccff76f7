// All that a client gets of a study. It is plain data, so it outlives this process.
import type { CalibrationStudy } from '@simkrig/calibrate';
import { type MetamodelJSON, metamodelFromJSON } from '@simkrig/models';
import { createStudy, neededOutputs, type Study, type StudyOptions } from '@simkrig/optimize';
import { ourWork } from '@simkrig/optimize/faults';
import type { CalibrationReportInput, ReportInput } from '@simkrig/report';
import { calibrationLines } from '../commands/calibrate.js';
import { furtherOutputs } from '../commands/further-outputs.js';
import { resultLines } from '../commands/optimize.js';
import { PRIOR_DRAWS, runsInReport } from '../commands/report-input.js';
import { runRows } from '../commands/runs.js';
import { realVariables } from '../study-file/columns.js';
import type { FileOptions } from '../study-file/study-file.js';

export interface Answer {
  readonly result: object;
  /** What the command would print. */
  readonly text: string;
  /** The rows of runs.csv, under their header. */
  readonly runs: unknown[][];
  readonly models: Readonly<Record<string, MetamodelJSON>>;
  /** The variables that can have a fraction, which JSON does not show of a whole number. */
  readonly reals: readonly string[];
  /** What else `report` needs. Its shape may change. */
  readonly forReport: object;
}

export function answerOf(study: Study | CalibrationStudy, options: FileOptions): Answer {
  const runs = [...runRows(() => study.runs(), options.runs ?? [], options)];
  const reals = realVariables(options);
  if (options.observed) {
    const { result, prior } = study as CalibrationStudy;
    return {
      result: result(),
      text: calibrationLines(result()).join('\n'),
      runs,
      reals,
      models: {},
      forReport: { prior: prior(PRIOR_DRAWS) },
    };
  }
  const search = study as Study;
  const result = search.result();
  const names = new Set([result.objective, ...furtherOutputs(result), ...neededOutputs(options)]);
  const where = [options.where ?? []].flat().filter((rule) => typeof rule === 'string');
  return {
    result,
    text: resultLines(result).join('\n'),
    runs,
    reals,
    models: Object.fromEntries([...names].map((name) => [name, search.model(name).toJSON()])),
    forReport: {
      ...runsInReport(search, options),
      domain: { space: options.space, where, start: options.start, candidates: options.candidates },
    },
  };
}

/** Of an answer, or of `models` alone. */
export async function pageOf({
  result,
  models = {},
  forReport,
  title,
}: Partial<Answer> & { readonly title?: string }): Promise<string> {
  const { renderCalibrationReport, renderReport } = await import('@simkrig/report');
  if (result && 'samples' in result)
    return ourWork(() =>
      renderCalibrationReport({ title, result, ...forReport } as unknown as CalibrationReportInput),
    );
  const { domain, ...rest } = (forReport ?? {}) as { domain?: StudyOptions };
  const further = result ? furtherOutputs(result as ReturnType<Study['result']>) : [];
  const [model, ...others] = [Object.values(models)[0], ...further.map((name) => models[name])].map((own) =>
    metamodelFromJSON(own),
  );
  const allows = domain && createStudy({ ...domain, budget: 1000 }).context().domain.contains;
  return ourWork(() => renderReport({ title, result, model, others, allows, ...rest } as ReportInput));
}
