// A place may look quiet only because no exception has fallen there yet. By the rule of succession the next run is
// one with a chance of one in all, so its square over the number of runs is a floor on the variance.
import type { Spreads } from '../data/frame.js';
import { measuredRows, pooledVariance, totalDegrees } from './surface.js';

/** From this dispersion on, an exception is taken to be as large as the largest that was seen. Normal noise has 1. */
const HEAVY_DISPERSION = 5;
/** The square of a flaw in the model, as a share of the response's variance. More blurs a truly quiet place. */
const MISFIT_SQUARE = 0.2;
/** The highest floors, as shares of the pooled noise and of the typical one. */
const [OF_POOLED, OF_TYPICAL] = [0.5, 1.5];

export function floorForHeavyTails(spreads: Spreads, dispersion: number): number {
  const largest = spreads.variance.reduce((most, own, i) => Math.max(most, own * spreads.degrees[i]), 0);
  const heaviness = Math.min(1, (dispersion - 1) / (HEAVY_DISPERSION - 1));
  return Math.min((heaviness * largest) / totalDegrees(spreads), OF_POOLED * pooledVariance(spreads));
}

/** Residuals of single runs may be flaws of the model and not noise, and those can turn up anywhere. */
export function floorForMisfit(spreads: Spreads, typical: number): number {
  const degrees = totalDegrees(spreads);
  const areResiduals = degrees < measuredRows(spreads).length;
  return areResiduals ? Math.min(MISFIT_SQUARE / degrees, OF_TYPICAL * typical, pooledVariance(spreads)) : 0;
}
