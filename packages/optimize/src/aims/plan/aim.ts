// The aim of a plan: the best settings under every condition. Each round draws some conditions, and a batch is worth
// what it gains, summed over those (Pearce & Branke 2018).
import { argMin, type Random, shuffled, sumOf } from '@simkrig/stats';
import { type Candidate, distinct } from '@simkrig/study/internal';
import type { Conditions } from '../../given/conditions.js';
import { withoutCliffs } from '../../posteriors/cliffs.js';
import { type Outlook, outlookAt, prospectsOf } from '../../posteriors/outlook.js';
import type { Posteriors } from '../../posteriors/posteriors.js';
import type { Aim, Focused, Search, Shortlist, Survey } from '../../search/aim.js';
import { type Pass, seekSettings } from '../../search/best-settings.js';
import type { Lookahead } from '../../search/lookahead.js';
import { worthOf } from '../../search/worth.js';
import { doubtsAboutRuns } from '../assessment/warnings.js';
import { oneObjective } from '../one-objective.js';
import { gainsAtPrices } from '../under-limits/gains.js';
import { boxAlongPlan } from './box.js';
import { pricesAmong } from './prices.js';

/** Each round draws so many conditions anew, and a pass keeps so many settings for each. */
const [CASES, KEPT_EACH_PASS] = [10, 3];
const [RADII, DRAWS, ROUNDS] = [[0.2, 0.07, 0.02], 2, 14];

const single = oneObjective();

export function planFor(conditions: Conditions): Aim {
  const found = new WeakMap<Posteriors, Pass[][]>();
  const passesBy = (posteriors: Posteriors, search: Search): Pass[][] => {
    found.set(posteriors, found.get(posteriors) ?? seek(conditions, posteriors, search));
    return found.get(posteriors) as Pass[][];
  };
  return {
    // A plan needs runs at many places more than it needs many runs at one.
    pace: (setting) => ({ picks: 1.5 * single.pace(setting).picks, rounds: ROUNDS }),
    survey,
    gains,
    choose: single.choose,
    contenders: (search, posteriors) =>
      boxAlongPlan(passesBy(posteriors, search), conditions, posteriors, search),
    propose: (focused, mayOpen) =>
      propose(passesBy(focused.posteriors, focused.everywhere), focused, mayOpen),
    exactPicks: ({ picks }, mayOpen) => (mayOpen ? picks : undefined),
    closingRuns: () => 0,
    close() {},
    assess({ ranked }, { posteriors }, search) {
      const warnings = [...doubtsAboutRuns(ranked[0], posteriors, true), ...aboutCliffs(search, conditions)];
      return ranked.with(0, { ...ranked[0], box: posteriors.box, warnings });
    },
  };
}

/** A plan's settings are read from the model, so the model must hold a cliff, and it blurs one. */
function aboutCliffs(search: Search, conditions: Conditions): string[] {
  const [all, below] = [true, conditions.mayJump].map(
    (keepsCliffs) => withoutCliffs({ ...search, keepsCliffs }).sites.length,
  );
  if (below === all) return [];
  return [
    `At ${all - below} points the objective is far worse than at all others, as a penalty would make it. That blurs the model, so the plan keeps far from there and its figures are rough. Return that as an output of its own, and give it a constraint.`,
  ];
}

function seek(conditions: Conditions, posteriors: Posteriors, { domain, rng, safe }: Search): Pass[][] {
  const drawn = domain.sample(CASES, rng).map(({ point }) => point);
  const cases = new Map(drawn.map((point) => [conditions.space.key(point), conditions.valuesIn(point)]));
  const dimension = Math.min(conditions.settings.dimension, 8);
  return seekSettings([...cases.values()], {
    ...{
      conditions,
      rng,
      safe,
      radii: RADII,
      box: posteriors.box,
      tries: [10 + 6 * dimension, 6 + 4 * dimension],
    },
    outlookAt: (candidates) => posteriors.at(candidates, DRAWS),
    known: [...drawn, ...posteriors.context.sites.slice(-4 * CASES).map(({ point }) => point)],
  });
}

function survey(outlook: Outlook, rng: Random, incumbent?: number): Survey {
  const { contests } = outlook;
  // Points under different conditions are no rivals, so none is promising for its cost alone.
  if (!contests) return { ...single.survey(outlook, rng, incumbent), promising: [] };
  const leaders = contests.map((rivals) => rivals[argMin(worthOf(outlookAt(outlook, rivals)).risk)]);
  return { leaders, ranked: leaders, promising: leaders };
}

function propose(found: readonly (readonly Pass[])[], { local }: Focused, mayOpen: boolean): Shortlist {
  const { sites, rng } = local;
  const worthALook = ({ pool, outlook, best }: Pass, count: number): Candidate[] => {
    const { promising, ranked } = single.survey(outlook, rng);
    // A valley's flanks tell most about where its floor is.
    const flank = ranked[rng.integer(Math.ceil(ranked.length / 2))];
    return [best, ...[...promising.slice(0, count - 1), flank].map((i) => pool[i])];
  };
  const contests = found.map((passes) => {
    const count = Math.round((KEPT_EACH_PASS * (RADII.length + 1)) / passes.length);
    return distinct(passes.flatMap((pass) => worthALook(pass, count)));
  });
  const repeats = mayOpen
    ? []
    : shuffled(
        sites.filter((site) => site.eligible),
        rng,
      ).slice(0, 8 * CASES);
  return { candidates: repeats.map(({ point, x }) => ({ point, x })), contests };
}

function gains({ outlook }: Lookahead, runs: number): Float64Array {
  const {
    contests = [],
    outputs: [{ variance }],
  } = outlook;
  const { logFeasible, anyFeasible } = worthOf(outlook);
  if (!anyFeasible) return logFeasible;
  const prospects = prospectsOf(outlook);
  const each = contests.map((rivals) => {
    const own = outlookAt(outlook, rivals);
    const leader = rivals[argMin(worthOf(own).risk)];
    // The conditions are summed in the objective's own units.
    const stretch = prospects[leader].sds[0] / Math.sqrt(variance[leader]) || 1;
    return gainsAtPrices(outlook, pricesAmong(own), runs, rivals).map((gain) => stretch * gain);
  });
  return logFeasible.map((_, index) => Math.log(sumOf(each, (own) => own[index])));
}
