// From a table of runs to a model, and what there is to say of it.
import {
  type Diagnostics,
  diagnose,
  type FitProgress,
  fitMetamodel,
  type KrigingOptions,
  type Metamodel,
  type NamedData,
  rareLevels,
  type SobolIndex,
  sobolIndices,
} from '@simkrig/models';
import { formatPercent } from '@simkrig/report/text';
import { InputError } from '../errors.js';
import { count, LIMITS } from '../table/limits.js';
import { otherOutputsWarning } from '../table/other-outputs.js';
import { countSharedSeeds, type Group, poolRows } from '../table/pool.js';
import { assignRoles, openRuns, type RoleOptions, type Roles } from '../table/roles.js';
import { stepWarnings } from '../table/steps.js';
import { note, showStatus, statusReporter, warn } from '../terminal.js';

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

export async function fitTable(
  path: string,
  flags: FitFlags,
): Promise<{ model: Metamodel; groups: Group[]; warnings: string[] }> {
  const { kernel, trend, noise, estimate, nu, exact, kind } = flags;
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
  return { model: fitMetamodel(data, options), groups, warnings: aboutInputs };
}

const MOST_RARE = 5;

export interface Summary {
  readonly leaveOneOut: Omit<Diagnostics, 'warnings'>;
  readonly sensitivity: SobolIndex[];
  readonly warnings: string[];
}

export function summaryOf(model: Metamodel): Summary {
  const { warnings: doubts, ...leaveOneOut } = diagnose(model.kriging);
  const constant = model.inputs.filter((input) =>
    'levels' in input ? input.levels.length === 1 : input.min === input.max,
  );
  const rare = rareLevels(model)
    .slice(0, MOST_RARE)
    .map(
      ({ input, level, points }) =>
        `The level "${level}" of "${input}" has ${points === 1 ? 'one point' : `${points} points`} only, so the model guesses how the other inputs act there.`,
    );
  const warnings = [
    ...constant.map(({ name }) => `"${name}" never varies, so the model ignores it.`),
    ...rare,
    ...new Set([...model.kriging.warnings, ...doubts]),
  ];
  return { leaveOneOut, sensitivity: sobolIndices(model), warnings };
}
