import { createRandom, Moments } from '@simkrig/stats';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { geometricMean, groupBy, markdownTable, mean, publish, withError } from '../harness/output.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { ABLATION_PROBLEMS } from './problems.js';
import { SPECIAL_CASES } from './special-cases.js';
import { type AblationScore, type AblationTrial, ablationTrial } from './trial.js';

type Study = AblationTrial & AblationScore;
/** One study with a case, and the same without it. */
type Pair = readonly [Study, Study];

const RESAMPLES = 300;
const TRIAL_URL = new URL('./trial.js', import.meta.url).href;

function ratioOf(pairs: readonly Pair[]): number {
  return (
    mean(pairs.map(([, without]) => without.gap + 1e-9)) / mean(pairs.map(([whole]) => whole.gap + 1e-9))
  );
}

function describeCase(label: string, pairs: readonly Pair[]): (string | number)[] {
  if (pairs.length === 0) return [label, 0, '', '', '', ''];
  const byProblem = [...groupBy(pairs, ([{ problem }]) => problem)];
  const rng = createRandom('bootstrap');
  const resampled = Array.from({ length: RESAMPLES }, () =>
    geometricMean(byProblem.map(([, own]) => ratioOf(own.map(() => own[rng.integer(own.length)])))),
  );
  const ratio = geometricMean(byProblem.map(([, own]) => ratioOf(own)));
  const [worst, ofWorst] = byProblem.reduce((a, b) => (ratioOf(b[1]) > ratioOf(a[1]) ? b : a));
  const counts = (holds: (study: Study) => boolean): string =>
    [0, 1].map((side) => pairs.filter((pair) => holds(pair[side])).length).join(' / ');
  return [
    label,
    pairs.length,
    `${ratio.toFixed(2)} (${Math.sqrt(Moments.of(resampled).variance).toFixed(2)})`,
    `${worst}: ${ratioOf(ofWorst).toPrecision(2)} in ${ofWorst.length}`,
    counts(({ covered }) => !covered),
    counts(({ misled }) => misled),
  ];
}

/** Runs the default, and runs it again without each special case that acted. `--method` is a pattern of cases. */
export async function ablateSpecialCases(flags: CompareFlags): Promise<void> {
  const problems = ABLATION_PROBLEMS.filter((name) =>
    name.match(flags.scenario ?? (flags.quick ? 'penalty' : '')),
  );
  const labels = Object.keys(SPECIAL_CASES).filter((label) => label.match(flags.method ?? ''));
  const studies = seedsFor(flags, 6).flatMap((seed) =>
    problems.map((problem): AblationTrial => ({ problem, seed })),
  );
  const whole = await runJobs(TRIAL_URL, ablationTrial, studies, flags);
  const acting = whole.flatMap((study) =>
    labels.filter((label) => study.acted.includes(label)).map((label) => ({ study, label })),
  );
  const again = acting.map(
    ({ study: { problem, seed }, label }): AblationTrial => ({ problem, seed, without: label }),
  );
  const ablated = await runJobs(TRIAL_URL, ablationTrial, again, flags);
  const pairs = acting.map(({ study }, i): Pair => [study, ablated[i]]);
  const rows = labels.map((label) =>
    describeCase(
      label,
      pairs.filter(([, { without }]) => without === label),
    ),
  );
  const ofWhole = [...groupBy(whole, ({ problem }) => problem)].map(([problem, own]) => [
    problem,
    withError(own.map(({ gap }) => gap)),
    `${own.filter(({ covered }) => covered).length} of ${own.length}`,
  ]);
  const sections = [
    '# The default without each special case',
    'A study is run again only without the cases that acted in it. The ratio is of the mean GAP without the case over that with it, in those studies, as a geometric mean over the problems. The counts are with the case / without it.',
    markdownTable(
      ['special case', 'studies', 'ratio', 'worst problem', 'intervals that missed', 'misled'],
      rows,
    ),
    markdownTable(['problem', 'GAP of the default', 'covered'], ofWhole),
  ];
  publish('ablation', flags, sections, [...whole, ...ablated]);
}
