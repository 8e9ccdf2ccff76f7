// JSON-RPC 2.0 with one message on each line of stdin and stdout. Either side may ask the other.
import { readSync, writeSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import {
  createJSONRPCErrorResponse,
  JSONRPCClient,
  JSONRPCErrorCode,
  JSONRPCServer,
  JSONRPCServerAndClient,
} from 'json-rpc-2.0';

/** A wait polls this many times before it starts to sleep between its tries. */
const EAGER_TRIES = 2000;
const PAUSE_MS = 0.2;

/** Node leaves the pipes non-blocking, so an operation that cannot go on yet is tried again. */
function blocking(operation: () => number): number {
  for (let tries = 0; ; tries++) {
    try {
      return operation();
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      // Windows tells the end of a pipe by an error.
      if (code === 'EOF' && syscall === 'read') return 0;
      if (code !== 'EAGAIN') throw error;
      if (tries > EAGER_TRIES) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}

function parse(
  line: string,
): { readonly id?: unknown; readonly result?: unknown; readonly error?: { message: string } } | undefined {
  try {
    return JSON.parse(line) ?? undefined;
  } catch {
    return undefined;
  }
}

export class Connection {
  readonly peer: JSONRPCServerAndClient;
  /** Aborts when the client has gone. */
  readonly closed: AbortSignal;
  readonly #decoder = new StringDecoder('utf8');
  readonly #buffer = Buffer.alloc(65_536);
  #unended = '';
  #asked = 0;

  constructor() {
    const quiet = { errorListener: () => {} };
    const closing = new AbortController();
    this.closed = closing.signal;
    this.peer = new JSONRPCServerAndClient(
      new JSONRPCServer(quiet),
      new JSONRPCClient((message) => this.#send(message)),
      quiet,
    );
    process.stdin.on('end', () => closing.abort());
    process.stdin.on('data', (chunk: Buffer) => {
      for (const line of this.#linesIn(chunk)) this.#receive(line);
    });
  }

  /** Asks without giving way to anything else, as a rule must that is called in the middle of planning. */
  requestNow(method: string, params: object): unknown {
    const id = `now-${this.#asked++}`;
    this.#send({ jsonrpc: '2.0', id, method, params });
    for (;;) {
      const size = blocking(() => readSync(0, this.#buffer));
      if (size === 0) throw new Error('The client has gone.');
      const lines = this.#linesIn(this.#buffer.subarray(0, size));
      const answer = lines.map(parse).find((message) => message?.id === id);
      for (const line of lines) if (parse(line)?.id !== id) queueMicrotask(() => this.#receive(line));
      if (answer?.error) throw new RangeError(answer.error.message);
      if (answer) return answer.result;
    }
  }

  #send(message: unknown): void {
    const bytes = Buffer.from(`${JSON.stringify(message)}\n`);
    try {
      for (let written = 0; written < bytes.length; ) written += blocking(() => writeSync(1, bytes, written));
    } catch (error) {
      // The end of stdin follows, and ends the study.
      if (!['EPIPE', 'EOF'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
  }

  #linesIn(chunk: Buffer): string[] {
    const lines = this.#decoder.write(chunk).split('\n');
    lines[0] = this.#unended + lines[0];
    this.#unended = lines.pop() as string;
    return lines.filter((line) => line.trim());
  }

  #receive(line: string): void {
    const refuse = (code: number, message: string): void =>
      this.#send(createJSONRPCErrorResponse(null, code, message));
    const message = parse(line);
    if (!message) refuse(JSONRPCErrorCode.ParseError, 'That line is not JSON.');
    else
      this.peer
        .receiveAndSend(message)
        .catch(() => refuse(JSONRPCErrorCode.InvalidRequest, 'That line is no JSON-RPC 2.0 message.'));
  }
}
