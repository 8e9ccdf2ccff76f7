import { auto, type Context, ckg, type Method, type Plan, parts, type Request } from '@simkrig/optimize';

const allPicks = (dimension: number): number => Math.min(40 + 15 * dimension, 260);

/** The default's batch size, before it shrinks towards the end. */
export function defaultBatch(budget: number, dimension: number): number {
  return Math.max(1, Math.round((0.85 * budget) / allPicks(dimension)));
}

/** As many batches from one fit as the default takes, each chosen as if those before it had come back as predicted. */
function planRound(context: Context): Plan {
  const { budget, remaining, space } = context;
  const batch = defaultBatch(budget, space.dimension);
  const picks = Math.min(Math.ceil(allPicks(space.dimension) / 24), Math.ceil(remaining / batch));
  let model = parts.kriging()(context);
  const onePick = parts.composeMethod({
    name: 'ckg',
    model: () => model,
    search: parts.knowledgeGradient(),
    replicate: parts.fixedBatch(batch),
    choose: parts.lowestQuantile(0.5),
  });
  const requests: Request[] = [];
  while (requests.length < picks) {
    const [request] = onePick.plan(context).requests;
    const { mean, noiseVariance } = model.predict([request.x]);
    model = model.update({ x: [request.x], mean, variance: noiseVariance, n: [batch] });
    requests.push(request);
  }
  return { requests };
}

/** `ckg` with the default's initial design, batches and rounds, so that none of them can explain a difference. */
export function matchedCkg(): Method {
  return { ...ckg(), design: auto().design, plan: planRound };
}
