import type { Replication, StudyOptions, Variable } from '@simkrig/optimize';
import { fingerprint, serveQueue } from '@simkrig/runner';
import { variablesOf } from '@simkrig/study/internal';
import { InputError } from '../errors.js';
import { localExecutor } from '../study-file/executor.js';
import { loadStudyFile } from '../study-file/load.js';
import { SOURCE } from '../study-file/references.js';
import { identityOf } from '../study-file/simulator.js';
import { watchSources } from '../study-file/sources.js';
import { interruption, note, warn } from '../terminal.js';

/** Whoever can write to Redis must not get to choose a command's arguments. */
function checkJob({ id, point, seed, replication }: Replication, options: StudyOptions): void {
  const [space, { draws = [{}] }] = [variablesOf(options), options];
  const fits = Object.entries(space).every(([name, variable]) => isValueOf(variable, point[name]));
  const drawn = JSON.stringify(Object.entries(point).filter(([name]) => !Object.hasOwn(space, name)));
  const isExact = draws.some((draw) => JSON.stringify(Object.entries(draw)) === drawn);
  if (!fits || !isExact || ![id, seed, replication].every(Number.isInteger))
    throw new Error("This job lies outside the study's space.");
}

function isValueOf(variable: Variable, value: unknown): boolean {
  if (variable.size !== undefined) {
    const one = { ...variable, size: undefined };
    return (
      Array.isArray(value) && value.length === variable.size && value.every((each) => isValueOf(one, each))
    );
  }
  if ('min' in variable) return typeof value === 'number' && value >= variable.min && value <= variable.max;
  return ('levels' in variable ? variable.levels : variable.values).some((known) => known === value);
}

export async function workerCommand(
  path: string,
  { redis, workers }: { redis?: string; workers?: number },
): Promise<void> {
  if (!redis) throw new InputError('A worker needs --redis URL, or the URL in SIMKRIG_REDIS.');
  const file = await loadStudyFile(path);
  const executor = localExecutor(file, workers);
  const watch = watchSources(file);
  const sources = watch();
  await serveQueue({
    url: redis,
    study: fingerprint({ options: file.options, identity: identityOf(file) }),
    sources,
    // A data file that the simulator itself rewrites must not stop the worker.
    watch: () => ({
      ...sources,
      ...Object.fromEntries(Object.entries(watch()).filter(([name]) => SOURCE.test(name))),
    }),
    executor,
    signal: interruption(),
    check: (replication) => checkJob(replication, file.options),
    onReady: () => note(`Ready to make runs of ${path}, ${executor.slots} at a time. Ctrl-C stops.`),
    onWarning: warn,
  });
}
