import { exploreOrReplicate, replicationShares, VarianceForecast } from '@simkrig/acquisition';
import type { KrigingModel } from '@simkrig/models';
import { topUp } from '@simkrig/selection';
import { argMax } from '@simkrig/stats';
import {
  checkCount,
  distinct,
  type Fidelity,
  type Place,
  type Request,
  totalCost,
} from '@simkrig/study/internal';
import { cheapRequest } from '../given/fidelity.js';
import type { Context, Method } from '../method.js';
import { noiseFactors } from '../posteriors/fidelities.js';
import { observedIn } from '../posteriors/outputs.js';
import { rowOf } from '../posteriors/rows.js';
import { quadratureOf, surfaceError, surfaceOf } from '../posteriors/surface-error.js';
import { believePending } from '../posteriors/uncertain-inputs.js';
import { looksNoiseless } from '../runs/noiseless.js';
import { allowedAt, cheapAllowance } from '../search/cheap-runs.js';
import { lowestQuantile } from './parts/choose.js';
import { answerBy, usualDesign } from './parts/compose.js';
import { withSecondOpinion } from './second-opinion.js';

export interface ImseOptions {
  /** How many batches the explore-or-replicate rule looks ahead. Default 2. */
  readonly horizon?: number;
  readonly targetError?: number;
}

/** The last runs follow the optimal allocation, when the noise surface is at its best. */
const CLOSING_SHARE = 0.1;
/** Smaller rounds adapt sooner, and each costs a fit. */
const GROWTH_PER_ROUND = 0.2;
const MOST_SITES = 500;
const FEWEST_CHEAP_PICKS = 8;

function allocateOptimally(model: KrigingModel, context: Context): Request[] {
  const sites = context.safe(context.sites.filter((site) => site.eligible));
  const rows = sites.map((site) => rowOf(site, context));
  const counts = sites.map((site) => site.count + site.pending);
  const shares = replicationShares(
    VarianceForecast.of(model, rows, quadratureOf(context)),
    model.predictNoise(rows),
    counts,
  );
  const added = topUp(counts, shares, context.remaining);
  return sites.map(({ point, x, draw }, i) => ({ point, x, draw, count: added[i] }));
}

function exploreAndReplicate(
  model: KrigingModel,
  context: Context,
  runs: number,
  steps: number,
  horizon: number,
): Request[] {
  const old = context.sites.filter((site) => site.eligible);
  const { domain, rng, space, inputPanel } = context;
  // Moves from old points are cut off at the bounds, which is how the edges get their turn.
  const fresh =
    old.length < MOST_SITES
      ? [
          ...domain.sample(40 + 30 * space.dimension, rng),
          ...old.slice(0, 20).flatMap((site) => domain.around(site, 0.3, 1, rng)),
        ]
      : [];
  const places: readonly Place[] = inputPanel
    ? [...old, ...fresh.map((each) => ({ ...each, draw: rng.integer(inputPanel.count) }))]
    : distinct([...old, ...fresh]);
  const pool = context.safe(places);
  const rows = pool.map((place) => rowOf(place, context));
  const count = Math.ceil(runs / steps);
  const noise = model.predictNoise(rows).map((variance) => variance / count);
  const visited = pool.map((candidate) => 'count' in candidate);
  let forecast = VarianceForecast.of(model, rows, quadratureOf(context));
  return Array.from({ length: Math.ceil(runs / count) }, () => {
    const index = exploreOrReplicate(forecast, noise, visited, horizon);
    forecast = forecast.after(index, noise[index]);
    visited[index] = true;
    return { point: pool[index].point, x: pool[index].x, draw: pool[index].draw, count };
  });
}

/** Single cheap runs, for as long as one lowers the IMSE more for its cost than the best true run would. */
function exploreCheaply(model: KrigingModel, context: Context, fidelity: Fidelity): Request[] {
  const { domain, rng, space, safe, cheaper = [] } = context;
  const allowance = cheaper.length < MOST_SITES ? cheapAllowance(context) : 0;
  if (allowance === 0) return [];
  const pool = safe(domain.sample(40 + 10 * space.dimension, rng));
  const options = [...fidelity.levels.keys()].flatMap((level) => {
    const allowed = allowedAt(level, pool, context);
    return pool
      .filter((own) => level === 0 || allowed.has(own))
      .map((own) => cheapRequest(own, level, 1, fidelity));
  });
  const rows = options.map((own) => rowOf(own, context));
  const factors = noiseFactors(observedIn(context).outputs[0], context, fidelity);
  const noise = model.predictNoise(rows).map((own, i) => own * factors[options[i].fidelity ?? 0]);
  let forecast = VarianceForecast.of(model, rows, quadratureOf(context));
  const requests: Request[] = [];
  while (requests.length < Math.max(FEWEST_CHEAP_PICKS, GROWTH_PER_ROUND * cheaper.length)) {
    const index = argMax(forecast.reductions(noise).map((fall, i) => fall / totalCost([options[i]])));
    if (!options[index].fidelity || totalCost([...requests, options[index]]) > allowance) break;
    requests.push(options[index]);
    forecast = forecast.after(index, noise[index]);
  }
  return requests;
}

/** Sequential design for an accurate surface (Chen & Zhou 2017), on the default model. */
export function imse({ horizon = 2, targetError = 0 }: ImseOptions = {}): Method {
  checkCount(horizon, 'horizon', 0);
  return withSecondOpinion({
    name: 'imse',
    handles: { inputData: true, fidelity: true },
    design(setting, given) {
      const { points } = usualDesign(setting, setting.space.dimension, 1, given);
      const inAFifthOfBudget = Math.round(setting.budget / (5 * points));
      // With a target, the study may be over long before its budget is.
      const most = targetError > 0 ? 5 : 20;
      return { points, replications: Math.max(1, Math.min(most, inAFifthOfBudget)), probe: true };
    },
    plan(context) {
      const { budget, remaining, sites, domain } = context;
      const noiseless = looksNoiseless(sites) && !context.inputPanel;
      const complete =
        noiseless &&
        sites.length + context.pending.length >= Math.min(MOST_SITES, domain.all?.length ?? Infinity);
      if (complete || surfaceError(context) <= targetError) return { requests: [] };
      const model = believePending(surfaceOf(context), context);
      const cheaper = context.fidelity ? exploreCheaply(model, context, context.fidelity) : [];
      if (cheaper.length > 0) return { requests: cheaper, seeds: 'own' };
      if (!noiseless && remaining <= CLOSING_SHARE * budget && targetError === 0)
        return { requests: allocateOptimally(model, context) };
      const spent = noiseless ? sites.length : budget - remaining;
      const runs = Math.min(remaining, Math.ceil(GROWTH_PER_ROUND * spent));
      if (noiseless) return { requests: exploreAndReplicate(model, context, runs, runs, 0) };
      const steps = Math.min(runs, 8 + 2 * context.space.dimension);
      return { requests: exploreAndReplicate(model, context, runs, steps, horizon) };
    },
    ...answerBy(lowestQuantile(0.5), surfaceOf),
  });
}
