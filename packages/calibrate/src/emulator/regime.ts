// Runs at one point may fall into kinds that have nothing in common, as when an epidemic dies out or takes off.
// For any set A of outcomes that holds the observations z, p(z | θ) = P(A | θ) p(z | A, θ). Each factor is emulated apart.
import { fitPosterior, type KrigingOptions } from '@simkrig/models';
import { betaCdf, createRandom, Moments, minOf, quantile, sumOf } from '@simkrig/stats';
import { type Row, type Rows, range } from '../numerics/rows.js';
import { errorVarianceOf, type Target } from '../observed/targets.js';
import { atomsOf } from '../outputs/atoms.js';
import { type RunSite, runsOf } from '../outputs/sites.js';

/** A cut must leave less than this share of the variance between repeats. One through normal noise leaves 0.36 or more. */
const MOST_LEFT = 0.3;
/** So many points must have runs on both sides. */
const FEWEST_MIXED = 3;
/** A gap has less than this share of the runs beside it, and would be so empty by chance this seldom. */
const [GAP_DENSITY, BY_CHANCE] = [0.4, 1e-3];
const [MOST_CUTS, TRIED_CUTS] = [3, 40];
/** The observations must lie this many sds of their error from a cut. */
const CLEAR_SDS = 3;

export type Resemblance = (run: Row) => boolean;

interface Cut {
  readonly left: number;
  readonly resembles: Resemblance;
}

/**
 * The share of the variance between repeats that is left among those on one side of a cut. It is 1 unless the cut lies
 * in a real gap, since noise that is merely larger at some points would leave little too.
 */
function shareLeft(sites: Rows, at: number): number {
  const sides = sites.map((own) => [own.filter((value) => value < at), own.filter((value) => value >= at)]);
  const jumps = sides.flatMap(([low, high]) =>
    low.length * high.length > 0 ? Moments.of(high).mean - Moments.of(low).mean : [],
  );
  if (jumps.length < FEWEST_MIXED || !isGap(sites.flat(), at, quantile(jumps, 0.5))) return 1;
  const varianceIn = (groups: Rows): number =>
    sumOf(groups, (own) => Moments.of(own).sumOfSquares) /
    sumOf(groups, (own) => Math.max(0, own.length - 1));
  return varianceIn(sides.flat()) / varianceIn(sites);
}

/** Whether far fewer runs lie within a quarter of a jump from the cut than in as wide a stretch on either side. */
function isGap(values: Row, at: number, jump: number): boolean {
  const [below, within, above] = [-0.5, 0, 0.5].map((offset) =>
    sumOf(values, (value) => Number(Math.abs((value - at) / jump - offset) <= 0.25)),
  );
  const beside = Math.min(below, above);
  // Where the density has no dip, the middle has at least half of the two counts.
  return within < GAP_DENSITY * beside && betaCdf(0.5, beside, within + 1) < BY_CHANCE;
}

/** Along the mean of one observation's values. */
function cutsAlong(columns: Row, sites: readonly RunSite[], targets: readonly Target[]): Cut[] {
  const levelOf = (run: Row): number => sumOf(columns, (j) => run[j]) / columns.length;
  const observed = levelOf(targets.map(({ value }) => value));
  const error = Math.sqrt(sumOf(columns, (j) => errorVarianceOf(targets[j]))) / columns.length;
  const all = runsOf(sites).map(levelOf);
  const bySite = sites.map(({ runs }) => runs.map(levelOf));
  const origin = minOf(all) - 0.01 * (quantile(all, 0.9) - minOf(all));
  // Kinds that differ by orders of magnitude part best on a log scale.
  const scales = [
    { of: (level: number): number => level, back: (scaled: number): number => scaled },
    {
      of: (level: number): number => Math.log(level - origin),
      back: (scaled: number): number => origin + Math.exp(scaled),
    },
  ];
  return scales.flatMap(({ of, back }) => {
    const scaled = bySite.map((own) => own.map(of));
    const [low, high] = [0.02, 0.98].map((level) => of(quantile(all, level)));
    return range(high > low ? TRIED_CUTS : 0)
      .map((k) => back(low + ((k + 0.5) * (high - low)) / TRIED_CUTS))
      .filter((at) => Math.abs(observed - at) > CLEAR_SDS * error)
      .map((at) => ({
        left: shareLeft(scaled, of(at)),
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

export interface Regime {
  readonly resembles: Resemblance;
  /** The targets whose values it fixes. They have a chance, and no density. */
  readonly settled: readonly number[];
}

/** Says which runs are of the observations' kind. At least `fewestSites` keep such a run. */
export function findRegime(
  sites: readonly RunSite[],
  targets: readonly Target[],
  fewestSites: number,
): Regime {
  const single = range(targets.length).filter((j) => targets[j].runs === 1);
  const names = [...new Set(single.map((j) => targets[j].name))];
  const cuts: Pick<Cut, 'resembles'>[] = [];
  const resembles: Resemblance = (run) => cuts.every((cut) => cut.resembles(run));
  const keepsEnough = (cut: Pick<Cut, 'resembles'>): boolean =>
    sites.filter(({ runs }) => runs.some((run) => resembles(run) && cut.resembles(run))).length >=
    fewestSites;
  const settled: number[] = [];
  for (const { column, value } of atomsOf(sites, targets)) {
    const cut = { resembles: (run: Row) => run[column] === value };
    if (targets[column].value !== value || !keepsEnough(cut)) continue;
    cuts.push(cut);
    settled.push(column);
  }
  for (let gaps = 0; gaps < MOST_CUTS; gaps++) {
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
      .find(keepsEnough);
    if (!best) break;
    cuts.push(best);
  }
  return { resembles, settled };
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
