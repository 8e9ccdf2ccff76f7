// Runs in a process of its own, so that a timeout can end whatever the module has started.
import { fileURLToPath } from 'node:url';
import { type Replication, type SimulationContext, simulationContext } from '@simkrig/study/simulation';
import { createJiti } from 'jiti';
import { Tail } from './tail.js';

/** The answer to loading the module, and then to each run. */
export type ModuleAnswer = { readonly value?: unknown } | { readonly error: string };

const SHOWN_CHARACTERS = 2000;
/** A longer array is taken for some record of the simulator's own. */
const LONGEST_SERIES = 1_000_000;
const OWN_FOLDER = fileURLToPath(new URL('.', import.meta.url));

let simulate: (point: unknown, context: SimulationContext) => unknown;
let printed = new Tail(SHOWN_CHARACTERS);
let failCurrentTask: (error: unknown) => void = () => {};

/** Kept here and not piped, so that it is whole by the time a failure is told. */
function capture(chunk: unknown, ...rest: unknown[]): boolean {
  printed.add(String(chunk));
  const done = rest.at(-1);
  if (typeof done === 'function') done();
  return true;
}

async function load(path: string): Promise<void> {
  // With interopDefault, every call between modules goes through a proxy and is 40 times slower.
  const loaded = await createJiti(import.meta.url, { interopDefault: false }).import<{
    default?: { default?: unknown };
  }>(path);
  const exported = [loaded.default, loaded.default?.default, loaded].find(
    (each) => typeof each === 'function',
  );
  if (!exported) throw new Error('its default export is not a function');
  simulate = exported as typeof simulate;
}

/** Only what can cross between processes is sent. */
async function run(replication: Replication): Promise<unknown> {
  const value = await simulate(replication.point, simulationContext(replication));
  const isPlain = (output: unknown): boolean =>
    output === null || !['object', 'function', 'symbol', 'bigint'].includes(typeof output);
  const isSeries = (output: unknown): output is ArrayLike<unknown> =>
    (Array.isArray(output) || (ArrayBuffer.isView(output) && 'length' in output)) &&
    (output as ArrayLike<unknown>).length <= LONGEST_SERIES;
  const crossing = (output: unknown): unknown =>
    isSeries(output) ? Array.from(output, (own) => (isPlain(own) ? own : null)) : output;
  if (typeof value === 'bigint') return `${value}n`;
  if (isPlain(value) || isSeries(value)) return crossing(value);
  const kept = Object.entries(value as object).filter(([, output]) => isPlain(output) || isSeries(output));
  return Object.fromEntries(kept.map(([name, output]) => [name, crossing(output)]));
}

/** The first place in the stack that is the user's own. */
function placeOf(stack: string): string | undefined {
  const places = [...stack.matchAll(/^\s+at (?:.*\()?(?:async )?(.+:\d+):\d+\)?$/gm)].map(([, place]) =>
    place.startsWith('file:') ? fileURLToPath(place) : place,
  );
  return places.find((place) => !(/^node:|node_modules/.test(place) || place.startsWith(OWN_FOLDER)));
}

function describe(thrown: unknown): string {
  const {
    message = String(thrown),
    stack = '',
    code,
  } = thrown instanceof Error ? (thrown as NodeJS.ErrnoException) : {};
  const place = placeOf(stack);
  const hint = code === 'ENOENT' && `Relative paths start from ${process.cwd()}.`;
  return [message.slice(0, SHOWN_CHARACTERS), printed.text.trim(), place && `At ${place}`, hint]
    .filter(Boolean)
    .join('\n');
}

function answer(task: () => Promise<unknown>): void {
  printed = new Tail(SHOWN_CHARACTERS);
  const done = new Promise((resolve, reject) => {
    failCurrentTask = reject;
    task().then(resolve, reject);
  });
  const send = (message: ModuleAnswer): void => void process.send?.(message);
  done.then(
    (value) => send({ value }),
    (thrown) => send({ error: describe(thrown) }),
  );
}

process.stdout.write = capture;
process.stderr.write = capture;
process.exit = (code) => {
  throw new Error(`The simulator called process.exit(${code ?? ''}).`);
};
// An error from a timer or callback fails the run under way.
process.on('uncaughtException', (error) => failCurrentTask(error));
process.on('message', (replication: Replication) => answer(() => run(replication)));
answer(() => load(process.argv[2]));
