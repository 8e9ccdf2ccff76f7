import { auto, type Context, ckg, type Method, type Plan, parts, type Request } from '@simkrig/optimize';

/** With more variables a round's later picks come from a shortlist that its first search leaves, as the default's do. */
const MOST_SEARCHED_ANEW = 6;
const [SHORTLISTED_FROM_ALL_OVER, SHORTLISTED_FROM_EACH] = [50, 10];

const allPicks = (dimension: number): number => Math.min(40 + 15 * dimension, 260);

/** The default's batch size, before it shrinks towards the end. */
export function defaultBatch(budget: number, dimension: number): number {
  return Math.max(1, Math.round((0.85 * budget) / allPicks(dimension)));
}

/** As many batches from one fit as the default takes, each chosen as if those before it had come back as predicted. */
function planRound(context: Context, effort: number): Plan {
  const { budget, remaining, space, domain } = context;
  const batch = defaultBatch(budget / effort, space.dimension);
  const picks = Math.min(Math.ceil((effort * allPicks(space.dimension)) / 24), Math.ceil(remaining / batch));
  let model = parts.kriging()(context);
  const onePick = parts.composeMethod({
    name: 'ckg',
    model: () => model,
    search: parts.knowledgeGradient(),
    replicate: parts.fixedBatch(batch),
    choose: parts.lowestQuantile(0.5),
  });
  const requests: Request[] = [];
  const shortlist =
    space.dimension > MOST_SEARCHED_ANEW ? domain.sample(SHORTLISTED_FROM_ALL_OVER, context.rng) : [];
  const remembering: typeof domain.around = (...given) => {
    const nearby = domain.around(...given);
    shortlist.push(...nearby.slice(0, SHORTLISTED_FROM_EACH));
    return nearby;
  };
  while (requests.length < picks) {
    const isShortlisted = requests.length > 0 && space.dimension > MOST_SEARCHED_ANEW && !domain.all;
    const searched = isShortlisted ? { ...domain, all: shortlist } : { ...domain, around: remembering };
    const [request] = onePick.plan({ ...context, domain: searched }).requests;
    const { mean, noiseVariance } = model.predict([request.x]);
    model = model.update({ x: [request.x], mean, variance: noiseVariance, n: [batch] });
    requests.push(request);
  }
  return { requests };
}

/**
 * `ckg` with the default's initial design, batches and rounds, so that none of them can explain a difference.
 * It takes `effort` times as many batches.
 */
export function matchedCkg(effort: number = 1): Method {
  return { ...ckg(), design: auto().design, plan: (context) => planRound(context, effort) };
}
