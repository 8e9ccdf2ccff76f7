// The packages must load after the hook is registered, so this module imports none of them at its top.
import { register } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import type { FieldScore } from '../field/trial.js';
import { SPECIAL_CASES } from './special-cases.js';

export interface AblationTrial {
  readonly problem: string;
  readonly seed: number;
  /** The special case that is taken out. */
  readonly without?: string;
}

export interface AblationScore extends FieldScore {
  /** With nothing taken out: the cases that did something, and so could change this study. */
  readonly acted: readonly string[];
}

type Step = (...given: unknown[]) => unknown;

let current: { readonly without?: string; readonly acted: Set<string> } = { acted: new Set() };

function swap(label: string, kept: Step, standIn: Step): Step {
  return (...given) => {
    const { without, acted } = current;
    if (without === label) return standIn(...given);
    const result = kept(...given);
    const isWatched = without === undefined && !acted.has(label);
    if (isWatched && (SPECIAL_CASES[label].isRandom || !isDeepStrictEqual(result, standIn(...given))))
      acted.add(label);
    return result;
  };
}

export async function ablationTrial({ problem, seed, without }: AblationTrial): Promise<AblationScore> {
  if (!('ablation' in globalThis)) {
    Object.assign(globalThis, { ablation: swap });
    register('./load-hook.js', import.meta.url);
  }
  const { solve } = await import('./problems.js');
  current = { without, acted: new Set() };
  return { ...(await solve(problem, seed)), acted: [...current.acted] };
}
