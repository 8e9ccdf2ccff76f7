import type { Replication } from '@simkrig/study';
import { MismatchError } from '@simkrig/study';
import { type Executor, type LocalOptions, SetupError } from '../executor.js';
import { deadline } from './deadline.js';
import { fillIn } from './fill-in.js';
import { type Launched, launch } from './launch.js';
import { requestLine } from './request.js';
import { LONGEST_OUTPUT, type ResultOptions, resultReader } from './result.js';
import { checkInside, readResultFile, removeFolder, Scratch, type ScratchOptions } from './scratch.js';
import { pooled, type Slot } from './slots.js';
import { Printed } from './tail.js';

export interface CommandOptions extends LocalOptions {
  readonly cwd?: string;
  /** The variables that can have a fraction. JSON has them with a decimal point even when they are whole. */
  readonly reals?: readonly string[];
}

export interface SingleRunOptions extends CommandOptions {
  /** Runs the command in a folder of its own, which is kept only if the run fails. */
  readonly scratch?: ScratchOptions;
  readonly result?: ResultOptions;
  /** Throws if what was read will not do, so that the run fails while its folder and output are at hand. */
  check?(value: unknown): void;
}

class CommandSlot implements Slot {
  #current: Launched | undefined;
  #closed = false;

  constructor(
    private readonly command: readonly string[],
    private readonly options: SingleRunOptions,
    private readonly read: ReturnType<typeof resultReader>,
    private readonly scratch: Scratch | undefined,
  ) {}

  async run(replication: Replication): Promise<unknown> {
    const { cwd = '.', result, check } = this.options;
    const folder = this.scratch?.prepare(replication);
    const printed = new Printed(LONGEST_OUTPUT);
    let keepsFolder = false;
    try {
      await this.#execute(replication, folder ?? cwd, printed);
      const value = result?.file
        ? this.read(readResultFile(folder ?? cwd, result.file), `${result.file}'s`)
        : this.read(printed.stdout.text, "The command's");
      check?.(value);
      return value;
    } catch (error) {
      if (error instanceof SetupError) throw error;
      keepsFolder = folder !== undefined && !this.#closed;
      const { message } = printed.explain(
        (error as Error).message + (keepsFolder ? `\nIts folder is kept: ${folder}` : ''),
      );
      throw error instanceof MismatchError ? new MismatchError(message) : new Error(message);
    } finally {
      if (folder && !keepsFolder) removeFolder(folder);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#current?.kill();
  }

  async #execute(replication: Replication, cwd: string, printed: Printed): Promise<void> {
    const { timeout } = this.options;
    const launched = launch(
      this.command.map((argument) => fillIn(argument, replication)),
      { cwd },
    );
    this.#current = launched;
    launched.onOutput((stream, chunk) => printed[stream].add(chunk));
    launched.child.stdin?.end(`${requestLine(replication, this.options.reals)}\n`);
    let late = false;
    const cancel = deadline(timeout, () => {
      late = true;
      void launched.kill();
    });
    const problem = await launched.ended.finally(() => {
      cancel();
      this.#current = undefined;
    });
    if (late || problem) throw new Error(`The command ${late ? `timed out after ${timeout} s` : problem}.`);
  }
}

/**
 * Starts the command once for each run, without a shell. The replication is also on its standard input, as one
 * line of JSON. The last thing it prints is a number or a JSON object, unless `result` says where else to look.
 */
export function commandExecutor(command: readonly string[], options: SingleRunOptions = {}): Executor {
  const { result = {}, cwd } = options;
  if (result.file) checkInside(result.file);
  // In a shared folder, one run could read what another left.
  const settings = options.scratch ?? (result.file ? {} : undefined);
  const scratch = settings && new Scratch(settings, cwd);
  const read = resultReader(result);
  return pooled(options, () => new CommandSlot(command, options, read, scratch));
}
