// A formula may be one output's share of another, such as answered / calls. The two have a model each, and those may cross.
import { compileFormula, type Formula, type Kind } from '@simkrig/models';
import type { Context } from '../method.js';

export interface PartOfWhole {
  readonly part: string;
  readonly whole: string;
  /** Of the formula: from where the part is nothing to where it is all. */
  readonly kind: Kind;
}

const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * (Math.abs(a) + Math.abs(b));

/** Undefined unless the formula is a straight line in part / whole, and every run shows the one to be a part of the other. */
export function partOfWhole(formula: Formula, { sites }: Context): PartOfWhole | undefined {
  if (formula.parts.length !== 2) return undefined;
  const compiled = compileFormula(formula);
  for (const [part, whole] of [formula.parts, formula.parts.toReversed()]) {
    const runs = sites.flatMap(({ columns = {} }) =>
      (columns[part] ?? []).map((own, run) => [own, columns[whole][run]]),
    );
    const pairs = runs.filter(([own, all]) => !Number.isNaN(own + all));
    // One measure may stay under another by chance. Counts hardly do, and neither does one that reaches the other.
    const isTied = pairs.flat().every(Number.isInteger) || pairs.some(([own, all]) => own === all && all > 0);
    if (!(isTied && pairs.every(([own, all]) => own >= 0 && own <= all))) continue;
    const valuesAt = sites.map(({ point }) =>
      [
        [0, 2],
        [1, 2],
        [2, 2],
        [3, 6],
      ].map((pair) => compiled(point)(part === formula.parts[0] ? pair : pair.toReversed())),
    );
    const [[none, half, all]] = valuesAt;
    const line = [none, (none + all) / 2, all, half];
    if (
      none !== all &&
      valuesAt.every((values) => values.every((value, k) => Number.isFinite(value) && isNear(value, line[k])))
    )
      return { part, whole, kind: { name: 'share', min: Math.min(none, all), max: Math.max(none, all) } };
  }
  return undefined;
}
