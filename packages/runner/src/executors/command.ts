import type { Replication } from '@simkrig/optimize';
import type { Executor, LocalOptions } from '../executor.js';
import { killTree, type Launched, launch } from './process-tree.js';
import { deadline, pooled, Tail } from './slots.js';

export interface CommandOptions extends LocalOptions {
  readonly cwd?: string;
}

export const LONGEST_LINE = 65536;

/**
 * Replaces `{variable}`, `{seed}`, `{id}` and `{replication}` in one pass, so that a level's text is never read again.
 * An array is joined by commas, and `{share[0]}` is its first value.
 */
function fillIn(argument: string, { id, point, seed, replication }: Replication): string {
  const members = Object.entries(point).flatMap(([name, value]) =>
    Array.isArray(value) ? value.map((each, i) => [`${name}[${i}]`, each]) : [],
  );
  const values: Record<string, unknown> = { id, seed, replication, ...Object.fromEntries(members), ...point };
  return argument.replace(/\{([^{}]+)\}/g, (whole, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : whole,
  );
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Undefined for text that is neither a number nor JSON. Python's bare NaN and Infinity become null. */
export function parseLine(line: string): unknown {
  if (NUMBER.test(line)) return Number(line);
  try {
    return JSON.parse(
      line.replace(/"(?:[^"\\]|\\.)*"|-?\bInfinity\b|\bNaN\b/g, (token) =>
        token.startsWith('"') ? token : 'null',
      ),
    );
  } catch {
    return undefined;
  }
}

/**
 * Starts the command once for each run, without a shell. The replication is also on its standard input, as one
 * line of JSON. The last line it prints is a number or a JSON object.
 */
export function commandExecutor(command: readonly string[], options: CommandOptions = {}): Executor {
  return pooled(options, () => {
    let current: Launched | undefined;
    return {
      async run(replication) {
        current = launch(
          command.map((argument) => fillIn(argument, replication)),
          options.cwd,
        );
        const { child, ended } = current;
        const [stdout, stderr] = [new Tail(LONGEST_LINE), new Tail()];
        child.stdout.on('data', (chunk: string) => stdout.add(chunk));
        child.stderr.on('data', (chunk: string) => stderr.add(chunk));
        child.stdin.end(`${JSON.stringify(replication)}\n`);
        let late = false;
        const cancel = deadline(options.timeout, () => {
          late = true;
          killTree(child);
        });
        const problem = await ended.finally(() => {
          cancel();
          current = undefined;
        });
        if (late || problem)
          throw stderr.explain(`The command ${late ? `timed out after ${options.timeout} s` : problem}.`);
        const last = (
          stdout.text
            .trim()
            .split(/[\r\n]/)
            .at(-1) as string
        ).trim();
        const value = last.length < LONGEST_LINE - 2 ? parseLine(last) : undefined;
        if (value === undefined)
          throw stderr.explain(
            `The command's last line is ${JSON.stringify(last.slice(-200))}. It must be a number or a JSON object.`,
          );
        return value;
      },
      async close() {
        if (current) killTree(current.child);
      },
    };
  });
}
