// Turns the runs at one place into the site that a method sees.
import { type Column, type Formulas, onSingleRuns, standIns, type Tally } from '@simkrig/study/internal';
import { type Site, summaryOfColumn } from './site.js';

/** What a site is to hold. */
interface SiteSetting {
  readonly constraints: readonly { readonly name: string; readonly probability?: number }[];
  readonly sign: number;
  readonly objectives?: readonly { readonly name: string; readonly sign: number }[];
  readonly risk?: unknown;
  readonly derived?: Formulas;
  readonly sharesSeeds?: boolean;
  readonly observes?: readonly string[];
  /** Whether it has a column for every output. */
  readonly keepsAll?: boolean;
}

export function siteOf(tally: Tally, objective: string | undefined, setting: SiteSetting): Site {
  const { sign, objectives, constraints, risk, derived, sharesSeeds } = setting;
  const { place, pending, failures, eligible, succeeded } = tally;
  // A tail is one of single runs, so a formula is then applied to each.
  const columnOf = (name: string, isOfTail: boolean = false): Column => {
    if (!derived?.has(name)) return tally.columnOf(name);
    const formula = derived.formulaOf(name);
    return (isOfTail ? onSingleRuns : standIns)(
      formula,
      place.point,
      formula.parts.map(tally.columnOf),
      succeeded,
    );
  };
  const own = columnOf(objective ?? '', Boolean(risk));
  const needed = derived
    ? [...derived.outputs, ...derived.names, ...derived.divisors.map(({ name }) => name)]
    : setting.observes;
  const named = setting.keepsAll ? [...tally.names, ...(needed ?? [])] : needed;
  const ofParts = derived?.has(objective ?? '')
    ? derived.outputsOf(objective ?? '').map(tally.columnOf)
    : undefined;
  const isValueless = (value: number, run: number): boolean =>
    succeeded[run] && Number.isNaN(value) && Boolean(ofParts?.every((column) => !Number.isNaN(column[run])));
  return {
    ...place,
    ...summaryOfColumn(own, sign),
    pending,
    failures,
    eligible,
    ...(tally.warmUps && { warmUps: tally.warmUps, innerNoise: tally.innerNoise }),
    constrained: constraints.map(({ name, probability }) =>
      summaryOfColumn(columnOf(name, Boolean(probability))),
    ),
    ...(objectives && {
      objectives: objectives.map((each) => summaryOfColumn(columnOf(each.name, Boolean(risk)), each.sign)),
    }),
    ...(derived && {
      parts: derived.outputs.map((name) => summaryOfColumn(columnOf(name))),
      valueless: own.filter(isValueless).length,
    }),
    ...(named && { columns: Object.fromEntries(named.map((name) => [name, columnOf(name)])) }),
    columnOf: tally.columnOf,
    ...(sharesSeeds && {
      seeds: [...own.keys()]
        .filter((run) => !Number.isNaN(own[run]))
        .map((run) => tally.givenSeed(run) ?? Number.NaN),
    }),
  };
}
