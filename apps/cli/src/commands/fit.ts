import { basename } from 'node:path';
import {
  describeKind,
  diagnose,
  type FitProgress,
  fitMetamodel,
  type KrigingOptions,
  type Metamodel,
  type NamedData,
  sobolIndices,
} from '@simkrig/models';
import { formatPercent, formatValue } from '@simkrig/report/text';
import { InputError } from '../errors.js';
import { checkNotOverwriting, saveFile } from '../files.js';
import { count, LIMITS } from '../table/limits.js';
import { otherOutputsWarning } from '../table/other-outputs.js';
import { countSharedSeeds, type Group, poolRows } from '../table/pool.js';
import { assignRoles, openRuns, type RoleOptions, type Roles } from '../table/roles.js';
import { stepWarnings } from '../table/steps.js';
import { align, note, printJSON, printLines, showStatus, statusReporter, warn } from '../terminal.js';

export interface FitFlags
  extends RoleOptions,
    Pick<KrigingOptions, 'kernel' | 'trend' | 'noise' | 'estimate' | 'nu' | 'kind'> {
  /** False for --no-log. */
  readonly log?: readonly string[] | false;
  readonly exact?: boolean;
  readonly out?: string;
  readonly report?: string;
  readonly json?: boolean;
}

function summariesOf(groups: readonly Group[]): NamedData {
  return {
    points: groups.map(({ point }) => point),
    mean: groups.map(({ moments }) => moments.mean),
    variance: groups.map(({ moments }) => moments.variance),
    n: groups.map(({ moments }) => moments.count),
    values: groups.map(({ values }) => values),
  };
}

function runsOf(groups: readonly Group[]): NamedData {
  return {
    points: groups.flatMap(({ point, runs }) => runs.map(() => point)),
    y: groups.flatMap(({ runs }) => runs.map(({ value }) => value)),
    seeds: groups.flatMap(({ runs }) => runs.map(({ seed }) => seed)),
  };
}

const STEPS: Record<FitProgress['step'], string> = {
  scales: 'Choosing the scales on',
  kernel: 'Estimating the kernel on',
  noise: 'Estimating the noise on',
  points: 'Taking in',
};

function describeProgress({ step, points, done }: FitProgress): string {
  return `${STEPS[step]} ${count(points)} points${done === undefined ? '' : `: ${formatPercent(done)}`}`;
}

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

/** Refuses too many levels, and gives warnings of columns that may be no inputs. */
function checkInputs(groups: readonly Group[], { inputs, areChosen }: Roles, path: string): string[] {
  const warnings = areChosen ? [] : [otherOutputsWarning(groups, inputs) ?? []].flat();
  for (const { name } of inputs.filter(({ categorical }) => categorical)) {
    const levels = new Set(groups.map(({ point }) => point[name])).size;
    if (levels > LIMITS.levels)
      throw new InputError(
        `${path}, column "${name}" has ${count(levels)} levels; the limit is ${LIMITS.levels}. Group them, or list the other inputs with --inputs.`,
      );
    if (!areChosen && inputs.length > 1 && levels > 3 && levels === groups.length)
      warnings.push(
        `"${name}" has a level for each point, so it may only name them, and hide the other inputs' effects. If so, list those with --inputs.`,
      );
  }
  return warnings;
}

export async function fitCommand(path: string, flags: FitFlags): Promise<void> {
  const { out, report, kernel, trend, noise, estimate, nu, exact, kind } = flags;
  checkNotOverwriting(path, out, report);
  showStatus(`Reading ${path}`);
  const table = await openRuns(path, flags);
  const roles = assignRoles(table, flags);
  for (const { name } of roles.bookkeeping)
    warn(
      `"${name}" looks like a run number or seed, yet counts as an input. To leave it out, list the inputs with --inputs.`,
    );
  const groups = poolRows(table, roles);
  const aboutInputs = [...checkInputs(groups, roles, path), ...stepWarnings(table, roles)];

  if (noise === 'sample' && groups.some(({ moments }) => moments.count === 1)) {
    throw new InputError(
      '--noise sample needs at least two runs at every point. Leave it out, and the noise is learned.',
    );
  }

  showStatus(`Fitting ${groups.length} distinct points`);
  const sharedSeeds = countSharedSeeds(groups);
  if (sharedSeeds > 1) note(`Runs with the same "${roles.seeds?.name}" are paired.`);
  if (sharedSeeds === 1 && groups.every(({ moments }) => moments.count === 1))
    warn(
      'The points share one seed, so the model is of that seed and its intervals leave out the others. Run more seeds.',
    );
  const data = sharedSeeds > 0 ? runsOf(groups) : summariesOf(groups);
  const log = flags.log && table.listed(flags.log).map(({ name }) => name);
  const showProgress = statusReporter();
  const onProgress = (progress: FitProgress): void => showProgress(describeProgress(progress));
  const options = {
    response: roles.response.name,
    kernel,
    trend,
    noise,
    estimate,
    nu,
    exact,
    kind,
    log,
    onProgress,
  };
  const model = fitMetamodel(data, options);
  if (out) saveFile(out, JSON.stringify(model));

  showStatus('Checking the model');
  const { warnings: doubts, ...leaveOneOut } = diagnose(model.kriging);
  const sensitivity = sobolIndices(model);
  const constant = model.inputs.filter((input) =>
    'levels' in input ? input.levels.length === 1 : input.min === input.max,
  );
  const warnings = [
    ...aboutInputs,
    ...constant.map(({ name }) => `"${name}" never varies, so the model ignores it.`),
    ...new Set([...model.kriging.warnings, ...doubts]),
  ];
  const runs = groups.reduce((sum, { moments }) => sum + moments.count, 0);
  if (flags.json) {
    const { response, inputs, kriging } = model;
    await printJSON({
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
    ]);
    const varies = groups.some(
      ({ moments }) => moments.variance > 0 || moments.mean !== groups[0].moments.mean,
    );
    await printLines([
      `Fitted ${model.response} to ${runs} runs at ${groups.length} distinct points.`,
      '',
      ...align([['input', 'range', 'effect alone', 'with interactions'], ...rows]),
      '',
      !varies
        ? `Every run gave ${formatValue(groups[0].moments.mean)}, so there is no variation to explain.`
        : `Leaving each point out: error ${formatValue(leaveOneOut.rmse, 3)}, ${formatPercent(Math.max(0, leaveOneOut.explained))} of the variation explained, ${formatPercent(leaveOneOut.coverage)} inside their 95% interval.`,
      ...describeChoices(model),
    ]);
  }
  warnings.forEach(warn);
  note(out ? `Model: ${out}` : 'Add --out MODEL.json to keep the model for "simkrig predict".');
  if (!report) return;
  const { renderReport } = await import('@simkrig/report');
  saveFile(report, renderReport({ title: basename(path), model }));
  note(`Report: ${report}`);
}
