import { createRandom, sumOf } from '@simkrig/stats';
import { type AskTell, type Candidate, SimulatorFailedError } from '@simkrig/study';
import { refusal } from '@simkrig/study/faults';
import { strayLabels, wordingOf } from '@simkrig/study/internal';
import type { Context } from '../context.js';
import { thinned } from '../numerics/rows.js';
import type { Observations } from '../observed/observations.js';
import { valueFor } from '../observed/targets.js';
import type { CalibrationOptions } from '../options.js';
import type { RunSite } from '../outputs/sites.js';
import type { Parameters } from '../parameters.js';
import { canEmulate, Posterior } from '../posterior.js';
import { looksNoiseless, memoryOf } from '../waves.js';
import { Estimates } from './estimates.js';
import type { Calibration } from './result.js';
import { judge } from './verdict.js';
import { emulatorWarnings, misfitWarnings, parameterWarnings } from './warnings.js';

/** The figures are read from at least so many draws, however few the user keeps. */
const USUAL_SAMPLES = 2000;
const [PARTICLES, JUDGED_DRAWS] = [1000, 400];

function tooFewRuns(study: AskTell, { sites }: Context): Error {
  const runs = [...study.runs()];
  const [first] = runs;
  if (first?.error !== undefined && runs.every(({ error }) => error !== undefined))
    return new SimulatorFailedError(runs.length, first.point, first.error);
  const failed = runs.find(({ error }) => error !== undefined);
  const failures = failed ? ` ${study.progress.failed} runs failed, the first so: ${failed.error}` : '';
  return new RangeError(
    `Only ${sites.length} points have a run, which is too few for a posterior. Make more runs.${failures}`,
  );
}

/** The sites of the runs that were made at draws from the posterior, with those runs alone. */
function lastSites(study: AskTell, { space }: Context, { sites, targets }: Posterior): RunSite[] {
  const waves = study.rounds.slice(0, study.rounds.findLastIndex((round) => !memoryOf(round).closedAt) + 1);
  const firstId = sumOf(waves, ({ requests }) => sumOf(requests, ({ count }) => count));
  const byPoint = new Map(sites.map((site) => [space.key(site.candidate.point), site]));
  return [...study.runs()].flatMap(({ id, point, outputs }) => {
    const site = id >= firstId && outputs && byPoint.get(space.key(space.read(point, 'The point')));
    return site
      ? [{ ...site, runs: [targets.map((target) => valueFor(target, outputs[target.column]))] }]
      : [];
  });
}

export function conclude(
  study: AskTell,
  context: Context,
  { observations, parameters }: { readonly observations: Observations; readonly parameters: Parameters },
  {
    samples = USUAL_SAMPLES,
    seed = 1,
    stopped,
    warnings,
    ...wording
  }: CalibrationOptions & Pick<Calibration, 'stopped' | 'warnings'>,
): Calibration {
  if (!canEmulate(context, parameters)) throw refusal(tooFewRuns(study, context));
  const { targets } = observations;
  const { region, closedAt } = memoryOf(context);
  const posterior = new Posterior(context, targets, parameters, region);
  if (!closedAt) posterior.narrow();
  const draws = posterior.sample(Math.max(samples, USUAL_SAMPLES), PARTICLES);
  if (draws.length === 0)
    throw refusal(
      new RangeError('No draw from the posterior could be found. Raise the budget, or loosen "where".'),
    );
  const rng = createRandom(seed, 'result');
  const estimates = new Estimates(
    { posterior: draws, prior: parameters.draw(USUAL_SAMPLES, rng) },
    parameters,
    context.space,
  );
  const some: readonly Candidate[] = thinned(draws, JUDGED_DRAWS);
  const verdict = judge(
    posterior,
    targets,
    lastSites(study, context, posterior),
    some.map((draw) => parameters.placeOf(draw)),
    rng,
  );
  const rows = some.map((draw) => parameters.rowOf(draw));
  const [emulatorShare, excessWidth] = [posterior.emulator.share(rows), posterior.emulator.excessWidth(rows)];
  const { unidentified, atBounds } = estimates;
  const { used, budget, failed } = study.progress;
  const outputs = [...study.runs()].find((run) => run.outputs)?.outputs;
  const isExact = looksNoiseless(context) && targets.every(({ sd }) => sd === 0);
  return {
    ...wordingOf(wording),
    samples: draws.slice(0, samples).map(({ point }) => context.space.nest(point)),
    parameters: estimates.parameters,
    ...(verdict.fits !== undefined && { fits: verdict.fits }),
    misfits: [...new Set(verdict.causes.map(({ target }) => target.name))],
    checks: verdict.checks,
    unidentified,
    atBounds,
    emulatorShare,
    used,
    budget,
    failed,
    stopped,
    warnings: [
      ...warnings,
      ...strayLabels(wording, study.runs()),
      ...(outputs ? observations.warningsFor(outputs) : []),
      ...misfitWarnings(verdict),
      ...parameterWarnings({ unidentified: verdict.fits === false ? [] : unidentified, atBounds }),
      ...(verdict.fits === false ? [] : emulatorWarnings(emulatorShare, excessWidth, isExact)),
      ...(failed > 0
        ? [`${failed} of ${used} runs failed. The result takes the real system for a run that did not.`]
        : []),
    ],
  };
}
