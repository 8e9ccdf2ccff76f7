// The gap that a result states, beside the true one.
import { type Gap, optimize } from '@simkrig/optimize';
import { formatPercent, formatValue } from '@simkrig/report/text';
import { quantile, sumOf } from '@simkrig/stats';
import { FEW } from '../few/problems.js';
import { type Box, optimumOf, problemOf, SIMULATORS } from '../field/problems.js';
import { type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { markdownTable, mean, publish, withError } from '../harness/output.js';

interface Trial {
  readonly set: 'field' | 'few';
  readonly name: string;
  readonly box: Box;
  readonly seed: number;
  /** Of the problem's own budget. */
  readonly times: number;
  readonly tolerance?: number;
}

interface Score {
  readonly truth: number;
  readonly stated: Gap;
  readonly variables: number;
  readonly isEarly: boolean;
}

/** Studies on even seeds share seeds between their runs. */
export async function gapTrial({ set, name, box, seed, times, tolerance }: Trial): Promise<Score> {
  const simulator = (set === 'few' ? FEW : SIMULATORS)[name];
  const { space, where, budget, simulate, mean: meanAt } = problemOf(simulator, box);
  const seeds = seed % 2 === 0 ? 'shared' : 'independent';
  const { best, gap, stopped } = await optimize({
    space,
    where,
    simulate,
    seed,
    seeds,
    tolerance,
    budget: times * budget,
  });
  const truth = Math.max(0, meanAt(best) - optimumOf(simulator));
  return {
    truth,
    stated: gap as Gap,
    variables: Object.values(best).flat().length,
    isEarly: stopped === 'early',
  };
}

function rowOf(label: string, scores: readonly Score[]): (string | number)[] {
  const typical = (key: keyof Gap): string =>
    formatValue(
      quantile(
        scores.map(({ truth, stated }) => (stated[key] === truth ? 1 : Math.min(1e9, stated[key] / truth))),
        0.5,
      ),
      2,
    );
  return [
    label,
    scores.length,
    withError(scores.map(({ truth, stated }) => Number(truth <= stated.bound + 1e-12))),
    typical('bound'),
    typical('likely'),
  ];
}

export async function statedGaps(flags: Flags): Promise<void> {
  const seeds = seedsFor(flags, 4);
  const few = Object.keys(FEW).flatMap((name) =>
    seeds.map((seed): Trial => ({ set: 'few', name, box: 'tight', seed, times: 1 })),
  );
  const field = Object.keys(SIMULATORS).flatMap((name) =>
    seeds.map(
      (seed, k): Trial => ({ set: 'field', name, box: k % 4 < 2 ? 'tight' : 'wide', seed, times: 1 }),
    ),
  );
  const run = (jobs: Trial[]): Promise<(Trial & Score)[]> => runJobs(import.meta.url, gapTrial, jobs, flags);
  const [ofFew, ofField] = [await run(few), await run(field)];
  const doubled = await run(few.map((own) => ({ ...own, times: 2 })));
  const bounded = ofFew.filter(({ stated }) => stated.bound > 0);
  const ended = await run(
    few.flatMap((own, i) =>
      bounded.includes(ofFew[i]) ? { ...own, times: 3, tolerance: 2 * ofFew[i].stated.bound } : [],
    ),
  );
  const early = ended.filter(({ isEarly }) => isEarly);
  const gains = Object.keys(FEW).map((name) => {
    const [before, after] = [ofFew, doubled].map((all) => all.filter((own) => own.name === name));
    return (
      (sumOf(before, ({ truth }) => truth) - sumOf(after, ({ truth }) => truth)) /
        sumOf(before, ({ stated }) => stated.gain) || 0
    );
  });
  const sections = [
    '# The stated gap',
    `Each problem of \`few\` and \`field\` has ${seeds.length} studies, half of them with shared seeds, and in \`field\` half within wide bounds. The gap's constants were set on other seeds of these problems. A ratio is the median over studies.`,
    markdownTable(
      [
        'problems',
        'studies',
        'true gap under the 90% bound',
        'bound over the true gap',
        'likely gap over the true one',
      ],
      [
        rowOf('`few`', ofFew),
        rowOf('`field`', ofField),
        rowOf(
          'of those, up to four variables',
          ofField.filter(({ variables }) => variables <= 4),
        ),
        rowOf(
          'of those, five or more',
          ofField.filter(({ variables }) => variables > 4),
        ),
      ],
    ),
    `On \`few\`, studies with twice the runs gained ${formatValue(quantile(gains, 0.5), 2)} times what was stated on the median problem, and ${[0.25, 0.75].map((level) => formatValue(quantile(gains, level), 2)).join(' to ')} times on the middle half.`,
    `With three times the budget and a \`tolerance\` of twice the first bound, ${early.length} of ${ended.length} studies of \`few\` ended early. Of those, ${formatPercent(mean(early.map(({ truth, tolerance = 0 }) => truth <= tolerance)))} were within it.`,
  ];
  publish('gaps', flags, sections, [...ofFew, ...ofField]);
}
