// The command, in the process of the tests. A new process would spend most of its time loading and compiling.
import { run } from '../dist/run.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGQUIT', 'SIGHUP'];
let last = Promise.resolve();

async function runAlone(cwd, parameters) {
  const output = { stdout: '', stderr: '' };
  const before = { cwd: process.cwd(), stdout: process.stdout.write, stderr: process.stderr.write };
  const listeners = SIGNALS.flatMap((name) => process.listeners(name));
  process.chdir(cwd);
  for (const stream of ['stdout', 'stderr'])
    process[stream].write = (text) => {
      output[stream] += text;
      return true;
    };
  try {
    await run(parameters);
    return { code: process.exitCode ?? 0, ...output };
  } finally {
    process.exitCode = undefined;
    process.chdir(before.cwd);
    for (const stream of ['stdout', 'stderr']) process[stream].write = before[stream];
    for (const name of SIGNALS)
      for (const listener of process.listeners(name))
        if (!listeners.includes(listener)) process.off(name, listener);
  }
}

/** Commands take turns, since a process has one working folder and one stdout. */
export function inProcess(cwd, parameters) {
  const ended = last.then(() => runAlone(cwd, parameters));
  last = ended.catch(() => {});
  return ended;
}
