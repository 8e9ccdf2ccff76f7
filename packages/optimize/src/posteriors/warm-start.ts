import type { KrigingModel, KrigingOptions } from '@simkrig/models';
import { memorySlot, totalRuns } from '@simkrig/study/internal';
import * as z from 'zod/mini';
import type { Context } from '../method.js';

const LAST_FIT = z.object({
  start: z.object({
    variance: z.number().check(z.positive()),
    lengthscales: z.array(z.number().check(z.positive())),
    other: z.array(z.number()),
  }),
  /** The runs that had been made at the last search from fresh starts. */
  searchedAt: z.number(),
});

/** JSON cannot hold the infinite lengthscale of an input that is ignored. */
const LONGEST = 1e300;

export interface WarmStart {
  readonly options: Pick<KrigingOptions, 'hint' | 'starts'>;
  remember(model: KrigingModel): void;
}

/**
 * Lets a fit begin where the last one under this name ended. Fresh starts are tried once the runs have grown by the
 * factor `growth`, so that an early local optimum does not stick.
 */
export function warmStart(
  context: Context,
  name: string,
  freshStarts: number,
  growth: number = 1.1,
): WarmStart {
  const slot = memorySlot(name, LAST_FIT);
  const last = slot.read(context);
  const runs = totalRuns(context.sites);
  const searches = !last || runs > growth * last.searchedAt;
  const isFirstWideSearch = !last && freshStarts > 1;
  return {
    options: isFirstWideSearch ? {} : { hint: last?.start, starts: searches ? freshStarts : 0 },
    remember({ hyperparameters: { variance, lengthscales, other } }) {
      const finite = lengthscales.map((value) => Math.min(value, LONGEST));
      const start = { variance, lengthscales: finite, other: [...other] };
      slot.write(context, { start, searchedAt: searches ? runs : last.searchedAt });
    },
  };
}
