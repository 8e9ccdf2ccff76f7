import type { Result } from '@simkrig/optimize';

/** The objectives, constrained outputs and formulas of a study, besides the one that `model.json` is of. */
export function furtherOutputs({ objective, objectives, constraints, derived }: Result): string[] {
  return Object.keys({ ...objectives, ...constraints, ...derived }).filter((name) => name !== objective);
}

/** An output's name may hold anything, so all but letters, digits, _ and - are written as their codes. */
export function modelFileOf(output: string): string {
  const safe = output.replace(
    /[^\p{L}\p{N}_-]/gu,
    (character) => `%${character.codePointAt(0)?.toString(16)}`,
  );
  return `model.${safe}.json`;
}
