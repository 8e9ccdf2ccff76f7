// Each published method's next run and final answer on fixed data, against textbook.ts.
import { matern52 } from '@simkrig/kernels';
import { describe, expect, test } from 'vitest';
import { parts } from '../dist/index.js';
import { nextRound, studyAfter, valuesWith } from './helpers.js';
import * as textbook from './textbook.js';

const { grid, lowestBy, quantileAt, sdAt, sum } = textbook;
const BATCH = 10;
const SITES = [
  [0, -0.5, 1.1],
  [0.125, -0.6, 3.6],
  [0.25, 0.1, 3.6],
  [0.4, -0.5, 1.2],
  [0.5, 0.3, 0.3],
  [0.625, 0.7, 0.8],
  [0.8, 1, 1],
  [1, -0.3, 0.5],
].map(([x, mean, sd]) => ({ x, mean, sd, runs: BATCH }));
const VISITED = SITES.map(({ x }) => x);
// The knowledge gradient at 0.2 is within 0.1% of that at 0.175, and the estimation of the kernel is not so exact.
const CANDIDATES = grid(0, 1, 41)
  .map((x) => Number(x.toFixed(3)))
  .filter((x) => x !== 0.2);
const Z = { 0.1: -1.28155, 0.84: 0.99446 };

const options = {
  candidates: CANDIDATES.map((x) => ({ x })),
  initial: { points: SITES.length, replications: BATCH },
  budget: 180,
};
const highestOf = (score) => lowestBy(CANDIDATES, (x) => -score(x));
const lowestQuantile = (posterior, z) => lowestBy(VISITED, (x) => quantileAt(posterior, x, z));
const lowestSample = lowestBy(SITES, ({ mean }) => mean).x;
const noise = ({ x }) => 0.2 + 4 * x * x;

const posterior = textbook.krigeByLikelihood(SITES, textbook.matern52);
const noiseFree = textbook.krige(
  SITES.map((site) => ({ ...site, sd: 0 })),
  posterior.prior,
);

/** Each criterion as a function of the point, given the variance of a batch's mean there. */
function criteria(given, batchNoise) {
  const meanAtLowest = (z) => given.mean(lowestQuantile(given, z));
  return {
    sko: (x) => textbook.augmentedImprovement(given, x, meanAtLowest(Z[0.84]), batchNoise(x)),
    ckg: (x) => textbook.knowledgeGradient(given, x, [...VISITED, x], batchNoise(x)),
    eqi: (x) => textbook.medianImprovement(given, x, meanAtLowest(0), batchNoise(x)),
  };
}

describe('the search', () => {
  const { sko, ckg, eqi } = criteria(posterior, (x) => noise({ x }) / BATCH);
  const modified = (x) =>
    VISITED.includes(x)
      ? 0
      : textbook.improvement(posterior.mean(x), sdAt(noiseFree, x), posterior.mean(lowestSample));
  const right = {
    mq: highestOf((x) => -quantileAt(posterior, x, Z[0.1])),
    sko: highestOf(sko),
    ckg: highestOf(ckg),
    eqi: highestOf(eqi),
    tsso: highestOf(modified),
  };

  test('goes to a different point under each criterion', () => {
    expect(new Set(Object.values(right)).size).toBe(5);
  });

  test.each(Object.entries({ ...right, mtsso: right.tsso, etsso: right.tsso }))(
    'of %s goes to %f',
    (name, x) => {
      const { requests } = nextRound(studyAfter(SITES, { ...options, method: { name, noise } }));
      expect(requests.map(([at]) => at)).toEqual([x]);
    },
  );

  test.each([
    ['sko', parts.augmentedImprovement(0.84)],
    ['ckg', parts.knowledgeGradient()],
    ['eqi', parts.quantileImprovement(0.5)],
  ])("of %s takes learned noise as that of a batch's mean", (name, search) => {
    const sites = SITES.map((site) => ({ ...site, sd: 0.8 }));
    const own = criteria(textbook.krigeByLikelihood(sites, textbook.matern52), () => 0.8 ** 2 / 25)[name];
    const some = [0.05, 0.2, 0.325];
    let scores = [];
    const method = parts.composeMethod({
      name,
      model: parts.kriging(),
      search(...given) {
        scores = [...search(...given)(some.map((x) => ({ point: { x }, x: [x] })))];
        return search(...given);
      },
      replicate: parts.fixedBatch(25),
      choose: parts.lowestSampleMean(),
    });
    expect(nextRound(studyAfter(sites, { ...options, method })).requests[0][1]).toBe(25);
    expect(scores).toEqual(some.map((x) => expect.closeTo(Math.log(own(x)), 1.5)));
  });
});

describe('the answer', () => {
  const right = {
    mq: lowestQuantile(posterior, Z[0.1]),
    sko: lowestQuantile(posterior, Z[0.84]),
    ckg: lowestQuantile(posterior, 0),
    eqi: lowestQuantile(posterior, 0),
    tsso: lowestSample,
    mtsso: lowestQuantile(posterior, 0),
    etsso: lowestSample,
  };

  test('differs between the sample mean, the predicted mean and a quantile', () => {
    expect(new Set([right.tsso, right.mtsso, right.sko]).size).toBe(3);
    expect(right.mq).not.toBe(right.mtsso);
  });

  test.each(Object.entries(right))('of %s is %f, with the kriging mean and interval', (method, x) => {
    const { best, mean, interval } = studyAfter(SITES, { ...options, method }).result();
    expect(best).toEqual({ x });
    expect([interval[0], mean, interval[1]]).toEqual(
      [-1.96, 0, 1.96].map((z) => expect.closeTo(quantileAt(posterior, x, z), 2)),
    );
  });
});

describe('on a Gaussian kernel', () => {
  const smooth = textbook.krigeByLikelihood(SITES, textbook.gaussian);
  const incumbents = { sample: lowestSample, quantile: lowestQuantile(smooth, 1) };

  test.each(Object.entries(incumbents))('ei improves on the lowest %s, and returns it', (choice, best) => {
    const study = studyAfter(SITES, { ...options, method: { name: 'ei', choice } });
    const right = highestOf((x) => textbook.improvement(smooth.mean(x), sdAt(smooth, x), smooth.mean(best)));
    expect(study.result().best).toEqual({ x: best });
    expect(nextRound(study).requests).toEqual([[right, BATCH]]);
  });

  test.each(['aei', 'plugin'])('%s discounts a point that is already known well', (method) => {
    const sites = SITES.map((site) => ({ ...site, sd: 0.8, runs: site.x === 0.125 ? 100 : BATCH }));
    const given = textbook.krigeByLikelihood(sites, textbook.gaussian);
    const target = given.mean(method === 'aei' ? lowestSample : lowestQuantile(given, Z[0.84]));
    const right = highestOf((x) => textbook.augmentedImprovement(given, x, target, 0.8 ** 2));
    const study = studyAfter(sites, { ...options, budget: 300, method: { name: method, replications: 1 } });
    expect(right).not.toBe(highestOf((x) => textbook.improvement(given.mean(x), sdAt(given, x), target)));
    expect(nextRound(study).requests).toEqual([[right, 1]]);
  });
});

describe('replication', () => {
  /** Gives the runs that the search asks for this mean and sd, and returns their site. */
  function answerSearch(study, mean, sd) {
    const { replications, requests } = nextRound(study);
    const [[x, runs]] = requests;
    const values = valuesWith({ mean, sd, runs });
    study.tell(replications.map(({ id }, i) => ({ id, value: values[i] })));
    return { x, mean, sd, runs };
  }

  /** OCBA, a run at a time: each goes to the site furthest behind its share. */
  function ocba(sites, extra) {
    const best = lowestBy(sites, ({ mean }) => mean);
    const sizes = sites.map((site) => (site === best ? 0 : (site.sd / (site.mean - best.mean)) ** 2));
    sizes[sites.indexOf(best)] = best.sd * Math.sqrt(sum(sizes.map((size, i) => (size / sites[i].sd) ** 2)));
    const added = sites.map(() => 0);
    for (let run = 0; run < extra; run++)
      added[lowestBy([...sites.keys()], (i) => (sites[i].runs + added[i] + 0.5) / sizes[i])]++;
    return sites.map(({ x }, i) => [x, added[i]]).filter(([, runs]) => runs > 0);
  }

  test.each(['tsso', 'mtsso'])("%s gives OCBA's share to the close and noisy rivals", (name) => {
    const study = studyAfter(SITES, { ...options, method: { name, replications: 50 } });
    const added = answerSearch(study, -0.9, 2);
    // In the first of two iterations OCBA gets half of B - n_min.
    expect(added.runs).toBe(50 - 24);
    expect(nextRound(study).requests).toEqual(ocba([...SITES, added], 24));
  });

  test('etsso grows its iteration by the factor 1 + v / (v + s²)', () => {
    const study = studyAfter(SITES, { ...options, budget: 500, method: { name: 'etsso', searchRuns: 40 } });
    const sites = [...SITES, answerSearch(study, 2, 0.5)];
    const [favourite] = lowestBy(ocba(sites, 40), ([, runs]) => -runs);
    const { sd, runs } = sites.find(({ x }) => x === favourite);
    const variance = (sd * sd) / runs;
    const grown = 40 * (1 + variance / (variance + sdAt(noiseFree, sites.at(-1).x) ** 2));
    expect(nextRound(study).requests).toEqual(ocba(sites, Math.round(grown) - 40));
  });

  test.each([
    [0.9, true],
    [1.1, false],
  ])('with α at %f of what is left of EQI, it stays at its point: %s', (factor, stays) => {
    const scoreOf = (given, x) => criteria(given, () => noise({ x }) / BATCH).eqi(x);
    const x = highestOf((at) => scoreOf(posterior, at));
    const added = { mean: 0.2, sd: 3, runs: BATCH };
    const left =
      scoreOf(textbook.krigeByLikelihood([...SITES, { x, ...added }], textbook.matern52), x) /
      scoreOf(posterior, x);
    const study = studyAfter(SITES, { ...options, method: { name: 'eqi', share: factor * left, noise } });
    expect(answerSearch(study, added.mean, added.sd).x).toBe(x);
    expect(nextRound(study).requests[0][0] === x).toBe(stays);
  });
});

describe('nbro', () => {
  const sites = CANDIDATES.filter((_, i) => i % 2 === 0).map((x, draw) => ({
    x,
    draw,
    sd: 0.3,
    runs: BATCH,
  }));
  const setting = { ...options, inputData: { demand: [2, 3, 5, 9] }, budget: 300 };

  /** The context that a method gets after these sites. */
  function contextAfter(given) {
    const seen = [];
    const method = {
      name: 'observer',
      handles: { inputData: true },
      design: () => ({ points: 2, replications: 2 }),
      plan(context) {
        seen.push(context);
        return { requests: [] };
      },
    };
    studyAfter(given, { ...setting, method }).ask();
    return seen[0];
  }

  const { scenarios } = contextAfter(sites.map((site) => ({ ...site, mean: site.x })));
  const meanDemand = (draw) => {
    const { atoms, weights } = scenarios.distributions(draw).demand;
    return sum(atoms.map((atom, i) => atom * weights[i]));
  };
  // The best site is run under the highest demand and the next best under the lowest, so their own means mislead.
  const costAt = ({ x }) => 4 * Math.sin(7 * x);
  const [best, next] = sites.toSorted((a, b) => costAt(a) - costAt(b));
  const byDemand = [...sites.keys()].sort((a, b) => meanDemand(a) - meanDemand(b));
  const observed = sites.map((site) => {
    const draw = site === best ? byDemand.at(-1) : site === next ? byDemand[0] : site.draw;
    return { ...site, draw, mean: costAt(site) + 3 * meanDemand(draw) };
  });
  const model = parts.kriging({ kernel: matern52({ warp: true }), noise: 'learned', estimate: 'map' })(
    contextAfter(observed),
  );
  const draws = Array.from({ length: scenarios.count }, (_, draw) => draw);

  /** The average over all draws, taken from their joint posterior. */
  function averageAt(given, x) {
    const rows = draws.map((draw) => [x, draw]);
    return {
      mean: sum([...given.predictMean(rows)]) / draws.length,
      sd: Math.sqrt(given.covariance(rows).data.reduce((a, b) => a + b)) / draws.length,
    };
  }

  test('runs the point of highest EI, under the distribution that tells most about the average', () => {
    const target = Math.min(...observed.map(({ x }) => averageAt(model, x).mean));
    const x = highestOf((at) => {
      const { mean, sd } = averageAt(model, at);
      return textbook.improvement(mean, sd, target);
    });
    const sdAfter = (draw) =>
      averageAt(model.update({ x: [[x, draw]], mean: [0], variance: [0.09], n: [BATCH] }), x).sd;
    const study = studyAfter(observed, { ...setting, method: 'nbro' });
    study.ask();
    expect(study.rounds.at(-1).requests).toEqual([
      { point: { x }, draw: lowestBy(draws, sdAfter), count: BATCH },
    ]);
  });

  test('returns the lowest average over the distributions, not the lowest sample mean', () => {
    const { x } = lowestBy(observed, (site) => averageAt(model, site.x).mean);
    expect(x).not.toBe(lowestBy(observed, ({ mean }) => mean).x);
    expect(studyAfter(observed, { ...setting, method: 'nbro' }).result().best).toEqual({ x });
  });
});

test('a guarantee rests on fresh runs alone, however clear the search was', () => {
  const sites = [0, 1].map((x) => ({ x, mean: 100 * x, sd: 1, runs: 30 }));
  const setting = { candidates: [{ x: 0 }, { x: 1 }], method: 'mq', guarantee: { delta: 1 }, budget: 100 };
  const study = studyAfter(sites, setting);
  expect(study.result().guarantee.certified).toBe(false);
  // The fresh runs say the opposite of the search's.
  study.tell(study.ask().map(({ id, point }) => ({ id, value: 20 * (1 - point.x) + (id % 3) })));
  expect(study.result()).toMatchObject({ best: { x: 1 }, guarantee: { certified: true } });
});
