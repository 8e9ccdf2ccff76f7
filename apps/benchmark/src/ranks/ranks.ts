import { formatPercent, formatValue } from '@simkrig/report/text';
import { minOf, quantile } from '@simkrig/stats';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { markdownTable, mean, publish, withError } from '../harness/output.js';
import { describeStored, readStored, type Stored } from '../harness/rivals.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { MODELS } from './models.js';
import { type Judged, neural, neuralTrial, rankTrial, type Score } from './trials.js';

interface StoredRival extends Stored {
  readonly scores: readonly (Score & { readonly model: string })[];
}

const TRIALS = new URL('./trials.js', import.meta.url).href;
const [TRUTHS, SPOILT, RIVAL_TRUTHS] = [40, 10, 10];
const RIVALLED = ['counts', 'glitches', 'peak'];
const FAR_TOO_WIDE = 3;

const counted = (flags: readonly boolean[]): string => `${flags.filter(Boolean).length} of ${flags.length}`;

function scoreCells(scores: readonly Score[]): string[] {
  const widths = scores.flatMap((own) => own.widths);
  return [
    withError(scores.map(({ covered }) => mean(covered))),
    widths.length > 0 ? formatValue(quantile(widths, 0.5), 3) : '',
  ];
}

function rowOf(label: string, trials: readonly Judged[]): string[] {
  const exact = trials.flatMap(({ exactlyCovered = [] }) => exactlyCovered);
  const wide = trials.filter(({ widths }) => widths.some((own) => own > FAR_TOO_WIDE));
  return [
    label,
    ...scoreCells(trials),
    exact.length > 0 ? formatValue(mean(exact), 3) : '',
    counted(wide.map(({ asksForRuns, saysMisfit }) => asksForRuns || saysMisfit)),
    formatPercent(mean(trials.map(({ asksForRuns }) => asksForRuns))),
    counted(trials.map(({ saysMisfit }) => saysMisfit)),
    formatValue(mean(trials.map(({ seconds }) => seconds)), 2),
  ];
}

/** Simulation-based calibration (Talts et al. 2018). */
export async function ranks(flags: CompareFlags): Promise<void> {
  const names = Object.keys(MODELS).filter((name) => name.match(flags.scenario ?? ''));
  const seeds = seedsFor(flags, TRUTHS);
  const sound = await runJobs(
    TRIALS,
    rankTrial,
    names.flatMap((model) => seeds.map((seed) => ({ model, seed }))),
    flags,
  );
  const spoilers = names.flatMap((model) =>
    Object.keys(MODELS[model].spoilers ?? {}).map((spoiler) => ({ model, spoiler })),
  );
  const spoilt = await runJobs(
    TRIALS,
    rankTrial,
    spoilers.flatMap((own) => seeds.slice(0, SPOILT).map((seed) => ({ ...own, seed }))),
    flags,
  );
  const longest = await runJobs(
    TRIALS,
    rankTrial,
    (flags.quick ? [] : seeds.slice(0, 20)).map((seed) => ({ model: 'longest', seed })),
    flags,
  );
  const stored = readStored<StoredRival>('ranks-rival');
  const noticed = (trials: readonly Judged[]): string => counted(trials.map(({ saysMisfit }) => saysMisfit));
  const sections = [
    '# Calibration on the kinds of data that people have',
    `Each simulator has ${seeds.length} truths that are drawn from the prior, and one study for each (Talts et al. 2018). A width is that of a 90% interval, over that of the exact posterior's where a likelihood exists. A study is far too wide if any parameter's width is above ${FAR_TOO_WIDE}.`,
    markdownTable(
      [
        'simulator (runs)',
        'covered',
        'median width',
        'covered by the exact',
        'far too wide, and warned',
        'ask for more runs',
        'say that nothing fits',
        'CPU seconds',
      ],
      [
        ...names.map((name) =>
          rowOf(
            `${name} (${MODELS[name].budget})`,
            sound.filter(({ model }) => model === name),
          ),
        ),
        rowOf('all', sound),
      ],
    ),
    '## Observations that the simulator cannot give',
    markdownTable(
      ['simulator', 'what is wrong', 'say that nothing fits'],
      [
        ...spoilers.map(({ model, spoiler }) => [
          model,
          spoiler,
          noticed(spoilt.filter((own) => own.model === model && own.spoiler === spoiler)),
        ]),
        ['all', '', noticed(spoilt)],
      ],
    ),
    "## Beside sbi's neural posterior",
    `It has the same runs in three rounds, and its defaults, on the first ${RIVAL_TRUTHS} truths. ${describeStored(stored)}`,
    markdownTable(
      ['simulator', 'covered', 'median width', 'covered by sbi', "sbi's median width"],
      RIVALLED.filter((name) => names.includes(name)).map((name) => [
        name,
        ...[sound, stored.scores].flatMap((all) =>
          scoreCells(all.filter(({ model }) => model === name).slice(0, RIVAL_TRUTHS)),
        ),
      ]),
    ),
    '## 2,000 observed values at 200 runs',
    'The memory is the peak of a process up to the end of its first such study.',
    markdownTable(
      ['CPU seconds', 'MB', 'median width', 'say that nothing fits'],
      longest.length > 0
        ? [
            [
              formatValue(mean(longest.map(({ seconds }) => seconds)), 2),
              Math.round(minOf(longest, ({ megabytes }) => megabytes)),
              scoreCells(longest)[1],
              noticed(longest),
            ],
          ]
        : [],
    ),
  ];
  publish('ranks', flags, sections, sound);
}

export async function ranksRival(flags: CompareFlags): Promise<void> {
  const jobs = RIVALLED.flatMap((model) => seedsFor(flags, RIVAL_TRUTHS).map((seed) => ({ model, seed })));
  const scores = await runJobs(TRIALS, neuralTrial, jobs, flags);
  const stored: StoredRival = {
    command: 'npm run benchmark -- ranks-rival',
    versions: await neural.versionsOf(['sbi', 'torch']),
    scores,
  };
  const rows = RIVALLED.map((name) => [name, ...scoreCells(scores.filter(({ model }) => model === name))]);
  publish('ranks-rival', flags, [markdownTable(['simulator', 'covered', 'median width'], rows)], stored);
}
