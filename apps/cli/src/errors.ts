import { InputError } from '@simkrig/tables/basics';

export { fileError, nearest } from '@simkrig/tables/basics';
export { InputError };

/** The libraries refuse bad input with these types. The command then exits with 2. */
export function isBadInput(error: unknown): boolean {
  return (
    error instanceof InputError || error instanceof RangeError || (error as Error)?.name === 'SetupError'
  );
}
