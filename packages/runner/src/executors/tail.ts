/** The last characters of a stream of text, so that endless output costs no memory. */
export class Tail {
  #text = '';

  constructor(private readonly size: number) {}

  add(chunk: string): void {
    this.#text += chunk;
    if (this.#text.length > 2 * this.size) this.#text = this.text;
  }

  get text(): string {
    return this.#text.slice(-this.size);
  }
}

const SHOWN_CHARACTERS = 2000;

/** The ends of what a run printed. */
export class Printed {
  readonly stdout: Tail;
  readonly stderr: Tail = new Tail(SHOWN_CHARACTERS);
  /** What follows `stdout` and has no line end yet, where that is kept apart. */
  unended: string = '';

  constructor(stdoutSize: number = SHOWN_CHARACTERS) {
    this.stdout = new Tail(stdoutSize);
  }

  endOfStdout(): string {
    return (this.stdout.text + this.unended.slice(-SHOWN_CHARACTERS)).slice(-SHOWN_CHARACTERS).trim();
  }

  /** The reason for a failure, followed by those ends. */
  explain(reason: string): Error {
    const stdout = this.endOfStdout();
    const parts = [reason, this.stderr.text.trim(), stdout && `The end of its stdout:\n${stdout}`];
    return new Error(parts.filter(Boolean).join('\n'));
  }
}
