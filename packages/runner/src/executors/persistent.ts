import type { Replication } from '@simkrig/study';
import type { Executor } from '../executor.js';
import { type Answer, Conversation, type PersistentOptions, type Protocol } from './conversation.js';
import { deadline } from './deadline.js';
import { trailingObject } from './notation.js';
import { requestLine } from './request.js';
import { pooled } from './slots.js';
import type { Printed } from './tail.js';

/** A command that has never answered is remarked on after this long. */
const SILENT_SECONDS = 15;
/** An answer over more lines than this is not looked for. */
const MOST_LINES = 100_000;

/** An object with an id, a value or an error is an answer, also after other text or over several lines. */
function answerReader(): (line: string) => Answer | undefined {
  let open: string[] = [];
  return (line) => {
    if (line.startsWith('{') || open.length > MOST_LINES) open = [];
    if (line.startsWith('{') || open.length > 0) open.push(line);
    const closesLines = open.length > 1 && line.startsWith('}');
    const isInside = open.length > 1 && /^\s/.test(line);
    const found = isInside ? undefined : trailingObject(closesLines ? open.join('\n') : line);
    if (found || closesLines) open = [];
    return found && ['id', 'value', 'error'].some((key) => key in found)
      ? { ...found, fatal: undefined }
      : undefined;
  };
}

/** Until the first answer a slow run cannot be told from a wrong protocol, so what was seen is told once. */
function silenceWatch({ onWarning }: PersistentOptions): Protocol['watch'] {
  let isSettled = false;
  const remark = (printed: Printed): void => {
    if (isSettled) return;
    isSettled = true;
    const seen = printed.endOfStdout().slice(-200);
    const said = seen ? `It printed ${JSON.stringify(seen)}, which is no answer` : 'It has printed nothing';
    onWarning?.(
      `${said}, ${SILENT_SECONDS} s after its first request. Unless the run is still going, the command must print {"id": ..., "value": ...} with the request's id, end the line, and flush.`,
    );
  };
  return (printed) => {
    const cancel = deadline(isSettled ? undefined : SILENT_SECONDS, () => remark(printed));
    return (answered) => {
      isSettled ||= answered;
      cancel();
    };
  };
}

/**
 * Keeps one process for each slot, and starts it again if it dies. It reads a replication per line as JSON,
 * and answers each with a line `{"id": ..., "value": ...}` or `{"id": ..., "error": "..."}`.
 */
export function persistentExecutor(command: readonly string[], options: PersistentOptions = {}): Executor {
  const protocol = {
    subject: 'The command',
    request: (replication: Replication) => requestLine(replication, options.reals),
    // It is slow to start, so one failure is put down to the run.
    mostFailures: 2,
    reader: answerReader,
    watch: silenceWatch(options),
  };
  return pooled(options, () => new Conversation(command, protocol, options));
}
