import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** Debian's packages install for this Python, which need not be the one on PATH. */
export const PYTHON: string = process.env.SIMKRIG_PYTHON ?? '/usr/bin/python3';

/** A script in `peers` that answers in JSON lines. Its imports take seconds, so one process serves every study. */
export class PythonPeer {
  #child: ChildProcessWithoutNullStreams | undefined;
  #lines: AsyncIterator<string> | undefined;
  #errors = '';

  constructor(
    private readonly script: string,
    /** What to install if it fails, as a sentence. */
    private readonly needs: string,
    private readonly python: string = PYTHON,
  ) {}

  /** After the last message Python ends, and no longer keeps this process alive. */
  async exchange<Reply>(sent: unknown, isLast: boolean = false): Promise<Reply> {
    const { stdin } = this.#child ?? this.#start();
    stdin.write(`${JSON.stringify(sent)}\n`);
    if (isLast) stdin.end();
    const line = await this.#lines?.next();
    if (!line || line.done) throw new Error(`A rival failed. ${this.needs}\n${this.#errors}`);
    return JSON.parse(line.value);
  }

  async versionsOf(libraries: readonly string[]): Promise<Record<string, string>> {
    return (await this.exchange<{ best: Record<string, string> }>({ versionsOf: libraries }, true)).best;
  }

  #start(): ChildProcessWithoutNullStreams {
    const path = fileURLToPath(new URL(`../../peers/${this.script}`, import.meta.url));
    const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };
    this.#child = spawn(this.python, [path], { env });
    this.#lines = createInterface(this.#child.stdout)[Symbol.asyncIterator]();
    this.#child.stderr.on('data', (text) => {
      this.#errors += text;
    });
    return this.#child;
  }
}
