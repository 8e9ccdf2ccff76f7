import { checkKind, type Kind, type KindChoice, kindOf } from '@simkrig/models';

export interface OutputKinds {
  /** By name, in the user's units. */
  readonly kinds: Readonly<Record<string, Kind>>;
  /** For each kind that was told, and that a run has broken. */
  readonly faults: readonly string[];
}

export function checkKinds(told: Readonly<Record<string, KindChoice>> = {}): void {
  for (const [name, choice] of Object.entries(told)) checkKind(choice, `kinds.${name}`);
}

/** A kind that a run breaks is found from the runs instead, since leaving that run out would bias the mean. */
export function kindsOf(
  runsByOutput: readonly (readonly [string, readonly (readonly number[])[]])[],
  told: Readonly<Record<string, KindChoice>> = {},
): OutputKinds {
  const faults: string[] = [];
  const kinds = runsByOutput.map(([name, runs]) => {
    try {
      return [name, kindOf(runs, Object.hasOwn(told, name) ? told[name] : undefined)];
    } catch (error) {
      faults.push(`kinds.${name} was not used. ${(error as Error).message}`);
      return [name, kindOf(runs)];
    }
  });
  const names = runsByOutput.map(([name]) => name);
  for (const name of Object.keys(told).filter((each) => !names.includes(each)))
    faults.push(
      `kinds names "${name}", which is no output that the study models. Use one of: ${names.join(', ')}.`,
    );
  return { kinds: Object.fromEntries(kinds), faults };
}
