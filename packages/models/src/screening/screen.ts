// What the default model is to expect of its inputs. A lengthscale for each of many would fit the noise, so an input gets
// one only if the runs show it to bend or to interact. The others act through the terms that the runs allow them.
import type { Effect } from '@simkrig/kernels';
import { rowOf } from '@simkrig/linalg';
import { Moments, sumOf } from '@simkrig/stats';
import type { ScaledSites } from '../data/frame.js';
import { sampleRows } from '../data/sample.js';
import type { Scaling } from '../data/scaling.js';
import type { Site } from '../data/sites.js';
import { levelAxis, orderedAxis } from './axes.js';
import { expand } from './expansion.js';

export interface Screen {
  /** The columns that get a lengthscale or correlations between their levels, and those that the noise may depend on. */
  readonly shaped: readonly number[];
  readonly noisy: readonly number[];
  /** By column. Their variances add up to 1. */
  readonly effects: readonly Effect[];
  /** Whether the effects may be all that there is: every input is a number, and none is sure to bend. */
  readonly isStraight: boolean;
  /** In log density: what the runs were used for in choosing all this. */
  readonly cost: number;
}

/** So many of the strongest inputs are always expected to have shapes of their own. */
const ALWAYS_SHAPED = 4;
const [SWEEPS, MOST_SITES, FEWEST_SITES, MOST_LEVELS] = [60, 3000, 12, 50];
/** An effect that is less likely than this to be there is left out, unless it is a straight line. */
const [LEAST_CHANCE, SURE] = [0.05, 0.95];
/** The log density that the size of a term's coefficient is worth. Any but a line was also picked from a great many. */
const [COST_OF_LINE, COST_OF_OTHER] = [1, 4];

/** Undefined if every input is expected to have a shape of its own. */
export function screenInputs(
  sites: readonly Site[],
  { x, y, variance, degrees }: ScaledSites,
  { columns }: Scaling,
): Screen | undefined {
  const rows = sampleRows(sites.length, MOST_SITES);
  const mean = rows.map((i) => y[i]);
  const hasFewInputs = columns.length <= ALWAYS_SHAPED;
  if (hasFewInputs || rows.length < FEWEST_SITES || !(Moments.of(mean).variance > 0)) return undefined;
  const positions = rows.map((i) => [...rowOf(x, i)]);
  const axes = columns.map((column, j) => {
    if (column.kind === 'level') return levelAxis(Math.min(MOST_LEVELS, column.levels.length));
    return {
      ...orderedAxis(),
      degrees: Math.min(orderedAxis().degrees, new Set(positions.map((row) => row[j])).size - 1),
    };
  });
  const repeats = sumOf(degrees);
  const noise =
    repeats > 0
      ? { variance: sumOf(variance, (own, i) => own * degrees[i]) / repeats, degrees: repeats }
      : undefined;
  const {
    terms: [, ...terms],
    suspects,
    residuals,
  } = expand({ positions, mean, n: rows.map((i) => sites[i].count), noise }, axes, SWEEPS);

  const isOfNumbers = (term: Effect['factors']): boolean => term.every(([j]) => columns[j].kind === 'number');
  const isLine = (term: Effect['factors']): boolean =>
    term.length === 1 && term[0][1] === 1 && isOfNumbers(term);
  const strengths = columns.map((_, j) =>
    sumOf(terms, ({ term, meanSquare }) => (term.some(([own]) => own === j) ? meanSquare : 0)),
  );
  const strongest = [...columns.keys()].sort((a, b) => strengths[b] - strengths[a]).slice(0, ALWAYS_SHAPED);
  const bent = terms
    .filter(({ term, chance }) => chance > 0.5 && !isLine(term))
    .flatMap(({ term }) => term.map(([j]) => j));
  const shaped = [...columns.keys()].filter(
    (j) => strongest.includes(j) || bent.includes(j) || suspects.includes(j),
  );
  if (shaped.length === columns.length) return undefined;
  const kept = terms.filter(
    ({ term, chance, meanSquare }) =>
      meanSquare > 0 && isOfNumbers(term) && (isLine(term) || chance > LEAST_CHANCE),
  );
  // A normal prior of variance v keeps v / (v + error) of a coefficient. A term that may not be there is to keep its chance.
  const error = sumOf(residuals, (own) => own ** 2) / residuals.length ** 2;
  const variances = kept.map(({ chance, meanSquare }) =>
    chance < SURE ? Math.min(meanSquare, (error * chance) / (1 - chance)) || meanSquare : meanSquare,
  );
  const whole = sumOf(variances);
  return {
    shaped,
    noisy: shaped.filter((j) => strongest.includes(j) || suspects.includes(j)),
    effects: kept.map(({ term }, k) => ({ factors: term, variance: variances[k] / whole })),
    isStraight:
      kept.length > 0 &&
      kept.every(({ term, chance }) => chance < SURE || isLine(term)) &&
      columns.every(({ kind }) => kind === 'number'),
    cost: sumOf(terms, ({ term, chance }) => (isLine(term) ? COST_OF_LINE : COST_OF_OTHER) * chance ** 2),
  };
}
