import { type DenseMatrix, zeros } from '@simkrig/linalg';
import { logNormalPdf, logSumExp, type Random } from '@simkrig/stats';
import { type Evidence, type Hypothesis, type Member, weigh } from './hypothesis.js';

interface Normal {
  readonly mean: number;
  readonly sd: number;
}

/** Priors, for a standardised output: of the log variance without a slope, of what a slope leaves over, and of the slope. */
const FREE_VARIANCE: Normal = { mean: 0.5, sd: 1.5 };
const RESIDUAL_VARIANCE: Normal = { mean: -5, sd: 3 };
const SLOPE: Normal = { mean: 0, sd: 1 };
const STEPS_EACH = 8;

const logDensity = (value: number, { mean, sd }: Normal): number =>
  logNormalPdf((value - mean) / sd) - Math.log(sd);

/** The slope that weighted least squares suggests. It only guides proposals. */
function likelySlope({ y, noise, link }: Evidence): Normal {
  if (!link) return { mean: 0, sd: 1 };
  const weights = noise.map((value, i) => 1 / (value + link.covariance.data[i * (y.length + 1)]));
  const average = (term: (i: number) => number): number =>
    weights.reduce((sum, weight, i) => sum + weight * term(i), 0);
  const centre = average((i) => link.mean[i]) / average(() => 1);
  const information = 1 + average((i) => (link.mean[i] - centre) ** 2);
  return {
    mean: average((i) => (link.mean[i] - centre) * y[i]) / information,
    sd: 1.5 / Math.sqrt(information),
  };
}

/**
 * Draws hypotheses from their posterior by Metropolis-Hastings, starting from the best one without a slope.
 * Jumps between having a slope and having none let the data decide whether the noise tells anything.
 * Without `averaging` the kernel stays at the start.
 */
export function sampleMembers(
  evidence: Evidence,
  start: Hypothesis,
  count: number,

  rng: Random,
  averaging: boolean,
): Member[] {
  const parameters = evidence.kernel.parameters(evidence.x.columns);
  const priors = parameters.map(({ prior }) => prior);
  const work = zeros(evidence.y.length, evidence.y.length);
  const slopeGuess = likelySlope(evidence);
  const varianceGuess = { mean: start.logVariance, sd: 0.8 };

  const logPosterior = ({ logLikelihood, logVariance, values, slope }: Member): number =>
    values.reduce((sum, value, p) => sum + logDensity(value, priors[p]), logLikelihood) +
    (slope === 0
      ? logDensity(logVariance, FREE_VARIANCE)
      : logDensity(logVariance, RESIDUAL_VARIANCE) + logDensity(slope, SLOPE));
  const logJumpTo = ({ logVariance, slope }: Hypothesis): number =>
    slope === 0
      ? logDensity(logVariance, varianceGuess)
      : logDensity(logVariance, RESIDUAL_VARIANCE) +
        logSumExp([logDensity(slope, slopeGuess), logDensity(slope, SLOPE)]) -
        Math.LN2;
  const draw = ({ mean, sd }: Normal): number => rng.normal(mean, sd);

  function jump({ values }: Hypothesis): Hypothesis {
    if (rng.uniform() < 0.5) return { values, slope: 0, logVariance: draw(varianceGuess) };
    return {
      values,
      slope: draw(rng.uniform() < 0.5 ? slopeGuess : SLOPE),
      logVariance: draw(RESIDUAL_VARIANCE),
    };
  }

  /** Moves a few values, and sometimes all lengthscales with the variance, along the ridge that they share. */
  function wander({ values, slope, logVariance }: Hypothesis): Hypothesis {
    const size = Math.exp(rng.uniform(-1.8, 0));
    const ridge = rng.uniform() < 0.3 ? rng.normal(0, 0.6 * size) : 0;
    const nudge = (value: number, p: number): number => {
      if (ridge !== 0) return parameters[p].name === 'logLengthscale' ? value + ridge : value;
      return rng.uniform() < 2 / values.length ? rng.normal(value, size * priors[p].sd) : value;
    };
    return {
      values: averaging ? values.map(nudge) : values,
      slope: slope === 0 ? 0 : rng.normal(slope, size * slopeGuess.sd),
      logVariance: averaging || slope !== 0 ? rng.normal(logVariance + 3 * ridge, 1.2 * size) : logVariance,
    };
  }

  let current = firstMember(evidence, start, work);
  let density = logPosterior(current);
  const members: Member[] = [];
  for (let step = -2 * STEPS_EACH; members.length < count; step++) {
    const jumping = evidence.link !== undefined && rng.uniform() < 0.35;
    const proposal = jumping ? jump(current) : wander(current);
    const inside = proposal.values.every(
      (value, p) => value >= parameters[p].lower && value <= parameters[p].upper,
    );
    const next = inside && proposal.logVariance > -30 ? weigh(proposal, evidence, work) : undefined;
    if (
      next &&
      Math.log(rng.uniform()) <
        logPosterior(next) - density + (jumping ? logJumpTo(current) - logJumpTo(next) : 0)
    ) {
      [current, density] = [next, logPosterior(next)];
    }
    if (step >= 0 && step % STEPS_EACH === 0) members.push(current);
  }
  return members;
}

/** The start must hold even where rounding needs more jitter than usual. */
function firstMember(evidence: Evidence, start: Hypothesis, work: DenseMatrix): Member {
  for (let extra = 0; extra < 1; extra = extra * 100 || 1e-10) {
    const noise = evidence.noise.map((value) => value + extra * Math.exp(start.logVariance));
    const member = weigh(start, { ...evidence, noise }, work);
    if (member) return member;
  }
  throw new RangeError('The covariance matrix is not positive definite. Check model.kernel.');
}
