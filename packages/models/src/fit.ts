import { chooseKernels, noiseKernel } from './choose-kernel.js';
import { type Conditioned, condition, type Process } from './conditioning.js';
import { reconcileConflicts } from './conflicts.js';
import { type KrigingData, readSites, type Site } from './data.js';
import { type Estimation, estimate, type Range } from './estimate.js';
import { chooseFrame, scaleSites } from './frame.js';
import { toProcess } from './hyperparameters.js';
import { FittedModel, meanNoise } from './model.js';
import type { KrigingModel } from './model-types.js';
import { fitNoiseSurface, type NoiseSurface, pooledVariance, type Spreads } from './noise-surface.js';
import { checkOptions, type KrigingOptions } from './options.js';
import type { Scaling } from './scaling.js';

/** Beyond this a model's matrices outgrow the 4 GiB of WebAssembly, or the user's patience. */
const MOST_POINTS = 10000;
/** The default estimates hyperparameters from this many points, then conditions on all. */
const ESTIMATION_POINTS = 2000;

/** Stochastic kriging (Ankenman, Nelson & Staum 2010). The cost depends on distinct points, not on runs. */
export function fitKriging(data: KrigingData, options: KrigingOptions = {}): KrigingModel {
  const sites = readSites(data, undefined, options.noise === 'sample');
  checkOptions(options, sites[0].x.length);
  if (sites.length > MOST_POINTS) {
    throw new RangeError(
      `The data has ${sites.length} distinct points; the limit is ${MOST_POINTS}. Round the inputs, or fit a sample.`,
    );
  }
  const frame = chooseFrame(sites, options);
  const scaled = scaleSites(frame, sites);
  const { noise: mode = 'learned' } = options;
  const learn = (spreads: Spreads): NoiseSurface =>
    mode === 'constant'
      ? { level: pooledVariance(spreads) }
      : fitNoiseSurface(spreads, noiseKernel(frame.scaling));
  const estimation = estimationFor(options, frame.scaling, sites.length);
  let conflicts = 0;

  /** Estimates and conditions. With `logNoise`, the level of the surface is estimated too. */
  function solve(
    surface: () => NoiseSurface,
    logNoise?: Range,
    start?: Process,
  ): { fit: Conditioned; surface: () => NoiseSurface } {
    const observations = { ...scaled, noise: meanNoise(sites, scaled, mode, surface) };
    if (!logNoise) conflicts = reconcileConflicts(observations);
    if (estimation.frozen && !logNoise)
      return { fit: condition(estimation.start as Process, observations), surface };
    const again = start && { start, starts: 0, contenders: [{ kernel: start.kernel, handicap: 0 }] };
    const { process, noiseMultiplier } = estimate(observations, { ...estimation, logNoise, ...again });
    return {
      fit: condition(process, {
        ...observations,
        noise: observations.noise.map((value) => value * noiseMultiplier),
      }),
      surface: logNoise ? once(() => ({ ...surface(), level: surface().level * noiseMultiplier })) : surface,
    };
  }

  const evidence = noiseEvidence(sites, mode);
  let solved = solve(
    evidence === 'none' ? () => ({ level: 0.03 }) : once(() => learn(scaled)),
    evidence === 'ample'
      ? undefined
      : levelRange(evidence === 'none' ? 0 : sites.reduce((sum, site) => sum + site.degrees, 0)),
  );
  const singles = sites.filter((site) => site.degrees === 0).length;
  if (evidence !== 'ample' && mode !== 'constant' && sites.length >= 20 && singles > 0.3 * sites.length) {
    for (let pass = 0; pass < 2; pass++) {
      const spreads = withResiduals(scaled, sites, solved.fit);
      const degrees = spreads.degrees.reduce((sum, value) => sum + value);
      // The surface passes so near every point that the residuals say little about the noise.
      if (degrees < 10) break;
      solved = solve(
        once(() => learn(spreads)),
        levelRange(degrees / 4),
        solved.fit.process,
      );
    }
  }
  const notes =
    conflicts > 0
      ? [
          `${conflicts} nearly equal points disagree by more than their noise; the difference counts as noise.`,
        ]
      : [];
  // Estimating p hyperparameters from n points adds an error of order p / n, which the plain formula leaves out.
  const estimated =
    estimation.priors && estimation.contenders.length > 1 ? solved.fit.process.values.length + 1 : 0;
  const inflation = sites.length > 1 ? 1 + Math.min(0.5, estimated / sites.length) : 1;
  const state = { sites, frame, inflation, ...solved, noise: mode, nu: options.nu, notes };
  return new FittedModel(evidence === 'none' && mode === 'sample' ? { ...state, noise: 'learned' } : state);
}

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

function estimationFor(options: KrigingOptions, scaling: Scaling, points: number): Estimation {
  const { estimate: method = 'map', hyperparameters, nu } = options;
  const contenders = chooseKernels(options, scaling, points);
  const given = hyperparameters ?? options.start;
  return {
    contenders,
    nu,
    restricted: method !== 'ml',
    priors: method === 'map',
    // A warp can straighten a surface so far that it wants a very long lengthscale and a large variance.
    slack: contenders.length > 1 ? 1.75 : 1,
    start:
      given && toProcess(given, hyperparameters ? 'hyperparameters' : 'start', contenders[0].kernel, scaling),
    starts: hyperparameters ? 0 : options.starts,
    frozen: hyperparameters !== undefined,
    // Each factor adds matrices of its own to every step.
    mostPoints:
      method === 'map'
        ? Math.max(500, Math.round(ESTIMATION_POINTS / Math.sqrt(1 + (options.categorical?.length ?? 0))))
        : undefined,
  };
}

/** How much the replicates say about the noise. Short of ample, the scatter of the means must help. */
function noiseEvidence(sites: readonly Site[], mode: KrigingOptions['noise']): 'none' | 'some' | 'ample' {
  const replicated = sites.filter((site) => site.degrees > 0);
  if (replicated.length === 0) return 'none';
  if (replicated.every((site) => site.variance === 0)) {
    // A few repeats that agree may be copied rows, or 0/1 outputs that agree by chance.
    return replicated.length > sites.length / 2 ? 'ample' : 'none';
  }
  const degrees = replicated.reduce((sum, site) => sum + site.degrees, 0);
  return mode === 'sample' || (degrees >= 200 && replicated.length >= 0.7 * sites.length) ? 'ample' : 'some';
}

/** A variance with ν degrees of freedom is known to a log sd of √(2/ν). */
function levelRange(degrees: number): Range {
  return { lower: -22, upper: 8, prior: { mean: 0, sd: degrees > 0 ? Math.sqrt(2 / degrees) : 4 } };
}

/** Adds each mean's own residual, worth one minus its leverage in degrees of freedom (Smyth & Verbyla 1999). */
function withResiduals(spreads: Spreads, sites: readonly Site[], fit: Conditioned): Spreads {
  const { residual, variance } = fit.leaveOneOut();
  const shares = variance.map((total, i) => Math.min(1, fit.data.noise[i] / total));
  const degrees = spreads.degrees.map((own, i) => (own + shares[i] > 0.05 ? own + shares[i] : 0));
  const squares = residual.map(
    (value, i) => spreads.degrees[i] * spreads.variance[i] + sites[i].count * (shares[i] * value) ** 2,
  );
  return {
    x: spreads.x,
    degrees,
    variance: squares.map((sum, i) => (degrees[i] > 0 ? sum / degrees[i] : 0)),
  };
}
