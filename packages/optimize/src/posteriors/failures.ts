// Where runs fail. A border that they cannot cross is found by its nearest sites, and a chance by a posterior.

import { fitKriging, fitPosterior, Metamodel } from '@simkrig/models';
import { createRandom, quantile, sumOf } from '@simkrig/stats';
import type { Candidate, Space } from '@simkrig/study/internal';
import { avoidSites, type Filter } from '../runs/failures.js';
import type { Site } from '../runs/site.js';
import { lowest } from '../space/ranking.js';
import { FLAG } from './outputs.js';

/** A site is failing for certain if the usual rate of failure would give it so many this seldom. */
const BY_CHANCE = 0.002;
/** By this deviance a surface of chances must beat one chance for all. Failures anywhere alike seldom reach it. */
const LEAST_DEVIANCE = 12;
/** A chance is raised once it is above the usual one by this much, and by this factor. */
const [RAISED_BY, RAISED_TIMES] = [0.05, 1.5];
const MOST_MODELLED = 300;

const finished = ({ count, failures }: Site): number => count + failures;

/** Whether any site has had both a run that failed and one that did not. */
export function failsByChance(sites: readonly Site[]): boolean {
  return sites.some(({ count, failures }) => count > 0 && failures > 0);
}

/** Keeps the search from where failures are raised. A simulator that fails anywhere alike loses no region. */
export function avoidFailures(all: readonly Site[], space: Space): Filter {
  const sites = all.filter((site) => finished(site) > 0);
  const alive = sites.filter((site) => site.count > 0);
  const usual = failsByChance(sites)
    ? (sumOf(alive, (site) => site.failures) + 1) / (sumOf(alive, finished) + 2)
    : 0;
  const isFailing = (site: Site): boolean =>
    site.failures / finished(site) > (1 + usual) / 2 && usual ** site.failures < BY_CHANCE;
  const others = sites.filter((site) => !isFailing(site));
  const offBorder = avoidSites(
    sites.filter(isFailing),
    others.filter((site) => site.count > 0),
    space,
  );
  let areRaised: ReturnType<typeof raisedAmong> | undefined;
  return (candidates) => {
    const kept = offBorder(candidates);
    if (usual === 0 || kept.length === 0) return kept;
    areRaised ??= raisedAmong(
      lowest(others, (site) => -finished(site), MOST_MODELLED),
      space,
    );
    const raised = areRaised(kept);
    return raised.includes(false) ? kept.filter((_, i) => !raised[i]) : kept;
  };
}

/** The sites as runs of a flag that is 1 where one failed. */
function failuresAt(
  sites: readonly Site[],
  rowAt: (site: Site) => readonly number[],
): Parameters<typeof fitPosterior>[0] {
  const [n, mean] = [sites.map(finished), sites.map((site) => site.failures / finished(site))];
  const variance = mean.map((share, i) => (n[i] > 1 ? (share * (1 - share) * n[i]) / (n[i] - 1) : 0));
  return { x: sites.map((site) => [...rowAt(site)]), mean, variance, n, values: sites.map(() => []) };
}

function raisedAmong(sites: readonly Site[], space: Space): (candidates: readonly Candidate[]) => boolean[] {
  const pooled = sumOf(sites, (site) => site.failures) / sumOf(sites, finished);
  if (!(pooled > 0)) return () => [];
  const { categorical, levelCounts, inputs } = space;
  const { model, fromLinked } = fitPosterior(
    failuresAt(sites, ({ x }) => x),
    {
      categorical,
      levelCounts,
      ranges: inputs.map(() => [0, 1]),
      kernel: 'matern52',
      kind: FLAG,
      starts: 1,
      draws: 0,
      rng: createRandom('failures'),
    },
  );
  const chancesAt = (places: readonly Candidate[]): number[] =>
    Array.from(model.predictMean(places.map(({ x }) => x)), fromLinked);
  const chances = chancesAt(sites);
  const gain = sumOf(
    sites,
    ({ count, failures }, i) =>
      failures * Math.log(chances[i] / pooled) + count * Math.log((1 - chances[i]) / (1 - pooled)),
  );
  if (!(2 * gain > LEAST_DEVIANCE)) return () => [];
  const usual = quantile(chances, 0.2);
  const highest = Math.max(usual + RAISED_BY, RAISED_TIMES * usual);
  return (candidates) => chancesAt(candidates).map((chance) => chance > highest);
}

/** The chance that a run fails, as a metamodel in the user's units. */
export function failureModel(all: readonly Site[], space: Space, response: string): Metamodel {
  const { categorical, levelCounts, modelInputs } = space;
  const data = failuresAt(
    all.filter((site) => finished(site) > 0),
    ({ point }) => space.naturalRow(point),
  );
  return new Metamodel(
    { response, inputs: modelInputs },
    fitKriging(data, { categorical, levelCounts, kind: FLAG, log: false }),
  );
}
