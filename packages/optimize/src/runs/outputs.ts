import {
  type Derivation,
  Formulas,
  isNamed,
  isSeries,
  numbersIn,
  type Point,
  type PointOptions,
  quoted,
  readSteady,
  Space,
  toNumber,
  variablesOf,
} from '@simkrig/study/internal';
import { closest, distance } from 'fastest-levenshtein';

interface Wanted extends Omit<PointOptions, 'constraints'> {
  readonly goal?: string;
  readonly steady?: readonly string[];
  readonly objective?: string;
  readonly objectives?: Readonly<Record<string, unknown>>;
  readonly constraints?: Readonly<Record<string, unknown>>;
  readonly derived?: Readonly<Record<string, Derivation<never>>>;
}

/** A study's formulas, and the point of the run that is read. */
interface Deriving {
  readonly formulas: Formulas;
  readonly point?: Point;
}

function derivingIn(wanted: Wanted): Deriving | undefined {
  if (!wanted.derived || !wanted.space) return undefined;
  const space = new Space(variablesOf({ ...wanted, fidelity: undefined } as PointOptions));
  return { formulas: new Formulas(wanted.derived as Record<string, Derivation>, space) };
}

/** A region has no objective, so its first limited output stands in for one. */
export function objectiveIn({ goal, objective, constraints }: Wanted): string | undefined {
  return goal === 'region' ? Object.keys(constraints ?? {})[0] : objective;
}

function neededBy(wanted: Wanted, formulas?: Formulas): string[] {
  const [objective, { objectives, constraints }] = [objectiveIn(wanted), wanted];
  const named = [
    ...(objective === undefined ? [] : [objective]),
    ...Object.keys({ ...objectives, ...constraints }),
  ];
  return [...new Set([...named.filter((name) => !formulas?.has(name)), ...(formulas?.outputs ?? [])])];
}

/** The outputs that a simulator must return for a study of these options, an objective that is not named aside. */
export function neededOutputs(options: Wanted): string[] {
  return neededBy(options, derivingIn(options)?.formulas);
}

function missing(
  name: string,
  raw: Record<string, unknown>,
  returned: unknown,
  wanted: Wanted,
  formulas?: Formulas,
): RangeError {
  const cure = 'It must return a finite number by that name.';
  if (isSeries(raw[name]))
    return new RangeError(
      `The simulator returned a series for "${name}". Return one number, or list "${name}" in steady to use its long-run mean.`,
    );
  if (Object.hasOwn(raw, name))
    return new RangeError(`The simulator returned ${quoted(raw[name])} for "${name}". ${cure}`);
  const problem = `The simulator returned no "${name}", only ${quoted(returned)}.`;
  const user = formulas?.userOf(name);
  if (!formulas || user === undefined) return new RangeError(`${problem} ${cure}`);
  const nearest = closest(name, [...Object.keys(raw), ...Object.keys(wanted.space ?? {}), ...formulas.names]);
  const guess = distance(name, nearest) <= 2 ? `Did you mean "${nearest}"?` : cure;
  return new RangeError(
    `${problem} ${formulas.describe(user)}, and "${name}" is no variable or formula either. ${guess}`,
  );
}

/** The outputs that could be the objective: those that are not constrained, or of several those that no formula uses. */
function freeAmong(
  names: readonly string[],
  { objectives, constraints }: Wanted,
  formulas?: Formulas,
): string[] {
  const taken = Object.keys({ ...objectives, ...constraints });
  const free = names.filter((name) => !taken.includes(name) && !formulas?.has(name));
  return free.length > 1 ? free.filter((name) => !formulas?.outputs.includes(name)) : free;
}

/**
 * The numbers in what a simulator returned, and which is the objective. Throws, with the reason, if an output that
 * the study needs is missing or not finite.
 */
export function readOutputs(
  returned: unknown,
  wanted: Wanted,
): { objective: string; values: Record<string, number> } {
  return withSeries(readRun, returned, wanted, derivingIn(wanted));
}

/** As `reader`, for a run whose outputs in `steady` are series. */
export function withSeries<Read extends ReturnType<typeof readEarlierRun>>(
  reader: (returned: unknown, wanted: Wanted, deriving?: Deriving) => Read,
  returned: unknown,
  wanted: Wanted,
  deriving?: Deriving,
): Read {
  const steady = readSteady(wanted);
  if (!steady) return reader(returned, wanted, deriving);
  let read: Read | undefined;
  const values = steady.read(
    returned,
    (outputs) => {
      read = reader(outputs, wanted, deriving);
      return read.values;
    },
    reader === readEarlierRun,
  );
  return { ...(read as Read), values };
}

export function readRun(
  returned: unknown,
  wanted: Wanted,
  deriving?: Deriving,
): ReturnType<typeof readOutputs> {
  const { formulas, point } = deriving ?? {};
  const chosen = objectiveIn(wanted) ?? Object.keys(wanted.objectives ?? {})[0];
  if (!isNamed(returned) && toNumber(returned) === undefined) {
    throw new RangeError(
      `The simulator returned ${quoted(returned)}. It must return a finite number, or an object of them.`,
    );
  }
  const nameOfNumber = chosen === undefined || formulas?.has(chosen) ? 'value' : chosen;
  const raw = isNamed(returned) ? returned : { [nameOfNumber]: returned };
  const values = numbersIn(raw);
  if (point) formulas?.watch(values, point);
  const names = Object.keys(raw).filter((name) => ['number', 'boolean'].includes(typeof raw[name]));
  const free = freeAmong(names, wanted, formulas);
  // Which inputs matter is asked of every output, so any can come first.
  const objective =
    chosen ?? (free.length === 1 || wanted.goal === 'sensitivity' ? (free[0] ?? names[0]) : undefined);
  const needed =
    objective === undefined ? (formulas?.outputs ?? []) : neededBy({ ...wanted, objective }, formulas);
  const lacking = needed.find((name) => !Object.hasOwn(values, name));
  if (lacking !== undefined) throw missing(lacking, raw, returned, wanted, formulas);
  if (objective !== undefined) return { objective, values };
  const cure =
    names.length === 0
      ? 'It must have a number, without quotes.'
      : 'Set "objective" to the name of the number to optimise.';
  throw new RangeError(`The simulator returned ${quoted(returned)}. ${cure}`);
}

/** As `readRun`, for a run from before the study. One of the wanted outputs is enough. */
export function readEarlierRun(
  given: unknown,
  wanted: Wanted,
  deriving?: Deriving,
): { objective?: string; values: Record<string, number> } {
  const { formulas, point } = deriving ?? {};
  const values = isNamed(given) ? numbersIn(given) : {};
  if (point) formulas?.watch(values, point);
  const free = freeAmong(Object.keys(values), wanted, formulas);
  const objective = objectiveIn(wanted) ?? (free.length === 1 ? free[0] : undefined);
  const hasSome = neededBy({ ...wanted, objective }, formulas).some((name) => Object.hasOwn(values, name));
  const isPlain = objective !== undefined || free.length === 0;
  return hasSome && isPlain ? { objective, values } : readRun(given, wanted, deriving);
}
