// When and where runs of a lower fidelity may be made, whatever chooses them.
import { sumOf } from '@simkrig/stats';
import {
  type Candidate,
  distinct,
  type Fidelity,
  type MemorySlot,
  memorySlot,
  type Request,
} from '@simkrig/study/internal';
import * as z from 'zod/mini';
import { cheapRequest, lowerLevels } from '../given/fidelity.js';
import type { Context } from '../method.js';
import { avoidFailures } from '../posteriors/failures.js';
import { fillGaps } from '../posteriors/spread.js';
import { avoidSites, surelySettled } from '../runs/failures.js';
import { looksNoiseless } from '../runs/noiseless.js';
import { issued } from '../runs/site.js';
import { lowest } from '../space/ranking.js';

/** Of the budget. This much is lost if the cheap runs prove useless. */
const DESIGN_SHARE = 0.1;
const [POINTS_EACH_VARIABLE, MOST_POINTS] = [12, 100];
/** Only repeats show how noisy a level is. So many of its points get one. */
const REPEATED_POINTS = 4;
/** The last runs are all true ones: this share of the budget, and at least so many. */
const [CLOSING_SHARE, FEWEST_CLOSING] = [0.1, 2];
/** Each is a further fit. */
export const MOST_ROUNDS = 12;
/** The runs of the highest fidelity that had been asked for at the last round of cheap ones. */
const CHEAP_AT: MemorySlot<number> = memorySlot('cheapAt', z.number());

/** What cheap runs may still cost. A fraction of a run would otherwise be lost. */
function allowance({ remaining, spare = 0, budget }: Context): number {
  return spare + Math.max(0, remaining - Math.max(FEWEST_CLOSING, Math.ceil(CLOSING_SHARE * budget)));
}

/** What this round may spend on cheap runs. Rounds of true runs come between them, so that no search sticks to a bias. */
export function cheapAllowance(context: Context): number {
  const asked =
    sumOf(distinct([...context.sites, ...context.pending]), issued) + (context.failing?.length ?? 0);
  const since = asked - (CHEAP_AT.read(context) ?? -Infinity);
  if (!context.fidelity || since < Math.max(1, context.budget / MOST_ROUNDS)) return 0;
  CHEAP_AT.write(context, asked);
  return allowance(context);
}

/** Those that this level can tell about. It cannot where its runs fail, or are too short to settle. */
export function allowedAt(level: number, candidates: readonly Candidate[], context: Context): Set<Candidate> {
  const sites = (context.askedCheaper ?? []).filter(({ fidelity }) => fidelity === level);
  const run = sites.filter(({ count }) => count > 0);
  const sound = surelySettled(run, context.space);
  if (sound.length === 0 && sites.some(({ pending }) => pending === 0)) return new Set();
  // A filter keeps everything if it would keep nothing, which the sound sites prevent.
  const working = avoidFailures(sites, context.space)([...candidates, ...sound]);
  const doubtful = run.filter((site) => !sound.includes(site));
  return new Set(avoidSites(doubtful, sound, context.space)(working));
}

/** For each level: the points that were run truly, which measure its bias, and then more all over the space. */
export function cheapDesign(context: Context, fidelity: Fidelity): Request[] {
  const { sites, space, budget, askedCheaper = [], namedScenarios } = context;
  const levels = lowerLevels(fidelity);
  const share = Math.min(allowance(context), DESIGN_SHARE * budget) / levels.length;
  const wanted = Math.min(MOST_POINTS, POINTS_EACH_VARIABLE * (space.dimension + (namedScenarios ? 1 : 0)));
  const repeats = looksNoiseless(sites) ? 0 : REPEATED_POINTS;
  const bestFirst = lowest(
    sites.filter(({ eligible }) => eligible),
    ({ mean }) => mean,
    wanted,
  );
  return levels.flatMap((level) => {
    const earlier = askedCheaper.filter((site) => site.fidelity === level);
    const runs = Math.floor(share / fidelity.levels[level].cost);
    const repeated = Math.min(repeats, Math.floor(runs / 3));
    const further = Math.min(runs - repeated - bestFirst.length, wanted - earlier.length);
    const spread = further > 0 ? fillGaps({ ...context, pending: earlier }, further) : [];
    const drawn = spread.map((own, i) => ({ ...own, draw: namedScenarios && i % namedScenarios.count }));
    const known = new Set(earlier.map(({ x }) => x.join()));
    return distinct([...bestFirst, ...drawn])
      .filter(({ x }) => !known.has(x.join()))
      .slice(0, runs - repeated)
      .map((place, i) => cheapRequest(place, level, i < repeated ? 2 : 1, fidelity));
  });
}
