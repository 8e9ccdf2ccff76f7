import { formatPercent, formatValue } from '@simkrig/report/text';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { geometricMean, markdownTable, mean, publish, withError } from '../harness/output.js';
import { withBootstrapError } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { SITUATED } from './simulators.js';
import * as trials from './trials.js';

type Trial = trials.Job & trials.Score;

const TRIALS = new URL('./trials.js', import.meta.url).href;
/** The time of a plain study varies little, so it is taken on this many seeds. */
const TIMED_SEEDS = 4;

const QUESTIONS = {
  scenarios: {
    about: `${trials.SCENARIOS} loads, evenly spaced, count the same. The rival is the default with a simulator that runs all of them each time, and so with a fifth as many calls. The intervals are of the limited output, or else of the cost, in each scenario.`,
    contestants: [trials.scenarioTrial, trials.allEachTimeTrial],
  },
  plan: {
    about: `The gap and the breaks are averaged over the loads. The rival is ${trials.GRID} studies on a grid of loads, whose answers are interpolated. The interval is that of the playbook's loss.`,
    contestants: [trials.planTrial, trials.gridTrial],
  },
  region: {
    about:
      'The load is a variable too, and the gap is the share of the space that is misjudged. The rival is the same model on a space-filling design with two runs at each point.',
    contestants: [trials.regionTrial, trials.spaceFillingTrial],
  },
};

const shareOf = (values: readonly (number | boolean)[]): string =>
  values.length > 0 ? formatPercent(mean(values)) : '';

function rowOf(
  names: readonly string[],
  [ours, rival, plain]: readonly (readonly Trial[])[],
): (string | number)[] {
  const among = (all: readonly Trial[], some: readonly string[]): Trial[] =>
    all.filter(({ simulator }) => some.includes(simulator));
  const gapsOf = (all: readonly Trial[], name: string): number[] => among(all, [name]).map(({ gap }) => gap);
  const secondsOf = (all: readonly Trial[], name: string): number =>
    mean(among(all, [name]).map(({ seconds }) => seconds));
  const [name] = names;
  const isPooled = names.length > 1;
  const limited = names.filter((own) => SITUATED[own].isLimited);
  return [
    isPooled ? '**all**' : name,
    ...(isPooled ? ['', ''] : [Object.keys(SITUATED[name].space).length, trials.budgetOf(SITUATED[name])]),
    ...[ours, rival].map((own) => (isPooled ? '' : withError(gapsOf(own, name)))),
    withBootstrapError((choose) =>
      geometricMean(names.map((own) => mean(choose(gapsOf(ours, own))) / mean(choose(gapsOf(rival, own))))),
    ),
    ...[ours, rival].map((own) => shareOf(among(own, limited).flatMap(({ broken }) => broken ?? []))),
    shareOf(among(ours, names).flatMap(({ covered = [] }) => covered)),
    formatValue(geometricMean(names.map((own) => secondsOf(ours, own) / secondsOf(plain, own))), 2),
  ];
}

/** Scenarios, plans and regions, each beside what a user would do without it. */
export async function situations(flags: CompareFlags): Promise<void> {
  const names = Object.keys(SITUATED).filter((name) => new RegExp(flags.scenario ?? '').test(name));
  const seeds = seedsFor(flags, 20);
  const jobsFor = (some: readonly number[]): trials.Job[] =>
    some.flatMap((seed) => names.map((simulator) => ({ simulator, seed })));
  const plain = await runJobs(TRIALS, trials.plainTrial, jobsFor(seeds.slice(0, TIMED_SEEDS)), flags);
  const sections = [
    '# Scenarios, plans and regions',
    `Each row is of ${seeds.length} seeds, with standard errors in brackets, and "all" is a geometric mean. An answer that breaks its limit has the size of its difference from the best for a gap. The time is of CPU, as a multiple of a plain study's with the same budget at the middle load.`,
  ];
  const all: Record<string, Trial[][]> = {};
  for (const [question, { about, contestants }] of Object.entries(QUESTIONS)) {
    if (flags.method && !flags.method.split(',').includes(question)) continue;
    all[question] = [];
    for (const trial of contestants) all[question].push(await runJobs(TRIALS, trial, jobsFor(seeds), flags));
    const rows = [...names.map((name) => [name]), names].map((some) =>
      rowOf(some, [...all[question], plain]),
    );
    const header = [
      'simulator',
      'settings',
      'runs',
      'gap',
      "rival's gap",
      'ratio',
      'broke',
      'rival broke',
      'covered',
      'time',
    ];
    sections.push(`## The ${question}`, about, markdownTable(header, rows));
  }
  const byScenario = Array.from({ length: trials.SCENARIOS }, (_, s) =>
    shareOf((all.scenarios?.[0] ?? []).map(({ covered = [] }) => covered[s])),
  );
  if (all.scenarios)
    sections.splice(
      5,
      0,
      `From the lowest load to the highest, the intervals cover ${byScenario.join(', ')}.`,
    );
  publish('situations', flags, sections, all);
}
