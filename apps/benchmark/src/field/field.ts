import { formatPercent, formatValue } from '@simkrig/report/text';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { LOCAL_RIVALS } from '../harness/local-rivals.js';
import { geometricMean, markdownTable, mean, publish, withError } from '../harness/output.js';
import { describeStored } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { storedRivals } from './field-rivals.js';
import { headlinePlot } from './headline-plot.js';
import { BOXES, type Box, SET_ASIDE, SIMULATORS, usualSeeds } from './problems.js';
import { type Gaps, Results } from './results.js';
import { FAST_RIVALS, RIVALS, SLOW_RIVALS } from './rival-settings.js';
import { fieldTrial, honestyTable, IGNORED, SHARED } from './trial.js';

export interface FieldFlags extends CompareFlags {
  readonly setAside?: boolean;
}

const variablesOf = (simulator: string): number => SIMULATORS[simulator].variables.length;
const boxesOf = (method: string): readonly Box[] => (method === IGNORED ? ['tight'] : BOXES);

function groupsOf({ simulators }: Results): [string, string[]][] {
  const small = simulators.filter((name) => variablesOf(name) <= 10);
  const large = simulators.filter((name) => variablesOf(name) > 10);
  const groups = {
    'up to nine variables': small,
    'of those, tuned on': small.filter((name) => !SET_ASIDE[name]),
    'of those, set aside': small.filter((name) => SET_ASIDE[name]),
    'above ten variables, tuned on': large.filter((name) => !SET_ASIDE[name]),
    'above ten variables, set aside': large.filter((name) => SET_ASIDE[name]),
  };
  return Object.entries(groups)
    .filter(([, names]) => names.length > 0)
    .map(([group, names]) => [`${group} (${names.length})`, names]);
}

function summary(results: Results): string[] {
  const rivals = Object.keys(RIVALS);
  const rows = BOXES.flatMap((box) =>
    groupsOf(results).map(([group, names]) => {
      const across = (ratio: (gaps: Gaps, name: string) => number): string =>
        results.estimate((gaps) => geometricMean(names.map((name) => ratio(gaps, name))));
      return [
        box,
        group,
        across((gaps, name) => results.overToughest(gaps, name, box)),
        across((gaps, name) => results.overToughest(gaps, name, box, FAST_RIVALS)),
        across((gaps, name) => results.sharedOverBest(gaps, name, box)),
        ...rivals.map((rival) => across((gaps, name) => results.over(gaps, name, box, rival))),
        across((gaps, name) => gaps(name, box, SHARED) / gaps(name, box, 'auto')),
        ...(results.methods.includes(IGNORED)
          ? [across((gaps, name) => gaps(name, box, IGNORED) / gaps(name, box, 'auto'))]
          : []),
      ];
    }),
  );
  const ignored = results.methods.includes(IGNORED) ? ['ignored / independent'] : [];
  return [
    `Geometric means of the default's mean GAP over a rival's. The default has shared seeds against the rivals that have them. Each rival is at its best setting for the simulator and box, and the toughest rival is chosen there too. The settings race: those within 1.5 times the lowest mean GAP get up to ten seeds, and the leader as many as the default. Choosing on the very seeds that are scored flatters a rival, but a setting that is unlucky on its first seeds gets no more. Up to nine variables the others keep ten seeds, or two for ${SLOW_RIVALS.join(', ')}. Above that they keep one. ${LOCAL_RIVALS.join(' and ')} search the tight boxes only, on means of independent runs. ${describeStored(storedRivals())}`,
    markdownTable(
      [
        'box',
        'simulators',
        'toughest rival',
        'toughest local search',
        'shared seeds, over the best rival',
        ...rivals,
        'shared / independent',
        ...ignored,
      ],
      rows,
    ),
  ];
}

function details(results: Results): string[] {
  const ours = results.methods.filter((method) => method !== IGNORED);
  const shown = [...ours, ...Object.keys(RIVALS)];
  const rows = results.simulators.flatMap((name) =>
    BOXES.map((box) => {
      const gapOf = (method: string): string => {
        const { setting, gaps } = results.sample(name, box, method);
        return gaps.length > 0
          ? `${withError(gaps)}${setting ? ` at ${setting}, n = ${gaps.length}` : ''}`
          : '';
      };
      const trials = ours.map((method) => results.of(name, box, method));
      return [
        `${name}${SET_ASIDE[name] ? '*' : ''}, ${box}`,
        `${variablesOf(name)}, ${SIMULATORS[name].budget}`,
        ...shown.map(gapOf),
        results.estimate((gaps) => results.overToughest(gaps, name, box)),
        trials.map((own) => formatPercent(mean(own.map(({ covered }) => covered)))).join(' / '),
        trials.map((own) => formatValue(mean(own.map(({ seconds }) => seconds)), 2)).join(' / '),
      ];
    }),
  );
  return [
    '## Mean GAP (standard error)',
    `A star marks a simulator that was set aside. A rival's best effort and scale follow its GAP, and then its number of seeds. The last two columns are for ${ours.join(' / ')}. Times include the simulator's.`,
    markdownTable(
      ['simulator', 'variables, runs', ...shown, 'over toughest', 'covered', 'CPU seconds'],
      rows,
    ),
  ];
}

/** The default against general-purpose optimisers, on simulators from practice. */
export async function field(flags: FieldFlags): Promise<void> {
  const pattern = new RegExp(flags.scenario ?? (flags.quick ? '^server' : ''));
  const known = Object.keys(SIMULATORS).filter((name) => flags.setAside || !SET_ASIDE[name]);
  const names = known.filter((name) => pattern.test(name));
  if (names.length === 0)
    throw new RangeError(`No simulator matches "${flags.scenario}". They are: ${known.join(', ')}.`);
  const methods = flags.method?.split(',') ?? ['auto', SHARED];
  const jobs = names.flatMap((simulator) =>
    methods.flatMap((method) =>
      seedsFor(flags, usualSeeds(SIMULATORS[simulator])).flatMap((seed) =>
        boxesOf(method).map((box) => ({ simulator, box, method, seed })),
      ),
    ),
  );
  const trials = await runJobs(new URL('./trial.js', import.meta.url).href, fieldTrial, jobs, flags);
  const results = new Results(trials, methods);
  const sections = [
    '# Simulators from practice',
    ...summary(results),
    ...honestyTable(trials, ({ simulator }) => variablesOf(simulator)),
    ...details(results),
  ];
  publish('field', flags, sections, trials, { field: headlinePlot(results) });
}
