// Runs at one point may fall into kinds that have nothing in common, as when an epidemic dies out or takes off.
// For any set A of outcomes that holds the observations z, p(z | θ) = P(A | θ) p(z | A, θ). Each factor is emulated apart.
import { fitPosterior, type KrigingOptions } from '@simkrig/models';
import { createRandom, Moments, minOf, quantile, sumOf } from '@simkrig/stats';
import { type Row, type Rows, range, thinned } from '../numerics/rows.js';
import type { Target } from '../observations.js';
import { type RunSite, runsOf } from './sites.js';

/** A cut must leave less than this share of the variance between repeats. One through normal noise leaves 0.36 or more. */
const MOST_LEFT = 0.22;
/** So many points must have runs on both sides. */
const FEWEST_MIXED = 3;
const [MOST_CUTS, TRIED_CUTS] = [3, 40];
/** The observations must lie this many sds of their error from a cut. */
const CLEAR_SDS = 3;

export type Resemblance = (run: Row) => boolean;

interface Cut {
  readonly left: number;
  readonly resembles: Resemblance;
}

/** Of the runs' sum of squares about their own site's mean, the share that is left once each side has a mean of its own. */
function shareLeft(repeats: Rows, at: number): number {
  const squaresOf = (values: Row): number => Moments.of(values).sumOfSquares;
  const sides = repeats.map((own) => [own.filter((value) => value < at), own.filter((value) => value >= at)]);
  if (sides.filter(([low, high]) => low.length > 0 && high.length > 0).length < FEWEST_MIXED) return 1;
  return sumOf(sides.flat(), squaresOf) / sumOf(repeats, squaresOf);
}

/** Along the mean of one observation's values. */
function cutsAlong(columns: Row, sites: readonly RunSite[], targets: readonly Target[]): Cut[] {
  const levelOf = (run: Row): number => sumOf(columns, (j) => run[j]) / columns.length;
  const observed = levelOf(targets.map(({ value }) => value));
  const error = Math.sqrt(sumOf(columns, (j) => targets[j].sd ** 2)) / columns.length;
  const all = runsOf(sites).map(levelOf);
  const levels = [...new Set(all)].sort((a, b) => a - b);
  const repeats = sites.filter(({ runs }) => runs.length > 1).map(({ runs }) => runs.map(levelOf));
  const [least, width] = [minOf(all), quantile(all, 0.9) - minOf(all)];
  // Kinds that differ by orders of magnitude part best on a log scale.
  const scales = [
    (level: number): number => level,
    (level: number): number => Math.log(level - least + 0.01 * width),
  ];
  const between = levels.slice(1).map((level, i) => (level + levels[i]) / 2);
  const gaps = range(between.length).sort((a, b) => levels[b + 1] - levels[b] - (levels[a + 1] - levels[a]));
  const places = [...thinned(between, TRIED_CUTS), ...gaps.slice(0, 3).map((i) => between[i])];
  return scales.flatMap((onScale) => {
    const scaled = repeats.map((own) => own.map(onScale));
    return places
      .filter((at) => Math.abs(observed - at) > CLEAR_SDS * error)
      .map((at) => ({
        left: shareLeft(scaled, onScale(at)),
        resembles: (run: Row) => levelOf(run) < at === observed < at,
      }));
  });
}

export function resembling(sites: readonly RunSite[], resembles: Resemblance): RunSite[] {
  return sites.map((site) => {
    const runs = site.runs.filter(resembles);
    return { ...site, runs, unlike: site.unlike + site.runs.length - runs.length };
  });
}

/** Says which runs are of the observations' kind. At least `fewestSites` keep such a run. */
export function findRegime(
  sites: readonly RunSite[],
  targets: readonly Target[],
  fewestSites: number,
): Resemblance {
  const single = range(targets.length).filter((j) => targets[j].runs === 1);
  const names = [...new Set(single.map((j) => targets[j].name))];
  const cuts: Cut[] = [];
  const resembles: Resemblance = (run) => cuts.every((cut) => cut.resembles(run));
  while (cuts.length < MOST_CUTS) {
    const kept = resembling(sites, resembles);
    const best = names
      .flatMap((name) =>
        cutsAlong(
          single.filter((j) => targets[j].name === name),
          kept,
          targets,
        ),
      )
      .filter(({ left }) => left < MOST_LEFT)
      .sort((a, b) => a.left - b.left)
      .find((cut) => kept.filter(({ runs }) => runs.some(cut.resembles)).length >= fewestSites);
    if (!best) break;
    cuts.push(best);
  }
  return resembles;
}

/** The log of the chance that a run works and is of the observations' kind, at each row. */
export function fitChance(
  sites: readonly RunSite[],
  structure: KrigingOptions,
): (rows: Rows) => Float64Array {
  if (sites.every(({ unlike }) => unlike === 0)) return (rows) => new Float64Array(rows.length);
  const values = sites.map(({ runs, unlike }) => [...runs.map(() => 1), ...range(unlike).map(() => 0)]);
  const moments = values.map((own) => Moments.of(own));
  const { model, fromLinked } = fitPosterior(
    {
      x: sites.map(({ row }) => [...row]),
      n: moments.map(({ count }) => count),
      mean: moments.map(({ mean }) => mean),
      variance: moments.map(({ variance }) => variance),
      values,
    },
    { ...structure, kind: { name: 'flag', min: 0, max: 1, step: 1 }, draws: 0, rng: createRandom('chance') },
  );
  return (rows) => model.predictMean(rows).map((linked) => Math.log(Math.max(1e-6, fromLinked(linked))));
}
