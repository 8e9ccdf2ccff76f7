// From a table of runs to a model, and what there is to say of it.
import {
  correlatedInputs,
  type Diagnostics,
  diagnose,
  type FitProgress,
  fitMetamodel,
  type InputShare,
  type KrigingOptions,
  type Metamodel,
  rareLevels,
  type Shares,
  type SobolIndex,
  sharesOfModel,
} from '@simkrig/models';
import { formatPercent } from '@simkrig/report/text';
import type { ReadOptions } from '@simkrig/tables';
import { count, type Group, readRunGroups } from '@simkrig/tables/internal';
import { InputError } from '../errors.js';
import { aloud, showStatus, statusReporter } from '../terminal.js';

export interface FitFlags
  extends ReadOptions,
    Pick<KrigingOptions, 'kernel' | 'trend' | 'noise' | 'estimate' | 'nu' | 'kind'> {
  /** False for --no-log. */
  readonly log?: readonly string[] | false;
  readonly exact?: boolean;
  readonly threshold?: number;
  readonly out?: string;
  readonly report?: string;
  readonly json?: boolean;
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

export async function fitTable(
  path: string,
  flags: FitFlags,
): Promise<{ model: Metamodel; groups: Group[]; warnings: string[] }> {
  const { kernel, trend, noise, estimate, nu, exact, kind } = flags;
  showStatus(`Reading ${path}`);
  const { table, response, groups, data, doubts } = await readRunGroups(path, aloud(flags));

  if (noise === 'sample' && groups.some(({ moments }) => moments.count === 1)) {
    throw new InputError(
      '--noise sample needs at least two runs at every point. Leave it out, and the noise is learned.',
    );
  }

  showStatus(`Fitting ${groups.length} distinct points`);
  const log = flags.log && table.listed(flags.log).map(({ name }) => name);
  const showProgress = statusReporter();
  const onProgress = (progress: FitProgress): void => showProgress(describeProgress(progress));
  const options = {
    response,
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
  return { model: fitMetamodel(data, options), groups, warnings: doubts };
}

const MOST_RARE = 5;

export interface Summary {
  readonly leaveOneOut: Omit<Diagnostics, 'warnings'>;
  readonly sensitivity: (SobolIndex & Omit<InputShare, 'curve'>)[];
  readonly interactions: Shares['interactions'];
  readonly warnings: string[];
}

export function summaryOf(model: Metamodel, threshold?: number): Summary {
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
  const tied = correlatedInputs(model);
  const warnings = [
    ...constant.map(({ name }) => `"${name}" never varies, so the model ignores it.`),
    ...rare,
    ...(tied
      ? [
          `"${tied.names.join('" and "')}" go together in the runs, with a correlation of ${tied.correlation.toFixed(2)}. The shares are as if each input moved over its whole range on its own, so those two can stand in for each other.`,
        ]
      : []),
    ...new Set([...model.kriging.warnings, ...doubts]),
  ];
  const { inputs, interactions } = sharesOfModel(model, threshold);
  const sensitivity = inputs.map(({ curve: _, ...own }) => ({ ...own, totalInterval: own.interval }));
  return { leaveOneOut, sensitivity, interactions, warnings };
}
