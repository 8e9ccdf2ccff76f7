import { formatPercent } from '@simkrig/report/text';
import fc from 'fast-check';
import type { Honesty } from '../field/trial.js';
import { type Flags, runJobs } from '../harness/jobs.js';
import { groupBy, markdownTable, mean, publish } from '../harness/output.js';
import { featuresOf, type Recipe, recipes } from './recipe.js';
import { tryStudy, type Verdict } from './trial.js';

type Outcome = Verdict | { readonly fault: string };

/** A twin takes as long as its study, so only one in so many has one. */
const TWIN_EVERY = 4;

export function randomTrial({ recipe }: { readonly recipe: Recipe }): Outcome {
  try {
    return tryStudy(recipe, recipe.seed % TWIN_EVERY === 0);
  } catch (error) {
    return { fault: (error as Error).message };
  }
}

function featureTable(answered: readonly (Honesty & { readonly recipe: Recipe })[]): string {
  const features = answered.flatMap((trial) =>
    featuresOf(trial.recipe).map((feature) => ({ ...trial, feature })),
  );
  const rows = [...groupBy(features, ({ feature }) => feature)].map(([feature, own]) => {
    const [covered, warned] = (['covered', 'warned'] as const).map((key) =>
      mean(own.map((trial) => trial[key])),
    );
    const error = Math.sqrt((covered * (1 - covered)) / own.length);
    const misled = own.filter((trial) => trial.misled).length;
    return [
      feature,
      own.length,
      `${formatPercent(covered)} (${(100 * error).toFixed(1)})`,
      misled,
      formatPercent(warned),
    ];
  });
  rows.sort(
    ([a], [b]) =>
      Number(b === 'all') - Number(a === 'all') ||
      String(a).localeCompare(String(b), 'en', { numeric: true }),
  );
  return markdownTable(['feature', 'studies', 'covered', 'misled', 'warned'], rows);
}

export async function randomStudies(flags: Flags): Promise<void> {
  const numRuns = flags.replications ?? (flags.quick ? 50 : 2250);
  const jobs = fc
    .sample(recipes(), { numRuns, seed: flags.firstSeed, unbiased: true })
    .map((recipe) => ({ recipe }));
  const trials = await runJobs(import.meta.url, randomTrial, jobs, flags);
  const faults = trials.filter((trial) => 'fault' in trial);
  const answered = trials.filter((trial) => 'covered' in trial);
  const refusals = groupBy(
    trials.filter((trial) => 'refusal' in trial),
    ({ refusal }) => refusal,
  );
  const sections = [
    '# Studies drawn at random',
    `Of ${trials.length} studies, ${answered.length} ended with an answer and ${faults.length} had a fault. A study is covered when the truth at its answer lies in its 95% interval, and the standard error of that share is in brackets. It is misled when the truth is more than three half-widths from its mean and it gave no warning.`,
    featureTable(answered),
    '## Studies without an answer',
    markdownTable(
      ['reason', 'studies'],
      [...refusals].map(([reason, own]) => [reason, own.length]),
    ),
    ...faults.map(({ recipe, fault }) => `## A fault\n\n\`\`\`\n${JSON.stringify(recipe)}\n${fault}\n\`\`\``),
  ];
  publish('random', flags, sections, trials);
  if (faults.length > 0) process.exitCode = 1;
}
