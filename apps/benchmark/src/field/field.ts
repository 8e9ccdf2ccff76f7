import { formatPercent, formatValue } from '@simkrig/report/text';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { geometricMean, groupBy, markdownTable, mean, publish, withError } from '../harness/output.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { BOXES, type Box, SET_ASIDE, SIMULATORS } from './problems.js';
import { Results } from './results.js';
import { EFFORTS } from './rivals.js';
import { type FieldTrial, fieldTrial, IGNORED, SHARED } from './trial.js';

export interface FieldFlags extends CompareFlags {
  readonly setAside?: boolean;
}

const variablesOf = (simulator: string): number => SIMULATORS[simulator].variables.length;
const boxesOf = (method: string): readonly Box[] => (method === IGNORED ? ['tight'] : BOXES);

function groupsOf({ simulators }: Results): [string, string[]][] {
  const groups = {
    all: simulators,
    'tuned on': simulators.filter((name) => !SET_ASIDE[name]),
    'set aside': simulators.filter((name) => SET_ASIDE[name]),
    'above ten variables': simulators.filter((name) => variablesOf(name) > 10),
  };
  return Object.entries(groups)
    .filter(([, names]) => names.length > 0)
    .map(([group, names]) => [`${group} (${names.length})`, names]);
}

function ratio(
  results: Results,
  names: readonly string[],
  method: string,
  others: readonly string[],
): string {
  if (others.length === 0 || !results.methods.includes(method)) return '';
  return results.estimate((gaps) =>
    geometricMean(
      names.flatMap((name) =>
        boxesOf(method).map((box) => results.overBest(gaps, name, box, method, others)),
      ),
    ),
  );
}

function summary(results: Results): string[] {
  const {
    methods: [ours],
    rivals,
  } = results;
  const widening = (names: readonly string[]): string =>
    results.estimate((gaps) =>
      geometricMean(names.map((name) => gaps(name, 'wide', ours) / gaps(name, 'tight', ours))),
    );
  const rows = groupsOf(results).map(([group, names]) => [
    group,
    ratio(results, names, ours, rivals),
    ...rivals.map((rival) => ratio(results, names, ours, [rival])),
    widening(names),
  ]);
  return [
    `Geometric means of ${ours}'s mean GAP over a rival's, in both boxes. The best rival is chosen for each simulator and box. The last column is ${ours}'s GAP in the wide box over that in the tight one.`,
    markdownTable(['simulators', 'best rival', ...rivals, 'wide / tight'], rows),
  ];
}

/** The studies that have a twin in which the seed is ignored. */
function onIgnoredSeeds({ trials, methods }: Results): Results {
  const keyOf = ({ simulator, seed }: FieldTrial): string => `${simulator} ${seed}`;
  const run = new Set(trials.filter(({ method }) => method === IGNORED).map(keyOf));
  return new Results(
    trials.filter((trial) => run.has(keyOf(trial))),
    methods,
  );
}

function sharing(results: Results): string[] {
  const { methods } = results;
  if (!(methods.includes('auto') && (methods.includes(SHARED) || methods.includes(IGNORED)))) return [];
  const rows = groupsOf(results).map(([group, names]) => [
    group,
    ratio(results, names, SHARED, ['auto']),
    ratio(results, names, SHARED, results.rivals),
    ratio(onIgnoredSeeds(results), names, IGNORED, ['auto']),
  ]);
  return [
    '## Shared seeds',
    `${SHARED} is the default with shared seeds. ${IGNORED} is the same on a simulator that ignores its seed, in the tight box only. It meets the same noise as the independent study, so its standard error here is too large.`,
    markdownTable(
      ['simulators', 'shared / independent', 'shared / best rival', 'ignored / independent'],
      rows,
    ),
  ];
}

function honesty(results: Results): string[] {
  const judged = results.trials.filter(({ covered }) => covered !== undefined);
  const rows = [...groupBy(judged, ({ method, box }) => `${method}, ${box}`)].map(([name, own]) => [
    name,
    own.length,
    formatPercent(mean(own.map(({ covered = false }) => covered))),
    own.filter(({ misled }) => misled).length,
    formatPercent(mean(own.map(({ warned = false }) => warned))),
  ]);
  return [
    '## Intervals and warnings',
    'A study is misled when the truth is more than three half-widths from its mean and it gave no warning.',
    markdownTable(['method and box', 'studies', 'covered', 'misled', 'warned'], rows),
  ];
}

function details(results: Results): string[] {
  const { simulators, methods, rivals } = results;
  const ours = methods.filter((method, i) => i === 0 || method === SHARED);
  const shown = methods.filter((method) => method !== IGNORED);
  const rows = simulators.flatMap((name) =>
    BOXES.map((box) => {
      const ofEach = (figure: (method: string) => string): string => ours.map(figure).join(' / ');
      return [
        `${name}${SET_ASIDE[name] ? '*' : ''}, ${box}`,
        `${variablesOf(name)}, ${SIMULATORS[name].budget}`,
        ...shown.map((method) => withError(results.of(name, box, method).map(({ gap }) => gap))),
        rivals.length > 0
          ? ofEach((method) => formatValue(results.overBest(results.gaps(), name, box, method, rivals), 2))
          : '',
        ofEach((method) =>
          formatPercent(mean(results.of(name, box, method).map(({ covered = false }) => covered))),
        ),
        ofEach((method) =>
          formatValue(mean(results.of(name, box, method).map(({ seconds = 0 }) => seconds)), 2),
        ),
      ];
    }),
  );
  return [
    '## Mean GAP (standard error)',
    `A star marks a simulator that was set aside. The last three columns are for ${ours.join(' / ')}. Times include the simulator's.`,
    markdownTable(
      ['simulator', 'variables, runs', ...shown, 'over best rival', 'covered', 'CPU seconds'],
      rows,
    ),
  ];
}

/** Above ten variables these get two seeds. The rivals take up to minutes for a study, and are far behind. */
const SLOW_METHODS = ['ckg-matched', 'optuna', IGNORED];

function usualSeeds(simulator: string, method: string): number {
  if (variablesOf(simulator) > 10 && SLOW_METHODS.includes(method)) return 2;
  return variablesOf(simulator) > 6 ? 10 : 40;
}

/** The default against general-purpose optimisers, on simulators from practice. */
export async function field(flags: FieldFlags): Promise<void> {
  const pattern = new RegExp(flags.scenario ?? (flags.quick ? '^server' : ''));
  const known = Object.keys(SIMULATORS).filter((name) => flags.setAside || !SET_ASIDE[name]);
  const names = known.filter((name) => pattern.test(name));
  if (names.length === 0)
    throw new RangeError(`No simulator matches "${flags.scenario}". They are: ${known.join(', ')}.`);
  const methods = flags.method?.split(',') ?? [
    'auto',
    SHARED,
    IGNORED,
    'ckg-matched',
    ...Object.keys(EFFORTS),
  ];
  const jobs = names.flatMap((simulator) =>
    methods.flatMap((method) =>
      seedsFor(flags, usualSeeds(simulator, method)).flatMap((seed) =>
        boxesOf(method).map((box) => ({ simulator, box, method, seed })),
      ),
    ),
  );
  const trials = await runJobs(new URL('./trial.js', import.meta.url).href, fieldTrial, jobs, flags);
  const results = new Results(trials, methods);
  publish(
    'field',
    flags,
    [
      '# Simulators from practice',
      ...summary(results),
      ...sharing(results),
      ...honesty(results),
      ...details(results),
    ],
    trials,
  );
}
