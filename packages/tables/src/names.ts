// What simulation and statistics tools call their columns.
import { nameKey } from './cells.js';
import type { Column } from './table.js';

/** A name as lower-case words, without brackets and other marks. */
export function wordsOf(name: string): string {
  return nameKey(name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/[[\]()<>{}:]/g, ' '));
}

export const MEAN: readonly string[] = ['mean', 'avg', 'average'];
export const COUNT: readonly string[] = [
  'n',
  'count',
  'runs',
  'reps',
  'replications',
  'replicates',
  'n runs',
  'n reps',
];
/** These could as well be inputs, unless the response is called a mean. */
export const COUNT_BESIDE_MEAN: readonly string[] = [
  'nobs',
  'n obs',
  'observations',
  'num reps',
  'num replications',
  'number of replications',
  '# reps',
  'sample size',
];

/** The ways to state the spread at a point. The last two are of the mean, and not of single runs. */
export type Spread = 'sd' | 'variance' | 'standard error' | '95% half-width';

const HALF_WIDTH = [
  'half width',
  'halfwidth',
  'hw',
  'half interval',
  'ci',
  'ci half width',
  'confidence interval',
  'margin of error',
];
export const SPREADS: Readonly<Record<Spread, readonly string[]>> = {
  sd: ['sd', 'std', 'stdev', 'stddev', 'std dev', 'st dev', 'standard deviation', 'std deviation'],
  variance: ['var', 'variance'],
  'standard error': [
    'se',
    'sem',
    'stderr',
    'std err',
    'std error',
    'standard error',
    'se mean',
    's e',
    's e m',
  ],
  '95% half-width': [
    ...HALF_WIDTH,
    ...HALF_WIDTH.flatMap((name) => [`95% ${name}`, `${name} 95%`, `${name} 95`, `${name}95`]),
  ],
};

/** Statistics of the response, as a summary may have beside its mean. */
export const STATISTIC: RegExp =
  /\b(min(imum)?|max(imum)?|median|half ?width|std(ev|err)?|sem|standard (error|deviation)|confidence|(lower|upper) (ci|bound|limit)|ci (low|high|lower|upper))\b/;

const NUMBER = '( ?(id|no|nr|num|number|index|idx|#))';
const RUN_NUMBER = new RegExp(
  `^(# ?)?((sim|simulation) )?(run|rep|repl|replica|replicate|replication|repetition)${NUMBER}?$`,
);
const BOOKKEEPING = new RegExp(
  `^((random|rng) )?(seed|trial|id|index|row|iteration|sim|simulation|timestamp|#)${NUMBER}?$`,
);

export function isRunNumber({ name }: Column): boolean {
  return RUN_NUMBER.test(wordsOf(name));
}

/** By its name, and not merely because it counts up as a grid of inputs may. */
export function isNamedBookkeeping(column: Column): boolean {
  return isRunNumber(column) || BOOKKEEPING.test(wordsOf(column.name));
}

/** Names under which the response may stand: `cost` may be `cost_mean` in a summary. */
export function responseNames(response: string): string[] {
  return [response, ...MEAN.flatMap((word) => [`${response} ${word}`, `${word} ${response}`])];
}
