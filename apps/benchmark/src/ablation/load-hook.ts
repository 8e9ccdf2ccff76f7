// A module hook that lets `globalThis.ablation` stand in for each special case. Importers see the change too.
import type { LoadHook } from 'node:module';
import { SPECIAL_CASES } from './special-cases.js';

export const load: LoadHook = async (url, context, next) => {
  const loaded = await next(url, context);
  const swaps = Object.entries(SPECIAL_CASES)
    .filter(([, { file }]) => url.endsWith(`/packages/${file}`))
    .map(
      ([label, { name, without }]) =>
        `{ const kept = ${name}; ${name} = globalThis.ablation(${JSON.stringify(label)}, kept, ${without}); }`,
    );
  return swaps.length > 0 ? { ...loaded, source: [loaded.source, ...swaps].join('\n') } : loaded;
};
