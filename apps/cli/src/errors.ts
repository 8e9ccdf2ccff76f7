import { InternalError, isRefusal } from '@simkrig/study/faults';
import { InputError } from '@simkrig/tables/basics';

export { fileError, nearest } from '@simkrig/tables/basics';
export { InputError };

/**
 * A study and its report say which errors are faults. Elsewhere, as in a fit, checks and work are mixed, and this is a
 * heuristic: a refusal has a second sentence with the cure, or a cause. JavaScript's own RangeErrors have neither, nor
 * do those about matrices that do not fit.
 */
function isMeantForUser(error: RangeError): boolean {
  return isRefusal(error) || error.cause !== undefined || /[.?]\s+\S/.test(error.message);
}

/** The libraries refuse bad input with these types. The command then exits with 2. */
export function isBadInput(error: unknown): boolean {
  if (error instanceof RangeError) return isMeantForUser(error);
  return error instanceof InputError || (error as Error)?.name === 'SetupError';
}

/** A failure that was foreseen is a plain Error or one of ours. One of JavaScript's own types is a fault. */
export function messageOf(error: Error): string {
  const isFault = /^(Type|Range|Reference|Runtime)Error$/.test(error.name) && !isBadInput(error);
  return (isFault && !isRefusal(error) ? new InternalError(error) : error).message;
}
