import { basename } from 'node:path';
import { describeKind, type Metamodel } from '@simkrig/models';
import { formatPercent, formatValue, verdictOf } from '@simkrig/report/text';
import { ourWork } from '@simkrig/study/faults';
import { count } from '@simkrig/tables/internal';
import { InputError } from '../errors.js';
import { checkNotOverwriting, saveFile } from '../files.js';
import { align, note, printJSON, printLines, showStatus, warn } from '../terminal.js';
import { type FitFlags, fitTable, summaryOf } from './fit-table.js';

function loggedNames({ response, inputs, kriging }: Metamodel): string[] {
  const { log } = kriging.hyperparameters;
  return [...(log?.inputs ?? []).map((column) => inputs[column].name), ...(log?.response ? [response] : [])];
}

/** What the fit chose by itself. */
function describeChoices(model: Metamodel): string[] {
  const { inducingPoints, hasNormalRuns, kind } = model.kriging;
  const logged = loggedNames(model);
  return [
    kind &&
      Object.keys(kind).length > 1 &&
      `${model.response} is taken to be ${describeKind(kind)}. --kind changes that.`,
    logged.length > 0 && `On a log scale: ${logged.join(', ')}. Predictions keep the table's units.`,
    inducingPoints !== undefined &&
      `The model is an approximation on ${count(inducingPoints)} inducing points.`,
    !hasNormalRuns &&
      kind?.name !== 'flag' &&
      'Single runs are skewed or have heavy tails. "simkrig predict --quantiles 0.025,0.975" follows that shape.',
  ].filter((line) => typeof line === 'string');
}

export async function fitCommand(path: string, flags: FitFlags): Promise<void> {
  const { out, report, threshold } = flags;
  if (threshold !== undefined && !(threshold > 0 && threshold < 1))
    throw new InputError(`--threshold is ${threshold}. Use a share between 0 and 1, such as 0.01.`);
  checkNotOverwriting(path, out, report);
  const { model, groups, warnings: aboutTable } = await fitTable(path, flags);

  showStatus('Checking the model');
  const { leaveOneOut, sensitivity, interactions, warnings: aboutModel } = summaryOf(model, threshold);
  const warnings = [...aboutTable, ...aboutModel];
  const runs = groups.reduce((sum, { moments }) => sum + moments.count, 0);
  let printing: Promise<void>;
  if (flags.json) {
    const { response, inputs, kriging } = model;
    printing = printJSON({
      response,
      inputs,
      runs,
      points: groups.length,
      logLikelihood: kriging.logLikelihood,
      jitter: kriging.jitter,
      kind: kriging.kind,
      log: loggedNames(model),
      inducingPoints: kriging.inducingPoints,
      leaveOneOut,
      sensitivity,
      interactions,
      warnings,
    });
  } else {
    const rows = model.inputs.map((input, j) => [
      input.name,
      'levels' in input
        ? `${input.levels.length} levels`
        : `${formatValue(input.min)} to ${formatValue(input.max)}`,
      formatPercent(sensitivity[j].first),
      formatPercent(sensitivity[j].total),
      sensitivity[j].interval.map((end) => formatPercent(end)).join(' to '),
      verdictOf(sensitivity[j]),
    ]);
    const varies = groups.some(
      ({ moments }) => moments.variance > 0 || moments.mean !== groups[0].moments.mean,
    );
    printing = printLines([
      `Fitted ${model.response} to ${runs} runs at ${groups.length} distinct points.`,
      '',
      ...align([['input', 'range', 'effect alone', 'with interactions', '95% interval', 'verdict'], ...rows]),
      '',
      !varies
        ? `Every run gave ${formatValue(groups[0].moments.mean)}, so there is no variation to explain.`
        : `Leaving each point out: error ${formatValue(leaveOneOut.rmse, 3)}, ${formatPercent(Math.max(0, leaveOneOut.explained))} of the variation explained, ${formatPercent(leaveOneOut.coverage)} inside their 95% interval.`,
      ...describeChoices(model),
    ]);
  }
  warnings.forEach(warn);
  if (out) saveFile(out, JSON.stringify(model));
  await printing;
  note(out ? `Model: ${out}` : 'Add --out MODEL.json to keep the model for "simkrig predict".');
  if (!report) return;
  const { renderReport } = await import('@simkrig/report');
  saveFile(
    report,
    ourWork(() => renderReport({ title: basename(path), model, threshold })),
  );
  note(`Report: ${report}`);
}
