import { once } from 'node:events';

/** Control characters in users' text must not drive the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

let statusShown = false;

/** A line that the next one overwrites. Shown only on a terminal. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY || (!text && !statusShown)) return;
  process.stderr.write(`\r\x1b[K${printable(text).slice(0, (process.stderr.columns || 80) - 1)}`);
  statusShown = text !== '';
}

/** Where stderr is a file, a status gets a line after this long, and then at ever longer gaps up to the second. */
const [FIRST_LINE_SECONDS, LONGEST_GAP_SECONDS] = [10, 600];

/** Shows each status with the time so far: on a terminal always, and elsewhere now and then. */
export function statusReporter(): (text: string, detail?: string) => void {
  const began = performance.now();
  const { isTTY } = process.stderr;
  if (listener) return () => {};
  let due = isTTY ? 0 : FIRST_LINE_SECONDS;
  return (text, detail = '') => {
    const seconds = (performance.now() - began) / 1000;
    if (seconds < due) return;
    (isTTY ? showStatus : note)(`${text} (${formatDuration(seconds)})${detail}`);
    due = seconds + (isTTY ? 0.1 : Math.min(LONGEST_GAP_SECONDS, Math.max(FIRST_LINE_SECONDS, seconds / 4)));
  };
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.round(seconds)} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  return seconds < 48 * 3600 ? `${(seconds / 3600).toFixed(1)} h` : `${(seconds / 86400).toFixed(1)} days`;
}

type Listener = (level: 'note' | 'warning', message: string) => void;
let listener: Listener | undefined;

/** From now on, notes and warnings go to this, or without it to stderr again. */
export function redirectNotes(to?: Listener): void {
  listener = to;
}

export function note(message: string): void {
  if (listener) {
    listener('note', message);
    return;
  }
  showStatus('');
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(message: string): void {
  if (listener) listener('warning', message);
  else note(`Warning: ${message}`);
}

/** The options of a table, with which it tells the user what was read. */
export function aloud<Options>(options: Options): Options & { onNote: typeof note; onWarning: typeof warn } {
  return { ...options, onNote: note, onWarning: warn };
}

export async function write(text: string): Promise<void> {
  showStatus('');
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

export function printLines(lines: readonly string[]): Promise<void> {
  return write(`${printable(lines.join('\n'))}\n`);
}

export function printJSON(value: unknown): Promise<void> {
  return write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Rows as indented, aligned columns. */
export function align(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, j) =>
    rows.reduce((widest, row) => Math.max(widest, row[j].length), 0),
  );
  return rows.map((row) => `  ${row.map((cell, j) => cell.padEnd(widths[j])).join('  ')}`.trimEnd());
}

/** Aborts on the first Ctrl-C or termination; a second one ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (): void => (controller.signal.aborted ? process.exit(1) : controller.abort());
  for (const name of ['SIGINT', 'SIGTERM', 'SIGQUIT']) process.on(name, interrupt);
  // Node forgets that nohup has set this signal aside. What remains of nohup is that no output goes to the terminal.
  const usesTerminal = process.stdout.isTTY || process.stderr.isTTY;
  process.on('SIGHUP', () => usesTerminal && controller.abort());
  return controller.signal;
}
