// How Windows starts a program. A batch file needs cmd.exe, which reads its arguments as code.
import { delimiter, resolve } from 'node:path';
import which from 'which';
import { SetupError } from '../executor.js';

/** No quoting keeps these from a batch file that passes its arguments on. */
const UNSAFE = /["%!^&|<>\r\n]/;

/** cross-spawn would quote every argument, and `if %1==near` would then be false without a word. */
function quoted(argument: string): string {
  return /^[^\s,;=()]+$/.test(argument) ? argument : `"${argument.replace(/\\+$/, '$&$&')}"`;
}

/** The arguments with which cmd.exe runs this batch file. They are to be passed as they stand. */
export function batchArguments(path: string, parameters: readonly string[]): string[] {
  const unsafe = parameters.find((own) => UNSAFE.test(own)) ?? (/[%!]/.test(path) ? path : undefined);
  if (unsafe !== undefined)
    throw new SetupError(
      `${JSON.stringify(unsafe)} cannot be passed safely to a batch file, since cmd.exe acts on any of " % ! ^ & | < >. Rename it, or give it to the simulator by a template or on its standard input.`,
    );
  return ['/d', '/s', '/c', `""${path}" ${parameters.map(quoted).join(' ')}"`];
}

/** As a prompt in that folder would find it. Python's installer gives no python3, and the Store's is a mere signpost. */
function pathOf(program: string, cwd: string): string | undefined {
  const name = /[/\\]/.test(program) ? resolve(cwd, program) : program;
  const found =
    which.sync(name, { nothrow: true, path: [resolve(cwd), process.env.PATH].join(delimiter) }) ?? undefined;
  const needsOther = program === 'python3' && (!found || found.includes('WindowsApps'));
  return (needsOther && pathOf('python', cwd)) || found;
}

export function onWindows(
  program: string,
  parameters: readonly string[],
  cwd: string = '.',
): { program: string; parameters: readonly string[]; isVerbatim: boolean } {
  const path = pathOf(program, cwd);
  if (!path || !/\.(bat|cmd)$/i.test(path))
    return {
      program: path && /\.(exe|com)$/i.test(path) ? resolve(path) : program,
      parameters,
      isVerbatim: false,
    };
  return {
    program: process.env.ComSpec ?? 'cmd.exe',
    parameters: batchArguments(resolve(path), parameters),
    isVerbatim: true,
  };
}
