/** What a simulator returns: one number, or several by name. */
export type Outputs = number | Readonly<Record<string, number>>;

/** One replication's end: what it returned, or why it failed. */
export type Outcome =
  { readonly id: number; readonly value: Outputs } | { readonly id: number; readonly error: string };

interface Wanted {
  readonly objective?: string;
  readonly objectives?: Readonly<Record<string, unknown>>;
  readonly constraints?: Readonly<Record<string, unknown>>;
}

function describe(value: unknown): string {
  return typeof value === 'string' || (typeof value === 'object' && value !== null)
    ? JSON.stringify(value).slice(0, 200)
    : String(value);
}

/** True and false count as 1 and 0. The bound keeps squares finite. */
function toNumber(value: unknown): number | undefined {
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'number' && Math.abs(value) < 1e150 ? value : undefined;
}

/**
 * The numbers in what a simulator returned, and which is the objective. Throws, with the reason, if the
 * objective or a constrained output is missing or not finite.
 */
export function readOutputs(
  returned: unknown,
  wanted: Wanted,
): { objective: string; values: Record<string, number> } {
  const constrained = Object.keys(wanted.constraints ?? {});
  const several = Object.keys(wanted.objectives ?? {});
  const chosen = wanted.objective ?? several[0];
  const named = typeof returned === 'object' && returned !== null && !Array.isArray(returned);
  if (!named && toNumber(returned) === undefined) {
    throw new RangeError(
      `The simulator returned ${describe(returned)}. It must return a finite number, or an object of them.`,
    );
  }
  const raw = (named ? returned : { [chosen ?? 'value']: returned }) as Record<string, unknown>;
  const names = Object.keys(raw).filter(
    (name) => typeof raw[name] === 'number' || typeof raw[name] === 'boolean',
  );
  const free = names.filter((name) => !constrained.includes(name));
  if (chosen === undefined && free.length !== 1) {
    const cure =
      names.length === 0
        ? 'It must have a number, without quotes.'
        : 'Set "objective" to the name of the number to optimise.';
    throw new RangeError(`The simulator returned ${describe(returned)}. ${cure}`);
  }
  const objective = chosen ?? free[0];
  for (const name of [objective, ...several, ...constrained]) {
    if (toNumber(raw[name]) !== undefined) continue;
    const problem = Object.hasOwn(raw, name)
      ? `${describe(raw[name])} for "${name}"`
      : `no "${name}", only ${describe(returned)}`;
    throw new RangeError(`The simulator returned ${problem}. It must return a finite number by that name.`);
  }
  const values: Record<string, number> = {};
  for (const name of names) {
    const value = toNumber(raw[name]);
    if (value !== undefined) values[name] = value;
  }
  return { objective, values };
}

/** As `readOutputs`, for a run from before the study. One of the wanted outputs is enough. */
export function readSomeOutputs(
  given: unknown,
  wanted: Wanted,
): { objective?: string; values: Record<string, number> } {
  const entries =
    typeof given === 'object' && given !== null && !Array.isArray(given) ? Object.entries(given) : [];
  const values = Object.fromEntries(
    entries.flatMap(([name, value]) => {
      const number = toNumber(value);
      return number === undefined ? [] : [[name, number]];
    }),
  );
  const further = Object.keys({ ...wanted.objectives, ...wanted.constraints });
  const free = Object.keys(values).filter((name) => !further.includes(name));
  const objective = wanted.objective ?? (free.length === 1 ? free[0] : undefined);
  const hasSome = [...further, objective].some((name) => name !== undefined && Object.hasOwn(values, name));
  const isPlain = objective !== undefined || free.length === 0;
  return hasSome && isPlain ? { objective, values } : readOutputs(given, wanted);
}
