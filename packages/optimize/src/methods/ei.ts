import type { Method } from '../method.js';
import {
  augmentedImprovement,
  composeMethod,
  expectedImprovement,
  fixedBatch,
  kriging,
  lowestQuantile,
  lowestSampleMean,
  type SearchPart,
} from '../parts/index.js';

export interface EiOptions {
  /** Which point counts as best: the lowest sample mean (the default), or the lowest mean plus one sd. */
  readonly choice?: 'sample' | 'quantile';
  /** Δn, the runs in each iteration. Default: as many as at each initial point. */
  readonly replications?: number;
}

const ONE_SD = 0.8413447460685429;

function improving(
  name: string,
  search: (incumbent: 'sample' | number) => SearchPart,
  { choice = 'sample', replications }: EiOptions,
): Method {
  if (choice !== 'sample' && choice !== 'quantile')
    throw new RangeError(`choice is "${choice}". Use "sample" or "quantile".`);
  return composeMethod({
    name,
    model: kriging({ kernel: 'gaussian' }),
    search: search(choice === 'sample' ? choice : ONE_SD),
    replicate: fixedBatch(replications),
    choose: choice === 'sample' ? lowestSampleMean() : lowestQuantile(ONE_SD),
  });
}

/** Expected improvement, as in section 4.2 of Xie & Chen (2017). */
export function ei(options: EiOptions = {}): Method {
  return improving('ei', expectedImprovement, options);
}

/** The same with augmented expected improvement. */
export function aei(options: EiOptions = {}): Method {
  return improving('aei', (incumbent) => augmentedImprovement(incumbent), options);
}
