// Tells a fault of simkrig from a refusal of the user's input. Once the input is accepted, whatever is thrown is a fault
// unless it is marked as a refusal. The command and calibrate build on this, and it may change in any release.

const SHOWN_FRAMES = 4;

export const RUNS_KEPT = 'If the study has a folder, every finished run is kept there.';

/** `aboutRuns` says what has become of the user's runs. */
export class InternalError extends Error {
  override readonly name: string = 'InternalError';

  constructor(cause: Error, aboutRuns?: string) {
    const frames = cause.stack?.split('\n').filter((line) => /^\s+at /.test(line)) ?? [];
    const advice = [
      'This is a fault in simkrig, and not in your study or data.',
      aboutRuns,
      "Please report it to simkrig's maintainers, with what you ran and these lines:",
    ];
    const lines = [advice.filter(Boolean).join(' '), `  ${cause}`, ...frames.slice(0, SHOWN_FRAMES)];
    super(lines.join('\n'), { cause });
  }
}

const refusals = new WeakSet<object>();

/** Marks an error as one that the user can mend. It keeps its type and its message. */
export function refusal<Thrown>(error: Thrown): Thrown {
  if (error instanceof Error) refusals.add(error);
  return error;
}

/** Options and sizes that the packages below first see when a model is fitted or a round is planned. */
const REFUSED_BELOW =
  /^(nu is|The quantile level is|Categorical column \d+ has \d+ levels;|The data has \d+ distinct points;) /;

export function isRefusal(error: unknown): boolean {
  return error instanceof Error && (refusals.has(error) || REFUSED_BELOW.test(error.message));
}

/** The same function, but whatever it throws is the user's own. Anything else is given back as it is. */
export function usersOwn<Given>(given: Given): Given {
  if (typeof given !== 'function') return given;
  return ((...parameters: unknown[]) => {
    try {
      return given(...parameters);
    } catch (error) {
      throw refusal(error);
    }
  }) as Given;
}

/** Does work on input that has been accepted. */
export function ourWork<Value>(work: () => Value, aboutRuns?: string): Value {
  try {
    return work();
  } catch (error) {
    const isOurs = error instanceof Error && !(error instanceof InternalError) && !isRefusal(error);
    throw isOurs ? new InternalError(error, aboutRuns) : error;
  }
}
