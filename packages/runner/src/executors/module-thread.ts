// Runs inside a worker thread.
import { type Replication, type SimulationContext, simulationContext } from '@simkrig/optimize/simulation';
import { createJiti } from 'jiti';
import { Tail } from './slots.js';

let simulate: (point: unknown, context: SimulationContext) => unknown;
let printed = new Tail();
let failCurrentRun: (error: unknown) => void = () => {};

/** What the simulator prints must not mix with a result on standard output; its end explains a failure. */
function capture(chunk: unknown, ...rest: unknown[]): boolean {
  printed.add(String(chunk));
  const done = rest.at(-1);
  if (typeof done === 'function') done();
  return true;
}

export async function load(path: string): Promise<void> {
  process.stdout.write = capture;
  process.stderr.write = capture;
  process.exit = (code) => {
    throw new Error(`The simulator called process.exit(${code ?? ''}).`);
  };
  // An error from a timer or callback fails the run under way. Left to end the thread, it can take Node down with it.
  process.on('uncaughtException', (error) => failCurrentRun(error));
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

export async function run(replication: Replication): Promise<{ value: unknown } | { error: string }> {
  printed = new Tail();
  try {
    const value = await new Promise((resolve, reject) => {
      failCurrentRun = reject;
      Promise.resolve(simulate(replication.point, simulationContext(replication))).then(resolve, reject);
    });
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return { value };
    // Only what can cross between threads is sent.
    return {
      value: Object.fromEntries(
        Object.entries(value).filter(
          ([, output]) => output === null || !['object', 'function', 'symbol'].includes(typeof output),
        ),
      ),
    };
  } catch (error) {
    return {
      error: printed.explain(String(error instanceof Error ? error.message : error).slice(0, 2000)).message,
    };
  }
}
