import { CommanderError } from 'commander';
import { isBadInput, messageOf } from './errors.js';
import { createProgram } from './program.js';
import { note } from './terminal.js';

/** Does what the command line asks, shows any error, and sets the exit code. */
export async function run(parameters: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(parameters, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else {
      note(`Error: ${messageOf(error as Error)}`);
      process.exitCode = isBadInput(error) ? 2 : 1;
    }
  }
}
