import type { Request } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import type { Site } from '../runs/site.js';

const COMPARING_DRAWS = 8;

/** What a place's `draw` chooses among, if anything. A site's mean then says as much about its draw as about its point. */
export function panelOf(
  setting: Pick<Context, 'namedScenarios' | 'inputPanel'>,
): { readonly count: number } | undefined {
  return setting.namedScenarios ?? setting.inputPanel;
}

/** The context as the models see it. Without scenarios it is the same one. */
export function jointContext(context: Context): Context {
  const { namedScenarios, sites, pending, partial = [], failing = [] } = context;
  if (!namedScenarios) return context;
  const jointly = (some: readonly Site[]): Site[] => some.map(({ joint }) => joint as Site);
  return {
    ...context,
    space: namedScenarios.space,
    domain: namedScenarios.domain,
    sites: jointly(sites),
    pending: jointly(pending),
    partial: jointly(partial),
    failing: jointly(failing),
    cheaper: context.cheaper && jointly(context.cheaper),
    namedScenarios: undefined,
    start: undefined,
    // One scenario may lie far above the others. What is a cliff within one has been taken out already.
    keepsCliffs: true,
    safe: (candidates) => candidates,
  };
}

/** The runs are spread over the scenarios, or over the first draws of uncertain inputs, which lie in random order. */
export function overDraws(request: Request, context: Context): Request[] {
  if (!panelOf(context)) return [request];
  const draws = Math.min(context.namedScenarios?.count ?? COMPARING_DRAWS, request.count);
  return Array.from({ length: draws }, (_, draw) => ({
    ...request,
    draw,
    count: Math.ceil((request.count - draw) / draws),
  }));
}
