// A round of cheap runs: the point and the fidelity whose batch gains most for its cost (Poloczek, Wang & Frazier 2017),
// again and again, for as long as that beats the best batch of true runs.
import { selectRows, transpose } from '@simkrig/linalg';
import { argMax, maxOf } from '@simkrig/stats';
import { type Fidelity, type Request, totalCost } from '@simkrig/study/internal';
import { cheapRequest, lowerLevels } from '../given/fidelity.js';
import { expectRuns, type JointPosterior, jointAt, shiftsFrom } from '../posteriors/batch-outcomes.js';
import { noiseFactors } from '../posteriors/fidelities.js';
import { rowOf } from '../posteriors/rows.js';
import type { Focused, Search } from './aim.js';
import { allowedAt, MOST_ROUNDS } from './cheap-runs.js';
import { Lookahead } from './lookahead.js';
import { Picks } from './picks.js';
import { shortlist } from './shortlist.js';

/** In one round. A batch is large enough for these to cost as much as a round of true runs, unless that is needlessly precise. */
const MOST_PICKS = 10;
/** A batch need not be more than this many times as precise as the posterior is at its point. */
const ENOUGH_PRECISION = 6;

/** The posterior of the truth at the first `size` rows, when batches are run at those from `first` on. */
function seenThrough(all: JointPosterior, size: number, first: number): JointPosterior {
  const own = Array.from({ length: size }, (_, i) => i);
  return {
    mean: all.mean.slice(0, size),
    variance: all.variance.slice(0, size),
    covariance: selectRows(transpose(selectRows(all.covariance, own)), own),
    runVariance: all.runVariance.slice(first, first + size),
    block: {
      takes: () => true,
      shifts: (index, runs) => shiftsFrom(all, first + index, runs).subarray(0, size),
      plan: () => {},
    },
  };
}

export function pickCheaper(
  search: Search,
  focused: Focused,
  fidelity: Fidelity,
  allowance: number,
): Request[] {
  const { posteriors, local } = focused;
  const { aim, rng, batch, askedCheaper = [] } = search;
  const affordable = lowerLevels(fidelity).filter((level) => fidelity.levels[level].cost <= allowance);
  if (affordable.length === 0) return [];
  const { pool, lookahead } = new Picks(local, posteriors, shortlist(focused, true, batch));
  const allowed = new Map(affordable.map((level) => [level, allowedAt(level, pool, search)]));
  const levels = [0, ...affordable.filter((level) => pool.some((own) => allowed.get(level)?.has(own)))];
  if (levels.length === 1) return [];
  const waiting = [...search.pending, ...askedCheaper.filter(({ pending }) => pending > 0)];
  const places = [
    ...levels.flatMap((level) => pool.map(({ point, x }) => ({ point, x, fidelity: level }))),
    ...waiting,
  ];
  const rows = places.map((place) => rowOf(place, search));
  const joints = posteriors.each.map((posterior, k) => {
    const joint = jointAt(posterior, rows);
    const factors = noiseFactors(posteriors.observed.outputs[k], posteriors.context, fidelity);
    const noiseAt = (own: number, i: number): number =>
      posteriors.exact[k] ? 0 : own * factors[places[i].fidelity ?? 0];
    return { ...joint, runVariance: joint.runVariance.map(noiseAt) };
  });
  const expect = (position: number, runs: number): void => {
    for (const joint of joints) expectRuns(joint, position, runs);
  };
  for (const [i, { pending }] of waiting.entries()) expect(levels.length * pool.length + i, pending);

  const requests: Request[] = [];
  const situation = { ...lookahead.situation, isNoiseless: false };
  const ofRound = Math.min(allowance, Math.max(search.budget / MOST_ROUNDS, search.picks * batch));
  /**
   * The best batch at one level, with the log of its gain for each unit of cost. A gain grows more slowly than the runs,
   * which would flatter any small batch. So all are given the cost of a true one, and are charged for what they need.
   */
  function bestAt(level: number): { position: number; runs: number; level: number; rate: number } {
    const [{ cost }, first] = [fidelity.levels[level], levels.indexOf(level) * pool.length];
    const outputs = joints.map((joint) => seenThrough(joint, pool.length, first));
    const most = Math.ceil(batch / cost);
    const neededAt = (position: number): number => {
      const enough = maxOf(
        joints,
        (own) => (ENOUGH_PRECISION * own.runVariance[position]) / own.variance[position] || 0,
      );
      return Math.max(1, Math.min(most, Math.ceil(enough)));
    };
    const rates = aim
      .gains(new Lookahead({ ...lookahead.outlook, outputs }, situation), most, rng)
      .map((gain, i) =>
        level === 0 || allowed.get(level)?.has(pool[i])
          ? gain - Math.log(neededAt(first + i) * cost)
          : -Infinity,
      );
    const index = argMax(rates);
    const runs = Math.min(neededAt(first + index), Math.ceil(ofRound / MOST_PICKS / cost));
    return { position: first + index, runs, level, rate: rates[index] };
  }

  let offered = levels.slice(1);
  while (requests.length < MOST_PICKS && totalCost(requests) < ofRound) {
    const options = offered.map(bestAt);
    const { position, runs, level, rate } = options[argMax(options.map((own) => own.rate))];
    const left = Math.floor((allowance - totalCost(requests)) / fidelity.levels[level].cost);
    if (!(rate > bestAt(0).rate) || left < 1) break;
    expect(position, runs);
    const asked = posteriors.requestsAt(pool[position % pool.length], Math.min(runs, left), requests, runs);
    requests.push(...asked.map((own) => cheapRequest(own, level, own.count, fidelity)));
    offered = [level];
  }
  return requests;
}
