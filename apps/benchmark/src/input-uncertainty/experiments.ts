import { type MethodName, optimize, type Result, type Study } from '@simkrig/optimize';
import { boxPlot, linePlot } from '@simkrig/report';
import { formatValue } from '@simkrig/report/text';
import { jalaliInventory } from '@simkrig/simulators';
import { chiSquareCdf, createRandom, dirichletPosterior, Moments, quantile } from '@simkrig/stats';
import { INVENTORY_OPTIMUM } from '../harness/inventory-optimum.js';
import { type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { markdownTable, panels, publish, withError } from '../harness/output.js';
import { costAt, costTable } from './truth.js';

type Policy = { s: number; S: number };

const problem = jalaliInventory();
/** The paper's cost is that of Jalali et al. divided by this. */
const UNIT = 100;
const TRUTH_DRAWS = 500;
const SIZES = [10, 50, 100, 1000];
const METHODS = ['nbro', 'plugin', 'auto'] as const;

function demands(count: number, seed: number): number[] {
  const rng = createRandom(seed, 'demands', count);
  return Array.from({ length: count }, () => rng.exponential(5000));
}

function search(
  method: MethodName,
  demand: number[],
  added: number,
  seed: number,
): Promise<Result & { study: Study }> {
  return optimize({
    ...problem,
    method,
    inputData: { demand },
    initial: { points: 30, replications: 10 },
    budget: 10 * (30 + added),
    seed,
  });
}

export async function convergenceTrial({ seed }: { seed: number }): Promise<{ gaps: number[] }> {
  const demand = demands(10, seed);
  const posterior = dirichletPosterior(demand);
  const rng = createRandom(seed, 'truth');
  const risk = costTable(posterior.draw(rng));
  for (let draw = 1; draw < TRUTH_DRAWS; draw++) {
    const table = costTable(posterior.draw(rng));
    for (let at = 0; at < risk.length; at++) risk[at] += table[at];
  }
  const lowest = risk.reduce((a, b) => Math.min(a, b));
  const { best, study } = await search('nbro', demand, 100, seed);
  const leaders = [...study.rounds.flatMap((round) => (round.leader ? [round.leader.point] : [])), best];
  return { gaps: leaders.map((point) => (costAt(risk, point as Policy) - lowest) / TRUTH_DRAWS / UNIT) };
}

export async function hedgingTrial({
  method,
  size,
  seed,
}: {
  method: MethodName;
  size: number;
  seed: number;
}): Promise<{ gap: number }> {
  const { best } = await search(method, demands(size, seed), 20, seed);
  return { gap: (problem.mean(best as Policy) - INVENTORY_OPTIMUM) / UNIT };
}

/** The p-value of Mood's median test for two samples, with Yates's correction. */
export function moodTest(first: readonly number[], second: readonly number[]): number {
  const median = quantile([...first, ...second], 0.5);
  const [a, b] = [first, second].map((sample) => sample.filter((value) => value > median).length);
  const [c, d, total] = [first.length - a, second.length - b, first.length + second.length];
  const statistic =
    (total * Math.max(0, Math.abs(a * d - b * c) - total / 2) ** 2) /
    ((a + b) * (c + d) * first.length * second.length);
  return statistic > 0 ? 1 - chiSquareCdf(statistic, 1) : 1;
}

/** The two experiments of Wang, Ng & Zhang (2020). */
export async function inputUncertainty(flags: Flags): Promise<void> {
  const seeds = seedsFor(flags, 40);
  const curves = await runJobs(
    import.meta.url,
    convergenceTrial,
    seeds.map((seed) => ({ seed })),
    flags,
  );
  const trials = await runJobs(
    import.meta.url,
    hedgingTrial,
    SIZES.flatMap((size) => METHODS.flatMap((method) => seeds.map((seed) => ({ method, size, seed })))),
    flags,
  );
  const after = (added: number): number[] => curves.map(({ gaps }) => gaps[added]);
  const gapsOf = (size: number): number[][] =>
    METHODS.map((method) =>
      trials.filter((each) => each.size === size && each.method === method).map(({ gap }) => gap),
    );
  const rows = SIZES.map((size) => {
    const gaps = gapsOf(size);
    return [
      size,
      ...gaps.map((own) => formatValue(quantile(own, 0.5), 3)),
      formatValue(moodTest(gaps[0], gaps[1]), 2),
      size < 1000 ? 'significant' : 'not significant',
      ...gaps.map(withError),
    ];
  });
  const curve = curves[0].gaps.map((_, added) => {
    const { mean, standardError } = Moments.of(after(added));
    return { x: added, y: mean, error: standardError };
  });
  const boxes = SIZES.map((size) => [
    `n = ${size}`,
    boxPlot(Object.fromEntries(gapsOf(size).map((gaps, m) => [METHODS[m], gaps])), 'GAP'),
  ]);
  const sections = [
    '# Wang, Ng & Zhang (2020)',
    '## gGAP of NBRO, with 10 observations',
    `The paper reports a mean under 1 after 100 added points. The risk objective is computed by renewal theory on a lattice of 100 units, averaged over ${TRUTH_DRAWS} fresh posterior draws.`,
    markdownTable(
      ['added points', 'mean gGAP (standard error)', 'median', 'runs under 1'],
      [0, 10, 20, 50, 100].map((added) => [
        added,
        withError(after(added)),
        formatValue(quantile(after(added), 0.5), 2),
        after(added).filter((gap) => gap < 1).length,
      ]),
    ),
    '## GAP under the true distribution, after 20 added points',
    markdownTable(
      [
        'n',
        ...METHODS.map((method) => `median, ${method}`),
        "Mood's p, nbro against plugin",
        'paper',
        ...METHODS.map((method) => `mean, ${method}`),
      ],
      rows,
    ),
  ];
  const plots = {
    'input-convergence': linePlot([{ name: 'nbro', points: curve }], { x: 'added points', y: 'mean gGAP' }),
    'input-hedging': panels(Object.fromEntries(boxes), 2),
  };
  publish('input-uncertainty', flags, sections, { curves, trials }, plots);
}
