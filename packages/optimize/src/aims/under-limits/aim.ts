// The aim of one objective under limits. The answer lies just inside those that bind, and runs are valued at their prices.
import type { Quantity } from '@simkrig/models';
import { distinct } from '@simkrig/study/internal';
import type { Assessment } from '../../method.js';
import { confidenceIn } from '../../posteriors/outlook.js';
import { isCheck } from '../../posteriors/pass-or-fail.js';
import type { Posteriors } from '../../posteriors/posteriors.js';
import type { Aim, Search } from '../../search/aim.js';
import { contendersAmong } from '../../search/contenders.js';
import { boxAround } from '../../search/enclose.js';
import { sift } from '../../search/shortlist.js';
import { idleVariables, leftAlone, withIdleAtStart } from '../assessment/idle.js';
import { assessOne, oneObjective } from '../one-objective.js';
import { alongLimits, pricedNoise, pricesIn } from './along-limits.js';
import { gainsUnderLimits } from './gains.js';
import { localModelAt } from './local-model.js';

/** The best points are solved for, so this share of the usual random ones will do. */
const SIFTED_SHARE = 0.4;
/** Once no more than this share of the budget is left, the points near the best have idle variables at the start. */
const LEAVING_ALONE = 0.4;
/** The margins of the last runs, in sds more than was asked. A small budget has the first few. */
const CLOSING_RUNGS = [0.25, 0.8, -0.2, 1.4, 0.5, 2.2, 0, 1.1];
const MOST_CLOSING_SHARE = 0.1;
/** The step of a slope, as a share of an output's spread. */
const SLOPE_STEP = 1e-4;

/** The last runs may still move a limit, so they go to the leaders at several margins. */
export const closingAtMargins: Pick<Aim, 'closingRuns' | 'close'> = {
  closingRuns: ({ budget, closingRuns }) =>
    Math.max(closingRuns, Math.min(CLOSING_RUNGS.length, MOST_CLOSING_SHARE * budget)),
  close(picks, { local: { remaining } }) {
    const leaders = CLOSING_RUNGS.slice(0, remaining).map((rung) => picks.pool[picks.leadingWith(rung)]);
    for (const [k, leader] of leaders.entries())
      picks.addAt(leader, Math.ceil((remaining - k) / leaders.length));
  },
};

/** Without `byGradient`, augmented expected improvement chooses the runs. */
export function underLimits(byGradient: boolean = true): Aim {
  return {
    ...oneObjective(byGradient, gainsUnderLimits),
    ...closingAtMargins,
    tidied: withIdleAtStart,
    contenders(search, posteriors) {
      const modelled = posteriors.context.sites.filter((site) => site.eligible);
      const held = contendersAmong(modelled, search, posteriors, (leader) => {
        const prices = pricesIn(localModelAt(leader, posteriors.box, posteriors, search), search);
        return { prices, runVariance: pricedNoise(prices, leader, posteriors) };
      });
      return { leader: held[0], box: boxAround(held, search) };
    },
    propose({ local: search, everywhere, box, posteriors }, mayOpen, batch) {
      const { candidates, leaders, fromAllOver } = sift(search, posteriors, mayOpen, {
        wide: SIFTED_SHARE,
        near: SIFTED_SHARE,
      });
      const along = alongLimits(leaders[0], box, posteriors, search, batch);
      if (!mayOpen) return { ...along, candidates };
      // A margin is narrow only where runs were made, so points near the best are offered as they would be returned.
      // Those from all over still vary everything.
      const isLate = search.remaining <= LEAVING_ALONE * search.budget;
      const idle = isLate ? idleVariables(leaders[0], posteriors, everywhere) : [];
      const offered = [...along.candidates, ...candidates].map((own) =>
        fromAllOver.includes(own) ? own : leftAlone(own, idle, search),
      );
      return { ...along, candidates: distinct(offered) };
    },
    assess(findings, focused, search) {
      const [best, ...others] = assessOne(findings, focused, search);
      return [withPrices(best, focused.posteriors, search), ...others];
    },
  };
}

/** The prices of a search are on linked scales, and these are not. */
function withPrices(best: Assessment, posteriors: Posteriors, search: Search): Assessment {
  if (!best.constrained || Number(best.feasibility) < confidenceIn(search)) return best;
  const { each, exact, observed, box } = posteriors;
  const prices = pricesIn(localModelAt(best, box, posteriors, search), search);
  const stretchAt = ({ fromLinked, scale }: Quantity, linked: number): number =>
    (fromLinked(linked + SLOPE_STEP * scale) - fromLinked(linked - SLOPE_STEP * scale)) /
    (2 * SLOPE_STEP * scale);
  const ofObjective = stretchAt(each[0], each[0].toLinked(best.mean));
  const constrained = best.constrained.map((own, c) => {
    const found = prices.find(({ output }) => output === observed.limits[c].output);
    // A check that passes or fails has no limit to move.
    if (!found || isCheck(observed.outputs[found.output], exact[found.output])) return own;
    const price = (-found.side * found.price * ofObjective) / stretchAt(each[found.output], found.end);
    return Number.isFinite(price) ? { ...own, price } : own;
  });
  return { ...best, constrained };
}
