// Runs that settle which inputs matter. Some are spread over the space, and some repeat a point to measure the noise.
// The others are twins of earlier runs, which keep the inputs that matter, and with shared seeds the seed. So they show the
// doubtful inputs without the misfit and the noise of the rest, and an input that is never read changes nothing at all.
import { shuffled } from '@simkrig/stats';
import { type Candidate, candidatesAt, isSamePoint, type Request, totalRuns } from '@simkrig/study/internal';
import type { Context, Method, Plan } from '../method.js';
import { markOf, sharesIn, TWINS } from '../posteriors/shares.js';
import { surfaceOf } from '../posteriors/surface-error.js';
import { agreeToRounding } from '../runs/noiseless.js';
import { issued, type Site } from '../runs/site.js';
import { lowestQuantile } from './parts/choose.js';
import { answerBy } from './parts/compose.js';

/** The first round has so many runs for each input and at least so many, but no more than this share of the budget. */
const [FIRST_RUNS_EACH, FEWEST_FIRST, FIRST_SHARE] = [4, 40, 0.5];
/** Each later round adds this share to the runs so far. */
const GROWTH = 0.4;
const [TWIN_SHARE, REPEAT_SHARE, FEWEST_REPEATS] = [0.5, 0.05, 3];
const LEAST_CHANGED = 0.4;

/** New values of the inputs that are not known to matter. */
function twinOf(
  site: Site,
  other: Candidate,
  kept: ReadonlySet<string>,
  { space, domain }: Context,
): Candidate | undefined {
  const row = site.x.map((value, j) => (kept.has(space.inputs[j].name) ? value : other.x[j]));
  const [twin] = candidatesAt([row], domain);
  const isTrue =
    twin && space.inputs.every(({ name }) => !kept.has(name) || twin.point[name] === site.point[name]);
  return isTrue && !isSamePoint(twin, site) ? twin : undefined;
}

function plan(context: Context): Plan {
  const { sites, pending, remaining, domain, rng, sharesSeeds, blockOf } = context;
  const outputs = [...sharesIn(context).values()];
  const varying = new Set(context.space.inputs.map(({ name }) => name));
  const verdicts = outputs.flatMap(({ inputs }) => inputs).filter(({ name }) => varying.has(name));
  const pairs = TWINS.read(context) ?? [];
  const matter = new Set(verdicts.filter(({ verdict }) => verdict === 'matters').map(({ name }) => name));
  const doubtful = [
    ...new Map(verdicts.filter(({ verdict }) => verdict === 'unsure').map((own) => [own.name, own])).values(),
  ];
  const repeats = totalRuns(sites) - sites.length;
  // Only twins can show an effect whose shape was not found, so one round of them is always run.
  const isChecked = TWINS.read(context) !== undefined && pending.length === 0;
  if (isChecked && doubtful.length === 0) return { requests: [] };

  const wanted = Math.ceil(GROWTH * (totalRuns(sites) + pending.length));
  const runs = remaining < 1.5 * wanted ? remaining : wanted;
  const paired = new Set(pairs.flat());
  const free = shuffled(
    sites.filter((site) => site.eligible && issued(site) === 1 && !paired.has(markOf(site))),
    rng,
  );
  const isExact = repeats >= FEWEST_REPEATS && agreeToRounding(sites);
  const lacking = isExact
    ? 0
    : Math.max(FEWEST_REPEATS - repeats, Math.round(REPEAT_SHARE * (totalRuns(sites) + runs)) - repeats);
  const repeated = free.splice(0, Math.min(Math.max(0, lacking), runs >> 1));
  const fresh = domain.sample(runs - repeated.length, rng);
  const requests: Request[] = repeated.map(({ point, x }) => ({ point, x, count: 1 }));
  for (const [i, candidate] of fresh.entries()) {
    const site = i < TWIN_SHARE * fresh.length ? free[i] : undefined;
    // Where twins can agree exactly, each keeps some doubtful inputs too, so that many leave out all that are read.
    const changed = sharesSeeds || isExact ? rng.uniform(LEAST_CHANGED, 1) : 1;
    const held = doubtful.filter(({ interval }) => rng.uniform() > (interval[0] > 0 ? changed / 3 : changed));
    const twin =
      site && twinOf(site, candidate, new Set([...matter, ...held.map(({ name }) => name)]), context);
    if (twin) pairs.push([markOf(site), markOf(twin)]);
    const block = twin && sharesSeeds ? blockOf?.(Number(site.seeds?.[0])) : undefined;
    requests.push({ ...(twin || candidate), count: 1, block });
  }
  // A short list of points is run again, until the runs are spent.
  const each = Math.floor(runs / requests.length);
  TWINS.write(context, pairs);
  return { requests: requests.map((own) => ({ ...own, count: each })) };
}

export function screening(): Method {
  return {
    name: 'auto',
    handles: { sharedSeeds: true },
    design({ budget, space }, given) {
      const wanted = Math.min(
        FIRST_SHARE * budget,
        Math.max(FEWEST_FIRST, FIRST_RUNS_EACH * space.dimension),
      );
      return { points: given ?? Math.max(2, Math.floor(wanted)), replications: 1 };
    },
    plan,
    ...answerBy(lowestQuantile(0.5), surfaceOf),
  };
}
